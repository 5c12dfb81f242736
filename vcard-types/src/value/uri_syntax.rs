//! The RFC 3986 check. Everyday URIs are recognised here; fluent-uri judges all others.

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
        rest = &host[span(host, HOST)..];
        if !matches!(rest, [] | [b'/' | b'?', ..]) {
            return false;
        }
    }
    // A block has no early exit, so that it compiles to vector instructions.
    let (blocks, tail) = rest.as_chunks::<64>();
    let is_plain = |block: &[u8; 64]| block.iter().fold(true, |all, &byte| all & is_path_byte(byte));
    let is_plain_piece = |piece: &[u8; 16]| piece.iter().fold(true, |all, &byte| all & is_path_byte(byte));
    blocks.iter().all(is_plain)
        && match rest.last_chunk() {
            Some(last) => tail.as_chunks().0.iter().all(is_plain_piece) && is_plain_piece(last),
            None => span(tail, PATH) == tail.len(),
        }
}

/// Whether `byte` stands for itself in a path or a query.
#[inline]
const fn is_path_byte(byte: u8) -> bool {
    (byte.wrapping_sub(b'&') <= b';' - b'&')
        | (byte.wrapping_sub(b'?') <= b'Z' - b'?')
        | (byte.wrapping_sub(b'a') <= b'z' - b'a')
        | (byte == b'!')
        | (byte == b'$')
        | (byte == b'=')
        | (byte == b'_')
        | (byte == b'~')
}

/// How many leading bytes belong to `class`.
#[inline]
fn span(bytes: &[u8], class: u8) -> usize {
    bytes.iter().take_while(|&&byte| CLASSES[usize::from(byte)] & class != 0).count()
}

const SCHEME: u8 = 1;
const HOST: u8 = 2;
const PATH: u8 = 4;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        classes[byte as usize] = match byte {
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'+' | b'-' | b'.' => SCHEME | HOST | PATH,
            b':' | b'@' | b'/' | b'?' => PATH,
            _ if is_path_byte(byte) => HOST | PATH,
            _ => 0,
        };
        byte += 1;
    }
    classes
};
