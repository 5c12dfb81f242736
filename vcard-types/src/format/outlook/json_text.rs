//! What serde_json would refuse a whole contact for, pass over in silence, or not explain.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::Rule;
use crate::base::finding::quoted;

/// An offset into the text, and what was found there.
type Note = (usize, Rule, String);

/// The text with U+FFFD for each half of a surrogate pair, which leaves all offsets as they are. The
/// notes tell of these, and of each value that a repeated key replaces. They are in the order of the text.
pub(super) fn mend(text: &str) -> (Cow<'_, str>, Vec<Note>) {
    let (mut mended, mut notes) = (Cow::Borrowed(text), Vec::new());
    // For each open object, where the value of each of its keys begins.
    let mut objects: Vec<HashMap<Cow<'_, str>, usize>> = Vec::new();
    let mut at = 0;
    while let Some(found) = text.as_bytes().get(at..).and_then(|rest| memchr::memchr3(b'"', b'{', b'}', rest)) {
        let start = at + found;
        at = start + 1;
        match text.as_bytes()[start] {
            b'{' => objects.push(HashMap::new()),
            b'}' => _ = objects.pop(),
            _ => {
                let (end, halves) = string_end(text, at);
                at = end;
                let value = text[end..].trim_ascii_start().strip_prefix(':').map(str::trim_ascii_start);
                if let Some((value, keys)) = value.zip(objects.last_mut()) {
                    let key = unescaped(&text[start..end]);
                    if let Some(earlier) = keys.insert(key.clone(), text.len() - value.len()) {
                        let lost = shown(&text[earlier..start]);
                        let message = format!("{} is there twice; its earlier value {lost} is dropped", quoted(&key));
                        notes.push((start, Rule::LOSSY, message));
                    }
                }
                if let Some(&first) = halves.first() {
                    let message = "half a surrogate pair is no character; it is read as U+FFFD";
                    notes.push((first, Rule::INVALID_ENCODING, message.to_owned()));
                }
                halves.into_iter().for_each(|half| mended.to_mut().replace_range(half..half + 6, "\\ufffd"));
            }
        }
    }
    (mended, notes)
}

/// The offset after the string whose content begins at `at`, and those of its lone surrogates.
fn string_end(text: &str, mut at: usize) -> (usize, Vec<usize>) {
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let mut halves = Vec::new();
    while let Some(found) = text.as_bytes().get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
        at += found;
        if text.as_bytes()[at] == b'"' {
            return (at + 1, halves);
        }
        match (unit(at), unit(at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at += 6,
            (Some(0xD800..=0xDFFF), _) => halves.push(at),
            _ => {}
        }
        at += 2;
    }
    (text.len(), halves)
}

fn unescaped(string: &str) -> Cow<'_, str> {
    let decoded = string.contains('\\').then(|| serde_json::from_str::<String>(string).ok()).flatten();
    decoded.map_or_else(|| string.trim_matches('"').into(), Cow::Owned)
}

/// The value with which `text` begins, for a message.
fn shown(text: &str) -> String {
    const LONGEST: usize = 200;
    let text = &text[..text.floor_char_boundary(LONGEST)];
    match serde_json::Deserializer::from_str(text).into_iter().next() {
        Some(Ok(serde_json::Value::String(value))) => quoted(&value),
        Some(Ok(value)) => quoted(&value.to_string()),
        _ => quoted(text.trim_start_matches('"')),
    }
}

/// The offset of a comma that stands right before a closing bracket at `offset`.
pub(super) fn trailing_comma(text: &str, offset: usize) -> Option<usize> {
    let before = text[..offset].trim_ascii_end().strip_suffix(',')?;
    text[offset..].starts_with([']', '}']).then_some(before.len())
}
