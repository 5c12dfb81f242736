//! The group and the parameters of one property.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use compact_str::CompactString;

use super::builder::{Builder, ELEMENTS, GROUP, Key, PREF, TYPE, entries, search};
use super::traits::Parameter;
use crate::descriptor::ParameterDescriptor;
use crate::descriptor::registry::{self, parameters};
use crate::scan::ascii::is_token;
use crate::value::rank::Pref;
use crate::value::{Text, ValueError, ValueType};

/// The name that ties properties together, such as `item1`: letters, digits and hyphens. Its case
/// is kept but has no meaning.
#[derive(Debug, Clone, Eq)]
pub struct Group(Text);

impl Group {
    /// The name.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The nearest name to `text` that every version allows. Different texts stay different.
    pub(crate) fn repaired(text: &str) -> Self {
        let spell = |c: char| match c {
            '.' => "--".to_owned(),
            _ if c.is_ascii_alphanumeric() || c == '-' => c.to_string(),
            _ => format!("-{:X}-", u32::from(c)),
        };
        Self(if text.is_empty() { "-".into() } else { text.chars().map(spell).collect::<String>().into() })
    }
}

impl FromStr for Group {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if is_token(text) {
            Ok(Self(text.into()))
        } else {
            Err(ValueError::new("a group of letters, digits and hyphens", text))
        }
    }
}

impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

impl Hash for Group {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_ascii_lowercase().hash(state);
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// The group and the parameters of one property, known and unknown.
///
/// VALUE, ENCODING and CHARSET are never among them, since they follow from the value. The order
/// of different parameters has no meaning and is not kept.
///
/// ```
/// use vcard_types::parameter::{Language, Parameters};
///
/// let mut parameters = Parameters::new();
/// parameters.set(Language::new("en".parse::<vcard_types::value::LanguageTag>()?));
/// parameters.add_named("x-floor", "3")?;
/// assert_eq!(parameters.iter().collect::<Vec<_>>(), [("LANGUAGE", "en"), ("X-FLOOR", "3")]);
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Default, Eq)]
pub struct Parameters {
    pub(crate) type_bits: u64,
    entries: CompactString,
}

// A derived one would be inlined into every property type, which slows the build.
impl Clone for Parameters {
    fn clone(&self) -> Self {
        self.clone_inline()
    }
}

impl Parameters {
    #[inline(always)]
    pub(crate) fn clone_inline(&self) -> Self {
        Self { type_bits: self.type_bits, entries: self.entries.clone() }
    }
}

impl From<&mut Builder> for Parameters {
    #[inline]
    fn from(builder: &mut Builder) -> Self {
        let (type_bits, entries) = builder.take();
        Self { type_bits, entries }
    }
}

/// The values of a parameter as they are written.
#[doc(hidden)]
pub fn texts<'a>(
    parameters: &'a Parameters,
    descriptor: &'static ParameterDescriptor,
) -> impl Iterator<Item = &'a str> {
    parameters.values_of(Key::of(descriptor))
}

// For each of the hundreds of generated accessors, the compiler looks for recursion in all that it
// calls. A function pointer ends that search, and is optimised away later.
const REPLACE: fn(&mut Parameters, Key<'_>, Option<&str>) = Parameters::replace;
const APPEND: fn(&mut Parameters, Key<'_>, &str) = Parameters::append;
const FIRST_TEXT: for<'a> fn(&'a Parameters, &'static ParameterDescriptor) -> Option<&'a str> = first_text;
const HAS_TYPE: fn(&Parameters, &str) -> bool = |parameters, value| match registry::type_bit(value.as_bytes()) {
    Some(bit) if parameters.type_bits >> bit & 1 == 1 => true,
    Some(_) if parameters.entries.is_empty() => false,
    // A kind of e-mail address is among the entries if its place in the order matters.
    _ => parameters.types().any(|found| found.eq_ignore_ascii_case(value)),
};

// Were these three inlined, it would optimise a copy for each accessor, used or not.
#[doc(hidden)]
#[inline(never)]
pub fn first_text<'a>(parameters: &'a Parameters, descriptor: &'static ParameterDescriptor) -> Option<&'a str> {
    texts(parameters, descriptor).next()
}

#[doc(hidden)]
#[inline(never)]
pub fn first_valid<P: Parameter>(parameters: &Parameters) -> Option<P> {
    all_valid(parameters).next()
}

#[doc(hidden)]
#[inline(never)]
pub fn all_valid<P: Parameter>(parameters: &Parameters) -> impl Iterator<Item = P> {
    parameters.get_all().filter_map(Result::ok)
}

/// The key of a name in any case. `upper` holds the name if it is not registered.
pub(crate) fn key_of<'a>(name: &str, upper: &'a mut String) -> Key<'a> {
    registry::parameter(name.as_bytes()).map_or_else(
        || {
            *upper = name.to_ascii_uppercase();
            Key::Extension(upper)
        },
        Key::of,
    )
}

/// The TYPE values that `bits` stand for, each with its bit.
#[inline]
fn listed_types<'a>(mut bits: u64) -> impl Iterator<Item = (u32, &'a str)> {
    std::iter::from_fn(move || {
        let bit = bits.trailing_zeros();
        let token = registry::TYPE_TOKENS.get(bit as usize)?;
        bits &= bits - 1;
        Some((bit, *token))
    })
}

impl Parameters {
    /// No group and no parameters.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether there is neither a group nor a parameter.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.type_bits == 0 && self.entries.is_empty()
    }

    /// The group.
    #[inline]
    pub fn group(&self) -> Option<&str> {
        self.first(GROUP)
    }

    /// Replaces or removes the group.
    pub fn set_group(&mut self, group: Option<Group>) {
        REPLACE(self, GROUP, group.as_ref().map(Group::as_str));
    }

    /// The first value of the parameter `P`. Absent is `None`, and malformed is `Some(Err(_))`.
    #[inline(never)]
    pub fn get<P: Parameter>(&self) -> Option<Result<P, ValueError>> {
        FIRST_TEXT(self, P::DESCRIPTOR).map(P::from_text)
    }

    /// Every value of the parameter `P`.
    pub fn get_all<P: Parameter>(&self) -> impl Iterator<Item = Result<P, ValueError>> {
        texts(self, P::DESCRIPTOR).map(P::from_text)
    }

    /// Replaces all values of a parameter.
    #[inline(never)]
    pub fn set<P: Parameter>(&mut self, parameter: P) {
        REPLACE(self, Key::of(P::DESCRIPTOR), Some(&parameter.to_text()));
    }

    /// Adds a value to a parameter. In TYPE, PID and SORT-AS, a comma begins another value.
    #[inline(never)]
    pub fn add<P: Parameter>(&mut self, parameter: P) {
        APPEND(self, Key::of(P::DESCRIPTOR), &parameter.to_text());
    }

    /// Removes all values of the parameter `P`.
    pub fn remove<P: Parameter>(&mut self) {
        self.replace(Key::of(P::DESCRIPTOR), None);
    }

    /// The values of the parameter of this name, in any case.
    pub fn values(&self, name: &str) -> impl Iterator<Item = &str> {
        self.iter().filter(move |(found, _)| found.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    /// Adds a value to the parameter of this name. Only the name is checked.
    pub fn add_named(&mut self, name: &str, value: &str) -> Result<(), ValueError> {
        if !is_token(name) || registry::parameter(name.as_bytes()).is_some_and(|found| found.structural) {
            return Err(ValueError::new(
                "a name of letters, digits and hyphens, other than VALUE, ENCODING, CHARSET and GROUP",
                name,
            ));
        }
        self.append(key_of(name, &mut String::new()), value);
        Ok(())
    }

    /// Keeps the values for which `keep`, given the name and the value, says so.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &str) -> bool) {
        self.rebuild(
            |key, value| key.descriptor().is_some_and(|found| found.structural) || keep(key.name(), value),
            |_| {},
        );
    }

    /// Every value with its parameter's name in upper case. The values of one name are adjacent.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.types().map(|value| (TYPE, value)).chain(self.others()).map(|(key, value)| (key.name(), value))
    }

    /// The TYPE values: the registered ones in lower case, and then others as they were written.
    #[inline]
    pub fn types(&self) -> impl Iterator<Item = &str> {
        self.values_of(TYPE)
    }

    /// Whether TYPE has this value, in any case.
    pub fn has_type(&self, value: &str) -> bool {
        HAS_TYPE(self, value)
    }

    /// PREF, if it is there and well-formed.
    pub fn pref(&self) -> Option<Pref> {
        self.first(PREF)?.parse().ok()
    }

    pub(crate) fn alt_id(&self) -> Option<&str> {
        self.first(Key::of(&parameters::ALTID))
    }

    #[inline]
    pub(crate) fn has_extensions(&self) -> bool {
        self.entries().any(|(key, _)| matches!(key, Key::Extension(_)))
    }

    /// The stored entries, without the TYPE values that are bits.
    #[inline]
    pub(crate) fn entries(&self) -> impl Iterator<Item = (Key<'_>, &str)> + Clone {
        entries(&self.entries)
    }

    /// All but the group, TYPE and VALUE.
    #[inline]
    pub(crate) fn others(&self) -> impl Iterator<Item = (Key<'_>, &str)> + Clone {
        self.entries().filter(|&(key, _)| key != TYPE && !key.descriptor().is_some_and(|found| found.structural))
    }

    #[inline]
    pub(crate) fn first(&self, wanted: Key<'_>) -> Option<&str> {
        if self.entries.is_empty() { None } else { search(&self.entries, wanted) }
    }

    #[inline]
    pub(crate) fn values_of<'a, 'k>(&'a self, wanted: Key<'k>) -> impl Iterator<Item = &'a str> + use<'a, 'k> {
        let listed = listed_types(if wanted == TYPE { self.type_bits } else { 0 }).map(|(_, token)| token);
        listed.chain(
            self.entries()
                .take_while(move |&(key, _)| key <= wanted)
                .filter(move |&(key, _)| key == wanted)
                .map(|(_, value)| value),
        )
    }

    pub(crate) fn replace(&mut self, wanted: Key<'_>, value: Option<&str>) {
        self.rebuild(
            |key, _| key != wanted,
            |builder| value.into_iter().for_each(|value| builder.push_text(wanted, value)),
        );
    }

    pub(crate) fn append(&mut self, key: Key<'_>, value: &str) {
        self.rebuild(
            |found, old| key != TYPE || found != TYPE || !old.eq_ignore_ascii_case(value),
            |builder| builder.push_text(key, value),
        );
    }

    /// Keeps some entries, and adds others.
    pub(crate) fn rebuild(&mut self, keep: impl FnMut(Key<'_>, &str) -> bool, add: impl FnOnce(&mut Builder)) {
        *self = self.rebuilt(keep, add);
    }

    /// The same as a copy.
    pub(crate) fn rebuilt(&self, mut keep: impl FnMut(Key<'_>, &str) -> bool, add: impl FnOnce(&mut Builder)) -> Self {
        let mut builder = Builder::default();
        builder.push_types(
            listed_types(self.type_bits).filter(|&(_, token)| keep(TYPE, token)).map(|(bit, _)| 1 << bit).sum(),
        );
        self.entries().filter(|&(key, value)| keep(key, value)).for_each(|(key, value)| builder.push(key, value));
        add(&mut builder);
        Self::from(&mut builder)
    }
}

/// Groups, TYPE values and language tags are equal in any case.
impl PartialEq for Parameters {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |((key, left), (other_key, right)): ((Key<'_>, &str), (Key<'_>, &str))| {
            key == other_key && if ignores_case(key) { left.eq_ignore_ascii_case(right) } else { left == right }
        };
        self.type_bits == other.type_bits
            && self.entries.len() == other.entries.len()
            && (self.entries.is_empty() || self.entries().zip(other.entries()).all(is_same))
    }
}

fn ignores_case(key: Key<'_>) -> bool {
    key == GROUP
        || key
            .descriptor()
            .is_some_and(|found| found.enumeration.is_some() || found.value_type == ValueType::LanguageTag)
}

impl Hash for Parameters {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.type_bits.hash(state);
        // Extensions that differ only in their xCard elements are equal.
        for (key, value) in self.entries().filter(|&(key, _)| key != ELEMENTS) {
            key.hash(state);
            if ignores_case(key) {
                value.to_ascii_lowercase().hash(state);
            } else {
                value.hash(state);
            }
        }
        state.write_u8(0xff);
    }
}

impl fmt::Debug for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.group().map(|group| (GROUP.name(), group))).entries(self.iter()).finish()
    }
}
