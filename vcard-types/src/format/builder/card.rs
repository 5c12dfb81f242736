//! The builder itself: the state of one card from its first property to its last.

use super::characters::Characters;
use super::parameters::ParameterBuilder;
use super::transfer::Transfer;
use crate::card::assemble::{Assembly, Origin};
use crate::convert::upgrade::upgrade;
use crate::descriptor::registry::properties;
use crate::parameter::Parameters;
use crate::property::{AnyProperty, Extension};
use crate::value::Value;
use crate::value::parse::ValueParser;
use crate::{Finding, Limits, Position, Version};

/// The memory that a format keeps from one card's builder to the next.
#[derive(Debug, Default)]
pub(crate) struct Buffers {
    pub(super) parameters: ParameterBuilder,
    pub(super) transfer: Option<Box<Transfer>>,
    pub(super) parser: ValueParser,
}

/// Builds one card. For each property, a format calls `begin_head`, `parameter` for each parameter,
/// `end_head`, and then one of the methods that take a value.
pub(crate) struct CardBuilder<'a> {
    /// The version by whose rules the card is read.
    pub(crate) version: Version,
    pub(crate) characters: Characters,
    /// Whether a property without a value stays though its type needs one, as in stored data.
    pub(crate) keeps_empty: bool,
    pub(crate) findings: &'a mut Vec<Finding>,
    pub(super) buffers: &'a mut Buffers,
    pub(super) assembly: &'a mut Assembly,
    /// The most parameter values on one property.
    pub(super) parameter_limit: usize,
}

impl<'a> CardBuilder<'a> {
    /// `assembly` must have been begun. It keeps the origins of the properties afterwards.
    #[inline]
    pub(crate) fn new(
        version: Version,
        limits: &Limits,
        buffers: &'a mut Buffers,
        assembly: &'a mut Assembly,
        findings: &'a mut Vec<Finding>,
    ) -> Self {
        Self {
            version,
            characters: Characters::default(),
            keeps_empty: false,
            findings,
            buffers,
            assembly,
            parameter_limit: limits.parameter_values,
        }
    }

    /// Keeps something that is no property of the input under an `X-` name.
    pub(crate) fn keep(&mut self, name: &str, value: Value, position: Position) {
        let origin = Origin { position: Some(position), is_aliased: false };
        self.assembly.push(Extension::named(name, Parameters::new(), value).into(), None, origin);
    }

    /// Reports a repair that was exact and had one reading, so that `fix` may make it too.
    #[cold]
    pub(crate) fn repaired(&mut self, rule: crate::Rule, position: Position, message: impl Into<String>) {
        self.assembly.repairs += 1;
        self.findings.push(Finding::new(rule, position, message));
    }

    /// Takes back the last property and what was found in its value, if it began at `position`.
    pub(crate) fn take_back(&mut self, position: Position) -> bool {
        if self.assembly.origins.pop_if(|origin| origin.position == Some(position)).is_none() {
            return false;
        }
        while self.findings.pop_if(|finding| finding.position >= Some(position)).is_some() {}
        self.assembly.properties.pop().is_some()
    }

    /// Whether the card has an FN of its own so far.
    pub(crate) fn has_formatted_name(&self) -> bool {
        self.assembly.has_seen(&properties::FN)
    }

    /// The properties of a well-formed card, which begins at `position`.
    pub(crate) fn finish(mut self, position: Position) -> Vec<AnyProperty> {
        self.upgrade();
        let is_required = properties::FN.legacy_rules(self.version).is_none_or(|rules| rules.required);
        self.assembly.finish(is_required.then_some(position), self.findings).properties
    }

    /// The properties so far, for a caller that has left some out. A missing FN is not derived.
    pub(crate) fn finish_part(mut self) -> Vec<AnyProperty> {
        self.upgrade();
        self.assembly.settle(self.findings);
        std::mem::take(&mut self.assembly.properties)
    }

    fn upgrade(&mut self) {
        if self.version != Version::V4 {
            upgrade(self.assembly, self.buffers.parameters.has_met_pid);
        }
    }
}
