//! The checker's options and entry points.

use std::io::{Read, Write};

use super::fault::Fault;
use super::locate::{Locator, visible};
use super::report::{Fixed, Report, Summary};
use crate::descriptor::registry;
use crate::raw::span::Kind;
use crate::raw::{self, Section};
use crate::{Charset, Error, Limits, Rule, Severity};

/// Holds cards against the rules of their own version.
#[derive(Debug, Clone, Default)]
pub struct Checker {
    limits: Limits,
    charset: Option<Charset>,
    levels: Vec<(Rule, bool)>,
}

impl Checker {
    /// A checker with every rule at its own severity.
    pub fn new() -> Self {
        Self::default()
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Names the code page of text that is not UTF-8 and declares none.
    #[must_use]
    pub fn charset(self, charset: Charset) -> Self {
        Self { charset: Some(charset), ..self }
    }

    /// Neither reports nor repairs breaches of `rule`.
    #[must_use]
    pub fn allow(mut self, rule: Rule) -> Self {
        self.levels.insert(0, (rule, false));
        self
    }

    /// Makes every breach of `rule` an error.
    #[must_use]
    pub fn deny(mut self, rule: Rule) -> Self {
        self.levels.insert(0, (rule, true));
        self
    }

    /// Checks each card of `input`.
    pub fn check<R: Read>(&self, input: R) -> Reports<'_, R> {
        Reports { checker: self, raw: raw::Reader::new(input).limits(self.limits) }
    }

    /// Copies `input` to `output` as the result is iterated.
    pub fn fix<R: Read, W: Write>(&self, input: R, output: W) -> Fixes<'_, R, W> {
        Fixes { reports: self.check(input), output }
    }
}

/// The reports on an input.
#[derive(Debug)]
pub struct Reports<'a, R> {
    checker: &'a Checker,
    raw: raw::Reader<R>,
}

impl<R: Read> Iterator for Reports<'_, R> {
    type Item = Result<Report, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let checker = self.checker;
        Some(self.raw.next_card()?.map(|card| {
            let (mut faults, mut summary, end) = (Vec::new(), Summary::default(), card.bytes.len());
            for line in card.lines() {
                let place = line.span.start as usize..line.span.end as usize;
                if line.span.kind == Kind::Malformed {
                    faults.push(Fault::new(Rule::MALFORMED_LINE, place, "expected a name, a colon and a value"));
                } else if let Some(index) = registry::property(&line.name()).and_then(|known| known.index) {
                    summary.registered.insert(index);
                }
                if line.is_named("FN") {
                    let name: String = String::from_utf8_lossy(&line.value()).chars().map(visible).collect();
                    summary.display_name = name.into();
                }
            }
            if card.end().is_none() {
                let mut fault = Fault::new(Rule::MISSING_END, 0..11, "the card has no END:VCARD");
                fault.mend("add END:VCARD", end..end, "END:VCARD\r\n");
                faults.insert(0, fault);
            }
            faults.retain_mut(|fault| match checker.levels.iter().find(|(rule, _)| *rule == fault.finding.rule) {
                Some((_, is_denied)) => fault.weighs(Severity::Error).finding.card.is_none() && *is_denied,
                None => true,
            });
            let mut locator = Locator::new(card.position().line(), checker.charset);
            Report {
                card: Some(card.number()),
                format: card.version().unwrap_or_default().into(),
                position: card.position(),
                summary,
                diagnostics: faults
                    .iter()
                    .map(|fault| locator.diagnose(card.bytes, fault, Some(card.number())))
                    .collect(),
            }
        }))
    }
}

/// The repairs of an input.
#[derive(Debug)]
pub struct Fixes<'a, R, W> {
    reports: Reports<'a, R>,
    output: W,
}

impl<R: Read, W: Write> Iterator for Fixes<'_, R, W> {
    type Item = Result<Fixed, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.reports.next()?.and_then(|report| {
            let section: Section<'_> = self.reports.raw.section();
            section.write_to(&mut self.output)?;
            Ok(Fixed { card: report.card, format: report.format, repaired: Vec::new(), remaining: report.diagnostics })
        }))
    }
}
