//! Makes a card of the fields of a contact type.

use std::collections::{HashMap, VecDeque};

use super::field::{Claim, Count};
use super::plan::Plan;
use super::rest::{Entry, Rest};
use crate::VCard;
use crate::card::vcard::{rank, share_alt_id};
use crate::parameter::builder::TYPE;
use crate::parameter::{AltId, Pref};
use crate::property::AnyProperty;

/// Collects what the fields hold, in the order of their numbers.
#[derive(Debug, Default)]
pub struct Sink<'a> {
    pub(super) fields: Vec<Vec<AnyProperty>>,
    pub(super) rest: Option<&'a Rest>,
}

/// A property of the new card, with the number of the field that it came from.
type Placed = (AnyProperty, Option<usize>);

impl Sink<'_> {
    pub(super) fn finish(mut self, plan: &Plan) -> VCard {
        let entries = self.rest.map_or(&[][..], |rest| &rest.entries);
        for (field, (written, claim)) in self.fields.iter_mut().zip(&plan.claims).enumerate() {
            restore(written, claim, originals(entries, field));
            label(written, claim, entries);
        }
        let mut placed = arrange(self.fields, entries);
        for (turn, &field) in plan.turns.iter().enumerate() {
            put_first(&mut placed, field, plan.claims[field], &plan.turns[..turn]);
        }
        placed.into_iter().map(|(any, _)| any).collect()
    }
}

fn originals(entries: &[Entry], wanted: usize) -> impl Iterator<Item = &AnyProperty> {
    entries.iter().filter_map(move |entry| match entry {
        Entry::Taken { field, original } if *field == wanted => original.as_ref(),
        _ => None,
    })
}

/// Gives extensions back what their type did not hold. One that is unchanged is written as it was
/// read, wherever it has moved in its list. The others are paired with their originals in order.
fn restore<'a>(written: &mut [AnyProperty], claim: &Claim, originals: impl Iterator<Item = &'a AnyProperty>) {
    let mut originals: Vec<Option<(&AnyProperty, AnyProperty)>> =
        originals.map(|original| Some((original, (claim.recode)(original)?))).collect();
    if originals.is_empty() {
        return;
    }
    let mut by_text: HashMap<String, VecDeque<usize>> = HashMap::new();
    for (index, (_, held)) in originals.iter().enumerate().filter_map(|(index, pair)| Some((index, pair.as_ref()?))) {
        by_text.entry(held.to_string()).or_default().push_back(index);
    }
    let mut changed = Vec::new();
    for any in written {
        match by_text.get_mut(&any.to_string()).and_then(VecDeque::pop_front).and_then(|index| originals[index].take())
        {
            Some((original, _)) => any.clone_from(original),
            None => changed.push(any),
        }
    }
    for (any, (original, held)) in changed.into_iter().zip(originals.into_iter().flatten()) {
        any.parameters_mut().add_unheld(original.parameters(), held.parameters());
    }
}

/// Adds the TYPE values that select the field, and the ALTID that lets several count as one.
fn label(written: &mut [AnyProperty], claim: &Claim, entries: &[Entry]) {
    for parameters in written.iter_mut().map(AnyProperty::parameters_mut) {
        for value in claim.types {
            if !parameters.has_type(value) {
                parameters.append(TYPE, value);
            }
        }
    }
    match written {
        [only] if !claim.repeats() && only.parameters().alt_id().is_none() => {
            let kept_id = entries.iter().find_map(|entry| match entry {
                Entry::Kept(any) if any.is_named_like(claim.descriptor) => any.parameters().alt_id(),
                _ => None,
            });
            if let Some(id) = kept_id.filter(|_| claim.count != Count::Alternatives) {
                only.parameters_mut().set(AltId::new(id));
            }
        }
        [_, _, ..] if claim.count == Count::Alternatives => share_alt_id(written),
        _ => {}
    }
}

/// Puts each field's properties in the places that it took them from. Further ones follow the last
/// of these, and a field that took none comes at the end.
fn arrange(fields: Vec<Vec<AnyProperty>>, entries: &[Entry]) -> Vec<Placed> {
    let mut fields: Vec<_> = fields.into_iter().map(Vec::into_iter).collect();
    let mut last_places = vec![0; fields.len()];
    for (place, entry) in entries.iter().enumerate() {
        if let Entry::Taken { field, .. } = *entry
            && let Some(last) = last_places.get_mut(field)
        {
            *last = place;
        }
    }
    let mut placed = Vec::with_capacity(entries.len().max(fields.len()));
    for (place, entry) in entries.iter().enumerate() {
        match *entry {
            Entry::Kept(ref any) => placed.push((any.clone(), None)),
            Entry::Taken { field, .. } => {
                // A `Rest` can be moved from a type with more fields.
                let Some(written) = fields.get_mut(field) else { continue };
                let count = if last_places[field] == place { usize::MAX } else { 1 };
                placed.extend(written.take(count).map(|any| (any, Some(field))));
            }
        }
    }
    for (field, written) in fields.into_iter().enumerate() {
        placed.extend(written.map(|any| (any, Some(field))));
    }
    placed
}

/// Sees to it that a field for one instance would choose the same one from the new card. `earlier`
/// are the fields that choose before it.
fn put_first(placed: &mut [Placed], field: usize, claim: &Claim, earlier: &[usize]) {
    if !matches!(claim.count, Count::One | Count::Optional) {
        return;
    }
    let Some(own) = placed.iter().position(|&(_, from)| from == Some(field)) else { return };
    let standing = |any: &AnyProperty| if claim.is_preferred { rank(any.parameters()) } else { 0 };
    let best = |placed: &[Placed]| {
        let rivals = placed.iter().enumerate().filter(|(_, (any, from))| {
            claim.matches(any)
                && from.is_none_or(|from| !earlier.contains(&from))
                && (!claim.is_lenient || (claim.recode)(any).is_some())
        });
        rivals.map(|(place, (any, _))| (standing(any), place)).min()
    };
    if best(placed).is_some_and(|(best, _)| best < standing(&placed[own].0)) {
        placed[own].0.parameters_mut().set(Pref::FIRST);
    }
    if let Some((_, place)) = best(placed).filter(|&(_, place)| place < own) {
        placed[place..=own].rotate_right(1);
    }
}
