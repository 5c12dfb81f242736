//! Makes a property of a head and the value that follows it.

use compact_str::CompactString;

use super::buffers::Buffers;
use super::characters::declared_in;
use super::head::{Head, Route, Subject};
use super::parameters::Encoding;
use super::pass::Pass;
use super::value::{self, Written};
use crate::Finding;
use crate::card::assemble::{Assembly, Origin, untyped_finding, warning_finding};
use crate::convert::legacy::{self, OTHER_VALUE};
use crate::descriptor::PropertyDescriptor;
use crate::parameter::Parameters;
use crate::parameter::builder::Key;
use crate::property::{AnyProperty, Extension};
use crate::raw::Line;
use crate::raw::span::Kind;
use crate::value::escape::Escapes;
use crate::value::parse::{ValueParser, ValueWarning};
use crate::value::{Text, Uri, Value, ValueError, ValueType};

#[derive(Debug, Default)]
pub(crate) struct PropertyReader {
    pub(crate) buffers: Buffers,
    parser: ValueParser,
}

impl PropertyReader {
    /// Takes the short way where the head has one and the value is sound. The long way would give the same.
    #[inline(always)]
    pub(crate) fn read(
        &mut self,
        head: &Head,
        parameters: Parameters,
        line: Line<'_>,
        pass: &mut Pass<'_>,
        assembly: &mut Assembly,
    ) {
        let (mut spelling, version) = (head.spelling, pass.version);
        // Only pictures, sounds and keys stay in base64. Any other registered value is text.
        let holds_text =
            || matches!(head.subject, Subject::Registered { descriptor, .. } if descriptor.media.is_none());
        let text = match literal(line, pass).filter(|_| head.is_literal) {
            Some(text) => text,
            None => self.buffers.value(line, &mut spelling, holds_text(), pass),
        };
        let (descriptor, is_aliased, route) = match head.subject {
            Subject::Registered { descriptor, is_aliased, route } => (descriptor, is_aliased, route),
            Subject::Extension(ref name) => {
                let written = Written { text, spelling, version, is_aliased: false };
                return extension(&mut self.parser, name, parameters, &written, (line, pass), assembly);
            }
        };
        let (parser, escapes) = (&mut self.parser, Escapes::of(version));
        let origin = Origin { position: Some(line.position()), is_aliased };
        let property = match route {
            Route::Text => AnyProperty::of_text(descriptor, parameters, parser.text(text, escapes)),
            Route::Uri if Uri::is_valid_text(text) => {
                AnyProperty::of_uri(descriptor, parameters, Uri::as_written(text))
            }
            Route::Components if let Some(value) = parser.fitting_components(&descriptor.layout, text, escapes) => {
                AnyProperty::of_structured(descriptor, parameters, value)
            }
            _ => {
                let written = Written { text, spelling, version, is_aliased };
                return registered(parser, (descriptor, route), parameters, &written, (line, pass), assembly);
            }
        };
        assembly.push(property, Some(descriptor), origin);
    }

    /// The same for a head that has just been read, without another copy of the code.
    #[inline(never)]
    pub(crate) fn read_once(
        &mut self,
        head: &Head,
        parameters: Parameters,
        line: Line<'_>,
        pass: &mut Pass<'_>,
        assembly: &mut Assembly,
    ) {
        match head.subject {
            Subject::Registered { descriptor, is_aliased, .. } if line.span.kind == Kind::Agent => {
                let property = AnyProperty::typed(descriptor, parameters, Value::Text(nested_card(line, pass)));
                assembly.push(property, Some(descriptor), Origin { position: Some(line.position()), is_aliased });
            }
            _ => self.read(head, parameters, line, pass, assembly),
        }
    }
}

/// The value as it stands in the card, if that is UTF-8 on one physical line.
#[inline(always)]
fn literal<'a>(line: Line<'_>, pass: &Pass<'a>) -> Option<&'a str> {
    pass.text.filter(|_| !line.span.is_folded)?.get(line.value_range())
}

#[inline(never)]
fn registered(
    parser: &mut ValueParser,
    (descriptor, route): (&'static PropertyDescriptor, Route),
    mut parameters: Parameters,
    written: &Written<'_>,
    (line, pass): (Line<'_>, &mut Pass<'_>),
    assembly: &mut Assembly,
) {
    let origin = Origin { position: Some(line.position()), is_aliased: written.is_aliased };
    let result = match route {
        Route::AnyForm => value::in_any_form(parser, descriptor, written, &mut parameters),
        _ => parser.parse(&descriptor.layout, written.spelling.value_type, written.text, written.escapes()),
    };
    match result {
        Ok(value) if parser.warning.is_none() => {
            assembly.push(AnyProperty::typed(descriptor, parameters, value), Some(descriptor), origin)
        }
        result => {
            let property = recover(parser, descriptor, result, written, parameters, (line, pass.findings));
            let entry = property.registry_entry();
            assembly.push(property, entry, origin);
        }
    }
}

#[inline(never)]
fn extension(
    parser: &mut ValueParser,
    name: &CompactString,
    mut parameters: Parameters,
    written: &Written<'_>,
    (line, pass): (Line<'_>, &mut Pass<'_>),
    assembly: &mut Assembly,
) {
    pass.has_apple_date |= legacy::is_apple_date(name);
    let value = value::extension(parser, written, &mut parameters).unwrap_or_else(|error| {
        pass.findings.push(untyped_finding(name, &error, Some(line.value_position())));
        as_written(parser, written, None, &mut parameters)
    });
    let origin = Origin { position: Some(line.position()), is_aliased: false };
    assembly.push(Extension::in_upper_case(name.clone(), parameters, value).into(), None, origin);
}

/// Makes what can be made of a registered property whose value is not as it should be.
#[cold]
fn recover(
    parser: &mut ValueParser,
    descriptor: &'static PropertyDescriptor,
    result: Result<Value, ValueError>,
    written: &Written<'_>,
    mut parameters: Parameters,
    (line, findings): (Line<'_>, &mut Vec<Finding>),
) -> AnyProperty {
    let (warning, position) = (parser.warning.take(), Some(line.value_position()));
    let is_no_uri = matches!(&result, Ok(Value::Uri(uri)) if !uri.is_valid());
    // The SOUND of 2.1 can be plain text, for which 4.0 has no place.
    let is_older_text =
        is_no_uri && descriptor.legacy_rules(written.version).is_some_and(|rules| rules.has(ValueType::Text));
    let (value, warning) = match (result, warning) {
        (Ok(value), Some(warning @ ValueWarning::Surplus(_))) => (value, warning),
        _ if written.is_aliased || is_older_text => {
            let value = value::extension(parser, written, &mut parameters)
                .unwrap_or_else(|_| as_written(parser, written, None, &mut parameters));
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

/// The lines of a card within a card, as they are. To convert them would escape them once more at
/// every level, which doubles their backslashes each time.
pub(crate) fn nested_card(line: Line<'_>, pass: &mut Pass<'_>) -> Text {
    let bytes = line.value();
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').map(|physical| {
        let declared = declared_in(physical).filter(|_| str::from_utf8(physical).is_err());
        pass.characters.decode(physical, declared, true, line, pass.findings)
    });
    (lines.collect::<String>().trim_end().to_owned() + "\n").into()
}
