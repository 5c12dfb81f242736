//! From positions in a document to the bytes that a finding points at.

use crate::Position;
use crate::check::fault::{Fault, Place};
use crate::format::structured::form::{Item, Word};

/// What of the JSON value or the XML element at a position is meant.
#[derive(Debug, Clone, Copy)]
enum Part<'a> {
    /// A string's characters, a bracket, or an element's name.
    Opening,
    /// A string's characters or an element's text, which the reader took for this.
    Content(&'a str),
}

/// The positions within one card that rules were told of. The one at index `n` has the stand-in place `2n..2n + 1`.
#[derive(Debug, Default)]
pub(in crate::check) struct Places<'a>(Vec<(Position, Part<'a>)>);

impl<'a> Places<'a> {
    fn add(&mut self, position: Position, part: Part<'a>) -> Place {
        self.0.push((position, part));
        2 * self.0.len() - 2..2 * self.0.len() - 1
    }

    pub(in crate::check) fn at(&mut self, position: Position) -> Place {
        self.add(position, Part::Opening)
    }

    pub(in crate::check) fn word(&mut self, word: &Word) -> Place {
        self.at(word.position)
    }

    pub(in crate::check) fn item(&mut self, item: &'a Item) -> Place {
        self.add(item.position, Part::Content(&item.text))
    }

    pub(super) fn position(&self, place: &Place) -> Option<Position> {
        self.0.get(place.start / 2).map(|(position, _)| *position)
    }

    /// Gives each fault its bytes in `text`. One whose text has escapes loses its repair.
    pub(super) fn resolve(&self, text: &str, cursor: &mut Cursor, faults: &mut [Fault]) {
        faults.sort_by_key(|fault| self.position(&fault.place));
        for fault in faults {
            let Some(&(position, part)) = self.0.get(fault.place.start / 2) else { continue };
            let real = extent(text, cursor.offset_of(text, position), part);
            let is_plain = matches!(part, Part::Content(content) if text[real.clone()] == *content);
            if !is_plain || fault.edits().iter().any(|edit| edit.place != fault.place) {
                fault.repair = None;
            }
            fault.relocate(|_| real.clone());
        }
    }
}

fn extent(text: &str, start: usize, part: Part<'_>) -> Place {
    let bytes = text.as_bytes();
    let until = |from: usize, is_end: &dyn Fn(u8) -> bool| {
        from..from + bytes[from..].iter().take_while(|&&byte| !is_end(byte)).count()
    };
    match (bytes.get(start), part) {
        (None, _) => start..start,
        (Some(b'"'), _) => {
            let mut end = start + 1;
            while let Some(&byte) = bytes.get(end).filter(|&&byte| byte != b'"') {
                end += 1 + usize::from(byte == b'\\');
            }
            start + 1..text.floor_char_boundary(end)
        }
        (Some(b'<'), _) => {
            let name =
                until(start + 1, &|byte| byte.is_ascii_whitespace() || matches!(byte, b'>' | b'<') || byte == b'/');
            match (part, bytes.get(name.end)) {
                (Part::Content(content), Some(b'>')) if !content.starts_with('<') => {
                    until(name.end + 1, &|byte| byte == b'<')
                }
                _ => name,
            }
        }
        (Some(byte), _) if byte.is_ascii_alphanumeric() || *byte == b'-' => {
            until(start, &|byte| !byte.is_ascii_alphanumeric() && !b"+-.".contains(&byte))
        }
        _ => start..text.ceil_char_boundary(start + 1),
    }
}

/// Turns positions into offsets. It only moves forward, and counts as the readers do.
#[derive(Debug)]
pub(super) struct Cursor {
    offset: usize,
    /// Both count from 0.
    line: u64,
    column: u64,
}

impl Cursor {
    /// For a text that begins at `start`.
    pub(super) fn at(start: Position) -> Self {
        Self { offset: 0, line: start.line() - 1, column: start.column() - 1 }
    }

    pub(super) fn offset_of(&mut self, text: &str, position: Position) -> usize {
        while self.line + 1 < position.line()
            && let Some(end) = memchr::memchr2(b'\r', b'\n', &text.as_bytes()[self.offset..])
        {
            let length = if text[self.offset + end..].starts_with("\r\n") { 2 } else { 1 };
            *self = Self { offset: self.offset + end + length, line: self.line + 1, column: 0 };
        }
        if self.line + 1 == position.line() {
            let ahead = position.column().saturating_sub(self.column + 1);
            let rest = &text[self.offset..];
            self.offset += rest.char_indices().nth(ahead as usize).map_or(rest.len(), |(at, _)| at);
            self.column += ahead;
        }
        self.offset
    }
}
