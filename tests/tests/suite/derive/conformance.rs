//! Derived types in the conformance check.

use vcard_tests::vcf;
use vcard_types::VCard;
use vcard_types::check::Checker;

use super::parameter::{Motto, Vehicle, Verified, motto, vehicle};
use super::property::{Badge, DeskLocation, Start, desk};
use super::support::{FORMATS, card, written};

fn registered() -> Checker {
    let checker = Checker::new().register::<Badge>().register::<DeskLocation>().register::<Start>();
    checker.register::<Vehicle>().register::<Motto>().register_parameter::<Verified>()
}

/// The rule and the property of each finding about `input`.
fn findings(checker: &Checker, input: &[u8]) -> Vec<String> {
    let diagnostics = checker.check(input).flat_map(|report| report.unwrap().into_diagnostics());
    diagnostics.map(|found| format!("{} {}", found.finding().rule(), found.property().unwrap_or_default())).collect()
}

#[test]
fn a_registered_type_is_held_against_its_description() {
    for (lines, expected) in [
        ("VND-32473-BADGE:seven", "invalid-value VND-32473-BADGE"),
        ("VND-32473-BADGE:1\nVND-32473-BADGE:2", "cardinality VND-32473-BADGE"),
        ("VND-32473-DESK-LOCATION:Mill;;;guest;;", "invalid-value VND-32473-DESK-LOCATION"),
        ("X-MOTTO:Onward", "missing-parameter X-MOTTO"),
        ("NOTE;VND-32473-VERIFIED=soon:n", "invalid-parameter-value NOTE"),
    ] {
        let input = vcf("4.0", &format!("FN:Ada Quill\n{lines}"));
        assert_eq!(findings(&registered(), input.as_bytes()), [expected]);
        assert_eq!(findings(&Checker::new(), input.as_bytes()), [""; 0], "{lines}");
    }
}

#[test]
fn what_is_written_conforms_in_every_format() {
    let mut card: VCard = card("N:Quill;Ada;;;");
    card.set(Badge(7));
    card.set(motto("Onward", "en"));
    card.push(desk());
    card.extend([Start::Week(9), Start::On("20240229".parse().unwrap()), Start::Vague { words: "soon".into() }]);
    card.push(Start::Link("https://example.com/".parse().unwrap()));
    card.push(Vehicle { pids: Vec::new(), ..vehicle() });
    for format in FORMATS {
        let bytes = written(&card, format);
        assert_eq!(findings(&registered(), &bytes), [""; 0], "{}", String::from_utf8_lossy(&bytes));
    }
}
