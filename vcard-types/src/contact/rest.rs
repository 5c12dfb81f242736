//! All of a card that the fields of a contact type do not hold.

use std::fmt;

use crate::property::{AnyProperty, Property, Repeats};

/// The type of a `#[vcard(rest)]` field: the properties that no other field took.
///
/// It also remembers the order of the card, and what a derived property had no field for, such as
/// its group. Two are equal if they have the same properties.
///
/// ```
/// use vcard_types::contact::Rest;
/// use vcard_types::property::Note;
///
/// let mut rest = Rest::new();
/// rest.push(Note::new("Works nights."));
/// assert_eq!(rest.get::<Note>().map(Note::value), Some("Works nights."));
/// ```
#[derive(Clone, Default)]
pub struct Rest {
    pub(super) entries: Vec<Entry>,
}

#[derive(Debug, Clone)]
pub(super) enum Entry {
    Kept(AnyProperty),
    /// The place of a property that the field of this number took. An extension is also kept as it
    /// was read, since its type may hold only a part of it.
    Taken {
        field: usize,
        original: Option<AnyProperty>,
    },
}

impl Entry {
    fn kept(&self) -> Option<&AnyProperty> {
        if let Self::Kept(any) = self { Some(any) } else { None }
    }
}

impl Rest {
    /// No properties.
    pub const fn new() -> Self {
        Self { entries: Vec::new() }
    }

    /// Whether there is no property.
    pub fn is_empty(&self) -> bool {
        self.properties().next().is_none()
    }

    /// The properties, in their order.
    pub fn properties(&self) -> impl Iterator<Item = &AnyProperty> {
        self.entries.iter().filter_map(Entry::kept)
    }

    /// The first `P`.
    pub fn get<P: Property>(&self) -> Option<P::Found<'_>> {
        self.all::<P>().next()
    }

    /// Every `P`.
    pub fn all<P: Property>(&self) -> impl Iterator<Item = P::Found<'_>> {
        self.properties().filter_map(P::find)
    }

    /// Adds a property that repeats.
    pub fn push(&mut self, property: impl Repeats) {
        self.entries.push(Entry::Kept(property.into()));
    }

    /// Keeps the properties for which `keep` says so.
    pub fn retain(&mut self, mut keep: impl FnMut(&AnyProperty) -> bool) {
        self.entries.retain(|entry| entry.kept().is_none_or(&mut keep));
    }
}

impl PartialEq for Rest {
    fn eq(&self, other: &Self) -> bool {
        self.properties().eq(other.properties())
    }
}

impl Eq for Rest {}

impl fmt::Debug for Rest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.properties()).finish()
    }
}

/// A pair for each property of the card: the number of the field that took it, if any, and the
/// property as jCard has it, unless that field holds all of it.
#[cfg(feature = "serde")]
impl serde::Serialize for Rest {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.entries.iter().map(|entry| match entry {
            Entry::Kept(any) => (None, Some(any)),
            Entry::Taken { field, original } => (Some(*field), original.as_ref()),
        }))
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Rest {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let pairs = Vec::<(Option<usize>, Option<AnyProperty>)>::deserialize(deserializer)?;
        let entries = pairs.into_iter().filter_map(|pair| match pair {
            (None, any) => any.map(Entry::Kept),
            (Some(field), original) => Some(Entry::Taken { field, original }),
        });
        Ok(Self { entries: entries.collect() })
    }
}
