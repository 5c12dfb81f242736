//! Types the text of a value, in whichever form its version has for it.

use super::spelling::{Encoding, Spelling, is_undeclared_data};
use crate::Version;
use crate::convert::components::with_more_components;
use crate::convert::dates::with_marked_time;
use crate::convert::marks::OTHER_VALUE;
use crate::convert::media::{self, MEDIA_TYPE};
use crate::convert::uris::{geo_uri, telephone_uri};
use crate::descriptor::PropertyDescriptor;
use crate::dialect::Spellings;
use crate::parameter::Parameters;
use crate::scan::ascii;
use crate::value::escape::Escapes;
use crate::value::parse::{ValueParser, ValueWarning};
use crate::value::{Structured, Uri, Value, ValueError, ValueType};

/// A value as it is written, apart from its characters' encoding.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub(super) text: &'a str,
    pub(super) spelling: Spelling,
    pub(super) version: Version,
    /// It stands under an `X-` name, where its default type is that of 4.0.
    pub(super) is_aliased: bool,
}

impl Written<'_> {
    #[inline]
    pub(super) fn escapes(&self) -> Escapes {
        Escapes::of(self.version)
    }

    /// What VALUE says, or X-VALUE where an older version lacks the type.
    fn declared(&self, parameters: &Parameters) -> Option<ValueType> {
        match self.spelling.value_type {
            None if self.version != Version::V4 => parameters.first(OTHER_VALUE).and_then(ValueType::named),
            stated => stated,
        }
    }

    fn content_id(&self) -> Option<Value> {
        let id = self
            .spelling
            .is_content_id
            .then(|| self.text.trim_ascii().trim_start_matches('<').trim_end_matches('>'))?;
        format!("cid:{}", ascii::strip_prefix(id, "cid:").unwrap_or(id)).parse().ok().map(Value::Uri)
    }
}

/// Types the value of a registered property, and takes the parameters that are part of it.
pub(super) fn in_any_form(
    parser: &mut ValueParser,
    descriptor: &PropertyDescriptor,
    written: &Written<'_>,
    parameters: &mut Parameters,
) -> Result<Value, ValueError> {
    let (layout, is_older) = (&descriptor.layout, written.version != Version::V4);
    // Programs keep their old habits under a new VERSION.
    let rules = descriptor.legacy_rules(written.version).or(descriptor.v3.as_ref());
    let has = |value_type| rules.is_some_and(|rules| rules.has(value_type));
    if has(ValueType::Binary)
        && let Some(uri) = inline_data(parser, descriptor, written, parameters)
    {
        return Ok(Value::Uri(uri));
    }
    if has(ValueType::Float)
        && let Some((uri, is_plain)) = geo_uri(written.text, parameters)
    {
        let error =
            || ValueError::new(if is_older { "two numbers with decimal points" } else { "a URI" }, written.text);
        // `47,25` alone could be one number.
        let is_certain = written.text.contains(['.', ';']);
        parser.warning = (!is_older || !is_plain)
            .then(|| if is_certain { ValueWarning::Repaired(error()) } else { ValueWarning::Invalid(error()) });
        return Ok(Value::Uri(uri));
    }
    let declared = written.declared(parameters).or_else(|| {
        if !is_older || written.is_aliased {
            return None;
        }
        let default = rules?.value_types.first().copied();
        // What was text is a URI only if it looks like one.
        default.filter(|&default| {
            layout.types.contains(&default) && (default != ValueType::Text || !written.text.contains(':'))
        })
    });
    let mut value = match written.content_id() {
        Some(link) if layout.types.contains(&ValueType::Uri) => link,
        // Some servers escape every semicolon of a property that they do not know.
        _ if written.is_aliased && !layout.components().is_empty() && has_only_escaped_semicolons(written.text) => {
            parser.parse(layout, declared, &written.text.replace("\\;", ";"), written.escapes())?
        }
        _ => parser.parse(layout, declared, written.text, written.escapes())?,
    };
    if let Value::DateAndOrTime(date) = &mut value {
        *date = with_marked_time(Spellings::USUAL.omitted_year.remove(*date, parameters), parameters);
    }
    if !is_older {
        return Ok(value);
    }
    // What its own version allows is no fault, though 4.0 would have needed a VALUE or a time for it.
    let is_allowed = || match &value {
        Value::Text(_) => has(ValueType::Text) && declared.is_none(),
        Value::Timestamp(_) => has(ValueType::Date) && written.text.parse::<crate::value::Date>().is_ok(),
        _ => false,
    };
    parser
        .warning
        .take_if(|warning| matches!(warning, ValueWarning::Invalid(_) | ValueWarning::Repaired(_)) && is_allowed());
    if written.spelling.value_type.is_none() && parameters.first(OTHER_VALUE) == Some(value.view().value_type().name())
    {
        parameters.replace(OTHER_VALUE, None);
    }
    Ok(match value {
        Value::Text(number) if has(ValueType::PhoneNumber) => {
            telephone_uri(&number, parameters).map_or(Value::Text(number), Value::Uri)
        }
        Value::Structured(known) => Value::Structured(with_more_components(layout, known, parameters)),
        Value::Uri(uri) if descriptor.media.is_some() => {
            if parameters.first(MEDIA_TYPE).is_none()
                && let Some(format) = media::take_format(parameters, descriptor.media)
            {
                parameters.replace(MEDIA_TYPE, Some(&format));
            }
            Value::Uri(uri)
        }
        other => other,
    })
}

/// Base64 as a `data:` URI. Some programs leave ENCODING out, and some put it on a link.
fn inline_data(
    parser: &mut ValueParser,
    descriptor: &PropertyDescriptor,
    written: &Written<'_>,
    parameters: &mut Parameters,
) -> Option<Uri> {
    let is_declared = written.spelling.encoding == Encoding::Base64;
    let may_be_text = written.spelling.value_type.is_some() || descriptor.layout.types.contains(&ValueType::Text);
    if !is_declared && (may_be_text || written.text.bytes().take(32).any(|byte| byte == b':')) {
        return None;
    }
    // Base64 has no backslash, so these are line breaks that were escaped as text.
    let unbroken = || written.text.replace("\\n", "").replace("\\N", "").replace("\\r", "");
    let (digits, is_plain) = match media::base64_digits(written.text) {
        Some(digits) => (digits, true),
        None => (media::base64_digits(&unbroken())?.into_owned().into(), false),
    };
    let is_whole = is_plain || digits.len() % 4 == 0;
    let is_data = (is_declared && is_whole) || is_undeclared_data(&digits);
    if !is_data {
        return None;
    }
    if !is_plain || !is_declared {
        let expected = if is_plain { "a link, or data that says how it is encoded" } else { "base64 without escapes" };
        parser.warning = Some(ValueWarning::Repaired(ValueError::new(expected, written.text)));
    }
    if media::whole_bytes(&digits).len() < digits.len() {
        parser.warning =
            Some(ValueWarning::Invalid(ValueError::new("base64 that ends with a whole byte", written.text)));
    }
    Some(media::data_uri(&digits, parameters, descriptor.media))
}

fn has_only_escaped_semicolons(text: &str) -> bool {
    text.contains("\\;") && text.matches(';').count() == text.matches("\\;").count() && !text.contains("\\\\;")
}

/// The first `count` components, the last of which takes the text of all the others.
pub(super) fn with_surplus_in_last(value: &Structured, count: usize) -> Structured {
    let surplus: Vec<String> = value.components().skip(count - 1).map(|items| items.join(",")).collect();
    let last = surplus.join(";");
    let first = value.components().take(count - 1).map(|items| items.collect::<Vec<_>>());
    first.chain([vec![last.trim_end_matches(';')]]).collect()
}

/// Types the value of an extension as far as VALUE or ENCODING says.
#[inline]
pub(super) fn extension(
    parser: &mut ValueParser,
    written: &Written<'_>,
    parameters: &mut Parameters,
) -> Result<Value, ValueError> {
    if written.spelling.encoding == Encoding::Base64 {
        let digits = media::base64_digits(written.text).ok_or_else(|| ValueError::new("base64", written.text))?;
        return Ok(Value::Uri(media::data_uri(&digits, parameters, None)));
    }
    if let Some(link) = written.content_id() {
        return Ok(link);
    }
    match (written.spelling.value_type, written.declared(parameters)) {
        (None, Some(carried)) => match parser.parse_extension(Some(carried), written.text, written.escapes()) {
            // X-VALUE also keeps the type of a value that did not fit it, which stays as it is.
            Ok(value) if parser.warning.take().is_none() => {
                parameters.replace(OTHER_VALUE, None);
                Ok(value)
            }
            _ => Ok(parser.unknown(written.text, written.escapes())),
        },
        (declared, _) => parser.parse_extension(declared, written.text, written.escapes()),
    }
}
