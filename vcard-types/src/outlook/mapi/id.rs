//! What identifies a MAPI property.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

/// The bytes of UTF-16 allowed in a property's name: twice what MAPI's wire format can hold.
pub const LONGEST_NAME: usize = 512;

/// A property set: the digits of its GUID, in the order in which they are printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Guid(pub u128);

impl Guid {
    pub fn from_stored(bytes: [u8; 16]) -> Self {
        Self(u128::from_be_bytes(swap_fields(bytes)))
    }

    pub fn stored(self) -> [u8; 16] {
        swap_fields(self.0.to_be_bytes())
    }
}

/// Windows stores the first three fields of a GUID little-endian.
fn swap_fields(mut bytes: [u8; 16]) -> [u8; 16] {
    for field in [0..4, 4..6, 6..8] {
        bytes[field].reverse();
    }
    bytes
}

impl fmt::Display for Guid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = format!("{:032X}", self.0);
        let fields = [0..8, 8..12, 12..16, 16..20, 20..32].map(|field| &digits[field]);
        f.write_str(&fields.join("-"))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Id {
    /// Below 0x8000.
    Tag(u16),
    Lid(Guid, u32),
    Name(Guid, Cow<'static, str>),
}

/// The form is part of `mapi-json`, and cannot change.
impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tag(id) => write!(f, "0x{id:04X}"),
            Self::Lid(set, id) => write!(f, "{{{set}}}0x{id:04X}"),
            Self::Name(set, name) => write!(f, "{{{set}}}'{name}'"),
        }
    }
}

impl FromStr for Id {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        let Some((set, rest)) = text.strip_prefix('{').and_then(|t| t.split_once('}')) else {
            let id = parse_hex(text).filter(|id| *id < 0x8000);
            return id.map(Self::Tag).ok_or(());
        };
        if !set.split('-').map(str::len).eq([8, 4, 4, 4, 12]) {
            return Err(());
        }
        let set = Guid(u128::from_str_radix(&set.replace('-', ""), 16).or(Err(()))?);
        match rest.strip_prefix('\'').and_then(|t| t.strip_suffix('\'')) {
            Some(name) if name.encode_utf16().count() * 2 > LONGEST_NAME => Err(()),
            Some(name) => Ok(Self::Name(set, Cow::Owned(name.to_owned()))),
            None => parse_hex(rest).map(|id| Self::Lid(set, id)).ok_or(()),
        }
    }
}

/// Reads `0x` and hexadecimal digits.
pub fn parse_hex<T: TryFrom<u32>>(text: &str) -> Option<T> {
    let number = u32::from_str_radix(text.strip_prefix("0x")?, 16).ok()?;
    number.try_into().ok()
}

/// A row of the table of properties.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Descriptor {
    pub name: &'static str,
    pub id: Id,
    pub code: u16,
    pub derived: bool,
}

/// A MAPI property whose value is a `T`. The keys are the constants in [`key`](crate::outlook::key).
///
/// ```
/// use vcard_types::outlook::key;
///
/// assert_eq!(key::SURNAME.name(), "PidTagSurname");
/// assert_eq!(key::SURNAME.id(), Some(0x3A11));
/// assert_eq!(key::SURNAME.property_set(), None);
/// assert_eq!(key::SURNAME.type_code(), 0x001F);
/// ```
#[derive(PartialEq, Eq, Hash)]
pub struct Key<T> {
    pub(in crate::outlook) descriptor: &'static Descriptor,
    value: PhantomData<fn() -> T>,
}

impl<T> Key<T> {
    pub(in crate::outlook) const fn new(descriptor: &'static Descriptor) -> Self {
        Self { descriptor, value: PhantomData }
    }

    /// The canonical name.
    pub fn name(self) -> &'static str {
        self.descriptor.name
    }

    /// The id of a `PidTag` property or the LID of a `PidLid` property. A `PidName` has neither.
    pub fn id(self) -> Option<u32> {
        match self.descriptor.id {
            Id::Tag(id) => Some(id.into()),
            Id::Lid(_, id) => Some(id),
            Id::Name(..) => None,
        }
    }

    /// The GUID of the property set, as one number. A `PidTag` property has none.
    pub fn property_set(self) -> Option<u128> {
        match self.descriptor.id {
            Id::Tag(_) => None,
            Id::Lid(set, _) | Id::Name(set, _) => Some(set.0),
        }
    }

    /// The code of the MAPI type. Strings have that of their Unicode form.
    pub fn type_code(self) -> u16 {
        self.descriptor.code
    }
}

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

impl<T> fmt::Debug for Key<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
