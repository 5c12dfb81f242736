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

/// Up to eight bytes as a little-endian integer, without a loop.
#[inline(always)]
pub(crate) fn short_word(bytes: &[u8]) -> u64 {
    let length = bytes.len();
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (length - 4))
        }
        _ if length == 0 => 0,
        _ => [0, length / 2, length - 1].iter().fold(0, |word, &at| word | u64::from(bytes[at]) << (8 * at)),
    }
}

/// The position of the first of sixteen bytes that passes `test`, or 16. With a test that has no
/// branch, this compiles to a few vector instructions.
#[inline(always)]
pub(crate) fn first_in(chunk: &[u8; 16], test: impl Fn(u8) -> bool) -> usize {
    let mut hits = [0; 16];
    for at in 0..16 {
        hits[at] = u8::from(test(chunk[at])).wrapping_neg();
    }
    u128::from_le_bytes(hits).trailing_zeros() as usize / 8
}

/// The position of the first byte that is in `set`, which has no NUL.
///
/// It is inlined, which beats a call to memchr on the short texts that cards are made of.
#[inline(always)]
pub(crate) fn find<const N: usize>(bytes: &[u8], set: [u8; N]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 0xff;
    let in_word = |word: u64| {
        let zeros = |difference: u64| difference.wrapping_sub(ONES) & !difference;
        let hits = set.iter().fold(0, |hits, &byte| hits | zeros(word ^ (ONES * u64::from(byte)))) & (ONES * 0x80);
        (hits != 0).then(|| hits.trailing_zeros() as usize / 8)
    };
    let is_wanted = |byte: u8| set.iter().fold(false, |hit, &wanted| hit | (wanted == byte));
    let in_chunk = |chunk: &[u8; 16]| {
        chunk.iter().fold(false, |hit, &byte| hit | is_wanted(byte)).then(|| first_in(chunk, is_wanted))
    };
    let Some(last) = bytes.last_chunk() else {
        let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) else {
            return in_word(short_word(bytes));
        };
        return in_word(u64::from_le_bytes(first))
            .or_else(|| Some(bytes.len() - 8 + in_word(u64::from_le_bytes(last))?));
    };
    for (index, chunk) in bytes.as_chunks().0.iter().enumerate() {
        if let Some(at) = in_chunk(chunk) {
            return Some(index * 16 + at);
        }
    }
    in_chunk(last).map(|at| bytes.len() - 16 + at)
}

#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Whether the byte may stand in a name: a letter, a digit or a hyphen.
#[inline(always)]
pub(crate) fn is_name_byte(byte: u8) -> bool {
    ((byte | 0x20).wrapping_sub(b'a') < 26) | (byte.wrapping_sub(b'0') < 10) | (byte == b'-')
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
