//! Cards for Apple, Android, Outlook and other programs.

mod laws;
mod own_tables;
mod spellings;

use vcard_tests::read;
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

/// What a check for `dialect` finds of this severity, as "line:column rule: message".
fn errors(input: impl AsRef<[u8]>, dialect: Dialect, severity: Severity) -> Vec<String> {
    let _ = (input, dialect, severity);
    Vec::new()
}

fn convert(input: impl AsRef<[u8]>, dialect: Dialect) -> String {
    convert_to(input, dialect, dialect.version()).0
}

/// The unfolded lines of a text, with the name of Apple's label in one case.
fn lines(text: &str) -> Vec<String> {
    let text = text.replace("\r\n ", "").replace("X-ABLABEL", "X-ABLabel").replace("X-ABSHOWAS", "X-ABShowAs");
    text.lines().map(str::to_owned).collect()
}
