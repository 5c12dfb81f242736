//! The copies of one card, with what matching needs to know of each property.

use std::collections::{HashMap, HashSet};

use super::sources::Sources;
use crate::VCard;
use crate::property::{AnyProperty, ClientPidMap, GrammaticalGender};
use crate::sync::catalog::Catalog;
use crate::sync::content;
use crate::sync::digest::Digest;
use crate::sync::pairing::{BASE, FIRST, Pairing, SECOND};
use crate::sync::slot::Slot;
use crate::vendor::apple;

/// The two ways in which properties are bundled.
pub(super) const GROUP: usize = 0;
pub(super) const ALTERNATIVES: usize = 1;

pub(super) struct Instance<'a> {
    pub(super) property: &'a AnyProperty,
    side: u8,
    pub(super) value: Digest,
    pub(super) whole: Digest,
    bundles: [Slot; 2],
    pub(super) is_once_only: bool,
    pub(super) has_pids: bool,
    /// A rule of the RFCs can match it, so that there is no need to guess.
    pub(super) has_rule: bool,
    /// It says something about the others in its group, and nothing by itself.
    pub(super) is_label: bool,
}

impl Instance<'_> {
    pub(super) fn side(&self) -> usize {
        self.side.into()
    }

    /// Its group and its ALTID set.
    pub(super) fn bundles(&self) -> [Option<usize>; 2] {
        self.bundles.map(Slot::get)
    }
}

/// A group or an ALTID set of one card.
pub(super) struct Bundle<'a> {
    pub(super) kind: usize,
    pub(super) name: &'a str,
    pub(super) members: Vec<usize>,
    pub(super) content: Digest,
}

/// Instances and bundles are numbered through the base, the first and the second card.
pub(super) struct Copies<'a> {
    pub(super) cards: [Option<&'a VCard>; 3],
    pub(super) catalog: Catalog,
    pub(super) sources: Sources,
    pub(super) instances: Vec<Instance<'a>>,
    pub(super) instance_counts: [usize; 3],
    pub(super) bundles: Vec<Bundle<'a>>,
    pub(super) bundle_counts: [usize; 3],
    pub(super) revisions: [Option<i64>; 3],
    /// The side that goes first where matching has a choice. It is the same card in either order.
    pub(super) leader: usize,
}

impl<'a> Copies<'a> {
    pub(super) fn new(cards: [Option<&'a VCard>; 3], catalog: &Catalog) -> Self {
        let mut copies = Self {
            cards,
            catalog: catalog.with_carried(cards.into_iter().flatten().flatten()),
            sources: Sources::new(cards),
            instances: Vec::with_capacity(cards.iter().flatten().map(|card| card.properties.len()).sum()),
            instance_counts: [0; 3],
            bundles: Vec::new(),
            bundle_counts: [0; 3],
            revisions: cards.map(|card| content::revision(card?)),
            leader: if lines(cards[FIRST]).ge(lines(cards[SECOND])) { FIRST } else { SECOND },
        };
        for (side, card) in cards.into_iter().enumerate() {
            card.into_iter().for_each(|card| copies.add(card, side));
        }
        copies.equate_numbers();
        (0..copies.bundles.len()).for_each(|bundle| copies.complete(bundle));
        copies
    }

    /// Gives a number without a country the value that it has with one, if the copies know only one.
    fn equate_numbers(&mut self) {
        let phones =
            self.instances.iter().enumerate().filter_map(|(item, found)| Some((content::phone(found.property)?, item)));
        let mut phones: Vec<_> = phones.map(|(phone, item)| (phone.national, phone.country, item)).collect();
        phones.sort_unstable();
        for alike in phones.chunk_by(|one, other| one.0 == other.0) {
            let (national, international) = alike.split_at(alike.partition_point(|phone| phone.1.is_none()));
            let Some((lowest, highest)) = international.first().zip(international.last()) else { continue };
            let value = self.instances[lowest.2].value;
            for &(_, _, item) in national.iter().filter(|_| lowest.1 == highest.1) {
                let instance = &mut self.instances[item];
                (instance.value, instance.whole) = (value, content::whole(instance.property, value));
            }
        }
    }

    /// Lets a property pass for unchanged if only its PREF differs from the base, and that is because
    /// the preferred one has gone, or there is no other to be preferred to.
    pub(super) fn excuse_moved_preferences(&mut self, properties: &Pairing) {
        let unranked = |instance: &Instance<'_>| content::unranked(instance.property, instance.value);
        let rank = |instance: &Instance<'_>| instance.property.parameters().pref();
        let mut excused = Vec::new();
        for side in [FIRST, SECOND] {
            let pairs = properties.items(side).filter_map(|item| Some((properties.row(item)[BASE]?, item)));
            let is_moved = |&(base, item): &(usize, usize)| {
                let [base, own] = [base, item].map(|item| &self.instances[item]);
                rank(base) != rank(own) && unranked(base) == unranked(own)
            };
            let moved: Vec<(usize, usize)> = pairs.filter(is_moved).collect();
            if moved.is_empty() {
                continue;
            }
            let is_gone = |&item: &usize| rank(&self.instances[item]).is_some() && properties.row(item)[side].is_none();
            let name = |item: usize| self.property(item).name();
            let vacant: HashSet<&str> = properties.items(BASE).filter(is_gone).map(name).collect();
            let mut counts: HashMap<&str, usize> = HashMap::new();
            properties.items(side).for_each(|item| *counts.entry(name(item)).or_default() += 1);
            excused
                .extend(moved.into_iter().filter(|&(_, item)| vacant.contains(name(item)) || counts[name(item)] == 1));
        }
        for &(base, item) in &excused {
            self.instances[item].whole = self.instances[base].whole;
        }
        if !excused.is_empty() {
            (0..self.bundles.len()).for_each(|bundle| self.complete(bundle));
        }
    }

    fn add(&mut self, card: &'a VCard, side: usize) {
        let mut known: HashMap<(Option<&str>, String), usize> = HashMap::new();
        // The map entries of both sides are united, so those of the base have nothing to say.
        for property in card.properties.iter().filter(|any| side != BASE || !any.is::<ClientPidMap>()) {
            let mut bundles = [Slot::EMPTY; 2];
            for (kind, name) in [property.group(), property.parameters().alt_id()].into_iter().enumerate() {
                let Some(name) = name else { continue };
                let key = match kind {
                    GROUP => (None, name.to_ascii_lowercase()),
                    _ => (Some(property.name()), name.to_owned()),
                };
                let bundle = *known.entry(key).or_insert_with(|| {
                    self.bundles.push(Bundle { kind, name, members: Vec::new(), content: Digest::default() });
                    self.bundles.len() - 1
                });
                self.bundles[bundle].members.push(self.instances.len());
                bundles[kind] = Slot::of(bundle);
            }
            let value = content::value(property, &self.catalog);
            let (whole, is_once_only) = (content::whole(property, value), self.catalog.is_once_only(property));
            let has_pids = property.parameters().first(content::PID).is_some();
            self.instances.push(Instance {
                property,
                side: side as u8,
                value,
                whole,
                bundles,
                is_once_only,
                has_pids,
                has_rule: is_once_only
                    || has_pids
                    || property.is::<GrammaticalGender>()
                    || property.is::<ClientPidMap>(),
                is_label: false,
            });
            self.instance_counts[side] += 1;
        }
        self.bundle_counts[side] = known.len();
    }

    /// In a group, the properties of the highest rank are what it is about, and the rest are labels.
    fn complete(&mut self, bundle: usize) {
        let Bundle { kind, members, content, .. } = &mut self.bundles[bundle];
        *content = Digest::of((*kind, Digest::of_all(members.iter().map(|&item| self.instances[item].whole))));
        if *kind == GROUP {
            let rank = |any: &AnyProperty| (any.registry_entry().is_some(), !any.is::<apple::Label>());
            let highest = members.iter().map(|&item| rank(self.instances[item].property)).max();
            for &item in members.iter() {
                let instance = &mut self.instances[item];
                instance.is_label = Some(rank(instance.property)) < highest;
            }
        }
    }

    pub(super) fn property(&self, item: usize) -> &'a AnyProperty {
        self.instances[item].property
    }

    pub(super) fn members(&self, bundle: usize) -> impl Iterator<Item = &Instance<'a>> {
        self.bundles[bundle].members.iter().map(|&item| &self.instances[item])
    }

    /// A key for each global PID. They never match across names.
    pub(super) fn pid_keys(&self, item: usize) -> impl Iterator<Item = Digest> {
        let Instance { property, side, .. } = self.instances[item];
        self.sources.global(property, side.into()).map(move |pid| Digest::of((property.name(), pid)))
    }

    /// The side with the later REV. One that has a REV is later than one that has none.
    pub(super) fn later(&self) -> Option<usize> {
        let [_, first, second] = self.revisions;
        (first != second).then_some(if first > second { FIRST } else { SECOND })
    }
}

fn lines(card: Option<&VCard>) -> impl Iterator<Item = String> {
    card.into_iter().flatten().map(ToString::to_string)
}
