//! Single values to and from text without escapes, as parameters and components hold them.

use super::{
    Date, DateAndOrTime, DateTime, LanguageTag, Text, Time, Timestamp, Uri, UtcOffset, Value, ValueError, ValueType,
};

/// A type whose values are one text each.
#[doc(hidden)]
pub trait Scalar: Sized {
    fn from_text(text: &str) -> Result<Self, ValueError>;
    fn to_text(&self) -> Text;
}

#[doc(hidden)]
pub fn display(value: &impl std::fmt::Display) -> Text {
    value.to_string().into()
}

macro_rules! by_from_str {
    ($($type:ty),*) => {$(
        impl Scalar for $type {
            #[inline]
            fn from_text(text: &str) -> Result<Self, ValueError> {
                text.parse()
            }

            fn to_text(&self) -> Text {
                display(self)
            }
        }
    )*};
}
by_from_str!(Uri, Date, Time, DateTime, DateAndOrTime, Timestamp, UtcOffset, LanguageTag);

impl Scalar for Text {
    fn from_text(text: &str) -> Result<Self, ValueError> {
        Ok(text.into())
    }

    fn to_text(&self) -> Text {
        self.clone()
    }
}

impl Scalar for bool {
    fn from_text(text: &str) -> Result<Self, ValueError> {
        let is_true = text.eq_ignore_ascii_case("true");
        if is_true || text.eq_ignore_ascii_case("false") {
            Ok(is_true)
        } else {
            Err(ValueError::new("TRUE or FALSE", text))
        }
    }

    fn to_text(&self) -> Text {
        if *self { "TRUE" } else { "FALSE" }.into()
    }
}

impl Scalar for i64 {
    fn from_text(text: &str) -> Result<Self, ValueError> {
        text.parse().map_err(|_| ValueError::new("a whole number of at most 64 bits", text))
    }

    fn to_text(&self) -> Text {
        display(self)
    }
}

impl Scalar for f64 {
    fn from_text(text: &str) -> Result<Self, ValueError> {
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        let is_plain = text.strip_prefix(['+', '-']).unwrap_or(text).splitn(2, '.').all(is_digits);
        text.parse()
            .ok()
            .filter(|number: &Self| is_plain && number.is_finite())
            .ok_or_else(|| ValueError::new("a decimal number such as -1.5", text))
    }

    // Display never uses an exponent, which vCard forbids.
    fn to_text(&self) -> Text {
        display(self)
    }
}

/// Reads `text`, which has no escapes, as one value of `value_type`.
#[inline]
pub(crate) fn parse_scalar(value_type: ValueType, text: &str) -> Result<Value, ValueError> {
    Ok(match value_type {
        ValueType::Text | ValueType::PhoneNumber | ValueType::Vcard | ValueType::Binary => Value::Text(text.into()),
        ValueType::Uri => Value::Uri(text.parse()?),
        ValueType::Date => Value::Date(text.parse()?),
        ValueType::Time => Value::Time(text.parse()?),
        ValueType::DateTime => Value::DateTime(text.parse()?),
        ValueType::DateAndOrTime => Value::DateAndOrTime(text.parse()?),
        ValueType::Timestamp => Value::Timestamp(text.parse()?),
        ValueType::Boolean => Value::Boolean(Scalar::from_text(text)?),
        ValueType::Integer => Value::Integer(Scalar::from_text(text)?),
        ValueType::Float => Value::Float(Scalar::from_text(text)?),
        ValueType::UtcOffset => Value::UtcOffset(text.parse()?),
        ValueType::LanguageTag => Value::LanguageTag(text.parse()?),
        ValueType::Unknown => Value::Unknown(text.into()),
    })
}
