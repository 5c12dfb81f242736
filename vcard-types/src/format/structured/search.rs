//! The search that the readers of JSON and XML are made of.

use crate::scan::block::Block;

/// The count of bytes before the first that passes `test`, or of all.
#[inline(always)]
pub(crate) fn length_before(bytes: &[u8], test: impl Fn(Block) -> Block) -> usize {
    let mut rest = bytes;
    while let Some((chunk, after)) = rest.split_first_chunk() {
        match test(Block::of(chunk)).bits() {
            0 => rest = after,
            found => return bytes.len() - rest.len() + found.trailing_zeros() as usize,
        }
    }
    let mut last = [0; 16];
    last[..rest.len()].copy_from_slice(rest);
    bytes.len() - rest.len() + rest.len().min(test(Block::of(&last)).bits().trailing_zeros() as usize)
}
