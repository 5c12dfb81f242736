//! A schema's patterns once references, includes and shorthands are gone.

use std::ops::Index;

use super::name::NameClass;
use super::source::Location;
pub(crate) use super::syntax::{Datatype, Operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PatternId(pub(super) usize);

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "validate"), allow(dead_code))]
pub(crate) enum Pattern {
    Empty,
    NotAllowed,
    Text,
    Element(NameClass, PatternId),
    Attribute(NameClass, PatternId),
    Joined(Operator, Vec<PatternId>),
    OneOrMore(PatternId),
    List(PatternId),
    /// A datatype, less an exception.
    Data(Datatype, Option<PatternId>),
    Value(Datatype, String),
}

impl Pattern {
    /// The patterns that this one is made of. An element's content is not among them, so
    /// following parts always ends.
    pub(crate) fn parts(&self) -> &[PatternId] {
        match self {
            Self::Joined(_, parts) => parts,
            Self::Attribute(_, part) | Self::OneOrMore(part) | Self::List(part) => std::slice::from_ref(part),
            Self::Data(_, except) => except.as_slice(),
            _ => &[],
        }
    }
}

#[derive(Clone, Debug)]
struct Node {
    pattern: Pattern,
    location: Location,
    height: usize,
    size: usize,
}

/// All patterns of a schema. Each comes after its parts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Patterns(Vec<Node>);

impl Patterns {
    pub(super) fn add(&mut self, pattern: Pattern, location: Location) -> PatternId {
        let parts = || pattern.parts().iter().map(|part| &self.0[part.0]);
        let height = 1 + parts().map(|part| part.height).max().unwrap_or(0);
        let size = parts().fold(1, |sum, part| part.size.saturating_add(sum));
        self.0.push(Node { pattern, location, height, size });
        PatternId(self.0.len() - 1)
    }

    /// Joins `parts`, so that `notAllowed` and needless `empty` never stay inside a pattern.
    pub(super) fn join(&mut self, operator: Operator, mut parts: Vec<PatternId>, location: Location) -> PatternId {
        let is_impossible = |id: &PatternId| matches!(self[*id], Pattern::NotAllowed);
        let is_empty = |id: &PatternId| matches!(self[*id], Pattern::Empty);
        let first = parts[0];
        if operator == Operator::Choice {
            parts.retain(|id| !is_impossible(id));
            if parts.iter().all(is_empty) {
                parts.truncate(1);
            }
        } else if let Some(&impossible) = parts.iter().find(|id| is_impossible(id)) {
            return impossible;
        } else {
            parts.retain(|id| !is_empty(id));
        }
        match parts[..] {
            [] => first,
            [only] => only,
            _ => self.add(Pattern::Joined(operator, parts), location),
        }
    }

    pub(super) fn set_content(&mut self, element: PatternId, content: PatternId) {
        if let Pattern::Element(_, slot) = &mut self.0[element.0].pattern {
            *slot = content;
        }
    }

    pub(crate) fn location(&self, id: PatternId) -> Location {
        self.0[id.0].location
    }

    /// How deep a walk through the parts of `id` recurses.
    pub(super) fn height(&self, id: PatternId) -> usize {
        self.0[id.0].height
    }

    /// How many steps a walk through the parts of `id` takes.
    pub(crate) fn size(&self, id: PatternId) -> usize {
        self.0[id.0].size
    }

    /// Every pattern that `start` leads to, elements' content included, in schema order.
    pub(crate) fn reachable(&self, start: PatternId) -> Vec<PatternId> {
        let mut seen = vec![false; self.0.len()];
        let (mut found, mut pending) = (Vec::new(), vec![start]);
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut seen[id.0], true) {
                found.push(id);
                match &self[id] {
                    Pattern::Element(_, content) => pending.push(*content),
                    pattern => pending.extend(pattern.parts().iter().rev()),
                }
            }
        }
        found
    }
}

impl Index<PatternId> for Patterns {
    type Output = Pattern;

    fn index(&self, id: PatternId) -> &Pattern {
        &self.0[id.0].pattern
    }
}
