//! All that a content line says before its colon, and a memory of the heads that came before.
//!
//! A program writes the same few heads on card after card, so most need to be read only once.

use compact_str::CompactString;

use super::parameters::Spelling;
use crate::Version;
use crate::descriptor::PropertyDescriptor;
use crate::parameter::Parameters;

#[derive(Debug, Clone)]
pub(crate) struct Head {
    pub(crate) subject: Subject,
    pub(crate) parameters: Parameters,
    pub(crate) spelling: Spelling,
    /// The value needs nothing but its layout: it has no form of an older version.
    pub(crate) is_direct: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Subject {
    /// The flag tells that it stands under its `X-` alias.
    Registered(&'static PropertyDescriptor, bool),
    /// The name, in upper case.
    Extension(CompactString),
}

/// A longer head is likely to hold something of its card's own, such as a LABEL.
const LONGEST: usize = 64;
const SLOT_BITS: u32 = 9;
/// Reading a card or two is not worth setting up the slots.
const HEADS_BEFORE_FIRST: usize = 64;

/// Each head has one slot, which it takes from whichever had it.
#[derive(Debug, Default)]
pub(crate) struct KnownHeads {
    slots: Vec<Option<Box<Known>>>,
    offered: usize,
}

#[derive(Debug)]
struct Known {
    text: [u8; LONGEST],
    length: usize,
    version: Version,
    head: Head,
}

#[inline(always)]
fn slot_of(text: &[u8]) -> usize {
    let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = match text.last_chunk() {
        Some(last) => text.as_chunks().0.iter().chain([last]).map(|chunk| u64::from_le_bytes(*chunk)).fold(0, mix),
        None => mix(0, crate::ascii::short_word(text)),
    };
    (hash >> (u64::BITS - SLOT_BITS)) as usize
}

impl KnownHeads {
    #[inline(always)]
    pub(crate) fn get(&self, text: &[u8], version: Version) -> Option<&Head> {
        let known = self.slots.get(slot_of(text.get(..text.len().min(LONGEST))?))?.as_deref()?;
        (known.version == version && known.text.get(..known.length) == Some(text)).then_some(&known.head)
    }

    /// Remembers a head that gave no finding.
    pub(crate) fn offer(&mut self, text: &[u8], version: Version, head: &Head) {
        self.offered += 1;
        if text.len() > LONGEST || self.offered <= HEADS_BEFORE_FIRST {
            return;
        }
        self.slots.resize_with(1 << SLOT_BITS, || None);
        let mut known = Known { text: [0; LONGEST], length: text.len(), version, head: head.clone() };
        known.text[..text.len()].copy_from_slice(text);
        match &mut self.slots[slot_of(text)] {
            Some(slot) => **slot = known,
            empty => *empty = Some(Box::new(known)),
        }
    }
}
