//! From syntax trees to patterns: section 4 of the RELAX NG specification.

mod definitions;
mod files;

use std::collections::{HashMap, VecDeque};

use super::error::Error;
use super::pattern::{Pattern, PatternId, Patterns};
use super::source::Location;
use super::syntax::{Component, Expression, Kind, Operator};
use definitions::title;
pub(crate) use files::Files;

/// These two bound every later walk, however references multiply a pattern.
const MAX_HEIGHT: usize = 200;
const MAX_TOTAL_SIZE: usize = 4_000_000;

/// The patterns of the schema whose first file holds `body`, and the one that it starts with.
pub(super) fn resolve(files: &mut Files, body: Expression) -> Result<(Patterns, PatternId), Error> {
    let mut resolver = Resolver {
        files,
        patterns: Patterns::default(),
        grammars: Vec::new(),
        slots: Vec::new(),
        elements: VecDeque::new(),
        depth: 0,
        total_size: 0,
        in_use: true,
    };
    let start = resolver.content(body, None)?;
    resolver.fill_elements()?;
    // Definitions that nothing uses must still refer to names that exist.
    resolver.in_use = false;
    let mut slot = 0;
    while slot < resolver.slots.len() {
        resolver.definition(slot, None, Location::default())?;
        resolver.fill_elements()?;
        slot += 1;
    }
    Ok((resolver.patterns, start))
}

/// The grammar that a pattern stands in, if any.
type Scope = Option<usize>;

struct Grammar {
    parent: Scope,
    slots: HashMap<Option<String>, usize>,
}

enum Slot {
    Waiting(Expression, Scope),
    InProgress,
    Done(PatternId),
}

struct Resolver<'a> {
    files: &'a mut Files,
    patterns: Patterns,
    grammars: Vec<Grammar>,
    slots: Vec<Slot>,
    /// Elements whose content is put off, which is what lets a definition refer to itself.
    elements: VecDeque<(PatternId, Expression, Scope)>,
    depth: usize,
    total_size: usize,
    in_use: bool,
}

impl Resolver<'_> {
    fn fill_elements(&mut self) -> Result<(), Error> {
        while let Some((element, content, scope)) = self.elements.pop_front() {
            let content = self.content(content, scope)?;
            self.patterns.set_content(element, content);
        }
        Ok(())
    }

    fn content(&mut self, expression: Expression, scope: Scope) -> Result<PatternId, Error> {
        let location = expression.location;
        let id = self.expression(expression, scope)?;
        self.total_size = self.total_size.saturating_add(self.patterns.size(id));
        if self.total_size > MAX_TOTAL_SIZE {
            let message = format!("references expand beyond the limit of {MAX_TOTAL_SIZE} patterns");
            return Err(self.files.error(location, message));
        }
        Ok(id)
    }

    fn expression(&mut self, expression: Expression, scope: Scope) -> Result<PatternId, Error> {
        let Expression { kind, location } = expression;
        if self.depth < MAX_HEIGHT {
            self.depth += 1;
            let id = self.kind(kind, scope, location)?;
            self.depth -= 1;
            if self.patterns.height(id) <= MAX_HEIGHT {
                return Ok(id);
            }
        }
        let message = format!("patterns and references nest deeper than the limit of {MAX_HEIGHT}");
        Err(self.files.error(location, message))
    }

    fn kind(&mut self, kind: Kind, scope: Scope, at: Location) -> Result<PatternId, Error> {
        match kind {
            Kind::Empty => Ok(self.patterns.add(Pattern::Empty, at)),
            Kind::NotAllowed => Ok(self.patterns.add(Pattern::NotAllowed, at)),
            Kind::Text => Ok(self.patterns.add(Pattern::Text, at)),
            Kind::Value(datatype, value) => Ok(self.patterns.add(Pattern::Value(datatype, value), at)),
            Kind::Data(datatype, None) => Ok(self.patterns.add(Pattern::Data(datatype, None), at)),
            Kind::Data(datatype, Some(except)) => self.around(*except, scope, |patterns, id| {
                let except = (!matches!(patterns[id], Pattern::NotAllowed)).then_some(id);
                patterns.add(Pattern::Data(datatype, except), at)
            }),
            Kind::Element(names, content) => {
                let id = self.patterns.add(Pattern::Element(names, PatternId(0)), at);
                self.elements.push_back((id, *content, scope));
                Ok(id)
            }
            Kind::Attribute(names, inner) => {
                self.around(*inner, scope, |patterns, id| wrap(patterns, Pattern::Attribute(names, id), at))
            }
            Kind::List(inner) => self.around(*inner, scope, |patterns, id| wrap(patterns, Pattern::List(id), at)),
            Kind::OneOrMore(inner) => {
                self.around(*inner, scope, |patterns, id| wrap(patterns, Pattern::OneOrMore(id), at))
            }
            Kind::ZeroOrMore(inner) => self.around(*inner, scope, |patterns, id| {
                let repeated = wrap(patterns, Pattern::OneOrMore(id), at);
                optional(patterns, repeated, at)
            }),
            Kind::Optional(inner) => self.around(*inner, scope, |it, id| optional(it, id, at)),
            Kind::Mixed(inner) => self.around(*inner, scope, |patterns, id| {
                let text = patterns.add(Pattern::Text, at);
                patterns.join(Operator::Interleave, vec![id, text], at)
            }),
            Kind::Joined(operator, members) => self.joined(operator, members, scope, at),
            Kind::Reference(name) => self.reference(Some(name), scope, at),
            Kind::ParentReference(name) => {
                let parent = scope.and_then(|grammar| self.grammars[grammar].parent);
                self.reference(Some(name), parent, at)
            }
            Kind::Grammar(components) => self.grammar(components, scope, at),
            Kind::External(link) => {
                let body = self.files.follow(&link)?;
                self.expression(body, scope)
            }
        }
    }

    fn around(
        &mut self,
        inner: Expression,
        scope: Scope,
        build: impl FnOnce(&mut Patterns, PatternId) -> PatternId,
    ) -> Result<PatternId, Error> {
        let id = self.expression(inner, scope)?;
        Ok(build(&mut self.patterns, id))
    }

    fn joined(
        &mut self,
        operator: Operator,
        members: Vec<Expression>,
        scope: Scope,
        at: Location,
    ) -> Result<PatternId, Error> {
        let mut parts = Vec::with_capacity(members.len());
        for member in members {
            parts.push(self.expression(member, scope)?);
        }
        Ok(self.patterns.join(operator, parts, at))
    }

    fn grammar(&mut self, components: Vec<Component>, parent: Scope, at: Location) -> Result<PatternId, Error> {
        let scope = Some(self.grammars.len());
        let mut slots = HashMap::new();
        for (name, body) in definitions::collect(self.files, components)? {
            slots.insert(name, self.slots.len());
            self.slots.push(Slot::Waiting(body, scope));
        }
        self.grammars.push(Grammar { parent, slots });
        self.reference(None, scope, at)
    }

    fn reference(&mut self, name: Option<String>, scope: Scope, at: Location) -> Result<PatternId, Error> {
        match scope.and_then(|grammar| self.grammars[grammar].slots.get(&name)) {
            Some(&slot) => self.definition(slot, name.as_deref(), at),
            None => {
                let message = format!("{} is not defined", title(name.as_deref()));
                Err(self.files.error(at, message))
            }
        }
    }

    fn definition(&mut self, slot: usize, name: Option<&str>, at: Location) -> Result<PatternId, Error> {
        let id = match std::mem::replace(&mut self.slots[slot], Slot::InProgress) {
            Slot::Done(id) => id,
            Slot::Waiting(body, scope) => self.expression(body, scope)?,
            Slot::InProgress if self.in_use => {
                let message = format!("{} refers to itself outside any element", title(name));
                return Err(self.files.error(at, message));
            }
            Slot::InProgress => self.patterns.add(Pattern::NotAllowed, at),
        };
        self.slots[slot] = Slot::Done(id);
        Ok(id)
    }
}

/// Adds a pattern of one part, unless that part already says it all.
fn wrap(patterns: &mut Patterns, pattern: Pattern, at: Location) -> PatternId {
    let part = pattern.parts()[0];
    match (&pattern, &patterns[part]) {
        (_, Pattern::NotAllowed) | (Pattern::OneOrMore(_), Pattern::Empty) => part,
        _ => patterns.add(pattern, at),
    }
}

fn optional(patterns: &mut Patterns, id: PatternId, at: Location) -> PatternId {
    let empty = patterns.add(Pattern::Empty, at);
    patterns.join(Operator::Choice, vec![id, empty], at)
}
