//! Checks or repairs an xCard or a jCard document.

use std::io::Write;
use std::iter::Peekable;

use super::card;
use super::places::{Cursor, Places};
use crate::base::unicode::{BYTE_ORDER_MARK, Form};
use crate::check::fault::Fault;
use crate::check::fix::{json, repair};
use crate::check::locate::Locator;
use crate::check::report::{Outcome, Report, shown_name};
use crate::check::rules::{Validator, Verdict};
use crate::check::settings::Settings;
use crate::check::uids::{CardInBook, Uids};
use crate::format::codec::{Decoded, Document, ReadOptions};
use crate::format::structured::feed::{Feed, Feeder};
use crate::format::structured::{form, source};
use crate::raw::Outside;
use crate::{Error, ErrorKind, Format, Limits, Position, Rule};

type AsWritten = fn(Document, &ReadOptions) -> Result<form::Cards, Error>;

/// The two stages in which a format is read.
pub(in crate::check) fn stages(format: Format) -> Result<(AsWritten, Feed), Error> {
    match format {
        #[cfg(feature = "xcard")]
        Format::XCard => Ok((crate::format::xcard::as_written, crate::format::xcard::feed::feed)),
        #[cfg(feature = "jcard")]
        Format::JCard => Ok((crate::format::jcard::as_written, crate::format::structured::json_feed::feed)),
        _ => Err(format.not_built()),
    }
}

/// The cards of a document, each judged when it is asked for.
pub(in crate::check) struct Reading<'a> {
    validator: Validator<'a>,
    format: Format,
    /// The document's characters, which all places count in.
    text: String,
    /// Whether those are its bytes too, so that they can be edited.
    is_editable: bool,
    cards: Peekable<form::Cards>,
    feeder: Feeder,
    number: usize,
    uids: Uids,
    cursor: Cursor,
    locator: Locator,
    /// Where the document as written departs from the schemas, last first.
    #[cfg(feature = "schema")]
    violations: Vec<(Position, String)>,
}

struct Judged {
    number: usize,
    position: Position,
    verdict: Verdict,
}

/// A whole document's verdicts, with all their faults in one list.
struct Verdicts {
    text: String,
    cards: Vec<Judged>,
    faults: Vec<Fault>,
}

impl AsRef<[Fault]> for Verdicts {
    fn as_ref(&self) -> &[Fault] {
        &self.faults
    }
}

impl<'a> Reading<'a> {
    pub(in crate::check) fn new(
        settings: &'a Settings,
        format: Format,
        document: Document,
        limits: Limits,
    ) -> Result<Self, Error> {
        let options = ReadOptions { limits, charset: settings.charset };
        let (as_written, feed) = stages(format)?;
        let declared = match format {
            #[cfg(feature = "xcard")]
            Format::XCard if !document.is_transcoded => crate::format::xcard::declared_encoding(&document.bytes),
            _ => None,
        };
        let text = source::decode(document.bytes.clone(), declared, options.charset, &mut Vec::new());
        let is_editable = text.as_bytes() == without_mark(&document.bytes);
        let cards: form::Cards = match as_written(document, &options) {
            Err(error) if error.kind() == ErrorKind::Malformed => Box::new(std::iter::once(Err(error))),
            cards => cards?,
        };
        Ok(Self {
            validator: Validator::new(settings),
            format,
            is_editable,
            cards: cards.peekable(),
            feeder: Feeder::new(feed, limits),
            number: 0,
            uids: Uids::default(),
            cursor: Cursor::default(),
            locator: Locator::new(1, None),
            #[cfg(feature = "schema")]
            violations: match format {
                Format::XCard => crate::check::schema::violations(settings, &text).into_iter().rev().collect(),
                _ => Vec::new(),
            },
            text,
        })
    }

    pub(in crate::check) fn next(&mut self) -> Option<Result<Outcome, Error>> {
        Some(self.judged()?.map(|judged| Outcome { report: self.report(judged), repaired: Vec::new() }))
    }

    fn report(&mut self, Judged { number, position, verdict }: Judged) -> Report {
        let diagnostics = self.locator.diagnose_all(self.text.as_bytes(), verdict.faults, Some(number));
        Report { card: Some(number), format: self.format, position, summary: verdict.summary, diagnostics }
    }

    fn judged(&mut self) -> Option<Result<Judged, Error>> {
        let card = self.cards.next()?;
        self.number += 1;
        let (position, places) = match &card {
            Ok(card) => (card.position, self.card(card)),
            Err(error) if error.kind() == ErrorKind::Malformed => {
                let (position, mut places) = (error.position().unwrap_or(Position::new(1, 1)), Places::default());
                self.validator.begin_card(self.format);
                let fault = self.validator.fault(Rule::MALFORMED_DOCUMENT, places.at(position), error.message());
                fault.with_reference(if self.format == Format::JCard { "RFC 7095 section 3" } else { "" });
                (position, places)
            }
            Err(_) => return card.err().map(|error| Err(error.in_card(self.number))),
        };
        let mut verdict = self.validator.verdict();
        places.resolve(&self.text, &mut self.cursor, &mut verdict.faults);
        for fault in &mut verdict.faults {
            if self.format == Format::JCard {
                json::add_repair(&self.text, fault);
            }
            fault.repair.take_if(|_| !self.is_editable);
            fault.finding.card = Some(self.number);
        }
        Some(Ok(Judged { number: self.number, position, verdict }))
    }

    fn card<'c>(&mut self, card: &'c form::Card) -> Places<'c> {
        let validator = &mut self.validator;
        #[cfg_attr(not(feature = "schema"), expect(unused_mut))]
        let mut places = card::check(validator, card);
        let mut typed = || -> Decoded { self.feeder.card(card) };
        validator.name_card(|| Some(shown_name(typed().card.ok()?.formatted_name().value())));
        CardInBook { uids: &mut self.uids, card: self.number, line: card.position.line() }.check_uid(validator);
        #[cfg(feature = "schema")]
        if !validator.settings.schemas.is_empty() {
            if self.format != Format::XCard
                && let Decoded { card: Ok(typed), origins, .. } = typed()
            {
                let place = |position: Option<Position>| places.at(position.unwrap_or(card.position));
                crate::check::schema::check_typed(validator, &typed, &origins, place);
            }
            let next = self
                .cards
                .peek()
                .and_then(|next| next.as_ref().map_or_else(Error::position, |next| Some(next.position)));
            while let Some((position, message)) =
                self.violations.pop_if(|(position, _)| next.is_none_or(|next| *position < next))
            {
                validator.fault(Rule::SCHEMA, places.at(position), message);
            }
        }
        places
    }

    fn verdicts(mut self) -> Result<Verdicts, Error> {
        let (mut cards, mut faults) = (Vec::new(), Vec::new());
        while let Some(mut judged) = self.judged().transpose()? {
            faults.append(&mut judged.verdict.faults);
            cards.push(judged);
        }
        Ok(Verdicts { text: self.text, cards, faults })
    }

    /// Repairs a whole document, and writes it in `form`.
    pub(in crate::check) fn fix(
        settings: &'a Settings,
        format: Format,
        (bytes, form): (Vec<u8>, Form),
        output: &mut dyn Write,
    ) -> Result<Vec<Outcome>, Error> {
        let judged = |bytes: &[u8], limits| {
            let document = Document { bytes: bytes.to_vec(), is_transcoded: form != Form::Bytes };
            Self::new(settings, format, document, limits)?.verdicts()
        };
        let (before, body) = (judged(&bytes, settings.limits)?, without_mark(&bytes));
        let mark = &bytes[..bytes.len() - body.len()];
        let repaired_text = repair(body, &before, |edited| {
            judged(&[mark, edited].concat(), settings.unbounded())
                .ok()
                .filter(|again| again.cards.len() == before.cards.len())
        });
        for bytes in [mark, repaired_text.as_ref().map_or(body, |repaired_text| &repaired_text.bytes)] {
            Outside { bytes, form, first_line: 1 }.write_to(&mut *output)?;
        }
        let (repaired, after) =
            repaired_text.map_or((Vec::new(), before), |repaired_text| (repaired_text.repaired, repaired_text.verdict));
        let (mut repaired, mut remaining) = (repaired.into_iter().peekable(), after.faults.into_iter().peekable());
        let (mut in_input, mut in_output) = (Locator::new(1, None), Locator::new(1, None));
        let outcomes = after.cards.into_iter().map(|Judged { number, position, verdict }| {
            let card = Some(number);
            let of_card = |faults: &mut Peekable<_>| -> Vec<Fault> {
                std::iter::from_fn(|| faults.next_if(|fault: &Fault| fault.finding.card <= card)).collect()
            };
            let left = of_card(&mut remaining).into_iter().map(|fault| Fault { repair: None, ..fault }).collect();
            let diagnostics = in_output.diagnose_all(after.text.as_bytes(), left, card);
            let report = Report { card, format, position, summary: verdict.summary, diagnostics };
            Outcome { report, repaired: in_input.diagnose_all(body, of_card(&mut repaired), card) }
        });
        Ok(outcomes.collect())
    }
}

fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes)
}
