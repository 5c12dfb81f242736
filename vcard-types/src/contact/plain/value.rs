//! The types that a plain field can have.

use std::fmt::Display;
use std::str::FromStr;

use super::part::Form;
use crate::convert::media;
use crate::value::custom::codec::{parsed_value, plain_text};
use crate::value::custom::{PropertyValue, unwrap_value};
use crate::value::layout::{Layout, Shape};
use crate::value::parse::ValueParser;
use crate::value::scalar::parse_scalar;
use crate::value::{DateAndOrTime, Uri, Value, ValueError, ValueType};

pub(super) const UUID_PREFIX: &str = "urn:uuid:";

/// A type that a plain field can hold.
#[diagnostic::on_unimplemented(
    message = "a plain field cannot be a `{Self}`",
    label = "not a vCard value",
    note = "use `String`, a number, `bool`, `Vec<u8>`, a type of `vcard_types::value`, or with the feature `jiff` a date or time of jiff 1",
    note = "for another type, add `from_str`, derive `PropertyValue` or implement `CustomValue`; for a whole property, remove `property`"
)]
pub trait PlainValue: Sized {
    const FORM: Form;
    const LAYOUT: Layout;
    /// `value` may have any type.
    fn read(value: Value) -> Result<Self, ValueError>;
    fn write(&self) -> Value;
}

#[diagnostic::do_not_recommend]
impl<T: PropertyValue> PlainValue for T {
    const FORM: Form = match (T::LAYOUT.shape, T::LAYOUT.types, T::LAYOUT.enumeration) {
        (Shape::Single, [ValueType::Text], None) => Form::Text,
        _ => Form::Value,
    };
    const LAYOUT: Layout = <T as PropertyValue>::LAYOUT;

    #[inline]
    fn read(value: Value) -> Result<Self, ValueError> {
        let layout = &<T as PropertyValue>::LAYOUT;
        T::from_value(match (layout.shape, value) {
            (Shape::Single, value @ Value::Text(_)) if matches!(Self::FORM, Form::Text) => value,
            (Shape::Single, value) => into_any_of(layout.types, value)?,
            (Shape::Sequence, value) => value,
            (_, value) => ValueParser::default().conform(layout, &value)?,
        })
    }

    fn write(&self) -> Value {
        self.to_value()
    }
}

/// The content of a `data:` URI.
#[diagnostic::do_not_recommend]
impl PlainValue for Vec<u8> {
    const FORM: Form = Form::Bytes;
    const LAYOUT: Layout = <Uri as PropertyValue>::LAYOUT;

    fn read(value: Value) -> Result<Self, ValueError> {
        let uri: Uri = unwrap_value(into_any_of(&[ValueType::Uri], value)?)?;
        uri.as_data().ok_or_else(|| ValueError::new("embedded data", uri.as_str()))?.bytes()
    }

    fn write(&self) -> Value {
        let start = base64_simd::STANDARD.encode_to_string(&self[..self.len().min(24)]);
        Uri::data(media::sniff(&start).unwrap_or(media::UNKNOWN), self).into()
    }
}

/// Reads a type by way of `FromStr`. Such types know the dates of ISO 8601 better than those of
/// vCard, and may not know that a UUID can be a URN.
pub(super) fn parse<T: FromStr + Display>(value: Value) -> Result<T, ValueError> {
    let usual = match &value {
        Value::Date(date) => Some(format!("{date:#}")),
        Value::Time(time) | Value::DateAndOrTime(DateAndOrTime::Time(time)) => Some(format!("{time:#}")),
        Value::DateTime(both) => Some(format!("{both:#}")),
        Value::DateAndOrTime(either) => Some(format!("{either:#}")),
        Value::Timestamp(instant) => Some(format!("{instant:#}")),
        Value::Boolean(truth) => Some(truth.to_string()),
        _ => None,
    };
    if let Some(parsed) = usual.and_then(|text| text.parse().ok()) {
        return Ok(parsed);
    }
    let text = plain_text(value);
    let bare = || crate::scan::ascii::strip_prefix(&text, UUID_PREFIX)?.parse().ok();
    text.parse().ok().or_else(bare).map_or_else(|| parsed_value::<T>().read(text.into()), Ok)
}

/// `value` itself if it has one of `types`, or else as the first of them that it can be.
#[inline]
fn into_any_of(types: &[ValueType], value: Value) -> Result<Value, ValueError> {
    if types.contains(&value.view().value_type()) {
        return Ok(value);
    }
    let mut attempts = types.iter().map(|&wanted| convert(&value, wanted));
    match attempts.next() {
        Some(Err(error)) => attempts.find(Result::is_ok).unwrap_or(Err(error)),
        first => first.unwrap_or_else(|| Ok(value.clone())),
    }
}

/// A single value as one of another type, if that loses nothing.
pub(super) fn convert(value: &Value, wanted: ValueType) -> Result<Value, ValueError> {
    let moment = match *value {
        _ if value.view().value_type() == wanted => return Ok(value.clone()),
        Value::Date(date) => Some(DateAndOrTime::Date(date)),
        Value::Time(time) => Some(DateAndOrTime::Time(time)),
        Value::DateTime(both) => Some(DateAndOrTime::DateTime(both)),
        Value::Timestamp(instant) => Some(DateAndOrTime::DateTime(instant.into())),
        Value::DateAndOrTime(either) => Some(either),
        _ => None,
    };
    match (moment, wanted) {
        (_, ValueType::Text) | (None, _) => match value.view().as_str() {
            Some(text) => parse_scalar(wanted, text),
            None => parse_scalar(wanted, &value.view().printed()),
        },
        (Some(either), ValueType::DateAndOrTime) => Ok(either.into()),
        (Some(DateAndOrTime::Date(date)), ValueType::Date) => Ok(date.into()),
        (Some(DateAndOrTime::Time(time)), ValueType::Time) => Ok(time.into()),
        (Some(DateAndOrTime::DateTime(both)), ValueType::DateTime) => Ok(both.into()),
        (Some(DateAndOrTime::DateTime(both)), ValueType::Timestamp) => both.try_into().map(Value::Timestamp),
        // Programs that have no type for a date write one as its midnight.
        (Some(DateAndOrTime::DateTime(both)), ValueType::Date) if both.time().is_midnight() => Ok(both.date().into()),
        _ => Err(ValueError::new(format!("a value of the type {wanted}"), &value.to_string())),
    }
}

#[cfg(feature = "jiff")]
macro_rules! jiff_values {
    ($($theirs:ty as $ours:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl PlainValue for $theirs {
            const FORM: Form = Form::Value;
            const LAYOUT: Layout = <crate::value::$ours as PropertyValue>::LAYOUT;

            #[inline]
            fn read(value: Value) -> Result<Self, ValueError> {
                <crate::value::$ours as PlainValue>::read(value)?.try_into()
            }

            // vCard has no year before 0. Such a value keeps its text.
            #[allow(clippy::unnecessary_fallible_conversions)]
            fn write(&self) -> Value {
                crate::value::$ours::try_from(*self).map_or_else(|_| self.to_string().into(), Value::from)
            }
        }
    )*};
}

#[cfg(feature = "jiff")]
jiff_values! {
    jiff::civil::Date as Date, jiff::civil::Time as Time, jiff::civil::DateTime as DateTime, jiff::Timestamp as Timestamp
}
