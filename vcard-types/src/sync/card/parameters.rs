//! Merges the parameters of two matched properties.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};

use crate::parameter::Parameters;
use crate::parameter::builder::{Key, PREF, TYPE};
use crate::property::AnyProperty;
use crate::sync::content::{self, parameter_value};
use crate::sync::pairing::{FIRST, SECOND, agreed};

/// The values of each parameter, by side.
type Table<'a> = BTreeMap<Key<'a>, [Vec<&'a str>; 3]>;

fn table(sides: [Option<&AnyProperty>; 3]) -> Table<'_> {
    let mut table = Table::new();
    for (side, any) in sides.into_iter().enumerate() {
        for (key, value) in any.into_iter().flat_map(content::described_by) {
            table.entry(key).or_default()[side].push(value);
        }
    }
    table
}

/// The side whose values stand. Without a base, a parameter that one side lacks is new.
fn winner(key: Key<'_>, values: &[Vec<&str>; 3]) -> Option<usize> {
    let [base, first, second] =
        values.each_ref().map(|values| values.iter().map(|value| parameter_value(key, value)).collect::<Vec<_>>());
    agreed(Some(base), first, second)
}

/// Whether the parameters make two things of one value, as two languages or two services do.
pub(super) fn contradict(one: &AnyProperty, other: &AnyProperty) -> bool {
    table([None, Some(one), Some(other)]).iter().any(|(&key, values)| key != PREF && winner(key, values).is_none())
}

/// What either side has, without what one of them has removed from the base.
pub(super) fn merge_sets<'a>(sides: [Vec<&'a str>; 3], normal: impl Fn(&'a str) -> Cow<'a, str>) -> Vec<&'a str> {
    let [base, first, second] =
        sides.each_ref().map(|items| items.iter().map(|item| normal(item)).collect::<HashSet<_>>());
    let mut seen = HashSet::new();
    let stays = |item: &&'a str| {
        let item = normal(item);
        (!base.contains(&item) || first.contains(&item) && second.contains(&item)) && seen.insert(item)
    };
    sides.into_iter().skip(FIRST).flatten().filter(stays).collect()
}

pub(super) struct Merged {
    pub(super) parameters: Parameters,
    /// The parameters that both sides have changed, each in its own way.
    pub(super) clashes: Vec<String>,
}

/// The group, ALTID and PID are those of the side `owner`, which also wins a clash.
pub(super) fn merge(sides: [Option<&AnyProperty>; 3], owner: usize) -> Merged {
    let mut parameters = sides[owner].map(|any| any.parameters().clone()).unwrap_or_default();
    let mut clashes = Vec::new();
    if sides[FIRST].map(AnyProperty::parameters) != sides[SECOND].map(AnyProperty::parameters) {
        let table = table(sides);
        let types = sides.map(|any| any.into_iter().flat_map(|any| any.parameters().types()).collect());
        let mut types = merge_sets(types, |value| parameter_value(TYPE, value));
        types.sort_unstable();
        parameters.rebuild(
            |key, _| key != TYPE && !table.contains_key(&key),
            |builder| {
                types.iter().for_each(|value| builder.push(TYPE, value));
                for (&key, values) in &table {
                    let side = winner(key, values).unwrap_or_else(|| {
                        clashes.push(key.name().to_owned());
                        owner
                    });
                    values[side].iter().for_each(|value| builder.push(key, value));
                }
            },
        );
    }
    Merged { parameters, clashes }
}
