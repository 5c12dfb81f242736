//! Other programs must find the data under the names that they know.

use vcard_tests::vcf;
use vcard_types::{Format, VCard, Version, Writer};

use super::{card, rules};

fn written(card: &VCard, version: Version) -> (String, String) {
    let mut writer = Writer::new(Vec::new(), version).fold(false);
    writer.write(card).unwrap();
    let findings = rules(writer.findings());
    (String::from_utf8(writer.finish().unwrap()).unwrap(), findings)
}

#[test]
fn the_registered_name_holds_all_that_the_version_can_say_and_the_rest_reads_back() {
    for (lines, version, expected) in [
        ("GEO:geo:37.38,-122.08,12;u=10", Version::V3, "GEO;X-URI-PARAMETERS=\",12;u=10\":37.38;-122.08"),
        ("BDAY:19850412T102200Z", Version::V2_1, "BDAY;X-TIME-OF-DAY=102200Z:19850412"),
        ("BDAY:19850412T10", Version::V3, "BDAY;X-TIME-OF-DAY=10:1985-04-12"),
        ("BDAY:16040309", Version::V3, "BDAY;X-TRUE-YEAR=1604:1604-03-09"),
        ("KEY:OPENPGP4FPR:0123", Version::V3, "KEY:OPENPGP4FPR:0123"),
        ("TEL;VALUE=uri:tel:555-0100;phone-context=+1-202;ext=7", Version::V3, "ext=7\":555-0100 x7"),
        ("ADR:;;;Portwick;;;;;;;12;Pier Road;;;;;;", Version::V3, ":;;12 Pier Road;Portwick;;;"),
        ("BDAY;ALTID=1;VALUE=text:spring\nBDAY;ALTID=1:19850412", Version::V3, "\nBDAY;X-ALTID=1:1985-04-12"),
        ("X-ABSHOWAS:COMPANY\na.X-ABLABEL:b", Version::V2_1, "X-ABShowAs:COMPANY\r\na.X-ABLabel:b"),
    ] {
        let card = card(&format!("FN:A\nN:A;;;;\n{lines}"));
        let text = written(&card, version).0;
        assert!(text.contains(&format!("{expected}\r\n")), "{text}");
        assert_eq!(text.parse::<VCard>().unwrap(), card, "{text}");
    }
}

#[test]
fn a_pronunciation_does_not_displace_the_name() {
    let card = card("FN:A\nN;ALTID=1;PHONETIC=ipa:kwil;;;;\nN;ALTID=1;SORT-AS=Q:Quill;;;;");
    let text = written(&card, Version::V3).0;
    assert!(text.contains("\nN;X-ALTID=1:Quill;;;;\r\nSORT-STRING:Q"), "{text}");
    assert_eq!(text.parse::<VCard>().unwrap(), card);
}

#[test]
fn derived_names() {
    for (formatted, name) in [
        ("Bo Reed Jr.", "Reed;Bo;;;Jr."),
        ("Dr. Ada Quill\\, PhD", "Quill;Ada;;Dr.;PhD"),
        ("Quill\\, Ada", "Quill;Ada;;;"),
        ("山田 太郎", "山田;太郎;;;"),
        ("Dr.", "Dr.;;;;"),
    ] {
        let text = written(&card(&format!("FN:{formatted}")), Version::V3).0;
        assert!(text.contains(&format!("\nN:{name}\r")), "{text}");
    }
    for (name, formatted) in [("林;小雨", "林小雨"), ("김;민준", "김민준"), ("林;Amy", "Amy 林")] {
        assert_eq!(card(&format!("N:{name};;;")).formatted_name().value(), formatted);
    }
}

#[test]
fn control_characters_are_left_out_with_a_warning() {
    let card: VCard = vcf("2.1", "FN:A\nN:A\nNOTE;X-A=\x01b;QUOTED-PRINTABLE:a=00b=0Bc").parse().unwrap();
    for version in [Version::V3, Version::V4] {
        let (text, findings) = written(&card, version);
        assert!(text.contains("NOTE;X-A=b:ab c\r\n") && findings.starts_with("lossy"), "{text:?}");
    }
    assert!(written(&card, Version::V2_1).0.contains("a=00b=0Bc"));
}

#[test]
fn xcard_does_not_make_a_wrong_truth_value_right() {
    let card = card("FN;DERIVED=1:A");
    assert_eq!(VCard::from_bytes(&card.to_bytes(Format::XCard).unwrap()).unwrap(), card);
}
