//! Merges two names or two addresses component by component.

use std::collections::HashSet;

use crate::property::AnyProperty;
use crate::sync::content;
use crate::sync::pairing::{BASE, FIRST, SECOND, agreed};
use crate::value::{Structured, Value, ValueRef};

/// The value with each side's changes. A component that both have changed is that of `winner`, and
/// without one there is no result.
pub(super) fn merge(sides: [Option<&AnyProperty>; 3], winner: Option<usize>) -> Option<Value> {
    let [base, first, second] = sides.map(|any| match (any?, any?.value()) {
        (AnyProperty::Name(_) | AnyProperty::Address(_), ValueRef::Structured(parts)) => Some(parts),
        _ => None,
    });
    let values = [base, Some(first?), Some(second?)];
    let items = values.map(|parts| parts.into_iter().flat_map(Structured::components).collect::<Vec<_>>());
    let count = items[FIRST].len().max(items[SECOND].len());
    let texts: Vec<[String; 3]> = (0..count)
        .map(|index| {
            items.each_ref().map(|items| items.get(index).cloned().map(content::component).unwrap_or_default())
        })
        .collect();
    if base.is_none() && (sides[BASE].is_some() || !complete_each_other(&texts)) {
        return None;
    }
    let mut merged = Vec::with_capacity(count);
    for (index, [base, first, second]) in texts.iter().enumerate() {
        let side = agreed(Some(base), first, second).or(winner)?;
        merged.push(items[side].get(index).cloned().into_iter().flatten());
    }
    Some(Value::Structured(merged.into_iter().collect()))
}

/// Without a base: whether the values share a component, and have not just put a word in two places.
fn complete_each_other(texts: &[[String; 3]]) -> bool {
    let words = |own: usize, other: usize| -> HashSet<&str> {
        let apart = texts.iter().filter(|sides| sides[other].is_empty());
        apart.flat_map(|sides| sides[own].split_whitespace()).collect()
    };
    texts.iter().any(|[_, first, second]| first == second && !first.is_empty())
        && words(FIRST, SECOND).is_disjoint(&words(SECOND, FIRST))
}
