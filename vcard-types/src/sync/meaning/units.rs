//! Finds which properties of a card spell which of its facts. It asks only what each part of the card
//! lifts to, and so holds for any dialect.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use super::lift::lift;
use crate::VCard;
use crate::property::{AnyProperty, FormattedName};
use crate::sync::catalog::Catalog;
use crate::sync::content::{self, ALTID, PID, PROP_ID};
use crate::sync::digest::Digest;

/// A card as it is written, and as it is meant.
pub(super) struct Lifted<'a> {
    pub(super) original: &'a VCard,
    pub(super) card: Cow<'a, VCard>,
}

/// A group, or a property outside any.
pub(super) struct Cluster {
    pub(super) members: Vec<usize>,
    /// Stands for what they mean, with their identifiers.
    pub(super) key: Digest,
    /// The same without the PREF of a property that is the only one of its name.
    pub(super) unranked: Digest,
}

/// Properties of the original that stand or fall together.
pub(super) struct Unit {
    pub(super) sources: Vec<usize>,
    /// The clusters of the lifted card that they spell. Empty properties spell none.
    pub(super) facts: Vec<usize>,
    /// Lifting leaves them as they are.
    pub(super) is_plain: bool,
}

pub(super) fn clusters(card: &VCard, catalog: &Catalog) -> Vec<Cluster> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let mut groups: HashMap<String, usize> = HashMap::new();
    let mut all: Vec<Vec<usize>> = Vec::new();
    for (place, any) in card.properties.iter().enumerate() {
        *counts.entry(any.name()).or_default() += 1;
        let index =
            any.group().map_or(all.len(), |group| *groups.entry(group.to_ascii_lowercase()).or_insert(all.len()));
        if index == all.len() {
            all.push(Vec::new());
        }
        all[index].push(place);
    }
    let keys = |&place: &usize| {
        let any = &card.properties[place];
        let ids: Vec<_> = [PID, ALTID, PROP_ID].map(|key| any.parameters().values_of(key).collect::<Vec<_>>()).into();
        let value = Digest::of((content::value(any, catalog), ids));
        let whole = content::whole(any, value);
        (whole, if counts[any.name()] == 1 { Digest::of(content::unranked(any, value)) } else { whole })
    };
    let cluster = |members: Vec<usize>| {
        let (whole, unranked): (Vec<_>, Vec<_>) = members.iter().map(keys).unzip();
        Cluster { members, key: Digest::of_all(whole), unranked: Digest::of_all(unranked) }
    };
    all.into_iter().map(cluster).collect()
}

/// A card of some properties of `card`, and an empty FN if they have none.
pub(super) fn part_of(card: &VCard, places: &[usize]) -> VCard {
    let mut properties: Vec<AnyProperty> = places.iter().map(|&place| card.properties[place].clone()).collect();
    if !properties.iter().any(|any| any.is::<FormattedName>()) {
        properties.insert(0, FormattedName::new("").into());
    }
    VCard { properties }
}

impl<'a> Lifted<'a> {
    pub(super) fn new(original: &'a VCard) -> Self {
        Self { original, card: lift(original) }
    }

    pub(super) fn is_as_written(&self) -> bool {
        matches!(self.card, Cow::Borrowed(_)) || *self.card == *self.original
    }

    /// The clusters of the lifted card, and the units of the original. A property whose part in the
    /// facts cannot be told is in no unit.
    pub(super) fn units(&self, catalog: &Catalog) -> (Vec<Cluster>, Vec<Unit>) {
        let facts = clusters(&self.card, catalog);
        if self.is_as_written() {
            let plain = |fact: usize| Unit { sources: facts[fact].members.clone(), facts: vec![fact], is_plain: true };
            let units = (0..facts.len()).map(plain).collect();
            return (facts, units);
        }
        let by_key: HashMap<Digest, usize> = facts.iter().enumerate().map(|(fact, found)| (found.key, fact)).collect();
        let mut unspelt: HashMap<Digest, Vec<usize>> = HashMap::new();
        facts.iter().enumerate().rev().for_each(|(fact, found)| unspelt.entry(found.key).or_default().push(fact));

        let (mut units, mut entangled) = (Vec::new(), BTreeMap::<String, Vec<usize>>::new());
        for Cluster { members, key, .. } in clusters(self.original, catalog) {
            if let Some(fact) = unspelt.get_mut(&key).and_then(Vec::pop) {
                let lifted = facts[fact].members.iter().map(|&place| &self.card.properties[place]);
                let is_plain = lifted.eq(members.iter().map(|&place| &self.original.properties[place]));
                units.push(Unit { sources: members, facts: vec![fact], is_plain });
                continue;
            }
            match self.unit(members, &by_key, catalog) {
                Ok(unit) => units.push(unit),
                Err((name, members)) => entangled.entry(name).or_default().extend(members),
            }
        }
        // Several lines can make one fact, as those of a list or the parts of a pronunciation do.
        let mut rest = Vec::new();
        for members in entangled.into_values() {
            match self.unit(members, &by_key, catalog) {
                Ok(unit) => units.push(unit),
                Err((_, members)) => rest.extend(members),
            }
        }
        units.extend(self.unit(rest, &by_key, catalog).ok().filter(|unit| !unit.sources.is_empty()));
        (facts, units)
    }

    /// Fails with the name of what `sources` say by themselves, if the whole card does not say that.
    fn unit(
        &self,
        mut sources: Vec<usize>,
        by_key: &HashMap<Digest, usize>,
        catalog: &Catalog,
    ) -> Result<Unit, (String, Vec<usize>)> {
        sources.sort_unstable();
        let part = part_of(self.original, &sources);
        let (has_stand_in, lifted) = (part.properties.len() > sources.len(), lift(&part));
        let mut facts = Vec::new();
        for cluster in clusters(&lifted, catalog) {
            let subject = &lifted.properties[cluster.members[0]];
            if has_stand_in && subject.is::<FormattedName>() {
                continue;
            }
            match by_key.get(&cluster.key) {
                Some(&fact) => facts.push(fact),
                None => return Err((subject.name().to_owned(), sources)),
            }
        }
        Ok(Unit { sources, facts, is_plain: false })
    }
}
