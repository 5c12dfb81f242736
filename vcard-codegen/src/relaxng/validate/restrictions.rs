//! The patterns that section 7 of the RELAX NG specification forbids.

use std::collections::{HashMap, HashSet};

use crate::relaxng::error::{Error, quoted};
use crate::relaxng::name::NameClass;
use crate::relaxng::pattern::{Operator, Pattern, PatternId};
use crate::relaxng::schema::Schema;

/// The kinds of pattern found in a pattern, one bit each.
type Kinds = u16;

const ELEMENT: Kinds = 1;
const ATTRIBUTE: Kinds = 1 << 1;
const TEXT: Kinds = 1 << 2;
const LIST: Kinds = 1 << 3;
const DATA: Kinds = 1 << 4;
const GROUP: Kinds = 1 << 5;
const INTERLEAVE: Kinds = 1 << 6;
const REPETITION: Kinds = 1 << 7;
const EMPTY: Kinds = 1 << 8;
const JOINED_ATTRIBUTE: Kinds = 1 << 9;
const LONE_WILDCARD: Kinds = 1 << 10;

/// In the order of the bits.
const KIND_NAMES: [&str; 11] = [
    "an element",
    "an attribute",
    "`text`",
    "a list",
    "a value",
    "a sequence",
    "an interleave",
    "a repetition",
    "`empty` or an optional pattern",
    "an attribute that `,` or `&` joins to something else",
    "an attribute wildcard without `*` or `+`",
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    Empty,
    Complex,
    Simple,
    /// A value beside other content, which only a list may have.
    Clash(usize),
}

impl Content {
    fn beside(self, other: Self, id: PatternId) -> Self {
        match (self.min(other), self.max(other)) {
            (Self::Complex | Self::Simple, Self::Simple) => Self::Clash(id.0),
            (_, wider) => wider,
        }
    }
}

pub(super) fn check(schema: &Schema) -> Result<(), Error> {
    let mut ids = schema.patterns.reachable(schema.start);
    ids.sort_by_key(|id| id.0);
    let mut check = Check { schema, summaries: HashMap::new() };
    for &id in &ids {
        let summary = check.summarise(id)?;
        check.summaries.insert(id, summary);
    }
    for &id in &ids {
        if let Pattern::Element(_, content) = schema.patterns[id] {
            check.forbid(id, "an element", check.summaries[&content].0, LONE_WILDCARD)?;
            check.values_stand_alone(content)?;
        }
    }
    check.forbid(schema.start, "`start`", check.summaries[&schema.start].0, !ELEMENT)
}

struct Check<'a> {
    schema: &'a Schema,
    summaries: HashMap<PatternId, (Kinds, Content)>,
}

impl<'a> Check<'a> {
    fn forbid(&self, id: PatternId, place: &str, found: Kinds, banned: Kinds) -> Result<(), Error> {
        match KIND_NAMES.get((found & banned).trailing_zeros() as usize) {
            Some(kind) => Err(self.schema.error(id, format!("{place} cannot hold {kind}"))),
            None => Ok(()),
        }
    }

    fn values_stand_alone(&self, id: PatternId) -> Result<(), Error> {
        let Content::Clash(at) = self.summaries[&id].1 else {
            return Ok(());
        };
        let message = "outside a list, a value cannot repeat or stand beside other content";
        Err(self.schema.error(PatternId(at), message))
    }

    fn summarise(&self, id: PatternId) -> Result<(Kinds, Content), Error> {
        let pattern = &self.schema.patterns[id];
        let parts = || pattern.parts().iter().map(|part| self.summaries[part]);
        let inside = parts().fold(0, |all, (kinds, _)| all | kinds);
        let widest = parts().map(|it| it.1).max().unwrap_or(Content::Empty);
        Ok(match pattern {
            Pattern::NotAllowed => (0, Content::Empty),
            Pattern::Empty => (EMPTY, Content::Empty),
            Pattern::Text => (TEXT, Content::Complex),
            Pattern::Element(..) => (ELEMENT, Content::Complex),
            Pattern::Value(..) | Pattern::Data(..) => {
                self.forbid(id, "an exception", inside, !DATA)?;
                (DATA, Content::Simple)
            }
            Pattern::List(_) => {
                self.forbid(id, "a list", inside, LIST | ELEMENT | ATTRIBUTE | TEXT | INTERLEAVE)?;
                (LIST, Content::Simple)
            }
            Pattern::Attribute(class, value) => {
                self.forbid(id, "an attribute", inside, ELEMENT | ATTRIBUTE)?;
                self.values_stand_alone(*value)?;
                let is_finite = class.names().count() == class.alternatives().len();
                (ATTRIBUTE | if is_finite { 0 } else { LONE_WILDCARD }, Content::Empty)
            }
            Pattern::OneOrMore(_) => {
                self.forbid(id, "a repetition", inside, JOINED_ATTRIBUTE)?;
                (inside & !LONE_WILDCARD | REPETITION, widest.beside(widest, id))
            }
            Pattern::Joined(Operator::Choice, _) => (inside, widest),
            Pattern::Joined(operator, members) => {
                let mut kinds = inside | GROUP;
                if *operator == Operator::Interleave {
                    kinds = inside | INTERLEAVE;
                    self.disjoint(id, members, ELEMENT, "element")?;
                    if parts().filter(|(kinds, _)| kinds & TEXT != 0).count() > 1 {
                        return Err(self.schema.error(id, "both sides of `&` allow text"));
                    }
                }
                if inside & ATTRIBUTE != 0 {
                    kinds |= JOINED_ATTRIBUTE;
                    self.disjoint(id, members, ATTRIBUTE, "attribute")?;
                }
                (kinds, parts().fold(Content::Empty, |all, it| all.beside(it.1, id)))
            }
        })
    }

    /// The names and wildcards of the elements or attributes in `id`.
    fn classes(&self, id: PatternId, kind: Kinds) -> Vec<&'a NameClass> {
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![id], HashSet::new());
        while let Some(id) = pending.pop() {
            match &self.schema.patterns[id] {
                _ if self.summaries[&id].0 & kind == 0 || !seen.insert(id) => {}
                Pattern::Element(class, _) | Pattern::Attribute(class, _) => {
                    found.extend(class.alternatives());
                }
                other => pending.extend(other.parts()),
            }
        }
        found
    }

    fn disjoint(&self, id: PatternId, members: &[PatternId], kind: Kinds, noun: &str) -> Result<(), Error> {
        let (mut names, mut all, mut wildcards) = (HashSet::new(), Vec::new(), Vec::new());
        for &member in members {
            let classes = self.classes(member, kind);
            for &class in &classes {
                let shared = match class {
                    NameClass::Name(name) if names.contains(name) => Some(&*name.local),
                    NameClass::Name(_) => shared_name(class, &wildcards),
                    _ => shared_name(class, &all),
                };
                if let Some(local) = shared {
                    let name = if local == UNSPELT { "wildcard".to_owned() } else { quoted(local) };
                    let message = format!("two parts of this pattern both allow the {noun} {name}");
                    return Err(self.schema.error(id, message));
                }
            }
            names.extend(classes.iter().flat_map(|class| class.names()));
            wildcards.extend(classes.iter().filter(|it| !matches!(it, NameClass::Name(_))));
            all.extend(classes);
        }
        Ok(())
    }
}

/// Stands for all the namespaces and local names that no schema spells out.
const UNSPELT: &str = "\0";

/// The local part of a name that is in `class` and in one of `others`.
fn shared_name<'a>(class: &'a NameClass, others: &[&'a NameClass]) -> Option<&'a str> {
    others.iter().find_map(|other| {
        let candidates = match (class, other) {
            (name @ NameClass::Name(_), _) | (_, &name @ NameClass::Name(_)) => vec![name],
            _ => [class.descendants(), other.descendants()].concat(),
        };
        candidates.into_iter().find_map(|candidate| {
            let (namespace, local) = match candidate {
                NameClass::Name(name) => (&*name.namespace, &*name.local),
                NameClass::Wildcard { namespace, .. } => (namespace.as_deref().unwrap_or(UNSPELT), UNSPELT),
                NameClass::Choice(_) => return None,
            };
            (class.contains(namespace, local) && other.contains(namespace, local)).then_some(local)
        })
    })
}
