//! Findings as SARIF 2.1.0. The results come first, so that only the rules they cite follow.

use std::io::{self, Write};
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde_json::{Value, json};
use vcard_types::Rule;
use vcard_types::check::Report;

use super::json::Items;
use super::summary::Summary;
use super::words::url;
use super::{Reporter, explain};
use crate::input::Input;

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

#[derive(Default)]
pub struct Sarif {
    uri: String,
    rules: Vec<Rule>,
    results: Items,
}

/// A relative path stays relative, which code scanning resolves against the repository.
fn uri(path: &Path) -> String {
    let parts = path.strip_prefix(".").unwrap_or(path).as_os_str().as_encoded_bytes().iter();
    let bytes: Vec<u8> = parts.map(|&byte| if std::path::is_separator(byte.into()) { b'/' } else { byte }).collect();
    let encoded = percent_encode(&bytes, ESCAPED).to_string();
    match path.is_absolute() {
        true if encoded.starts_with('/') => format!("file://{encoded}"),
        true => format!("file:///{}", encoded.replacen("%3A", ":", 1)),
        false => encoded,
    }
}

/// SARIF reads braces as placeholders and brackets as links (sections 3.11.5 and 3.11.6).
fn message(text: &str) -> Value {
    let text = if text.contains("](") { text.replace('[', "\\[").replace(']', "\\]") } else { text.to_owned() };
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

fn descriptor(rule: Rule) -> Value {
    let mut descriptor = json!({
        "id": rule.name(),
        "shortDescription": message(rule.summary()),
        "fullDescription": message(&format!("{} See {}.", rule.summary(), rule.reference())),
        "help": message(&explain::text(rule)),
        "defaultConfiguration": { "level": rule.severity().as_str() },
    });
    if let Some(url) = url(rule.reference()) {
        descriptor["helpUri"] = url.into();
    }
    descriptor
}

impl Reporter for Sarif {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        write!(
            out,
            r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"columnKind":"unicodeCodePoints","results":["#
        )
    }

    fn file(&mut self, input: &Input) {
        self.uri = input.path().map_or_else(|| "stdin".to_owned(), uri);
    }

    fn card(&mut self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        for diagnostic in report.diagnostics() {
            let (finding, rule) = (diagnostic.finding(), diagnostic.finding().rule());
            let index = self.rules.iter().position(|&known| known == rule).unwrap_or_else(|| {
                self.rules.push(rule);
                self.rules.len() - 1
            });
            let position = finding.position().unwrap_or(report.position());
            let region = json!({
                "startLine": position.line(),
                "startColumn": position.column(),
                "endColumn": position.column() as usize + diagnostic.width(),
            });
            out.write_all(self.results.next(&json!({
                "ruleId": rule.name(),
                "ruleIndex": index,
                "level": finding.severity().as_str(),
                "message": message(finding.message()),
                "locations": [{ "physicalLocation": { "artifactLocation": { "uri": self.uri }, "region": region } }],
                "properties": { "card": report.card(), "reference": finding.reference() },
            }))?)?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        let rules: Vec<Value> = self.rules.iter().copied().map(descriptor).collect();
        let tool = json!({ "driver": { "name": "vcard", "version": env!("CARGO_PKG_VERSION"), "rules": rules } });
        let failures =
            summary.failure_messages.iter().map(|text| json!({ "level": "error", "message": message(text) }));
        let invocation = json!({
            "executionSuccessful": summary.failures == 0,
            "toolExecutionNotifications": failures.collect::<Vec<_>>(),
        });
        writeln!(out, "\n],\"tool\":{tool},\"invocations\":[{invocation}]}}]}}")
    }
}
