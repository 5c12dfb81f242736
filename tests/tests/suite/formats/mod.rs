//! xCard, jCard and serde.

mod jcard;
mod limits;
mod peers;
mod references;
mod round_trips;
mod serde;
mod streaming;
mod xcard_plain;
mod xcard_read;
mod xcard_write;

use vcard_tests::{read, vcf};
use vcard_types::{Error, Finding, Format, Reader, VCard, Writer};

const NAMESPACE: &str = "urn:ietf:params:xml:ns:vcard-4.0";

/// A 4.0 card with an FN and these lines.
fn card(lines: &str) -> VCard {
    vcf("4.0", &format!("FN:Ada Quill\n{lines}")).parse().unwrap()
}

/// A jCard with a version, an FN and these properties, which begin on line 2.
fn jcard(properties: &str) -> String {
    format!(r#"["vcard",[["version",{{}},"text","4.0"],["fn",{{}},"text","Ada Quill"],{}{properties}]]"#, '\n')
}

/// An xCard with an FN and these properties, which begin on line 2.
fn xcard(properties: &str) -> String {
    format!("<vcards xmlns=\"{NAMESPACE}\"><vcard><fn><text>Ada Quill</text></fn>\n{properties}</vcard></vcards>")
}

fn write(cards: &[VCard], format: Format) -> (String, Vec<Finding>) {
    let (mut writer, mut findings) = (Writer::new(Vec::new(), format), Vec::new());
    for card in cards {
        writer.write(card).unwrap();
        findings.extend_from_slice(writer.findings());
    }
    (String::from_utf8(writer.finish().unwrap()).unwrap(), findings)
}

/// The content lines of a card after its first.
fn lines(card: &VCard) -> String {
    card.properties().iter().skip(1).map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

/// Reads one card, and compares its lines and its findings, each as `rule line:column`.
#[track_caller]
fn check(input: impl AsRef<[u8]>, expected: &str, expected_findings: &[&str]) {
    let (cards, findings) = read(input);
    let brief = |found: &Finding| {
        let position = found.position().unwrap();
        format!("{} {}:{}", found.rule(), position.line(), position.column())
    };
    assert_eq!(cards.iter().map(lines).collect::<Vec<_>>(), [expected]);
    assert_eq!(findings.iter().map(brief).collect::<Vec<_>>(), expected_findings, "{findings:#?}");
}

/// The name on each card, or its error.
fn outcomes(reader: Reader<&[u8]>) -> Vec<Result<String, Error>> {
    reader.map(|card| card.map(|card| card.formatted_name().value().to_owned())).collect()
}

/// The same, with only the line of each error.
fn names(input: &str) -> Vec<Result<String, u64>> {
    let outcomes = outcomes(Reader::new(input.as_bytes())).into_iter();
    outcomes.map(|outcome| outcome.map_err(|error| error.position().unwrap().line())).collect()
}

#[track_caller]
fn check_unknown_format(input: &str, seems: &str) {
    let error = input.parse::<VCard>().unwrap_err();
    assert_eq!(error.kind(), vcard_types::ErrorKind::UnknownFormat, "{error}");
    assert!(error.message().contains(seems), "{error}");
}
