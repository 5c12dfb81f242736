//! One set of repairs serves reading, checking and fixing, and none damages a value unannounced.

mod charsets;
mod laws;
mod reading;
mod writing;

use vcard_tests::{read, vcf};
use vcard_types::{Finding, VCard};

fn rules(findings: &[Finding]) -> String {
    findings.iter().map(|finding| finding.rule().name()).collect::<Vec<_>>().join(" ")
}

/// The properties after FN as 4.0 spells them, and the rules of the findings.
fn outcome(input: impl AsRef<[u8]>) -> (String, String) {
    let (cards, findings) = read(input);
    let lines: Vec<String> = cards.iter().flatten().skip(1).map(ToString::to_string).collect();
    (lines.join("\n"), rules(&findings))
}

/// Each case is a version, lines, what they are read as, and the rules of the findings.
#[track_caller]
fn assert_read(cases: &[(&str, &str, &str, &str)]) {
    let wrong = cases.iter().filter_map(|&(version, lines, expected, findings)| {
        let found = outcome(vcf(version, &format!("FN:A\n{lines}")));
        (found != (expected.to_owned(), findings.to_owned())).then(|| format!("{version} {lines:?}: {found:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

fn card(lines: &str) -> VCard {
    vcf("4.0", lines).parse().unwrap()
}
