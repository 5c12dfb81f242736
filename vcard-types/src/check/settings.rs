//! What a checker has been told.

use crate::descriptor::{ParameterDescriptor, PropertyDescriptor};
use crate::{Charset, Limits, Rule};

#[derive(Debug, Clone, Default)]
pub(super) struct Settings {
    pub(super) limits: Limits,
    pub(super) charset: Option<Charset>,
    pub(super) allowed: Vec<Rule>,
    pub(super) denied: Vec<Rule>,
    /// The extensions that are checked like registered ones.
    pub(super) properties: Vec<&'static PropertyDescriptor>,
    pub(super) parameters: Vec<&'static ParameterDescriptor>,
    pub(super) profiles: Vec<&'static crate::descriptor::profile::Profile>,
    pub(super) card_checks: Vec<std::sync::Arc<dyn super::profile::CardCheck>>,
    #[cfg(feature = "dialects")]
    pub(super) dialect: Option<crate::dialect::Dialect>,
    /// The input is the text of a card in memory, which has no version of its own.
    pub(super) is_in_memory: bool,
    #[cfg(feature = "schema")]
    pub(super) schemas: Vec<std::sync::Arc<vcard_codegen::relaxng::Validator>>,
}

impl Settings {
    #[cfg(any(feature = "jcard", feature = "xcard"))]
    pub(super) fn read_options(&self) -> crate::format::codec::ReadOptions {
        crate::format::codec::ReadOptions { limits: self.limits, charset: self.charset, gate: None }
    }

    /// The limits without those on sizes, for text that was made here.
    pub(super) fn unbounded(&self) -> Limits {
        self.limits.line_bytes(usize::MAX).card_bytes(usize::MAX).properties(usize::MAX).document_bytes(usize::MAX)
    }

    /// A later description of a name replaces an earlier one.
    pub(super) fn add_property(&mut self, property: &'static PropertyDescriptor) {
        if property.index.is_none() {
            self.properties.retain(|other| other.name != property.name);
            self.properties.push(property);
        }
    }

    pub(super) fn add_parameter(&mut self, parameter: &'static ParameterDescriptor) {
        if parameter.index.is_none() {
            self.parameters.retain(|other| other.name != parameter.name);
            self.parameters.push(parameter);
        }
    }
}
