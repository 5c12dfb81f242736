//! What the reader of a card asks of XML, and roxmltree's answers.

use std::borrow::Cow;
use std::ops::Range;

use super::foreign;
use super::names::SPELLING;

/// An element, a text or anything else within a `<vcard>`.
pub(super) trait Node<'a>: Copy {
    fn children(self) -> impl Iterator<Item = Self>;

    /// In the document's order, with the node itself.
    fn descendants(self) -> impl Iterator<Item = Self>;

    fn range(self) -> Range<usize>;

    fn is_element(self) -> bool;

    /// Whether it is an element of the card's namespace.
    fn is_own(self) -> bool;

    /// The local name of an element. Other nodes have an empty one.
    fn name(self) -> &'a str;

    /// The characters of a text.
    fn text(self) -> Option<Cow<'a, str>>;

    /// The local names of an element's attributes.
    fn attributes(self) -> impl Iterator<Item = &'a str>;

    /// The value of the attribute `name`.
    fn name_attribute(self) -> Option<&'a str>;

    /// What a [`SPELLING`] instruction directly after the node says.
    fn spelling(self) -> Option<&'a str>;

    /// An element of another namespace, as it can stand alone.
    fn foreign_markup(self) -> Option<String>;
}

/// A node of roxmltree's.
#[derive(Clone, Copy)]
pub(super) struct Parsed<'a> {
    node: roxmltree::Node<'a, 'a>,
    /// That of the `<vcard>`, which may have none.
    namespace: Option<&'a str>,
    has_entities: bool,
}

impl<'a> Parsed<'a> {
    pub(super) fn card(node: roxmltree::Node<'a, 'a>, has_entities: bool) -> Self {
        Self { node, namespace: node.tag_name().namespace(), has_entities }
    }
}

impl<'a> Node<'a> for Parsed<'a> {
    fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().map(move |node| Self { node, ..self })
    }

    fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().map(move |node| Self { node, ..self })
    }

    fn range(self) -> Range<usize> {
        self.node.range()
    }

    fn is_element(self) -> bool {
        self.node.is_element()
    }

    fn is_own(self) -> bool {
        self.node.is_element() && self.node.tag_name().namespace() == self.namespace
    }

    fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    fn text(self) -> Option<Cow<'a, str>> {
        if self.node.is_text() { self.node.text().map(Cow::Borrowed) } else { None }
    }

    fn attributes(self) -> impl Iterator<Item = &'a str> {
        self.node.attributes().map(|attribute| attribute.name())
    }

    fn name_attribute(self) -> Option<&'a str> {
        self.node.attribute("name")
    }

    fn spelling(self) -> Option<&'a str> {
        self.node.next_sibling()?.pi().filter(|found| found.target == SPELLING)?.value
    }

    fn foreign_markup(self) -> Option<String> {
        (!self.is_own()).then(|| foreign::markup(self.node, self.has_entities))
    }
}
