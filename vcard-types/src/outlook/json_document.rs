//! Finds the contacts in a `mapi-json` document without building any of them.

use std::ops::Range;

use serde_json::value::RawValue;

use super::report::invalid_json;
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::{Error, Limits, Position};

/// The most that serde_json builds. A contact needs five.
const DEEPEST: usize = 127;

/// Checks the syntax and the depth, and gives the bytes and the position of each contact.
pub fn split(document: &[u8], limits: &Limits) -> Result<Vec<(Range<usize>, Position)>, Error> {
    let json = document.strip_prefix(BYTE_ORDER_MARK).unwrap_or(document);
    check_depth(json, limits.depth.min(DEEPEST))?;
    let contacts: Result<Vec<&RawValue>, _> = match json.trim_ascii_start() {
        [b'[', ..] => serde_json::from_slice(json),
        _ => serde_json::from_slice(json).map(|one| vec![one]),
    };
    let contacts = contacts.map_err(|error| {
        let message = error.to_string();
        let what = message.rsplit_once(" at line ").map_or(message.as_str(), |(what, _)| what);
        // serde_json counts bytes, and a position counts characters.
        let line = json.split(|&byte| byte == b'\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
        let column = characters(&line[..error.column().min(line.len())]);
        invalid_json(what).at(Position::new(error.line() as u64, column.max(1)))
    })?;
    let (mut passed, mut line, mut column) = (document.len() - json.len(), 1, 1);
    let locate = |contact: &RawValue| {
        let start = contact.get().as_ptr().addr() - document.as_ptr().addr();
        for (index, text) in document[passed..start].split(|&byte| byte == b'\n').enumerate() {
            (line, column) =
                if index == 0 { (line, column + characters(text)) } else { (line + 1, 1 + characters(text)) };
        }
        passed = start;
        (start..start + contact.get().len(), Position::new(line, column))
    };
    Ok(contacts.into_iter().map(locate).collect())
}

fn characters(utf8: &[u8]) -> usize {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

fn check_depth(json: &[u8], limit: usize) -> Result<(), Error> {
    let (mut bytes, mut depth, mut in_string) = (json.iter(), 0_usize, false);
    while let Some(byte) = bytes.next() {
        match (byte, in_string) {
            (b'\\', true) => _ = bytes.next(),
            (b'"', _) => in_string = !in_string,
            (b'[' | b'{', false) if depth == limit => {
                return Err(Error::limit("the JSON has more levels", limit, "depth"));
            }
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
