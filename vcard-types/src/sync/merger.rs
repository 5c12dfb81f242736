//! The public face of merging.

use super::book_diff::{self, CardDiff};
use super::books::Books;
use super::card::{Change, Spelling};
use super::catalog::Catalog;
use super::conflict::{CardName, Conflict, ConflictResolver, Keep};
use super::merged::{Deletion, Merged};
use super::{meaning, pid};
use crate::{Property, VCard};

/// Merges two copies of a card or of a book, as RFC 6350 section 7 describes.
///
/// With a base, which is what both sides last agreed on, the merge is three-way: a deletion stays
/// deleted, and an edit on one side wins. Without one, whatever only one side has is kept.
///
/// Where both sides differ, the card with the later REV wins. If REV does not tell, the longer value
/// does, so the result does not depend on which side is first.
///
/// ```
/// use vcard_types::VCard;
/// use vcard_types::sync::Merger;
///
/// let card = |lines: &str| format!("BEGIN:VCARD\nVERSION:4.0\nFN:Ada Quill\n{lines}\nEND:VCARD").parse::<VCard>();
/// let base = card("EMAIL:ada@example.org\nTITLE:Clerk")?;
/// let laptop = card("EMAIL:ada@example.org\nTITLE:Archivist")?;
/// let phone = card("TITLE:Clerk")?;
/// let merged = Merger::new().merge_cards(Some(&base), &laptop, &phone);
/// assert_eq!(*merged.result(), card("TITLE:Archivist")?);
/// assert!(merged.conflicts().is_empty());
/// # Ok::<(), vcard_types::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Merger {
    catalog: Catalog,
    preference: Option<Keep>,
    simplifies: bool,
    spares_cards: bool,
}

impl Merger {
    /// Knows the registered properties and those of [`vendor`](crate::vendor).
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the cardinality and the value type of an extension known. A property that was read from
    /// a file does not tell them itself.
    #[must_use]
    pub fn register<P: Property>(mut self) -> Self {
        self.catalog.register(P::DESCRIPTOR);
        self
    }

    /// Settles every conflict in this way, whatever REV says.
    #[must_use]
    pub fn keep(mut self, keep: Keep) -> Self {
        self.preference = Some(keep);
        self
    }

    /// Whether to [`simplify`](super::simplify) each card of the result.
    #[must_use]
    pub fn simplify(mut self, simplify: bool) -> Self {
        self.simplifies = simplify;
        self
    }

    /// Whether a card of the base that one book lacks counts as deleted, as it does by default. Turn
    /// that off if a book may be incomplete.
    #[must_use]
    pub fn delete_cards(mut self, delete: bool) -> Self {
        self.spares_cards = !delete;
        self
    }

    /// Merges two copies of one card. Their UIDs are not asked whether they are.
    pub fn merge_cards(&self, base: Option<&VCard>, first: &VCard, second: &VCard) -> Merged<VCard> {
        self.merge_cards_with(base, first, second, Conflict::kept)
    }

    /// Merges two copies of one card, and lets `decide` settle each conflict.
    pub fn merge_cards_with(
        &self,
        base: Option<&VCard>,
        first: &VCard,
        second: &VCard,
        mut decide: impl FnMut(&Conflict) -> Keep,
    ) -> Merged<VCard> {
        let mut conflict_resolver = self.conflict_resolver(&mut decide);
        let card = meaning::merge(base, first, second, Spelling::Impartial, &self.catalog, &mut conflict_resolver);
        Merged::new(self.finished(card), conflict_resolver.conflicts)
    }

    /// Merges two books. The result has the first book's order, and then the second's new cards.
    ///
    /// Cards match by UID. One without matches a card of the same content, or else the only one that
    /// a [`Deduplicator`](super::Deduplicator) would take for its duplicate. A card that one side
    /// deleted and the other edited is a conflict, in which by default the edit wins.
    ///
    /// What the second book has not changed is spelt as the first book spells it, so a card that gains
    /// nothing from the second book is equal to the first book's.
    pub fn merge_books(&self, base: Option<&[VCard]>, first: &[VCard], second: &[VCard]) -> Merged<Vec<VCard>> {
        self.merge_books_with(base, first, second, Conflict::kept)
    }

    /// Merges two books, and lets `decide` settle each conflict.
    pub fn merge_books_with(
        &self,
        base: Option<&[VCard]>,
        first: &[VCard],
        second: &[VCard],
        mut decide: impl FnMut(&Conflict) -> Keep,
    ) -> Merged<Vec<VCard>> {
        self.merge_all([base.unwrap_or_default(), first, second], self.conflict_resolver(&mut decide))
    }

    /// Lists what changed from `old` to `new`, with properties matched as in a merge.
    ///
    /// Order, spelling, dialect, the names of groups, ALTIDs, PIDs and CLIENTPIDMAPs make no difference.
    ///
    /// ```
    /// use vcard_types::property::{Email, FormattedName};
    /// use vcard_types::sync::{Change, Merger};
    ///
    /// let old = vcard_types::VCard::new(FormattedName::new("Ada Quill"));
    /// let mut new = old.clone();
    /// new.push(Email::new("ada@example.org"));
    /// assert_eq!(Merger::new().diff(&old, &new), [Change::Added(&Email::new("ada@example.org").into())]);
    /// ```
    pub fn diff<'a>(&self, old: &'a VCard, new: &'a VCard) -> Vec<Change<'a>> {
        meaning::diff(old, new, &self.catalog)
    }

    /// Lists the cards that were removed, changed or added from `old` to `new`, matched as in a merge
    /// whose base is `old`. They come in the order of `old`, and the added ones last.
    ///
    /// Beyond what [`diff`](Self::diff) ignores, REV, PRODID and what a version demands make no difference.
    ///
    /// ```
    /// use vcard_types::VCard;
    /// use vcard_types::property::{FormattedName, Note};
    /// use vcard_types::sync::Merger;
    ///
    /// let old = ["Ada Quill", "Bram Stone"].map(|name| VCard::new(FormattedName::new(name)));
    /// let mut new = old.clone();
    /// new[1].push(Note::new("Sailor"));
    /// let differences = Merger::new().diff_books(&old, &new);
    /// assert_eq!((differences.len(), differences[0].before()), (1, Some(&old[1])));
    /// assert_eq!(differences[0].changes().map(|change| change.to_string()).collect::<Vec<_>>(), ["+NOTE:Sailor"]);
    /// ```
    pub fn diff_books<'a>(&self, old: &'a [VCard], new: &'a [VCard]) -> Vec<CardDiff<'a>> {
        book_diff::diff(old, new, &self.catalog)
    }

    fn conflict_resolver<'a>(&self, decide: &'a mut dyn FnMut(&Conflict) -> Keep) -> ConflictResolver<'a> {
        ConflictResolver { preference: self.preference, favours_first: false, decide, conflicts: Vec::new() }
    }

    fn merge_all(&self, books: [&[VCard]; 3], mut conflict_resolver: ConflictResolver<'_>) -> Merged<Vec<VCard>> {
        let books = Books::new(books, &self.catalog);
        let (mut result, mut origins, mut deleted) = (Vec::new(), Vec::new(), Vec::new());
        for row in books.rows() {
            let [base, first, second] = row.map(|card| Some(&*books.cards[card?]));
            let Some(card) = first.or(second).or(base) else { continue };
            let merged = match (base, first, second) {
                (_, Some(first), Some(second)) => {
                    Some(meaning::merge(base, first, second, Spelling::OfFirst, &self.catalog, &mut conflict_resolver))
                }
                (_, None, None) => None,
                (Some(base), ..) if !self.spares_cards => {
                    self.outlives_deletion(base, first, second, &mut conflict_resolver).cloned()
                }
                _ => Some(card.clone()),
            };
            match merged {
                Some(merged) => {
                    result.push(self.finished(merged));
                    origins.push(books.origin(row));
                }
                None => deleted.push(Deletion { card: card.clone(), origin: books.origin(row) }),
            }
        }
        deleted.sort_by_key(|deletion| deletion.origin.base());
        Merged { result, conflicts: conflict_resolver.conflicts, repeated_uids: books.repeated_uids, origins, deleted }
    }

    /// The card that one side has deleted, if it is to stay. A deleted card has no REV to win by.
    fn outlives_deletion<'a>(
        &self,
        base: &VCard,
        first: Option<&'a VCard>,
        second: Option<&'a VCard>,
        conflict_resolver: &mut ConflictResolver<'_>,
    ) -> Option<&'a VCard> {
        let card = first.or(second)?;
        if !meaning::is_edited(base, card, &self.catalog) {
            return None;
        }
        let editor = if first.is_some() { Keep::First } else { Keep::Second };
        let sides =
            [Some(base), first, second].map(|card| card.map(|card| card.properties.clone()).unwrap_or_default());
        let kept =
            conflict_resolver.settle(Conflict { card: CardName::of(card), is_of_card: true, sides, kept: editor });
        (kept == editor || kept == Keep::Both).then_some(card)
    }

    fn finished(&self, mut card: VCard) -> VCard {
        if self.simplifies {
            pid::simplify(&mut card);
        }
        card
    }
}
