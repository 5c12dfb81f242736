//! Cards for Apple, Android, Outlook and other programs.

mod check;
mod laws;
mod own_tables;
mod radicale;
mod spellings;

use vcard_tests::read;
use vcard_types::check::Checker;
use vcard_types::dialect::Dialect;
use vcard_types::{Format, Severity, VCard, Version, Writer};

/// `input` as `dialect` reads it in `format`, and all that reading and writing had to say.
fn convert_to(input: impl AsRef<[u8]>, dialect: Dialect, format: impl Into<Format>) -> (String, Vec<String>) {
    let (cards, mut findings) = read(input);
    let mut writer = Writer::new(Vec::new(), format).dialect(dialect);
    for card in &cards {
        writer.write(card).unwrap();
        findings.extend_from_slice(writer.findings());
    }
    let messages = findings.iter().map(|finding| finding.message().to_owned()).collect();
    (String::from_utf8(writer.finish().unwrap()).unwrap(), messages)
}

fn written(card: &VCard, dialect: Dialect, version: Version) -> (String, Vec<String>) {
    let mut writer = Writer::new(Vec::new(), version).dialect(dialect);
    writer.write(card).unwrap();
    let messages = writer.findings().iter().map(|finding| finding.message().to_owned()).collect();
    (String::from_utf8(writer.finish().unwrap()).unwrap(), messages)
}

/// What a check for `dialect` finds, each as "line rule: message".
fn findings(input: impl AsRef<[u8]>, dialect: Dialect) -> Vec<(Severity, String)> {
    let checker = Checker::new().dialect(dialect);
    let mut found = Vec::new();
    for report in checker.check(input.as_ref()) {
        for it in report.unwrap().diagnostics().iter().map(|it| it.finding()) {
            found.push((it.severity(), format!("{} {}: {}", it.position().unwrap().line(), it.rule(), it.message())));
        }
    }
    found
}

fn errors(input: impl AsRef<[u8]>, dialect: Dialect, severity: Severity) -> Vec<String> {
    findings(input, dialect).into_iter().filter(|(found, _)| *found == severity).map(|(_, text)| text).collect()
}

struct CorpusCard {
    file: String,
    card: VCard,
    /// Whether the reader had to report something, which a conversion passes on.
    has_findings: bool,
}

/// Every card of the corpus that can be read. Equal cards count once.
fn corpus_cards() -> Vec<CorpusCard> {
    let (mut cards, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for file in ["vcf", "xcard", "jcard", "msg"].into_iter().flat_map(vcard_tests::shared::corpus) {
        let mut reader = vcard_types::Reader::new(file.bytes.as_slice());
        while let Some(result) = reader.next() {
            if let Some(card) = result.ok().filter(|card| seen.insert(card.to_string())) {
                cards.push(CorpusCard { file: file.name.clone(), card, has_findings: !reader.findings().is_empty() });
            }
        }
    }
    cards
}

fn convert(input: impl AsRef<[u8]>, dialect: Dialect) -> String {
    convert_to(input, dialect, dialect.version()).0
}

/// The unfolded lines of a text, with the name of Apple's label in one case.
fn lines(text: &str) -> Vec<String> {
    let text = text.replace("\r\n ", "").replace("X-ABLABEL", "X-ABLabel").replace("X-ABSHOWAS", "X-ABShowAs");
    text.lines().map(str::to_owned).collect()
}
