//! The fewest changes that turn one list of properties into another.

use std::collections::{BTreeMap, HashMap, VecDeque};

use crate::property::AnyProperty;

/// One change. The numbers are places in the old list.
pub(super) enum Change<'a> {
    Replace(usize, &'a AnyProperty),
    Remove(usize),
    /// Before an old one, or at the end.
    Insert(Option<usize>, &'a AnyProperty),
}

/// Only the order among properties of one name has a meaning, so only that is followed.
pub(super) fn changes<'a>(old: &[AnyProperty], new: &'a [AnyProperty]) -> Vec<Change<'a>> {
    let mut by_name: BTreeMap<&str, (Vec<usize>, Vec<usize>)> = BTreeMap::new();
    old.iter().enumerate().for_each(|(place, any)| by_name.entry(any.name()).or_default().0.push(place));
    new.iter().enumerate().for_each(|(place, any)| by_name.entry(any.name()).or_default().1.push(place));
    let (mut changes, mut insertions) = (Vec::new(), Vec::new());
    for (before, after) in by_name.values() {
        let unchanged = common(before.iter().map(|&place| &old[place]), after.iter().map(|&place| &new[place]));
        for (before, after, next) in gaps(before, after, None, unchanged) {
            // Those with the same group and parameters are one property with a new value.
            let alike = common(
                before.iter().map(|&place| old[place].parameters()),
                after.iter().map(|&place| new[place].parameters()),
            );
            changes.extend(alike.iter().map(|&(from, to)| Change::Replace(before[from], &new[after[to]])));
            for (before, after, next) in gaps(before, after, next, alike) {
                changes.extend(before.iter().zip(after).map(|(&from, &to)| Change::Replace(from, &new[to])));
                changes.extend(before.iter().skip(after.len()).map(|&from| Change::Remove(from)));
                insertions.extend(after.iter().skip(before.len()).map(|&to| (to, next)));
            }
        }
    }
    insertions.sort_unstable();
    changes.extend(insertions.into_iter().map(|(to, next)| Change::Insert(next, &new[to])));
    changes
}

/// What lies between the `pairs` in both lists, each with the old place that follows it.
fn gaps<'a>(
    before: &'a [usize],
    after: &'a [usize],
    last: Option<usize>,
    pairs: Vec<(usize, usize)>,
) -> impl Iterator<Item = (&'a [usize], &'a [usize], Option<usize>)> {
    let mut start = (0, 0);
    pairs.into_iter().chain([(before.len(), after.len())]).map(move |(from, to)| {
        let gap = (&before[start.0..from], &after[start.1..to], before.get(from).copied().or(last));
        start = (from + 1, to + 1);
        gap
    })
}

/// The indexes of the most equal items that have the same order in both lists.
fn common<'a, T: Eq + std::hash::Hash + 'a>(
    before: impl Iterator<Item = &'a T>,
    after: impl Iterator<Item = &'a T>,
) -> Vec<(usize, usize)> {
    let (before, after): (Vec<&T>, Vec<&T>) = (before.collect(), after.collect());
    // Among duplicates, those at either end are the ones that stayed.
    let head = before.iter().zip(&after).take_while(|(one, other)| one == other).count();
    let tail =
        before[head..].iter().rev().zip(after[head..].iter().rev()).take_while(|(one, other)| one == other).count();
    let mut places: HashMap<&T, VecDeque<usize>> = HashMap::new();
    (head..before.len() - tail).for_each(|index| places.entry(before[index]).or_default().push_back(index));
    let middle =
        (head..after.len() - tail).filter_map(|index| Some((places.get_mut(after[index])?.pop_front()?, index)));
    let ends = (1..=tail).rev().map(|back| (before.len() - back, after.len() - back));
    (0..head).map(|index| (index, index)).chain(longest_rise(&middle.collect::<Vec<_>>())).chain(ends).collect()
}

/// The longest subsequence of `pairs` whose first numbers rise, by patience sorting.
fn longest_rise(pairs: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let (mut ends, mut previous): (Vec<usize>, Vec<Option<usize>>) = (Vec::new(), Vec::new());
    for (index, pair) in pairs.iter().enumerate() {
        let length = ends.partition_point(|&end| pairs[end].0 < pair.0);
        previous.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let mut rise: Vec<_> =
        std::iter::successors(ends.last().copied(), |&index| previous[index]).map(|index| pairs[index]).collect();
    rise.reverse();
    rise
}
