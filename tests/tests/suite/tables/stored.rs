//! The tables, entries and layout tables of format 2 open whole. The files never change.

use vcard_tests::{read, shared};
use vcard_types::csv::{Layout, Options};

use super::support::*;

fn stored(name: &str) -> String {
    std::fs::read_to_string(shared::workspace().join("tests/stored/2").join(name)).unwrap()
}

#[test]
fn each_stored_layout_opens() {
    let expected = [
        "FN:Zoë Quill",
        "N:Quill;Zoë;;;",
        "EMAIL:zoe@example.org",
        "TEL;TYPE=cell:+1 202 555 0100",
        "NOTE:=1+1\\nand more",
    ];
    for name in
        ["csv/google.csv", "csv/outlook.csv", "csv/thunderbird.csv", "ldif/directory.ldif", "ldif/thunderbird.ldif"]
    {
        let (cards, findings) = read(stored(name));
        let first = spelt(&cards[..1]);
        assert!(
            findings.is_empty() && expected.iter().all(|line| first.split('|').any(|own| own == *line)),
            "{name}: {first}"
        );
    }
    let cards = read(stored("ldif/directory.ldif")).0;
    assert_eq!(cards[1].named("MEMBER").next().unwrap().value().to_string(), cards[0].uid().unwrap().value().as_str());
}

#[test]
fn a_stored_layout_table_opens() {
    let options = Options::new().layout(Layout::from_table(&stored("csv/club.toml")).unwrap());
    assert_eq!(
        read_with("Mitglied,Badge,Teams,Lane 1\nAda,17,a/b,3", options),
        "FN:Ada|VND-32473-BADGE:17|CATEGORIES:a,b|X-LANE:3"
    );
}
