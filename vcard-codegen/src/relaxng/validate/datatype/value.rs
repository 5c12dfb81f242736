//! Each datatype's spellings, and the values that they stand for.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::number::{self, Decimal};
use super::time::{self, Duration, Moment};
use crate::relaxng::name::{is_name_character, is_name_start};

/// Gives the namespace of a prefix, or of the empty one, where a value stands.
pub(in super::super) type Scope<'a> = &'a dyn Fn(&str) -> Option<String>;

pub(in super::super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}

pub(in super::super) fn is_blank(text: &str) -> bool {
    text.chars().all(is_space)
}

pub(in super::super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).filter(|word| !word.is_empty())
}

#[derive(Clone, Copy)]
pub(super) enum Type {
    String,
    NormalisedString,
    Token(fn(&str) -> bool),
    Tokens(fn(&str) -> bool),
    QualifiedName,
    Hexadecimal,
    Base64,
    Boolean,
    Decimal,
    /// With the least and the greatest value.
    Integer(Option<i128>, Option<i128>),
    Float,
    Double,
    Duration,
    /// With the layout that [`time::moment`] reads.
    Moment(&'static str),
}

pub(super) enum Value<'a> {
    /// With its length in the unit of its type, if that has one.
    Text(Cow<'a, str>, Option<usize>),
    Decimal(Decimal),
    Float(f64),
    Duration(Duration),
    Moment(Moment),
}

impl Type {
    pub(super) fn named(name: &str) -> Option<Self> {
        let signed = |bits: u32| Self::Integer(Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1));
        let unsigned = |bits: u32| Self::Integer(Some(0), Some((1 << bits) - 1));
        Some(match name {
            "string" => Self::String,
            "normalizedString" => Self::NormalisedString,
            "token" => Self::Token(|_| true),
            "language" => Self::Token(is_language),
            "anyURI" => Self::Token(is_uri),
            "Name" => Self::Token(is_name),
            "NCName" | "ID" | "IDREF" | "ENTITY" => Self::Token(is_local_name),
            "IDREFS" | "ENTITIES" => Self::Tokens(is_local_name),
            "NMTOKEN" => Self::Token(is_name_token),
            "NMTOKENS" => Self::Tokens(is_name_token),
            "QName" | "NOTATION" => Self::QualifiedName,
            "hexBinary" => Self::Hexadecimal,
            "base64Binary" => Self::Base64,
            "boolean" => Self::Boolean,
            "decimal" => Self::Decimal,
            "integer" => Self::Integer(None, None),
            "positiveInteger" => Self::Integer(Some(1), None),
            "nonNegativeInteger" => Self::Integer(Some(0), None),
            "nonPositiveInteger" => Self::Integer(None, Some(0)),
            "negativeInteger" => Self::Integer(None, Some(-1)),
            "long" => signed(64),
            "int" => signed(32),
            "short" => signed(16),
            "byte" => signed(8),
            "unsignedLong" => unsigned(64),
            "unsignedInt" => unsigned(32),
            "unsignedShort" => unsigned(16),
            "unsignedByte" => unsigned(8),
            "float" => Self::Float,
            "double" => Self::Double,
            "duration" => Self::Duration,
            "dateTime" => Self::Moment("Y-M-DTh:m:s"),
            "date" => Self::Moment("Y-M-D"),
            "time" => Self::Moment("h:m:s"),
            "gYearMonth" => Self::Moment("Y-M"),
            "gYear" => Self::Moment("Y"),
            "gMonthDay" => Self::Moment("--M-D"),
            "gMonth" => Self::Moment("--M"),
            "gDay" => Self::Moment("---D"),
            _ => return None,
        })
    }

    pub(super) fn has_digits(self) -> bool {
        matches!(self, Self::Decimal | Self::Integer(..))
    }

    pub(super) fn is_ordered(self) -> bool {
        self.has_digits() || matches!(self, Self::Float | Self::Double | Self::Duration | Self::Moment(_))
    }

    pub(super) fn has_length(self) -> bool {
        !self.is_ordered() && !matches!(self, Self::Boolean)
    }

    /// Treats white space as the type says.
    pub(super) fn normalise(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::String => text.into(),
            _ if !text.contains(is_space) => text.into(),
            Self::NormalisedString => text.replace(is_space, " ").into(),
            _ => words(text).collect::<Vec<_>>().join(" ").into(),
        }
    }

    /// The value of a normalised text.
    pub(super) fn parse<'a>(self, text: &'a str, scope: Scope<'_>) -> Option<Value<'a>> {
        let string = || Value::Text(text.into(), Some(text.chars().count()));
        match self {
            Self::String | Self::NormalisedString => Some(string()),
            Self::Token(is_valid) => is_valid(text).then(string),
            Self::Tokens(is_valid) => {
                (text.split(' ').all(is_valid)).then(|| Value::Text(text.into(), Some(words(text).count())))
            }
            Self::QualifiedName => qualified_name(text, scope),
            Self::Hexadecimal => {
                let is_valid = text.len().is_multiple_of(2) && text.bytes().all(|it| it.is_ascii_hexdigit());
                is_valid.then(|| Value::Text(text.to_ascii_uppercase().into(), Some(text.len() / 2)))
            }
            Self::Base64 => base64(text),
            Self::Boolean => match text {
                "true" | "1" => Some(Value::Text("true".into(), None)),
                "false" | "0" => Some(Value::Text("false".into(), None)),
                _ => None,
            },
            Self::Decimal => Decimal::parse(text).map(Value::Decimal),
            Self::Integer(least, greatest) => number::integer(text, least, greatest).map(Value::Decimal),
            Self::Float => number::float::<f32>(text).map(Value::Float),
            Self::Double => number::float::<f64>(text).map(Value::Float),
            Self::Duration => time::duration(text).map(Value::Duration),
            Self::Moment(layout) => time::moment(layout, text).map(Value::Moment),
        }
    }
}

impl Value<'_> {
    /// `None` for values that are neither equal nor ordered.
    pub(super) fn compare(&self, other: &Value<'_>) -> Option<Ordering> {
        match (self, other) {
            (Self::Text(own, _), Value::Text(other, _)) => (own == other).then_some(Ordering::Equal),
            (Self::Decimal(own), Value::Decimal(other)) => Some(own.compare(other)),
            (Self::Float(own), Value::Float(other)) if own.is_nan() && other.is_nan() => Some(Ordering::Equal),
            (Self::Float(own), Value::Float(other)) => own.partial_cmp(other),
            (Self::Duration(own), Value::Duration(other)) => own.compare(other),
            (Self::Moment(own), Value::Moment(other)) => own.compare(other),
            _ => None,
        }
    }

    pub(super) fn into_owned(self) -> Value<'static> {
        match self {
            Self::Text(text, length) => Value::Text(text.into_owned().into(), length),
            Self::Decimal(it) => Value::Decimal(it),
            Self::Float(it) => Value::Float(it),
            Self::Duration(it) => Value::Duration(it),
            Self::Moment(it) => Value::Moment(it),
        }
    }
}

pub(super) fn length(value: &Value<'_>) -> Option<usize> {
    match value {
        Value::Text(_, length) => *length,
        _ => None,
    }
}

pub(super) fn total_digits(value: &Value<'_>) -> Option<usize> {
    match value {
        Value::Decimal(it) => Some(it.whole.len() + it.fraction.len()),
        _ => None,
    }
}

pub(super) fn fraction_digits(value: &Value<'_>) -> Option<usize> {
    match value {
        Value::Decimal(it) => Some(it.fraction.len()),
        _ => None,
    }
}

fn is_name_token(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| it == ':' || is_name_character(it))
}

fn is_name(text: &str) -> bool {
    text.starts_with(|it| it == ':' || is_name_start(it)) && is_name_token(text)
}

fn is_local_name(text: &str) -> bool {
    is_name(text) && !text.contains(':')
}

fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(position, subtag)| {
        let is_allowed = |it: u8| it.is_ascii_alphabetic() || (position > 0 && it.is_ascii_digit());
        (1..=8).contains(&subtag.len()) && subtag.bytes().all(is_allowed)
    })
}

/// Most characters are fine, since a reader is meant to escape them. That leaves the escapes
/// themselves, the scheme and the number of fragments.
fn is_uri(text: &str) -> bool {
    let is_escape =
        |rest: &str| matches!(rest.as_bytes(), [a, b, ..] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit());
    let has_good_scheme = match text.split_once(':') {
        Some((scheme, rest)) if !scheme.contains(['/', '?', '#']) => {
            scheme.starts_with(|it: char| it.is_ascii_alphabetic())
                && scheme.chars().all(|it| it.is_ascii_alphanumeric() || "+-.".contains(it))
                && !rest.is_empty()
                && !rest.starts_with('#')
        }
        _ => true,
    };
    has_good_scheme && text.split('%').skip(1).all(is_escape) && text.matches('#').count() < 2
}

fn qualified_name(text: &str, scope: Scope<'_>) -> Option<Value<'static>> {
    let (prefix, local) = text.split_once(':').unwrap_or(("", text));
    let namespace = scope(prefix).filter(|_| is_local_name(local) && !text.starts_with(':'))?;
    Some(Value::Text(format!("{{{namespace}}}{local}").into(), None))
}

/// Unused bits must be zero, so equal bytes have equal spellings and need no decoding.
fn base64(text: &str) -> Option<Value<'static>> {
    let packed = text.replace(' ', "");
    let digits = packed.trim_end_matches('=');
    let ends_well = match packed.len() - digits.len() {
        0 => true,
        1 => digits.ends_with(|it| "AEIMQUYcgkosw048".contains(it)),
        2 => digits.ends_with(['A', 'Q', 'g', 'w']),
        _ => false,
    };
    let is_digit = |it: u8| it.is_ascii_alphanumeric() || matches!(it, b'+' | b'/');
    let is_valid = ends_well && packed.len().is_multiple_of(4) && digits.bytes().all(is_digit);
    let bytes = digits.len() * 3 / 4;
    is_valid.then(|| Value::Text(packed.into(), Some(bytes)))
}
