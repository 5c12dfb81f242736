//! The public face of finding and joining duplicates.

use super::evidence::{Join, Review};
use super::find::Finder;
use super::joined::joined;
use super::links::Redirects;
use super::region::Region;
use crate::sync::catalog::Catalog;
use crate::sync::partition::Partition;
use crate::{Property, VCard};

/// Finds and joins the duplicates within a book.
///
/// Cards are one contact if they have the same UID, the same content, or compatible names together
/// with an e-mail address or a telephone number in common. With a mobile number or a personal address
/// in common, names need only be alike. Different birthdays keep two cards apart.
///
/// ```
/// use vcard_types::VCard;
/// use vcard_types::property::{FormattedName, Telephone};
/// use vcard_types::sync::Deduplicator;
///
/// let card = |name, number| {
///     let mut card = VCard::new(FormattedName::new(name));
///     card.push(Telephone::new(number));
///     card
/// };
/// let book = [
///     card("Zoë Quill", "+44 20 7946 0100"),
///     card("Bram Quill", "020 7946 0100"),
///     card("QUILL, Zoe", "020 7946 0100"),
/// ];
/// let result = Deduplicator::new().dedupe(book);
/// assert_eq!(result.cards().len(), 2);
/// assert_eq!((result.joins()[0].earlier(), result.joins()[0].later()), (0, 2));
/// ```
#[derive(Debug, Clone, Default)]
pub struct Deduplicator {
    catalog: Catalog,
    region: Option<Region>,
}

/// A book without duplicates, and how it came about.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Deduplicated {
    cards: Vec<VCard>,
    joins: Vec<Join>,
    reviews: Vec<Review>,
    sources: Vec<Vec<usize>>,
}

impl Deduplicator {
    /// Knows the registered properties and those of [`vendor`](crate::vendor).
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the cardinality and the value type of an extension known.
    #[must_use]
    pub fn register<P: Property>(mut self) -> Self {
        self.catalog.register(P::DESCRIPTOR);
        self
    }

    /// Reads numbers that lack a country as they are dialled in `region`.
    #[must_use]
    pub fn region(mut self, region: Region) -> Self {
        self.region = Some(region);
        self
    }

    /// Lists what [`dedupe`](Self::dedupe) would join, in the order of the cards.
    pub fn find(&self, cards: &[VCard]) -> Vec<Join> {
        self.search(cards).1
    }

    fn search(&self, cards: &[VCard]) -> (Partition, Vec<Join>, Vec<Review>) {
        let cards: Vec<&VCard> = cards.iter().collect();
        let mut finder = Finder::new(&cards);
        let reviews = finder.by_all_evidence(&self.catalog, self.region);
        finder.joins.sort_unstable_by_key(|join| (join.earlier(), join.later()));
        (finder.sets, finder.joins, reviews)
    }

    /// Joins each set of duplicates in the place of its first card, under its first UID.
    ///
    /// The fullest name wins, notes become one, and a value goes only if another includes it. Where a
    /// property cannot repeat, the card with the later REV has the say, or else the first, and the
    /// other value stays under an `X-` name. MEMBER and RELATED follow the surviving UID.
    pub fn dedupe(&self, cards: impl IntoIterator<Item = VCard>) -> Deduplicated {
        let cards: Vec<VCard> = cards.into_iter().collect();
        let (mut sets, joins, reviews) = self.search(&cards);
        let sources: Vec<Vec<usize>> = sets.sets().collect();
        let mut unclaimed: Vec<Option<VCard>> = cards.into_iter().map(Some).collect();
        let mut redirects = Redirects::default();
        let join = |set: &Vec<usize>| {
            let mut copies: Vec<VCard> = set.iter().filter_map(|&index| unclaimed[index].take()).collect();
            if copies.len() == 1 {
                return copies.pop();
            }
            redirects.add(&copies);
            joined(copies, &self.catalog, self.region)
        };
        let mut cards: Vec<VCard> = sources.iter().filter_map(join).collect();
        cards.iter_mut().for_each(|card| redirects.apply(card, &self.catalog));
        Deduplicated { cards, joins, reviews, sources }
    }
}

impl Deduplicated {
    /// The cards, in their order.
    pub fn cards(&self) -> &[VCard] {
        &self.cards
    }

    /// The cards, to be kept.
    pub fn into_cards(self) -> Vec<VCard> {
        self.cards
    }

    /// One join for each card that is gone.
    pub fn joins(&self) -> &[Join] {
        &self.joins
    }

    /// The pairs that are likely to be one contact, but were not joined.
    pub fn reviews(&self) -> &[Review] {
        &self.reviews
    }

    /// For each of [`cards`](Self::cards), the given cards that it was made of, in rising order.
    pub fn sources(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.sources.iter().map(Vec::as_slice)
    }
}
