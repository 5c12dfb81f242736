//! The RFC 3986 check. Everyday URIs are recognised here; fluent-uri checks all others.

use crate::scan::ascii;
use crate::scan::block::Block;

/// Whether `text` is a URI with a scheme.
#[inline]
pub(super) fn is_uri(text: &str) -> bool {
    is_plain_uri(text.as_bytes()) || fluent_uri::Uri::parse(text).is_ok()
}

/// The length of the scheme, if `bytes` begins with one and its colon.
#[inline]
pub(super) fn scheme_len(bytes: &[u8]) -> Option<usize> {
    let len = span(bytes, SCHEME);
    (bytes.get(len) == Some(&b':') && bytes[0].is_ascii_alphabetic()).then_some(len)
}

/// Recognises a URI with no user, port, IP literal, percent-encoding or fragment.
fn is_plain_uri(bytes: &[u8]) -> bool {
    let Some(scheme_len) = scheme_len(bytes) else {
        return false;
    };
    let mut rest = &bytes[scheme_len + 1..];
    if let Some(host) = rest.strip_prefix(b"//") {
        // Without a user or a port, a host has the bytes of a path.
        if ascii::find(host, *b"/?:@").is_some_and(|end| matches!(host[end], b':' | b'@')) {
            return false;
        }
        rest = host;
    }
    // Most of a long URI is the base64 of a picture.
    if rest.len() > 256
        && let Some(comma) = memchr::memchr(b',', rest)
        && let digits = &rest[comma + 1..]
        && let digits = &digits[..digits.len().saturating_sub(2)]
        && ascii::is_base64(digits)
    {
        return is_path(&rest[..comma]) && is_path(&rest[comma + digits.len()..]);
    }
    is_path(rest)
}

/// Whether each byte stands for itself in a path or a query.
#[inline]
fn is_path(bytes: &[u8]) -> bool {
    let is_plain = |chunk: &[u8; 16]| {
        let block = Block::of(chunk);
        let ranges = block.is_between(b'&', b';').or(block.is_between(b'?', b'Z')).or(block.is_between(b'a', b'z'));
        let marks = block.is(b'!').or(block.is(b'$')).or(block.is(b'=')).or(block.is(b'_')).or(block.is(b'~'));
        ranges.or(marks).bits() == 0xffff
    };
    match bytes.last_chunk() {
        Some(last) => bytes.as_chunks().0.iter().all(is_plain) && is_plain(last),
        None => span(bytes, PATH) == bytes.len(),
    }
}

/// How many leading bytes belong to `class`.
#[inline]
fn span(bytes: &[u8], class: u8) -> usize {
    bytes.iter().take_while(|&&byte| CLASSES[usize::from(byte)] & class != 0).count()
}

const SCHEME: u8 = 1;
const PATH: u8 = 2;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        classes[byte as usize] = match byte {
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'+' | b'-' | b'.' => SCHEME | PATH,
            b'!' | b'$' | b'&'..=b'*' | b',' | b';' | b'=' | b'_' | b'~' | b':' | b'@' | b'/' | b'?' => PATH,
            _ => 0,
        };
        byte += 1;
    }
    classes
};
