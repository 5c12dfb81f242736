//! What changed between two books.

use super::books::Books;
use super::card::Change;
use super::catalog::Catalog;
use super::meaning;
use crate::VCard;
use crate::property::AnyProperty;

/// A card that was added, removed or changed. [`Merger::diff_books`](super::Merger::diff_books) lists them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CardDiff<'a> {
    before: Option<&'a VCard>,
    after: Option<&'a VCard>,
    /// The old and the new property of each change.
    changes: Vec<[Option<AnyProperty>; 2]>,
}

impl<'a> CardDiff<'a> {
    /// The card in the old book. An added card has none.
    pub fn before(&self) -> Option<&'a VCard> {
        self.before
    }

    /// The card in the new book. A removed card has none.
    pub fn after(&self) -> Option<&'a VCard> {
        self.after
    }

    /// The properties that differ, in their standard spelling. Of an added or a removed card, that is
    /// all that it says.
    pub fn changes(&self) -> impl Iterator<Item = Change<'_>> {
        self.changes.iter().filter_map(|[old, new]| Change::new(old.as_ref(), new.as_ref()))
    }
}

pub(super) fn diff<'a>(old: &'a [VCard], new: &'a [VCard], catalog: &Catalog) -> Vec<CardDiff<'a>> {
    let books = Books::as_they_are([old, new, &[]], catalog);
    let mut origins: Vec<_> = books.rows().map(|row| books.origin(row)).collect();
    origins.sort_by_key(|origin| origin.base().unwrap_or(usize::MAX));
    let mut differences = Vec::new();
    for origin in origins {
        let (before, after) = (origin.base().map(|place| &old[place]), origin.first().map(|place| &new[place]));
        let changes = match (before, after) {
            (Some(before), Some(after)) => meaning::changes(before, after, catalog),
            (Some(before), None) => meaning::facts(before).into_iter().map(|any| [Some(any), None]).collect(),
            (None, _) => after.into_iter().flat_map(meaning::facts).map(|any| [None, Some(any)]).collect(),
        };
        if !changes.is_empty() || before.is_none() || after.is_none() {
            differences.push(CardDiff { before, after, changes });
        }
    }
    differences
}
