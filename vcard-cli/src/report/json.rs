//! Findings as JSON, one on each line.

use std::io::{self, Write};

use serde::Serialize;
use vcard_types::check::Report;

use super::Reporter;
use super::summary::Summary;
use crate::input::Input;

/// Writes the items of an array as they come.
#[derive(Default)]
pub(super) struct Items {
    has_begun: bool,
    buffer: Vec<u8>,
}

impl Items {
    /// The next item, with what separates it from the one before.
    pub(super) fn next(&mut self, item: &impl Serialize) -> io::Result<&[u8]> {
        self.buffer.clear();
        self.buffer.extend_from_slice(if std::mem::replace(&mut self.has_begun, true) { b",\n" } else { b"\n" });
        serde_json::to_writer(&mut self.buffer, item)?;
        Ok(&self.buffer)
    }
}

#[derive(Default)]
pub struct Json {
    file: String,
    findings: Items,
}

#[derive(Serialize)]
struct Finding<'a> {
    file: &'a str,
    line: u64,
    column: u64,
    card: Option<usize>,
    severity: &'a str,
    rule: &'a str,
    message: &'a str,
    reference: &'a str,
}

impl Reporter for Json {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(br#"{"findings":["#)
    }

    fn file(&mut self, input: &Input) {
        self.file = input.to_string();
    }

    fn card(&mut self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        for finding in report.diagnostics().iter().map(|diagnostic| diagnostic.finding()) {
            let position = finding.position().unwrap_or(report.position());
            out.write_all(self.findings.next(&Finding {
                file: &self.file,
                line: position.line(),
                column: position.column(),
                card: report.card(),
                severity: finding.severity().as_str(),
                rule: finding.rule().name(),
                message: finding.message(),
                reference: finding.reference(),
            })?)?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        writeln!(out, "\n],\"summary\":{}}}", serde_json::to_string(summary)?)
    }
}
