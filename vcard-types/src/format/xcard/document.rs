//! Reads the cards of an XML document one by one, wherever in it they are.

use std::collections::VecDeque;
use std::io::Read;
use std::ops::Range;

use roxmltree::{Node, ParsingOptions};

use super::card::CardReader;
use super::guard::{self, Allowance, damaged};
use super::names::NAMESPACE;
use super::node::{Node as _, Parsed};
use super::plain::{self, Declined, Plain};
use super::split::{Found, Splitter};
use crate::base::finding::quoted;
use crate::format::source::Source;
use crate::format::structured::budget::Budget;
use crate::format::structured::form::{Card, Deviation, DeviationKind};
use crate::format::structured::positions::Positions;
use crate::format::structured::spare::Spare;
use crate::format::structured::stream::{Piece, Split};
use crate::{Error, ErrorKind, Position};

/// The most elements beside the cards that are reported one by one.
const MOST_STRAYS: usize = 1000;

#[derive(Default)]
pub(super) struct Book {
    splitter: Splitter,
    allowance: Allowance,
    /// What follows the pieces that are ready. It is absent before the first.
    coming: Option<Found>,
    ready: VecDeque<Piece>,
    deviations: Vec<Deviation>,
    /// Where the last piece ended, without the text between it and the next.
    passed: usize,
    spare: Spare,
}

impl Split for Book {
    fn next(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Piece>, Error> {
        if self.coming.is_none() {
            self.open(source, input)?;
        } else {
            source.release(self.passed);
            self.fill(source, input)?;
        }
        let Some(mut piece) = self.ready.pop_front() else { return Ok(None) };
        self.passed = piece.end;
        if self.ready.is_empty() {
            piece.end = match self.coming {
                Some(Found::CardStart(at) | Found::Fault(at, _)) => at,
                _ => usize::MAX,
            };
            if let (Ok(card), Some(Found::End)) = (&mut piece.card, &self.coming) {
                card.deviations.append(&mut self.deviations);
            }
        }
        Ok(Some(piece))
    }

    fn recycle(&mut self, card: Card) {
        self.spare.keep(card);
    }
}

impl Book {
    /// Reads the first piece, and refuses a document that has nothing to do with contacts.
    fn open(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<(), Error> {
        source.read_more(input)?;
        // An entity may stand for any part of the document, so that cannot be split.
        if source.rest(0).contains("<!DOCTYPE") {
            source.read_to(input, usize::MAX)?;
            let xml = source.rest(0);
            if xml.contains("<!ENTITY") {
                let checked = guard::check_tags(xml, source.limits.depth).and(guard::check_entities(xml));
                let start = Position::new(1, 1);
                match checked {
                    Err(error) if error.kind() == ErrorKind::Limit => return Err(error.at(start)),
                    Err(error) => {
                        self.ready.push_back(Piece { card: Err(error.at(start)), end: 0 });
                        self.splitter.stop();
                        self.coming = Some(Found::End);
                        return Ok(());
                    }
                    Ok(()) => self.parse(source, 0..source.end(), start, true),
                }
                self.splitter.stop();
            }
        }
        let mentions = |words: &[&str]| words.iter().any(|word| source.rest(0).contains(word));
        let [has_cards, has_namespace, is_xmpp] =
            [&["<vcard", ":vcard"][..], &[NAMESPACE], &["vcard-temp"]].map(mentions);
        self.seek(source, input)?;
        self.fill(source, input)?;
        let root = self.splitter.root.as_deref();
        match self.ready.front().map(|first| &first.card) {
            None if root == Some("vcards") && self.deviations.is_empty() && has_namespace => return Ok(()),
            Some(Err(error)) if error.kind() == ErrorKind::Malformed && !has_cards => {}
            Some(_) => return Ok(()),
            None => {}
        }
        Err(Error::not_contacts(&match root {
            _ if is_xmpp => "the older XML form of XMPP (vcard-temp), which is not xCard".to_owned(),
            Some(root) if root.eq_ignore_ascii_case("html") => "an HTML page".to_owned(),
            Some("icalendar") => "a calendar (xCal)".to_owned(),
            Some(root) => format!("XML with the root {} and no <vcard> of the namespace {NAMESPACE}", quoted(root)),
            None => "XML without cards".to_owned(),
        }))
    }

    /// Reads until a piece is ready, and on to whatever follows it.
    fn fill(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<(), Error> {
        while self.ready.is_empty() {
            match self.coming.replace(Found::End) {
                Some(Found::CardStart(start)) => {
                    source.begin_card(start);
                    let position = source.locate(start);
                    if !self.read_plain(source, input, start, position)? {
                        match self.splitter.next(source, input)? {
                            Found::CardEnd(end) => self.parse(source, start..end, position, false),
                            Found::Fault(at, error) => self.fault(source, at, error),
                            _ => {}
                        }
                    }
                }
                Some(Found::Fault(at, error)) => self.fault(source, at, error),
                _ => break,
            }
            self.seek(source, input)?;
        }
        Ok(())
    }

    /// Passes what stands between cards.
    fn seek(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<(), Error> {
        loop {
            match self.splitter.next(source, input)? {
                Found::Stray(..) | Found::Surplus(..) if self.deviations.len() >= MOST_STRAYS => {}
                Found::Surplus(at, name) => {
                    let message = format!("the XML is not well-formed: {name} has no place here");
                    self.deviations.push(Deviation::new(DeviationKind::Root, source.locate(at), message));
                }
                Found::Stray(at, name) => {
                    let message = format!("{name} is no card; it is dropped");
                    self.deviations.push(Deviation::new(DeviationKind::UnknownElement, source.locate(at), message));
                }
                found => {
                    self.coming = Some(found);
                    return Ok(());
                }
            }
        }
    }

    fn fault(&mut self, source: &mut Source, at: usize, error: Error) {
        self.ready.push_back(Piece { card: Err(error.at(source.locate(at))), end: at });
    }

    /// Reads the card at `start` if it is plain XML, and tells whether it is.
    fn read_plain(
        &mut self,
        source: &mut Source,
        input: &mut dyn Read,
        start: usize,
        position: Position,
    ) -> Result<bool, Error> {
        let Self { splitter, allowance, ready, deviations, spare, .. } = self;
        let limits = source.limits;
        while splitter.is_in_plain_book() {
            let rest = source.rest(start);
            let xml = &rest[..rest.floor_char_boundary(limits.card_bytes)];
            let nodes = match plain::read(xml, limits.depth.saturating_sub(1)) {
                Ok(nodes) => nodes,
                Err(Declined::CutShort) if rest.len() < limits.card_bytes => match source.read_more(input)? {
                    true => continue,
                    false => break,
                },
                Err(_) => break,
            };
            let Some(element) = Plain::first(&nodes) else { break };
            let (length, mut positions) = (element.range().len(), Positions::new(xml, position));
            allowance.grow_to(source.end());
            let card = allowance.spend(splitter.bytes_around()).and(Budget::new(limits, length)).and_then(|budget| {
                let (locate, deviations) = (&mut |offset| positions.at(offset), std::mem::take(deviations));
                CardReader { locate, budget, allowance, spare, deviations }.card(element)
            });
            ready.push_back(Piece { card: card.map_err(|error| error.at(position)), end: start + length });
            splitter.pass_card(start + length);
            return Ok(true);
        }
        Ok(false)
    }

    fn parse(&mut self, source: &mut Source, range: Range<usize>, position: Position, has_entities: bool) {
        let end = range.end;
        if let Err(error) = self.try_parse(source, range, has_entities) {
            self.ready.push_back(Piece { card: Err(error.at(position)), end });
        }
    }

    /// Parses a part of the document within the tags of the elements around it.
    fn try_parse(&mut self, source: &mut Source, range: Range<usize>, has_entities: bool) -> Result<(), Error> {
        let Self { splitter, allowance, ready, deviations, spare, .. } = self;
        let limits = source.limits;
        if !has_entities {
            Budget::new(limits, range.len())?;
        }
        let before = splitter.bytes_around();
        allowance.grow_to(source.end());
        allowance.spend(before)?;
        let (xml, mut locate_in_xml) = source.located(range.clone());
        let starts = splitter.open.iter().map(|open| open.tag.as_str());
        let ends = splitter.open.iter().rev().flat_map(|open| ["</", &open.name, ">"]);
        let part: String = starts.chain([xml]).chain(ends).collect();
        let in_xml = |offset: usize| xml.len().min(offset.saturating_sub(before));
        let mut locate = |offset: usize| locate_in_xml(in_xml(offset));
        let options = ParsingOptions { allow_dtd: has_entities, ..ParsingOptions::default() };
        let document = roxmltree::Document::parse_with_options(&part, options)
            .map_err(|error| parse_error(&error).at(locate(offset_of(&part, &error))))?;
        splitter.root.get_or_insert_with(|| document.root_element().tag_name().name().to_owned());
        let mut nodes = document.descendants();
        while let Some(element) = nodes.find(|&node| is_card(node)) {
            let position = locate(element.range().start);
            deviations.extend(odd_root(element).map(|message| Deviation::new(DeviationKind::Root, position, message)));
            let card = Budget::new(limits, element.range().len()).and_then(|budget| {
                let deviations = std::mem::take(deviations);
                CardReader { locate: &mut locate, budget, allowance, spare, deviations }
                    .card(Parsed::card(element, has_entities))
            });
            let end = range.start + in_xml(element.range().end);
            ready.push_back(Piece { card: card.map_err(|error| error.at(position)), end });
            nodes.by_ref().take(element.descendants().len() - 1).for_each(drop);
        }
        Ok(())
    }
}

fn is_card(node: Node<'_, '_>) -> bool {
    match (node.tag_name().namespace(), node.tag_name().name()) {
        (Some(NAMESPACE), name) => name.eq_ignore_ascii_case("vcard"),
        (None | Some(""), "vcard") => node.first_element_child().is_some(),
        _ => false,
    }
}

fn odd_root(card: Node<'_, '_>) -> Option<String> {
    if card.tag_name().namespace() != Some(NAMESPACE) {
        return Some(format!("expected the namespace {NAMESPACE}, found none"));
    }
    let is_in_book = card.parent().is_some_and(|parent| parent.has_tag_name((NAMESPACE, "vcards")));
    (!is_in_book).then(|| "expected <vcards> around the card".to_owned())
}

/// The parser's message ends with a position in the part, which would mislead.
fn parse_error(error: &roxmltree::Error) -> Error {
    damaged(&error.to_string().replace(&format!(" at {}", error.pos()), ""))
}

fn offset_of(part: &str, error: &roxmltree::Error) -> usize {
    if matches!(error, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream) {
        return part.len();
    }
    let (row, column) = (error.pos().row.saturating_sub(1), error.pos().col.saturating_sub(1));
    let line: usize = part.split_inclusive('\n').take(row as usize).map(str::len).sum();
    line + part[line..].chars().take(column as usize).map(char::len_utf8).sum::<usize>()
}
