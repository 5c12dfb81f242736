//! What a profile asks of a card.
//!
//! Generated code in other crates fills these structs, so their fields are public but hidden.
#![allow(missing_docs)]

use super::parameter::ParameterDescriptor;
use super::pattern::Pattern;
use super::property::PropertyDescriptor;
use crate::{Rule, Severity, Version};

#[derive(Debug, Clone, Copy)]
pub struct Profile {
    /// What its table is called.
    pub name: &'static str,
    pub requirements: &'static [Requirement],
    /// The names of the rules whose breaches it makes errors.
    pub denied: &'static [&'static str],
    /// The extensions that its table describes.
    pub properties: &'static [&'static PropertyDescriptor],
    pub parameters: &'static [&'static ParameterDescriptor],
}

impl Profile {
    pub const EMPTY: Self = Self { name: "", requirements: &[], denied: &[], properties: &[], parameters: &[] };
}

/// One thing that a profile asks of a card. With the feature `check`, a checker lists them.
#[derive(Debug, Clone, Copy)]
pub struct Requirement {
    #[doc(hidden)]
    pub test: Test,
    /// It holds only for the cards that meet all of these.
    #[doc(hidden)]
    pub when: &'static [Condition],
    #[doc(hidden)]
    pub severity: Severity,
    /// What its findings cite in place of the rules for profiles.
    #[doc(hidden)]
    pub rule: Option<Rule>,
    #[doc(hidden)]
    pub summary: &'static str,
    #[doc(hidden)]
    pub doc: &'static str,
    #[doc(hidden)]
    pub reference: &'static str,
}

impl Requirement {
    #[doc(hidden)]
    pub const EMPTY: Self = Self {
        test: Test::NoOthers,
        when: &[],
        severity: Severity::Error,
        rule: None,
        summary: "",
        doc: "",
        reference: "",
    };

    /// What it demands, in one line.
    pub const fn summary(&self) -> &'static str {
        self.summary
    }

    /// The reason that the profile gives for it. It can be empty.
    pub const fn doc(&self) -> &'static str {
        self.doc
    }

    /// The section that states it, or else the name of the profile.
    pub const fn reference(&self) -> &'static str {
        self.reference
    }

    /// How much a breach weighs.
    pub const fn severity(&self) -> Severity {
        self.severity
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Test {
    Field(Field),
    Forbidden(&'static PropertyDescriptor),
    /// Each property is one that a field holds.
    NoOthers,
    Versions(&'static [Version]),
    /// The most bytes in a card.
    Bytes(usize),
    /// The most cards in an input.
    Cards(usize),
}

/// The card has the property, with one of the values in any case if any are listed.
#[derive(Debug, Clone, Copy)]
pub struct Condition {
    pub property: &'static PropertyDescriptor,
    pub values: &'static [&'static str],
}

/// How many instances of a property there may be, and what they may hold.
#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub property: &'static PropertyDescriptor,
    /// An instance must have them all.
    pub types: &'static [&'static str],
    pub min: usize,
    pub max: usize,
    pub constraints: &'static [Constraint],
}

impl Field {
    pub const EMPTY: Self =
        Self { property: &PropertyDescriptor::EMPTY, types: &[], min: 0, max: usize::MAX, constraints: &[] };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Value,
    Component(usize),
    Parameter(&'static str),
}

#[derive(Debug, Clone, Copy)]
pub struct Constraint {
    pub part: Part,
    pub is_required: bool,
    /// None means any.
    pub values: &'static [&'static str],
    pub ignores_case: bool,
    pub pattern: Option<Pattern>,
    /// What the values and the pattern allow, to follow the word "expected".
    pub expected: &'static str,
}

impl Constraint {
    pub const EMPTY: Self =
        Self { part: Part::Value, is_required: false, values: &[], ignores_case: false, pattern: None, expected: "" };

    pub(crate) fn allows(&self, text: &str) -> bool {
        let is_same = |value: &&str| if self.ignores_case { value.eq_ignore_ascii_case(text) } else { *value == text };
        (self.values.is_empty() || self.values.iter().any(is_same))
            && self.pattern.as_ref().is_none_or(|pattern| pattern.matches(text))
    }
}

/// Stands for an extension of which only the name is known.
pub const fn undeclared(name: &'static str) -> PropertyDescriptor {
    PropertyDescriptor { name, ..PropertyDescriptor::EMPTY }
}
