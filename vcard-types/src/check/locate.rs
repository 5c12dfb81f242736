//! Turns offsets into lines, columns and excerpts, in one pass over the text.

use std::borrow::Cow;

use super::fault::Fault;
use super::report::{Diagnostic, visible};
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::format::text::read::declared_charset;
use crate::raw::card::line_end_length;
use crate::{Charset, Position};

/// The most bytes that an excerpt has before the culprit, of it, and after it.
const CONTEXT: usize = 80;

/// Walks forwards through a text that begins a line.
#[derive(Debug, Clone, Copy)]
pub(super) struct Locator {
    at: usize,
    line: u64,
    line_start: usize,
    /// Found when the first culprit of the line is.
    line_end: Option<usize>,
    /// The characters between `line_start` and `at`.
    column: usize,
    /// The code page of lines that are not UTF-8.
    charset: Option<Charset>,
    /// What the current line's own CHARSET says, which counts before that.
    declared: Option<Charset>,
    is_line_utf8: bool,
}

impl Locator {
    pub(super) fn new(first_line: u64, charset: Option<Charset>) -> Self {
        Self {
            at: 0,
            line: first_line,
            line_start: 0,
            line_end: None,
            column: 0,
            charset,
            declared: None,
            is_line_utf8: true,
        }
    }

    /// For a text in UTF-8 that begins at `start`, which may be within a line.
    #[cfg(any(feature = "jcard", feature = "xcard"))]
    pub(super) fn at(start: Position) -> Self {
        let column = usize::try_from(start.column() - 1).unwrap_or(usize::MAX);
        Self { column, ..Self::new(start.line(), None) }
    }

    /// The position of `offset`. It is quick where offsets ascend.
    pub(super) fn position(&mut self, text: &[u8], offset: usize) -> Position {
        let offset = offset.min(text.len());
        while offset < self.line_start {
            self.step_back(text);
        }
        loop {
            let end = self.line_end(text);
            let next = end + line_end_length(&text[end..]);
            if offset < next || next == end {
                break;
            }
            *self = Self { at: next, line: self.line + 1, line_start: next, line_end: None, column: 0, ..*self };
        }
        let offset = self.boundary(text, offset);
        match offset >= self.at {
            true => self.column += self.characters(&text[self.at..offset]),
            false => self.column = self.column.saturating_sub(self.characters(&text[offset..self.at])),
        }
        self.at = offset;
        let has_mark = offset > self.line_start && text[self.line_start..].starts_with(BYTE_ORDER_MARK);
        Position::new(self.line, self.column.saturating_sub(usize::from(has_mark)) + 1)
    }

    #[cold]
    fn step_back(&mut self, text: &[u8]) {
        let before = &text[..self.line_start];
        let ending = [&b"\r\r\n"[..], b"\r\n"].iter().find(|end| before.ends_with(end)).map_or(1, |end| end.len());
        let start = memchr::memrchr2(b'\r', b'\n', &before[..before.len() - ending]).map_or(0, |end| end + 1);
        *self = Self { at: start, line: self.line - 1, line_start: start, line_end: None, column: 0, ..*self };
    }

    fn line_end(&mut self, text: &[u8]) -> usize {
        *self.line_end.get_or_insert_with(|| {
            let rest = &text[self.line_start..];
            let length = memchr::memchr2(b'\r', b'\n', rest).unwrap_or(rest.len());
            self.is_line_utf8 = self.charset.is_none() || simdutf8::basic::from_utf8(&rest[..length]).is_ok();
            if !rest.first().is_some_and(u8::is_ascii_whitespace) {
                self.declared = if self.is_line_utf8 { None } else { declared_charset(&rest[..length]) };
            }
            self.line_start + length
        })
    }

    /// `offset` within the current line, moved back to the start of its character.
    fn boundary(&mut self, text: &[u8], offset: usize) -> usize {
        let end = self.line_end(text);
        let offset = offset.clamp(self.line_start, end);
        let spans_it = |&start: &usize| {
            let first = text[start..end.min(start + 4)].utf8_chunks().next().and_then(|run| run.valid().chars().next());
            first.is_some_and(|c| start + c.len_utf8() > offset)
        };
        let earliest = if self.is_line_utf8 { offset.saturating_sub(3).max(self.line_start) } else { offset };
        (earliest..offset).find(spans_it).unwrap_or(offset)
    }

    fn decoded<'a>(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        match self.declared.or(self.charset).filter(|_| !self.is_line_utf8) {
            Some(charset) => charset.0.decode_without_bom_handling(bytes).0,
            None => String::from_utf8_lossy(bytes),
        }
    }

    fn characters(&self, bytes: &[u8]) -> usize {
        if bytes.is_ascii() { bytes.len() } else { self.decoded(bytes).chars().count() }
    }

    pub(super) fn diagnose_all(&mut self, text: &[u8], faults: Vec<Fault>, card: Option<usize>) -> Vec<Diagnostic> {
        faults.into_iter().map(|fault| self.diagnose(text, fault, card)).collect()
    }

    pub(super) fn diagnose(&mut self, text: &[u8], fault: Fault, card: Option<usize>) -> Diagnostic {
        let position = self.position(text, fault.place.start);
        let (start, line_end) = (self.at, self.line_end(text));
        let end = self.boundary(text, fault.place.end.max(start));
        let from = self.boundary(text, start.saturating_sub(CONTEXT));
        let shown_end = self.boundary(text, end.min(start + CONTEXT));
        let to = if shown_end < end { shown_end } else { self.boundary(text, end + CONTEXT) };
        let mut source_line = String::from(if from > self.line_start { "…" } else { "" });
        let mut show = |bytes: &[u8]| {
            match self.decoded(bytes) {
                plain if bytes.iter().all(|byte| matches!(byte, b' '..=b'~')) => source_line.push_str(&plain),
                other => source_line.extend(other.trim_start_matches('\u{feff}').chars().map(visible)),
            }
            source_line.len()
        };
        let culprit = show(&text[from..start])..show(&text[start..shown_end]);
        show(&text[shown_end..to]);
        source_line.push_str(if to < line_end { "…" } else { "" });
        let repair = fault.repair.as_ref().filter(|_| fault.is_error()).map(|repair| repair.action);
        let mut finding = fault.finding;
        (finding.position, finding.card) = (Some(position), card);
        Diagnostic {
            finding,
            property: fault.property,
            source_line,
            culprit,
            width: self.characters(&text[start..end]),
            repair,
        }
    }
}
