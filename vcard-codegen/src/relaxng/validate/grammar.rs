//! A schema in the form that validation works on.

use std::collections::HashMap;

use super::datatype::{Compiler, Matcher};
use super::terms::{EMPTY, LeafId, NOT_ALLOWED, Term, TermId, Terms};
use crate::relaxng::error::Error;
use crate::relaxng::name::NameClass;
use crate::relaxng::pattern::{Pattern, PatternId};
use crate::relaxng::schema::Schema;

pub(super) enum Leaf {
    Text,
    Element(NameClass, TermId),
    Attribute(NameClass, TermId),
    /// A datatype or a literal, less an exception.
    Data(Matcher, TermId),
    List(TermId),
}

/// A name as far as the schema can tell: all strings that it never mentions are alike.
pub(super) type Symbol = Option<usize>;

pub(super) struct Grammar {
    pub(super) leaves: Vec<Leaf>,
    pub(super) terms: Terms,
    pub(super) start: TermId,
    symbols: HashMap<String, usize>,
}

impl Grammar {
    pub(super) fn new(schema: &Schema) -> Result<Self, Error> {
        let mut grammar = Self { leaves: Vec::new(), terms: Terms::new(), start: NOT_ALLOWED, symbols: HashMap::new() };
        let mut ids = schema.patterns.reachable(schema.start);
        ids.sort_by_key(|id| id.0);
        let mut datatypes = Compiler::new(schema, &ids);
        let mut terms: HashMap<PatternId, TermId> = HashMap::new();
        let mut elements = Vec::new();
        for id in ids {
            let term = match &schema.patterns[id] {
                Pattern::Empty => EMPTY,
                Pattern::NotAllowed => NOT_ALLOWED,
                Pattern::Text => grammar.add(Term::Text, Leaf::Text),
                Pattern::Element(class, content) => {
                    elements.push((grammar.leaves.len(), content));
                    grammar.add(Term::Child, Leaf::Element(class.clone(), NOT_ALLOWED))
                }
                Pattern::Attribute(class, value) => {
                    grammar.add(Term::Attribute, Leaf::Attribute(class.clone(), terms[value]))
                }
                Pattern::List(items) => grammar.add(Term::Child, Leaf::List(terms[items])),
                Pattern::Data(datatype, except) => {
                    let except = except.map_or(NOT_ALLOWED, |except| terms[&except]);
                    grammar.add(Term::Child, Leaf::Data(datatypes.data(id, datatype)?, except))
                }
                Pattern::Value(datatype, literal) => {
                    let matcher = datatypes.literal(id, datatype, literal)?;
                    grammar.add(Term::Child, Leaf::Data(matcher, NOT_ALLOWED))
                }
                Pattern::OneOrMore(part) => grammar.terms.one_or_more(terms[part]),
                Pattern::Joined(operator, parts) => {
                    let parts = parts.iter().map(|part| terms[part]).collect();
                    grammar.terms.join(*operator, parts)
                }
            };
            terms.insert(id, term);
        }
        for (leaf, content) in elements {
            if let Leaf::Element(_, slot) = &mut grammar.leaves[leaf] {
                *slot = terms[content];
            }
        }
        grammar.start = terms[&schema.start];
        Ok(grammar)
    }

    fn add(&mut self, term: fn(LeafId) -> Term, leaf: Leaf) -> TermId {
        if let Leaf::Element(class, _) | Leaf::Attribute(class, _) = &leaf {
            for class in class.descendants() {
                let strings = match class {
                    NameClass::Name(name) => [Some(&name.namespace), Some(&name.local)],
                    NameClass::Wildcard { namespace, .. } => [namespace.as_ref(), None],
                    NameClass::Choice(_) => continue,
                };
                for string in strings.into_iter().flatten() {
                    let next = self.symbols.len();
                    self.symbols.entry(string.clone()).or_insert(next);
                }
            }
        }
        self.leaves.push(leaf);
        self.terms.intern(term(self.leaves.len() - 1))
    }

    pub(super) fn symbol(&self, string: &str) -> Symbol {
        self.symbols.get(string).copied()
    }
}
