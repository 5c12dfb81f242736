//! Gathers the matched properties that can only be decided together.

use std::collections::HashMap;

use super::align::Alignment;
use super::copies::{ALTERNATIVES, Copies};
use crate::property::{Kind, KindValue, Member};
use crate::sync::digest::Digest;
use crate::sync::pairing::{BASE, FIRST, Pairing, Row, SECOND, opposite};
use crate::sync::partition::Partition;

/// The cases, most of which are a single row.
pub(super) fn gather<'a>(copies: &Copies<'_>, alignment: &'a Alignment) -> impl Iterator<Item = Vec<Row>> + use<'a> {
    let properties = &alignment.properties;
    let mut cases = Partition::new(copies.instances.len());
    properties.rows().for_each(|row| cases.unite_all(row.into_iter().flatten()));
    unite_once_only(copies, properties, &mut cases);
    unite_shared_pids(copies, properties, &mut cases);
    unite_dissolved(copies, alignment, &mut cases);
    unite_members(copies, &mut cases);
    let rows = |items: Vec<usize>| {
        items.into_iter().filter(|&item| properties.head(item) == item).map(|item| properties.row(item)).collect()
    };
    cases.sets().into_iter().map(rows)
}

/// Instances of a once-only property stand side by side only as alternatives of one that both have.
fn unite_once_only(copies: &Copies<'_>, properties: &Pairing, cases: &mut Partition) {
    let name = |&item: &usize| copies.property(item).name();
    let mut items: Vec<usize> =
        (0..copies.instances.len()).filter(|&item| copies.instances[item].is_once_only).collect();
    items.sort_by_key(name);
    for namesakes in items.chunk_by(|one, other| name(one) == name(other)) {
        let is_one_set = |side: usize| {
            let instances = namesakes.iter().map(|&item| &copies.instances[item]);
            let mut sets = instances.filter(|found| found.side == side).map(|found| found.bundles[ALTERNATIVES]);
            sets.next().is_none_or(|first| sets.all(|set| set.is_some() && set == first))
        };
        let is_shared = |&item: &usize| matches!(properties.row(item), [_, Some(_), Some(_)]);
        if !(namesakes.iter().any(is_shared) && is_one_set(FIRST) && is_one_set(SECOND)) {
            cases.unite_all(namesakes.iter().copied());
        }
    }
}

/// A property with several PIDs matches every property of the other side that has one of them.
fn unite_shared_pids(copies: &Copies<'_>, properties: &Pairing, cases: &mut Partition) {
    for side in [FIRST, SECOND] {
        let mut single =
            properties.items(side).filter(|&item| properties.row(item)[opposite(side)].is_none()).peekable();
        if single.peek().is_none() {
            continue;
        }
        let keyed = |item| copies.pid_keys(item).map(move |key| (key, item));
        let holders: HashMap<Digest, usize> = properties.items(opposite(side)).flat_map(keyed).collect();
        for (key, item) in single.flat_map(keyed) {
            // The alternatives of one set may all have one PID.
            let is_alternative = |item: usize| copies.instances[item].bundles[ALTERNATIVES].is_some();
            if let Some(&holder) =
                holders.get(&key).filter(|&&holder| !(is_alternative(item) && is_alternative(holder)))
            {
                cases.unite(item, holder);
            }
        }
    }
}

/// If one side has done away with a bundle that the other has edited, it stays or goes as a whole.
fn unite_dissolved(copies: &Copies<'_>, alignment: &Alignment, cases: &mut Partition) {
    for row in alignment.bundles.rows() {
        if let [Some(base), Some(kept), None] | [Some(base), None, Some(kept)] = row
            && copies.bundles[base].content != copies.bundles[kept].content
        {
            cases.unite_all([base, kept].into_iter().flat_map(|bundle| copies.bundles[bundle].members.iter().copied()));
        }
    }
}

/// Only a group has members, so if one side says that it is none, they go with KIND.
fn unite_members(copies: &Copies<'_>, cases: &mut Partition) {
    let is_group = copies.cards.map(|card| card?.kind().map(|kind| *kind.value() == KindValue::Group));
    let denies = |side: usize| is_group[side].map_or(is_group[BASE] == Some(true), |is_group| !is_group);
    let has_members = |side: usize| copies.cards[side].is_some_and(|card| card.get::<Member>().is_some());
    if [FIRST, SECOND]
        .into_iter()
        .any(|side| is_group[side] == Some(true) && has_members(side) && denies(opposite(side)))
    {
        let is_tied = |&item: &usize| copies.property(item).is::<Kind>() || copies.property(item).is::<Member>();
        cases.unite_all((0..copies.instances.len()).filter(is_tied));
    }
}
