//! The counts at the end of a report.

use std::collections::BTreeMap;

use serde::Serialize;
use vcard_types::check::{Diagnostic, Report};
use vcard_types::descriptor::Requirement;
use vcard_types::{Rule, Severity};

use super::words::{counted, number};

/// How many failures a report quotes. The rest are counted.
const QUOTED_FAILURES: usize = 100;

/// Its serial form is the `summary` of the JSON report.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub files: u64,
    pub cards: u64,
    pub cards_with_errors: u64,
    pub errors: u64,
    pub warnings: u64,
    pub notes: u64,
    pub fixable: u64,
    /// Cards and files that could not be checked.
    pub failures: u64,
    #[serde(skip)]
    pub failure_messages: Vec<String>,
    rules: BTreeMap<&'static str, RuleCount>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub requirements: Vec<RequirementCount>,
}

/// How the cards fared under one requirement of a profile.
#[derive(Debug, Serialize)]
pub struct RequirementCount {
    requirement: &'static str,
    severity: &'static str,
    doc: &'static str,
    pub reference: &'static str,
    /// The cards for which it holds, and those among them that meet it.
    cards: u64,
    met: u64,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(into = "u64")]
pub struct RuleCount {
    pub rule: Rule,
    /// The worst among its findings.
    pub severity: Severity,
    pub count: u64,
    pub fixable: u64,
}

impl From<RuleCount> for u64 {
    fn from(rule: RuleCount) -> Self {
        rule.count
    }
}

impl Summary {
    pub fn new<'a>(requirements: impl Iterator<Item = &'a Requirement>) -> Self {
        let requirements = requirements.map(|it| RequirementCount {
            requirement: it.summary(),
            severity: it.severity().as_str(),
            doc: it.doc(),
            reference: it.reference(),
            cards: 0,
            met: 0,
        });
        Self { requirements: requirements.collect(), ..Self::default() }
    }

    pub fn add_card(&mut self, report: &Report) {
        let errors_before = self.errors;
        report.diagnostics().iter().for_each(|diagnostic| self.add(diagnostic));
        if report.card().is_some() {
            self.cards += 1;
            self.cards_with_errors += u64::from(self.errors > errors_before);
        }
        for (index, counts) in self.requirements.iter_mut().enumerate() {
            if let Some(is_met) = report.meets(index) {
                counts.cards += 1;
                counts.met += u64::from(is_met);
            }
        }
    }

    pub fn add(&mut self, diagnostic: &Diagnostic) {
        let (rule, severity) = (diagnostic.finding().rule(), diagnostic.finding().severity());
        let fixable = u64::from(diagnostic.repair().is_some());
        *match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => &mut self.notes,
        } += 1;
        self.fixable += fixable;
        let counts = self.rules.entry(rule.name()).or_insert(RuleCount { rule, severity, count: 0, fixable: 0 });
        counts.severity = counts.severity.max(severity);
        counts.count += 1;
        counts.fixable += fixable;
    }

    pub fn add_failure(&mut self, message: String) {
        self.failures += 1;
        if self.failure_messages.len() < QUOTED_FAILURES {
            self.failure_messages.push(message);
        }
    }

    pub fn findings(&self) -> u64 {
        self.errors + self.warnings + self.notes
    }

    /// The rules that were broken: the gravest first, and among those the most frequent.
    pub fn rules(&self) -> Vec<RuleCount> {
        let mut rules: Vec<RuleCount> = self.rules.values().copied().collect();
        rules.sort_by_key(|rule| std::cmp::Reverse((rule.severity, rule.count)));
        rules
    }

    /// `2 errors, 1 note`, or `no findings`.
    pub fn by_severity(&self) -> String {
        let counts = [(self.errors, "error"), (self.warnings, "warning"), (self.notes, "note")];
        let parts: Vec<String> =
            counts.iter().filter(|it| it.0 > 0).map(|&(count, noun)| counted(count, noun)).collect();
        if parts.is_empty() { "no findings".to_owned() } else { parts.join(", ") }
    }

    /// The whole result in a sentence or three. It holds no text from the input.
    pub fn verdict(&self) -> String {
        let (cards, files) = (counted(self.cards, "card"), counted(self.files, "file"));
        let mut verdict = format!("Checked {cards} in {files}: {}.", self.by_severity());
        if self.failures > 0 {
            let noun = if self.failures == 1 { "card or file" } else { "cards or files" };
            verdict += &format!(" {} {noun} could not be checked.", number(self.failures));
        }
        verdict
    }
}
