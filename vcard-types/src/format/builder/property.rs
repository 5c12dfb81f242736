//! Makes a property of a head and the value that follows it.

use compact_str::CompactString;

use super::card::CardBuilder;
use super::head::{Head, Route, Subject};
use super::location::Location;
use super::spelling::{Encoding, Spelling};
use super::value::{self, Written};
use crate::base::finding::quoted;
use crate::card::assemble::{Origin, untyped_finding, warning_finding};
use crate::convert::dates::omit_unmarked_year;
use crate::convert::marks::OTHER_VALUE;
use crate::descriptor::PropertyDescriptor;
use crate::parameter::Parameters;
use crate::parameter::builder::Key;
use crate::property::{AnyProperty, Extension};
use crate::scan::ascii;
use crate::value::escape::Escapes;
use crate::value::parse::{ValueParser, ValueWarning};
use crate::value::scalar::parse_scalar;
use crate::value::{Uri, Value, ValueError, ValueType};
use crate::{Finding, Position, Rule, Version};

impl CardBuilder<'_> {
    /// Adds a property whose head [is literal](Head::is_literal). The text has no CR, and has the
    /// escapes and separators of the card's version.
    #[inline(always)]
    pub(crate) fn value(&mut self, head: &Head, parameters: Parameters, text: &str, location: &impl Location) {
        self.decoded_value(&head.subject, head.spelling, parameters, text, location);
    }

    /// The same for any head, and for bytes that are still in its ENCODING and CHARSET.
    pub(crate) fn encoded_value(
        &mut self,
        head: &Head,
        parameters: Parameters,
        bytes: &[u8],
        location: &impl Location,
    ) {
        // Only pictures, sounds and keys stay in base64. Any other registered value is text.
        let holds_text = matches!(head.subject, Subject::Registered { descriptor, .. } if descriptor.media.is_none());
        let (mut spelling, mut transfer) = (head.spelling, self.buffers.transfer.take().unwrap_or_default());
        let text = transfer.decode(bytes, &mut spelling, holds_text, &mut self.characters, location, self.findings);
        self.decoded_value(&head.subject, spelling, parameters, text, location);
        self.buffers.transfer = Some(transfer);
    }

    /// Adds a property whose value the format has typed itself.
    pub(crate) fn typed_value(&mut self, head: &Head, parameters: Parameters, value: Value, position: Position) {
        match head.subject {
            Subject::Registered { descriptor, is_aliased, .. } => {
                let property = AnyProperty::typed(descriptor, parameters, value);
                self.assembly.push(property, Some(descriptor), Origin { position: Some(position), is_aliased });
            }
            Subject::Extension { ref name, .. } => self.push_extension(name, parameters, value, position),
        }
    }

    #[inline(always)]
    fn decoded_value(
        &mut self,
        subject: &Subject,
        spelling: Spelling,
        parameters: Parameters,
        text: &str,
        location: &impl Location,
    ) {
        let version = self.version;
        let (descriptor, is_aliased, route) = match *subject {
            Subject::Registered { descriptor, is_aliased, route } => (descriptor, is_aliased, route),
            Subject::Extension { ref name, is_untyped: true } => {
                let value = self.buffers.parser.unknown(text, Escapes::of(version));
                return self.push_extension(name, parameters, value, location.position());
            }
            Subject::Extension { ref name, .. } => {
                let written = Written { text, spelling, version, is_aliased: false };
                return self.extension(name, parameters, &written, location);
            }
        };
        let (parser, escapes) = (&mut self.buffers.parser, Escapes::of(version));
        // Fast paths for a valid value. The general path gives the same result.
        let property =
            if route == Route::Text || (route == Route::TextOrUri && ascii::find(text.as_bytes(), [b':']).is_none()) {
                AnyProperty::of_text(descriptor, parameters, parser.text(text, escapes))
            } else if route == Route::Uri && Uri::is_valid_text(text) {
                AnyProperty::of_uri(descriptor, parameters, Uri::as_written(text))
            } else if route == Route::Components
                && let Some(value) = parser.fitting_components(&descriptor.layout, text, escapes)
            {
                AnyProperty::of_structured(descriptor, parameters, value)
            } else {
                let written = Written { text, spelling, version, is_aliased };
                return self.registered(descriptor, route, parameters, &written, location);
            };
        self.assembly.push(property, Some(descriptor), Origin { position: Some(location.position()), is_aliased });
    }

    #[inline(never)]
    fn registered(
        &mut self,
        descriptor: &'static PropertyDescriptor,
        route: Route,
        mut parameters: Parameters,
        written: &Written<'_>,
        location: &dyn Location,
    ) {
        let parser = &mut self.buffers.parser;
        let origin = Origin { position: Some(location.position()), is_aliased: written.is_aliased };
        let result = match route {
            Route::Temporal => parse_scalar(descriptor.layout.default_type(), written.text)
                .or_else(|_| value::in_any_form(parser, descriptor, written, &mut parameters)),
            Route::AnyForm | Route::TextOrUri => value::in_any_form(parser, descriptor, written, &mut parameters),
            _ => parser.parse(&descriptor.layout, written.spelling.value_type, written.text, written.escapes()),
        };
        match result {
            Ok(mut value) if parser.warning.is_none() => {
                if let Value::DateAndOrTime(date) = &mut value
                    && let Some(year) = omit_unmarked_year(date, written.version, &mut parameters)
                {
                    self.findings.push(omitted_year_finding(descriptor.name, year, location.value_position()));
                }
                self.assembly.push(AnyProperty::typed(descriptor, parameters, value), Some(descriptor), origin)
            }
            // Evolution and others write their unused fields. A group may tie a label to the empty line.
            _ if written.text.trim_ascii().is_empty() && parameters.group().is_none() && !self.keeps_empty => {
                parser.warning = None;
                let message = format!("{} has no value; it is dropped", descriptor.name);
                self.repaired(Rule::INVALID_VALUE, location.position(), message);
            }
            mut result => {
                self.assembly.repairs += usize::from(matches!(parser.warning, Some(ValueWarning::Repaired(_))));
                match (&mut result, &parser.warning) {
                    (Ok(Value::DateAndOrTime(date)), _) => {
                        _ = omit_unmarked_year(date, written.version, &mut parameters)
                    }
                    (Ok(Value::Structured(parts)), Some(ValueWarning::Stray(_))) if written.version != Version::V4 => {
                        *parts = value::with_surplus_in_last(parts, descriptor.layout.always_written);
                    }
                    _ => {}
                }
                let position = location.value_position();
                let property = recover(parser, descriptor, result, written, parameters, position, self.findings);
                let entry = property.registry_entry();
                self.assembly.push(property, entry, origin);
            }
        }
    }

    #[inline(never)]
    fn extension(
        &mut self,
        name: &CompactString,
        mut parameters: Parameters,
        written: &Written<'_>,
        location: &dyn Location,
    ) {
        let parser = &mut self.buffers.parser;
        let value = value::extension(parser, written, &mut parameters).unwrap_or_else(|error| {
            self.findings.push(untyped_finding(name, &error, Some(location.value_position())));
            as_written(parser, written, None, &mut parameters)
        });
        if let Some(ValueWarning::Repaired(error)) = parser.warning.take() {
            let message = format!("{name}: {error}; it is read as {}", quoted(&value.to_string()));
            self.repaired(Rule::INVALID_VALUE, location.value_position(), message);
        }
        self.push_extension(name, parameters, value, location.position());
    }

    fn push_extension(&mut self, name: &CompactString, parameters: Parameters, value: Value, position: Position) {
        let origin = Origin { position: Some(position), is_aliased: false };
        self.assembly.push(Extension::in_upper_case(name.clone(), parameters, value).into(), None, origin);
    }
}

#[cold]
fn omitted_year_finding(name: &str, year: u16, position: Position) -> Finding {
    let message = format!("{name}: programs write {year:04} for an unknown year; the date is read without a year");
    Finding::new(Rule::LOSSY, position, message)
}

/// Makes what can be made of a registered property whose value is not as it should be.
#[cold]
fn recover(
    parser: &mut ValueParser,
    descriptor: &'static PropertyDescriptor,
    result: Result<Value, ValueError>,
    written: &Written<'_>,
    mut parameters: Parameters,
    position: Position,
    findings: &mut Vec<Finding>,
) -> AnyProperty {
    let (warning, position) = (parser.warning.take(), Some(position));
    let is_no_uri = matches!(&result, Ok(Value::Uri(uri)) if !uri.is_valid());
    // The SOUND of 2.1 can be plain text, for which 4.0 has no place.
    let is_older_text =
        is_no_uri && descriptor.legacy_rules(written.version).is_some_and(|rules| rules.has(ValueType::Text));
    let (value, warning) = match (result, warning) {
        (
            Ok(value),
            Some(warning @ (ValueWarning::Surplus(_) | ValueWarning::Stray(_) | ValueWarning::Repaired(_))),
        ) if !written.is_aliased || !matches!(value, Value::Text(_)) => (value, warning),
        _ if written.is_aliased || is_older_text => {
            let value = value::extension(parser, written, &mut parameters)
                .unwrap_or_else(|_| as_written(parser, written, None, &mut parameters));
            parser.warning = None;
            return Extension::named(descriptor.alias, parameters, value).into();
        }
        (Ok(value), Some(warning)) => (value, warning),
        (Ok(value), None) => return AnyProperty::typed(descriptor, parameters, value),
        (Err(error), _) => {
            findings.push(untyped_finding(descriptor.name, &error, position));
            let value = as_written(parser, written, Some(descriptor), &mut parameters);
            return Extension::named(descriptor.name, parameters, value).into();
        }
    };
    findings.push(warning_finding(descriptor, warning, &value, position));
    AnyProperty::typed(descriptor, parameters, value)
}

/// Keeps a value that could not be typed, with what VALUE and ENCODING claimed as `X-` parameters.
#[cold]
fn as_written(
    parser: &mut ValueParser,
    written: &Written<'_>,
    descriptor: Option<&PropertyDescriptor>,
    parameters: &mut Parameters,
) -> Value {
    if let Some(declared) = written
        .spelling
        .value_type
        .filter(|&declared| descriptor.is_none_or(|found| found.layout.default_type() != declared))
    {
        parameters.append(OTHER_VALUE, declared.name());
    }
    if written.spelling.encoding == Encoding::Base64 {
        parameters.append(Key::Extension("X-ENCODING"), "b");
    }
    parser.unknown(written.text, written.escapes())
}
