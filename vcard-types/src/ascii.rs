//! Byte-level searches that the hot paths share.

/// The first `N` bytes of `name` in lower case, as a little-endian integer.
#[inline(always)]
pub(crate) fn lowercase_word<const N: usize>(name: &[u8]) -> u64 {
    const ONES: u64 = u64::MAX / 0xff;
    let mut bytes = [0; 8];
    bytes[..N].copy_from_slice(&name[..N]);
    let word = u64::from_le_bytes(bytes);
    let low = word & (ONES * 0x7f);
    let capitals = (low + ONES * 0x3f) & !(low + ONES * 0x25) & !word & (ONES * 0x80);
    word | capitals >> 2
}

/// The position of the first byte that is in `set`.
///
/// It tests eight bytes at a time and is inlined, which beats a call to memchr on the short texts
/// that cards are made of.
#[inline(always)]
pub(crate) fn find<const N: usize>(bytes: &[u8], set: [u8; N]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 0xff;
    let first_in = |chunk: &[u8; 8]| {
        let word = u64::from_le_bytes(*chunk);
        let hits = set.iter().fold(0, |hits, &byte| {
            let difference = word ^ (ONES * u64::from(byte));
            hits | (difference.wrapping_sub(ONES) & !difference)
        }) & (ONES * 0x80);
        (hits != 0).then(|| hits.trailing_zeros() as usize / 8)
    };
    let Some(last) = bytes.last_chunk() else {
        return bytes.iter().position(|byte| set.iter().fold(false, |hit, wanted| hit | (wanted == byte)));
    };
    for (index, chunk) in bytes.as_chunks().0.iter().enumerate() {
        if let Some(at) = first_in(chunk) {
            return Some(index * 8 + at);
        }
    }
    first_in(last).map(|at| bytes.len() - 8 + at)
}

#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Whether the byte may stand in a name: a letter, a digit or a hyphen.
#[inline]
pub(crate) fn is_name_byte(byte: u8) -> bool {
    static TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'-';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

#[inline]
pub(crate) fn is_token(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(is_name_byte)
}

/// Whether all bytes are of the base64 alphabet, padding aside. It has no branch, so it vectorises.
pub(crate) fn is_base64(bytes: &[u8]) -> bool {
    let is_digit = |byte: u8| ((byte | 0x20).wrapping_sub(b'a') < 26) | (byte.wrapping_sub(b'/') < 11) | (byte == b'+');
    bytes.chunks(256).all(|chunk| chunk.iter().fold(true, |all, &byte| all & is_digit(byte)))
}

#[inline]
pub(crate) fn starts_with(bytes: &[u8], prefix: &str) -> bool {
    bytes.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// `text` without `prefix`, which is ASCII and may be in any case.
#[inline]
pub(crate) fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    starts_with(text.as_bytes(), prefix).then(|| &text[prefix.len()..])
}

pub(crate) fn contains(bytes: &[u8], word: &str) -> bool {
    let first = word.as_bytes()[0];
    memchr::memchr2_iter(first.to_ascii_uppercase(), first.to_ascii_lowercase(), bytes)
        .any(|at| starts_with(&bytes[at..], word))
}
