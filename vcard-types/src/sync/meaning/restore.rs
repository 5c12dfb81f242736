//! Gives the facts of a merged card back the spellings that they came with.

use std::collections::{HashMap, HashSet};

use super::units::{Cluster, Lifted, Unit, clusters};
use crate::VCard;
use crate::parameter::builder::GROUP;
use crate::property::AnyProperty;
use crate::sync::card::Spelling;
use crate::sync::catalog::Catalog;
use crate::sync::digest::Digest;

/// The cards that a property of the result can come from, in the order of their claims to a group name.
const LEADER: usize = 0;
const MERGED: usize = 1;
const FOLLOWER: usize = 2;

/// A property of the result.
struct Placed {
    /// The place in the merged card that it takes.
    place: usize,
    source: usize,
    property: AnyProperty,
}

/// Each fact is spelt as the first of `sides` that has it spells it. Empty properties are the first's.
pub(super) fn restore(merged: VCard, sides: [&Lifted<'_>; 2], spelling: Spelling, catalog: &Catalog) -> VCard {
    let mut restorer = Restorer::new(&merged, catalog);
    let [leader, follower] = sides;
    restorer.take_from(leader, LEADER, |unit| spelling == Spelling::OfFirst || !unit.is_plain, catalog);
    if !follower.is_as_written() && restorer.claims.contains(&None) {
        // A card that has a fact under its registered name does not get a vendor's name for it.
        let names: HashSet<&str> = leader.original.properties.iter().map(AnyProperty::name).collect();
        let lifted = clusters(&follower.card, catalog);
        let suits = |unit: &Unit| {
            let is_known = |card: &VCard, place: usize| names.contains(card.properties[place].name());
            let mut subjects = unit.facts.iter().map(|&fact| lifted[fact].members[0]);
            !subjects.all(|place| is_known(&follower.card, place))
                || unit.sources.iter().any(|&place| is_known(follower.original, place) && !is_caption(follower, place))
        };
        restorer.take_from(follower, FOLLOWER, |unit| !unit.is_plain && suits(unit), catalog);
    }
    let Restorer { mut placed, is_replaced, .. } = restorer;
    let rest = merged.properties.into_iter().enumerate().filter(|&(place, _)| !is_replaced[place]);
    placed.splice(..0, rest.map(|(place, property)| Placed { place, source: MERGED, property }));
    placed.sort_by_key(|placed| placed.place);
    name_groups(&mut placed);
    VCard { properties: placed.into_iter().map(|placed| placed.property).collect() }
}

fn is_caption(side: &Lifted<'_>, place: usize) -> bool {
    crate::sync::content::is_caption(&side.original.properties[place])
}

struct Restorer<'a> {
    merged: &'a VCard,
    clusters: Vec<Cluster>,
    /// The clusters of each key, the last first. Those that are claimed leave it, but for one.
    by_key: HashMap<Digest, Vec<usize>>,
    /// For each cluster that a side has, whether that side has respelt it.
    claims: Vec<Option<bool>>,
    is_replaced: Vec<bool>,
    placed: Vec<Placed>,
}

impl<'a> Restorer<'a> {
    fn new(merged: &'a VCard, catalog: &Catalog) -> Self {
        let clusters = clusters(merged, catalog);
        let mut by_key: HashMap<Digest, Vec<usize>> = HashMap::new();
        for (index, cluster) in clusters.iter().enumerate().rev() {
            by_key.entry(cluster.key).or_default().push(index);
            if cluster.unranked != cluster.key {
                by_key.entry(cluster.unranked).or_default().push(index);
            }
        }
        let (claims, is_replaced) = (vec![None; clusters.len()], vec![false; merged.properties.len()]);
        Self { merged, clusters, by_key, claims, is_replaced, placed: Vec::new() }
    }

    /// A cluster of the merged card that says `fact`: a free one, or else the last that was claimed.
    fn find(&mut self, fact: &Cluster) -> Option<usize> {
        let key = [fact.key, fact.unranked].into_iter().find(|key| self.by_key.contains_key(key))?;
        let candidates = self.by_key.get_mut(&key)?;
        while candidates.len() > 1 && candidates.pop_if(|&mut last| self.claims[last].is_some()).is_some() {}
        candidates.last().copied()
    }

    /// Claims what `side` says too, and respells it where `respells` says so.
    fn take_from(&mut self, side: &Lifted<'_>, source: usize, respells: impl Fn(&Unit) -> bool, catalog: &Catalog) {
        let (facts, units) = side.units(catalog);
        let mut places: Vec<Option<usize>> = vec![None; side.original.properties.len()];
        let mut is_taken = vec![false; places.len()];
        // Two spellings of one fact share its cluster. Two equal facts do not.
        let mut found_for: HashMap<usize, usize> = HashMap::new();
        for unit in units.iter().filter(|unit| !unit.facts.is_empty()) {
            let mut find = |&fact: &usize| {
                let known = found_for.get(&fact).copied();
                known.or_else(|| self.find(&facts[fact]).filter(|&cluster| self.claims[cluster].is_none()))
            };
            let Some(found) = unit.facts.iter().map(&mut find).collect::<Option<Vec<usize>>>() else { continue };
            found_for.extend(unit.facts.iter().copied().zip(found.iter().copied()));
            let is_respelt = respells(unit);
            let mut members: Vec<usize> = Vec::new();
            for &cluster in &found {
                // Where the side has the fact in the standard spelling too, that stays beside this one.
                let is_replaced = *self.claims[cluster].get_or_insert(is_respelt);
                for &place in &self.clusters[cluster].members {
                    self.is_replaced[place] = is_replaced && (is_respelt || !unit.is_plain);
                    members.push(place);
                }
            }
            members.sort_unstable();
            for (index, &own) in unit.sources.iter().enumerate() {
                places[own] = members.get(index).or(members.last()).copied();
                is_taken[own] = is_respelt;
            }
        }
        if source == LEADER {
            let filled = filled_names(&side.card, self.merged);
            for unit in units.iter().filter(|unit| unit.facts.is_empty()) {
                if !unit.sources.iter().any(|&own| filled.contains(side.original.properties[own].name())) {
                    unit.sources.iter().for_each(|&own| is_taken[own] = true);
                }
            }
        }
        let mut place = 0;
        for (own, any) in side.original.properties.iter().enumerate() {
            place = places[own].unwrap_or(place);
            if is_taken[own] {
                self.placed.push(Placed { place, source, property: any.clone() });
            }
        }
    }
}

/// The names of which `merged` has more than `card`. An empty property of such a name has been filled in.
fn filled_names<'a>(card: &VCard, merged: &'a VCard) -> HashSet<&'a str> {
    let mut counts: HashMap<&str, isize> = HashMap::new();
    merged.properties.iter().for_each(|any| *counts.entry(any.name()).or_default() += 1);
    for any in card {
        counts.get_mut(any.name()).into_iter().for_each(|count| *count -= 1);
    }
    counts.into_iter().filter(|&(_, count)| count > 0).map(|(name, _)| name).collect()
}

/// Renames the groups whose names another source has the better claim to.
fn name_groups(placed: &mut [Placed]) {
    let mut owners: HashMap<String, usize> = HashMap::new();
    let group = |placed: &Placed| placed.property.group().map(str::to_ascii_lowercase);
    for (name, source) in placed.iter().filter_map(|placed| Some((group(placed)?, placed.source))) {
        owners.entry(name).and_modify(|owner| *owner = source.min(*owner)).or_insert(source);
    }
    let mut free = (1..).map(|number: usize| format!("item{number}")).filter(|name| !owners.contains_key(name));
    let mut renamed: HashMap<(usize, String), Option<String>> = HashMap::new();
    for placed in placed {
        if let Some(name) = group(placed).filter(|name| owners[name] != placed.source) {
            let name = renamed.entry((placed.source, name)).or_insert_with(|| free.next());
            placed.property.parameters_mut().replace(GROUP, name.as_deref());
        }
    }
}
