//! Finds which cards of a base and two books are the same.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::catalog::Catalog;
use super::digest::Digest;
use super::duplicates::{Finder, absorb};
use super::likeness::{self, Likeness};
use super::merged::Origin;
use super::pairing::{ALL_PAIRS, BASE, FIRST, Pairing, Row, SECOND, WITH_BASE};
use super::{content, meaning, uid};
use crate::VCard;

/// The cards of the three books, numbered through.
pub(super) struct Books<'a> {
    pub(super) cards: Vec<Cow<'a, VCard>>,
    /// Where each card stands in its own book.
    places: Vec<usize>,
    pairing: Pairing,
    /// The UIDs that one side has on several cards.
    pub(super) repeated_uids: Vec<String>,
}

impl<'a> Books<'a> {
    /// Cards of one book that share a UID are joined, unless both sides have just the same ones.
    pub(super) fn new(books: [&'a [VCard]; 3], catalog: &Catalog) -> Self {
        let sets = books.map(sets_by_uid);
        let key = |side: usize, set: &[usize]| uid::of(&books[side][set[0]]).map(uid::key);
        let [first, second] = [FIRST, SECOND].map(|side| -> HashSet<_> {
            let content = |&place: &usize| content::card(&meaning::lift(&books[side][place]), catalog);
            let repeated = sets[side].iter().filter(|set| set.len() > 1);
            repeated.map(|set| (key(side, set), Digest::of_all(set.iter().map(content)))).collect()
        });
        let left_apart: HashSet<_> = first.intersection(&second).map(|&(key, _)| key).collect();

        let mut repeated_uids = Vec::new();
        let sides = [BASE, FIRST, SECOND].map(|side| {
            let (book, mut cards) = (books[side], Vec::with_capacity(books[side].len()));
            for set in &sets[side] {
                if set.len() == 1 || left_apart.contains(&key(side, set)) {
                    cards.extend(set.iter().map(|&place| (place, Cow::Borrowed(&book[place]))));
                    continue;
                }
                repeated_uids.extend(uid::of(&book[set[0]]).filter(|_| side != BASE).map(str::to_owned));
                let joined = absorb(set.iter().map(|&place| book[place].clone()).collect(), catalog);
                cards.extend(joined.map(|card| (set[0], Cow::Owned(card))));
            }
            cards.sort_by_key(|&(place, _)| place);
            cards
        });
        repeated_uids.sort_unstable();
        repeated_uids.dedup();
        Self { repeated_uids, ..Self::paired(sides, catalog) }
    }

    /// No cards are joined.
    pub(super) fn as_they_are(books: [&'a [VCard]; 3], catalog: &Catalog) -> Self {
        Self::paired(books.map(|book| book.iter().map(Cow::Borrowed).enumerate().collect()), catalog)
    }

    fn paired(sides: [Vec<(usize, Cow<'a, VCard>)>; 3], catalog: &Catalog) -> Self {
        let mut pairing = Pairing::new(sides.each_ref().map(Vec::len), FIRST);
        let (places, cards): (Vec<usize>, Vec<Cow<'a, VCard>>) = sides.into_iter().flatten().unzip();
        let uids: Vec<_> = cards.iter().map(|card| uid::of(card).map(uid::key)).collect();

        let mut repeated = HashSet::new();
        for side in [BASE, FIRST, SECOND] {
            let mut keys: Vec<Digest> = pairing.items(side).filter_map(|card| uids[card]).collect();
            keys.sort_unstable();
            repeated.extend(keys.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
        }
        pairing.pair(ALL_PAIRS, |card| {
            let key = uids[card].filter(|key| repeated.contains(key))?;
            Some(Digest::of((key, content::card(&meaning::lift(&cards[card]), catalog))))
        });
        pairing.pair(ALL_PAIRS, |card| uids[card]);
        pairing.pair(ALL_PAIRS, |card| uid::of(&cards[card]).map(uid::bare_key));
        if uids.contains(&None) {
            Matcher { cards: &cards, uids: &uids, pairing: &mut pairing, catalog }.pair();
        }
        Self { cards, places, pairing, repeated_uids: Vec::new() }
    }

    /// The first book's cards in their order, then those that only the second has, then those that
    /// only the base has.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row> {
        let rows = |side: usize| self.pairing.items(side).map(|card| self.pairing.row(card));
        let of_second = rows(SECOND).filter(|row| row[FIRST].is_none());
        rows(FIRST).chain(of_second).chain(rows(BASE).filter(|row| row[FIRST].or(row[SECOND]).is_none()))
    }

    pub(super) fn origin(&self, row: Row) -> Origin {
        Origin(row.map(|card| Some(self.places[card?])))
    }
}

fn sets_by_uid(book: &[VCard]) -> Vec<Vec<usize>> {
    let book: Vec<&VCard> = book.iter().collect();
    let mut finder = Finder::new(&book);
    finder.by_uid();
    finder.sets.sets().collect()
}

/// Pairs the cards that have no UID to go by, from the surest evidence to the weakest.
struct Matcher<'a> {
    cards: &'a [Cow<'a, VCard>],
    uids: &'a [Option<Digest>],
    pairing: &'a mut Pairing,
    catalog: &'a Catalog,
}

impl Matcher<'_> {
    fn pair(&mut self) {
        let (cards, catalog) = (self.cards, self.catalog);
        let contents = self.of_open(|card| Some(content::card(&cards[card], catalog)));
        self.pairing.pair(ALL_PAIRS, |card| contents[card].filter(|_| self.uids[card].is_none()));
        self.pair_equal(&contents);
        let lifted = self.of_open(|card| Some(meaning::lift(&cards[card])));
        let contents = self.of_open(|card| Some(content::card(lifted[card].as_deref()?, catalog)));
        self.pair_equal(&contents);

        let likeness =
            |one: usize, other: usize| Some(Likeness::of(lifted[one].as_deref()?, lifted[other].as_deref()?, catalog));
        self.pair_duplicates();
        self.pair_renamed(|one, other| likeness(one, other).is_some_and(|found| found.allows_renaming()));
        let name = |card: usize| cards[card].formatted_name().value().trim();
        let names = self.of_open(|card| Some(Digest::of(name(card))));
        self.pair_unique(WITH_BASE, &names, |one, other| {
            let test =
                if name(one).is_empty() { Likeness::allows_match_without_name } else { Likeness::allows_match_by_name };
            likeness(one, other).as_ref().is_some_and(test)
        });
    }

    /// Something for each card that still lacks a partner.
    fn of_open<T>(&self, of: impl Fn(usize) -> Option<T>) -> Vec<Option<T>> {
        (0..self.cards.len()).map(|card| if self.pairing.is_open(card) { of(card) } else { None }).collect()
    }

    /// Tells whether two cards can be paired without giving their row two UIDs.
    fn uid_test(&self) -> impl Fn(usize, usize) -> bool + use<> {
        let has_uid = |card: usize| self.pairing.row(card).into_iter().flatten().any(|card| self.uids[card].is_some());
        let has_uid: Vec<bool> = (0..self.cards.len()).map(has_uid).collect();
        move |one, other| !(has_uid[one] && has_uid[other])
    }

    fn pair_equal(&mut self, keys: &[Option<Digest>]) {
        for sides in ALL_PAIRS.chunks(1) {
            let fits = self.uid_test();
            self.pairing.pair_if(sides, |card| keys[card], fits);
        }
    }

    fn pair_unique(&mut self, pairs: &[[usize; 2]], keys: &[Option<Digest>], accept: impl Fn(usize, usize) -> bool) {
        for sides in pairs.chunks(1) {
            let fits = self.uid_test();
            self.pairing.pair_unique(sides, |card| keys[card], |one, other| fits(one, other) && accept(one, other));
        }
    }

    /// Pairs a card with the only one that is its duplicate.
    fn pair_duplicates(&mut self) {
        let open: Vec<usize> = self.pairing.open_items().collect();
        let cards: Vec<&VCard> = open.iter().map(|&card| &*self.cards[card]).collect();
        let mut finder = Finder::new(&cards);
        finder.by_name_and_reach();
        let mut sets = vec![None; self.cards.len()];
        for (place, &card) in open.iter().enumerate() {
            sets[card] = Some(Digest::of(finder.sets.root(place)));
        }
        self.pair_unique(ALL_PAIRS, &sets, |_, _| true);
    }

    /// Pairs a card that is gone from the base with a new one, by a number or an address that no third
    /// card among them has.
    fn pair_renamed(&mut self, accept: impl Fn(usize, usize) -> bool) {
        for &[base, side] in WITH_BASE {
            let lacks_partner = |own: usize, other: usize| {
                let pairing = &*self.pairing;
                pairing.items(own).filter(move |&card| pairing.row(card)[other].is_none())
            };
            let mut holders: HashMap<Digest, [Vec<usize>; 2]> = HashMap::new();
            if lacks_partner(base, side).next().is_none() {
                continue;
            }
            for (which, open) in [lacks_partner(base, side), lacks_partner(side, base)].into_iter().enumerate() {
                for card in open {
                    for key in likeness::reaches(&self.cards[card], self.catalog) {
                        holders.entry(key).or_default()[which].push(card);
                    }
                }
            }
            let candidates = holders.values().filter_map(|[old, new]| match (&old[..], &new[..]) {
                (&[old], &[new]) => Some([old, new]),
                _ => None,
            });
            let mut candidates: Vec<[usize; 2]> = candidates.collect();
            candidates.sort_unstable();
            candidates.dedup();
            // A card whose numbers have gone to two others was not renamed.
            let mut counts: HashMap<usize, usize> = HashMap::new();
            candidates.iter().flatten().for_each(|&card| *counts.entry(card).or_default() += 1);
            let fits = self.uid_test();
            for [old, new] in candidates {
                if counts[&old] == 1 && counts[&new] == 1 && fits(old, new) && accept(old, new) {
                    self.pairing.join(old, new);
                }
            }
        }
    }
}
