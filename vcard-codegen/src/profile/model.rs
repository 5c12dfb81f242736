//! A profile with every name resolved, and with all that it inherits.
#![allow(missing_docs)]

use crate::model::{Cardinality, Component, Place, Property, Severity, Shape, Version};

#[derive(Debug, Clone, Default)]
pub struct Profile {
    pub name: String,
    pub rust: String,
    pub doc: String,
    pub reference: String,
    pub requirements: Vec<Requirement>,
    /// The rules of vCard whose breaches it makes errors.
    pub denied: Vec<String>,
    /// The files of the profiles that it extends, but for the built-in ones.
    pub ancestor_files: Vec<String>,
}

impl Profile {
    /// The field that the generated struct has for FN, unless the profile gives it one.
    pub const NAME_FIELD: &str = "formatted_name";
    pub const REST_FIELD: &str = "rest";

    pub fn fields(&self) -> impl Iterator<Item = (&Requirement, &Field)> {
        self.requirements.iter().filter_map(|requirement| match &requirement.test {
            Test::Field(field) => Some((requirement, &**field)),
            _ => None,
        })
    }
}

#[derive(Debug, Clone)]
pub struct Requirement {
    pub place: Place,
    pub test: Test,
    /// It holds only for the cards that meet all of these.
    pub when: Vec<Condition>,
    pub severity: Severity,
    /// What it demands, in one line.
    pub summary: String,
    pub doc: String,
    pub reference: String,
}

#[derive(Debug, Clone)]
pub enum Test {
    Field(Box<Field>),
    Forbidden(Subject),
    NoOthers,
    Versions(Vec<Version>),
    Bytes(usize),
    Cards(usize),
}

/// The card has the property, with one of the values if any are listed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Condition {
    pub property: Subject,
    pub values: Vec<String>,
}

/// A property that a profile names.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Subject {
    Registered(String),
    Own {
        name: String,
        rust: String,
    },
    /// An extension that no table describes.
    Undeclared(String),
}

impl Subject {
    pub fn of(property: &Property) -> Self {
        let name = property.name.clone();
        if property.registered { Self::Registered(name) } else { Self::Own { name, rust: property.rust.clone() } }
    }

    pub fn name(&self) -> &str {
        let (Self::Registered(name) | Self::Own { name, .. } | Self::Undeclared(name)) = self;
        name
    }
}

#[derive(Debug, Clone)]
pub struct Field {
    pub name: String,
    pub property: Property,
    /// An instance must have them all. They are sorted, and in lower case.
    pub types: Vec<String>,
    pub cardinality: Cardinality,
    pub constraints: Vec<Constraint>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Part {
    Value,
    Component(usize),
    Parameter(String),
}

#[derive(Debug, Clone)]
pub struct Constraint {
    pub part: Part,
    pub is_required: bool,
    /// None means any.
    pub values: Vec<String>,
    pub ignores_case: bool,
    pub pattern: Option<Pattern>,
    /// What the values and the pattern allow, to follow the word "expected".
    pub expected: String,
}

/// A regular expression as a deterministic automaton over classes of characters. State 0 refuses
/// everything, and state 1 is the start.
#[derive(Debug, Clone, Default)]
pub struct Pattern {
    pub source: String,
    /// The same in the syntax of XML Schema, if that can say it.
    pub for_schema: Option<String>,
    /// The class of each ASCII character.
    pub ascii: Vec<u16>,
    /// The first character of each range, ascending from 0, with the range's class.
    pub ranges: Vec<(u32, u16)>,
    pub classes: usize,
    /// A row for each state, with the next state for each class.
    pub next: Vec<u16>,
    pub accepts: Vec<bool>,
}

impl Property {
    pub fn is_formatted_name(&self) -> bool {
        self.name == "FN"
    }

    pub fn components(&self) -> &[Component] {
        if let Shape::Components(components) = &self.layout.shape { components } else { &[] }
    }
}
