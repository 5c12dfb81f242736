//! Derivatives: what is left of a term once one more piece of the document has matched.
//!
//! A step has two halves. The caller asks which leaves could match next and tests the piece
//! against them; the derivative is then taken by the set that did match. So it depends on no
//! text of the document, and each is worked out once.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::datatype::{Scope, is_blank, words};
use super::grammar::{Grammar, Leaf, Symbol};
use super::terms::{EMPTY, LeafId, NOT_ALLOWED, Term, TermId, Terms};
use crate::relaxng::pattern::Operator;

/// How a step goes through a sequence.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// Only past what may be absent.
    Child,
    /// Past anything, which is dropped. This recovers from a missing element.
    Skip,
    /// Past anything, which stays, since attributes have no order.
    Attribute,
}

pub(super) struct Automaton {
    pub(super) terms: Terms,
    fronts: HashMap<(TermId, Step), Arc<[LeafId]>>,
    named: HashMap<(TermId, Step, Symbol, Symbol), Arc<[LeafId]>>,
    sets: HashMap<Vec<LeafId>, usize>,
    derivatives: HashMap<(TermId, Step, usize), TermId>,
    closed: HashMap<(TermId, TermId), TermId>,
    listed: usize,
}

impl Automaton {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self {
            terms: grammar.terms.clone(),
            fronts: HashMap::new(),
            named: HashMap::new(),
            sets: HashMap::new(),
            derivatives: HashMap::new(),
            closed: HashMap::new(),
            listed: 0,
        }
    }

    /// Grows with the memory held.
    pub(super) fn weight(&self) -> usize {
        self.terms.weight + self.listed + self.named.len() + self.derivatives.len()
    }

    /// How many of `parts` a step can reach.
    fn reach(&self, operator: Operator, parts: &[TermId], step: Step) -> usize {
        match (operator, step) {
            (Operator::Group, Step::Child) => {
                let required = parts.iter().position(|&it| !self.terms.is_nullable(it));
                required.map_or(parts.len(), |position| position + 1)
            }
            _ => parts.len(),
        }
    }

    /// The leaves that could match next, in ascending order.
    pub(super) fn front(&mut self, term: TermId, step: Step) -> Arc<[LeafId]> {
        if let Some(front) = self.fronts.get(&(term, step)) {
            return front.clone();
        }
        let (mut front, mut pending, mut seen) = (Vec::new(), vec![term], HashSet::new());
        while let Some(id) = pending.pop() {
            match &self.terms[id] {
                _ if !seen.insert(id) => {}
                Term::Attribute(leaf) if step == Step::Attribute => front.push(*leaf),
                Term::Text(leaf) | Term::Child(leaf) if step != Step::Attribute => front.push(*leaf),
                Term::Joined(operator, parts) => {
                    pending.extend(&parts[..self.reach(*operator, parts, step)]);
                }
                Term::OneOrMore(part) => pending.push(*part),
                _ => {}
            }
        }
        front.sort_unstable();
        self.listed += front.len();
        self.fronts.entry((term, step)).or_insert(front.into()).clone()
    }

    /// The elements or attributes of the front that have the given name.
    pub(super) fn named(
        &mut self,
        grammar: &Grammar,
        term: TermId,
        step: Step,
        (namespace, local): (&str, &str),
    ) -> Arc<[LeafId]> {
        let key = (term, step, grammar.symbol(namespace), grammar.symbol(local));
        if let Some(found) = self.named.get(&key) {
            return found.clone();
        }
        let has_name = |leaf: &LeafId| match &grammar.leaves[*leaf] {
            Leaf::Element(class, _) | Leaf::Attribute(class, _) => class.contains(namespace, local),
            _ => false,
        };
        let found = self.front(term, step).iter().copied().filter(has_name).collect();
        self.named.entry(key).or_insert(found).clone()
    }

    /// The derivative of `term` by a piece that matched `leaves`, which are in ascending order.
    pub(super) fn derive(&mut self, term: TermId, step: Step, leaves: &[LeafId]) -> TermId {
        let set = self.sets.get(leaves).copied().unwrap_or_else(|| {
            self.listed += leaves.len();
            self.sets.insert(leaves.to_vec(), self.sets.len());
            self.sets.len() - 1
        });
        self.derive_by_set(term, step, leaves, set)
    }

    fn derive_by_set(&mut self, term: TermId, step: Step, leaves: &[LeafId], set: usize) -> TermId {
        match self.terms[term] {
            Term::Joined(..) | Term::OneOrMore(_) => {}
            Term::Text(leaf) if leaves.binary_search(&leaf).is_ok() => return term,
            Term::Child(leaf) | Term::Attribute(leaf) if leaves.binary_search(&leaf).is_ok() => {
                return EMPTY;
            }
            _ => return NOT_ALLOWED,
        }
        if let Some(&known) = self.derivatives.get(&(term, step, set)) {
            return known;
        }
        let mut alternatives = Vec::new();
        if let Term::OneOrMore(part) = self.terms[term] {
            let first = self.derive_by_set(part, step, leaves, set);
            let again = self.terms.choice([term, EMPTY]);
            alternatives.push(self.terms.join(Operator::Group, vec![first, again]));
        } else if let Term::Joined(operator, parts) = self.terms[term].clone() {
            for position in 0..self.reach(operator, &parts, step) {
                let derived = self.derive_by_set(parts[position], step, leaves, set);
                if derived == NOT_ALLOWED || operator == Operator::Choice {
                    alternatives.push(derived);
                    continue;
                }
                let keeps_order = operator == Operator::Group && step != Step::Attribute;
                let before = if keeps_order { &[] } else { &parts[..position] };
                let rest = [before, &[derived], &parts[position + 1..]].concat();
                alternatives.push(self.terms.join(operator, rest));
            }
        }
        let derived = self.terms.choice(alternatives);
        self.derivatives.insert((term, step, set), derived);
        derived
    }

    /// `term` at the end of a start tag, with `unused` in place of each attribute left in it.
    pub(super) fn close(&mut self, term: TermId, unused: TermId) -> TermId {
        if let Some(&known) = self.closed.get(&(term, unused)) {
            return known;
        }
        let closed = match self.terms[term].clone() {
            Term::Attribute(_) => unused,
            Term::OneOrMore(part) => {
                let part = self.close(part, unused);
                self.terms.one_or_more(part)
            }
            Term::Joined(operator, parts) => {
                let mut closed = Vec::with_capacity(parts.len());
                for &part in parts.iter() {
                    closed.push(self.close(part, unused));
                }
                self.terms.join(operator, closed)
            }
            _ => term,
        };
        self.closed.insert((term, unused), closed);
        closed
    }

    /// The attributes without which, or without one of which, `term` cannot be closed.
    pub(super) fn missing(&mut self, term: TermId) -> Vec<LeafId> {
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![term], HashSet::new());
        while let Some(id) = pending.pop() {
            if seen.insert(id) && self.close(id, NOT_ALLOWED) == NOT_ALLOWED {
                match &self.terms[id] {
                    Term::Attribute(leaf) => found.push(*leaf),
                    Term::Joined(_, parts) => pending.extend(parts.iter()),
                    Term::OneOrMore(part) => pending.push(*part),
                    _ => {}
                }
            }
        }
        found
    }

    /// The derivative of `term` by a run of text.
    pub(super) fn text(&mut self, grammar: &Grammar, term: TermId, text: &str, scope: Scope<'_>) -> TermId {
        let mut matched = self.front(term, Step::Child).to_vec();
        matched.retain(|&leaf| match &grammar.leaves[leaf] {
            Leaf::Text => true,
            Leaf::Element(..) | Leaf::Attribute(..) => false,
            Leaf::Data(matcher, except) => {
                matcher.matches(text, scope)
                    && (*except == NOT_ALLOWED || self.text(grammar, *except, text, scope) == NOT_ALLOWED)
            }
            Leaf::List(items) => {
                let rest = words(text).fold(*items, |rest, word| self.text(grammar, rest, word, scope));
                self.terms.is_nullable(rest)
            }
        });
        self.derive(term, Step::Child, &matched)
    }

    /// The same for all that an attribute or element holds, where blank text may count as none.
    pub(super) fn whole_text(&mut self, grammar: &Grammar, term: TermId, text: &str, scope: Scope<'_>) -> TermId {
        let derived = self.text(grammar, term, text, scope);
        match is_blank(text) {
            true => self.terms.choice([term, derived]),
            false => derived,
        }
    }
}
