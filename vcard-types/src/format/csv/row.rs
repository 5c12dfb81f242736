//! Splits text into rows and cells, each with its offset.

use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::format::flat::words::trim;

/// As many as a spreadsheet has.
pub(super) const MOST_COLUMNS: usize = 16_384;

/// The cells of a row that are not blank.
#[derive(Debug, Default)]
pub(super) struct Row {
    text: String,
    spans: Vec<Span>,
    /// The offset of the first cell whose quotes do not pair up.
    pub(super) misquoted: Option<usize>,
    /// It has cells beyond [`MOST_COLUMNS`], which are not kept.
    pub(super) is_too_wide: bool,
}

#[derive(Debug)]
struct Span {
    column: usize,
    offset: usize,
    text: Range<usize>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct RawCell<'a> {
    /// Counted from 0.
    pub(super) column: usize,
    /// From the start of the row.
    pub(super) offset: usize,
    pub(super) text: &'a str,
}

impl Row {
    pub(super) fn cells(&self) -> impl ExactSizeIterator<Item = RawCell<'_>> + Clone {
        let cell =
            |span: &Span| RawCell { column: span.column, offset: span.offset, text: &self.text[span.text.clone()] };
        self.spans.iter().map(cell)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spans.is_empty() && !self.is_too_wide
    }

    pub(super) fn has_cells_of(&self, other: &Self) -> bool {
        self.text == other.text && self.cells().map(|cell| cell.column).eq(other.cells().map(|cell| cell.column))
    }

    fn push(&mut self, column: usize, offset: usize, text: &str) {
        let (text, start) = (trim(text), self.text.len());
        self.is_too_wide |= column >= MOST_COLUMNS && !text.is_empty();
        if !text.is_empty() && !self.is_too_wide {
            self.text.push_str(text);
            self.spans.push(Span { column, offset, text: start..self.text.len() });
        }
    }
}

pub(super) struct Splitter {
    separator: u8,
    reader: Box<Reader>,
    /// The last cell, without its quoting.
    cell: Vec<u8>,
    chunk: Box<[u8; 1024]>,
}

impl Splitter {
    /// The separator must be ASCII.
    pub(super) fn new(separator: u8) -> Self {
        let reader = Box::new(ReaderBuilder::new().delimiter(separator).build());
        Self { separator, reader, cell: Vec::new(), chunk: Box::new([0; 1024]) }
    }

    /// Reads the first row of `text`, and tells its length. `None` means that it may go on after `text`, which
    /// `is_last` rules out. The LF of a CR LF is an empty row of its own.
    pub(super) fn row(&mut self, text: &str, is_last: bool, row: &mut Row) -> Option<usize> {
        row.text.clear();
        row.spans.clear();
        (row.misquoted, row.is_too_wide) = (None, false);
        let (mut at, mut column) = (0, 0);
        loop {
            match text.as_bytes().get(at) {
                None => return is_last.then_some(at),
                Some(b'\r' | b'\n') => return Some(at + 1),
                Some(&byte) if byte == self.separator => (at, column) = (at + 1, column + 1),
                // People type a space after the comma, also before a quote.
                Some(b' ') => at += 1,
                Some(_) => at += self.cell(&text[at..], is_last, (column, at), row)?,
            }
        }
    }

    /// Reads the first cell of `text`, and tells its length without what ends it.
    fn cell(&mut self, text: &str, is_last: bool, (column, offset): (usize, usize), row: &mut Row) -> Option<usize> {
        self.reader.reset();
        self.cell.clear();
        let mut length = 0;
        loop {
            let (result, read, written) = self.reader.read_field(&text.as_bytes()[length..], &mut self.chunk[..]);
            self.cell.extend_from_slice(&self.chunk[..written]);
            length += read;
            if matches!(result, ReadFieldResult::Field { .. }) {
                length -= 1;
                break;
            }
            if length == text.len() {
                is_last.then_some(())?;
                break;
            }
        }
        let written = trim(&text[..length]);
        let inner = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        if !written.starts_with('"') || inner.is_some_and(|inner| !inner.split("\"\"").any(|part| part.contains('"'))) {
            row.push(column, offset, &String::from_utf8_lossy(&self.cell));
            return Some(length);
        }
        // A stray quote would swallow the cells and rows up to the next one, so it is taken as text.
        row.misquoted.get_or_insert(offset);
        if let Some(inner) = inner.filter(|inner| !inner.contains(['\r', '\n'])) {
            row.push(column, offset, inner);
            return Some(length);
        }
        let length = text[..length].find([char::from(self.separator), '\r', '\n']).unwrap_or(length);
        row.push(column, offset, &text[..length]);
        Some(length)
    }

    /// Passes over a row that is too long to hold, piece by piece. It tells where the row ends, if it does in `text`.
    pub(super) fn skip(&mut self, text: &str, is_start: bool) -> Option<usize> {
        if is_start {
            self.reader.reset();
        }
        let mut length = 0;
        while length < text.len() {
            let (result, read, _) = self.reader.read_field(&text.as_bytes()[length..], &mut self.chunk[..]);
            length += read;
            if matches!(result, ReadFieldResult::Field { record_end: true }) {
                return Some(length);
            }
        }
        None
    }
}
