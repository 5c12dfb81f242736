//! Spells a new fact as the card that it joins spells its others.

use super::lift::lift;
use super::units::{Cluster, Lifted, Unit, clusters, part_of};
use crate::VCard;
use crate::dialect::Dialect;
use crate::property::AnyProperty;
use crate::sync::catalog::Catalog;
use crate::sync::digest::Digest;

/// The dialect that has the card's own names for the facts that it does not give their standard names.
pub(super) fn dialect_of(side: &Lifted<'_>, facts: &[Cluster], units: &[Unit]) -> Option<Dialect> {
    let (mut sources, mut meant) = (Vec::new(), Vec::new());
    for unit in units.iter().filter(|unit| !unit.is_plain && !unit.facts.is_empty()) {
        let members: Vec<usize> = unit.facts.iter().flat_map(|&fact| &facts[fact].members).copied().collect();
        if names(side.original, &unit.sources) != names(&side.card, &members) {
            sources.extend_from_slice(&unit.sources);
            meant.extend(members);
        }
    }
    if sources.is_empty() {
        return None;
    }
    meant.sort_unstable();
    meant.dedup();
    let written = names(side.original, &sources);
    let fits = |&dialect: &Dialect| names_of(&spelt(&side.card, &meant, dialect)) == written;
    Dialect::ALL.iter().copied().find(fits)
}

/// The properties at `places` in `dialect`, if it has other names for them, and they mean the same in it.
pub(super) fn lower(card: &VCard, places: &[usize], dialect: Dialect, catalog: &Catalog) -> Option<Vec<AnyProperty>> {
    let lowered = spelt(card, places, dialect);
    if names_of(&lowered) == names(card, places) {
        return None;
    }
    let meaning = |part: VCard| Digest::of_all(clusters(&lift(&part), catalog).into_iter().map(|found| found.key));
    let all: Vec<usize> = (0..lowered.len()).collect();
    let lowered = VCard { properties: lowered };
    (meaning(part_of(&lowered, &all)) == meaning(part_of(card, places))).then_some(lowered.properties)
}

/// The different names of some properties, sorted.
pub(super) fn names<'a>(card: &'a VCard, places: &[usize]) -> Vec<&'a str> {
    names_of(places.iter().map(|&place| &card.properties[place]))
}

pub(super) fn names_of<'a>(properties: impl IntoIterator<Item = &'a AnyProperty>) -> Vec<&'a str> {
    let mut names: Vec<&str> = properties.into_iter().map(AnyProperty::name).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// Without what the program demands of any card, such as N or UID.
fn spelt(card: &VCard, places: &[usize], dialect: Dialect) -> Vec<AnyProperty> {
    let demanded = part_of(card, &[]).to_dialect(dialect).0;
    let own = names(card, places);
    let mut properties = part_of(card, places).to_dialect(dialect).0.properties;
    properties.retain(|any| own.binary_search(&any.name()).is_ok() || demanded.named(any.name()).next().is_none());
    properties
}
