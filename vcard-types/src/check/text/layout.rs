//! The rules for physical lines: their ends, lengths, margins and folds.

use crate::base::unicode::{BYTE_ORDER_MARK, Form};
use crate::check::fault::{Fault, Place};
use crate::check::rules::Validator;
use crate::format::text::read::strays::{suspect_fold, suspect_fold_message};
use crate::raw::card::line_end_length;
use crate::raw::fold::{self, Folding, WIDTH};
use crate::raw::physical::mentions;
use crate::raw::span::{Kind, Span};
use crate::raw::{Card, Line};
use crate::scan::ascii::{self, is_blank};
use crate::{Rule, Severity, Version};

/// One physical line: its content, and where the next one starts.
#[derive(Debug, Clone)]
pub(super) struct Physical {
    pub(super) content: Place,
    pub(super) next: usize,
}

pub(super) fn physical_lines(bytes: &[u8], mut range: Place) -> impl Iterator<Item = Physical> {
    std::iter::from_fn(move || {
        let rest = bytes.get(range.clone()).filter(|rest| !rest.is_empty())?;
        let length = ascii::find_line_end(rest).unwrap_or(rest.len());
        let content = range.start..range.start + length;
        range.start = content.end + line_end_length(&rest[length..]);
        Some(Physical { content, next: range.start })
    })
}

struct Layout<'a, 'j, 's> {
    validator: &'j mut Validator<'s>,
    card: Card<'a>,
    /// One finding for each card is enough for these.
    line_ends: Option<Fault>,
    margins: Option<Fault>,
}

pub(super) fn check(validator: &mut Validator<'_>, card: Card<'_>) {
    let mut layout = Layout { validator, card, line_ends: None, margins: None };
    let has_margins = card.frame.margins.left + card.frame.margins.right > 0;
    let mut last: Option<&Span> = None;
    for span in &card.frame.spans {
        let (start, end, next) = (span.start as usize, span.end as usize, span.next as usize);
        if let Some(last) = last.filter(|last| last.next < span.start) {
            layout.blank_lines(last, start);
        }
        let is_plain = !span.is_folded && !has_margins && span.start == span.group && end - start <= WIDTH;
        if !is_plain || card.bytes[end..next] != *b"\r\n" {
            layout.content_line(Line { card, span });
        }
        last = Some(span);
    }
    if let Some(last) = last.filter(|last| (last.next as usize) < card.bytes.len()) {
        layout.blank_lines(last, card.bytes.len());
    }
    for fault in [layout.line_ends, layout.margins].into_iter().flatten() {
        let kept = validator.fault(fault.finding.rule, fault.place, fault.finding.message);
        kept.repair = fault.repair;
    }
    card.begin().into_iter().chain(card.end()).for_each(|line| delimiter(validator, line));
    if card.frame.form != Form::Bytes && card.number() == 1 {
        let is_fixed = validator.version == Version::V4;
        let fault = validator.fault(Rule::INVALID_ENCODING, 0..0, "the file is in UTF-16 or UTF-32, expected UTF-8");
        fault.with_severity(if is_fixed { Severity::Error } else { Severity::Warning });
    }
}

impl Layout<'_, '_, '_> {
    fn blank_lines(&mut self, last: &Span, end: usize) {
        let (place, version) = (last.next as usize..end, self.validator.version);
        // 3.0 allows them after BEGIN, and no longer demands one after base64.
        let is_allowed = version == Version::V2_1
            || self.card.end().is_none() && end == self.card.bytes.len()
            || version == Version::V3
                && (last.kind == Kind::Begin
                    || mentions(&self.card.bytes[last.group as usize..last.end as usize], "ENCODING"));
        if is_allowed {
            return physical_lines(self.card.bytes, place).for_each(|line| self.line_end(&line));
        }
        self.validator
            .fault(Rule::BLANK_LINE, place, "found a blank line within the card")
            .replace("remove the line", Some(""));
    }

    fn line_end(&mut self, line: &Physical) {
        let place = line.content.end..line.next;
        let found = match &self.card.bytes[place.clone()] {
            b"\r\n" => return,
            b"\n" => "LF",
            b"\r" => "CR",
            [] => "no line end",
            _ => "CR CR LF",
        };
        let message = || format!("expected CR LF at the end of each line, found {found}");
        let fault = self.line_ends.get_or_insert_with(|| Fault::new(Rule::LINE_ENDING, place.clone(), message()));
        fault.edit("end each line with CR LF", place, "\r\n");
    }

    fn margin(&mut self, place: Place) {
        if !place.is_empty() {
            let message = "found white space around the card's lines";
            let fault = self.margins.get_or_insert_with(|| Fault::new(Rule::STRAY_WHITESPACE, place.clone(), message));
            fault.edit("remove the white space", place, "");
        }
    }

    fn content_line(&mut self, line: Line<'_>) {
        let (bytes, span, version) = (self.card.bytes, line.span, self.validator.version);
        let (margins, first_fault) = (self.card.frame.margins, self.validator.faults.list.len());
        let is_one_line = matches!(span.kind, Kind::Property | Kind::Begin | Kind::End) && !span.has_soft_breaks;
        let has_folds = is_one_line && version != Version::V2_1;
        let mut continuations = Continuations::default();
        for mut physical in physical_lines(bytes, span.start as usize..span.next as usize) {
            let Place { mut start, end } = physical.content;
            let is_first = start == span.start as usize;
            if is_first && bytes[start..end].starts_with(BYTE_ORDER_MARK) {
                self.byte_order_mark(start);
                start += BYTE_ORDER_MARK.len();
            }
            let most = if is_first { usize::MAX } else { margins.left };
            let left = bytes[start..end].iter().take(most).take_while(|&&byte| is_blank(byte)).count();
            let right =
                bytes[start + left..end].iter().rev().take(margins.right).take_while(|&&byte| is_blank(byte)).count();
            // 2.1 allows white space around the words of BEGIN.
            if version != Version::V2_1 || (span.kind != Kind::Begin && left > 0) || margins.left > 0 {
                self.margin(start..start + left);
                self.margin(end - right..end);
            }
            let is_last_of_file = span.kind == Kind::End && physical.next == end && version == Version::V2_1;
            if !is_last_of_file {
                self.line_end(&physical);
            }
            physical.content = start + left..end - right;
            if has_folds {
                continuations.check(self.validator, bytes, &physical, is_first);
            }
        }
        continuations.report(self.validator);
        if let Some(name) = suspect_fold(line) {
            self.validator.fault(Rule::SUSPECT_FOLD, name.clone(), suspect_fold_message(line, name));
        }
        if span.kind == Kind::Property && self.validator.faults.list.len() > first_fault {
            let name = crate::check::report::shown_name(&String::from_utf8_lossy(&line.name())).to_ascii_uppercase();
            self.validator.faults.list[first_fault..].iter_mut().for_each(|fault| _ = fault.with_property(&name));
        }
    }

    fn byte_order_mark(&mut self, at: usize) {
        if self.card.frame.form == Form::Bytes {
            let place = at..at + BYTE_ORDER_MARK.len();
            let fault = self.validator.fault(
                Rule::BYTE_ORDER_MARK,
                place,
                "found a byte-order mark, which many readers refuse",
            );
            fault.replace("remove the mark", Some(""));
        }
    }
}

/// The faults of one content line's folds, each kind once.
#[derive(Default)]
struct Continuations {
    /// Where the last physical line's text ended.
    last_end: usize,
    too_long: Option<Fault>,
    invalid: Option<Fault>,
    split: Option<Fault>,
}

impl Continuations {
    fn check(&mut self, validator: &Validator<'_>, bytes: &[u8], line: &Physical, is_first: bool) {
        let (place, text) = (line.content.clone(), &bytes[line.content.clone()]);
        if text.len() > WIDTH {
            self.long_line(validator.version, text, place.start);
        }
        let mut invalid = |message: &str, action, edit: Place, with: &'static str| {
            self.invalid
                .get_or_insert_with(|| Fault::new(Rule::INVALID_FOLD, place.clone(), message))
                .edit(action, edit, with);
        };
        match text {
            _ if is_first => {}
            [] | [b' ' | b'\t'] => {
                invalid("found a continuation without any text", "mend the fold", self.last_end..place.end, "")
            }
            [b' ' | b'\t', 0x80..=0xbf, ..] => self.split_character(bytes, place.clone()),
            [b' ' | b'\t', ..] => {}
            _ => invalid(
                "found a continuation that does not begin with a blank",
                "mend the fold",
                place.start..place.start,
                " ",
            ),
        }
        self.last_end = place.end;
    }

    fn long_line(&mut self, version: Version, text: &[u8], start: usize) {
        // 3.0 counts characters, and 4.0 octets.
        let is_start = |byte: &u8| !matches!(byte, 0x80..=0xbf);
        let (length, unit, excess) = match version {
            Version::V4 => (text.len(), "octets", Some(WIDTH)),
            _ => {
                let mut starts = text.iter().enumerate().filter(|(_, byte)| is_start(byte));
                (starts.clone().count(), "characters", starts.nth(WIDTH).map(|(at, _)| at))
            }
        };
        let Some(excess) = excess else { return };
        let fault = self.too_long.get_or_insert_with(|| {
            let message = format!("the line has {length} {unit}, expected at most {WIDTH}");
            Fault::new(Rule::LINE_TOO_LONG, start + excess..start + text.len(), message)
        });
        // Only in UTF-8 is it plain where a character begins.
        let (Ok(mut rest), mut room) = (str::from_utf8(text), WIDTH) else { return };
        while rest.len() > room {
            (rest, room) = (&rest[rest.floor_char_boundary(room)..], WIDTH - 1);
            let at = start + text.len() - rest.len();
            fault.edit("fold the line", at..at, "\r\n ");
        }
    }

    /// `place` is a continuation that begins with the tail of a character, if the bytes are UTF-8.
    fn split_character(&mut self, bytes: &[u8], place: Place) {
        let is_tail = |byte: &&u8| matches!(byte, 0x80..=0xbf);
        let tail = place.start + 1
            ..place.start + 1 + bytes[place.start + 1..place.end].iter().take(3).take_while(is_tail).count();
        let lead =
            self.last_end.saturating_sub(1 + bytes[..self.last_end].iter().rev().take(2).take_while(is_tail).count());
        if let Ok(whole) = String::from_utf8([&bytes[lead..self.last_end], &bytes[tail.clone()]].concat()) {
            let message = "a fold cuts a character in two";
            let fault =
                self.split.get_or_insert_with(|| Fault::new(Rule::SPLIT_CHARACTER, lead..self.last_end, message));
            fault.edit("fold before the character", lead..tail.end, format!("\r\n {whole}"));
        }
    }

    fn report(self, validator: &mut Validator<'_>) {
        for fault in [self.too_long, self.invalid, self.split].into_iter().flatten() {
            validator.fault(fault.finding.rule, fault.place, fault.finding.message).repair = fault.repair;
        }
    }
}

/// The scanner takes many spellings for BEGIN and END.
fn delimiter(validator: &mut Validator<'_>, line: Line<'_>) {
    let wanted = if line.span.kind == Kind::Begin { "BEGIN:VCARD" } else { "END:VCARD" };
    let place = line.span.group as usize..line.span.end as usize;
    let written = &line.card.bytes[place.clone()];
    if written == wanted.as_bytes() || written.eq_ignore_ascii_case(wanted.as_bytes()) {
        return;
    }
    let mut text = Vec::new();
    fold::unfold(written, Folding { margins: line.card.frame.margins, ..Folding::default() }, &mut text);
    let text = String::from_utf8_lossy(&text);
    let text = if line.card.frame.margins.right > 0 { text.trim_ascii_end() } else { &text };
    let is_allowed = match (validator.version, text.split_once('.')) {
        (Version::V2_1, _) => text.replace([' ', '\t'], "").eq_ignore_ascii_case(wanted),
        (Version::V3, Some((group, rest))) => ascii::is_token(group) && rest.eq_ignore_ascii_case(wanted),
        _ => text.eq_ignore_ascii_case(wanted),
    };
    if !is_allowed {
        let message = format!("expected {wanted}, found {}", crate::base::finding::quoted(text));
        let plain = (!text.contains(';') && line.card.frame.margins.right == 0).then_some(wanted);
        validator.fault(Rule::INVALID_DELIMITER, place, message).replace("write the plain delimiter", plain);
    }
}
