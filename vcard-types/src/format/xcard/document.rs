//! Reads the cards of an XML document one by one, wherever in it they are.

use std::collections::VecDeque;
use std::ops::Range;

use roxmltree::{Node, ParsingOptions};

use super::card::CardReader;
use super::guard::{self, Allowance, damaged};
use super::names::NAMESPACE;
use super::split::{Found, Splitter};
use crate::base::finding::quoted;
use crate::format::detect;
use crate::format::structured::budget::Budget;
use crate::format::structured::form::{Card, Deviation, DeviationKind};
use crate::format::structured::source::Locator;
use crate::{Error, ErrorKind, Limits, Position};

/// The most elements beside the cards that are reported one by one.
const MOST_STRAYS: usize = 1000;

pub(super) struct Book {
    xml: String,
    limits: Limits,
    splitter: Splitter,
    locator: Locator,
    allowance: Allowance,
    /// The last one waits here for the deviations that follow it.
    ready: VecDeque<Result<Card, Error>>,
    deviations: Vec<Deviation>,
}

impl Book {
    pub(super) fn new(xml: String, limits: Limits, deviations: Vec<Deviation>) -> Result<Self, Error> {
        let (splitter, locator, allowance) = (Splitter::default(), Locator::default(), Allowance::of(&xml));
        let mut book = Self { xml, limits, splitter, locator, allowance, ready: VecDeque::new(), deviations };
        // An entity may stand for any part of the document, so that cannot be split.
        if book.xml.contains("<!ENTITY") && book.xml.contains("<!DOCTYPE") {
            let start = Position::new(1, 1);
            guard::check_tags(&book.xml, limits.depth)
                .and(guard::check_entities(&book.xml))
                .map_err(|error| error.at(start))?;
            book.parse(0..book.xml.len(), true);
            book.splitter.stop(&book.xml);
        }
        book.fill();
        let is_book = book.splitter.root.as_deref() == Some("vcards");
        let is_other_damage = |found: &Result<Card, Error>| {
            found.as_ref().is_err_and(|error| error.kind() == ErrorKind::Malformed)
                && !["<vcard", ":vcard"].iter().any(|word| book.xml.contains(word))
        };
        match book.ready.front() {
            None if is_book && book.deviations.is_empty() && book.xml.contains(NAMESPACE) => Ok(book),
            Some(first) if !is_other_damage(first) => Ok(book),
            _ => Err(detect::not_contacts(&book.guess())),
        }
    }

    fn guess(&self) -> String {
        match self.splitter.root.as_deref() {
            _ if self.xml.contains("vcard-temp") => {
                "the older XML form of XMPP (vcard-temp), which is not xCard".to_owned()
            }
            Some(root) if root.eq_ignore_ascii_case("html") => "an HTML page".to_owned(),
            Some("icalendar") => "a calendar (xCal)".to_owned(),
            Some(root) => format!("XML with the root {} and no <vcard> of the namespace {NAMESPACE}", quoted(root)),
            None => "XML without cards".to_owned(),
        }
    }

    /// Reads until the first of `ready` is complete.
    fn fill(&mut self) {
        while self.ready.len() < 2 {
            match self.splitter.next(&self.xml, self.limits.depth) {
                None => break,
                Some(Found::Card(range)) => self.parse(range, false),
                Some(Found::Fault(at, error)) => {
                    self.ready.push_back(Err(error.at(self.locator.locate(&self.xml, at))))
                }
                Some(Found::Stray(..)) if self.deviations.len() >= MOST_STRAYS => {}
                Some(Found::Stray(at, name)) => {
                    let message = format!("{name} is no card; it is dropped");
                    self.deviations.push(Deviation::new(
                        DeviationKind::UnknownElement,
                        self.locator.locate(&self.xml, at),
                        message,
                    ));
                }
            }
        }
        if let Some(Ok(last)) = self.ready.back_mut() {
            last.deviations.append(&mut self.deviations);
        }
    }

    fn parse(&mut self, range: Range<usize>, has_entities: bool) {
        let position = self.locator.locate(&self.xml, range.start);
        if let Err(error) = self.try_parse(range, has_entities) {
            self.ready.push_back(Err(error.at(position)));
        }
    }

    /// Parses a part of the document within the tags of the elements around it.
    fn try_parse(&mut self, range: Range<usize>, has_entities: bool) -> Result<(), Error> {
        let Self { xml, limits, splitter, locator, allowance, ready, deviations } = self;
        if !has_entities {
            Budget::new(*limits, range.len())?;
        }
        let before = splitter.open.iter().map(|open| open.tag.len()).sum();
        allowance.spend(before)?;
        let starts = splitter.open.iter().map(|open| &xml[open.tag.clone()]);
        let ends = splitter.open.iter().rev().flat_map(|open| ["</", &xml[open.name.clone()], ">"]);
        let part: String = starts.chain([&xml[range.clone()]]).chain(ends).collect();
        let mut locate =
            |offset: usize| locator.locate(xml, range.end.min(range.start + offset.saturating_sub(before)));
        let options = ParsingOptions { allow_dtd: has_entities, ..ParsingOptions::default() };
        let document = roxmltree::Document::parse_with_options(&part, options)
            .map_err(|error| parse_error(&error).at(locate(offset_of(&part, &error))))?;
        splitter.root.get_or_insert_with(|| document.root_element().tag_name().name().to_owned());
        let mut nodes = document.descendants();
        while let Some(element) = nodes.find(|&node| is_card(node)) {
            let position = locate(element.range().start);
            deviations.extend(odd_root(element).map(|message| Deviation::new(DeviationKind::Root, position, message)));
            let card = Budget::new(*limits, element.range().len()).and_then(|budget| {
                let (namespace, deviations) = (element.tag_name().namespace(), std::mem::take(deviations));
                CardReader { locate: &mut locate, namespace, has_entities, budget, allowance, deviations }.card(element)
            });
            ready.push_back(card.map_err(|error| error.at(position)));
            nodes.by_ref().take(element.descendants().len() - 1).for_each(drop);
        }
        Ok(())
    }
}

impl Iterator for Book {
    type Item = Result<Card, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.fill();
        self.ready.pop_front()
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
