//! Makes a card of the fields of a contact type.

use std::collections::HashSet;

use super::field::{Claim, Count};
use super::key::Key;
use super::plain::{self, Member};
use super::plan::Plan;
use super::rest::{Entry, Rest};
use super::typed;
use crate::VCard;
use crate::card::vcard::rank;
use crate::parameter::builder::{GROUP, TYPE};
use crate::parameter::{AltId, Pref};
use crate::property::AnyProperty;
use crate::value::Value;
use crate::vendor::labels::{Labels, accompanies, described_group, free_groups, label_for};

/// Collects what the fields hold, in the order of their numbers.
#[derive(Debug, Default)]
pub struct Sink<'a> {
    pub(super) fields: Vec<Held>,
    pub(super) rest: Option<&'a Rest>,
}

/// What one field holds.
#[derive(Debug)]
pub(super) enum Held {
    Properties(Vec<AnyProperty>),
    /// The values of a plain field, and whether they are its default.
    Values(Vec<Value>, bool),
}

/// A property that a field took when the card was read.
#[derive(Clone, Copy)]
pub(super) struct Taken<'a> {
    /// Its place in the `Rest`.
    pub(super) place: usize,
    pub(super) original: Option<&'a AnyProperty>,
    pub(super) key: Option<&'a Key>,
    /// No field took it, but a new value would have to replace it.
    pub(super) is_adopted: bool,
}

/// A property that a field gives, with the place of the one that it stems from.
pub(super) struct Written {
    pub(super) any: AnyProperty,
    pub(super) place: Option<usize>,
}

/// A property of the new card, with the number of the field that it came from.
type Placed = (AnyProperty, Option<usize>);

impl Sink<'_> {
    pub(super) fn finish(self, plan: &Plan) -> VCard {
        let entries = self.rest.map_or(&[][..], |rest| &rest.entries);
        let (mut kept, mut taken) = sort_entries(entries, plan);
        let labels = Labels::of(kept.iter().flatten().copied());
        let mut held: Vec<Option<Held>> = self.fields.into_iter().map(Some).collect();
        let mut fields: Vec<Vec<Written>> = Vec::with_capacity(held.len());
        for (field, claim) in plan.claims.iter().enumerate() {
            let mut written = match held[field].take() {
                None => Vec::new(),
                Some(Held::Properties(properties)) => typed::write(claim, properties, &taken[field], &labels),
                first => {
                    held[field] = first;
                    adopt(claim, &mut kept, &mut taken[field], &labels);
                    let members = plan.members(field).filter_map(|member| {
                        let Some(Held::Values(values, is_default)) = held[member].take() else { return None };
                        Member::new(plan, member, values, is_default, !entries.is_empty())
                    });
                    plain::write(claim, plan.takes_all[field], members.collect(), &taken[field])
                }
            };
            add_selectors(&mut written, claim, &kept);
            fields.push(written);
        }
        let mut placed = arrange(fields, &kept, &taken);
        let labels = add_labels(&mut placed, plan);
        for turn in 0..plan.turns.len() {
            put_first(&mut placed, plan, turn, &labels);
        }
        drop_orphans(&mut placed, &taken);
        placed.into_iter().map(|(any, _)| any).collect()
    }
}

/// The property that stays at each place of the rest, and what each field took.
fn sort_entries<'a>(entries: &'a [Entry], plan: &Plan) -> (Vec<Option<&'a AnyProperty>>, Vec<Vec<Taken<'a>>>) {
    let (mut kept, mut taken) = (vec![None; entries.len()], vec![Vec::new(); plan.claims.len()]);
    for (place, entry) in entries.iter().enumerate() {
        match entry {
            Entry::Kept(any) => kept[place] = Some(any),
            Entry::Taken { owner, original } => {
                let (original, key) = (original.as_ref(), owner.key());
                // Two fields of an earlier version of the type may lead to one that holds a single instance.
                let has_room = |&field: &usize| {
                    plan.claims[field].plain.is_none() || plan.takes_all[field] || taken[field].is_empty()
                };
                match owner.find(plan, original).filter(has_room) {
                    Some(field) => taken[field].push(Taken { place, original, key, is_adopted: false }),
                    // The type has lost a plain field, which never held all of the property.
                    None if key.is_some_and(|key| !key.parts.is_empty()) => kept[place] = original,
                    None => {}
                }
            }
        }
    }
    (kept, taken)
}

/// Gives plain fields the instance of a once-only property that they passed over, since a card
/// cannot have a new value beside it.
fn adopt<'a>(claim: &Claim, kept: &mut [Option<&'a AnyProperty>], taken: &mut Vec<Taken<'a>>, labels: &Labels) {
    if claim.repeats() || !taken.is_empty() {
        return;
    }
    let is_rival = |any: &AnyProperty| claim.selects(any, labels) && any.parameters().alt_id().is_none();
    if let Some(place) = kept.iter().position(|slot| slot.is_some_and(is_rival)) {
        taken.push(Taken { place, original: kept[place].take(), key: None, is_adopted: true });
    }
}

/// Adds the TYPE values that select the field, and the ALTID that lets several count as one.
fn add_selectors(written: &mut [Written], claim: &Claim, kept: &[Option<&AnyProperty>]) {
    for parameters in written.iter_mut().map(|written| written.any.parameters_mut()) {
        for value in claim.types {
            if !parameters.has_type(value) {
                parameters.append(TYPE, value);
            }
        }
    }
    let [only] = written else { return };
    let has_own_parameters = claim.plain.is_some() && only.place.is_some();
    if claim.repeats()
        || claim.count == Count::Alternatives
        || has_own_parameters
        || only.any.parameters().alt_id().is_some()
    {
        return;
    }
    let mut alternatives = kept.iter().flatten().filter(|any| any.is_named_like(claim.descriptor));
    if let Some(id) = alternatives.find_map(|any| any.parameters().alt_id()) {
        only.any.parameters_mut().set(AltId::new(id));
    }
}

/// Puts each field's properties, in their order, in the places that they stem from. A new one
/// follows the one before it, and a field that took none comes at the end.
fn arrange(fields: Vec<Vec<Written>>, kept: &[Option<&AnyProperty>], taken: &[Vec<Taken<'_>>]) -> Vec<Placed> {
    let mut placed: Vec<(usize, Placed)> =
        kept.iter().enumerate().filter_map(|(place, any)| Some((place, ((*any)?.clone(), None)))).collect();
    for (field, written) in fields.into_iter().enumerate() {
        let mut places: Vec<usize> = written.iter().filter_map(|written| written.place).collect();
        places.sort_unstable();
        let mut current =
            places.first().copied().or(taken[field].first().map(|taken| taken.place)).unwrap_or(kept.len());
        let mut places = places.into_iter();
        for Written { any, place } in written {
            current = place.and_then(|_| places.next()).unwrap_or(current);
            placed.push((current, (any, Some(field))));
        }
    }
    placed.sort_by_key(|&(place, _)| place);
    placed.into_iter().map(|(_, placed)| placed).collect()
}

/// Gives each property the caption that selects its field, and returns all captions.
fn add_labels(placed: &mut Vec<Placed>, plan: &Plan) -> Labels {
    let mut labels = plan.labels(placed.iter().map(|(any, _)| any));
    let missing = |(any, from): &Placed, labels: &Labels| {
        plan.claims[(*from)?].label.filter(|caption| !labels.is(any.parameters(), caption))
    };
    if !placed.iter().any(|one| missing(one, &labels).is_some()) {
        return labels;
    }
    let mut groups = free_groups(placed.iter().map(|(any, _)| any)).take(placed.len()).collect::<Vec<_>>().into_iter();
    for mut one in std::mem::take(placed) {
        let label = missing(&one, &labels).map(|caption| {
            if one.0.group().is_none() || labels.of_group(one.0.parameters()).is_some() {
                one.0.parameters_mut().replace(GROUP, groups.next().as_deref());
            }
            label_for(&one.0, caption)
        });
        placed.push(one);
        if let Some(label) = label {
            labels.add(&label);
            placed.push((label, None));
        }
    }
    labels
}

/// Sees to it that a field for one instance would choose the same one from the new card.
fn put_first(placed: &mut [Placed], plan: &Plan, turn: usize, labels: &Labels) {
    let (field, earlier) = (plan.turns[turn], &plan.turns[..turn]);
    let claim = plan.claims[field];
    if plan.takes_all[field] || claim.count == Count::Alternatives {
        return;
    }
    let Some(own) = placed.iter().position(|&(_, from)| from == Some(field)) else { return };
    let standing = |any: &AnyProperty| if claim.is_preferred { rank(any.parameters()) } else { 0 };
    let best = |placed: &[Placed]| {
        let rivals = placed.iter().enumerate().filter(|(_, (any, from))| {
            from.is_none_or(|from| !earlier.contains(&from)) && plan.accepts(field, any, labels)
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

/// Removes the labels of the groups from which the fields have removed all else.
fn drop_orphans(placed: &mut Vec<Placed>, taken: &[Vec<Taken<'_>>]) {
    let mut emptied: HashSet<String> =
        taken.iter().flatten().filter_map(|taken| described_group(taken.original?)).collect();
    if emptied.is_empty() {
        return;
    }
    for group in placed.iter().filter_map(|(any, _)| described_group(any)) {
        emptied.remove(&group);
    }
    placed.retain(|(any, from)| from.is_some() || !accompanies(any, &emptied));
}
