//! Types the text of a value, in whichever form its version has for it.

use super::spelling::{Encoding, Spelling, is_undeclared_data};
use crate::Version;
use crate::convert::marks::{MORE_COMPONENTS, OTHER_VALUE, SCHEME};
use crate::convert::media::{self, MEDIA_TYPE};
use crate::descriptor::PropertyDescriptor;
use crate::dialect::Spellings;
use crate::parameter::Parameters;
use crate::scan::ascii;
use crate::value::escape::Escapes;
use crate::value::parse::{ValueParser, ValueWarning};
use crate::value::scalar::Scalar;
use crate::value::{Structured, Uri, Value, ValueError, ValueType, layout};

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
        && let Some(uri) = coordinates(written.text)
    {
        parser.warning = (!is_older).then(|| ValueWarning::Invalid(ValueError::new("a URI", written.text)));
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
        _ => parser.parse(layout, declared, written.text, written.escapes())?,
    };
    if let Value::DateAndOrTime(date) = &mut value {
        *date = Spellings::USUAL.omitted_year.remove(*date, parameters);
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
    parser.warning.take_if(|warning| matches!(warning, ValueWarning::Invalid(_)) && is_allowed());
    if written.spelling.value_type.is_none() && parameters.first(OTHER_VALUE) == Some(value.view().value_type().name())
    {
        parameters.replace(OTHER_VALUE, None);
    }
    Ok(match value {
        Value::Text(number) if has(ValueType::PhoneNumber) => {
            telephone_uri(&number, parameters).map_or(Value::Text(number), Value::Uri)
        }
        Value::Structured(known) => Value::Structured(with_more_components(parser, descriptor, known, parameters)),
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
    let digits = media::base64_digits(written.text)?;
    if !is_declared && !is_undeclared_data(&digits) {
        return None;
    }
    if media::whole_bytes(&digits).len() < digits.len() {
        parser.warning =
            Some(ValueWarning::Invalid(ValueError::new("base64 that ends with a whole byte", written.text)));
    }
    Some(media::data_uri(&digits, parameters, descriptor.media))
}

/// Two floats as a `geo:` URI, with their digits as they are.
fn coordinates(text: &str) -> Option<Uri> {
    let (latitude, longitude) = text.split_once(';').or_else(|| text.split_once(','))?;
    let digits = |part: &str| {
        let part = part.trim_ascii().trim_end_matches('\\').trim_start_matches('+').replace(',', ".");
        f64::from_text(&part).ok().map(|_| part)
    };
    format!("geo:{},{}", digits(latitude)?, digits(longitude)?).parse().ok()
}

/// The URI that a number was before it was written for an older version.
fn telephone_uri(number: &str, parameters: &mut Parameters) -> Option<Uri> {
    let uri = match parameters.first(SCHEME)? {
        "tel" => format!("tel:{}", number.replacen(" x", ";ext=", 1)).parse().ok(),
        scheme => number.parse().ok().filter(|uri: &Uri| uri.scheme() == Some(scheme)),
    };
    uri.inspect(|_| parameters.replace(SCHEME, None))
}

fn with_more_components(
    parser: &mut ValueParser,
    descriptor: &PropertyDescriptor,
    known: Structured,
    parameters: &mut Parameters,
) -> Structured {
    let components = descriptor.layout.components();
    let Some(more) = parameters.first(MORE_COMPONENTS) else { return known };
    if components.is_empty() {
        return known;
    }
    let whole = parser.parse(
        &descriptor.layout,
        None,
        &format!("{};{more}", crate::value::ValueRef::Structured(&known)),
        Escapes::Standard,
    );
    match whole {
        Ok(Value::Structured(whole)) if known.components().count() == layout::written_count(components, 0) => {
            parameters.replace(MORE_COMPONENTS, None);
            whole
        }
        _ => known,
    }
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
            Ok(value) => {
                parameters.replace(OTHER_VALUE, None);
                Ok(value)
            }
            Err(_) => Ok(parser.unknown(written.text, written.escapes())),
        },
        (declared, _) => parser.parse_extension(declared, written.text, written.escapes()),
    }
}
