//! One self-contained page. Whatever comes from a card is in it only as JSON, which the page's
//! script shows as text.

mod matrix;

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde_json::{Value, json};
use vcard_types::check::{Diagnostic, Report};

use super::Reporter;
use super::json::Items;
use super::summary::Summary;
use super::words::url;
use crate::input::Input;
use matrix::Matrix;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// A browser cannot hold many more. Later findings are counted, and the page says so.
const LISTED_FINDINGS: usize = 500_000;

#[derive(Default)]
pub struct Html {
    files: Vec<String>,
    cards: Items,
    listed: usize,
    matrix: Matrix,
    /// Where to read each reference that was cited.
    links: BTreeMap<String, Option<String>>,
}

/// Without `<`, no text can end the element that holds it. In JSON it occurs only within strings.
fn write_data(out: &mut dyn Write, json: &[u8]) -> io::Result<()> {
    for (index, part) in json.split(|&byte| byte == b'<').enumerate() {
        out.write_all(if index > 0 { b"\\u003c" } else { b"" })?;
        out.write_all(part)?;
    }
    Ok(())
}

/// The page before and after the place of the cards.
fn halves() -> (&'static str, &'static str) {
    PAGE.split_once("{cards}").unwrap_or((PAGE, ""))
}

impl Html {
    /// The columns are those that `readFinding` of page.js takes.
    fn finding(&mut self, report: &Report, diagnostic: &Diagnostic) -> Value {
        let (finding, line, culprit) = (diagnostic.finding(), diagnostic.source_line(), diagnostic.culprit());
        let position = finding.position().unwrap_or(report.position());
        for reference in [finding.reference(), finding.rule().reference()] {
            if !self.links.contains_key(reference) {
                self.links.insert(reference.to_owned(), url(reference));
            }
        }
        json!([
            finding.rule().name(),
            finding.severity().as_str(),
            self.matrix.row_name(diagnostic.property()),
            position.line(),
            position.column(),
            finding.message(),
            [&line[..culprit.start], &line[culprit.clone()], &line[culprit.end..]],
            diagnostic.repair(),
            Some(finding.reference()).filter(|&reference| reference != finding.rule().reference()),
        ])
    }
}

impl Reporter for Html {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(halves().0.replace("{style}", STYLE).as_bytes())
    }

    fn file(&mut self, input: &Input) {
        self.files.push(input.to_string());
    }

    fn card(&mut self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        self.matrix.add(report);
        let listed = report.diagnostics().iter().take(LISTED_FINDINGS - self.listed);
        let findings: Vec<Value> = listed.map(|diagnostic| self.finding(report, diagnostic)).collect();
        if findings.is_empty() {
            return Ok(());
        }
        self.listed += findings.len();
        let (file, line) = (self.files.len() - 1, report.position().line());
        let card = (file, report.card(), line, report.display_name(), report.format().name(), findings);
        write_data(out, self.cards.next(&card)?)
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        let rules = summary.rules().into_iter().map(|counts| {
            let rule = counts.rule;
            json!({
                "name": rule.name(),
                "severity": counts.severity.as_str(),
                "count": counts.count,
                "fixable": counts.fixable,
                "summary": rule.summary(),
                "help": rule.help(),
                "reference": rule.reference(),
            })
        });
        self.links.extend(summary.requirements.iter().map(|it| (it.reference.to_owned(), url(it.reference))));
        let overview = json!({
            "summary": summary,
            "unlisted": summary.findings() - self.listed as u64,
            "failures": summary.failure_messages,
            "files": self.files,
            "rules": rules.collect::<Vec<_>>(),
            "matrix": self.matrix,
            "links": self.links,
        });
        let (before, after) = halves().1.split_once("{overview}").unwrap_or_default();
        out.write_all(before.as_bytes())?;
        write_data(out, overview.to_string().as_bytes())?;
        let after = after.replace("{verdict}", &summary.verdict()).replace("{version}", env!("CARGO_PKG_VERSION"));
        out.write_all(after.replace("{script}", SCRIPT).as_bytes())
    }
}
