//! How parameters are stored, and how readers collect them.
//!
//! Listed TYPE values are bits. All else is one string of entries, sorted by key: a byte that is
//! the parameter's place in the registry, or [`EXTENSION`] and a name; and then one value.

use compact_str::CompactString;

use crate::descriptor::ParameterDescriptor;
use crate::descriptor::registry::{self, parameters};
use crate::value::compound::packed;

const EXTENSION: u8 = 0x7f;

/// The room that a builder makes at its first entry, so that it seldom grows again.
const USUAL_BYTES: usize = 128;

/// A parameter's name. Registered names sort first, in the registry's order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Key<'a> {
    Registered(u8),
    /// In upper case.
    Extension(&'a str),
}

impl<'a> Key<'a> {
    #[inline]
    pub(crate) const fn of(descriptor: &ParameterDescriptor) -> Self {
        match descriptor.index {
            Some(index) => Self::Registered(index),
            None => Self::Extension(descriptor.name),
        }
    }

    #[inline]
    pub(crate) fn descriptor(self) -> Option<&'static ParameterDescriptor> {
        if let Self::Registered(index) = self { registry::PARAMETERS.get(usize::from(index)).copied() } else { None }
    }

    /// The byte with which its entries begin.
    #[inline]
    fn first_byte(self) -> u8 {
        if let Self::Registered(index) = self { index } else { EXTENSION }
    }

    #[inline]
    pub(crate) fn name(self) -> &'a str {
        if let Self::Extension(name) = self { name } else { self.descriptor().map_or("", |found| found.name) }
    }
}

/// The group, which is stored like a parameter.
pub(crate) const GROUP: Key<'static> = Key::of(&parameters::GROUP);
/// A VALUE that names no type that is known here.
pub(crate) const VALUE: Key<'static> = Key::of(&parameters::VALUE);
pub(crate) const TYPE: Key<'static> = Key::of(&parameters::TYPE);
pub(crate) const PREF: Key<'static> = Key::of(&parameters::PREF);

/// The names that the components of an unknown property had in xCard.
pub(crate) const ELEMENTS: Key<'static> = Key::Extension("X-XCARD-ELEMENTS");

#[inline]
pub(crate) fn entries(mut rest: &str) -> impl Iterator<Item = (Key<'_>, &str)> + Clone {
    std::iter::from_fn(move || {
        let (&first, after) = (rest.as_bytes().first()?, rest.get(1..)?);
        rest = after;
        let key = if first == EXTENSION { Key::Extension(packed::pop(&mut rest)?.0) } else { Key::Registered(first) };
        Some((key, packed::pop(&mut rest)?.0))
    })
}

/// The first value of `wanted`. It steps over the entries before it without slicing them.
pub(crate) fn search<'a>(entries: &'a str, wanted: Key<'_>) -> Option<&'a str> {
    let (bytes, mut at) = (entries.as_bytes(), 0);
    while *bytes.get(at)? < wanted.first_byte() {
        at = packed::text_at(bytes, at + 1)?.0.end;
    }
    match wanted {
        Key::Registered(index) if bytes[at] == index => entries.get(packed::text_at(bytes, at + 1)?.0),
        Key::Registered(_) => None,
        Key::Extension(_) => self::entries(&entries[at..]).find(|&(key, _)| key == wanted).map(|(_, value)| value),
    }
}

#[inline]
fn push_entry(out: &mut String, key: Key<'_>, value: &str) {
    match key {
        Key::Registered(index) => out.push(char::from(index & EXTENSION)),
        Key::Extension(name) => {
            out.push(char::from(EXTENSION));
            packed::push(out, name, false);
        }
    }
    packed::push(out, value, false);
}

/// Collects the parameters of one property after another, in a buffer that it keeps.
#[derive(Debug, Default)]
pub(crate) struct Builder {
    types: u64,
    entries: String,
    spare: String,
    /// The first byte of the last entry.
    last: u8,
    is_unsorted: bool,
}

impl Builder {
    /// Adds one value, which has no CR. A value of a list parameter is one item.
    #[inline]
    pub(crate) fn push(&mut self, key: Key<'_>, value: &str) {
        if key == TYPE && self.push_listed_type(value.as_bytes()) {
            return;
        }
        self.push_unlisted(key, value);
    }

    #[inline]
    fn push_unlisted(&mut self, key: Key<'_>, value: &str) {
        if self.entries.capacity() == 0 {
            self.entries.reserve(USUAL_BYTES + value.len());
        }
        let first = key.first_byte();
        self.is_unsorted |= first < self.last || self.last == EXTENSION;
        self.last = first;
        push_entry(&mut self.entries, key, value);
    }

    /// Adds a TYPE value if it has a bit.
    #[inline]
    pub(crate) fn push_listed_type(&mut self, value: &[u8]) -> bool {
        let Some(bit) = registry::type_bit(value) else { return false };
        match registry::TYPE_TOKENS[bit as usize] {
            token @ ("internet" | "tlx") if self.types != 0 || !self.entries.is_empty() => {
                self.push_kind_of_email(token, bit)
            }
            _ => self.types |= 1 << bit,
        }
        true
    }

    /// Of `internet`, `tlx` and `im` the first decides what an EMAIL is (MS-OXVCARD section 2.1.3.4.2).
    /// Bits are read before entries, so a value that its bit would move to the front becomes an entry.
    fn push_kind_of_email(&mut self, token: &str, bit: u32) {
        let has_entry =
            |wanted: &str| entries(&self.entries).any(|(key, value)| key == TYPE && value.eq_ignore_ascii_case(wanted));
        if self.types >> bit & 1 == 1 || has_entry(token) {
            return;
        }
        let follows_telex = registry::type_bit(b"tlx").is_some_and(|telex| self.types >> telex & 1 == 1);
        if follows_telex || has_entry("im") {
            self.push_unlisted(TYPE, token);
        } else {
            self.types |= 1 << bit;
        }
    }

    /// Adds what a user or a tree format gives: any text, and for a list perhaps several items.
    pub(crate) fn push_text(&mut self, key: Key<'_>, value: &str) {
        let value = crate::value::text::with_plain_breaks(value);
        match key {
            TYPE => value.split(',').map(str::trim_ascii).filter(|item| !item.is_empty()).for_each(|item| {
                match item.eq_ignore_ascii_case("pref") {
                    true => self.push(PREF, "1"),
                    false => self.push(key, item),
                }
            }),
            _ => match key.descriptor().filter(|found| found.list) {
                Some(list) => list.split(&value).for_each(|item| self.push(key, item)),
                None => self.push(key, &value),
            },
        }
    }

    pub(crate) fn push_types(&mut self, bits: u64) {
        self.types |= bits;
    }

    /// The TYPE bits and the sorted entries. The builder is empty afterwards.
    #[inline]
    pub(crate) fn take(&mut self) -> (u64, CompactString) {
        if std::mem::take(&mut self.is_unsorted) {
            self.sort();
        }
        let entries =
            if self.entries.is_empty() { CompactString::default() } else { CompactString::new(&self.entries) };
        self.entries.clear();
        self.last = 0;
        (std::mem::take(&mut self.types), entries)
    }

    fn sort(&mut self) {
        if entries(&self.entries).is_sorted_by_key(|(key, _)| key) {
            return;
        }
        let mut sorted: Vec<(Key<'_>, &str)> = entries(&self.entries).collect();
        sorted.sort_by_key(|&(key, _)| key);
        self.spare.clear();
        sorted.into_iter().for_each(|(key, value)| push_entry(&mut self.spare, key, value));
        std::mem::swap(&mut self.entries, &mut self.spare);
    }
}
