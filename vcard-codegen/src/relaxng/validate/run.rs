//! One walk through a document, which goes on after each violation.
//!
//! An element is followed along one track for each pattern that could match it. The tracks that
//! reach its end tag are what its parent is derived by. The walk keeps its own stack.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use roxmltree::{Attribute, Children, Document, Node};

use super::automaton::{Automaton, Step};
use super::datatype::{is_blank, is_space};
use super::grammar::{Grammar, Leaf, Symbol};
use super::terms::{EMPTY, LeafId, NOT_ALLOWED, TermId};
use super::violation::{Violation, ViolationKind};
use super::{describe, limits};
use crate::relaxng::error::quoted;
use crate::relaxng::name::XML_NAMESPACE;

/// The automaton may grow by this much, and in proportion to the document.
const FREE_WEIGHT: usize = 4_000_000;
const WEIGHT_PER_BYTE: usize = 4;

#[derive(Clone, Copy)]
struct Track {
    element: LeafId,
    rest: TermId,
}

/// An open element, or the document itself.
struct Frame<'a, 'input> {
    node: Node<'a, 'input>,
    children: Children<'a, 'input>,
    /// How the parent got here.
    step: Step,
    /// In ascending order of element, and never empty.
    tracks: Vec<Track>,
    has_elements: bool,
    /// The text since the last element, and where it starts.
    text: Option<(Cow<'a, str>, usize)>,
}

/// Which of the things that some terms allow a message lists.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Wanted {
    Content,
    AttributeValue,
    AnyAttribute,
    MissingAttribute,
}

struct Run<'a> {
    grammar: &'a Grammar,
    automaton: &'a mut Automaton,
    violations: Vec<Violation>,
    expectations: HashMap<(Wanted, Symbol, Vec<TermId>), Arc<[String]>>,
}

pub(super) fn run(
    grammar: &Grammar,
    automaton: &mut Automaton,
    document: &Document<'_>,
    max_depth: usize,
) -> Vec<Violation> {
    let allowance = FREE_WEIGHT + WEIGHT_PER_BYTE * document.input_text().len();
    let max_weight = automaton.weight() + allowance;
    let mut run = Run { grammar, automaton, violations: Vec::new(), expectations: HashMap::new() };
    let start = Track { element: 0, rest: grammar.start };
    let mut stack = vec![Frame::new(document.root(), Step::Child, vec![start])];
    while let depth @ 1.. = stack.len() {
        let frame = &mut stack[depth - 1];
        let Some(child) = frame.children.next() else {
            if let [.., parent, ended] = &mut stack[..] {
                run.end(parent, ended);
            }
            stack.pop();
            continue;
        };
        if child.is_text() {
            frame.add_text(child);
        } else if child.is_element() {
            let offset = child.range().start;
            // Entities can nest elements deeper than the markup shows.
            if depth > max_depth {
                run.violations.push(Violation::limit(offset, max_depth, limits::LEVELS));
                break;
            }
            if run.automaton.weight() > max_weight {
                let what = "ways to match an ambiguous schema";
                run.violations.push(Violation::limit(offset, allowance, what));
                break;
            }
            frame.has_elements = true;
            run.text(frame);
            let opened = run.start(frame, child);
            stack.extend(opened);
        }
    }
    run.violations
}

impl<'a, 'input> Frame<'a, 'input> {
    fn new(node: Node<'a, 'input>, step: Step, tracks: Vec<Track>) -> Self {
        Self { node, children: node.children(), step, tracks, has_elements: false, text: None }
    }

    /// Comments and processing instructions do not break a run of text.
    fn add_text(&mut self, node: Node<'a, 'input>) {
        let text = node.text().unwrap_or_default();
        match &mut self.text {
            Some((earlier, _)) => earlier.to_mut().push_str(text),
            None => self.text = Some((text.into(), node.range().start)),
        }
    }

    fn terms(&self) -> Vec<TermId> {
        self.tracks.iter().map(|track| track.rest).collect()
    }

    /// Takes a step on each track and drops those that fail. If all fail, they stay as they were.
    fn advance(&mut self, mut step: impl FnMut(TermId) -> TermId) -> bool {
        let mut kept = 0;
        for position in 0..self.tracks.len() {
            let Track { element, rest } = self.tracks[position];
            let rest = step(rest);
            if rest != NOT_ALLOWED {
                self.tracks[kept] = Track { element, rest };
                kept += 1;
            }
        }
        if kept > 0 {
            self.tracks.truncate(kept);
        }
        kept > 0
    }
}

impl Run<'_> {
    /// The leaves that `name` could match on any track, in ascending order.
    fn candidates(&mut self, frame: &Frame<'_, '_>, step: Step, name: (&str, &str)) -> Vec<LeafId> {
        let mut found = Vec::new();
        for track in &frame.tracks {
            found.extend(self.automaton.named(self.grammar, track.rest, step, name).iter());
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    fn content(&self, leaf: LeafId) -> TermId {
        match self.grammar.leaves[leaf] {
            Leaf::Element(_, content) | Leaf::Attribute(_, content) => content,
            _ => NOT_ALLOWED,
        }
    }

    /// Opens `node`, unless it has no place in the rest of `parent`.
    fn start<'a, 'input>(&mut self, parent: &Frame<'_, '_>, node: Node<'a, 'input>) -> Option<Frame<'a, 'input>> {
        let name = name_of(node);
        let mut step = Step::Child;
        let mut candidates = self.candidates(parent, step, name);
        if candidates.is_empty() {
            let found = describe::name("element", name, name_of(parent.node).0);
            self.report(parent, node.range().start, found, Wanted::Content, parent.terms());
            step = Step::Skip;
            candidates = self.candidates(parent, step, name);
        }
        if candidates.is_empty() {
            return None;
        }
        let track = |element| Track { element, rest: self.content(element) };
        let mut frame = Frame::new(node, step, candidates.into_iter().map(track).collect());
        for attribute in node.attributes() {
            self.attribute(&mut frame, attribute);
        }
        if !frame.advance(|rest| self.automaton.close(rest, NOT_ALLOWED)) {
            let terms = frame.terms();
            // Content that is `notAllowed` lacks no attribute, and is reported where it stands.
            if frame.advance(|rest| self.automaton.close(rest, EMPTY)) {
                let found = format!("the end of the start tag of {}", quoted(name.1));
                self.report(&frame, node.range().start, found, Wanted::MissingAttribute, terms);
            }
        }
        Some(frame)
    }

    fn attribute(&mut self, frame: &mut Frame<'_, '_>, attribute: Attribute<'_, '_>) {
        let name = (attribute.namespace().unwrap_or_default(), attribute.name());
        let (offset, value, node) = (attribute.range().start, attribute.value(), frame.node);
        let candidates = self.candidates(frame, Step::Attribute, name);
        let mut matched = candidates.clone();
        matched.retain(|&leaf| {
            let (term, scope) = (self.content(leaf), |prefix: &str| namespace(node, prefix));
            let rest = self.automaton.whole_text(self.grammar, term, value, &scope);
            self.automaton.terms.is_nullable(rest)
        });
        if matched.is_empty() {
            let found = describe::name("attribute", name, "");
            if candidates.is_empty() {
                return self.report(frame, offset, found, Wanted::AnyAttribute, frame.terms());
            }
            let found = format!("the value {} of {found}", quoted(value));
            let values = candidates.iter().map(|&leaf| self.content(leaf)).collect();
            self.report(frame, offset, found, Wanted::AttributeValue, values);
            matched = candidates;
        }
        frame.advance(|rest| self.automaton.derive(rest, Step::Attribute, &matched));
    }

    /// Matches the text that `frame` has gathered.
    fn text(&mut self, frame: &mut Frame<'_, '_>) {
        let (text, offset) = frame.text.take().unwrap_or_default();
        if frame.has_elements && is_blank(&text) {
            return;
        }
        let node = frame.node;
        let scope = |prefix: &str| namespace(node, prefix);
        if frame.advance(|rest| self.automaton.whole_text(self.grammar, rest, &text, &scope)) || is_blank(&text) {
            return;
        }
        let xml = node.document().input_text();
        let offset = xml.len() - xml[offset..].trim_start_matches(is_space).len();
        let found = format!("the text {}", quoted(text.trim_matches(is_space)));
        self.report(frame, offset, found, Wanted::Content, frame.terms());
        // Go on as if the value had been right, where one was due.
        frame.advance(|rest| {
            let mut values = self.automaton.front(rest, Step::Child).to_vec();
            values.retain(|&leaf| !matches!(self.grammar.leaves[leaf], Leaf::Element(..)));
            self.automaton.derive(rest, Step::Child, &values)
        });
    }

    fn end(&mut self, parent: &mut Frame<'_, '_>, frame: &mut Frame<'_, '_>) {
        self.text(frame);
        let terms = &self.automaton.terms;
        if !frame.advance(|rest| if terms.is_nullable(rest) { rest } else { NOT_ALLOWED }) {
            let range = frame.node.range();
            let markup = frame.node.document().input_text().get(range.clone());
            let offset = range.start + markup.and_then(|it| it.rfind('<')).unwrap_or(0);
            let found = format!("the end of {}", quoted(name_of(frame.node).1));
            self.report(frame, offset, found, Wanted::Content, frame.terms());
        }
        let matched: Vec<_> = frame.tracks.iter().map(|track| track.element).collect();
        parent.advance(|rest| self.automaton.derive(rest, frame.step, &matched));
    }

    fn report(&mut self, frame: &Frame<'_, '_>, offset: usize, found: String, wanted: Wanted, terms: Vec<TermId>) {
        let usual = name_of(frame.node).0;
        let key = (wanted, self.grammar.symbol(usual), terms);
        let expected = self.expectations.get(&key).cloned().unwrap_or_else(|| {
            let expected = self.expected(wanted, usual, &key.2);
            self.expectations.entry(key).or_insert(expected).clone()
        });
        self.violations.push(Violation::new(ViolationKind::Invalid, offset, found, expected));
    }

    fn expected(&mut self, wanted: Wanted, usual: &str, terms: &[TermId]) -> Arc<[String]> {
        let mut leaves = Vec::new();
        for &term in terms {
            leaves.extend(match wanted {
                Wanted::MissingAttribute => self.automaton.missing(term),
                Wanted::AnyAttribute => self.automaton.front(term, Step::Attribute).to_vec(),
                _ => self.automaton.front(term, Step::Child).to_vec(),
            });
        }
        leaves.sort_unstable();
        let describe = |&leaf: &LeafId| describe::leaf(&self.grammar.leaves[leaf], usual);
        let mut expected: Vec<_> = leaves.iter().flat_map(describe).collect();
        let mut seen = HashSet::new();
        expected.retain(|it| seen.insert(it.clone()));
        let may_end = terms.iter().any(|&it| self.automaton.terms.is_nullable(it));
        let end = match wanted {
            Wanted::Content if may_end => Some("the end of the enclosing element"),
            Wanted::AttributeValue if may_end => Some("an empty value"),
            Wanted::AnyAttribute if expected.is_empty() => Some("no further attribute"),
            _ => None,
        };
        expected.into_iter().chain(end.map(str::to_owned)).collect()
    }
}

fn name_of<'a>(node: Node<'a, '_>) -> (&'a str, &'a str) {
    let name = node.tag_name();
    (name.namespace().unwrap_or_default(), name.name())
}

fn namespace(node: Node<'_, '_>, prefix: &str) -> Option<String> {
    let uri = match prefix {
        "" => node.default_namespace().or(Some("")),
        "xml" => Some(XML_NAMESPACE),
        _ => node.lookup_namespace_uri(Some(prefix)),
    };
    uri.map(str::to_owned)
}
