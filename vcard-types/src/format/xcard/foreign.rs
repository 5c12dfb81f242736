//! Elements of other namespaces, to and from the XML property.

use std::borrow::Cow;
use std::collections::HashSet;

use quick_xml::events::Event;
use roxmltree::{Namespace, Node};

use super::guard;
use super::markup::Markup;
use super::names::NAMESPACE;
use crate::Limits;

/// `<vcards>`, `<vcard>` and `<group>`.
const LEVELS_AROUND: usize = 3;

/// The value of an XML property as it can stand in a card, if it is one element of another
/// namespace and nothing else.
pub(super) fn embeddable(value: &str) -> Option<Cow<'_, str>> {
    guard::check_tags(value, Limits::new().depth - LEVELS_AROUND).ok()?;
    let document = roxmltree::Document::parse(value).ok()?;
    let root = document.root_element();
    root.tag_name()
        .namespace()
        .filter(|&uri| !uri.is_empty() && uri != NAMESPACE && root.range() == (0..value.len()))?;
    // Elements of no namespace would fall into that of the card.
    let is_exposed = |node: Node<'_, '_>| {
        node.is_element() && node.tag_name().namespace().is_none() && node.default_namespace().is_none()
    };
    Some(match root.descendants().any(is_exposed) {
        true => with_declarations(root, " xmlns=\"\"").into(),
        false => value.into(),
    })
}

/// The element as it is written, with the declarations that it inherits and uses.
pub(super) fn markup(element: Node<'_, '_>, has_entities: bool) -> String {
    let source = source(element);
    if has_entities && source.contains('&') {
        return expanded(element);
    }
    let own: HashSet<String> = match guard::tokens(source).read_event() {
        Ok(Event::Start(tag) | Event::Empty(tag)) => {
            tag.attributes().with_checks(false).map_while(Result::ok).map(|found| found.key.0.to_owned()).collect()
        }
        _ => HashSet::new(),
    };
    // Attribute values and text can use a prefix too, so all that stands before a colon counts.
    let is_delimiter = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && !"-_.".contains(c);
    let prefixes: HashSet<&str> = source.split(':').filter_map(|before| before.rsplit(is_delimiter).next()).collect();
    let is_used = |namespace: &&Namespace<'_>| match namespace.name() {
        Some(prefix) => prefix != "xml" && prefixes.contains(prefix),
        None => element
            .descendants()
            .filter(Node::is_element)
            .any(|node| node.tag_name().namespace() == Some(namespace.uri()) && !qualified_name(node).contains(':')),
    };
    let mut inherited = Markup::default();
    for namespace in element.namespaces().filter(is_used).filter(|found| !own.contains(&declaration(found))) {
        inherited.attribute(&declaration(namespace), namespace.uri());
    }
    with_declarations(element, &inherited.text)
}

fn source<'input>(element: Node<'_, 'input>) -> &'input str {
    element.document().input_text().get(element.range()).unwrap_or_default()
}

fn qualified_name<'input>(element: Node<'_, 'input>) -> &'input str {
    let tag = element.document().input_text().get(element.range().start + 1..).unwrap_or_default();
    tag.split(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>').next().unwrap_or_default()
}

fn declaration(namespace: &Namespace<'_>) -> String {
    namespace.name().map_or_else(|| "xmlns".to_owned(), |prefix| format!("xmlns:{prefix}"))
}

fn with_declarations(element: Node<'_, '_>, declarations: &str) -> String {
    let (name, rest) = source(element).split_at_checked(1 + qualified_name(element).len()).unwrap_or_default();
    [name, declarations, rest].concat()
}

/// The element spelt anew, since its entities mean nothing outside its document.
fn expanded(element: Node<'_, '_>) -> String {
    let (mut out, mut open) = (Markup::default(), Vec::new());
    for node in element.descendants() {
        while let Some(ended) = open.pop_if(|last| Some(*last) != node.parent()) {
            out.close(qualified_name(ended));
        }
        if node.is_text() {
            out.content(node.text().unwrap_or_default());
        } else if node.is_element() {
            out.text.extend(["<", qualified_name(node)]);
            for namespace in new_namespaces(node, open.last().copied()) {
                out.attribute(&declaration(namespace), namespace.uri());
            }
            for attribute in node.attributes() {
                let name = node.document().input_text().get(attribute.range_qname()).unwrap_or(attribute.name());
                out.attribute(name, attribute.value());
            }
            out.text.push('>');
            open.push(node);
        }
    }
    open.into_iter().rev().for_each(|ended| out.close(qualified_name(ended)));
    out.text
}

/// Those in scope in `element` but not in `parent`. The parser shares one entry among all uses.
fn new_namespaces<'a, 'input>(
    element: Node<'a, 'input>,
    parent: Option<Node<'a, 'input>>,
) -> Vec<&'a Namespace<'input>> {
    let outer = || parent.iter().flat_map(Node::namespaces).map(std::ptr::from_ref);
    if outer().eq(element.namespaces().map(std::ptr::from_ref)) {
        return Vec::new();
    }
    let outer: HashSet<_> = outer().collect();
    element.namespaces().filter(|&found| !outer.contains(&std::ptr::from_ref(found))).collect()
}
