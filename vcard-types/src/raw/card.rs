//! Views of a scanned card and its lines.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Write};
use std::ops::Range;

use super::fold::{self, Folding};
use super::head;
use super::span::{Frame, Kind, Span};
use crate::base::unicode::Form;
use crate::{Position, Version};

/// One card as it is written, from its BEGIN to its END.
#[derive(Clone, Copy)]
pub struct Card<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) frame: &'a Frame,
}

/// One content line of a [`Card`]. Its parts come unfolded but not decoded.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub(crate) card: Card<'a>,
    pub(crate) span: &'a Span,
}

/// Text that belongs to no card.
#[derive(Debug, Clone, Copy)]
pub struct Outside<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) form: Form,
    pub(crate) first_line: u64,
}

/// The length of the line end that `bytes` begins with, or 0.
pub(crate) fn line_end_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// The position that follows `text`, which begins a line. A byte-order mark takes no column.
fn position_after(mut text: &[u8], mut line: u64) -> Position {
    while let Some(end) = memchr::memchr2(b'\r', b'\n', text) {
        (text, line) = (&text[end + line_end_length(&text[end..])..], line + 1);
    }
    let columns = text
        .utf8_chunks()
        .map(|chunk| chunk.valid().trim_start_matches('\u{feff}').chars().count() + chunk.invalid().len());
    Position::new(line, columns.sum::<usize>() + 1)
}

fn write_in(form: Form, bytes: &[u8], mut output: impl Write) -> io::Result<()> {
    if form == Form::Bytes {
        return output.write_all(bytes);
    }
    let mut encoded = Vec::new();
    form.encode(bytes, &mut encoded);
    output.write_all(&encoded)
}

impl<'a> Card<'a> {
    /// The card's bytes. Those of a UTF-16 or UTF-32 file come as UTF-8.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Writes the card as it was read, in the input's own encoding.
    pub fn write_to(&self, output: impl Write) -> io::Result<()> {
        write_in(self.frame.form, self.bytes, output)
    }

    /// What its first readable VERSION says.
    pub fn version(&self) -> Option<Version> {
        self.frame.version
    }

    /// Which card of the input it is, counted from 1.
    pub fn number(&self) -> usize {
        self.frame.number
    }

    /// Where it begins.
    pub fn position(&self) -> Position {
        Position::new(self.frame.first_line, 1)
    }

    /// The lines between BEGIN and END, without the blank ones. A nested card is one line.
    #[inline]
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = Line<'a>> + ExactSizeIterator + Clone + use<'a> {
        let (card, spans) = (*self, &self.frame.spans);
        let inner = spans.get(1..spans.len() - usize::from(self.end().is_some())).unwrap_or_default();
        inner.iter().map(move |span| Line { card, span })
    }

    pub(crate) fn begin(&self) -> Option<Line<'a>> {
        self.frame.spans.first().map(|span| Line { card: *self, span })
    }

    #[inline]
    pub(crate) fn end(&self) -> Option<Line<'a>> {
        self.frame.spans.last().filter(|span| span.kind == Kind::End).map(|span| Line { card: *self, span })
    }
}

impl<'a> Line<'a> {
    /// The physical lines, with their folds and the last line end.
    pub fn as_bytes(&self) -> &'a [u8] {
        &self.card.bytes[self.span.start as usize..self.span.next as usize]
    }

    /// Where it begins.
    #[inline]
    pub fn position(&self) -> Position {
        Position::new(self.card.frame.first_line + u64::from(self.span.lines_before), 1)
    }

    /// What stands before the last dot of the name.
    #[inline]
    pub fn group(&self) -> Option<Cow<'a, [u8]>> {
        (self.span.name > self.span.group)
            .then(|| self.name_part(self.span.group as usize..self.span.name as usize - 1))
    }

    /// The name, in the case in which it is written. It is empty for a nested card.
    #[inline]
    pub fn name(&self) -> Cow<'a, [u8]> {
        self.name_part(self.span.name as usize..self.span.name_end as usize)
    }

    /// Whether the name is `name`, in any case.
    #[inline]
    pub fn is_named(&self, name: &str) -> bool {
        self.span.kind != Kind::Malformed && self.name().eq_ignore_ascii_case(name.as_bytes())
    }

    /// The parameters as names and values, with their quotes and commas. A bare parameter, such as
    /// 2.1's `WORK`, has no name.
    pub fn parameters(&self) -> impl Iterator<Item = (Option<Cow<'a, [u8]>>, Cow<'a, [u8]>)> + use<'a> {
        let text = self.unfolded(self.parameter_range(), false);
        let parts: Vec<head::RawParameter> = head::parameters(&text).collect();
        let part = move |range: Range<usize>| match &text {
            Cow::Borrowed(text) => Cow::Borrowed(&text[range]),
            Cow::Owned(text) => Cow::Owned(text[range].to_vec()),
        };
        parts.into_iter().map(move |found| (found.name.map(&part), part(found.values)))
    }

    /// The value, with its escapes and in its own ENCODING and CHARSET. It is empty where the line
    /// has no colon. A nested card keeps its line ends.
    #[inline]
    pub fn value(&self) -> Cow<'a, [u8]> {
        match self.span.kind {
            Kind::Agent | Kind::Nested => Cow::Borrowed(self.card.bytes[self.value_range()].trim_ascii_start()),
            _ => self.unfolded(self.value_range(), true),
        }
    }

    /// The position of the byte at `offset` in the card, which lies within this line.
    pub(crate) fn position_of(&self, offset: usize) -> Position {
        position_after(&self.card.bytes[self.span.start as usize..offset], self.position().line())
    }

    pub(crate) fn value_position(&self) -> Position {
        self.position_of(self.value_range().start)
    }

    /// From the first semicolon up to the colon, within the card's bytes.
    #[inline]
    pub(crate) fn parameter_range(&self) -> Range<usize> {
        self.span.name_end as usize..self.span.colon as usize
    }

    #[inline]
    pub(crate) fn value_range(&self) -> Range<usize> {
        let Span { colon, end, start, kind, .. } = *self.span;
        let start = if kind == Kind::Nested { start } else { end.min(colon + 1) } as usize;
        match self.card.frame.margins.right {
            0 => start..end as usize,
            _ => start..start + self.card.bytes[start..end as usize].trim_ascii_end().len(),
        }
    }

    /// How to unfold this line. Only in a value can the blank of a fold be text.
    #[inline]
    pub(crate) fn folding(&self, is_value: bool) -> Folding {
        let keeps_blank = is_value
            && self.card.version() == Some(Version::V2_1)
            && (self.span.has_soft_breaks || !fold::is_cut_by_length(self.as_bytes()));
        let (margins, soft_breaks) = (self.card.frame.margins, self.span.has_soft_breaks);
        let is_indented = soft_breaks
            && self.span.has_odd_folds
            && margins.left == 0
            && fold::indents_soft_breaks(self.folded_value());
        Folding { margins, soft_breaks, keeps_blank, is_indented, has_bare_breaks: false }
    }

    #[inline]
    fn name_part(&self, range: Range<usize>) -> Cow<'a, [u8]> {
        if self.span.has_plain_name {
            return Cow::Borrowed(&self.card.bytes[range]);
        }
        match self.unfolded(range, false) {
            Cow::Borrowed(part) => Cow::Borrowed(part.trim_ascii()),
            Cow::Owned(part) => Cow::Owned(part.trim_ascii().to_vec()),
        }
    }

    #[inline]
    fn unfolded(&self, range: Range<usize>, is_value: bool) -> Cow<'a, [u8]> {
        let bytes = &self.card.bytes[range];
        if !self.span.is_folded || memchr::memchr2(b'\r', b'\n', bytes).is_none() {
            return Cow::Borrowed(bytes);
        }
        let mut out = Vec::new();
        fold::unfold(bytes, self.folding(is_value), &mut out);
        Cow::Owned(out)
    }

    /// The value with its folds still in it, which never allocates.
    #[inline]
    pub fn folded_value(&self) -> &'a [u8] {
        &self.card.bytes[self.value_range()]
    }
}

impl<'a> Outside<'a> {
    /// The text's bytes. Those of a UTF-16 or UTF-32 file come as UTF-8.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Writes the text as it was read, in the input's own encoding.
    pub fn write_to(&self, output: impl Write) -> io::Result<()> {
        write_in(self.form, self.bytes, output)
    }

    /// Where it begins.
    pub fn position(&self) -> Position {
        Position::new(self.first_line, 1)
    }

    /// The first line that has more than white space, byte-order marks and end-of-file marks.
    pub(crate) fn first_text(&self) -> Option<(Position, &'a [u8])> {
        let mut rest = self.bytes;
        while let [0xef, 0xbb, 0xbf, after @ ..] | [0 | 0x1a | b'\t'..=b'\r' | b' ', after @ ..] = rest {
            rest = after;
        }
        let line = rest.split(|&byte| byte == b'\r' || byte == b'\n').next().filter(|line| !line.is_empty())?;
        Some((position_after(&self.bytes[..self.bytes.len() - rest.len()], self.first_line), line))
    }
}

impl fmt::Debug for Card<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Card").field(&String::from_utf8_lossy(self.bytes)).finish()
    }
}

impl fmt::Debug for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Line").field(&String::from_utf8_lossy(self.as_bytes())).finish()
    }
}
