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
    let copies = Copies::new([Some(old), Some(new), None], catalog);
    let change = |[old, new, _]: [Option<usize>; 3]| match [old, new].map(|item| Some(&copies.instances[item?])) {
        [Some(old), Some(new)] => {
            (old.whole != new.whole).then_some(Change::Edited { old: old.property, new: new.property })
        }
        [Some(old), None] => Some(Change::Removed(old.property)),
        [None, new] => new.map(|new| new.property).filter(|new| !new.is::<ClientPidMap>()).map(Change::Added),
    };
    Alignment::new(&copies, false).properties.rows().filter_map(change).collect()
}
