//! Backslash escapes in values, in both directions.

use crate::Version;
use crate::scan::ascii::find;

/// Which escapes a text has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Escapes {
    /// Those of 3.0 and 4.0.
    Standard,
    /// Those of 2.1, where a backslash is text unless it leads up to `;`, `,` or `:`. Before those,
    /// two stand for one, so that every text can be written.
    V2_1,
}

impl Escapes {
    #[inline]
    pub(crate) fn of(version: Version) -> Self {
        if version == Version::V2_1 { Self::V2_1 } else { Self::Standard }
    }
}

/// Which separators end an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stops {
    pub(crate) semicolon: bool,
    pub(crate) comma: bool,
}

impl Stops {
    pub(crate) const NONE: Self = Self { semicolon: false, comma: false };
    pub(crate) const BOTH: Self = Self { semicolon: true, comma: true };

    #[inline]
    pub(crate) fn has(self, byte: u8) -> bool {
        (byte == b';' && self.semicolon) || (byte == b',' && self.comma)
    }
}

/// What a backslash and the bytes after it stand for. The reader and the checker both ask here.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Escape<'a> {
    pub(crate) meaning: &'a str,
    /// The number of bytes that stand for it.
    pub(crate) length: usize,
    #[cfg_attr(not(feature = "check"), expect(dead_code))]
    pub(crate) is_valid: bool,
}

impl<'a> Escape<'a> {
    /// Reads the escape that `tail` begins with.
    #[inline]
    pub(crate) fn at(tail: &'a str, escapes: Escapes) -> Self {
        let valid = |meaning, length| Self { meaning, length, is_valid: true };
        let invalid = |meaning, length| Self { meaning, length, is_valid: false };
        match (escapes, tail.as_bytes()) {
            (Escapes::Standard, [_, b'n' | b'N', ..]) => valid("\n", 2),
            (Escapes::Standard, [_, b'\\' | b',' | b';', ..]) => valid(&tail[1..2], 2),
            // A needless escape before a colon or a quote is a common habit.
            (Escapes::Standard, [_, b':' | b'"', ..]) => invalid(&tail[1..2], 2),
            // Exchange and others write a line break as `\r\n`.
            (Escapes::Standard, [_, b'r', b'\\', b'n', ..]) => invalid("\n", 4),
            (Escapes::Standard, _) => invalid("\\", 1),
            (Escapes::V2_1, bytes) => {
                let run = bytes.iter().take_while(|&&byte| byte == b'\\').count();
                match bytes.get(run) {
                    Some(b';' | b',' | b':') => valid(&tail[run.div_ceil(2)..run + run % 2], run + run % 2),
                    _ => valid(&tail[..run], run),
                }
            }
        }
    }
}

/// Takes one item off `rest`, and returns it unescaped with the separator that ended it. `scratch`
/// holds the item only if it had an escape.
#[inline(always)]
pub(crate) fn next_item<'a: 's, 's>(
    rest: &mut &'a str,
    stops: Stops,
    escapes: Escapes,
    scratch: &'s mut String,
) -> (&'s str, Option<u8>) {
    let text = *rest;
    // Most components are empty.
    if stops.semicolon
        && let Some(after) = text.strip_prefix(';')
    {
        *rest = after;
        return ("", Some(b';'));
    }
    let special = [b'\\', if stops.semicolon { b';' } else { b'\\' }, if stops.comma { b',' } else { b'\\' }];
    match find(text.as_bytes(), special) {
        None => (std::mem::take(rest), None),
        Some(at) if text.as_bytes()[at] != b'\\' => {
            *rest = &text[at + 1..];
            (&text[..at], Some(text.as_bytes()[at]))
        }
        Some(_) => {
            let separator = unescape_item(rest, special, escapes, scratch);
            (scratch, separator)
        }
    }
}

fn unescape_item(rest: &mut &str, special: [u8; 3], escapes: Escapes, out: &mut String) -> Option<u8> {
    out.clear();
    out.reserve(rest.len());
    while let Some(at) = find(rest.as_bytes(), special) {
        out.push_str(&rest[..at]);
        let found = rest.as_bytes()[at];
        if found != b'\\' {
            *rest = &rest[at + 1..];
            return Some(found);
        }
        let escape = Escape::at(&rest[at..], escapes);
        out.push_str(escape.meaning);
        *rest = &rest[at + escape.length..];
    }
    out.push_str(std::mem::take(rest));
    None
}

/// A URI without the backslashes that programs put before its punctuation.
pub(crate) fn unescape_uri(mut rest: &str, out: &mut String) {
    out.clear();
    out.reserve(rest.len());
    while let Some(at) = memchr::memchr(b'\\', rest.as_bytes()) {
        let is_escape = matches!(rest.as_bytes().get(at + 1), Some(b'\\' | b',' | b';' | b':'));
        out.push_str(&rest[..at]);
        out.push_str(if is_escape { &rest[at + 1..at + 2] } else { "\\" });
        rest = &rest[at + 1 + usize::from(is_escape)..];
    }
    out.push_str(rest);
}

/// Appends `text` with the escapes of 3.0 and 4.0.
#[inline]
pub(crate) fn escape(mut text: &str, out: &mut String) {
    while let Some(at) = find(text.as_bytes(), [b'\\', b',', b';', b'\n']) {
        out.push_str(&text[..at]);
        out.push('\\');
        out.push(match text.as_bytes()[at] {
            b'\n' => 'n',
            other => char::from(other & 0x7f),
        });
        text = &text[at + 1..];
    }
    out.push_str(text);
}

/// Appends `text` with the escapes of 2.1, which leave line breaks to quoted-printable.
pub(crate) fn escape_v2(text: &str, stops: Stops, separator_follows: bool, out: &mut String) {
    let double_last_backslashes = |before: &str, out: &mut String| {
        before.bytes().rev().take_while(|&byte| byte == b'\\').for_each(|_| out.push('\\'));
    };
    let mut rest = text;
    while let Some(at) = find(rest.as_bytes(), [b';', b',', b':']) {
        out.push_str(&rest[..at]);
        double_last_backslashes(&rest[..at], out);
        let separator = rest.as_bytes()[at];
        if stops.has(separator) {
            out.push('\\');
        }
        out.push(char::from(separator & 0x7f));
        rest = &rest[at + 1..];
    }
    out.push_str(rest);
    if separator_follows {
        double_last_backslashes(rest, out);
    }
}

/// Appends a value of unknown type with the other kind of escapes. Its separators stay separators.
pub(crate) fn translate(mut rest: &str, from: Escapes, out: &mut String) {
    let mut scratch = String::new();
    loop {
        let (item, separator) = next_item(&mut rest, Stops::BOTH, from, &mut scratch);
        match from {
            Escapes::V2_1 => escape(item, out),
            Escapes::Standard => escape_v2(item, Stops::BOTH, separator.is_some(), out),
        }
        match separator {
            Some(separator) => out.push(char::from(separator)),
            None => return,
        }
    }
}
