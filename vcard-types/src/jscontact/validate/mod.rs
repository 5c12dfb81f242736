//! Holds a Card against RFC 9553.

mod constraints;
mod patches;

use std::collections::HashSet;

use super::Version;
use super::json::{Id, Index, Kind, Node};
use super::schema::{CARD, Object, Type};
use super::syntax::is_vendor_name;
use crate::base::finding::quoted;
use crate::{Finding, Rule};

/// The most problems that are kept for one Card.
const MOST_PROBLEMS: usize = 200_000;

/// The name that no object may have as a member.
const RESERVED: &str = "extra";

#[derive(Debug)]
pub(crate) struct Problem {
    /// It has no position yet.
    pub(crate) finding: Finding,
    /// The offset of the value at fault, or of its key if it has one.
    pub(crate) offset: usize,
    #[cfg_attr(not(feature = "check"), expect(dead_code))]
    pub(crate) culprit: Culprit,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Culprit {
    /// What begins at the offset: a key, or a value that has none.
    Start,
    /// The value after the key that begins there.
    AfterKey,
}

#[derive(Debug)]
pub(crate) struct Validator {
    pub(crate) problems: Vec<Problem>,
    /// The patches of `localizations` that must not be applied.
    pub(crate) bad_patches: Vec<Id>,
    /// With those that were not kept.
    count: usize,
    /// The section that defines the object at hand.
    reference: &'static str,
    index: Index,
}

impl Validator {
    fn new() -> Self {
        let (problems, bad_patches) = Default::default();
        Self { problems, bad_patches, count: 0, reference: CARD.reference, index: Index::default() }
    }

    pub(crate) fn of_card(card: Node<'_>) -> Self {
        let mut validator = Self::new();
        validator.value(card, card, Type::Object(&CARD));
        validator
    }

    fn push(&mut self, rule: Rule, node: Node<'_>, culprit: Culprit, message: String) {
        self.count += 1;
        if self.problems.len() < MOST_PROBLEMS {
            let mut finding = Finding::new(rule, None, message);
            if rule != Rule::INVALID_PATCH && rule != Rule::MEMBER_NAME {
                finding.reference = self.reference;
            }
            self.problems.push(Problem { finding, offset: node.offset(), culprit });
        }
    }

    /// Reports a member by its key, or a value that has none.
    fn report(&mut self, rule: Rule, node: Node<'_>, message: String) {
        self.push(rule, node, Culprit::Start, message);
    }

    fn expected(&mut self, rule: Rule, node: Node<'_>, what: &str) {
        if !node.parent().is_some_and(Node::is_object) {
            return self.report(rule, node, format!("expected {what}, found {}", node.shown()));
        }
        let message = format!("expected {what} for {}, found {}", quoted(node.key()), node.shown());
        self.push(rule, node, Culprit::AfterKey, message);
    }

    /// Checks `node`, which lies in `card` or is to be put there.
    fn value(&mut self, card: Node<'_>, node: Node<'_>, wanted: Type) {
        match (wanted, node.kind()) {
            (Type::Text(_) | Type::Token(_) | Type::Version, Kind::String) => {
                if let Some(what) = unmet(wanted, node.text()) {
                    self.expected(Rule::MEMBER_VALUE, node, &what);
                }
            }
            (Type::Boolean | Type::True, Kind::True) | (Type::Boolean, Kind::False) => {}
            (Type::Integer(least, most), Kind::Number) => {
                if !node.as_integer().is_some_and(|number| (least..=most).contains(&number)) {
                    self.expected(Rule::MEMBER_VALUE, node, &format!("a whole number from {least} to {most}"));
                }
            }
            (Type::Object(object), Kind::Object) => self.object(card, node, object),
            (Type::Date, Kind::Object) => self.object(card, node, Object::of_date(node.get("@type"))),
            (Type::List(item), Kind::Array) => node.children().for_each(|child| self.value(card, child, *item)),
            (Type::Map(keys, values), Kind::Object) => {
                self.unique_keys(node);
                for child in node.children() {
                    self.key(child, child.key(), *keys);
                    self.value(card, child, *values);
                }
            }
            (Type::Patches, Kind::Object) => self.patches(card, node),
            (Type::Parameters, Kind::Object) => node.children().for_each(|child| self.parameter(child)),
            (Type::JCardProperty, Kind::Array) => self.jcard_property(node),
            _ => self.expected(Rule::MEMBER_TYPE, node, kind_of(wanted)),
        }
    }

    fn key(&mut self, node: Node<'_>, key: &str, wanted: Type) {
        if let Some(what) = unmet(wanted, key) {
            self.report(Rule::MEMBER_VALUE, node, format!("expected {what} as a key, found {}", quoted(key)));
        }
    }

    fn unique_keys(&mut self, node: Node<'_>) {
        if node.count() < 2 {
            return;
        }
        let mut seen = HashSet::with_capacity(node.count());
        for child in node.children().filter(|child| !seen.insert(child.key())) {
            self.report(Rule::MEMBER_NAME, child, format!("the object has {} more than once", quoted(child.key())));
        }
    }

    fn object(&mut self, card: Node<'_>, node: Node<'_>, object: &'static Object) {
        let outer = std::mem::replace(&mut self.reference, object.reference);
        self.unique_keys(node);
        node.children().for_each(|child| self.member(card, child, child.key(), object));
        let required = object.members.iter().filter(|member| member.is_required).map(|member| member.name);
        for name in object.is_tagged.then_some("@type").into_iter().chain(required) {
            if node.get(name).is_none() {
                self.report(Rule::MISSING_MEMBER, node, format!("the {} lacks its {}", object.name, quoted(name)));
            }
        }
        if !object.any_of.is_empty() && object.any_of.iter().all(|name| node.get(name).is_none()) {
            let message = format!("the {} needs at least one of {}", object.name, object.any_of.join(", "));
            self.report(Rule::MISSING_MEMBER, node, message);
        }
        self.constraints(node, object);
        self.reference = outer;
    }

    /// Checks `node` as the member `name` of an object.
    fn member(&mut self, card: Node<'_>, node: Node<'_>, name: &str, object: &Object) {
        if let Some(member) = object.member(name) {
            return self.value(card, node, member.value);
        }
        if name == "@type" {
            if node.as_str() != Some(object.name) {
                self.expected(Rule::MEMBER_VALUE, node, &quoted(object.name));
            }
            return;
        }
        let mut known = object.members.iter().map(|member| member.name).chain(["@type"]);
        let is_registrable = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'@');
        let message = match known.find(|known| known.eq_ignore_ascii_case(name)) {
            Some(meant) => format!("expected {}, found {}; the case of a name matters", quoted(meant), quoted(name)),
            None if name == RESERVED => format!("the name {} is reserved", quoted(name)),
            None if is_registrable || is_vendor_name(name) => return,
            None => format!("expected letters and digits, or a name such as example.com:x, found {}", quoted(name)),
        };
        self.report(Rule::MEMBER_NAME, node, message);
    }

    fn parameter(&mut self, node: Node<'_>) {
        let is_string = |node: Node<'_>| node.as_str().is_some();
        if !(is_string(node) || node.is_array() && node.children().all(is_string)) {
            self.expected(Rule::MEMBER_TYPE, node, "a string or an array of strings");
        }
    }

    fn jcard_property(&mut self, node: Node<'_>) {
        if !is_jcard_property(node) {
            let message = "expected a jCard property: a name, an object of parameters, a type and a value";
            self.report(Rule::MEMBER_TYPE, node, message.to_owned());
        }
    }
}

pub(crate) fn is_jcard_property(node: Node<'_>) -> bool {
    let kinds = node.children().map(Node::kind).take(3);
    node.is_array() && node.count() > 3 && kinds.eq([Kind::String, Kind::Object, Kind::String])
}

/// What `text` should have been, unless it is that.
fn unmet(wanted: Type, text: &str) -> Option<String> {
    match wanted {
        Type::Text(syntax) if !syntax.allows(text) => Some(syntax.description().to_owned()),
        Type::Token(values) if !values.contains(&text) && !is_vendor_name(text) => {
            Some(format!("one of {}, or a vendor's value", values.join(", ")))
        }
        Type::Version if text.parse::<Version>().is_err() => Some("\"1.0\" or \"2.0\"".to_owned()),
        _ => None,
    }
}

fn kind_of(wanted: Type) -> &'static str {
    match wanted {
        Type::Text(_) | Type::Token(_) | Type::Version => "a string",
        Type::Boolean => "true or false",
        Type::True => "true",
        Type::Integer(..) => "a number",
        Type::List(_) | Type::JCardProperty => "an array",
        Type::Map(_, Type::True) => "an object whose values are true",
        Type::Map(..) => "an object with a key for each entry",
        Type::Object(_) | Type::Date | Type::Patches | Type::Parameters => "an object",
    }
}
