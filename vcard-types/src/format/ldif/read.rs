//! The cards of an LDIF stream, one record at a time.

use std::io::Read;

use super::entry::{self, Converter, DN};
use super::lines::{Attribute, Line, Lines};
use crate::base::finding::quoted;
use crate::base::window::Window;
use crate::format::codec::{Decode, Decoded, Notes, ReadOptions};
use crate::format::flat::{note, report_encoding};
use crate::format::selection::Selection;
use crate::format::source::Source;
use crate::{Error, Finding, Format, Position, Rule};

/// The most findings about the lines of one record, and the most notes about records between two cards.
const MOST_FINDINGS: usize = 100;

pub(super) struct Decoder {
    lines: Lines,
    /// The `dn` that ended the last record, where no blank line did.
    next_dn: Option<Attribute>,
    /// The rest of the record at hand belongs to a card that broke a limit.
    is_skipping: bool,
    is_ended: bool,
    converter: Converter,
}

#[derive(Default)]
struct Record {
    position: Option<Position>,
    attributes: Vec<Attribute>,
    /// What it does to an entry, unless it adds one.
    change: Option<String>,
    findings: Vec<Finding>,
    /// How many findings there were beyond those.
    untold: usize,
    breach: Option<Error>,
}

impl Record {
    fn report(&mut self, rule: Rule, position: Position, message: impl FnOnce() -> String) {
        if self.findings.len() < MOST_FINDINGS {
            self.findings.push(Finding::new(rule, position, message()));
        } else {
            self.untold += 1;
        }
    }

    fn description(&self) -> String {
        let dn = self.attributes.iter().find(|attribute| attribute.is(DN)).map(|dn| quoted(&dn.text()));
        match (dn, &self.change) {
            (Some(dn), Some(change)) => format!("the change record ({}) for {dn} holds no whole entry", quoted(change)),
            (Some(dn), None) => format!("the entry {dn} is no person or group"),
            (None, _) => "a record without a dn is no person or group".to_owned(),
        }
    }
}

impl Decode for Decoder {
    fn card(&mut self, input: &mut dyn Read, _: Option<&Selection>, notes: &mut Notes) -> Decoded {
        notes.format = Some(Format::Ldif);
        if self.is_ended {
            return None;
        }
        self.next(input, notes).unwrap_or_else(|error| {
            self.is_ended = true;
            Some(Err(error))
        })
    }

    fn set_options(&mut self, options: ReadOptions) {
        self.lines.source.limits = options.limits;
    }
}

impl Decoder {
    pub(super) fn new(window: Window, options: &ReadOptions) -> Self {
        let lines = Lines::new(Source::new(window, options, |_| None));
        Self { lines, next_dn: None, is_skipping: false, is_ended: false, converter: Converter::default() }
    }

    /// The outer error ends the input.
    fn next(&mut self, input: &mut dyn Read, notes: &mut Notes) -> Result<Decoded, Error> {
        let mut passed = 0;
        let card = loop {
            let mut record = self.record(input)?;
            let Some(position) = record.position else { break None };
            if let Some(error) = record.breach {
                break Some((position, Err(error)));
            }
            let Some(kind) = entry::kind(&record.attributes).filter(|_| record.change.is_none()) else {
                passed += 1;
                if passed <= MOST_FINDINGS {
                    let message = format!("{}; it is passed over", record.description());
                    notes.findings.push(note(Rule::TEXT_OUTSIDE_CARD, position, message));
                }
                continue;
            };
            notes.findings.append(&mut record.findings);
            if record.untold > 0 {
                let message = format!("{} more lines of this entry are left out", record.untold);
                notes.findings.push(Finding::new(Rule::MALFORMED_LINE, position, message));
            }
            let place = (&self.lines.source.limits, position);
            break Some((position, self.converter.card(&record.attributes, kind, place, &mut notes.findings)));
        };
        if passed > MOST_FINDINGS {
            let message =
                format!("{} more records that are no persons or groups are passed over", passed - MOST_FINDINGS);
            notes.findings.push(note(Rule::TEXT_OUTSIDE_CARD, None, message));
        }
        report_encoding(&mut self.lines.source, self.lines.offset, notes);
        notes.findings.sort_by_key(|finding| (finding.position.is_none(), finding.position));
        std::mem::swap(&mut notes.origins, &mut self.converter.assembler.assembly.origins);
        Ok(card.map(|(position, card)| notes.count(Some(position), card)))
    }

    /// The next record. It has no position at the end of the input.
    fn record(&mut self, input: &mut dyn Read) -> Result<Record, Error> {
        let (limits, mut record, mut start) = (self.lines.source.limits, Record::default(), self.lines.offset);
        loop {
            let line = match self.next_dn.take() {
                Some(dn) => Line::Attribute(dn),
                None => match self.lines.next(input)? {
                    Some(line) => line,
                    None => return Ok(record),
                },
            };
            let position = match &line {
                Line::Blank if record.position.is_some() => return Ok(record),
                Line::Blank => {
                    (self.is_skipping, start) = (false, self.lines.offset);
                    continue;
                }
                Line::Attribute(dn) if dn.is(DN) && record.position.is_some() => {
                    self.next_dn = Some(dn.clone());
                    return Ok(record);
                }
                Line::Attribute(first) if first.is("version") && record.position.is_none() => continue,
                Line::Attribute(dn) if dn.is(DN) => {
                    self.is_skipping = false;
                    dn.position
                }
                _ if self.is_skipping => continue,
                Line::Attribute(own) | Line::Reference(own) | Line::InvalidBase64(own) => own.position,
                Line::Malformed(position) | Line::TooLong(position) => *position,
            };
            record.position.get_or_insert(Position::new(position.line(), 1));
            match line {
                Line::Attribute(change) if change.is("changetype") => {
                    record.change = Some(change.text().trim().to_ascii_lowercase()).filter(|change| change != "add");
                }
                Line::Attribute(control) if control.is("control") && record.attributes.len() == 1 => {}
                Line::Attribute(attribute) => record.attributes.push(attribute),
                Line::Reference(own) => record.report(Rule::LOSSY, position, || {
                    format!("the value of {} is in a file or at a URL, which is never opened; it is left out", own.name)
                }),
                Line::InvalidBase64(own) => record.report(Rule::INVALID_BASE64, position, || {
                    format!("the value of {} is not base64; it is left out", own.name)
                }),
                // The line is not quoted, since it may be a part of a password.
                Line::Malformed(_) => record.report(Rule::MALFORMED_LINE, position, || {
                    "expected an attribute, a colon and a value; the line is left out".to_owned()
                }),
                Line::TooLong(_) => {
                    record.breach = Some(Error::limit("a line has more bytes", limits.line_bytes, "line_bytes"));
                }
                Line::Blank => {}
            }
            if self.lines.offset - start > limits.card_bytes {
                record.breach.get_or_insert(Error::limit("the entry has more bytes", limits.card_bytes, "card_bytes"));
            } else if record.attributes.len() > limits.properties {
                record.breach = Some(Error::limit("the entry has more values", limits.properties, "properties"));
            }
            if record.breach.is_some() {
                self.is_skipping = true;
                return Ok(record);
            }
        }
    }
}
