//! All that a content line says before its colon.

use compact_str::CompactString;

use super::parameters::{Encoding, Spelling};
use crate::Version;
use crate::descriptor::{PropertyDescriptor, Shape};
use crate::parameter::Parameters;
use crate::value::ValueType;

/// A head without its parameters, which go on to the property.
#[derive(Debug, Clone)]
pub(crate) struct Head {
    pub(crate) subject: Subject,
    pub(crate) spelling: Spelling,
    /// The value's bytes are its characters, if they are UTF-8.
    pub(crate) is_literal: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Subject {
    Registered {
        descriptor: &'static PropertyDescriptor,
        /// It stands under its `X-` alias.
        is_aliased: bool,
        route: Route,
    },
    /// The name, in upper case.
    Extension(CompactString),
}

/// What it takes to read any value after one head.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Route {
    /// One free text.
    Text,
    /// One URI.
    Uri,
    /// Components that are all text.
    Components,
    /// Nothing but the layout.
    Layout,
    /// It may be in a form of an older version.
    AnyForm,
}

impl Head {
    pub(crate) fn new(subject: Subject, spelling: Spelling) -> Self {
        let is_utf8 = spelling.charset.is_none_or(|charset| charset.0 == encoding_rs::UTF_8);
        Self { subject, spelling, is_literal: is_utf8 && spelling.encoding == Encoding::Plain }
    }
}

impl Route {
    pub(crate) fn of(
        descriptor: &PropertyDescriptor,
        spelling: Spelling,
        version: Version,
        parameters: &Parameters,
    ) -> Self {
        let layout = &descriptor.layout;
        let has_one_reading = version == Version::V4
            || !(parameters.has_extensions() || layout.default_type() == ValueType::Uri && layout.types.len() > 1);
        if !has_one_reading || has_older_forms(descriptor) || spelling.is_content_id {
            return Self::AnyForm;
        }
        match (layout.shape, spelling.value_type.unwrap_or(layout.default_type())) {
            (_, declared) if !layout.types.contains(&declared) => Self::Layout,
            (Shape::Single, ValueType::Text) if layout.enumeration.is_none() => Self::Text,
            (Shape::Single, ValueType::Uri) => Self::Uri,
            (Shape::Components(_), _) if layout.has_plain_components => Self::Components,
            _ => Self::Layout,
        }
    }
}

/// Whether the property has forms in older versions that differ from that of 4.0 by more than escapes.
fn has_older_forms(descriptor: &PropertyDescriptor) -> bool {
    descriptor
        .v3
        .is_some_and(|rules| !matches!(rules.value_types, [ValueType::Text | ValueType::PhoneNumber | ValueType::Uri]))
}
