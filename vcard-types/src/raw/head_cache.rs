//! A cache from the head of a line, which is all before its colon, to what was read from it.
//!
//! A program writes the same few heads on card after card, so most need to be read only once.

use crate::Version;
use crate::scan::ascii;

/// A longer head is likely to hold something of its card's own, such as a LABEL.
const LONGEST: usize = 64;
const SET_BITS: u32 = 8;
/// The cache starts after this many heads, so that a card or two do not pay for setting it up.
const HEADS_BEFORE_FIRST: usize = 64;

/// Each head belongs to one set, which keeps the last two that were inserted.
#[derive(Debug)]
pub(crate) struct HeadCache<T> {
    sets: Vec<[Option<Entry<T>>; 2]>,
    insertions: usize,
}

#[derive(Debug)]
struct Entry<T> {
    key: Key,
    /// Whatever lies between the ends, as `words` gives it.
    middle: [u64; LONGEST / 8 - 2],
    value: T,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Key {
    ends: (u64, u64),
    length: u8,
    version: Version,
}

/// The words that cover what the first and the last eight bytes leave out.
#[inline(always)]
fn words(text: &[u8]) -> impl Iterator<Item = u64> {
    let middle = text.get(8..text.len().wrapping_sub(1)).unwrap_or_default();
    middle.as_chunks().0.iter().map(|chunk| u64::from_le_bytes(*chunk))
}

/// The key of a head, and the number of its set.
#[inline(always)]
fn key_of(text: &[u8], version: Version) -> Option<(Key, usize)> {
    let length = Some(text.len()).filter(|&length| length <= LONGEST)? as u8;
    let ends = match (text.first_chunk(), text.last_chunk()) {
        (Some(&first), Some(&last)) => (u64::from_le_bytes(first), u64::from_le_bytes(last)),
        _ => (ascii::short_word(text), 0),
    };
    let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = words(text).fold(mix(ends.1, ends.0), mix);
    Some((Key { ends, length, version }, (hash >> (u64::BITS - SET_BITS)) as usize))
}

impl<T> Default for HeadCache<T> {
    fn default() -> Self {
        Self { sets: Vec::new(), insertions: 0 }
    }
}

impl<T> HeadCache<T> {
    #[inline(always)]
    pub(crate) fn get(&self, text: &[u8], version: Version) -> Option<&T> {
        if self.sets.is_empty() {
            return None;
        }
        let (key, set) = key_of(text, version)?;
        for entry in self.sets.get(set)? {
            let entry = entry.as_ref()?;
            if entry.key == key && words(text).zip(&entry.middle).all(|(word, kept)| word == *kept) {
                return Some(&entry.value);
            }
        }
        None
    }

    /// Remembers a head, unless its meaning could depend on the card's code page or folding.
    pub(crate) fn insert(&mut self, text: &[u8], version: Version, value: impl FnOnce() -> T) {
        self.insertions += 1;
        if self.insertions <= HEADS_BEFORE_FIRST {
            return;
        }
        let Some((key, set)) = key_of(text, version) else { return };
        if !text.is_ascii() || ascii::find(text, [b'\r', b'\n']).is_some() {
            return;
        }
        let mut entry = Entry { key, middle: Default::default(), value: value() };
        words(text).zip(&mut entry.middle).for_each(|(word, kept)| *kept = word);
        self.sets.resize_with(1 << SET_BITS, Default::default);
        self.sets[set].swap(0, 1);
        self.sets[set][0] = Some(entry);
    }
}
