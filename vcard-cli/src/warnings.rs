//! Standard error while books are read and written: progress, and warnings in bounded number.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::Read;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use vcard_types::{Finding, Position, Rule, Severity};

use crate::input::Input;
use crate::limits;
use crate::outcome::{is_quiet, say};

/// How many messages of one kind are shown before the rest are only counted.
const SHOWN_OF_A_KIND: usize = 10;

/// A job that ends sooner than this shows no progress.
const QUIET_START: Duration = Duration::from_millis(500);

/// The kind of message that `--quiet` still shows.
const ERROR: &str = "error";

/// Dropping it prints how many messages it held back.
pub struct Warnings {
    counts: BTreeMap<&'static str, usize>,
    bar: ProgressBar,
    quiet_until: Option<Instant>,
}

impl Warnings {
    pub fn new(inputs: &[Input]) -> Self {
        let total: Option<u64> = inputs.iter().map(Input::size).sum();
        let template =
            if total.is_some() { "{wide_bar} {bytes} of {total_bytes}, {eta} left" } else { "{spinner} {bytes} read" };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden()).with_style(style);
        Self { counts: BTreeMap::new(), bar, quiet_until: (!is_quiet()).then(|| Instant::now() + QUIET_START) }
    }

    /// Shows no progress, where a bar would tear what is written to the same terminal.
    pub fn hide_progress(&mut self) {
        self.quiet_until = None;
    }

    /// Whether there has been a finding of this rule.
    pub fn has_seen(&self, rule: Rule) -> bool {
        self.counts.contains_key(rule.name())
    }

    /// Counts what is read from `input` as progress.
    pub fn watch<R: Read>(&self, input: R) -> impl Read + use<R> {
        self.bar.wrap_read(input)
    }

    /// The count of bytes that have been read, for other threads to add to.
    pub fn progress(&self) -> ProgressBar {
        self.bar.clone()
    }

    /// Call it between cards. The bar draws only if standard error is a terminal.
    pub fn tick(&mut self) {
        if self.quiet_until.take_if(|until| *until < Instant::now()).is_some() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
    }

    /// Reports what a lenient reader or a writer found, in the card `card` of `file`.
    pub fn findings(&mut self, file: impl Display, card: Option<usize>, findings: &[Finding]) {
        for finding in findings {
            let (rule, card) = (finding.rule().name(), card.or(finding.card()));
            self.report(rule, || {
                let level = if finding.severity() == Severity::Note { "note" } else { "warning" };
                format!("{level}: {}{} [{rule}]", place(&file, finding.position(), card), finding.message())
            });
        }
    }

    /// Reports an error that cost a card or an input.
    pub fn error(&mut self, file: impl Display, card: Option<usize>, error: &vcard_types::Error) {
        let property = error.property().map(|name| format!("{name}: ")).unwrap_or_default();
        self.report(ERROR, || {
            let place = place(&file, error.position(), card.or(error.card()));
            format!("error: {place}{property}{}{}", error.message(), limits::hint(error))
        });
    }

    /// Prints a line, unless there have been many of its kind.
    pub fn report(&mut self, kind: &'static str, line: impl FnOnce() -> String) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= SHOWN_OF_A_KIND && is_shown(kind) {
            self.bar.suspend(|| say(line()));
        }
    }
}

fn is_shown(kind: &str) -> bool {
    kind == ERROR || !is_quiet()
}

fn place(file: impl Display, position: Option<Position>, card: Option<usize>) -> String {
    let position = position.map(|at| format!(":{}:{}", at.line(), at.column())).unwrap_or_default();
    format!("{file}{position}: {}", card.map(|card| format!("card {card}: ")).unwrap_or_default())
}

impl Drop for Warnings {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
        for (kind, count) in self.counts.iter().filter(|&(kind, &count)| count > SHOWN_OF_A_KIND && is_shown(kind)) {
            say(format_args!("note: {} more of the kind [{kind}] are not shown", count - SHOWN_OF_A_KIND));
        }
    }
}
