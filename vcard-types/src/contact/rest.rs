//! All of a card that the fields of a contact type do not hold.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::key::Key;
use super::plan::Plan;
use crate::property::{AnyProperty, Property, Repeats};

/// The type of a `#[vcard(rest)]` field: the properties that no other field took.
///
/// It also remembers the order of the card, and what the fields do not hold of their properties,
/// such as the parameters of a plain field. Two are equal if they have the same properties.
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
    /// The place of a property that a field took, and the property as it was read, unless the
    /// field holds all that writing needs.
    Taken {
        owner: Owner,
        original: Option<AnyProperty>,
    },
}

/// The field that took a property.
#[derive(Debug, Clone)]
pub(super) enum Owner {
    Key(Arc<Key>),
    /// Its place among the fields, as format 1 stored it.
    #[cfg(feature = "serde")]
    Number(usize),
}

impl Owner {
    /// The number of that field in `plan`, if it is still there.
    #[cfg_attr(not(feature = "serde"), expect(unused_variables))]
    pub(super) fn find(&self, plan: &Plan, original: Option<&AnyProperty>) -> Option<usize> {
        match self {
            Self::Key(key) => key.find(plan),
            #[cfg(feature = "serde")]
            Self::Number(number) => {
                let numbered = plan.leaders.get(*number).copied();
                let Some(original) = original else { return numbered };
                // The fields may have moved since, but the property still tells whose it is.
                let mut candidates = numbered.into_iter().chain(plan.turns.iter().copied());
                candidates.find(|&field| plan.claims[field].matches(original))
            }
        }
    }

    pub(super) fn key(&self) -> Option<&Key> {
        match self {
            Self::Key(key) => Some(key),
            #[cfg(feature = "serde")]
            Self::Number(_) => None,
        }
    }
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

impl Hash for Rest {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.properties().count().hash(state);
        self.properties().for_each(|any| any.hash(state));
    }
}

impl fmt::Debug for Rest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.properties()).finish()
    }
}
