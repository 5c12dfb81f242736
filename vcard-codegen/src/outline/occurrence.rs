//! Which named elements a pattern allows as children, and how often.

use std::collections::HashMap;

use crate::relaxng::name::NameClass;
use crate::relaxng::pattern::{Operator, Pattern, PatternId, Patterns};

pub(super) struct Occurrence<'a> {
    pub(super) name: &'a str,
    /// Each element pattern of this name.
    pub(super) elements: Vec<PatternId>,
    /// The content of each of those.
    pub(super) contents: Vec<PatternId>,
    pub(super) repeats: bool,
    pub(super) optional: bool,
}

/// The children in `namespace` of `members` joined by `operator`, in order of first mention.
pub(super) fn joined<'a>(
    patterns: &'a Patterns,
    namespace: &str,
    operator: Operator,
    members: &[PatternId],
) -> Vec<Occurrence<'a>> {
    let mut positions = HashMap::new();
    // Each with the number of members that require it.
    let mut merged: Vec<(Occurrence<'a>, usize)> = Vec::new();
    for found in members.iter().flat_map(|&id| of(patterns, namespace, id)) {
        let required = usize::from(!found.optional);
        let position = *positions.entry(found.name).or_insert(merged.len());
        match merged.get_mut(position) {
            None => merged.push((found, required)),
            Some((known, count)) => {
                known.repeats |= found.repeats || operator != Operator::Choice;
                known.elements.extend(found.elements);
                known.contents.extend(found.contents);
                *count += required;
            }
        }
    }
    let needed = match operator {
        Operator::Choice => members.len(),
        Operator::Group | Operator::Interleave => 1,
    };
    let settle = |(found, count)| Occurrence { optional: count < needed, ..found };
    merged.into_iter().map(settle).collect()
}

fn of<'a>(patterns: &'a Patterns, namespace: &str, id: PatternId) -> Vec<Occurrence<'a>> {
    match &patterns[id] {
        Pattern::Element(class, content) => class
            .names()
            .filter(|name| name.namespace == namespace)
            .map(|name| Occurrence {
                name: &name.local,
                elements: vec![id],
                contents: vec![*content],
                repeats: false,
                optional: matches!(class, NameClass::Choice(_)),
            })
            .collect(),
        Pattern::Joined(operator, members) => joined(patterns, namespace, *operator, members),
        Pattern::OneOrMore(inner) => {
            let mut found = of(patterns, namespace, *inner);
            found.iter_mut().for_each(|it| it.repeats = true);
            found
        }
        _ => Vec::new(),
    }
}
