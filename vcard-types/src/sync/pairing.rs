//! Lines up the items of a base and two sides: cards, properties or groups.

use std::collections::HashMap;
use std::ops::Range;

use super::chains::Chains;
use super::digest::Digest;
use super::slot::Slot;

pub(super) const BASE: usize = 0;
pub(super) const FIRST: usize = 1;
pub(super) const SECOND: usize = 2;

/// Pairs of sides. The base comes first, since what it shows to be one thing outweighs a likeness.
pub(super) const ALL_PAIRS: &[[usize; 2]] = &[[BASE, FIRST], [BASE, SECOND], [FIRST, SECOND]];
pub(super) const WITH_BASE: &[[usize; 2]] = &[[BASE, FIRST], [BASE, SECOND]];
pub(super) const BOTH_SIDES: &[[usize; 2]] = &[[FIRST, SECOND]];

/// How many items with one key are tried for each item, which keeps the cost linear.
const CANDIDATES: usize = 8;

/// The items that are one thing, by side.
pub(super) type Row = [Option<usize>; 3];

/// Items are numbered through the three sides, and each is in one row.
pub(super) struct Pairing {
    starts: [usize; 4],
    rows: Vec<[Slot; 3]>,
    /// The side that gets the first pick.
    leader: usize,
    /// The items that searches look at, if not all, in rising order.
    scope: Option<Vec<usize>>,
}

impl Pairing {
    pub(super) fn new(counts: [usize; 3], leader: usize) -> Self {
        let starts = [0, counts[0], counts[0] + counts[1], counts.iter().sum()];
        let alone = |item| {
            std::array::from_fn(|side| Slot::new((starts[side]..starts[side + 1]).contains(&item).then_some(item)))
        };
        Self { starts, rows: (0..starts[3]).map(alone).collect(), leader, scope: None }
    }

    /// Shows the searches in `pair` only some items, which spares each of them a pass over all.
    pub(super) fn among(&mut self, is_concerned: impl Fn(usize) -> bool, pair: impl FnOnce(&mut Self)) {
        self.within(self.open_items().filter(|&item| is_concerned(item)).collect(), pair);
    }

    /// Shows them only the items whose key is in another row too.
    pub(super) fn among_alike(&mut self, key: impl Fn(usize) -> Digest, pair: impl FnOnce(&mut Self)) {
        let mut keyed: Vec<_> = self.open_items().map(|item| (key(item), self.head(item), item)).collect();
        keyed.sort_unstable();
        let alike = keyed.chunk_by(|one, other| one.0 == other.0).filter(|same| same[0].1 != same[same.len() - 1].1);
        let mut scope: Vec<usize> = alike.flatten().map(|&(_, _, item)| item).collect();
        scope.sort_unstable();
        self.within(scope, pair);
    }

    pub(super) fn open_items(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&item| self.is_open(item))
    }

    fn within(&mut self, scope: Vec<usize>, pair: impl FnOnce(&mut Self)) {
        self.scope = Some(scope);
        pair(self);
        self.scope = None;
    }

    /// Whether a side that has items has no partner for it.
    pub(super) fn is_open(&self, item: usize) -> bool {
        [BASE, FIRST, SECOND].into_iter().any(|side| self.rows[item][side].is_empty() && !self.items(side).is_empty())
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
        self.rows[item].map(Slot::get)
    }

    /// The lowest item of the row, which stands for it.
    pub(super) fn head(&self, item: usize) -> usize {
        self.rows[item].into_iter().filter_map(Slot::get).fold(item, usize::min)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row> {
        (0..self.rows.len()).filter(|&item| self.head(item) == item).map(|item| self.row(item))
    }

    /// Makes one row of two, unless a side has an item in both.
    pub(super) fn join(&mut self, one: usize, other: usize) {
        if self.can_join(one, other) {
            let row: [Slot; 3] = std::array::from_fn(|side| self.rows[one][side].min(self.rows[other][side]));
            row.into_iter().filter_map(Slot::get).for_each(|item| self.rows[item] = row);
        }
    }

    fn can_join(&self, one: usize, other: usize) -> bool {
        self.rows[one].into_iter().zip(self.rows[other]).all(|(one, other)| one.is_empty() || other.is_empty())
    }

    /// The items of `side` that have no partner on `other`.
    fn open(&self, side: usize, other: usize) -> Vec<usize> {
        let items = if self.items(other).is_empty() { 0..0 } else { self.items(side) };
        let is_open = |&item: &usize| self.rows[item][other].is_empty();
        match &self.scope {
            Some(scope) => {
                let [start, end] = [items.start, items.end].map(|bound| scope.partition_point(|&item| item < bound));
                scope[start..end].iter().copied().filter(is_open).collect()
            }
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
            let keyed = |items: Vec<usize>| -> Vec<(Digest, usize)> {
                let mut keyed = Vec::with_capacity(items.len());
                keyed.extend(items.into_iter().flat_map(|item| keys(item).into_iter().map(move |key| (key, item))));
                keyed
            };
            let offers = keyed(self.open(right, left));
            if offers.is_empty() {
                continue;
            }
            let (seekers, mut chains) = (keyed(seekers), Chains::new(offers));
            for (chain, (_, item)) in chains.find_all(&seekers).into_iter().zip(seekers) {
                let Some(chain) = chain.filter(|_| self.rows[item][right].is_empty()) else { continue };
                let untaken = chains.items(chain, |other| !self.rows[other][left].is_empty());
                let found = untaken.take(CANDIDATES).find(|&other| self.can_join(item, other) && accept(item, other));
                if let Some(found) = found {
                    self.join(item, found);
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
