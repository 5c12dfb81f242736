//! Makes one fact of two spellings of it.

use std::collections::{HashMap, HashSet};

use crate::card::vcard::rank;
use crate::dialect::item::{Grouping, Item, SERVICE_TYPE, move_up, property};
use crate::dialect::notation::number::Number;
use crate::dialect::table::Notation;
use crate::dialect::vocabulary::Vocabulary;
use crate::parameter::Parameters;
use crate::parameter::builder::PREF;
use crate::property::AnyProperty;
use crate::value::{Value, ValueRef};

/// How many earlier facts of the same value one is compared with, which keeps the cost linear.
const RIVALS: usize = 16;

/// Removes each fact that says nothing beyond another.
pub(crate) fn without_repeats(items: &mut Vec<Item>) {
    let listed = items_of_lists(items);
    let mut places: HashMap<(&str, String), Vec<usize>> = HashMap::new();
    let mut kept: Vec<Item> = Vec::with_capacity(items.len());
    for item in items.drain(..) {
        let Some(key) = identity(&item) else {
            kept.push(item);
            continue;
        };
        if is_bare(&item) && listed.contains(&key) {
            continue;
        }
        let rivals = places.entry(key).or_default();
        match rivals.iter().find(|&&place| agree(&kept[place], &item)) {
            Some(&place) => absorb(&mut kept[place], item),
            None => {
                rivals.extend((rivals.len() < RIVALS).then_some(kept.len()));
                kept.push(item);
            }
        }
    }
    *items = kept;
}

/// The items of all lists that have several, as [`identity`] has a list of one.
fn items_of_lists(items: &[Item]) -> HashSet<(&'static str, String)> {
    let mut found = HashSet::new();
    for item in items {
        if let (Some(terms), ValueRef::TextList(list)) = (item.terms, item.property.value())
            && list.iter().nth(1).is_some()
        {
            found.extend(list.iter().map(|text| (terms.fact.name, ValueRef::Text(text).printed())));
        }
    }
    found
}

fn is_bare(item: &Item) -> bool {
    item.kinds.is_empty() && item.label.is_none() && item.parameters().is_empty()
}

/// The fact's name, and what all spellings of its value share.
fn identity(item: &Item) -> Option<(&'static str, String)> {
    let (fact, value) = (item.terms?.fact, item.property.value());
    let number = if fact.notation == Notation::Number { Number::read(value) } else { None };
    Some((fact.name, number.map_or_else(|| value.printed(), |number| number.identity())))
}

fn agree(first: &Item, second: &Item) -> bool {
    let covers = |whole: &Item, part: &Item| {
        part.telling_kinds().all(|kind| whole.has_kinds(&[kind])) && (part.label.is_none() || part.label == whole.label)
    };
    let adds_up = first.terms.is_some_and(|terms| terms.fact.kinds_add_up || !repeats(&first.property));
    let has_same_kinds = match (covers(first, second), covers(second, first)) {
        (true, true) => true,
        (one, other) => adds_up && (one || other),
    };
    let others = |parameters: &'_ Parameters| -> Vec<(String, String)> {
        let rest = parameters.others().filter(|&(key, _)| key != PREF && key != SERVICE_TYPE);
        rest.map(|(key, value)| (key.name().to_owned(), value.to_owned())).collect()
    };
    let (ours, theirs) = (others(first.parameters()), others(second.parameters()));
    let is_free = second.grouping == Grouping::Tie || second.property.group().is_none();
    has_same_kinds
        && first.service() == second.service()
        && is_free
        && (ours == theirs || theirs.is_empty() || ours.is_empty())
}

fn repeats(any: &AnyProperty) -> bool {
    any.registered().is_none_or(|descriptor| descriptor.cardinality.repeats())
}

fn absorb(host: &mut Item, guest: Item) {
    let is_preferred = rank(guest.parameters()) < rank(host.parameters());
    let own = host.parameters().clone();
    let more = guest
        .parameters()
        .others()
        .filter(|&(key, _)| if key == PREF { is_preferred } else { own.first(key).is_none() });
    host.property.parameters_mut().rebuild(
        |key, _| key != PREF || !is_preferred,
        |builder| more.for_each(|(key, value)| builder.push(key, value)),
    );
    host.kinds.extend(guest.kinds);
    host.sort_kinds();
    host.label = host.label.take().or(guest.label);
}

/// Where a vendor's spelling gave a second value to a property that a card has only once, the
/// registered one stays. The other becomes what the standard's table says, or goes back to how it was written.
pub(super) fn settle_once_only(items: &mut [Item], written: &[AnyProperty], vocabulary: &'static Vocabulary) {
    let respelled = items.iter().filter(|item| item.is_respelled && !repeats(&item.property));
    let mut facts: Vec<_> = respelled.filter_map(|item| Some(item.terms?.fact)).collect();
    facts.sort_by_key(|fact| fact.name);
    facts.dedup_by_key(|fact| fact.name);
    for fact in facts {
        let places: Vec<usize> = (0..items.len()).filter(|&place| items[place].name() == fact.name).collect();
        let winner = places.iter().copied().find(|&place| !items[place].is_respelled).unwrap_or(places[0]);
        let alt_id = items[winner].parameters().alt_id().map(str::to_owned);
        let mut first_surplus = None;
        for &place in places.iter().filter(|&&place| place != winner) {
            let item = &mut items[place];
            if !item.is_respelled || (alt_id.is_some() && item.parameters().alt_id() == alt_id.as_deref()) {
                continue;
            }
            first_surplus.get_or_insert(place);
            if let Some(terms) = vocabulary.terms(fact.surplus) {
                let value = Value::Unknown(item.property.value().printed().into());
                item.property = property(fact.surplus, item.parameters().clone(), value);
                item.label.get_or_insert_with(|| fact.surplus_label.to_owned());
                item.terms = Some(terms);
            } else if let Some(origin) = item.origin {
                let (label, grouping) = (item.label.take(), item.grouping);
                *item = Item { label, grouping, ..Item::new(written[origin].clone(), Some(origin)) };
            }
        }
        // A program that spells both alike takes the first.
        if let Some(first) = first_surplus.filter(|&first| first < winner) {
            move_up(items, winner, first);
        }
    }
}
