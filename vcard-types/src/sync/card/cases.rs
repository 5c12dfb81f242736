//! Gathers the matched properties that can only be decided together.

use std::collections::{HashMap, HashSet};

use super::align::Alignment;
use super::copies::{ALTERNATIVES, Copies};
use crate::property::{ContactUri, Kind, KindValue, Member};
use crate::sync::content;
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
    unite_labelled(copies, alignment, &mut cases);
    unite_members(copies, &mut cases);
    unite_pronounced(copies, alignment, &mut cases);
    unite_contact_uris(copies, &mut cases);
    let rows = |items: Vec<usize>| {
        items.into_iter().filter(|&item| properties.head(item) == item).map(|item| properties.row(item)).collect()
    };
    cases.sets().map(rows)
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
            let mut sets = instances.filter(|found| found.side() == side).map(|found| found.bundles()[ALTERNATIVES]);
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
        let mut single = properties
            .items(side)
            .filter(|&item| properties.row(item)[opposite(side)].is_none() && copies.instances[item].has_pids)
            .peekable();
        if single.peek().is_none() {
            continue;
        }
        let keyed = |item| copies.pid_keys(item).map(move |key| (key, item));
        let holders: HashMap<Digest, usize> = properties.items(opposite(side)).flat_map(keyed).collect();
        for (key, item) in single.flat_map(keyed) {
            // The alternatives of one set may all have one PID.
            let is_alternative = |item: usize| copies.instances[item].bundles()[ALTERNATIVES].is_some();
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

/// If one side has given a label to what the other has deleted, both stay or both go.
fn unite_labelled(copies: &Copies<'_>, alignment: &Alignment, cases: &mut Partition) {
    let is_label = |item: &&usize| copies.instances[**item].is_label;
    let is_deleted = |&item: &usize| matches!(alignment.properties.row(item), [Some(_), None, _] | [Some(_), _, None]);
    for row in alignment.bundles.rows() {
        let ([None, Some(bundle), None] | [None, None, Some(bundle)]) = row else { continue };
        let members = &copies.bundles[bundle].members;
        if members.iter().any(|item| is_label(&item)) && members.iter().filter(|item| !is_label(item)).all(is_deleted) {
            cases.unite_all(members.iter().copied());
        }
    }
}

/// Only a group has members, so if one side says that it is none, they go with KIND.
fn unite_members(copies: &Copies<'_>, cases: &mut Partition) {
    let is_group = copies.cards.map(|card| card?.kind().map(|kind| *kind.value() == KindValue::Group));
    let denies = |side: usize| is_group[side].map_or(is_group[BASE].is_some(), |is_group| !is_group);
    let has_members = |side: usize| copies.cards[side].is_some_and(|card| card.get::<Member>().is_some());
    if [FIRST, SECOND]
        .into_iter()
        .any(|side| is_group[side] == Some(true) && has_members(side) && denies(opposite(side)))
    {
        let is_tied = |&item: &usize| copies.property(item).is::<Kind>() || copies.property(item).is::<Member>();
        cases.unite_all((0..copies.instances.len()).filter(is_tied));
    }
}

/// A pronunciation fits one spelling, so where both sides have changed either, they go together.
fn unite_pronounced(copies: &Copies<'_>, alignment: &Alignment, cases: &mut Partition) {
    let is_phonetic = |&item: &usize| content::is_phonetic(copies.property(item));
    let mut ties = None;
    for row in alignment.bundles.rows() {
        let sets =
            row.into_iter().flatten().map(|bundle| &copies.bundles[bundle]).filter(|set| set.kind == ALTERNATIVES);
        let members = sets.flat_map(|set| set.members.iter().copied());
        if members.clone().any(|item| is_phonetic(&item)) {
            let partners = members.flat_map(|item| alignment.properties.row(item)).flatten();
            ties.get_or_insert_with(|| Partition::new(copies.instances.len())).unite_all(partners);
        }
    }
    for tied in ties.iter_mut().flat_map(Partition::sets) {
        if tied.iter().any(is_phonetic) && have_both_changed(copies, &tied) {
            cases.unite_all(tied);
        }
    }
}

/// Each side may have deleted the CONTACT-URI by which the other still has one of a usual scheme.
fn unite_contact_uris(copies: &Copies<'_>, cases: &mut Partition) {
    if copies.cards[BASE].is_none_or(|base| base.get::<ContactUri>().is_none()) {
        return;
    }
    let all: Vec<usize> =
        (0..copies.instances.len()).filter(|&item| copies.property(item).is::<ContactUri>()).collect();
    let is_unusual = |&item: &usize| {
        !copies
            .property(item)
            .value()
            .as_str()
            .is_some_and(|uri| <ContactUri as crate::Property>::DESCRIPTOR.own_rules.is_usual(uri))
    };
    if all.iter().any(is_unusual) && have_both_changed(copies, &all) {
        cases.unite_all(all);
    }
}

/// Whether to merge `items` one by one could give what neither side has.
fn have_both_changed(copies: &Copies<'_>, items: &[usize]) -> bool {
    let [base, first, second] = [BASE, FIRST, SECOND].map(|side| {
        let instances = items.iter().map(|&item| &copies.instances[item]);
        instances.filter(|found| found.side() == side).map(|found| found.whole).collect::<HashSet<Digest>>()
    });
    match base.is_empty() {
        true => !first.is_subset(&second) && !second.is_subset(&first),
        false => first != second && first != base && second != base,
    }
}
