//! The part of a content line before its value: group, name and parameters.

use std::ops::Range;

use crate::scan::ascii;

/// Offsets within one line.
pub(crate) struct Head {
    pub(crate) name: usize,
    pub(crate) name_end: usize,
    pub(crate) colon: Option<usize>,
    pub(crate) has_plain_name: bool,
}

#[inline(always)]
pub(crate) fn split(line: &[u8]) -> Head {
    let (mut name, mut name_end, mut has_plain_name) = (0, line.len(), true);
    for (at, &byte) in line.iter().enumerate() {
        if ascii::is_name_byte(byte) {
            continue;
        }
        match byte {
            b':' => return Head { name, name_end: at, colon: Some(at), has_plain_name: has_plain_name && at > name },
            b';' => {
                name_end = at;
                break;
            }
            b'.' => (has_plain_name, name) = (has_plain_name && name == 0 && at > 0, at + 1),
            _ => has_plain_name = false,
        }
    }
    let colon = find_unquoted(&line[name_end..], b':').map(|at| name_end + at);
    Head { name, name_end, colon, has_plain_name: has_plain_name && name_end > name }
}

/// The same for the usual line, whose group and name are plain and short. `bytes` may go on past
/// the line, whose `length` is given.
#[inline(always)]
pub(crate) fn split_plain(bytes: &[u8], length: usize) -> Option<Head> {
    let (name, (name_end, stop)) = match word_end(bytes, 0)? {
        (dot, b'.') => (dot + 1, word_end(bytes, dot + 1)?),
        found => (0, found),
    };
    let colon = match stop {
        b':' => name_end,
        b';' => name_end + find_unquoted(bytes.get(name_end..length)?, b':')?,
        _ => return None,
    };
    Some(Head { name, name_end, colon: Some(colon), has_plain_name: true })
}

/// Where the word at `start` ends, if it has 1 to 16 bytes, and the byte that follows.
#[inline(always)]
fn word_end(bytes: &[u8], start: usize) -> Option<(usize, u8)> {
    let length = ascii::name_length(bytes.get(start..)?.first_chunk()?);
    (length > 0).then_some((start + length, *bytes.get(start + length)?))
}

/// The first `wanted` outside quotes. Where the quotes do not pair up, they are taken as text.
#[inline(always)]
fn find_unquoted(bytes: &[u8], wanted: u8) -> Option<usize> {
    let mut from = 0;
    while let Some(at) = ascii::find(&bytes[from..], [wanted, b'"']).map(|at| from + at) {
        if bytes[at] == wanted {
            return Some(at);
        }
        from = closing_quote(bytes, at).unwrap_or(at) + 1;
    }
    (from > 0 && wanted == b':').then(|| memchr::memchr(wanted, bytes)).flatten()
}

/// A quote opens only at the start of a value: `5" disk` has none.
fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let opens = bytes[..open].trim_ascii_end().last().is_none_or(|before| matches!(before, b'=' | b',' | b';'));
    opens.then(|| memchr::memchr(b'"', &bytes[open + 1..])).flatten().map(|at| open + 1 + at)
}

/// One parameter, as ranges of the text that was split.
#[derive(Debug, Clone)]
pub(crate) struct RawParameter {
    /// Absent from a bare parameter such as 2.1's `;WORK`.
    pub(crate) name: Option<Range<usize>>,
    /// With its quotes and commas.
    pub(crate) values: Range<usize>,
}

/// Splits unfolded text of the form `;A=b;C="d;e"`.
#[inline]
pub(crate) fn parameters(text: &[u8]) -> impl Iterator<Item = RawParameter> {
    let mut semicolon = 0;
    std::iter::from_fn(move || {
        let start = semicolon + 1;
        let rest = text.get(start..)?;
        // Android puts `=` inside the parentheses of a bare parameter.
        let stop = ascii::find(rest, *b"=;(\"");
        let name = stop.filter(|&stop| rest[stop] == b'=').map(|stop| start..start + stop);
        let values = name.as_ref().map_or(start, |name| name.end + 1);
        semicolon = find_unquoted(&text[values..], b';').map_or(text.len(), |at| values + at);
        Some(RawParameter { name, values: values..semicolon })
    })
}

/// Splits a parameter's values at the commas outside quotes. The items keep their quotes.
#[inline]
pub(crate) fn items(values: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(values);
    std::iter::from_fn(move || {
        let text = rest?;
        let comma = find_unquoted(text.as_bytes(), b',');
        rest = comma.map(|comma| &text[comma + 1..]);
        Some(comma.map_or(text, |comma| &text[..comma]))
    })
}

#[inline]
pub(crate) fn unquote(item: &str) -> &str {
    item.trim_ascii().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(item)
}
