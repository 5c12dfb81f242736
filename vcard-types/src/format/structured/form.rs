//! A card as an xCard or a jCard has it, before anything is typed or repaired.

use compact_str::CompactString;

use crate::{Finding, Format, Position, Rule, Severity};

#[derive(Debug)]
pub(crate) struct Card {
    pub(crate) format: Format,
    /// Of the opening bracket or tag, as are all positions here.
    pub(crate) position: Position,
    /// In the document's order. A jCard's `version` is among them.
    pub(crate) properties: Vec<Property>,
    /// Those that lie between cards come with the next one, or else the last.
    pub(crate) deviations: Vec<Deviation>,
}

#[derive(Debug)]
pub(crate) struct Property {
    pub(crate) position: Position,
    /// jCard's `group` parameter, or the `name` of xCard's `<group>`.
    pub(crate) group: Option<Word>,
    /// In the case that it is written in. An element of another namespace is named `xml`.
    pub(crate) name: Word,
    /// In the document's order, with any repeats.
    pub(crate) parameters: Vec<Parameter>,
    /// jCard's third element, or the name that all of an xCard property's value elements share.
    pub(crate) value_type: Option<Word>,
    /// jCard's elements from the fourth on, or xCard's value and component elements.
    pub(crate) values: Vec<Item>,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub(crate) name: Word,
    /// None of them is an array.
    pub(crate) values: Vec<Item>,
}

/// A name, which may hold any characters.
#[derive(Debug, Clone)]
pub(crate) struct Word {
    pub(crate) position: Position,
    pub(crate) text: CompactString,
}

/// A value or a part of one.
#[derive(Debug)]
pub(crate) struct Item {
    pub(crate) position: Position,
    pub(crate) kind: Kind,
    /// Without the escapes of JSON or XML. For a number or an object it is the JSON.
    pub(crate) text: CompactString,
}

#[derive(Debug)]
#[cfg_attr(not(all(feature = "jcard", feature = "xcard")), allow(dead_code))]
pub(crate) enum Kind {
    /// A JSON string, or XML text that lacks its value element.
    String,
    Number,
    Boolean,
    Null,
    /// A JSON object, or an array that is nested deeper than jCard's.
    Other,
    /// The components of a value, or the items of a component.
    Array(Vec<Item>),
    /// An element of the vCard namespace.
    Element {
        name: CompactString,
        /// The letter case that the text had before it was written for the published schema.
        spelling: Option<Box<str>>,
    },
    /// A whole element of another namespace, with the declarations that it needs.
    Markup,
}

impl Item {
    /// The name of its element.
    #[cfg(any(feature = "xcard", feature = "check"))]
    pub(crate) fn element(&self) -> Option<&str> {
        if let Kind::Element { name, .. } = &self.kind { Some(name) } else { None }
    }

    /// The items of an array, or else the item itself.
    pub(crate) fn parts(&self) -> &[Self] {
        if let Kind::Array(items) = &self.kind { items } else { std::slice::from_ref(self) }
    }
}

/// Something in the document's structure that the reader has tolerated.
#[derive(Debug)]
pub(crate) struct Deviation {
    pub(crate) kind: DeviationKind,
    pub(crate) position: Position,
    /// What was found, what was expected, and what becomes of it.
    pub(crate) message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(all(feature = "jcard", feature = "xcard")), allow(dead_code))]
pub(crate) enum DeviationKind {
    /// A jCard has no `version`.
    MissingVersion,
    /// A jCard's `version` is not its first property.
    LateVersion,
    /// A name or a type has capitals.
    Case,
    /// Arrays, objects or elements are not nested as they should be.
    Shape,
    /// A JSON value is of another kind than its type or a parameter demands.
    JsonKind,
    /// The third element of a jCard, which is empty.
    EmptyThirdElement,
    /// The cards have no `<vcards>` around them, or no vCard namespace.
    Root,
    /// An xCard's parameters or components are not in the order of the schema.
    Order,
    /// An attribute that RFC 6351 says to ignore.
    UnknownAttribute,
    /// An element that RFC 6351 says to drop.
    UnknownElement,
    /// Bytes or escapes that are no characters in the document's encoding.
    Encoding,
}

impl Deviation {
    #[cold]
    pub(crate) fn new(kind: DeviationKind, position: Position, message: impl Into<String>) -> Self {
        Self { kind, position, message: message.into() }
    }

    /// What a reader says about it. Some are no fault and cost nothing, so it says nothing.
    pub(crate) fn finding(&self, format: Format) -> Option<Finding> {
        let (rule, severity) = match self.kind {
            DeviationKind::EmptyThirdElement | DeviationKind::UnknownAttribute | DeviationKind::Order => return None,
            DeviationKind::MissingVersion => (Rule::MISSING_VERSION, Severity::Error),
            DeviationKind::Encoding => (Rule::INVALID_ENCODING, Severity::Error),
            DeviationKind::UnknownElement => (Rule::LOSSY, Severity::Warning),
            DeviationKind::LateVersion
            | DeviationKind::Case
            | DeviationKind::Shape
            | DeviationKind::JsonKind
            | DeviationKind::Root => (Rule::INVALID_STRUCTURE, Severity::Error),
        };
        let reference = if format == Format::XCard { "RFC 6351 section 5" } else { "RFC 7095 section 3" };
        Some(Finding { severity, reference, ..Finding::new(rule, self.position, self.message.as_str()) })
    }
}

impl Word {
    /// Notes capitals, which neither format allows in a name.
    #[inline]
    pub(crate) fn check_case(&self, deviations: &mut Vec<Deviation>) {
        if self.text.bytes().any(|byte| byte.is_ascii_uppercase()) {
            deviations.push(self.wrong_case());
        }
    }

    #[cold]
    fn wrong_case(&self) -> Deviation {
        let message = format!("expected a name in lower case, found {}", crate::base::finding::quoted(&self.text));
        Deviation::new(DeviationKind::Case, self.position, message)
    }
}
