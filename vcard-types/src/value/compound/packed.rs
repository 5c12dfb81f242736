//! Several texts in one string, so that a list costs one allocation at most.
//!
//! Each text follows a header: twice its length plus a flag, in groups of six bits. The header
//! bytes are ASCII, so the whole is a `str`, and no text needs escaping.

use std::ops::Range;

const MORE: u8 = 0x40;

#[inline]
pub(crate) fn push(out: &mut String, text: &str, flag: bool) {
    let mut header = text.len() << 1 | usize::from(flag);
    while header >= usize::from(MORE) {
        out.push(char::from(header as u8 & (MORE - 1) | MORE));
        header >>= 6;
    }
    out.push(char::from(header as u8 & (MORE - 1)));
    if !text.is_empty() {
        out.push_str(text);
    }
}

/// Takes the first text and its flag off `rest`.
#[inline]
pub(crate) fn pop<'a>(rest: &mut &'a str) -> Option<(&'a str, bool)> {
    let (range, flag) = text_at(rest.as_bytes(), 0)?;
    let (whole, after) = rest.split_at_checked(range.end)?;
    *rest = after;
    Some((whole.get(range.start..)?, flag))
}

/// Where the text lies whose header is at `at`, and its flag.
#[inline]
pub(crate) fn text_at(bytes: &[u8], mut at: usize) -> Option<(Range<usize>, bool)> {
    let mut byte = *bytes.get(at)?;
    let (mut header, mut shift) = (usize::from(byte & (MORE - 1)), 0);
    while byte & MORE != 0 {
        (at, shift) = (at + 1, shift + 6);
        byte = *bytes.get(at)?;
        header |= usize::from(byte & (MORE - 1)) << shift;
    }
    Some((at + 1..at + 1 + (header >> 1), header & 1 == 1))
}
