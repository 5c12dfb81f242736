//! What changed between two versions of a card.

use std::fmt;

use super::align::Alignment;
use super::copies::Copies;
use crate::VCard;
use crate::property::{AnyProperty, ClientPidMap};
use crate::sync::catalog::Catalog;

/// One difference between two cards. It displays as content lines behind `-` and `+`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change<'a> {
    /// Only the new card has it.
    Added(&'a AnyProperty),
    /// Only the old card has it.
    Removed(&'a AnyProperty),
    /// Its value or its parameters differ.
    #[non_exhaustive]
    Edited {
        /// As the old card has it.
        old: &'a AnyProperty,
        /// As the new card has it.
        new: &'a AnyProperty,
    },
}

impl<'a> Change<'a> {
    pub(in crate::sync) fn new(old: Option<&'a AnyProperty>, new: Option<&'a AnyProperty>) -> Option<Self> {
        match (old, new) {
            (Some(old), Some(new)) => Some(Self::Edited { old, new }),
            (Some(old), None) => Some(Self::Removed(old)),
            (None, new) => new.map(Self::Added),
        }
    }

    /// The property as the old card has it.
    pub fn before(self) -> Option<&'a AnyProperty> {
        match self {
            Self::Added(_) => None,
            Self::Removed(old) | Self::Edited { old, .. } => Some(old),
        }
    }

    /// The property as the new card has it.
    pub fn after(self) -> Option<&'a AnyProperty> {
        match self {
            Self::Removed(_) => None,
            Self::Added(new) | Self::Edited { new, .. } => Some(new),
        }
    }
}

impl fmt::Display for Change<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |any: &AnyProperty| crate::base::finding::printable(any.to_string());
        match self {
            Self::Added(new) => write!(f, "+{}", line(new)),
            Self::Removed(old) => write!(f, "-{}", line(old)),
            Self::Edited { old, new } => write!(f, "-{}\n+{}", line(old), line(new)),
        }
    }
}

pub(in crate::sync) fn diff<'a>(old: &'a VCard, new: &'a VCard, catalog: &Catalog) -> Vec<Change<'a>> {
    let mut copies = Copies::new([Some(old), Some(new), None], catalog);
    let properties = Alignment::new(&copies, false).properties;
    copies.excuse_moved_preferences(&properties);
    let change = |[old, new, _]: [Option<usize>; 3]| match [old, new].map(|item| Some(&copies.instances[item?])) {
        [Some(old), Some(new)] => {
            (old.whole != new.whole).then_some(Change::Edited { old: old.property, new: new.property })
        }
        [Some(old), None] => Some(Change::Removed(old.property)),
        [None, new] => new.map(|new| new.property).filter(|new| !new.is::<ClientPidMap>()).map(Change::Added),
    };
    properties.rows().filter_map(change).collect()
}
