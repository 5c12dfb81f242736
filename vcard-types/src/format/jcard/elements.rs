//! Walks JSON one level at a time. Each element is a slice of the document, which gives its offset.

use std::fmt;

use compact_str::CompactString;
use serde::Deserializer;
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::Error;

/// Why a walk ended early.
pub(super) enum Stop {
    Syntax(serde_json::Error),
    Refused(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

/// Visits the elements of an array, or by turns the keys and values of an object.
pub(super) fn each<'a>(json: &'a str, visit: impl FnMut(&'a str) -> Result<(), Stop>) -> Result<(), Stop> {
    let mut walk = Walk { visit, stop: None };
    let result = serde_json::Deserializer::from_str(json).deserialize_any(&mut walk);
    walk.stop.map_or_else(|| result.map_err(Stop::Syntax), Err)
}

struct Walk<F> {
    visit: F,
    stop: Option<Stop>,
}

impl<'a, F: FnMut(&'a str) -> Result<(), Stop>> Walk<F> {
    fn step<E: serde::de::Error>(&mut self, element: &'a RawValue) -> Result<(), E> {
        (self.visit)(element.get()).map_err(|stop| {
            self.stop = Some(stop);
            E::custom("stopped")
        })
    }
}

impl<'a, F: FnMut(&'a str) -> Result<(), Stop>> Visitor<'a> for &mut Walk<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut array: A) -> Result<(), A::Error> {
        while let Some(element) = array.next_element()? {
            self.step(element)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<(), A::Error> {
        while let Some((key, value)) = object.next_entry()? {
            self.step(key)?;
            self.step(value)?;
        }
        Ok(())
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
