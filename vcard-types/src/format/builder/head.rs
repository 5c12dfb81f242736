//! All that a property says before its value: its group, its name and its parameters.

use compact_str::CompactString;

use super::card::CardBuilder;
use super::parameters::{Context, Values};
use super::spelling::{Encoding, Spelling};
use crate::card::assemble::check_parameters;
use crate::convert::marks::ORIGINAL_NAME;
use crate::descriptor::{PropertyDescriptor, Shape, registry};
use crate::parameter::Parameters;
use crate::property::extension::{is_delimiter, portable_name, repaired_name};
use crate::scan::ascii;
use crate::value::ValueType;
use crate::{Error, Finding, Position, Version};

impl CardBuilder<'_> {
    /// Starts on a property. The group must be a valid one, and the name must not break a content line.
    #[inline]
    pub(crate) fn begin_head(&mut self, group: Option<&str>, name: &str) {
        let own = registry::property(name.as_bytes());
        let property = own.or_else(|| PropertyDescriptor::behind_alias(name.as_bytes(), self.version));
        let context =
            Context { version: self.version, property, is_aliased: own.is_none(), limit: self.parameter_limit };
        self.buffers.parameters.begin(group, context);
    }

    /// Adds a parameter. One without a name is a bare word of 2.1, such as `WORK`.
    #[inline]
    pub(crate) fn parameter<'v>(&mut self, name: Option<&str>, values: impl Values<'v>) -> Result<(), Error> {
        self.buffers.parameters.push(name, values)
    }

    /// Says which type the value has, as the parameter VALUE does.
    #[cfg(any(feature = "jcard", feature = "serde", feature = "xcard"))]
    pub(crate) fn value_type(&mut self, name: &str) {
        self.buffers.parameters.structural(&registry::parameters::VALUE, name.trim_ascii());
    }

    /// Ends the parameters of the property `name`. The result depends on nothing else in the card,
    /// so a format may keep it for the next property with the same head.
    pub(crate) fn end_head(&mut self, name: &str, position: Position) -> (Head, Parameters) {
        let collected = &mut self.buffers.parameters;
        let mut parameters = collected.finish();
        for remark in collected.remarks.drain(..) {
            self.assembly.repairs += usize::from(remark.is_repaired);
            self.findings.push(Finding::new(remark.rule, position, remark.message));
        }
        if collected.needs_check {
            check_parameters(&parameters, Some(position), self.findings);
        }
        let (spelling, context) = (collected.spelling, collected.context);
        let subject = match context.property {
            Some(descriptor) => {
                let route = Route::of(descriptor, spelling, self.version, &parameters, context.is_aliased);
                Subject::Registered { descriptor, is_aliased: context.is_aliased, route }
            }
            None => Subject::Extension {
                name: extension_name(name, &mut parameters),
                is_untyped: is_unmarked(spelling, &parameters),
            },
        };
        (Head::new(subject, spelling), parameters)
    }
}

/// The name in upper case, or the one of 2.1 that it stands for in a format that does not allow that.
fn extension_name(name: &str, parameters: &mut Parameters) -> CompactString {
    if is_delimiter(name) {
        return repaired_name(name);
    }
    if let Some(original) = parameters.first(ORIGINAL_NAME).map(repaired_name)
        && !ascii::is_token(&original)
        && portable_name(&original).eq_ignore_ascii_case(name)
    {
        parameters.replace(ORIGINAL_NAME, None);
        return original;
    }
    CompactString::new(name).to_ascii_uppercase()
}

/// A head without its parameters, which go on to the property.
#[derive(Debug, Clone)]
pub(crate) struct Head {
    pub(super) subject: Subject,
    pub(crate) spelling: Spelling,
    /// The value's bytes are its characters, if they are UTF-8.
    pub(crate) is_literal: bool,
}

#[derive(Debug, Clone)]
pub(super) enum Subject {
    Registered {
        descriptor: &'static PropertyDescriptor,
        /// It stands under its `X-` alias.
        is_aliased: bool,
        route: Route,
    },
    Extension {
        /// In upper case.
        name: CompactString,
        /// Any value is kept as written.
        is_untyped: bool,
    },
}

/// What it takes to read any value after one head.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Route {
    /// One free text.
    Text,
    /// One free text, unless it has a colon and so may be a URI.
    TextOrUri,
    /// One URI.
    Uri,
    /// Components that are all text.
    Components,
    /// One date or time without marks. Only an invalid one may be in a form of an older version.
    Temporal,
    /// Nothing but the layout.
    Layout,
    /// It may be in a form of an older version.
    AnyForm,
}

impl Head {
    fn new(subject: Subject, spelling: Spelling) -> Self {
        let is_utf8 = spelling.charset.is_none_or(|charset| charset.0 == encoding_rs::UTF_8);
        Self { subject, spelling, is_literal: is_utf8 && spelling.encoding == Encoding::Plain }
    }

    pub(crate) fn is_registered(&self) -> bool {
        matches!(self.subject, Subject::Registered { .. })
    }
}

impl Route {
    fn of(
        descriptor: &PropertyDescriptor,
        spelling: Spelling,
        version: Version,
        parameters: &Parameters,
        is_aliased: bool,
    ) -> Self {
        let layout = &descriptor.layout;
        let has_one_reading = version == Version::V4
            || !(parameters.has_extensions() || layout.default_type() == ValueType::Uri && layout.types.len() > 1);
        let may_be_escaped = is_aliased && !layout.components().is_empty();
        if matches!(layout.shape, Shape::Single) && is_unmarked(spelling, parameters) {
            let was_text =
                || descriptor.legacy_rules(version).is_some_and(|rules| rules.value_types == [ValueType::Text]);
            if layout.default_type().is_temporal() {
                return Self::Temporal;
            } else if layout.types == [ValueType::Uri, ValueType::Text] && !is_aliased && was_text() {
                return Self::TextOrUri;
            }
        }
        if !has_one_reading
            || may_be_escaped
            || has_older_forms(descriptor)
            || layout.default_type().is_temporal()
            || spelling.is_content_id
        {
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

/// Whether nothing in the head says what type the value has, or holds a part of it.
fn is_unmarked(spelling: Spelling, parameters: &Parameters) -> bool {
    spelling.value_type.is_none()
        && spelling.encoding != Encoding::Base64
        && !(spelling.is_content_id || parameters.has_extensions())
}

/// Whether the property has forms in older versions that differ from that of 4.0 by more than escapes.
fn has_older_forms(descriptor: &PropertyDescriptor) -> bool {
    descriptor
        .v3
        .is_some_and(|rules| !matches!(rules.value_types, [ValueType::Text | ValueType::PhoneNumber | ValueType::Uri]))
}
