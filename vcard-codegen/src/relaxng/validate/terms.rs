//! Interned patterns: equal terms have equal numbers, which makes derivatives worth memoising.

use std::collections::HashMap;
use std::ops::Index;
use std::sync::Arc;

use crate::relaxng::pattern::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TermId(usize);

/// The number of a pattern that matches one element, attribute or run of text.
pub(super) type LeafId = usize;

pub(super) const NOT_ALLOWED: TermId = TermId(0);
pub(super) const EMPTY: TermId = TermId(1);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    NotAllowed,
    Empty,
    /// Any amount of text.
    Text(LeafId),
    Attribute(LeafId),
    /// One element or one value.
    Child(LeafId),
    Joined(Operator, Arc<[TermId]>),
    OneOrMore(TermId),
}

#[derive(Clone)]
pub(super) struct Terms {
    /// Each with whether it matches nothing at all.
    terms: Vec<(Term, bool)>,
    ids: HashMap<Term, TermId>,
    /// Grows with the memory held.
    pub(super) weight: usize,
}

impl Terms {
    pub(super) fn new() -> Self {
        let mut terms = Self { terms: Vec::new(), ids: HashMap::new(), weight: 0 };
        terms.intern(Term::NotAllowed);
        terms.intern(Term::Empty);
        terms
    }

    pub(super) fn intern(&mut self, term: Term) -> TermId {
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let nullable = match &term {
            Term::Empty | Term::Text(_) => true,
            Term::NotAllowed | Term::Attribute(_) | Term::Child(_) => false,
            Term::Joined(Operator::Choice, parts) => parts.iter().any(|&it| self.is_nullable(it)),
            Term::Joined(_, parts) => parts.iter().all(|&it| self.is_nullable(it)),
            Term::OneOrMore(part) => self.is_nullable(*part),
        };
        self.weight += match &term {
            Term::Joined(_, parts) => parts.len(),
            _ => 1,
        };
        let id = TermId(self.terms.len());
        self.terms.push((term.clone(), nullable));
        self.ids.insert(term, id);
        id
    }

    /// Whether the content may end here.
    pub(super) fn is_nullable(&self, id: TermId) -> bool {
        self.terms[id.0].1
    }

    /// Choices are flat, sorted and free of repeats, so a term has finitely many derivatives.
    pub(super) fn choice(&mut self, alternatives: impl IntoIterator<Item = TermId>) -> TermId {
        let mut flat = Vec::new();
        for id in alternatives {
            match &self[id] {
                Term::NotAllowed => {}
                Term::Joined(Operator::Choice, inner) => flat.extend(inner.iter()),
                _ => flat.push(id),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        self.of_parts(Operator::Choice, flat, NOT_ALLOWED)
    }

    pub(super) fn join(&mut self, operator: Operator, mut parts: Vec<TermId>) -> TermId {
        if operator == Operator::Choice {
            return self.choice(parts);
        }
        if parts.contains(&NOT_ALLOWED) {
            return NOT_ALLOWED;
        }
        parts.retain(|&part| part != EMPTY);
        self.of_parts(operator, parts, EMPTY)
    }

    fn of_parts(&mut self, operator: Operator, parts: Vec<TermId>, none: TermId) -> TermId {
        match parts[..] {
            [] => none,
            [only] => only,
            _ => self.intern(Term::Joined(operator, parts.into())),
        }
    }

    pub(super) fn one_or_more(&mut self, part: TermId) -> TermId {
        match self[part] {
            Term::NotAllowed | Term::Empty | Term::OneOrMore(_) => part,
            _ => self.intern(Term::OneOrMore(part)),
        }
    }
}

impl Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.0].0
    }
}
