//! What a merge gives.

use super::conflict::Conflict;
use super::pairing::{BASE, FIRST, Row, SECOND};
use crate::VCard;

/// A merged card or book, with the conflicts that were settled on the way.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Merged<T> {
    pub(super) result: T,
    pub(super) conflicts: Vec<Conflict>,
    pub(super) repeated_uids: Vec<String>,
    pub(super) origins: Vec<Origin>,
    pub(super) deleted: Vec<Deletion>,
}

/// Where a card stood in each of the books that were merged, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Origin(pub(super) Row);

/// A card of the base that the result lacks.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Deletion {
    pub(super) card: VCard,
    pub(super) origin: Origin,
}

impl<T> Merged<T> {
    pub(super) fn new(result: T, conflicts: Vec<Conflict>) -> Self {
        Self { result, conflicts, repeated_uids: Vec::new(), origins: Vec::new(), deleted: Vec::new() }
    }

    /// The card, or the cards.
    pub fn result(&self) -> &T {
        &self.result
    }

    /// The card or the cards, to be kept.
    pub fn into_result(self) -> T {
        self.result
    }

    /// Every conflict, with both values.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }
}

impl Merged<Vec<VCard>> {
    /// The UIDs that one book had on several cards. Those were joined first, with all their values.
    pub fn repeated_uids(&self) -> &[String] {
        &self.repeated_uids
    }

    /// Where each card of the result comes from.
    pub fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// The cards that one side or both have deleted, in the order of the base.
    ///
    /// ```
    /// use vcard_types::VCard;
    /// use vcard_types::property::FormattedName;
    /// use vcard_types::sync::Merger;
    ///
    /// let book = ["Ada Quill", "Bram Stone"].map(|name| VCard::new(FormattedName::new(name)));
    /// let merged = Merger::new().merge_books(Some(&book), &book, &book[..1]);
    /// let deletion = &merged.deleted()[0];
    /// assert_eq!(deletion.card().formatted_name().value(), "Bram Stone");
    /// assert_eq!((deletion.origin().first(), deletion.origin().second()), (Some(1), None));
    /// ```
    pub fn deleted(&self) -> &[Deletion] {
        &self.deleted
    }
}

impl Origin {
    /// Its place in the base.
    pub fn base(self) -> Option<usize> {
        self.0[BASE]
    }

    /// Its place in the first book.
    pub fn first(self) -> Option<usize> {
        self.0[FIRST]
    }

    /// Its place in the second book.
    pub fn second(self) -> Option<usize> {
        self.0[SECOND]
    }
}

impl Deletion {
    /// The card, as the side that still had it has it, or else as the base does.
    pub fn card(&self) -> &VCard {
        &self.card
    }

    /// The books that had it. A side that is missing here has deleted it.
    pub fn origin(&self) -> Origin {
        self.origin
    }
}
