//! Checks an xCard or a jCard document, one card at a time.

use std::io::Read;

use super::places::{Cursor, Places};
use super::{card, rewrite};
use crate::base::window::Window;
use crate::check::fix::json;
use crate::check::locate::Locator;
use crate::check::report::{Outcome, Report, shown_name};
use crate::check::rules::{Validator, Verdict};
use crate::check::settings::Settings;
use crate::check::uids::{CardInBook, Uids};
use crate::format::codec::ReadOptions;
use crate::format::structured::feed::Feeder;
use crate::format::structured::form;
use crate::format::structured::stream::{Piece, Stream, Syntax};
use crate::{Error, ErrorKind, Format, Limits, Position, Rule};

pub(in crate::check) struct Reading<'a> {
    validator: Validator<'a>,
    format: Format,
    syntax: &'static Syntax,
    stream: Stream,
    feeder: Feeder,
    number: usize,
    uids: Uids,
    /// Where the document as written departs from the schemas, by offset and last first.
    #[cfg(feature = "schema")]
    violations: Vec<crate::check::schema::Violation>,
}

/// The verdict on one card. Its places count in `excerpt`.
pub(super) struct Checked<'a> {
    pub(super) number: usize,
    pub(super) position: Position,
    pub(super) verdict: Verdict,
    excerpt: &'a str,
    /// Where the excerpt begins in the document.
    pub(super) offset: usize,
    start: Position,
}

impl<'a> Reading<'a> {
    #[cfg_attr(not(feature = "schema"), expect(unused_mut, unused_variables))]
    pub(in crate::check) fn new(
        settings: &'a Settings,
        syntax: &'static Syntax,
        window: Window,
        input: &mut dyn Read,
        limits: Limits,
    ) -> Result<Self, Error> {
        let mut stream = Stream::new(syntax, window, &ReadOptions { limits, ..settings.read_options() });
        #[cfg(feature = "schema")]
        let mut violations = Vec::new();
        // A schema describes the whole document.
        #[cfg(feature = "schema")]
        if syntax.format == Format::XCard && !settings.schemas.is_empty() {
            stream.source.read_to(input, usize::MAX)?;
            violations = crate::check::schema::violations(settings, stream.source.rest(0));
            violations.reverse();
        }
        Ok(Self {
            validator: Validator::new(settings),
            format: syntax.format,
            syntax,
            stream,
            feeder: Feeder::new(syntax.feed, limits),
            number: 0,
            uids: Uids::default(),
            #[cfg(feature = "schema")]
            violations,
        })
    }

    pub(in crate::check) fn set_uids(&mut self, uids: Uids) {
        self.uids = uids;
    }

    pub(in crate::check) fn next(&mut self, input: &mut dyn Read) -> Option<Result<Outcome, Error>> {
        let format = self.format;
        Some(self.checked(input)?.map(|Checked { number, position, verdict, excerpt, start, .. }| {
            let diagnostics = Locator::at(start).diagnose_all(excerpt.as_bytes(), verdict.faults, Some(number));
            let report = Report { card: Some(number), format, position, summary: verdict.summary, diagnostics };
            Outcome { report, repaired: Vec::new() }
        }))
    }

    pub(super) fn checked(&mut self, input: &mut dyn Read) -> Option<Result<Checked<'_>, Error>> {
        let Piece { card, end } = match self.stream.next(input) {
            Ok(piece) => piece?,
            Err(error) => return Some(Err(error)),
        };
        self.number += 1;
        let (position, places) = match &card {
            Ok(card) => (card.position, self.card(card, end)),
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
        let is_editable = self.stream.source.is_utf8();
        let (excerpt, offset, start) = self.stream.source.excerpt(end);
        places.resolve(excerpt, &mut Cursor::at(start), &mut verdict.faults);
        if self.format == Format::JCard {
            verdict.faults.iter_mut().for_each(|fault| json::add_repair(excerpt, fault));
        }
        if let Ok(card) = &card
            && verdict.faults.iter().any(|fault| fault.is_error() && fault.repair.is_none())
        {
            rewrite::add_repairs(card, self.syntax, &mut self.feeder, excerpt, start, &mut verdict.faults);
        }
        for fault in &mut verdict.faults {
            if !is_editable {
                fault.repair = None;
            }
            fault.finding.card = Some(self.number);
        }
        Some(Ok(Checked { number: self.number, position, verdict, excerpt, offset, start }))
    }

    #[cfg_attr(not(feature = "schema"), expect(unused_variables))]
    fn card<'c>(&mut self, card: &'c form::Card, end: usize) -> Places<'c> {
        let (validator, feeder) = (&mut self.validator, &mut self.feeder);
        let mut places = card::check(validator, card);
        validator.name_card(|| Some(shown_name(feeder.card(card, &mut Vec::new()).ok()?.formatted_name().value())));
        CardInBook { uids: &mut self.uids, card: self.number, line: card.position.line() }.check_uid(validator);
        crate::check::profile::structured::check(validator, feeder, card, self.number, &mut places);
        #[cfg(feature = "schema")]
        if !validator.settings.schemas.is_empty() {
            if self.format != Format::XCard
                && let Ok(typed) = feeder.card(card, &mut Vec::new())
            {
                let place = |position: Option<Position>| places.at(position.unwrap_or(card.position));
                crate::check::schema::check_typed(validator, &typed, &feeder.assembly.origins, place);
            }
            while let Some(violation) = self.violations.pop_if(|violation| violation.offset < end) {
                validator.fault(Rule::SCHEMA, places.at(violation.position), violation.message);
            }
        }
        places
    }
}
