//! Findings as a compiler shows them.

use std::collections::BTreeMap;
use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use vcard_types::check::{Diagnostic, Report};
use vcard_types::{Rule, Severity};

use super::Reporter;
use super::summary::Summary;
use super::words::{counted, number};
use crate::input::Input;

const WIDTH: usize = 100;
const SHOWN_OF_A_RULE: usize = 12;
const SHOWN_OF_A_RULE_AND_PROPERTY: usize = 3;
const LISTED_REPEATS: usize = 8;

pub struct Text {
    renderer: Renderer,
    grouped: bool,
    file: String,
    rules: BTreeMap<&'static str, Repeats>,
}

/// What has been seen of one rule. Its size is bounded.
#[derive(Default)]
struct Repeats {
    /// The findings that were shown in full.
    shown: Vec<Diagnostic>,
    places: Vec<String>,
    held_back: u64,
}

impl Repeats {
    fn admit(&mut self, diagnostic: &Diagnostic) -> bool {
        let alike = || self.shown.iter().filter(|shown| shown.property() == diagnostic.property());
        let is_same = |shown: &Diagnostic| {
            shown.source_line() == diagnostic.source_line()
                && shown.finding().message() == diagnostic.finding().message()
        };
        let is_news = self.shown.len() < SHOWN_OF_A_RULE
            && alike().count() < SHOWN_OF_A_RULE_AND_PROPERTY
            && !alike().any(is_same);
        if is_news {
            self.shown.push(diagnostic.clone());
        }
        is_news
    }
}

impl Text {
    pub fn new(grouped: bool, colour: bool) -> Self {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        Self { renderer: renderer.term_width(WIDTH), grouped, file: String::new(), rules: BTreeMap::new() }
    }

    fn in_full(&self, report: &Report, diagnostic: &Diagnostic, with_help: bool) -> String {
        let finding = diagnostic.finding();
        let position = finding.position().unwrap_or(report.position());
        let line = usize::try_from(position.line()).unwrap_or(usize::MAX);
        let card = report.card().map(|card| match report.display_name() {
            "" => format!("card {card}"),
            name => format!("card {card}, {name}"),
        });

        let caret = AnnotationKind::Primary.span(diagnostic.culprit());
        let excerpt = Snippet::source(diagnostic.source_line()).path(&self.file).line_start(line).annotation(caret);
        let note = card.map_or_else(
            || format!("see {}", finding.reference()),
            |card| format!("in {card}; see {}", finding.reference()),
        );
        let group = title(finding.severity(), finding.rule(), finding.message().to_owned())
            .element(excerpt)
            .element(Level::NOTE.message(note))
            .elements(with_help.then(|| Level::HELP.message(finding.rule().help())))
            .elements(diagnostic.repair().map(|repair| Level::HELP.with_name("fix").message(repair)));
        // The renderer counts the column in the excerpt, which is off where a long line was cut.
        let counted = diagnostic.source_line()[..diagnostic.culprit().start].chars().count() + 1;
        let place = |column: usize| format!("{}:{line}:{column}\n", self.file);
        self.renderer.render(&[group]).replacen(&place(counted), &place(position.column() as usize), 1)
    }
}

fn title<'a>(severity: Severity, rule: Rule, text: String) -> Group<'a> {
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    Group::with_title(level.primary_title(text).id(rule.name()))
}

impl Reporter for Text {
    fn file(&mut self, input: &Input) {
        self.file = input.to_string();
    }

    fn card(&mut self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        for diagnostic in report.diagnostics() {
            let repeats = self.rules.entry(diagnostic.finding().rule().name()).or_default();
            let is_first = repeats.shown.is_empty();
            if repeats.admit(diagnostic) || !self.grouped {
                writeln!(out, "{}\n", self.in_full(report, diagnostic, is_first))?;
                continue;
            }
            repeats.held_back += 1;
            if repeats.places.len() < LISTED_REPEATS {
                let position = diagnostic.finding().position().unwrap_or(report.position());
                let property = diagnostic.property().map(|name| format!(" ({name})")).unwrap_or_default();
                let place = format!("{}:{}:{}{property}", self.file, position.line(), position.column());
                repeats.places.push(crate::outcome::printable(&place));
            }
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        let rules = summary.rules();
        for counts in &rules {
            let Some(repeats) = self.rules.get(counts.rule.name()).filter(|it| it.held_back > 0) else { continue };
            let heading = title(counts.severity, counts.rule, format!("{} more like this", number(repeats.held_back)));
            writeln!(out, "{}", self.renderer.render(&[heading]))?;
            for place in &repeats.places {
                writeln!(out, "  --> {place}")?;
            }
            match repeats.held_back - repeats.places.len() as u64 {
                0 => writeln!(out)?,
                rest => writeln!(out, "      and {}; --all shows every finding\n", counted(rest, "other"))?,
            }
        }
        let width = rules.iter().map(|counts| number(counts.count).len()).max().unwrap_or_default();
        for counts in &rules {
            writeln!(out, "  {:>width$}  {:7}  {}", number(counts.count), counts.severity, counts.rule)?;
        }
        if let Some(gravest) = rules.first() {
            writeln!(out, "\n`vcard check --explain {}` explains a rule.", gravest.rule)?;
        }
        if summary.fixable > 0 {
            writeln!(out, "`vcard fix` repairs {}.", counted(summary.fixable, "finding"))?;
        }
        writeln!(out, "{}", summary.verdict())
    }
}
