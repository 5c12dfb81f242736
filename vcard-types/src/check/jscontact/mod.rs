//! Checks a JSContact document against RFC 9553, one Card at a time.

mod places;

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::io::Read;

use super::fault::{Fault, Place};
use super::locate::Locator;
use super::report::{Outcome, Report, shown_name};
use super::rules::{self, Verdict};
use super::settings::Settings;
use crate::base::finding::quoted;
use crate::base::window::Window;
use crate::format::jscontact::split::{Cards, Piece};
use crate::format::jscontact::to_vcard::{Scrutiny, ToVCard, offset_of};
use crate::jscontact::json::Id;
use crate::jscontact::validate::{Culprit, Validator};
use crate::{Error, ErrorKind, Finding, Format, Rule, Severity, VCard};

pub(super) struct Reading<'a> {
    validator: rules::Validator<'a>,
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
            validator: rules::Validator::new(settings),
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
        let card = match root {
            Ok(root) => {
                self.validate(root, position.line(), &mut found);
                self.vcard(root, range.len(), &mut found).map_err(|error| error.at(position))?
            }
            Err(stop) if stop.error.kind() == ErrorKind::Malformed => {
                let finding = Finding::new(Rule::MALFORMED_DOCUMENT, None, stop.error.message());
                found.push((Finding { reference: "RFC 8259 section 2", ..finding }, stop.offset, Culprit::Start));
                None
            }
            Err(stop) => return Err(stop.error.at(self.cards.source.locate(range.start + stop.offset))),
        };
        let source = &mut self.cards.source;
        found.extend(source.encoding_findings(range.end).map(|finding| (finding, 0, Culprit::Start)));
        let (excerpt, offset, start) = source.excerpt(range.end);
        let place_of = |at: usize, culprit: Culprit| places::of(excerpt, range.start - offset + at, culprit);
        self.validator.begin_card(Format::JsContact);
        for (finding, at, culprit) in found {
            self.validator.faults.push(Fault { finding, place: place_of(at, culprit), property: None, repair: None });
        }
        if let Some(card) = card {
            check_as_vcard(&mut self.validator, &card, self.number, &place_of(0, Culprit::Start));
        }
        let Verdict { summary, faults, .. } = self.validator.verdict();
        let diagnostics = Locator::at(start).diagnose_all(excerpt.as_bytes(), faults, Some(self.number));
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

    /// What is wrong with the properties that the Card keeps as jCard breaks no rule of RFC 9553, and
    /// gives warnings.
    fn vcard(&mut self, root: Id, size: usize, found: &mut Vec<Found>) -> Result<Option<VCard>, Error> {
        let (tree, limits, mut findings) = (&mut self.cards.tree, &self.validator.settings.limits, Vec::new());
        let properties = match self.converter.convert(tree, root, size, limits, Scrutiny::None, &mut findings) {
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
            properties => properties.ok(),
        };
        for finding in findings.into_iter().filter(|finding| finding.rule != Rule::LOSSY) {
            let (offset, severity) = (offset_of(finding.position), finding.severity.min(Severity::Warning));
            found.push((Finding { severity, ..finding }, offset, Culprit::Start));
        }
        Ok(properties.map(|properties| VCard { properties }))
    }
}

/// Sums the card up, and holds it against any profiles and schemas. Their findings point at `place`.
fn check_as_vcard(validator: &mut rules::Validator<'_>, card: &VCard, number: usize, place: &Place) {
    let summary = &mut validator.summary;
    summary.display_name = shown_name(card.formatted_name().value());
    for any in card.properties() {
        match any.registry_entry().and_then(|entry| entry.index) {
            Some(index) => _ = summary.registered.insert(index),
            None => _ = summary.add_other(any.name()),
        }
    }
    super::profile::converted::check(validator, card, number, place);
    #[cfg(feature = "schema")]
    if !validator.settings.schemas.is_empty() {
        super::schema::check_typed(validator, card, &vec![Default::default(); card.properties.len()], |_| {
            place.clone()
        });
    }
}
