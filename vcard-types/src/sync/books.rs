//! Finds which cards of a base and two books are the same.

use std::borrow::Cow;

use super::catalog::Catalog;
use super::digest::Digest;
use super::duplicates::{Finder, absorb};
use super::pairing::{ALL_PAIRS, BASE, FIRST, Pairing, Row, SECOND, WITH_BASE};
use super::{content, uid};
use crate::VCard;

/// The cards of the three books, numbered through.
pub(super) struct Books<'a> {
    pub(super) cards: Vec<Cow<'a, VCard>>,
    uids: Vec<Option<Digest>>,
    pairing: Pairing,
    /// The UIDs that one side has on several cards.
    pub(super) repeated_uids: Vec<String>,
}

impl<'a> Books<'a> {
    pub(super) fn new(books: [&'a [VCard]; 3], catalog: &Catalog) -> Self {
        let (mut cards, mut repeated_uids) = (Vec::new(), Vec::new());
        let counts = [BASE, FIRST, SECOND].map(|side| {
            let book: Vec<&VCard> = books[side].iter().collect();
            let mut finder = Finder::new(&book);
            finder.by_uid();
            let before = cards.len();
            for set in finder.sets.sets() {
                if let [only] = set[..] {
                    cards.push(Cow::Borrowed(book[only]));
                    continue;
                }
                repeated_uids.extend(uid::of(book[set[0]]).filter(|_| side != BASE).map(str::to_owned));
                cards.extend(
                    absorb(set.into_iter().map(|index| book[index].clone()).collect(), catalog).map(Cow::Owned),
                );
            }
            cards.len() - before
        });
        repeated_uids.sort_unstable();
        repeated_uids.dedup();
        let uids: Vec<_> = cards.iter().map(|card| uid::of(card).map(uid::key)).collect();
        let mut pairing = Pairing::new(counts, FIRST);
        pairing.pair(ALL_PAIRS, |card| uids[card]);
        pairing.pair(ALL_PAIRS, |card| uid::of(&cards[card]).map(uid::bare_key));
        let mut books = Self { cards, uids, pairing, repeated_uids };
        if books.uids.contains(&None) {
            books.pair_without_uids(catalog);
        }
        books
    }

    /// A card without UID goes with an equal one, or else with the only one that is its duplicate.
    fn pair_without_uids(&mut self, catalog: &Catalog) {
        let contents: Vec<Option<Digest>> = (0..self.cards.len())
            .map(|card| self.pairing.is_open(card).then(|| content::card(&self.cards[card], catalog)))
            .collect();
        self.pairing.pair(ALL_PAIRS, |card| contents[card].filter(|_| self.uids[card].is_none()));
        self.pair_in_turn(ALL_PAIRS, false, &contents);

        let open: Vec<usize> = self.pairing.open_items().collect();
        let cards: Vec<&VCard> = open.iter().map(|&card| &*self.cards[card]).collect();
        let mut finder = Finder::new(&cards);
        finder.by_name_and_reach();
        let (mut sets, mut names) = (vec![None; contents.len()], vec![None; contents.len()]);
        for (place, &card) in open.iter().enumerate() {
            sets[card] = Some(Digest::of(finder.sets.root(place)));
            names[card] = Some(cards[place].formatted_name().value()).filter(|name| !name.is_empty()).map(Digest::of);
        }
        self.pair_in_turn(ALL_PAIRS, true, &sets);
        // A card of the base that is gone, and a new one of just its name: its only number was edited.
        self.pair_in_turn(WITH_BASE, true, &names);
    }

    /// Pairs by `keys`, but never so that a row gets two UIDs.
    fn pair_in_turn(&mut self, pairs: &[[usize; 2]], must_be_unique: bool, keys: &[Option<Digest>]) {
        for sides in pairs.chunks(1) {
            let has_uid =
                |card: usize| self.pairing.row(card).into_iter().flatten().any(|card| self.uids[card].is_some());
            let has_uid: Vec<bool> = (0..self.cards.len()).map(has_uid).collect();
            let accept = |one: usize, other: usize| !(has_uid[one] && has_uid[other]);
            match must_be_unique {
                true => self.pairing.pair_unique(sides, |card| keys[card], accept),
                false => self.pairing.pair_if(sides, |card| keys[card], accept),
            }
        }
    }

    /// The first book's cards in their order, and then those that only the second has.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row> {
        let rows = |side: usize| self.pairing.items(side).map(|card| self.pairing.row(card));
        rows(FIRST).chain(rows(SECOND).filter(|row| row[FIRST].is_none()))
    }
}
