//! Checks a JSContact document against RFC 9553, one Card at a time.

mod places;

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::io::Read;

use super::fault::{Fault, Faults, Place};
use super::locate::Locator;
use super::report::{Outcome, Report, Summary, shown_name};
use super::settings::Settings;
use crate::base::finding::quoted;
use crate::base::window::Window;
use crate::format::jscontact::split::{Cards, Piece};
use crate::format::jscontact::to_vcard::{Scrutiny, ToVCard, offset_of};
use crate::jscontact::json::Id;
use crate::jscontact::validate::{Culprit, Validator};
use crate::property::FormattedName;
use crate::{Error, ErrorKind, Finding, Format, Rule, Severity};

pub(super) struct Reading<'a> {
    settings: &'a Settings,
    cards: Cards,
    converter: ToVCard,
    number: usize,
    /// From a keyed hash of each `uid` to the number and the line of its Card.
    uids: HashMap<[u64; 2], (usize, u64)>,
    keys: [RandomState; 2],
}

/// A finding, and where it is within its Card.
type Found = (Finding, usize, Culprit);

impl<'a> Reading<'a> {
    pub(super) fn new(settings: &'a Settings, window: Window) -> Self {
        let cards = Cards::new(window, &settings.read_options());
        Self {
            settings,
            cards,
            converter: ToVCard::default(),
            number: 0,
            uids: HashMap::new(),
            keys: Default::default(),
        }
    }

    pub(super) fn next(&mut self, input: &mut dyn Read) -> Option<Result<Outcome, Error>> {
        let piece = self.cards.next(input).transpose()?;
        Some(piece.and_then(|piece| {
            self.number += 1;
            self.cards.source.read_context(input, piece.range.end)?;
            let report = self.report(piece).map_err(|error| error.in_card(self.number))?;
            Ok(Outcome { report, repaired: Vec::new() })
        }))
    }

    fn report(&mut self, piece: Piece) -> Result<Report, Error> {
        let Piece { position, range, root, bad_escape } = piece;
        let mut found: Vec<Found> = bad_escape.into_iter().map(|(at, finding)| (finding, at, Culprit::Start)).collect();
        let summary = match root {
            Ok(root) => {
                self.validate(root, position.line(), &mut found);
                self.as_vcard(root, range.len(), &mut found).map_err(|error| error.at(position))?
            }
            Err(stop) if stop.error.kind() == ErrorKind::Malformed => {
                let finding = Finding::new(Rule::MALFORMED_DOCUMENT, None, stop.error.message());
                found.push((Finding { reference: "RFC 8259 section 2", ..finding }, stop.offset, Culprit::Start));
                Summary::default()
            }
            Err(stop) => return Err(stop.error.at(self.cards.source.locate(range.start + stop.offset))),
        };
        let source = &mut self.cards.source;
        found.extend(source.encoding_findings(range.end).map(|finding| (finding, 0, Culprit::Start)));
        let mut diagnostics = Vec::new();
        if !found.is_empty() {
            let (excerpt, offset, start) = source.excerpt(range.end);
            let mut faults = Faults::new(self.settings);
            for (finding, at, culprit) in found {
                let place: Place = places::of(excerpt, range.start - offset + at, culprit);
                faults.push(Fault { finding, place, property: None, repair: None });
            }
            diagnostics = Locator::at(start).diagnose_all(excerpt.as_bytes(), faults.take(), Some(self.number));
        }
        Ok(Report { card: Some(self.number), format: Format::JsContact, position, summary, diagnostics })
    }

    fn validate(&mut self, root: Id, line: u64, found: &mut Vec<Found>) {
        let card = self.cards.tree.node(root);
        let problems = Validator::of_card(card).problems;
        found.extend(problems.into_iter().map(|problem| (problem.finding, problem.offset, problem.culprit)));
        let (Some(node), Some(uid)) = (card.get("uid"), card.text_of("uid")) else { return };
        let hash = self.keys.each_ref().map(|key| key.hash_one(uid));
        let (first, line) = *self.uids.entry(hash).or_insert((self.number, line));
        if first != self.number {
            let message = format!("card {first}, at line {line}, has the uid {} too", quoted(uid));
            found.push((Finding::new(Rule::DUPLICATE_UID, None, message), node.offset(), Culprit::AfterKey));
        }
    }

    /// The name and the properties that the Card has as a vCard. What is wrong with those that it
    /// keeps as jCard breaks no rule of RFC 9553, and gives warnings.
    fn as_vcard(&mut self, root: Id, size: usize, found: &mut Vec<Found>) -> Result<Summary, Error> {
        let (tree, limits, mut findings) = (&mut self.cards.tree, &self.settings.limits, Vec::new());
        let properties = match self.converter.convert(tree, root, size, limits, Scrutiny::None, &mut findings) {
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
            properties => properties.unwrap_or_default(),
        };
        for finding in findings.into_iter().filter(|finding| finding.rule != Rule::LOSSY) {
            let (offset, severity) = (offset_of(finding.position), finding.severity.min(Severity::Warning));
            found.push((Finding { severity, ..finding }, offset, Culprit::Start));
        }
        let mut summary = Summary::default();
        let name = properties.iter().find(|any| any.is::<FormattedName>()).and_then(|any| any.value().as_str());
        summary.display_name = shown_name(name.unwrap_or_default());
        for any in &properties {
            match any.registry_entry().and_then(|entry| entry.index) {
                Some(index) => _ = summary.registered.insert(index),
                None => _ = summary.add_other(any.name()),
            }
        }
        Ok(summary)
    }
}
