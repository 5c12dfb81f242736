//! Checks or repairs a `.vcf` stream, one card at a time.

use std::collections::VecDeque;
use std::io::{Read, Write};

use super::TextValidator;
use super::outside::{self, Stray};
use crate::base::window::Window;
use crate::check::fix::{Repaired, repair};
use crate::check::locate::Locator;
use crate::check::report::{Outcome, Report};
use crate::check::rules::Verdict;
use crate::check::run::Offset;
use crate::check::settings::Settings;
use crate::check::uids::{CardInBook, Uids};
use crate::format::detect;
use crate::raw::card::line_end_length;
use crate::raw::span::Frame;
use crate::raw::{self, Card, Outside, Section, Sections};
use crate::{Charset, Error, Position};

#[derive(Debug)]
pub(in crate::check) struct Book<'a> {
    sections: Sections,
    cards: Cards<'a>,
}

/// What is known of the sections so far.
#[derive(Debug)]
struct Cards<'a> {
    validator: TextValidator<'a>,
    uids: Uids,
    ready: VecDeque<Outcome>,
    has_cards: bool,
    /// Whether a card lacked its END, or was given up.
    has_open_end: bool,
    /// Whether text has been reported since the last card.
    has_reported_text: bool,
    /// What to say in place of all that is ready if the input ends without any card.
    no_cards: Option<Error>,
    /// How many lines the output has gained over the input.
    added_lines: i64,
}

impl<'a> Book<'a> {
    pub(in crate::check) fn new(settings: &'a Settings, window: Window) -> Self {
        let cards = Cards {
            validator: TextValidator::new(settings),
            uids: Uids::default(),
            ready: VecDeque::new(),
            has_cards: false,
            has_open_end: false,
            has_reported_text: false,
            no_cards: None,
            added_lines: 0,
        };
        Self { sections: Sections::new(window, settings.limits), cards }
    }

    /// Tells it what came before the input.
    pub(in crate::check) fn resume(&mut self, start: Offset, uids: Option<Uids>) {
        self.sections.count_from(start.cards, start.lines);
        self.cards.has_cards = start.cards > 0;
        if let Some(uids) = uids {
            self.cards.uids = uids;
        }
    }

    /// Where the input has ended, unless it would be read otherwise if more followed, or bears on what follows.
    pub(in crate::check) fn end(&self) -> Option<Offset> {
        let (cards, lines) = self.sections.counts();
        (!self.cards.has_open_end && self.cards.validator.file_charset.is_none()).then_some(Offset { cards, lines })
    }

    /// The next card or stray text. With an `output`, it is repaired and written there.
    pub(in crate::check) fn next(
        &mut self,
        input: &mut dyn Read,
        mut output: Option<&mut (dyn Write + '_)>,
    ) -> Option<Result<Outcome, Error>> {
        let Self { sections, cards } = self;
        while cards.ready.is_empty() || cards.no_cards.is_some() {
            let result = match sections.advance(input) {
                None => return cards.no_cards.take().map(Err).inspect(|_| cards.ready.clear()),
                Some(result) => result.and_then(|()| cards.section(sections, input, output.as_deref_mut())),
            };
            if let Err(error) = result {
                (cards.no_cards, cards.has_open_end) = (None, true);
                return Some(Err(error));
            }
        }
        cards.ready.pop_front().map(Ok)
    }
}

impl Cards<'_> {
    fn section(
        &mut self,
        sections: &mut Sections,
        input: &mut dyn Read,
        output: Option<&mut (dyn Write + '_)>,
    ) -> Result<(), Error> {
        // A name or two are too little to tell the code page by, so look at what follows too.
        if self.charset().is_none() && simdutf8::basic::from_utf8(sections.peek(input, 0)?).is_err() {
            self.validator.file_charset = Some(Charset::detect(sections.peek(input, detect::LONGEST_START)?));
        }
        match sections.current() {
            Section::Card(card) => self.card(card, output),
            Section::Outside(outside) => self.outside(outside, output),
        }
    }

    fn charset(&self) -> Option<Charset> {
        self.validator.validator.settings.charset.or(self.validator.file_charset)
    }

    fn card(&mut self, card: Card<'_>, output: Option<&mut (dyn Write + '_)>) -> Result<(), Error> {
        (self.has_cards, self.has_reported_text, self.no_cards) = (true, false, None);
        self.has_open_end |= card.end().is_none();
        let (number, line) = (card.number(), card.frame.first_line.saturating_add_signed(self.added_lines));
        let limits = self.validator.validator.settings.unbounded();
        let mut validator =
            |card: Card<'_>| self.validator.card(card, Some(CardInBook { uids: &mut self.uids, card: number, line }));
        let verdict = validator(card)?;
        let repaired_text = output.as_ref().and_then(|_| {
            repair(card.bytes, &verdict, |edited| {
                // What was within the limits stays a card, though repairs make it longer.
                let mut reader = raw::Reader::new(edited).limits(limits);
                let again = reader.next_card()?.ok().filter(|again| again.bytes.len() == edited.len())?;
                let frame = Frame { form: card.frame.form, number, ..again.frame.clone() };
                validator(Card { bytes: edited, frame: &frame }).ok()
            })
        });
        self.finish(Section::Card(card), verdict, repaired_text, output)
    }

    fn outside(&mut self, outside: Outside<'_>, output: Option<&mut (dyn Write + '_)>) -> Result<(), Error> {
        let (validator, follows_card) = (&mut self.validator.validator, self.has_cards);
        let mut judged = |bytes: &[u8]| {
            validator.begin_card(validator.format);
            (outside::check(validator, bytes, follows_card), validator.verdict())
        };
        let (stray, mut verdict) = judged(outside.bytes);
        let repaired_text =
            output.as_ref().and_then(|_| repair(outside.bytes, &verdict, |edited| Some(judged(edited).1)));
        if stray == Stray::Headless {
            (self.has_cards, self.no_cards) = (true, None);
        } else if self.has_reported_text && repaired_text.is_none() {
            verdict.faults.clear();
        } else if stray == Stray::Text && !self.has_cards && self.no_cards.is_none() {
            self.no_cards = Some(detect::without_cards(outside.bytes));
        }
        self.has_reported_text |= stray != Stray::Filler;
        self.finish(Section::Outside(outside), verdict, repaired_text, output)
    }

    /// Writes a section, and makes its outcome ready.
    fn finish(
        &mut self,
        section: Section<'_>,
        verdict: Verdict,
        repaired_text: Option<Repaired<Verdict>>,
        output: Option<&mut (dyn Write + '_)>,
    ) -> Result<(), Error> {
        let (original, form, first_line, card) = match section {
            Section::Card(card) => (card.bytes, card.frame.form, card.frame.first_line, Some(card.number())),
            Section::Outside(outside) => (outside.bytes, outside.form, outside.first_line, None),
        };
        let (line, charset) = (first_line.saturating_add_signed(self.added_lines), self.charset());
        let (edited, repaired, verdict) = match repaired_text {
            Some(repaired_text) => (Some(repaired_text.bytes), repaired_text.repaired, repaired_text.verdict),
            None => (None, Vec::new(), verdict),
        };
        let (bytes, mut faults) = (edited.as_deref().unwrap_or(original), verdict.faults);
        if let Some(output) = output {
            Outside { bytes, form, first_line }.write_to(output)?;
            faults.iter_mut().for_each(|fault| fault.repair = None);
        }
        if edited.is_some() {
            self.added_lines += line_ends(bytes) - line_ends(original);
        }
        if card.is_some() || !faults.is_empty() || !repaired.is_empty() {
            let diagnostics = Locator::new(line, charset).diagnose_all(bytes, faults, card);
            let (format, summary) = (verdict.format, verdict.summary);
            self.ready.push_back(Outcome {
                report: Report { card, format, position: Position::new(line, 1), summary, diagnostics },
                repaired: Locator::new(first_line, charset).diagnose_all(original, repaired, card),
            });
        }
        Ok(())
    }
}

fn line_ends(mut bytes: &[u8]) -> i64 {
    let mut count = 0;
    while let Some(end) = memchr::memchr2(b'\r', b'\n', bytes) {
        (bytes, count) = (&bytes[end + line_end_length(&bytes[end..])..], count + 1);
    }
    count
}
