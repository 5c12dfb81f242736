//! Decides what each case leaves in the merged card.

use std::collections::{BTreeSet, HashSet};

use super::copies::Copies;
use super::{Spelling, components, parameters};
use crate::parameter::Parameters;
use crate::parameter::builder::{Builder, Key, PREF, TYPE, VALUE};
use crate::property::{AnyProperty, GrammaticalGender, Member, Name, Property, Revision, Uid};
use crate::sync::conflict::{CardName, Conflict, ConflictResolver, Keep};
use crate::sync::digest::Digest;
use crate::sync::pairing::{BASE, FIRST, Row, SECOND, agreed, opposite};
use crate::sync::slot::Slot;
use crate::sync::{content, uid};
use crate::value::{TextList, Value, ValueRef};

/// A property of the result. Its group, ALTID and PID are yet to be written.
pub(super) struct Kept {
    pub(super) property: AnyProperty,
    row: [Slot; 3],
    pub(super) pids: Box<[String]>,
}

impl Kept {
    fn new(property: AnyProperty, row: Row, pids: Vec<String>) -> Self {
        Self { property, row: row.map(Slot::new), pids: pids.into() }
    }

    /// The instances that it takes its place and its bundles from.
    pub(super) fn row(&self) -> Row {
        self.row.map(Slot::get)
    }
}

pub(super) struct Resolver<'a, 'r> {
    copies: &'a Copies<'a>,
    conflict_resolver: &'a mut ConflictResolver<'r>,
    spelling: Spelling,
    card_name: Option<CardName>,
    /// Whether both cards have one FN, and an N that was derived from it.
    has_derived_name: [bool; 3],
    pub(super) kept: Vec<Kept>,
}

impl<'a, 'r> Resolver<'a, 'r> {
    pub(super) fn new(
        copies: &'a Copies<'a>,
        spelling: Spelling,
        conflict_resolver: &'a mut ConflictResolver<'r>,
    ) -> Self {
        let shown = copies.cards.map(|card| Some(card?.formatted_name().value()));
        let has_derived_name = copies.cards.map(|card| {
            let name = card.and_then(|card| card.properties.iter().find(|any| any.is::<Name>()));
            shown[FIRST] == shown[SECOND]
                && name.zip(card).is_some_and(|(name, card)| content::is_derived_name(name, card))
        });
        let kept = Vec::with_capacity(copies.instance_counts[FIRST].max(copies.instance_counts[SECOND]));
        Self { copies, conflict_resolver, spelling, card_name: None, has_derived_name, kept }
    }

    pub(super) fn resolve(&mut self, case: &[Row]) {
        match *case {
            [[base, Some(first), Some(second)]] => self.combine(base, first, second),
            // A card that lost its identity or its age in some program has not been edited.
            [[_, Some(item), None] | [_, None, Some(item)]]
                if self.copies.property(item).is::<Uid>() || content::is_bookkeeping(self.copies.property(item)) =>
            {
                self.take(case, self.copies.instances[item].side());
            }
            _ => self.choose(case),
        }
    }

    /// Takes one side of a case as it is.
    fn choose(&mut self, case: &[Row]) {
        let copies = self.copies;
        let instances = |side: usize| case.iter().filter_map(move |row| Some(&copies.instances[row[side]?]));
        let [base, first, second] =
            [BASE, FIRST, SECOND].map(|side| Digest::of_all(instances(side).map(|found| found.whole)));
        match agreed(Some(base), first, second) {
            Some(side) => self.take(case, side),
            None if self.collapse(case) => {}
            None => self.dispute(case),
        }
    }

    /// Makes one property of several that PIDs tie together, if they have one value.
    fn collapse(&mut self, case: &[Row]) -> bool {
        let copies = self.copies;
        let items: Vec<usize> = case.iter().flat_map(|row| &row[FIRST..]).flatten().copied().collect();
        let Some(&row @ [_, Some(first), Some(_)]) = case.iter().find(|row| row[FIRST].and(row[SECOND]).is_some())
        else {
            return false;
        };
        let is_alike = |&item: &usize| {
            copies.instances[item].value == copies.instances[first].value
                && content::described_by(copies.property(item)).eq(content::described_by(copies.property(first)))
        };
        if !items.iter().all(is_alike) {
            return false;
        }
        let types: BTreeSet<&str> = items.iter().flat_map(|&item| copies.property(item).parameters().types()).collect();
        let mut property = copies.property(first).clone();
        let key = TYPE;
        property
            .parameters_mut()
            .rebuild(|found, _| found != key, |all| types.iter().for_each(|value| all.push(key, value)));
        self.kept.push(Kept::new(property, row, self.pids(items)));
        true
    }

    /// Merges two matched properties: the value and each parameter by itself.
    fn combine(&mut self, base: Option<usize>, first: usize, second: usize) {
        let (copies, row) = (self.copies, [base, Some(first), Some(second)]);
        let sides = row.map(|item| Some(copies.property(item?)));
        let [one, other] = [first, second].map(|item| copies.property(item));
        let fuller = || self.fuller(&[row]);
        let value = |item: usize| copies.instances[item].value;
        let mut mixed = None;
        let owner = if one.is::<Revision>() {
            Some(copies.later().unwrap_or_else(fuller))
        } else if value(first) != value(second) {
            agreed(base.map(value), value(first), value(second)).or_else(|| self.more_exact(one, other, base)).or_else(
                || {
                    mixed = self.merged_list(row).or_else(|| self.merged_components(sides));
                    (mixed.is_some() || content::is_bookkeeping(one)).then(|| self.default_winner(&[row]))
                },
            )
        } else if self.spelling == Spelling::OfFirst && base.map(value) == Some(value(first)) {
            Some(FIRST)
        } else {
            let respelt = agreed(sides[BASE].map(AnyProperty::value), one.value(), other.value());
            Some(respelt.or_else(|| with_country(one, other)).unwrap_or_else(fuller))
        };
        let owner = match owner {
            Some(owner) => owner,
            None => match self.ask(&[row]) {
                Keep::Both => return self.take_both(&[row]),
                kept => {
                    let winner = if kept == Keep::First { FIRST } else { SECOND };
                    // Two new addresses do not make a third, so there the winner takes all.
                    if base.is_some() && one.is::<Name>() {
                        mixed = components::merge(sides, Some(winner));
                    }
                    self.take(&[row], winner);
                    if let Some((kept, value)) = self.kept.last_mut().zip(mixed) {
                        kept.property = with_value(&kept.property, value);
                    }
                    return;
                }
            },
        };
        let source = if owner == FIRST { one } else { other };
        let mut merged = parameters::merge(sides, owner);
        if !fit_value(&merged.parameters, source) {
            return self.dispute(&[row]);
        }
        if self.conflict_resolver.keeps_both() && merged.clashes == [PREF.name()] {
            let rank = |any: &AnyProperty| any.parameters().pref().map_or(u8::MAX, |pref| pref.get());
            if rank(source) > rank(one).min(rank(other)) {
                merged.parameters.replace(PREF, sides[opposite(owner)].and_then(|any| any.parameters().first(PREF)));
            }
        } else if !merged.clashes.is_empty() {
            let winner = match self.ask(&[row]) {
                Keep::First => FIRST,
                Keep::Second => SECOND,
                Keep::Both => return self.take_both(&[row]),
            };
            merged = parameters::merge(sides, winner);
        }
        let mut property = mixed.map_or_else(|| source.clone(), |value| with_value(source, value));
        // A VALUE that names an unknown type is stored among the parameters, and belongs to the value.
        let key = VALUE;
        if merged.parameters.first(key) != source.parameters().first(key) {
            merged.parameters.replace(key, source.parameters().first(key));
        }
        *property.parameters_mut() = merged.parameters;
        self.kept.push(Kept::new(property, row, self.pids([first, second])));
    }

    /// The side that says all that the other says: a number with its country, a name in its true parts.
    fn more_exact(&self, one: &AnyProperty, other: &AnyProperty, base: Option<usize>) -> Option<usize> {
        if let [AnyProperty::Uid(one), AnyProperty::Uid(other)] = [one, other] {
            let [one, other] = [one, other].map(|uid| uid.value().as_str());
            return (uid::bare_key(one) == uid::bare_key(other)).then_some(if one.len() > other.len() {
                FIRST
            } else {
                SECOND
            });
        }
        if let Some((one, other)) = content::phone(one).zip(content::phone(other)) {
            return one.fits(&other).then_some(if one.country.is_some() { FIRST } else { SECOND });
        }
        let words = |any| -> Option<HashSet<&str>> {
            Some(Name::find(any)?.value().components().flatten().flat_map(str::split_whitespace).collect())
        };
        let words = [HashSet::new(), words(one)?, words(other)?];
        let is_exact = |&side: &usize| {
            self.has_derived_name[opposite(side)]
                && !self.has_derived_name[side]
                && words[side].is_superset(&words[opposite(side)])
        };
        [FIRST, SECOND].into_iter().find(is_exact).filter(|_| base.is_none())
    }

    /// Without a base, only a name is known to be the same one on both sides.
    fn merged_components(&self, sides: [Option<&AnyProperty>; 3]) -> Option<Value> {
        let may_complete = sides[FIRST]?.is::<Name>() && !self.conflict_resolver.keeps_both();
        if sides[BASE].is_some() || may_complete { components::merge(sides, None) } else { None }
    }

    /// The items of two lists. Under one PID and without a base, a missing item may have been removed.
    fn merged_list(&self, row: Row) -> Option<Value> {
        let has_pid = |item: &usize| self.copies.pid_keys(*item).next().is_some();
        let items = |item: usize| {
            let any = self.copies.property(item);
            let (ValueRef::TextList(list), Some(_)) = (any.value(), any.descriptor()) else { return None };
            Some(list.iter().collect())
        };
        let base = match row[BASE] {
            Some(base) => items(base)?,
            None if row.iter().flatten().all(has_pid) && !self.conflict_resolver.keeps_both() => return None,
            None => Vec::new(),
        };
        let leader = self.default_winner(&[row]);
        let sides = [base, items(row[leader]?)?, items(row[opposite(leader)]?)?];
        Some(parameters::merge_sets(sides, Into::into).into_iter().collect::<TextList>().into())
    }

    fn dispute(&mut self, case: &[Row]) {
        match self.ask(case) {
            Keep::First => self.take(case, FIRST),
            Keep::Second => self.take(case, SECOND),
            Keep::Both => self.take_both(case),
        }
    }

    fn ask(&mut self, case: &[Row]) -> Keep {
        let copies = self.copies;
        let sides = [BASE, FIRST, SECOND].map(|side| {
            let mut items: Vec<usize> = case.iter().filter_map(|row| row[side]).collect();
            items.sort_unstable();
            items.into_iter().map(|item| copies.property(item).clone()).collect()
        });
        let kept = if self.default_winner(case) == FIRST { Keep::First } else { Keep::Second };
        let Some(first) = copies.cards[FIRST] else { return kept };
        let card = self.card_name.get_or_insert_with(|| CardName::of(first)).clone();
        self.conflict_resolver.settle(Conflict { card, is_of_card: false, sides, kept })
    }

    fn default_winner(&self, case: &[Row]) -> usize {
        let says_something =
            |row: &Row| row[FIRST].is_some_and(|item| self.copies.property(item).value().as_str() != Some(""));
        let favoured = || (self.conflict_resolver.favours_first && case.iter().any(says_something)).then_some(FIRST);
        self.copies.later().or_else(favoured).unwrap_or_else(|| self.fuller(case))
    }

    /// The side that says more. It does not depend on which side is first, so devices agree on it.
    fn fuller(&self, case: &[Row]) -> usize {
        let weight = |side: usize| {
            let spelt = |any: &AnyProperty| {
                let others = content::described_by(any).map(|(key, value)| format!("{}={value}", key.name()));
                (any.value().printed(), others.chain(any.parameters().types().map(str::to_owned)).collect::<Vec<_>>())
            };
            let mut texts: Vec<_> =
                case.iter().filter_map(|row| Some(spelt(self.copies.property(row[side]?)))).collect();
            texts.sort_unstable();
            (texts.iter().map(|(value, _)| value.len()).sum::<usize>(), texts)
        };
        if weight(FIRST) >= weight(SECOND) { FIRST } else { SECOND }
    }

    /// Keeps the properties of one side, each with the PIDs of what it stands for.
    fn take(&mut self, case: &[Row], side: usize) {
        let copies = self.copies;
        let mut held: HashSet<(&str, String)> = HashSet::new();
        for item in case.iter().filter_map(|row| row[side]) {
            held.extend(self.pids([item]).into_iter().map(|pid| (copies.property(item).name(), pid)));
        }
        for &(mut row) in case {
            let Some(item) = row[side] else { continue };
            let (property, mut pids) = (copies.property(item), self.pids([item]));
            let inherited = self.pids(row[opposite(side)]).into_iter();
            pids.extend(inherited.filter(|pid| held.insert((property.name(), pid.clone()))));
            if case.len() > 1 {
                row = alone(item, side);
            }
            self.kept.push(Kept::new(property.clone(), row, pids));
        }
    }

    fn take_both(&mut self, case: &[Row]) {
        let copies = self.copies;
        let items = |side: usize| case.iter().filter_map(move |row| row[side]);
        let has_members = |side: usize| items(side).any(|item| copies.property(item).is::<Member>());
        let standing =
            |side: usize| (items(side).next().is_some(), has_members(side), side == self.default_winner(case));
        let winner = if standing(FIRST) > standing(SECOND) { FIRST } else { SECOND };
        self.take(case, winner);
        let said: HashSet<Digest> = items(winner).map(|item| copies.instances[item].whole).collect();
        let taken: HashSet<&str> = items(winner).map(|item| copies.property(item).name()).collect();
        for row in case {
            let Some(item) = row[opposite(winner)].filter(|&item| !said.contains(&copies.instances[item].whole)) else {
                continue;
            };
            let mut property = copies.property(item).clone();
            let cannot_repeat = copies.instances[item].is_once_only || property.is::<GrammaticalGender>();
            if (cannot_repeat || content::is_phonetic(&property)) && taken.contains(property.name()) {
                property = set_aside(property);
            }
            let row = if case.len() > 1 { alone(item, opposite(winner)) } else { *row };
            self.kept.push(Kept::new(property, row, Vec::new()));
        }
    }

    fn pids(&self, items: impl IntoIterator<Item = usize>) -> Vec<String> {
        let instances = items.into_iter().map(|item| &self.copies.instances[item]);
        let mut pids: Vec<String> =
            instances.flat_map(|found| self.copies.sources.texts(found.property, found.side())).collect();
        if pids.len() > 1 {
            let mut seen = HashSet::new();
            pids.retain(|pid| seen.insert(pid.clone()));
        }
        pids
    }
}

fn with_value(any: &AnyProperty, value: Value) -> AnyProperty {
    any.descriptor().map_or_else(|| any.clone(), |found| AnyProperty::typed(found, any.parameters().clone(), value))
}

/// The side that alone writes a number with its country.
fn with_country(one: &AnyProperty, other: &AnyProperty) -> Option<usize> {
    match (content::phone(one)?.country, content::phone(other)?.country) {
        (Some(_), None) => Some(FIRST),
        (None, Some(_)) => Some(SECOND),
        _ => None,
    }
}

fn alone(item: usize, side: usize) -> Row {
    std::array::from_fn(|found| (found == side).then_some(item))
}

/// A surplus instance of a once-only property. Its alias would not do: that of KIND has a meaning.
pub(in crate::sync) fn set_aside(mut any: AnyProperty) -> AnyProperty {
    // PHONETIC would need an original under the new name.
    if let Some(system) = any.parameters().first(content::PHONETIC).map(str::to_owned) {
        let rename = |all: &mut Builder| all.push(Key::Extension("X-PHONETIC"), &system);
        any.parameters_mut().rebuild(|key, _| key != content::PHONETIC, rename);
    }
    let name = format!("X-{}", any.name());
    any.renamed(&name)
}

/// Whether the other side brings no parameter that is only for another type of value.
fn fit_value(parameters: &Parameters, owner: &AnyProperty) -> bool {
    let Some(descriptor) = owner.descriptor() else { return true };
    descriptor.parameters.iter().all(|used| {
        let key = Key::of(used.parameter);
        used.only_with.is_none_or(|needed| needed == owner.value().value_type())
            || parameters.first(key).is_none()
            || owner.parameters().first(key).is_some()
    })
}
