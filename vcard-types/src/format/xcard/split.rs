//! Finds the `<vcard>` elements of a document by their tags. Each is then parsed alone, so a fault
//! in one costs no other, and only one card's tree is in memory.

use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use super::guard::{check_tag, damaged, tokens};
use crate::Error;
use crate::base::finding::quoted;

/// An end tag that is out of place may close this many elements.
const FURTHEST_MATCH: usize = 16;

/// An element whose end is still to come.
#[derive(Debug)]
pub(super) struct Open {
    pub(super) tag: Range<usize>,
    pub(super) name: Range<usize>,
    namespaces: usize,
}

pub(super) enum Found {
    Card(Range<usize>),
    /// An element or a text in `<vcards>`, at this offset and in these words.
    Stray(usize, String),
    /// An error at this offset.
    Fault(usize, Error),
}

#[derive(Debug, Default)]
pub(super) struct Splitter {
    offset: usize,
    /// The elements around the last card.
    pub(super) open: Vec<Open>,
    /// The local name of the document's element.
    pub(super) root: Option<String>,
}

impl Splitter {
    pub(super) fn next(&mut self, xml: &str, depth: usize) -> Option<Found> {
        let base = self.offset;
        let mut reader = tokens(&xml[base..]);
        // The tokeniser skips a byte order mark without counting it.
        let base = base + if xml[base..].starts_with('\u{feff}') { 3 } else { 0 };
        // The start of the card that is open, and the count of the elements around it.
        let mut card: Option<(usize, usize)> = None;
        loop {
            let start = self.offset;
            let event = reader.read_event();
            self.offset = xml.ceil_char_boundary(base + usize::try_from(reader.buffer_position()).unwrap_or(0));
            let (tag, is_empty) = match event {
                Ok(Event::Start(tag)) => (tag, false),
                Ok(Event::Empty(tag)) => (tag, true),
                Ok(Event::End(tag)) => {
                    let is_proper = self.close(xml, tag.name().0);
                    match card {
                        Some((first, around)) if self.open.len() <= around => {
                            return Some(Found::Card(first..self.offset));
                        }
                        None if !is_proper => {
                            return Some(Found::Fault(
                                start,
                                damaged(&format!("unexpected end of {}", quoted(tag.name().0))),
                            ));
                        }
                        _ => continue,
                    }
                }
                Ok(Event::Eof) => {
                    let name = quoted(&xml[self.open.last()?.name.clone()]);
                    return Some(self.give_up(xml, xml.len(), damaged(&format!("it ends within the element {name}"))));
                }
                Ok(Event::Text(text)) if card.is_none() && !text.trim_ascii().is_empty() && self.is_in_book(xml) => {
                    return Some(Found::Stray(start, format!("the text {}", quoted(text.trim_ascii()))));
                }
                Ok(_) => continue,
                Err(error) => return Some(self.skip_card(xml, card, start, damaged(&error))),
            };
            let start = start + xml[start..].find('<').unwrap_or(0);
            let is_card = tag.local_name().into_inner().eq_ignore_ascii_case("vcard");
            // A card directly in a card means that the first lacks its end.
            if let Some((first, around)) = card.filter(|&(_, around)| is_card && self.open.len() == around + 1)
                && xml[self.open[around].name.clone()] == *tag.name().0
                && !tag.attributes_raw().contains("xmlns")
            {
                self.open.truncate(around);
                self.offset = start;
                return Some(Found::Card(first..start));
            }
            let (around, is_stray) = (self.open.len(), card.is_none() && !is_card && self.is_in_book(xml));
            if let Err(error) = self.enter(&tag, start, is_empty, depth) {
                return Some(self.skip_card(xml, card, start, error));
            }
            match card {
                None if is_card && is_empty => return Some(Found::Card(start..self.offset)),
                None if is_card => card = Some((start, around)),
                None if is_stray => return Some(Found::Stray(start, format!("the element {}", quoted(tag.name().0)))),
                _ => {}
            }
        }
    }

    fn is_in_book(&self, xml: &str) -> bool {
        self.open.last().is_some_and(|parent| xml[parent.name.clone()].rsplit(':').next() == Some("vcards"))
    }

    fn enter(&mut self, tag: &BytesStart<'_>, start: usize, is_empty: bool, depth: usize) -> Result<(), Error> {
        self.root.get_or_insert_with(|| tag.local_name().into_inner().to_owned());
        let around = self.open.last().map_or(0, |parent| parent.namespaces);
        let namespaces = check_tag(tag, self.open.len() + 1, around, depth)?;
        if !is_empty {
            self.open.push(Open {
                tag: start..self.offset,
                name: start + 1..start + 1 + tag.name().0.len(),
                namespaces,
            });
        }
        Ok(())
    }

    /// Closes the element of this name and all within it. Tells whether it was the innermost.
    fn close(&mut self, xml: &str, name: &str) -> bool {
        let within = self.open.iter().rev().take(FURTHEST_MATCH).position(|open| xml[open.name.clone()] == *name);
        self.open.truncate(self.open.len() - within.map_or(0, |within| within + 1));
        within == Some(0)
    }

    /// Goes on after the end tag of the card that has the fault.
    fn skip_card(&mut self, xml: &str, card: Option<(usize, usize)>, at: usize, error: Error) -> Found {
        let Some((_, around)) = card else { return self.give_up(xml, at, error) };
        let end = format!("</{}>", &xml[self.open[around].name.clone()]);
        // Searching on from where the tokeniser got to keeps the whole linear.
        let from = self.offset.max(at);
        let Some(found) = xml[from..].find(&end) else { return self.give_up(xml, at, error) };
        self.offset = from + found + end.len();
        self.open.truncate(around);
        Found::Fault(at, error)
    }

    fn give_up(&mut self, xml: &str, at: usize, error: Error) -> Found {
        self.stop(xml);
        Found::Fault(at, error)
    }

    pub(super) fn stop(&mut self, xml: &str) {
        self.offset = xml.len();
        self.open.clear();
    }
}
