//! The bytes of JSON that a finding points at.

use crate::check::fault::Place;
use crate::jscontact::validate::Culprit;
use crate::scan::ascii;

/// The token at `offset`, or the one after that key. Of an array or an object it is the bracket.
pub(super) fn of(json: &str, offset: usize, culprit: Culprit) -> Place {
    let bytes = json.as_bytes();
    let mut start = offset.min(bytes.len());
    if culprit == Culprit::AfterKey {
        start += token_length(&bytes[start..]);
        start += bytes[start..].iter().take_while(|&&byte| byte == b':' || byte.is_ascii_whitespace()).count();
    }
    start..json.ceil_char_boundary(start + token_length(&bytes[start..]))
}

fn token_length(bytes: &[u8]) -> usize {
    if bytes.first() != Some(&b'"') {
        let word = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count();
        return word.max(1).min(bytes.len());
    }
    let mut at = 1;
    while let Some(found) = bytes.get(at..).and_then(|rest| ascii::find(rest, [b'"', b'\\'])) {
        if bytes[at + found] == b'"' {
            return at + found + 1;
        }
        at += found + 2;
    }
    bytes.len()
}
