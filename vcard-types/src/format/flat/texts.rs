//! The items within a cell, and the text that a value has there.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::field::Field;
use super::layout::Column;
use super::words::{WORDS, key, trim};
use crate::descriptor::registry::properties;
use crate::property::{AnyProperty, Telephone};
use crate::value::escape::Escapes;
use crate::value::parse::ValueParser;
use crate::value::{Uri, ValueRef, ValueType};

const ENCODED_IN_HANDLE: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'@').remove(b'.').remove(b'-').remove(b'_').remove(b'+').remove(b':');

/// The trimmed pieces of `text`, empty ones too. A separator that begins with a blank, as ` ::: ` does, counts only
/// where it stands apart, or at an end of the trimmed cell.
pub(super) fn split<'a>(text: &'a str, separator: &'a str) -> impl Iterator<Item = &'a str> {
    let stands_apart = separator.starts_with(' ') && !separator.trim().is_empty();
    let mark = if stands_apart { separator.trim() } else { separator };
    let is_blank = |c: Option<char>| c.is_none_or(char::is_whitespace);
    let counts = move |&at: &usize| {
        !stands_apart || (is_blank(text[..at].chars().next_back()) && is_blank(text[at + mark.len()..].chars().next()))
    };
    let mut start = 0;
    text.match_indices(mark).map(|(at, _)| at).filter(counts).chain([text.len()]).map(move |end| {
        let piece = trim(&text[start..end]);
        start = end + mark.len();
        piece
    })
}

/// The values in a cell of `column`.
pub(super) fn items<'a>(column: &'a Column, text: &'a str) -> impl Iterator<Item = &'a str> {
    let may_split = |separator: &&String| {
        let has_mark = |item: &str| item.is_empty() || column.each.as_ref().is_none_or(|mark| item.contains(mark));
        text.contains(separator.trim_start_matches(' ')) && split(text, separator).all(has_mark)
    };
    let separator = column.separators.iter().find(may_split);
    let pieces = separator.into_iter().flat_map(move |separator| split(text, separator));
    pieces.chain(separator.is_none().then_some(text)).map(|item| column.value_of(item)).filter(|item| !item.is_empty())
}

/// Whether a text such as `n/a` says that there is no value. Where any text may stand, it could be one.
pub(super) fn is_placeholder(field: &Field, text: &str) -> bool {
    WORDS.placeholders.iter().any(|word| word.eq_ignore_ascii_case(text))
        && (field.is(&properties::TEL)
            || field.is(&properties::EMAIL)
            || matches!(field.value_type(), ValueType::Uri | ValueType::DateAndOrTime))
}

/// The URI of a handle with a service.
pub(super) fn with_scheme<'a>(handle: &'a str, service: Option<&str>) -> Cow<'a, str> {
    match service.map(key) {
        Some(scheme) if !Uri::is_valid_text(handle) => {
            format!("{scheme}:{}", utf8_percent_encode(handle, ENCODED_IN_HANDLE)).into()
        }
        _ => handle.into(),
    }
}

/// The value as people would type it. Of several components, it is the first that is not empty.
pub(super) fn plain(any: &AnyProperty) -> Cow<'_, str> {
    match any.value() {
        ValueRef::Text(text) => text.into(),
        ValueRef::Uri(uri) => match uri.as_tel().filter(|_| any.is::<Telephone>()) {
            Some(tel) => tel.extension().map_or(tel.number().into(), |more| format!("{} x{more}", tel.number()).into()),
            None => uri.as_str().into(),
        },
        ValueRef::TextList(list) => list.iter().collect::<Vec<_>>().join(", ").into(),
        ValueRef::Structured(value) => value.components().flatten().find(|item| !item.is_empty()).unwrap_or("").into(),
        ValueRef::Date(date) => format!("{date:#}").into(),
        ValueRef::DateAndOrTime(value) => {
            value.date().map_or_else(|| value.to_string(), |date| format!("{date:#}")).into()
        }
        ValueRef::Unknown(text) => ValueParser::default().text(text, Escapes::Standard).to_string().into(),
        other => other.printed().into(),
    }
}
