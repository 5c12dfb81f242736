//! Reads and writes tables, and spells the results briefly.

use vcard_tests::{read, vcf};
use vcard_types::{Finding, Format, Reader, VCard, Writer, csv, ldif};

pub const BASE: &str = "ou=People,dc=example,dc=com";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Google,
    Outlook,
    Thunderbird,
    Directory,
    Mozilla,
}

impl Target {
    pub const CSV: [Self; 3] = [Self::Google, Self::Outlook, Self::Thunderbird];
    pub const ALL: [Self; 5] = [Self::Google, Self::Outlook, Self::Thunderbird, Self::Directory, Self::Mozilla];

    pub fn write(self, cards: &[VCard]) -> (String, Vec<Finding>) {
        let [table, entries] = [Format::Csv, Format::Ldif].map(|format| Writer::new(Vec::new(), format));
        let mut writer = match self {
            Self::Google => table,
            Self::Outlook => table.csv(csv::Layout::outlook()),
            Self::Thunderbird => table.csv(csv::Layout::thunderbird()),
            Self::Directory => entries.ldif(ldif::Layout::directory(BASE).unwrap()),
            Self::Mozilla => entries.ldif(ldif::Layout::thunderbird()),
        };
        let mut findings = Vec::new();
        for card in cards {
            writer.write(card).unwrap();
            findings.extend_from_slice(writer.findings());
        }
        (String::from_utf8(writer.finish().unwrap()).unwrap(), findings)
    }

    /// The card that returns from this layout, and the messages of the writer.
    pub fn round(self, lines: &str) -> (String, String) {
        let (text, findings) = self.write(&[card(lines)]);
        (spelt(&read(text).0), findings.iter().map(Finding::message).collect::<Vec<_>>().join("\n"))
    }
}

/// A card of these lines, which `|` separates.
pub fn card(lines: &str) -> VCard {
    vcf("4.0", &lines.replace('|', "\n")).parse().unwrap()
}

/// One line for each card, with `|` between its properties.
pub fn spelt(cards: &[VCard]) -> String {
    let line = |card: &VCard| {
        let text = card.to_string().replace("\r\n ", "");
        let lines: Vec<&str> = text.lines().collect();
        lines[2..lines.len() - 1].join("|")
    };
    cards.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// The position and the rule of each finding.
pub fn places(findings: &[Finding]) -> String {
    let place = |finding: &Finding| {
        let position = finding.position().expect("a position");
        format!("{}:{} {}", position.line(), position.column(), finding.rule())
    };
    findings.iter().map(place).collect::<Vec<_>>().join(", ")
}

#[track_caller]
pub fn check(input: impl AsRef<[u8]>, cards: &str, findings: &str) {
    let (actual, found) = read(input);
    assert_eq!((spelt(&actual).as_str(), places(&found).as_str()), (cards, findings), "{found:#?}");
}

pub fn read_with(input: &str, options: csv::Options) -> String {
    spelt(&Reader::new(input.as_bytes()).csv(options).collect::<Result<Vec<_>, _>>().unwrap())
}
