//! Finds the cards of a JSON document by their brackets, so that a fault in one costs no other.

use super::card;
use crate::format::detect;
use crate::format::structured::budget::within;
use crate::format::structured::form::{Card, Deviation, DeviationKind};
use crate::format::structured::source::Locator;
use crate::{Error, ErrorKind, Limits};

/// One jCard, an array of them, or several of either in a row.
pub(super) struct Splitter {
    text: String,
    offset: usize,
    limits: Limits,
    locator: Locator,
    place: Place,
    deviations: Vec<Deviation>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Start,
    FirstInArray,
    LaterInArray,
    AfterDocument,
}

impl Splitter {
    pub(super) fn new(text: String, limits: Limits, deviations: Vec<Deviation>) -> Result<Self, Error> {
        let opening = text.trim_start_matches(|c: char| c == '[' || c.is_ascii_whitespace());
        let levels = text[..text.len() - opening.len()].matches('[').count();
        within(levels, limits.depth, "the JSON has more levels", "depth")?;
        let begins = |word| crate::scan::ascii::starts_with(opening.as_bytes(), word);
        match levels {
            1 if begins("]") => {}
            1 | 2 if begins("\"vcard\"") || begins("\"vcardstream\"") => {}
            _ if begins("\"vcalendar\"") => return Err(detect::not_contacts("a calendar (jCal)")),
            // The first element of an array may be the damaged one.
            2 if text.contains("\"vcard\"") => {}
            _ if text.contains("\"@type\"") && text.contains("\"Card\"") => {
                return Err(detect::not_contacts("JSContact (RFC 9553), which is not jCard"));
            }
            _ if begins("\"version\"") => return Err(detect::not_contacts("properties without their [\"vcard\", …]")),
            _ => return Err(detect::not_contacts("JSON or other text that is not jCard")),
        }
        Ok(Self { text, offset: 0, limits, locator: Locator::default(), place: Place::Start, deviations })
    }

    /// Skips white space, and gives the byte after it.
    fn peek(&mut self) -> Option<u8> {
        let rest = self.text.as_bytes()[self.offset..].trim_ascii_start();
        self.offset = self.text.len() - rest.len();
        rest.first().copied()
    }

    fn note(&mut self, message: &str) {
        self.deviations.push(Deviation::new(
            DeviationKind::Shape,
            self.locator.locate(&self.text, self.offset),
            message,
        ));
    }

    /// Passes a comma that only the end of the array follows.
    fn skip_last_comma(&mut self) -> Option<Deviation> {
        let is_comma = self.place == Place::LaterInArray && self.peek() == Some(b',');
        (is_comma && self.text[self.offset + 1..].trim_ascii_start().starts_with(']')).then(|| {
            let position = self.locator.locate(&self.text, self.offset);
            self.offset += 1;
            Deviation::new(DeviationKind::Shape, position, "JSON has no comma after the last element of an array")
        })
    }

    /// Gives up the rest of the document.
    fn refuse(&mut self, message: &str) -> Error {
        let position = self.locator.locate(&self.text, self.offset);
        (self.offset, self.place) = (self.text.len(), Place::AfterDocument);
        Error::new(ErrorKind::Malformed, message).at(position)
    }

    /// Moves to the start of the next card.
    fn seek(&mut self) -> Option<Result<(), Error>> {
        loop {
            match (self.place, self.peek()) {
                (Place::Start | Place::AfterDocument, None) => return None,
                (_, None) => return Some(Err(self.refuse("the document ends before the `]` of its array"))),
                (Place::Start | Place::AfterDocument, Some(b'[')) => {
                    if self.place == Place::AfterDocument && self.deviations.is_empty() {
                        self.note("expected one JSON value, found another; several jCards belong in an array");
                    }
                    let inner = self.text[self.offset + 1..].trim_ascii_start();
                    if let Some(rest) = inner.strip_prefix("\"vcardstream\"") {
                        let next = self.text.len() - rest.len();
                        self.note("expected an array of jCards, found the \"vcardstream\" of a draft");
                        (self.offset, self.place) = (next, Place::LaterInArray);
                    } else if inner.starts_with('"') {
                        self.place = Place::AfterDocument;
                        return Some(Ok(()));
                    } else {
                        (self.offset, self.place) = (self.offset + 1, Place::FirstInArray);
                    }
                }
                (Place::Start | Place::AfterDocument, _) => {
                    return Some(Err(self.refuse("expected the end of the document, found more text")));
                }
                (_, Some(b']')) => (self.offset, self.place) = (self.offset + 1, Place::AfterDocument),
                (Place::LaterInArray, Some(b',')) => {
                    self.offset += 1;
                    return Some(self.peek().map(drop).ok_or_else(|| self.refuse("the document ends after a comma")));
                }
                (place, _) => {
                    if place == Place::LaterInArray {
                        self.note("expected a comma between two jCards");
                    }
                    self.place = Place::LaterInArray;
                    return Some(Ok(()));
                }
            }
        }
    }
}

impl Iterator for Splitter {
    type Item = Result<Card, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Err(error) = self.seek()? {
            return Some(Err(error));
        }
        let (start, is_in_array) = (self.offset, self.place == Place::LaterInArray);
        let (length, depth) = extent(&self.text.as_bytes()[start..]);
        self.offset += length;
        // The card's own error says that the document is cut short.
        if self.offset == self.text.len() && depth.open > 0 {
            self.place = Place::AfterDocument;
        }
        let position = self.locator.locate(&self.text, start);
        let deviations = std::mem::take(&mut self.deviations);
        let levels = depth.most + usize::from(is_in_array);
        let card = within(levels, self.limits.depth, "the JSON has more levels", "depth")
            .and_then(|()| card::read(&self.text, start..self.offset, &mut self.locator, self.limits, deviations));
        let card = card.map(|mut card| {
            card.deviations.extend(self.skip_last_comma());
            card
        });
        Some(card.map_err(|error| error.at(position)))
    }
}

#[derive(Default)]
struct Depth {
    open: usize,
    most: usize,
}

/// The length of the JSON value that `bytes` begins with, well-formed or not.
fn extent(bytes: &[u8]) -> (usize, Depth) {
    let (mut at, mut depth) = (0, Depth::default());
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => at = string_end(bytes, at + 1),
            b'[' | b'{' => {
                depth.open += 1;
                depth.most = depth.most.max(depth.open);
            }
            b',' | b']' if depth.open == 0 => return (at, depth),
            b']' | b'}' if depth.open == 1 => return (at + 1, Depth { open: 0, ..depth }),
            b']' | b'}' => depth.open = depth.open.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    (bytes.len(), depth)
}

/// The offset of the quote that ends a string.
fn string_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(found) = bytes.get(at..).and_then(|rest| crate::scan::ascii::find(rest, [b'"', b'\\'])) {
        if bytes[at + found] == b'"' {
            return at + found;
        }
        at += found + 2;
    }
    bytes.len()
}
