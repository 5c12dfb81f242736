//! Splits one card into content lines.

use super::fold::{self, Folding};
use super::head;
use super::physical::{Delimiter, Extent, Lines, delimiter, mentions, usual_extent};
use super::span::{Frame, Kind, Margins, Span};
use crate::scan::ascii::{self, is_blank};
use crate::{Error, ErrorKind, Version};

/// How far to look for the END that shows a BEGIN to be nested rather than an END to be missing.
const LOOKAHEAD: usize = 1 << 20;

/// A delimiter is short, even when it is folded.
const LONGEST_FOLDED_DELIMITER: usize = 64;

/// Room for so many lines is made at once, since growing to it step by step slows a single card.
const USUAL_LINES: usize = 24;

pub(crate) struct Scanner<'a> {
    pub(crate) lines: Lines<'a>,
    pub(crate) frame: &'a mut Frame,
    /// Where the next line starts.
    pub(crate) at: usize,
    pub(crate) line_ends: u32,
    /// Up to here, every BEGIN is known to be nested.
    nested_until: usize,
    /// Whether the last span is base64, once that has been asked.
    last_is_base64: Option<(usize, bool)>,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(lines: Lines<'a>, frame: &'a mut Frame) -> Self {
        Self { lines, frame, at: 0, line_ends: 0, nested_until: 0, last_is_base64: None }
    }

    /// The BEGIN at `start`, if there is one, given the physical line there.
    pub(crate) fn begin_at(&mut self, start: usize, line: Extent) -> Result<Option<(Delimiter, Extent)>, Error> {
        let text = &self.lines.bytes()[start..line.end];
        if let Some(found) = delimiter(text) {
            return Ok(found.is_begin.then_some((found, line)));
        }
        let text = text.strip_prefix(crate::base::unicode::BYTE_ORDER_MARK).unwrap_or(text);
        if text.is_empty() || !b"BEGIN:VCARD".get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text)) {
            return Ok(None);
        }
        let line = self.lines.content(start, line)?;
        Ok(self.folded_delimiter(start, line).filter(|found| found.is_begin).map(|found| (found, line)))
    }

    fn folded_delimiter(&self, start: usize, line: Extent) -> Option<Delimiter> {
        let folded = Some(&self.lines.bytes()[start..line.end])
            .filter(|text| line.is_folded && text.len() <= LONGEST_FOLDED_DELIMITER)?;
        let mut text = Vec::new();
        fold::unfold(folded, Folding::default(), &mut text);
        delimiter(&text).filter(|found| found.end == text.len()).map(|found| Delimiter { end: folded.len(), ..found })
    }

    /// Scans the card whose BEGIN is the first line of the window.
    pub(crate) fn card(&mut self, begin: Delimiter, line: Extent) -> Result<(), Error> {
        let text = &self.lines.bytes()[..line.end];
        let right = text.iter().rev().take_while(|&&byte| is_blank(byte)).count();
        let left = text[..begin.group].iter().filter(|&&byte| is_blank(byte)).count();
        self.lines.indent = if left > 0 && self.lines.blanks(line.next, left)? == left { left } else { 0 };
        self.lines.indent = self.lines.indent.max(self.common_indent(line.next)?);
        self.frame.spans.clear();
        self.frame.spans.reserve(USUAL_LINES);
        (self.frame.version, self.frame.margins) = (None, Margins { left: self.lines.indent, right });
        self.push_delimiter(begin, line);
        loop {
            self.usual_lines();
            let line = self.lines.physical(self.at, self.at)?;
            if self.frame.spans.len() > self.lines.limits.properties.saturating_add(1) {
                return Err(Error::limit("a card has more properties", self.lines.limits.properties, "properties"));
            }
            if !self.any_line(line)? {
                return Ok(());
            }
        }
    }

    /// How far the line at `start` is indented, if it is a property and so is the next, indented alike.
    /// A card that was written as a string in source code has this on all lines but its first.
    fn common_indent(&mut self, start: usize) -> Result<usize, Error> {
        const DEEPEST: usize = 256;
        let indent = self.lines.blanks(start, DEEPEST)?;
        if indent == 0 {
            return Ok(0);
        }
        let mut at = start;
        for _ in 0..2 {
            let line = self.lines.physical(at, at)?;
            let is_alike = self.lines.blanks(at, DEEPEST)? == indent;
            let head = is_alike.then(|| head::split(&self.lines.bytes()[at + indent..line.end]));
            if !head.is_some_and(|head| head.has_plain_name && head.colon.is_some()) {
                return Ok(0);
            }
            at = line.next;
        }
        Ok(indent)
    }

    /// Fast path for lines that are plain properties and break no limit. The general path,
    /// [`any_line`](Self::any_line), gives the same result.
    fn usual_lines(&mut self) {
        let (limits, frame) = (self.lines.limits, &mut *self.frame);
        let bytes = self.lines.window.bytes();
        let bytes = &bytes[..bytes.len().min(limits.card_bytes).min(self.at.saturating_add(limits.line_bytes))];
        let (mut start, mut line_ends) = (self.at, self.line_ends);
        while self.lines.indent == 0 && frame.spans.len() <= limits.properties && start < bytes.len() {
            let Some(line) = usual_extent(bytes, start) else { break };
            let Some(head) = head::split_plain(&bytes[start..], line.end - start) else { break };
            let name = &bytes[start + head.name..start + head.name_end];
            let is = |special: &[u8]| name.eq_ignore_ascii_case(special);
            if matches!(name[0] | 0x20, b'e' | b'b' | b'a') && (is(b"END") || is(b"BEGIN") || is(b"AGENT")) {
                break;
            }
            let span = span(Kind::Property, (start, start), head, line, line_ends);
            if frame.version.is_none() && is(b"VERSION") {
                if line.is_folded {
                    break;
                }
                frame.version = Version::recognise(&bytes[span.colon as usize + 1..line.end]);
            }
            frame.spans.push(span);
            (start, line_ends) = (line.next, line_ends + line.line_ends);
        }
        (self.at, self.line_ends) = (start, line_ends);
    }

    fn push(&mut self, kind: Kind, group: usize, head: head::Head, line: Extent) {
        self.frame.spans.push(span(kind, (self.at, group), head, line, self.line_ends));
        self.skip(line);
    }

    #[inline(always)]
    fn skip(&mut self, line: Extent) {
        (self.at, self.line_ends) = (line.next, self.line_ends + line.line_ends);
    }

    fn push_delimiter(&mut self, found: Delimiter, line: Extent) {
        let (group, line) = (self.at + found.group, cut_after(self.at, found, line));
        let bytes = &self.lines.bytes()[group..];
        let head =
            head::split_plain(bytes, line.end - group).unwrap_or_else(|| head::split(&bytes[..line.end - group]));
        self.push(if found.is_begin { Kind::Begin } else { Kind::End }, group, head, line);
    }

    /// Makes `line` part of the last span.
    fn append(&mut self, line: Extent) {
        if let Some(last) = self.frame.spans.last_mut() {
            (last.end, last.next, last.is_folded) = (line.end as u32, line.next as u32, true);
            last.has_odd_folds = true;
            last.has_soft_breaks |= line.has_soft_breaks;
        }
        self.skip(line);
    }

    /// Takes any one line. False means that the card has ended.
    fn any_line(&mut self, first: Extent) -> Result<bool, Error> {
        let start = self.at;
        let text = &self.lines.bytes()[start..first.end];
        if let Some(found) = delimiter(text) {
            return self.delimiter_line(found, first);
        }
        let blanks = text.iter().take_while(|&&byte| is_blank(byte)).count();
        if blanks == text.len() {
            self.skip(first);
            return Ok(first.next > start);
        }
        // A whole VERSION cannot go on, so what is indented after it is a property.
        let is_version = self.frame.version.is_none() && is_whole_version(&text[blanks..]);
        let line =
            if is_version && self.is_property_at(first.next)? { first } else { self.lines.content(start, first)? };
        if is_version && self.lines.indent == 0 {
            self.lines.indent = self.common_indent(line.next)?;
            self.frame.margins.left = self.lines.indent;
        }
        if let Some(found) = self.folded_delimiter(start, line) {
            return self.delimiter_line(found, line);
        }
        let group = start + blanks;
        let head = head::split(&self.lines.bytes()[group..line.end]);
        if self.continues_last(blanks > self.lines.indent, head.colon.is_some(), group..line.end) {
            self.append(line);
            return Ok(true);
        }
        let bytes = &self.lines.bytes()[group..line.end];
        let is_named = |wanted: &str| {
            bytes[head.name..head.name_end]
                .iter()
                .filter(|byte| !byte.is_ascii_whitespace())
                .map(u8::to_ascii_uppercase)
                .eq(wanted.bytes())
        };
        let value = head.colon.map(|colon| &bytes[colon + 1..]);
        if let (None, Some(value), true) = (self.frame.version, value, is_named("VERSION")) {
            let digits: Vec<u8> = if line.is_folded {
                value.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect()
            } else {
                Vec::new()
            };
            self.frame.version = Version::recognise(if line.is_folded { &digits } else { value });
        }
        let opens_card = is_named("AGENT") && value.and_then(delimiter).is_some_and(|found| found.is_begin);
        let kind = if value.is_some() { Kind::Property } else { Kind::Malformed };
        self.push(kind, group, head, line);
        if opens_card {
            self.agent_card(1)?;
        }
        Ok(true)
    }

    fn is_property_at(&mut self, start: usize) -> Result<bool, Error> {
        let line = self.lines.physical(start, start)?;
        Ok(self.lines.bytes()[start..line.end].contains(&b':'))
    }

    /// Whether a line that is no ordinary continuation still belongs to the property before it.
    fn continues_last(&mut self, is_indented: bool, has_colon: bool, range: std::ops::Range<usize>) -> bool {
        let (bytes, count) = (self.lines.bytes(), self.frame.spans.len());
        let Some(last) = self.frame.spans.last().filter(|last| last.kind == Kind::Property) else { return false };
        if has_colon && !is_indented {
            return false;
        }
        let before = &bytes[last.group as usize..last.end as usize];
        if has_colon && is_whole_version(before) {
            return false;
        }
        let is_base64 = match self.last_is_base64 {
            Some((known, answer)) if known == count => answer,
            _ => {
                ["BASE64", "ENCODING=B"].iter().any(|word| mentions(before, word))
                    || ascii::starts_with(&bytes[last.colon as usize..], ":data:")
            }
        };
        self.last_is_base64 = Some((count, is_base64));
        if is_base64 {
            return bytes[range].split(|&byte| byte.is_ascii_whitespace() || byte == b'=').all(ascii::is_base64);
        }
        is_indented || (before.ends_with(b"\\") && self.frame.version == Some(Version::V2_1))
    }

    fn delimiter_line(&mut self, found: Delimiter, line: Extent) -> Result<bool, Error> {
        if !found.is_begin {
            self.push_delimiter(found, line);
            return Ok(false);
        }
        let bytes = self.lines.bytes();
        let follows_agent = self.frame.spans.last().is_some_and(|last| {
            last.kind == Kind::Property
                && bytes[last.name as usize..last.name_end as usize].eq_ignore_ascii_case(b"AGENT")
                && bytes[last.colon as usize + 1..last.end as usize].trim_ascii().is_empty()
        });
        if follows_agent {
            self.agent_card(0)?;
        } else if self.is_nested()? {
            let (whole, _) = self.balance(0, usize::MAX)?;
            let head = head::Head { name: 0, name_end: 0, colon: None, has_plain_name: false };
            self.push(Kind::Nested, self.at, head, whole);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Makes the card that follows, of which `open` BEGINs are behind us, the value of the last span.
    fn agent_card(&mut self, open: usize) -> Result<(), Error> {
        let (whole, _) = self.balance(open, usize::MAX)?;
        if whole.next > self.at {
            self.append(whole);
        }
        if let Some(last) = self.frame.spans.last_mut() {
            last.kind = Kind::Agent;
        }
        Ok(())
    }

    /// Whether the BEGIN ahead opens a card within this one. Only 2.1 has those.
    fn is_nested(&mut self) -> Result<bool, Error> {
        if self.at >= self.nested_until && self.frame.version.is_none_or(|version| version == Version::V2_1) {
            match self.balance(1, self.at + LOOKAHEAD) {
                Ok((whole, true)) => self.nested_until = whole.next,
                Err(error) if error.kind() == ErrorKind::Io => return Err(error),
                _ => {}
            }
        }
        Ok(self.at < self.nested_until)
    }

    /// The lines ahead, up to the END that closes `open` cards and all that begin on the way. The
    /// flag tells whether that END came before `horizon` and before the end of the input.
    fn balance(&mut self, mut open: usize, horizon: usize) -> Result<(Extent, bool), Error> {
        let mut whole = Extent {
            end: self.at,
            next: self.at,
            line_ends: 0,
            is_folded: true,
            has_odd_folds: true,
            has_soft_breaks: false,
        };
        while whole.next < horizon {
            let start = whole.next;
            let mut line = self.lines.physical(start, start)?;
            if line.next == start {
                break;
            }
            let text = &self.lines.bytes()[start..line.end];
            let found = delimiter(text);
            let opens_in_value = || {
                let head = head::split(text);
                text[head.name..head.name_end].trim_ascii().eq_ignore_ascii_case(b"AGENT")
                    && head.colon.and_then(|colon| delimiter(&text[colon + 1..])).is_some_and(|found| found.is_begin)
            };
            match found {
                Some(found) if !found.is_begin => {
                    (line, open) = (cut_after(start, found, line), open.saturating_sub(1))
                }
                Some(_) => open += 1,
                None if opens_in_value() => open += 1,
                None if text.is_empty() => {}
                None => line = self.lines.content(start, line)?,
            }
            if open > self.lines.limits.nested_cards {
                return Err(Error::limit(
                    "cards are nested more deeply",
                    self.lines.limits.nested_cards,
                    "nested_cards",
                ));
            }
            whole = Extent { end: line.end, next: line.next, line_ends: whole.line_ends + line.line_ends, ..whole };
            if open == 0 && found.is_some() {
                return Ok((whole, true));
            }
        }
        Ok((whole, false))
    }
}

fn is_whole_version(line: &[u8]) -> bool {
    line.len() == "VERSION:4.0".len()
        && ascii::starts_with(line, "VERSION:")
        && Version::recognise(&line[8..]).is_some()
}

/// The line begins at `start`, and `head` counts from `group`.
#[inline(always)]
fn span(kind: Kind, (start, group): (usize, usize), head: head::Head, line: Extent, lines_before: u32) -> Span {
    Span {
        start: start as u32,
        group: group as u32,
        name: (group + head.name) as u32,
        name_end: (group + head.name_end) as u32,
        colon: head.colon.map_or(line.end, |colon| group + colon) as u32,
        end: line.end as u32,
        next: line.next as u32,
        lines_before,
        kind,
        is_folded: line.is_folded,
        has_odd_folds: line.has_odd_folds,
        has_soft_breaks: line.has_soft_breaks,
        has_plain_name: head.has_plain_name,
    }
}

/// `line`, which begins at `start`, without the text that follows its delimiter.
fn cut_after(start: usize, found: Delimiter, line: Extent) -> Extent {
    let end = start + found.end;
    if end == line.end { line } else { Extent { end, next: end, line_ends: 0, ..line } }
}
