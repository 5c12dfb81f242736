//! Lines up the items of a base and two sides: cards, properties or groups.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use hashbrown::hash_table::{Entry, HashTable};

use super::digest::Digest;

pub(super) const BASE: usize = 0;
pub(super) const FIRST: usize = 1;
pub(super) const SECOND: usize = 2;

/// Pairs of sides. The base comes first, since what it shows to be one thing outweighs a likeness.
pub(super) const ALL_PAIRS: &[[usize; 2]] = &[[BASE, FIRST], [BASE, SECOND], [FIRST, SECOND]];
pub(super) const WITH_BASE: &[[usize; 2]] = &[[BASE, FIRST], [BASE, SECOND]];
pub(super) const BOTH_SIDES: &[[usize; 2]] = &[[FIRST, SECOND]];

/// How many items with one key are tried for each item, which keeps the cost linear.
const CANDIDATES: usize = 8;

const NONE: usize = usize::MAX;

/// The items that are one thing, by side.
pub(super) type Row = [Option<usize>; 3];

/// Items are numbered through the three sides, and each is in one row.
pub(super) struct Pairing {
    starts: [usize; 4],
    rows: Vec<[usize; 3]>,
    /// The side that gets the first pick.
    leader: usize,
    /// The items that searches look at, if not all.
    scope: Option<Vec<usize>>,
}

impl Pairing {
    pub(super) fn new(counts: [usize; 3], leader: usize) -> Self {
        let starts = [0, counts[0], counts[0] + counts[1], counts.iter().sum()];
        let alone = |item| {
            std::array::from_fn(|side| if (starts[side]..starts[side + 1]).contains(&item) { item } else { NONE })
        };
        Self { starts, rows: (0..starts[3]).map(alone).collect(), leader, scope: None }
    }

    /// Spares the searches in `pair` a pass each over the items that have no key for any of them.
    pub(super) fn among(&mut self, is_concerned: impl Fn(usize) -> bool, pair: impl FnOnce(&mut Self)) {
        self.scope = Some((0..self.rows.len()).filter(|&item| is_concerned(item)).collect());
        pair(self);
        self.scope = None;
    }

    /// `sides` with the leader in the place of the first.
    pub(super) fn in_turn<'a>(&self, sides: &'a [[usize; 2]]) -> impl Iterator<Item = [usize; 2]> + use<'a> {
        let order = [BASE, self.leader, opposite(self.leader)];
        sides.iter().map(move |pair| pair.map(|side| order[side]))
    }

    pub(super) fn items(&self, side: usize) -> Range<usize> {
        self.starts[side]..self.starts[side + 1]
    }

    pub(super) fn side(&self, item: usize) -> usize {
        usize::from(item >= self.starts[FIRST]) + usize::from(item >= self.starts[SECOND])
    }

    pub(super) fn row(&self, item: usize) -> Row {
        self.rows[item].map(|found| (found != NONE).then_some(found))
    }

    /// The lowest item of the row, which stands for it.
    pub(super) fn head(&self, item: usize) -> usize {
        self.rows[item].into_iter().fold(item, usize::min)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row> {
        (0..self.rows.len()).filter(|&item| self.head(item) == item).map(|item| self.row(item))
    }

    /// Makes one row of two, unless a side has an item in both.
    pub(super) fn join(&mut self, one: usize, other: usize) {
        if self.can_join(one, other) {
            let row: [usize; 3] = std::array::from_fn(|side| self.rows[one][side].min(self.rows[other][side]));
            row.into_iter().filter(|&item| item != NONE).for_each(|item| self.rows[item] = row);
        }
    }

    fn can_join(&self, one: usize, other: usize) -> bool {
        self.rows[one].into_iter().zip(self.rows[other]).all(|(one, other)| one == NONE || other == NONE)
    }

    /// The items of `side` that have no partner on `other`.
    fn open(&self, side: usize, other: usize) -> Vec<usize> {
        let items = if self.items(other).is_empty() { 0..0 } else { self.items(side) };
        let is_open = |&item: &usize| self.rows[item][other] == NONE;
        match &self.scope {
            Some(scope) => scope.iter().copied().filter(|item| items.contains(item)).filter(is_open).collect(),
            None => items.filter(is_open).collect(),
        }
    }

    /// Joins items that share a key, in their order.
    pub(super) fn pair<K: IntoIterator<Item = Digest>>(&mut self, sides: &[[usize; 2]], keys: impl Fn(usize) -> K) {
        self.pair_if(sides, keys, |_, _| true);
    }

    /// Joins items that share a key and that `accept` lets pass.
    pub(super) fn pair_if<K: IntoIterator<Item = Digest>>(
        &mut self,
        sides: &[[usize; 2]],
        keys: impl Fn(usize) -> K,
        mut accept: impl FnMut(usize, usize) -> bool,
    ) {
        for [left, right] in self.in_turn(sides) {
            let seekers = self.open(left, right);
            if seekers.is_empty() {
                continue;
            }
            // One linked list for each key, of an item and the place of the next.
            let offers = self.open(right, left);
            let offers: Vec<(Digest, usize)> =
                offers.into_iter().flat_map(|item| keys(item).into_iter().map(move |key| (key, item))).collect();
            if offers.is_empty() {
                continue;
            }
            // The table holds only places, so that it stays in the processor's cache for a large book too.
            let (hasher, key_at) = (RandomState::new(), |&place: &u32| offers[place as usize].0);
            let mut firsts: HashTable<u32> = HashTable::with_capacity(offers.len());
            let (mut next, mut heads) = (vec![NONE; offers.len()], Vec::from_iter(0..offers.len()));
            for (place, &(key, _)) in (0..u32::MAX).zip(&offers).rev() {
                let rehash = |first: &u32| hasher.hash_one(key_at(first));
                match firsts.entry(hasher.hash_one(key), |first| key_at(first) == key, rehash) {
                    Entry::Occupied(first) => {
                        next[place as usize] = std::mem::replace(first.into_mut(), place) as usize
                    }
                    Entry::Vacant(free) => drop(free.insert(place)),
                }
            }
            for item in seekers {
                for key in keys(item) {
                    let Some(&first) = firsts.find(hasher.hash_one(key), |first| key_at(first) == key) else {
                        continue;
                    };
                    let head = &mut heads[first as usize];
                    while *head != NONE && self.rows[offers[*head].1][left] != NONE {
                        *head = next[*head];
                    }
                    let places = std::iter::successors(Some(*head), |&place| next.get(place).copied());
                    let mut candidates = places.map_while(|place| Some(offers.get(place)?.1)).take(CANDIDATES);
                    if let Some(found) = candidates.find(|&other| self.can_join(item, other) && accept(item, other)) {
                        self.join(item, found);
                        break;
                    }
                }
            }
        }
    }

    /// Joins two items if no other item without a partner has their key. It is for weak evidence.
    pub(super) fn pair_unique(
        &mut self,
        sides: &[[usize; 2]],
        key: impl Fn(usize) -> Option<Digest>,
        accept: impl Fn(usize, usize) -> bool,
    ) {
        for [left, right] in self.in_turn(sides) {
            let open = [self.open(left, right), self.open(right, left)];
            if open.iter().any(Vec::is_empty) {
                continue;
            }
            let keyed =
                open.map(|items| -> Vec<_> { items.into_iter().filter_map(|item| Some((key(item)?, item))).collect() });
            let mut tally: HashMap<Digest, ([usize; 2], usize)> = HashMap::new();
            for (which, items) in keyed.iter().enumerate() {
                for &(key, item) in items {
                    let (counts, last) = tally.entry(key).or_default();
                    counts[which] += 1;
                    *last = item;
                }
            }
            for &(key, item) in &keyed[0] {
                if let Some(&([1, 1], other)) = tally.get(&key)
                    && accept(item, other)
                {
                    self.join(item, other);
                }
            }
        }
    }
}

/// What the side that departs from the base has, or what both have. `None` if they disagree.
pub(super) fn agreed<T: PartialEq>(base: Option<T>, first: T, second: T) -> Option<usize> {
    if first == second || base.as_ref() == Some(&second) {
        Some(FIRST)
    } else {
        (base == Some(first)).then_some(SECOND)
    }
}

pub(super) fn opposite(side: usize) -> usize {
    FIRST + SECOND - side
}
