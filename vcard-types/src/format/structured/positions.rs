//! Positions within one card.

use super::search::length_before;
use crate::Position;
use crate::scan::block::Block;

/// How far a search looks ahead, so that each card on a long line does not search all of it.
const LOOKAHEAD: usize = 256;

/// Turns ascending offsets into positions. It is asked for each name and value, so it remembers how
/// far ahead a column is simply a byte.
pub(crate) struct Positions<'a> {
    bytes: &'a [u8],
    offset: usize,
    line: u64,
    column: usize,
    /// From `offset` to here, all is ASCII and on one line.
    plain_end: usize,
}

impl<'a> Positions<'a> {
    /// For a text that begins at `start`.
    pub(crate) fn new(text: &'a str, start: Position) -> Self {
        Self { bytes: text.as_bytes(), offset: 0, line: start.line(), column: start.column() as usize, plain_end: 0 }
    }

    /// The position of `offset`, or of the last one if that lies further on.
    #[inline]
    pub(crate) fn at(&mut self, offset: usize) -> Position {
        if offset > self.plain_end {
            self.reach(offset.min(self.bytes.len()));
        }
        self.pass_plain(offset.min(self.plain_end).max(self.offset));
        Position::new(self.line, self.column)
    }

    #[inline]
    fn pass_plain(&mut self, offset: usize) {
        self.column += offset - self.offset;
        self.offset = offset;
    }

    /// Goes on until `offset` is within the plain stretch.
    #[inline(never)]
    fn reach(&mut self, offset: usize) {
        while self.plain_end < offset {
            self.pass_plain(self.plain_end);
            loop {
                match self.bytes[self.offset..] {
                    [b'\r', b'\n', ..] => self.column = 1,
                    [b'\r' | b'\n', ..] => (self.line, self.column) = (self.line + 1, 1),
                    [0x80..=0xbf, ..] => {}
                    _ => self.column += 1,
                }
                self.offset += 1;
                if self.offset == offset || self.bytes[self.offset].is_ascii() {
                    break;
                }
            }
            let ahead = &self.bytes[self.offset..self.bytes.len().min(self.offset + LOOKAHEAD)];
            let is_special = |block: Block| block.is(b'\r').or(block.is(b'\n')).or(block.is_between(0x80, 0xff));
            self.plain_end = self.offset + length_before(ahead, is_special);
        }
    }
}
