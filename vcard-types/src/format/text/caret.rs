//! Escapes in parameter values: the carets of RFC 6868, and the backslashes of LABEL.
//!
//! vCard 2.1 has no quotes around parameter values, so there a caret and two hexadecimal digits
//! stand for each character that would end one.

use crate::Version;
use crate::scan::ascii::find;

/// Decodes a value. `scratch` holds the result only if there was an escape.
#[inline]
pub(crate) fn decode<'a>(text: &'a str, has_backslashes: bool, version: Version, scratch: &'a mut String) -> &'a str {
    let special = [b'^', if has_backslashes { b'\\' } else { b'^' }];
    if find(text.as_bytes(), special).is_none() {
        return text;
    }
    scratch.clear();
    let mut rest = text;
    while let Some(at) = find(rest.as_bytes(), special) {
        let (decoded, length) = match rest.as_bytes()[at..] {
            [b'^', b'n', ..] | [b'\\', b'n' | b'N', ..] => (b'\n', 2),
            [b'^', b'\'', ..] => (b'"', 2),
            [b'^', b'^', ..] => (b'^', 2),
            [b'\\', escaped @ (b'\\' | b',' | b';' | b'"'), ..] => (escaped, 2),
            [b'^', high, low, ..] if version == Version::V2_1 => crate::base::quoted_printable::hex_byte(high, low)
                .filter(|byte| ENDS_V2_VALUE.contains(byte))
                .map_or((b'^', 1), |byte| (byte, 3)),
            _ => (rest.as_bytes()[at], 1),
        };
        scratch.push_str(&rest[..at]);
        scratch.push(char::from(decoded));
        rest = &rest[at + length..];
    }
    scratch.push_str(rest);
    scratch
}

const ENDS_V2_VALUE: &[u8] = b":;,=[]";

/// Appends a value, in quotes if it needs them.
#[inline]
pub(crate) fn encode(text: &str, has_backslashes: bool, version: Version, out: &mut String) {
    if text.bytes().all(crate::scan::ascii::is_name_byte) {
        return out.push_str(text);
    }
    if version == Version::V2_1 {
        for piece in text.split_inclusive(|c: char| c.is_ascii() && ENDS_V2_VALUE.contains(&(c as u8))) {
            let last = piece.bytes().next_back().filter(|last| ENDS_V2_VALUE.contains(last));
            escape(&piece[..piece.len() - usize::from(last.is_some())], has_backslashes, out);
            out.extend(last.map(|byte| format!("^{byte:02X}")));
        }
        return;
    }
    let needs_quotes = find(text.as_bytes(), [b':', b';', b',']).is_some() || text.trim_ascii().len() < text.len();
    out.extend(needs_quotes.then_some('"'));
    escape(text, has_backslashes, out);
    out.extend(needs_quotes.then_some('"'));
}

#[inline]
fn escape(mut rest: &str, has_backslashes: bool, out: &mut String) {
    while let Some(at) = find(rest.as_bytes(), [b'^', b'\n', b'"', if has_backslashes { b'\\' } else { b'^' }]) {
        out.push_str(&rest[..at]);
        out.push_str(match rest.as_bytes()[at] {
            b'\n' => "^n",
            b'"' => "^'",
            b'^' => "^^",
            _ => "\\\\",
        });
        rest = &rest[at + 1..];
    }
    out.push_str(rest);
}
