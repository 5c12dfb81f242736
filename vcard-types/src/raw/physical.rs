//! Finds where physical and content lines end, and reads on as needed.
//!
//! All offsets count from the start of the window, which stays put while one card is scanned.

use std::io::Read;

use super::head;
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::base::window::Window;
use crate::scan::ascii::{self, is_blank};
use crate::{Error, Limits};

pub(crate) struct Lines<'a> {
    pub(crate) window: &'a mut Window,
    pub(crate) input: &'a mut dyn Read,
    pub(crate) limits: &'a Limits,
    /// How many blanks begin every line of the card.
    pub(crate) indent: usize,
}

/// One or more physical lines: their content ends at `end`, and their line end at `next`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) end: usize,
    pub(crate) next: usize,
    pub(crate) line_ends: u32,
    pub(crate) is_folded: bool,
    pub(crate) has_odd_folds: bool,
    pub(crate) has_soft_breaks: bool,
}

/// A `BEGIN:VCARD` or `END:VCARD` at the start of a line, as offsets within it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Delimiter {
    pub(crate) is_begin: bool,
    pub(crate) group: usize,
    pub(crate) end: usize,
}

/// Recognises a delimiter in any case, with a group, blanks or byte-order marks. Text may follow
/// `END:VCARD`, because joined files often lack the line end between them.
pub(crate) fn delimiter(line: &[u8]) -> Option<Delimiter> {
    if line == b"BEGIN:VCARD" || line == b"END:VCARD" {
        return Some(Delimiter { is_begin: line[0] == b'B', group: 0, end: line.len() });
    }
    let mut rest = line.trim_ascii_start();
    while let Some(after_mark) = rest.strip_prefix(BYTE_ORDER_MARK) {
        rest = after_mark.trim_ascii_start();
    }
    let group = line.len() - rest.len();
    let name_end = rest.iter().take_while(|&&byte| ascii::is_name_byte(byte) || byte == b'.').count();
    let name = rest[..name_end].rsplit(|&byte| byte == b'.').next()?;
    let is_begin = name.eq_ignore_ascii_case(b"BEGIN");
    if !is_begin && !name.eq_ignore_ascii_case(b"END") {
        return None;
    }
    let after_name = rest[name_end..].trim_ascii_start();
    let colon = if after_name.starts_with(b";") { memchr::memchr(b':', after_name)? } else { 0 };
    let value = after_name[colon..].strip_prefix(b":")?.trim_ascii_start();
    let after = ascii::starts_with(value, "VCARD").then(|| &value["VCARD".len()..])?;
    match after.trim_ascii().is_empty() {
        true => Some(Delimiter { is_begin, group, end: line.len() }),
        false => (!is_begin).then(|| Delimiter { is_begin, group, end: line.len() - after.len() }),
    }
}

/// The content line at `start`, if it is the usual kind: all at hand, and with CR LF or LF after each
/// of its physical lines.
#[inline(always)]
pub(crate) fn usual_extent(bytes: &[u8], start: usize) -> Option<Extent> {
    let (mut from, mut line_ends, mut is_quoted_printable, mut has_odd_folds) = (start, 0, None, false);
    loop {
        let end = from + ascii::find_line_end(&bytes[from..])?;
        let (last, next, follower) = match *bytes.get(end.checked_sub(1)?..)?.first_chunk::<4>()? {
            [last, b'\r', b'\n', follower] => (last, end + 2, follower),
            [last, b'\n', follower, _] => (last, end + 1, follower),
            _ => return None,
        };
        let has_soft_breaks = is_quoted_printable == Some(true);
        // After a soft break, an empty line or a delimiter ends the value.
        if has_soft_breaks
            && (end == from
                || ascii::find(&bytes[from..end], [b':']).is_some() && delimiter(&bytes[from..end]).is_some())
        {
            return None;
        }
        let breaks_softly = matches!(last, b'=' | b' ' | b'\t')
            && bytes[from..end].trim_ascii_end().ends_with(b"=")
            && *is_quoted_printable.get_or_insert_with(|| is_soft_broken(&bytes[start..end]));
        line_ends += 1;
        if !breaks_softly && !is_blank(follower) {
            return Some(Extent { end, next, line_ends, is_folded: line_ends > 1, has_odd_folds, has_soft_breaks });
        }
        has_odd_folds |= match breaks_softly {
            true => is_blank(follower) || (line_ends > 1 && !has_soft_breaks),
            false => has_soft_breaks || end - from < super::fold::SHORT,
        };
        from = next;
    }
}

impl Lines<'_> {
    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.window.bytes()
    }

    #[inline]
    pub(crate) fn byte(&mut self, at: usize) -> Result<Option<u8>, Error> {
        if at >= self.bytes().len() {
            self.window.fill_to(self.input, at + 1)?;
        }
        Ok(self.bytes().get(at).copied())
    }

    #[inline]
    fn within_limits(&self, line_start: usize, end: usize) -> Result<(), Error> {
        if end - line_start > self.limits.line_bytes {
            return Err(Error::limit("a line has more bytes", self.limits.line_bytes, "line_bytes"));
        }
        if end > self.limits.card_bytes {
            return Err(Error::limit("a card has more bytes", self.limits.card_bytes, "card_bytes"));
        }
        Ok(())
    }

    /// The physical line at `from`, which belongs to the content line at `line_start`.
    #[inline(always)]
    pub(crate) fn physical(&mut self, line_start: usize, mut from: usize) -> Result<Extent, Error> {
        loop {
            let bytes = self.bytes();
            let found = memchr::memchr2(b'\r', b'\n', &bytes[from..]);
            let end = found.map_or(bytes.len(), |at| from + at);
            self.within_limits(line_start, end)?;
            let length = match bytes[end..] {
                [b'\r', b'\n', ..] => 2,
                [b'\n', ..] => 1,
                [_, ..] => self.carriage_returns(end)?,
                [] => {
                    from = end;
                    if self.window.fill(self.input)? {
                        continue;
                    }
                    0
                }
            };
            return Ok(Extent {
                end,
                next: end + length,
                line_ends: u32::from(length > 0),
                is_folded: false,
                has_odd_folds: false,
                has_soft_breaks: false,
            });
        }
    }

    /// The length of the line end at `at`: CR, CR LF, or CR CR LF.
    #[cold]
    fn carriage_returns(&mut self, at: usize) -> Result<usize, Error> {
        Ok(match self.byte(at + 1)? {
            Some(b'\n') => 2,
            Some(b'\r') if self.byte(at + 2)? == Some(b'\n') => 3,
            _ => 1,
        })
    }

    /// How many blanks stand at `at`, up to `most`.
    pub(crate) fn blanks(&mut self, at: usize, most: usize) -> Result<usize, Error> {
        let mut count = 0;
        while count < most && self.byte(at + count)?.is_some_and(is_blank) {
            count += 1;
        }
        Ok(count)
    }

    /// Extends `line`, the first physical line at `start`, over its folds and soft breaks.
    pub(crate) fn content(&mut self, start: usize, mut line: Extent) -> Result<Extent, Error> {
        let (mut last_start, mut is_quoted_printable) = (start, None);
        while line.next > line.end {
            let breaks_softly = self.bytes()[last_start..line.end].trim_ascii_end().ends_with(b"=")
                && *is_quoted_printable.get_or_insert_with(|| is_soft_broken(&self.bytes()[start..line.end]));
            if !breaks_softly && self.blanks(line.next, self.indent + 1)? <= self.indent {
                break;
            }
            let more = self.physical(start, line.next)?;
            let text = &self.bytes()[line.next..more.end];
            if breaks_softly && (text.is_empty() || delimiter(text).is_some()) {
                break;
            }
            last_start = line.next;
            line = Extent {
                line_ends: line.line_ends + more.line_ends,
                is_folded: true,
                has_odd_folds: true,
                has_soft_breaks: line.has_soft_breaks || breaks_softly,
                ..more
            };
        }
        Ok(line)
    }
}

/// Whether `word` stands among the parameters of `line`, perhaps across a fold.
pub(crate) fn mentions(line: &[u8], word: &str) -> bool {
    let head = head::split(line);
    let parameters = &line[head.name_end..head.colon.unwrap_or(line.len())];
    ascii::contains(parameters, word)
        || (parameters.iter().any(u8::is_ascii_whitespace)
            && ascii::contains(
                &parameters.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect::<Vec<u8>>(),
                word,
            ))
}

/// Whether a value of ENCODING is one of the wrong names that programs have for quoted-printable.
pub(crate) fn means_quoted_printable(word: &[u8]) -> bool {
    let names = ["QUOTED", "QP", "QUOTEDPRINTABLE", "QUOTED_PRINTABLE", "QUOTED PRINTABLE"];
    names.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
}

/// Whether an `=` at the end of `line`, the start of a content line, is a soft break. The words
/// must be a parameter of their own: within another's value they are a user's text.
pub(crate) fn is_soft_broken(line: &[u8]) -> bool {
    const WORD: &str = "QUOTED-PRINTABLE";
    let usual = ascii::find(line, [b':', b'"']).filter(|&colon| line[colon] == b':').map(|colon| &line[..colon]);
    let is_word = |parameter: &[u8]| parameter.strip_prefix(b"ENCODING=").unwrap_or(parameter) == WORD.as_bytes();
    if usual.is_some_and(|head| {
        head.ends_with(b";ENCODING=QUOTED-PRINTABLE") || head.split(|&byte| byte == b';').skip(1).any(is_word)
    }) {
        return true;
    }
    let head = head::split(line);
    let written = &line[head.name_end..head.colon.unwrap_or(line.len())];
    let quotes = memchr::memchr_iter(b'"', written).count();
    let text: Vec<u8> = written.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let says_so = |found: head::RawParameter| {
        let value = &text[found.values];
        match found.name {
            // Android breaks the label in the parentheses of a custom type.
            None if ascii::starts_with(value, "X-CUSTOM(") => ascii::contains(value, WORD),
            Some(name) if !text[name.clone()].eq_ignore_ascii_case(b"ENCODING") => false,
            Some(_) if means_quoted_printable(value) => head.colon.is_some(),
            _ => {
                head.colon.is_some()
                    && value.split(|&byte| byte == b'"').any(|word| word.eq_ignore_ascii_case(WORD.as_bytes()))
            }
        }
    };
    quotes.is_multiple_of(2) && head::parameters(&text).any(says_so)
}
