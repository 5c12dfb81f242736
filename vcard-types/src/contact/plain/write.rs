//! Merges what plain fields hold into the instances that they were read from.

use std::collections::{HashMap, VecDeque};

use super::fit;
use super::part::{Part, Plain};
use super::read::values;
use crate::contact::field::{Claim, Count};
use crate::contact::plan::Plan;
use crate::contact::write::{Taken, Written};
use crate::value::{Value, ValueType};

/// One of the plain fields that share instances, with what it now holds.
pub(in crate::contact) struct Member {
    claim: &'static Claim,
    plain: &'static Plain,
    joins_items: bool,
    values: Vec<Value>,
    /// It holds its default, which is not to be added to the card.
    is_unset: bool,
}

/// An instance of the property while it is being changed.
#[derive(Default)]
struct Instance<'a> {
    taken: Option<Taken<'a>>,
    old: Option<Value>,
    value: Option<Value>,
    is_changed: bool,
    /// Sorts it among the others.
    rank: (usize, usize),
}

/// A value that a field held when the card was read.
struct Old {
    instance: usize,
    /// As the card has it.
    value: Value,
    /// As the field would write it.
    identity: Identity,
}

type Identity = (ValueType, String);

fn identity(value: &Value) -> Identity {
    (value.view().value_type(), value.view().printed())
}

impl Member {
    /// `was_read` tells whether there is a rest that stems from a card.
    pub(in crate::contact) fn new(
        plan: &Plan,
        field: usize,
        mut values: Vec<Value>,
        is_default: bool,
        was_read: bool,
    ) -> Option<Self> {
        let (claim, joins_items) = (plan.claims[field], plan.joins_items(field));
        let plain = claim.plain.as_ref()?;
        let is_empty = |value: &Value| value.view().as_str() == Some("");
        let is_unset = is_default && (was_read || values.iter().all(is_empty));
        if plain.part.is_component() && joins_items {
            values.retain(|value| !is_empty(value));
        }
        Some(Self { claim, plain, joins_items, values, is_unset })
    }

    fn old_values(&self, instances: &[Instance<'_>]) -> Vec<Old> {
        let of_instance = |(index, instance): (usize, &Instance<'_>)| -> Option<Vec<Old>> {
            let Taken { key, is_adopted, .. } = instance.taken?;
            if is_adopted || key.is_some_and(|key| !key.has_part_of(self.claim)) {
                return None;
            }
            let seen = values(self.claim, self.plain, self.joins_items, instance.old.as_ref()?);
            let old = |value: Value| {
                Some(Old { instance: index, identity: identity(&(self.plain.recode)(value.clone()).ok()?), value })
            };
            seen.into_iter().map(old).collect()
        };
        instances.iter().enumerate().filter_map(of_instance).flatten().collect()
    }

    fn put(&self, instance: &mut Instance<'_>, values: Vec<Value>) {
        instance.value = fit::with_part(self.claim, self.plain, instance.value.take(), values);
        instance.is_changed = true;
    }

    /// Each value goes to the instance that it came from, or else to that of the value before it.
    fn write_items(&self, instances: &mut Vec<Instance<'_>>, old: &[Old], new: &[Identity]) {
        if instances.is_empty() {
            instances.push(Instance::default());
        }
        let (mut before, mut after) = (vec![Vec::new(); instances.len()], vec![Vec::new(); instances.len()]);
        old.iter().for_each(|old| before[old.instance].push(old.value.clone()));
        let mut current = 0;
        for ((value, identity), pair) in self.values.iter().zip(new).zip(pair_up(old, new)) {
            let pair = pair.map(|index| &old[index]);
            current = pair.map_or(current, |old| old.instance.max(current));
            after[current].push(pair.filter(|old| old.identity == *identity).map_or(value, |old| &old.value).clone());
        }
        for ((instance, before), after) in instances.iter_mut().zip(before).zip(after) {
            if before != after {
                self.put(instance, after);
            }
        }
    }

    /// Each value has an instance of its own. Those from `first_new` on were made by other members.
    fn write_instances(
        &self,
        instances: &mut Vec<Instance<'_>>,
        old: &[Old],
        new: &[Identity],
        first_new: usize,
        leads: bool,
    ) {
        let (mut is_kept, mut next_new, mut order) = (vec![false; old.len()], first_new, Vec::new());
        for ((value, identity), pair) in self.values.iter().zip(new).zip(pair_up(old, new)) {
            let index = pair.map_or(next_new, |pair| old[pair].instance);
            match pair {
                Some(pair) => is_kept[pair] = true,
                None => next_new += 1,
            }
            if index == instances.len() {
                instances.push(Instance { rank: (usize::MAX, index), ..Instance::default() });
            }
            if pair.is_none_or(|pair| old[pair].identity != *identity) {
                self.put(&mut instances[index], vec![value.clone()]);
            }
            order.push(index);
        }
        for (old, _) in old.iter().zip(is_kept).filter(|&(_, is_kept)| !is_kept) {
            self.put(&mut instances[old.instance], Vec::new());
        }
        if leads {
            let mut ranks: Vec<usize> =
                order.iter().filter(|&&index| index < first_new).map(|index| index + 1).collect();
            ranks.sort_unstable();
            let (mut ranks, mut current) = (ranks.into_iter(), 0);
            for (turn, index) in order.into_iter().enumerate() {
                if index < first_new {
                    current = ranks.next().unwrap_or(current);
                }
                instances[index].rank = (current, turn);
            }
        }
    }
}

/// The instances that `members` make of those that they took. `claim` is that of the first.
pub(in crate::contact) fn write(
    claim: &Claim,
    takes_all: bool,
    members: Vec<Member>,
    taken: &[Taken<'_>],
) -> Vec<Written> {
    let mut instances: Vec<Instance<'_>> = Vec::with_capacity(taken.len());
    for (taken, original) in taken.iter().filter_map(|taken| Some((*taken, taken.original?))) {
        let old = (claim.value_of)(original.clone()).ok();
        let rank = (instances.len() + 1, 0);
        instances.push(Instance { taken: Some(taken), value: old.clone(), old, is_changed: false, rank });
    }
    let first_new = instances.len();
    for (turn, member) in members.iter().enumerate() {
        let old = member.old_values(&instances);
        let new: Vec<Identity> = member.values.iter().map(identity).collect();
        if old.iter().map(|old| &old.identity).eq(&new) || (member.is_unset && old.is_empty()) {
            continue;
        }
        if takes_all && member.plain.part != Part::Items {
            member.write_instances(&mut instances, &old, &new, first_new, turn == 0);
        } else {
            member.write_items(&mut instances, &old, &new);
        }
    }
    // A component that is always there needs an instance, even an empty one.
    let needy = members.iter().find(|member| member.claim.count == Count::One && !member.claim.has_default);
    if let (Some(member), true) = (needy, instances.is_empty()) {
        instances.push(Instance::default());
        member.put(&mut instances[0], Vec::new());
    }
    instances.sort_by_key(|instance| instance.rank);
    let written = instances.into_iter().filter_map(|Instance { taken, old, value, is_changed, .. }| {
        let original = taken.and_then(|taken| taken.original);
        let is_blank =
            matches!(&value, Some(Value::Structured(value)) if value.components().all(|items| items.is_empty()));
        let any = match original {
            Some(original) if !is_changed || (value.is_some() && value == old) => original.clone(),
            _ if is_blank && needy.is_none() => return None,
            _ => fit::property(claim, original, old.as_ref(), value?),
        };
        Some(Written { any, place: taken.map(|taken| taken.place) })
    });
    written.collect()
}

/// For each new value, the old one that it stems from. An equal one is found wherever it has moved,
/// and any other replaces the one in whose place it stands.
fn pair_up(old: &[Old], new: &[Identity]) -> Vec<Option<usize>> {
    let is_in_place = |index: usize| old.len() == new.len() && old[index].identity == new[index];
    let mut by_identity: HashMap<&Identity, VecDeque<usize>> = HashMap::new();
    for index in (0..old.len()).filter(|&index| !is_in_place(index)) {
        by_identity.entry(&old[index].identity).or_default().push_back(index);
    }
    let equal =
        |index: usize| if is_in_place(index) { Some(index) } else { by_identity.get_mut(&new[index])?.pop_front() };
    let mut pairs: Vec<Option<usize>> = (0..new.len()).map(equal).collect();
    let mut is_free = vec![true; old.len()];
    pairs.iter().flatten().for_each(|&index| is_free[index] = false);
    let mut next = 0;
    for pair in &mut pairs {
        if pair.is_none() && is_free.get(next) == Some(&true) {
            is_free[next] = false;
            *pair = Some(next);
        }
        next = pair.map_or(next, |index| index + 1);
    }
    pairs
}
