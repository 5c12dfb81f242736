//! Walks JSON once, and knows the offset of each element.
//!
//! Only arrays, objects and strings without escapes are read here, which is nearly all of a jCard.
//! serde_json reads every other value, and says what is wrong with damaged JSON.

use std::fmt;

use compact_str::CompactString;
use serde::de::Visitor;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::format::structured::search::length_before;

/// The JSON is not well-formed, or is cut short.
pub(super) struct Damaged;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    json: &'a str,
    /// Where the element at hand begins, or where the last one ended.
    pub(super) offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(json: &'a str) -> Self {
        Self { json, offset: 0 }
    }

    /// The first byte of the element at hand.
    #[inline]
    pub(super) fn peek(&self) -> Option<u8> {
        self.json.as_bytes().get(self.offset).copied()
    }

    #[inline]
    fn skip_blanks(&mut self) -> Option<u8> {
        loop {
            match self.peek() {
                Some(b' ' | b'\t' | b'\n' | b'\r') => self.offset += 1,
                other => return other,
            }
        }
    }

    /// Enters the array or the object at hand, and tells whether it has an element. If not, it is left again.
    #[inline]
    pub(super) fn enter(&mut self, close: u8) -> bool {
        self.offset += 1;
        let is_empty = self.skip_blanks() == Some(close);
        self.offset += usize::from(is_empty);
        !is_empty
    }

    /// After an element, moves to the next one or past `close`. Tells whether there is a next one.
    #[inline]
    pub(super) fn next(&mut self, close: u8) -> Result<bool, Damaged> {
        if self.skip_blanks() == Some(close) {
            self.offset += 1;
            return Ok(false);
        }
        self.pass(b',').map(|()| true)
    }

    /// Moves past a separator, to the element after it.
    #[inline]
    pub(super) fn pass(&mut self, separator: u8) -> Result<(), Damaged> {
        if self.skip_blanks() != Some(separator) {
            return Err(Damaged);
        }
        self.offset += 1;
        self.skip_blanks();
        Ok(())
    }

    /// Whether the element at hand is `[]`.
    #[inline]
    pub(super) fn is_at_empty_array(mut self) -> bool {
        self.peek() == Some(b'[') && !self.enter(b']')
    }

    /// Takes the string at hand, if it has no escapes.
    #[inline(always)]
    pub(super) fn plain_string(&mut self) -> Option<&'a str> {
        let (bytes, start) = (self.json.as_bytes(), self.offset + 1);
        let end = start
            + length_before(bytes.get(start..)?, |block| {
                block.is(b'"').or(block.is(b'\\')).or(block.is_between(0, 0x1f))
            });
        if bytes.get(end) != Some(&b'"') {
            return None;
        }
        self.offset = end + 1;
        self.json.get(start..end)
    }

    /// Takes the string at hand, as [`string`] reads it.
    pub(super) fn any_string(&mut self) -> Result<Result<CompactString, CompactString>, Damaged> {
        let mut strings = serde_json::Deserializer::from_str(&self.json[self.offset..]).into_iter::<String>();
        let Some(Ok(text)) = strings.next() else { return self.value().map(string) };
        self.offset += strings.byte_offset();
        Ok(Ok(text.into()))
    }

    /// Takes the element at hand as it is written.
    pub(super) fn value(&mut self) -> Result<&'a str, Damaged> {
        let mut parser = serde_json::Deserializer::from_str(&self.json[self.offset..]);
        let value = <&RawValue>::deserialize(&mut parser).map_err(|_| Damaged)?.get();
        self.offset += value.len();
        Ok(value)
    }
}

/// The text of a well-formed JSON string. It is `Err` if half a surrogate pair had to be replaced.
pub(super) fn string(json: &str) -> Result<CompactString, CompactString> {
    let inner = json.get(1..json.len().saturating_sub(1)).unwrap_or_default();
    if crate::scan::ascii::find(inner.as_bytes(), [b'\\']).is_none() {
        return Ok(inner.into());
    }
    serde_json::Deserializer::from_str(json).deserialize_bytes(Bytes).unwrap_or_else(|_| Err(inner.into()))
}

/// As bytes, serde_json also gives the strings that are not Unicode.
struct Bytes;

impl Visitor<'_> for Bytes {
    type Value = Result<CompactString, CompactString>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        Ok(str::from_utf8(bytes).map(Into::into).map_err(|_| {
            let is_half = |invalid: &[u8]| invalid.first() == Some(&0xed);
            bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid(), if is_half(chunk.invalid()) { "\u{fffd}" } else { "" }])
                .collect()
        }))
    }
}

/// What a JSON value is, for a message.
pub(super) fn kind_name(json: &str) -> &'static str {
    match json.as_bytes().first() {
        Some(b'"') => "a string",
        Some(b'[') => "an array",
        Some(b'{') => "an object",
        Some(b't' | b'f') if matches!(json, "true" | "false") => "a boolean",
        Some(b'n') if json == "null" => "null",
        Some(b'-' | b'0'..=b'9') => "a number",
        Some(_) => "text that is not JSON",
        None => "nothing",
    }
}
