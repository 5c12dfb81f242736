//! Positions, excerpts and what else a report tells.

use vcard_types::check::{Checker, Report};
use vcard_types::{ErrorKind, Format, Version};

use super::support::*;

#[test]
fn positions_count_characters_across_folds_and_encodings() {
    let text = String::from_utf8(card("3.0", "NO\n TE;X-A=花:🎻é\n \t花子,")).expect("UTF-8");
    assert_eq!(found(&text), "6:5 error unescaped-separator");
    let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(found(utf_16), "1:1 warning invalid-encoding; 6:5 error unescaped-separator");
    assert_eq!(found(card("4.0", "EMAIL;TYPE=work;PR\n EF=\n 200:a")), "6:2 error invalid-parameter-value");
}

#[test]
fn the_excerpt_is_the_decoded_line_cut_around_the_culprit() {
    let checker = Checker::new().charset("shift_jis".parse().expect("known"));
    let found = &diagnostics_with(&checker, card("3.0", "NOTE:a,<0x89><0xD4>"))[0];
    assert_eq!((found.source_line(), found.culprit(), found.property()), ("NOTE:a,花", 6..7, Some("NOTE")));
    let long = "é".repeat(5000);
    let found = &errors(card("4.0", &format!("NOTE:{long}\x1b{long}")))[0];
    assert_eq!((&found.source_line()[found.culprit()], found.width()), ("␛", 1));
    assert_eq!(found.source_line(), format!("…{0}␛{0}…", "é".repeat(40)));
    assert_eq!(brief([found]), "4:5006 error control-character");
}

#[test]
fn a_finding_cites_the_text_of_its_version() {
    let reference = |version, lines| diagnostics(card(version, lines))[0].finding().reference().to_owned();
    assert_eq!(reference("4.0", "BDAY:never"), "RFC 6350 section 6.2.5");
    assert_eq!(reference("3.0", "BDAY:never"), "RFC 2426 section 3.1.5");
    assert_eq!(reference("2.1", "never"), "vCard 2.1 section 2.9");
}

#[test]
fn each_card_has_a_report_with_its_name_and_properties() {
    let input = [card("4.0", "x-b:1\nX-B:2\nNOTE:a"), b"stray\r\n".to_vec(), card("2.1", "TEL:1")].concat();
    let reports: Vec<Report> = Checker::new().check(&input[..]).collect::<Result<_, _>>().expect("checkable");
    let cards: Vec<_> =
        reports.iter().map(|report| (report.card(), report.position().line(), report.display_name())).collect();
    assert_eq!(cards, [(Some(1), 1, "Ada Quill"), (None, 8, ""), (Some(2), 9, "Ada Quill")]);
    assert_eq!(reports[0].properties().collect::<Vec<_>>(), ["FN", "NOTE", "VERSION", "X-B"]);
    assert_eq!(reports[2].format(), Format::Text(Version::V2_1));
}

#[test]
fn uids_are_compared_as_uris() {
    let book = |one: &str, other: &str| found([card("4.0", one), card("4.0", other)].concat());
    assert_eq!(book("UID:urn:uuid:ab", "UID:URN:UUID:AB"), "9:5 warning duplicate-uid");
    assert_eq!(book("UID;VALUE=text:ab", "UID;VALUE=text:AB"), "");
}

#[test]
fn an_input_without_cards_is_an_error_unless_it_is_empty() {
    let kinds = |input: &str| -> Vec<_> {
        Checker::new().check(input.as_bytes()).map(|report| report.err().map(|error| error.kind())).collect()
    };
    assert_eq!(kinds("\r\n"), []);
    assert_eq!(kinds("Sum,Tax\r\n12,3\r\n"), [Some(ErrorKind::UnknownFormat)]);
    assert_eq!(kinds("Name,Mail\r\nAda,ada@example.com\r\n"), [Some(ErrorKind::Unsupported)]);
    assert_eq!(kinds(r#"{"PidTagDisplayName": "Ada"}"#), [Some(ErrorKind::Unsupported)]);
}
