//! Finds the `<vcard>` elements of a document by their tags. Each is then parsed alone, so a fault
//! in one costs no other, and only one card's tree is in memory.

use std::io::Read;

use compact_str::CompactString;
use quick_xml::events::{BytesStart, Event};

use super::guard::{check_tag, damaged, tokens};
use super::plain;
use crate::Error;
use crate::base::finding::quoted;
use crate::format::source::Source;

/// An end tag that is out of place may close this many elements.
const FURTHEST_MATCH: usize = 16;

/// An element whose end is still to come.
#[derive(Debug)]
pub(super) struct Open {
    pub(super) name: CompactString,
    /// Its start tag, if it stands around cards.
    pub(super) tag: String,
    namespaces: usize,
    /// It is the root, and plain cards can stand in it.
    is_plain_book: bool,
}

/// What the splitter has come to. Each number is an offset.
pub(super) enum Found {
    CardStart(usize),
    CardEnd(usize),
    /// An element or a text in `<vcards>`, in these words.
    Stray(usize, String),
    /// Something outside the document's one element, which XML forbids, in these words.
    Surplus(usize, String),
    Fault(usize, Error),
    End,
}

#[derive(Debug, Default)]
pub(super) struct Splitter {
    pub(super) offset: usize,
    pub(super) open: Vec<Open>,
    /// The local name of the document's element.
    pub(super) root: Option<String>,
    /// While a card is open, the count of the elements around it.
    around_card: Option<usize>,
    /// The last fault is one after which the tags cannot be trusted.
    is_lost: bool,
    has_had_root: bool,
    has_given_up: bool,
}

impl Splitter {
    pub(super) fn next(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Found, Error> {
        if std::mem::take(&mut self.is_lost) {
            self.skip_card(source, input)?;
        }
        let mut is_last = false;
        while !self.has_given_up {
            if let Some(found) = self.scan(source.rest(self.offset), is_last, source.limits.depth) {
                return Ok(found);
            }
            source.release_surplus(self.offset);
            is_last = !source.read_more(input)?;
        }
        Ok(Found::End)
    }

    /// Goes through `xml`, the text from `self.offset` on. `None` asks for more of it.
    fn scan(&mut self, xml: &str, is_last: bool, depth: usize) -> Option<Found> {
        let (base, mut reader) = (self.offset, tokens(xml));
        // The tokeniser skips a byte order mark without counting it.
        let mark = if xml.starts_with('\u{feff}') { 3 } else { 0 };
        loop {
            let (start, event) = (self.offset, reader.read_event());
            let end = xml.ceil_char_boundary(mark + usize::try_from(reader.buffer_position()).unwrap_or(0));
            let is_idle = self.around_card.is_some() || !(self.open.is_empty() || self.is_in_book());
            let may_be_cut = match &event {
                Ok(Event::Text(text)) => end == xml.len() && !is_idle && !text.trim_ascii().is_empty(),
                Ok(Event::Eof) | Err(_) => xml.len() - end < "<![CDATA[".len(),
                _ => false,
            };
            if may_be_cut && !is_last {
                return None;
            }
            self.offset = base + end;
            let found = match event {
                Ok(Event::Start(tag)) => self.start_tag(&tag, false, &xml[start - base..end], depth),
                Ok(Event::Empty(tag)) => self.start_tag(&tag, true, &xml[start - base..end], depth),
                Ok(Event::End(tag)) => self.end_tag(tag.name().0, start),
                Ok(Event::Eof) => {
                    self.has_given_up = true;
                    let Some(open) = self.open.last() else { return Some(Found::End) };
                    let error = damaged(&format!("it ends within the element {}", quoted(&open.name)));
                    return Some(Found::Fault(base + xml.len(), error));
                }
                Ok(Event::Text(text)) if !is_idle && !text.trim_ascii().is_empty() => {
                    let found = if self.open.is_empty() { Found::Surplus } else { Found::Stray };
                    Some(found(start, format!("the text {}", quoted(text.trim_ascii()))))
                }
                Ok(Event::Decl(_)) if start > 0 && self.around_card.is_none() => {
                    Some(Found::Surplus(start, "an XML declaration".to_owned()))
                }
                Ok(_) => None,
                Err(error) => self.lose_track(start, damaged(&error)),
            };
            if found.is_some() {
                return found;
            }
        }
    }

    /// `written` ends with the tag, at `self.offset`.
    fn start_tag(&mut self, tag: &BytesStart<'_>, is_empty: bool, written: &str, depth: usize) -> Option<Found> {
        let written = written.trim_start_matches('\u{feff}');
        let start = self.offset - written.len();
        let is_card = tag.local_name().into_inner().eq_ignore_ascii_case("vcard");
        // A card directly in a card means that the first lacks its end.
        if let Some(around) = self.around_card
            && is_card
            && self.open.len() == around + 1
            && self.open[around].name == tag.name().0
            && !tag.attributes_raw().contains("xmlns")
        {
            self.leave_card();
            self.offset = start;
            return Some(Found::CardEnd(start));
        }
        let (around, is_outside) = (self.open.len(), self.around_card.is_none());
        if around == 0 && is_outside && std::mem::take(&mut self.has_had_root) {
            // The tag is read again.
            self.offset = start;
            return Some(Found::Surplus(start, format!("a second root, {},", quoted(tag.name().0))));
        }
        self.has_had_root |= around == 0 && !(is_outside && is_card);
        let is_stray = is_outside && !is_card && self.is_in_book();
        self.root.get_or_insert_with(|| tag.local_name().into_inner().to_owned());
        let inherited = self.open.last().map_or(0, |parent| parent.namespaces);
        let namespaces = match check_tag(tag, around + 1, inherited, depth) {
            Ok(namespaces) => namespaces,
            Err(error) => return self.lose_track(start, error),
        };
        if is_outside && is_card {
            // The tag is read again as the first of the card.
            self.around_card = Some(around);
            self.offset = start;
            return Some(Found::CardStart(start));
        }
        if !is_empty {
            let written = if is_outside { written.to_owned() } else { String::new() };
            let is_plain_book = is_outside && around == 0 && plain::opens_book(&written, tag.name().0);
            self.open.push(Open { name: tag.name().0.into(), tag: written, namespaces, is_plain_book });
        } else if self.around_card == Some(around) {
            self.leave_card();
            return Some(Found::CardEnd(self.offset));
        }
        is_stray.then(|| Found::Stray(start, format!("the element {}", quoted(tag.name().0))))
    }

    /// Closes the element of this name and all within it.
    fn end_tag(&mut self, name: &str, start: usize) -> Option<Found> {
        let within = self.open.iter().rev().take(FURTHEST_MATCH).position(|open| open.name == name);
        self.open.truncate(self.open.len() - within.map_or(0, |within| within + 1));
        match self.around_card {
            Some(around) if self.open.len() <= around => {
                self.leave_card();
                Some(Found::CardEnd(self.offset))
            }
            None if within != Some(0) => {
                Some(Found::Fault(start, damaged(&format!("unexpected end of {}", quoted(name)))))
            }
            _ => None,
        }
    }

    fn lose_track(&mut self, at: usize, error: Error) -> Option<Found> {
        self.is_lost = true;
        Some(Found::Fault(at, error))
    }

    fn is_in_book(&self) -> bool {
        self.open.last().is_some_and(|parent| parent.name.rsplit(':').next() == Some("vcards"))
    }

    pub(super) fn is_in_plain_book(&self) -> bool {
        self.open.last().is_some_and(|parent| parent.is_plain_book)
    }

    /// Goes on after the card that has just begun, whose end the caller has found.
    pub(super) fn pass_card(&mut self, end: usize) {
        self.leave_card();
        self.offset = end;
    }

    /// The length of the start tags around the card.
    pub(super) fn bytes_around(&self) -> usize {
        self.open.iter().map(|open| open.tag.len()).sum()
    }

    fn leave_card(&mut self) {
        self.open.truncate(self.around_card.take().unwrap_or(self.open.len()));
    }

    /// Goes on after the end tag of the card that has a fault. Outside a card, it gives up.
    fn skip_card(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<(), Error> {
        let card = self.around_card.and_then(|around| self.open.get(around));
        let end = card.map(|card| format!("</{}>", card.name));
        self.leave_card();
        while let Some(end) = &end {
            let rest = source.rest(self.offset);
            if let Some(found) = rest.find(end) {
                self.offset += found + end.len();
                return Ok(());
            }
            self.offset += rest.floor_char_boundary(rest.len().saturating_sub(end.len()));
            source.release_surplus(self.offset);
            if !source.read_more(input)? {
                break;
            }
        }
        self.stop();
        Ok(())
    }

    pub(super) fn stop(&mut self) {
        self.has_given_up = true;
    }
}
