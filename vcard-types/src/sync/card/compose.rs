//! Makes a card of the properties that are kept: their order, groups, ALTIDs and PIDs.

use std::collections::{HashMap, HashSet};

use super::align::Alignment;
use super::copies::{ALTERNATIVES, Copies, GROUP};
use super::prop_ids;
use super::resolve::Kept;
use crate::VCard;
use crate::parameter::builder;
use crate::property::{AnyProperty, ContactUri, FormattedName, Property};
use crate::sync::content::{self, ALTID};
use crate::sync::pairing::{BASE, FIRST, Row, SECOND, agreed};
use crate::sync::pid::set_pids;

pub(super) fn compose(copies: &Copies<'_>, alignment: &Alignment, mut kept: Vec<Kept>) -> VCard {
    drop_orphaned_labels(copies, alignment, &mut kept);
    prop_ids::renumber(copies, &mut kept);
    let places = places_of_second(copies, alignment);
    let start = alignment.properties.items(SECOND).start;
    kept.sort_by_cached_key(|kept| match kept.row() {
        [_, Some(first), _] => (first, 0),
        [_, None, second] => second.map_or((0, 0), |second| (places[second - start], second)),
    });

    let mut names = Names::new(copies, alignment);
    let mut sets_of_once_only: HashMap<String, usize> = HashMap::new();
    for kept in kept.iter().filter(|_| !copies.bundles.is_empty()) {
        if let Some(set) = bundle_of(copies, alignment, kept.row(), ALTERNATIVES)
            && copies.catalog.is_once_only(&kept.property)
        {
            sets_of_once_only.entry(kept.property.name().to_owned()).or_insert(set);
        }
    }

    let mut clients = HashSet::new();
    let mut properties = Vec::with_capacity(kept.len());
    for kept in kept {
        let [group, set] = [GROUP, ALTERNATIVES].map(|kind| bundle_of(copies, alignment, kept.row(), kind));
        let Kept { mut property, pids, .. } = kept;
        if let AnyProperty::ClientPidMap(map) = &mut property
            && let Some(number) = content::client(map).and_then(|(_, uri)| copies.sources.number_of(uri))
        {
            if !clients.insert(number) {
                continue;
            }
            map.set_source_id(number.into());
        }
        let set = sets_of_once_only.get(property.name()).copied().or(set);
        for (key, bundle) in [(builder::GROUP, group), (ALTID, set)] {
            let name = bundle.map(|bundle| names.of(bundle));
            if property.parameters().first(key) != name {
                property.parameters_mut().replace(key, name);
            }
        }
        set_pids(&mut property, &pids);
        properties.push(property);
    }

    // Each side may have deleted the FN that the other kept.
    if !properties.iter().any(|any| FormattedName::find(any).is_some()) {
        let shown = copies.cards[FIRST..].iter().flatten().map(|card| card.formatted_name().value());
        properties.insert(0, FormattedName::new(shown.max().unwrap_or_default()).into());
    }
    let mut card = VCard { properties };
    rank_contact_uris(copies, &mut card);
    card
}

/// Each side may have deleted another property of a group, or one has left the label behind.
fn drop_orphaned_labels(copies: &Copies<'_>, alignment: &Alignment, kept: &mut Vec<Kept>) {
    let group = |kept: &Kept| bundle_of(copies, alignment, kept.row(), GROUP);
    let is_label = |kept: &Kept| {
        content::is_caption(&kept.property)
            && kept.row().into_iter().flatten().any(|item| copies.instances[item].is_label)
    };
    let inhabited: HashSet<usize> = kept.iter().filter(|kept| !is_label(kept)).filter_map(group).collect();
    kept.retain(|kept| !is_label(kept) || group(kept).is_none_or(|group| inhabited.contains(&group)));
}

/// RFC 8605 wants a preferred one among several. Where the merge has made several, it picks one.
fn rank_contact_uris(copies: &Copies<'_>, card: &mut VCard) {
    let lacks_rank = |card: &VCard| {
        card.all::<ContactUri>().nth(1).is_some()
            && card.all::<ContactUri>().all(|found| found.parameters().first(builder::PREF).is_none())
    };
    if lacks_rank(card) && !copies.cards[FIRST..].iter().flatten().copied().any(lacks_rank) {
        let order = |found: &ContactUri| {
            (!ContactUri::DESCRIPTOR.own_rules.is_usual(found.value().as_str()), found.value().to_string())
        };
        if let Some(first) = card.all_mut::<ContactUri>().min_by_key(|found| order(found)) {
            first.parameters.replace(builder::PREF, Some("1"));
        }
    }
}

/// For each property of the second card, the property of the first that it is to follow: the last
/// of its name, or else what it follows at home.
fn places_of_second(copies: &Copies<'_>, alignment: &Alignment) -> Vec<usize> {
    let properties = &alignment.properties;
    let group_end = |item: usize| {
        let group = copies.instances[item].bundles()[GROUP];
        group.and_then(|group| copies.bundles[group].members.last().copied()).unwrap_or(item)
    };
    let ends: HashMap<&str, usize> =
        properties.items(FIRST).map(|item| (copies.property(item).name(), group_end(item))).collect();
    let (mut place, mut last_group) = (properties.items(FIRST).start, None);
    let place_of = |item: usize| {
        let group = copies.instances[item].bundles()[GROUP];
        let continues_group = group.is_some() && group == std::mem::replace(&mut last_group, group);
        let of_name = || ends.get(copies.property(item).name()).copied().filter(|_| !continues_group);
        place = properties.row(item)[FIRST].map(group_end).or_else(of_name).unwrap_or(place);
        place
    };
    properties.items(SECOND).map(place_of).collect()
}

/// The group or ALTID set of a merged property, by the head of its row.
fn bundle_of(copies: &Copies<'_>, alignment: &Alignment, row: Row, kind: usize) -> Option<usize> {
    let found =
        row.map(|item| Some(copies.instances[item?].bundles()[kind].map(|bundle| alignment.bundles.head(bundle))));
    let (Some(first), Some(second)) = (found[FIRST], found[SECOND]) else {
        return found[FIRST].or(found[SECOND]).flatten();
    };
    match agreed(found[BASE], first, second) {
        Some(side) => found[side].flatten(),
        // A bundle that only one side has would lose what it is about.
        None => [first, second].into_iter().flatten().max_by_key(|&head| {
            let is_shared = matches!(alignment.bundles.row(head), [_, Some(_), Some(_)]);
            (!is_shared, found[copies.leader] == Some(Some(head)))
        }),
    }
}

/// The names of the result's bundles. Those of the first card stay, and so do others that are free.
struct Names<'a> {
    copies: &'a Copies<'a>,
    alignment: &'a Alignment,
    /// For each scope and name, the side that has the first claim to it.
    claims: HashMap<(&'a str, String), usize>,
    given: HashMap<usize, String>,
    last_numbers: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn new(copies: &'a Copies<'a>, alignment: &'a Alignment) -> Self {
        let mut names =
            Self { copies, alignment, claims: HashMap::new(), given: HashMap::new(), last_numbers: HashMap::new() };
        for side in [SECOND, FIRST] {
            for bundle in alignment.bundles.items(side) {
                names.claims.insert(names.key(bundle, copies.bundles[bundle].name), side);
            }
        }
        names
    }

    /// An ALTID counts among the properties of one name, and a group in the whole card.
    fn key(&self, bundle: usize, name: &str) -> (&'a str, String) {
        match &self.copies.bundles[bundle] {
            found if found.kind == GROUP => ("", name.to_ascii_lowercase()),
            found => (self.copies.property(found.members[0]).name(), name.to_owned()),
        }
    }

    fn of(&mut self, head: usize) -> &str {
        let row = self.alignment.bundles.row(head);
        let bundle = row[FIRST].or(row[SECOND]).unwrap_or(head);
        let own = &self.copies.bundles[bundle];
        let key = self.key(bundle, own.name);
        if self.claims.get(&key) == Some(&self.alignment.bundles.side(bundle)) {
            return own.name;
        }
        self.given.entry(head).or_insert_with(|| {
            let (scope, prefix) = (key.0, if own.kind == GROUP { "item" } else { "" });
            let number = self.last_numbers.entry(scope).or_default();
            loop {
                *number += 1;
                let name = format!("{prefix}{number}");
                if !self.claims.contains_key(&(scope, name.clone())) {
                    return name;
                }
            }
        })
    }
}
