//! Byte-level searches that the hot paths share.

use super::block::Block;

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

/// A bit for each of sixteen bytes that is in `set`.
#[inline(always)]
fn hits<const N: usize>(chunk: &[u8; 16], set: [u8; N]) -> u32 {
    let block = Block::of(chunk);
    let mut found = block.is(set[0]);
    for &byte in &set[1..] {
        found = found.or(block.is(byte));
    }
    found.bits()
}

/// The same for fewer than sixteen bytes. `set` has no NUL.
#[inline(always)]
fn few_hits<const N: usize>(bytes: &[u8], set: [u8; N]) -> u32 {
    let (first, last, overlap) = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => (u64::from_le_bytes(first), u64::from_le_bytes(last), bytes.len() - 8),
        _ => (short_word(bytes), 0, 0),
    };
    let found = hits(&(u128::from(first) | u128::from(last) << 64).to_le_bytes(), set);
    found & 0xff | found >> 8 << overlap
}

/// The positions of the bytes that are in a set, which has no NUL. It tests each byte once.
pub(crate) struct Marks<'a, const N: usize> {
    bytes: &'a [u8],
    set: [u8; N],
    /// What is left of the hits among the sixteen bytes before `end`.
    found: u32,
    end: usize,
}

impl<'a, const N: usize> Marks<'a, N> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a [u8], set: [u8; N]) -> Self {
        Self { bytes, set, found: 0, end: 0 }
    }

    #[inline(always)]
    pub(crate) fn skip_to(&mut self, position: usize) {
        (self.found, self.end) = (0, position);
    }
}

impl<const N: usize> Iterator for Marks<'_, N> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.found == 0 {
            let rest = self.bytes.get(self.end..).filter(|rest| !rest.is_empty())?;
            self.found = match (rest.first_chunk(), self.bytes.last_chunk()) {
                (Some(chunk), _) => hits(chunk, self.set),
                (_, Some(last)) => hits(last, self.set) >> (16 - rest.len()),
                _ => few_hits(rest, self.set),
            };
            self.end += 16;
        }
        let at = self.end - 16 + self.found.trailing_zeros() as usize;
        self.found &= self.found - 1;
        Some(at)
    }
}

/// The position of the first byte that is in `set`, which has no NUL.
///
/// It is inlined, which beats a call to memchr on the short texts that cards are made of.
#[inline(always)]
pub(crate) fn find<const N: usize>(bytes: &[u8], set: [u8; N]) -> Option<usize> {
    let (mut start, mut found) = (0, 0);
    if let Some(last) = bytes.last_chunk() {
        while let Some(chunk) = bytes[start..].first_chunk() {
            found = hits(chunk, set);
            if found != 0 {
                return Some(start + found.trailing_zeros() as usize);
            }
            start += 16;
        }
        (start, found) = (bytes.len() - 16, hits(last, set));
    } else {
        found |= few_hits(bytes, set);
    }
    if found == 0 { None } else { Some(start + found.trailing_zeros() as usize) }
}

/// The position of the first CR or LF. It looks at a whole folded line in one go.
#[inline(always)]
pub(crate) fn find_line_end(bytes: &[u8]) -> Option<usize> {
    const ENDS: [u8; 2] = [b'\r', b'\n'];
    let Some((start, rest)) = bytes.split_first_chunk::<80>() else { return find(bytes, ENDS) };
    let chunks = start.as_chunks().0;
    let near =
        u64::from(hits(&chunks[0], ENDS) | hits(&chunks[1], ENDS) << 16) | u64::from(hits(&chunks[2], ENDS)) << 32;
    if near != 0 {
        return Some(near.trailing_zeros() as usize);
    }
    match hits(&chunks[3], ENDS) | hits(&chunks[4], ENDS) << 16 {
        0 => Some(80 + memchr::memchr2(b'\r', b'\n', rest)?),
        far => Some(48 + far.trailing_zeros() as usize),
    }
}

/// How many of sixteen bytes are letters, digits and hyphens before any other.
#[inline(always)]
pub(crate) fn name_length(chunk: &[u8; 16]) -> usize {
    let block = Block::of(chunk);
    let letters = block.is_between(b'A', b'Z').or(block.is_between(b'a', b'z'));
    letters.or(block.is_between(b'0', b'9')).or(block.is(b'-')).bits().trailing_ones() as usize
}

/// Whether `text` is ASCII without any control character.
#[inline]
pub(crate) fn is_printable(text: &str) -> bool {
    let (bytes, passes) = (text.as_bytes(), |chunk| Block::of(chunk).is_between(b' ', b'~').bits() == 0xffff);
    match bytes.last_chunk() {
        Some(last) => bytes.as_chunks().0.iter().all(passes) && passes(last),
        None => bytes.iter().all(|byte| (b' '..=b'~').contains(byte)),
    }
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

/// Whether all bytes are of the base64 alphabet, padding aside.
pub(crate) fn is_base64(bytes: &[u8]) -> bool {
    // The crate also checks the spare bits of a last, partial group, which programs fill at will.
    let (groups, rest) = bytes.split_at(bytes.len() / 4 * 4);
    base64_simd::STANDARD_NO_PAD.check(groups).is_ok()
        && rest.iter().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/'))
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
