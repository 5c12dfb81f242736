//! Writing CSV: what each layout holds, what it reports, and that no cell is a formula.

use proptest::prelude::*;
use vcard_tests::{cards, read, seeded};
use vcard_types::property::{FormattedName, Note};
use vcard_types::{Rule, VCard};

use super::support::*;

#[test]
fn a_card_that_a_layout_can_hold_returns_unchanged_and_without_a_finding() {
    let cards = [
        (
            Target::Google,
            "FN:Dr. Ada Quill|N:Quill;Ada;;Dr.;|X-PHONETIC-LAST-NAME:kwil|NICKNAME:Addie,Q|ORG:Fenby;Strings|TITLE:Cellist|\
             BDAY:--1210|NOTE:a\\, \"b\"\\nc|PHOTO:https://example.org/a.jpg|CATEGORIES:Club,starred|\
             EMAIL;TYPE=work;PREF=1:a@example.org|TEL;TYPE=home,fax:+1 202 555 0100|item1.TEL:0101|item1.X-ABLABEL:Boat|\
             ADR;TYPE=home;LABEL=Quay:7;B;1 Quay\\nBack;Portwick;Kent;01067;UK|RELATED;VALUE=text;TYPE=spouse:Ben|\
             URL:https://example.org/?a=1,2|ANNIVERSARY:20010104",
        ),
        (
            Target::Outlook,
            "FN:Ada Quill|N:Quill;Ada;;;|ADR;TYPE=work:7;;1 Quay\\nBack;Portwick;;;|TEL;TYPE=work,fax:1|TEL;TYPE=work:2|\
             TEL;TYPE=work:3|TEL;TYPE=cell:+4|TEL:5|BDAY:19851210|CATEGORIES:a\\,b,c|EMAIL:a@example.org|EMAIL:b@example.org|GENDER:F",
        ),
        (
            Target::Thunderbird,
            "N:Quill;Ada;;;|FN:Addie|TEL;TYPE=fax:1|ADR;TYPE=home:;B;1 Quay;;;;|ORG:;Strings|BDAY:--0229",
        ),
    ];
    for (target, lines) in cards {
        assert_eq!(target.round(lines), (lines.to_owned(), String::new()));
    }
}

#[test]
fn googles_header_has_as_many_groups_as_the_fullest_card_needs() {
    let (text, _) =
        Target::Google.write(&[card("FN:Ada Quill|EMAIL:a@example.org"), card("FN:Ben|TEL:1|TEL;TYPE=cell:2")]);
    let rows: Vec<&str> = text.lines().collect();
    let groups =
        ",Labels,E-mail 1 - Label,E-mail 1 - Value,Phone 1 - Label,Phone 1 - Value,Phone 2 - Label,Phone 2 - Value";
    assert!(rows[0].ends_with(groups), "{text}");
    assert_eq!(rows[1..], ["Ada,,Quill,,,,,,,,,,,,,,,,a@example.org,,,,", ",,Ben,,,,,,,,,,,,,,,,,,1,Mobile,2"]);
}

#[test]
fn rows_that_outgrow_memory_come_back_from_the_temporary_file() {
    let mut big = VCard::new(FormattedName::new("Ada"));
    big.push(Note::new("x".repeat(1 << 20)));
    let (text, _) = Target::Google.write(&vec![big; 9]);
    assert_eq!(text.lines().skip(1).map(str::len).collect::<Vec<_>>(), [(1 << 20) + 19; 9]);
}

#[test]
fn each_layout_has_its_header_even_without_a_card() {
    for (target, columns) in [(Target::Google, 17), (Target::Outlook, 92), (Target::Thunderbird, 37)] {
        let (text, _) = target.write(&[]);
        assert_eq!((text.split(',').count(), text.starts_with('\u{feff}')), (columns, target == Target::Outlook));
        check(text, "", "");
    }
}

#[test]
fn what_has_no_column_is_reported() {
    let (back, said) = Target::Thunderbird.round("FN:Ada|UID:urn:x:1|EMAIL:a@x|EMAIL:b@x|EMAIL;PREF=1:c@x|GEO:geo:1,2");
    assert_eq!(back, "FN:Ada|EMAIL:c@x|EMAIL:a@x");
    assert_eq!(
        said,
        "Thunderbird's layout has no place for UID \"urn:x:1\", EMAIL \"b@x\", GEO \"geo:1,2\"\n\
         Thunderbird's layout holds only a part, or another form, of EMAIL \"c@x\""
    );
    let (back, said) = Target::Google.round("FN:|GEO:geo:1,2");
    assert!(back.starts_with("FN:Unnamed") && said.contains("GEO") && said.contains("Unnamed"), "{said}");
}

#[test]
fn a_number_takes_a_free_column_but_never_a_false_one() {
    let (back, _) = Target::Outlook.round("FN:Ada|N:;Ada;;;|TEL;TYPE=cell:1|TEL;TYPE=cell:2|TEL:3|TEL;TYPE=fax:4");
    assert_eq!(back, "FN:Ada|N:;Ada;;;|TEL;TYPE=cell:1|TEL;TYPE=fax:4|TEL:3|TEL;PREF=1:2");
    let (back, said) =
        Target::Thunderbird.round("FN:Ada|TEL;TYPE=work:1|TEL;TYPE=work:2|TEL;TYPE=fax:3|TEL;TYPE=fax:4");
    assert_eq!(back, "FN:Ada|TEL;TYPE=work:1|TEL;TYPE=fax:3");
    assert!(said.ends_with("no place for TEL \"2\", TEL \"4\""), "{said}");
}

#[test]
fn a_vendors_spelling_finds_the_standard_column() {
    let (back, _) = Target::Outlook.round("FN:Ada|N:;Ada;;;|a.X-ABRELATEDNAMES:Ben|a.X-ABLABEL:_$!<Spouse>!$_");
    assert_eq!(back, "FN:Ada|N:;Ada;;;|RELATED;VALUE=text;TYPE=spouse:Ben");
}

#[test]
fn no_cell_is_a_formula_and_each_reads_back() {
    let cells = [
        ("=1+1", "'=1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("-2+3+cmd|' /C calc'!A0", "'-2+3+cmd|' /C calc'!A0"),
        ("+1-SUM(A1)", "'+1-SUM(A1)"),
        ("＝1", "'＝1"),
        ("'=1", "''=1"),
        ("'007", "''007"),
        ("'t Hart", "'t Hart"),
        ("=\"1\"", "\"'=\"\"1\"\"\""),
        ("a;=1", "\"a;=1\""),
        ("+1 202 555 0100", " +1 202 555 0100"),
        ("+44 (0)20 7946-0000 x12", " +44 (0)20 7946-0000 x12"),
    ];
    for (text, cell) in cells {
        let (table, _) = Target::Thunderbird.write(&[VCard::new(FormattedName::new(text))]);
        assert_eq!(table.lines().nth(1).unwrap().trim_matches(','), cell);
        assert_eq!(read(table).0[0].formatted_name().value(), text);
    }
    let (table, findings) = Target::Thunderbird.write(&[VCard::new(FormattedName::new("\u{1}\t=1"))]);
    assert!(table.contains(",'=1,") && findings[0].rule() == Rule::LOSSY);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn any_card_returns_from_any_layout_whole_or_with_a_finding(card in cards::card()) {
        for target in Target::ALL {
            let (text, findings) = target.write(std::slice::from_ref(&card));
            let [back] = <[VCard; 1]>::try_from(read(&text).0).expect("one card");
            let is_back = |any| back.properties().contains(any);
            prop_assert!(!findings.is_empty() || card.properties().iter().all(is_back), "{target:?}: {text}");
        }
    }

    #[test]
    fn no_text_begins_a_formula(text in "[-=+@' \t\n\"(1a]{1,6}") {
        for target in Target::CSV {
            let (table, _) = target.write(&[VCard::new(FormattedName::new(text.as_str()))]);
            let row = table.split_once("\r\n").unwrap().1;
            prop_assert!(row.split(',').all(|cell| !cell.trim_start_matches('"').starts_with(['=', '+', '-', '@', '\t'])
                || cell.starts_with("\"\"\"")), "{row:?}");
        }
    }
}
