//! The tables, entries and layout tables of format 2 open whole. The files never change.

use vcard_tests::{read, shared};
use vcard_types::csv::{Layout, Options};
use vcard_types::{Format, Writer};

use super::support::*;

fn stored(name: &str) -> String {
    std::fs::read_to_string(shared::workspace().join("tests/stored/2").join(name)).unwrap()
}

fn layout(name: &str) -> Layout {
    Layout::from_file(shared::workspace().join("tests/stored/2/layout").join(name)).unwrap()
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
    let options = Options::new().layout(layout("club.toml"));
    assert_eq!(
        read_with("Mitglied,Badge,Teams,Lane 1\nAda,17,a/b,3", options),
        "FN:Ada|VND-32473-BADGE:17|CATEGORIES:a,b|X-LANE:3"
    );
}

#[test]
fn each_key_of_a_layout_table_keeps_its_meaning() {
    let options = || Options::new().layout(layout("every-key.toml"));
    let sheet = "Wer,Post,Line 1,Joined,Rank,Old ID\nAda,a@example.org/b@example.org,100 | 200,26.3.1985,Cpt.,7";
    assert_eq!(
        read_with(sheet, options()),
        "FN:Ada|EMAIL:a@example.org|EMAIL:b@example.org|TEL:100|TEL:200|X-JOINED:1985-03-26|TITLE:Captain|X-OLD-ID:7"
    );
    assert_eq!(read_with("Who,First\nQuill,Ada", options()), "FN:Ada Quill|N:Quill;Ada;;;");

    let mut writer = Writer::new(Vec::new(), Format::Csv).csv(layout("every-key.toml"));
    writer.write(&card("FN:Ada|TEL:100|ROLE:Captain|NOTE:One|NOTE:Two|X-OLD-ID:7")).unwrap();
    assert!(writer.findings().iter().any(|finding| finding.message().contains("the crew's list")));
    assert_eq!(
        String::from_utf8(writer.finish().unwrap()).unwrap(),
        "\u{feff}Who,First,Mail,Line 1,Joined,Rank,Remarks\r\nAda,,,100,,Cpt.,\"One\nTwo\"\r\n"
    );
}
