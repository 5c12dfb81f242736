//! The ways in which programs write a value.

pub(crate) mod account;
pub(crate) mod date;
pub(crate) mod number;
pub(crate) mod row;

use crate::Version;
use crate::value::escape::{Escapes, escape};
use crate::value::parse::ValueParser;
use crate::value::{Value, ValueRef};

/// A value as one text without escapes.
pub(crate) fn text(value: ValueRef<'_>) -> String {
    match value.as_str() {
        Some(text) => text.to_owned(),
        None => unescaped(&value.printed()),
    }
}

pub(crate) fn unescaped(text: &str) -> String {
    ValueParser::default().text(text, Escapes::Standard).into()
}

pub(crate) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    escape(text, &mut out);
    out
}

/// Text as the value of an extension, which is written without VALUE.
pub(crate) fn untyped(text: &str, version: Version) -> Value {
    // Programs would show the backslash before a comma of 2.1.
    let is_bare = version == Version::V2_1 && !text.contains('\\');
    Value::Unknown(if is_bare { text.replace('\n', "\\n") } else { escaped(text) }.into())
}
