//! A finding on a typed card, which knows its property but no position.

use crate::value::Text;
use crate::{Finding, Rule, Severity, Version};

/// What only the input knows about a card.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Written {
    /// 4.0 for xCard and jCard. A card in memory has none.
    pub(crate) version: Option<Version>,
    /// Only a card that was read as text has them.
    pub(crate) bytes: Option<usize>,
    /// Which card of the input it is, counted from 1, or else 0.
    pub(crate) number: usize,
    /// The first property is an FN that the reader made up.
    pub(crate) has_derived_name: bool,
}

/// What a breach points at. A property goes by its index in the card.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spot {
    Card,
    Version,
    Name(usize),
    Value(usize),
}

impl Spot {
    pub(crate) fn index(self) -> Option<usize> {
        match self {
            Self::Card | Self::Version => None,
            Self::Name(index) | Self::Value(index) => Some(index),
        }
    }
}

#[derive(Debug, Clone)]
#[cfg_attr(not(feature = "check"), allow(dead_code))]
pub(crate) struct Breach {
    pub(crate) finding: Finding,
    pub(crate) spot: Spot,
    /// The name of a property that is missing.
    pub(crate) property: Option<Text>,
    /// The index of the profile's requirement.
    pub(crate) requirement: Option<usize>,
    /// The rule of vCard that says the same, and so makes this breach needless where it has been cited.
    pub(crate) same_as: Option<Rule>,
}

impl Breach {
    #[cold]
    pub(crate) fn new(rule: Rule, spot: Spot, message: impl Into<String>) -> Self {
        Self { finding: Finding::new(rule, None, message), spot, property: None, requirement: None, same_as: None }
    }

    /// Points at the start of the card.
    pub(crate) fn of_card(rule: Rule, message: impl Into<String>) -> Self {
        Self::new(rule, Spot::Card, message)
    }

    pub(crate) fn at_name(rule: Rule, index: usize, message: impl Into<String>) -> Self {
        Self::new(rule, Spot::Name(index), message)
    }

    pub(crate) fn at_value(rule: Rule, index: usize, message: impl Into<String>) -> Self {
        Self::new(rule, Spot::Value(index), message)
    }

    pub(crate) fn with_severity(mut self, severity: Severity) -> Self {
        self.finding.severity = severity;
        self
    }

    pub(crate) fn with_reference(mut self, reference: &'static str) -> Self {
        if !reference.is_empty() {
            self.finding.reference = reference;
        }
        self
    }

    pub(crate) fn of_property(mut self, name: &str) -> Self {
        self.property = Some(name.into());
        self
    }

    pub(crate) fn same_as(mut self, rule: Rule) -> Self {
        self.same_as = Some(rule);
        self
    }
}
