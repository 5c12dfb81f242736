//! Matching and merging the properties of one card.

use vcard_types::Property;
use vcard_types::sync::{Change, Keep, Merger};

use super::support::{card, check, lines, through};

const EARLY: &str = "REV:20240101T120000Z";
const LATE: &str = "REV:20240101T100000-0500";

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(name = "X-BADGE", cardinality = "*1")]
struct Badge(u32);

#[test]
fn what_one_side_has_is_kept() {
    check(
        None,
        "EMAIL:a@x.example|NOTE:n",
        "EMAIL:b@x.example|X-A;X-B=c:d",
        "EMAIL:a@x.example|EMAIL:b@x.example|X-A;X-B=c:d|NOTE:n",
        &[],
    );
    check(None, "TITLE:Clerk", "ROLE:Clerk", "ROLE:Clerk|TITLE:Clerk", &[]);
}

#[test]
fn equal_values_become_one_with_the_parameters_of_both() {
    check(
        None,
        "EMAIL;TYPE=home;X-A=1:Ada@x.example",
        "EMAIL;TYPE=work;X-B=2:ada@x.example",
        "EMAIL;TYPE=work,home;X-A=1;X-B=2:ada@x.example",
        &[],
    );
    check(None, "TEL:+1 (202) 555-0100", "TEL;VALUE=uri:tel:+1-202-555-0100", "TEL;VALUE=uri:tel:+1-202-555-0100", &[]);
    check(None, "TEL:020 7946 0100", "TEL:+442079460100", "TEL:+442079460100", &[]);
    check(None, "URL:HTTP://X.example:80", "URL:http://x.example/", "URL:HTTP://X.example:80", &[]);
    check(None, "NOTE:Zoe\u{308}", "NOTE:Zoë", "NOTE:Zoe\u{308}", &[]);
    check(None, "X-ABDATE:2001-02-03", "X-ABDATE:20010203", "X-ABDATE:2001-02-03", &[]);
}

#[test]
fn values_that_only_look_alike_stay_two() {
    for (first, second) in [
        ("TEL:+44 20 7946 0100", "TEL:+33 20 7946 0100"),
        ("TEL:555 0100 x1", "TEL:555 0100 x2"),
        ("TEL:555 0100 (day)", "TEL:555 0100 (night)"),
        ("TITLE;LANGUAGE=de:Chef", "TITLE;LANGUAGE=fr:Chef"),
        ("X-A;X-B=1:c", "X-A;X-B=2:c"),
    ] {
        check(None, first, second, &format!("{first}|{second}"), &[]);
    }
}

#[test]
fn the_later_revision_wins_and_the_conflict_has_both_values() {
    let (early, late) = (card(&format!("BDAY:19900101|{EARLY}")), card(&format!("BDAY:--0202|{LATE}")));
    let merged = Merger::new().merge_cards(None, &early, &late);
    assert_eq!(*merged.result(), late);
    assert_eq!(
        merged.conflicts().iter().map(ToString::to_string).collect::<Vec<_>>(),
        [r#""Ada Quill": BDAY: the first has "BDAY:19900101"; the second has "BDAY:--0202"; the second wins"#]
    );
    check(None, "BDAY:19900101", "BDAY:--0202", "BDAY:19900101", &["BDAY"]);
    check(None, "FN:A. Quill", "FN:Ada M. Quill", "FN:Ada M. Quill", &["FN"]);
    check(None, "PRODID:a", "PRODID:b", "PRODID:b", &[]);
}

#[test]
fn the_caller_can_choose_a_side_or_decide_each_case() {
    let (first, second) = (card(&format!("BDAY:1990|GENDER:F|{EARLY}")), card(&format!("BDAY:1991|GENDER:O|{LATE}")));
    let with = |keep| lines(Merger::new().keep(keep).merge_cards(None, &first, &second).result());
    assert_eq!(with(Keep::First), format!("BDAY:1990|GENDER:F|{LATE}"));
    assert_eq!(with(Keep::Both), format!("BDAY:1991|X-BDAY:1990|GENDER:O|X-GENDER:F|{LATE}"));
    let merged = Merger::new().merge_cards_with(None, &first, &second, |conflict| match conflict.property() {
        Some("BDAY") => Keep::First,
        _ => conflict.kept(),
    });
    assert_eq!(lines(merged.result()), format!("BDAY:1990|GENDER:O|{LATE}"));
    assert_eq!(merged.conflicts().iter().map(|found| found.kept()).collect::<Vec<_>>(), [Keep::First, Keep::Second]);
}

#[test]
fn extensions_match_by_their_cardinality() {
    check(None, "X-MAIDENNAME:Ash", "X-MAIDENNAME:Birch", "X-MAIDENNAME:Birch", &["X-MAIDENNAME"]);
    check(None, "X-BADGE:1", "X-BADGE:2", "X-BADGE:1|X-BADGE:2", &[]);
    let registered = Merger::new().register::<Badge>().merge_cards(None, &card("X-BADGE:1"), &card("X-BADGE:2"));
    assert_eq!((lines(registered.result()).as_str(), registered.conflicts().len()), ("X-BADGE:2", 1));
    let mut typed = card("");
    typed.set(Badge(1));
    assert_eq!(lines(Merger::new().merge_cards(None, &typed, &card("X-BADGE:2")).result()), "X-BADGE:2");
}

#[test]
fn with_a_base_deletions_stay_and_one_sided_edits_win() {
    let base = Some("TEL;TYPE=home:111|TEL;TYPE=cell:222|BDAY:1990");
    check(base, "TEL;TYPE=cell:222|BDAY:1990", "TEL;TYPE=home:111|TEL;TYPE=cell:333", "TEL;TYPE=cell:333", &[]);
    check(Some("BDAY:1990"), "BDAY:1991", &format!("BDAY:1990|{LATE}"), &format!("BDAY:1991|{LATE}"), &[]);
    check(Some("TITLE:a"), "TITLE:b", "TITLE:b", "TITLE:b", &[]);
    check(Some("UID:urn:x:1"), "UID:urn:x:1", "", "UID:urn:x:1", &[]);
}

#[test]
fn edits_of_a_property_without_pid_meet() {
    check(Some("TITLE:a"), "TITLE:b", "TITLE:c", "TITLE:c", &["TITLE"]);
    check(Some("TEL;TYPE=home:111"), "TEL;TYPE=home:222", "TEL;TYPE=cell:111", "TEL;TYPE=cell:222", &[]);
    check(Some("NOTE;X-A=1:a"), "NOTE;X-A=2:a", "NOTE;X-A=3;X-B=4:a", "NOTE;X-A=3;X-B=4:a", &["NOTE"]);
    check(Some("MEMBER:urn:x:1"), "MEMBER:urn:x:2", "MEMBER:urn:x:3", "MEMBER:urn:x:2|MEMBER:urn:x:3", &[]);
}

#[test]
fn an_edit_against_a_deletion_is_a_conflict() {
    check(Some("TITLE:a"), "TITLE:b", "", "TITLE:b", &["TITLE"]);
    check(Some("TITLE:a"), &format!("TITLE:b|{EARLY}"), LATE, LATE, &["TITLE"]);
    check(Some("FN:A|FN:B"), "FN:A", "FN:B", "FN:B", &[]);
}

#[test]
fn lists_merge_item_by_item() {
    check(Some("CATEGORIES:a,b"), "CATEGORIES:a,b,c", "CATEGORIES:b,d", "CATEGORIES:b,c,d", &[]);
    check(None, "CATEGORIES:a,b", "CATEGORIES:c", "CATEGORIES:a,b,c", &[]);
}

#[test]
fn the_result_of_conforming_edits_conforms() {
    let group = "KIND:group|MEMBER:urn:x:1";
    check(None, group, &format!("KIND:org|{LATE}"), &format!("KIND:org|{LATE}"), &["KIND"]);
    check(Some("KIND:group"), group, "", group, &["KIND"]);
    check(Some("KIND:org"), group, LATE, LATE, &["KIND"]);
    check(Some("BDAY;VALUE=text:May"), "BDAY:--0501", "BDAY;VALUE=text;LANGUAGE=en:May", "BDAY:--0501", &["BDAY"]);
}

#[test]
fn a_trip_through_an_older_version_is_no_edit() {
    let base = card(
        "N:Quill;Ada;;;|TEL;VALUE=uri;TYPE=cell:tel:+1-202-555-0100|EMAIL;PREF=1:a@x.example|ANNIVERSARY:20010203",
    );
    for version in ["3.0", "2.1"] {
        assert_eq!(Merger::new().diff(&base, &through(version, &base)), [], "{version}");
    }
    check(Some("EMAIL:a@x.example|TEL:111"), "", "EMAIL;TYPE=INTERNET:a@x.example|TEL;TYPE=VOICE:111", "", &[]);

    let derived = through("3.0", &card("FN:Ada van Quill"));
    let merged = Merger::new().merge_cards(None, &derived, &card("FN:Ada van Quill|N:van Quill;Ada;;;"));
    assert_eq!(
        (merged.result().name().unwrap().family().join(" ").as_str(), merged.conflicts()),
        ("van Quill", &[][..])
    );
}

#[test]
fn a_diff_is_typed() {
    let old = card("a.TEL:111|a.X-ABLabel:Boat|TITLE:Clerk|NOTE:gone");
    let new = card("TITLE:Archivist|b.TEL:111|b.X-ABLabel:Boat|EMAIL:a@x.example");
    let changes = Merger::new().diff(&old, &new);
    let shown: Vec<String> = changes.iter().map(ToString::to_string).collect();
    assert_eq!(shown, ["-TITLE:Clerk\n+TITLE:Archivist", "-NOTE:gone", "+EMAIL:a@x.example"]);
    assert!(matches!(changes[2], Change::Added(vcard_types::property::AnyProperty::Email(_))));
}

#[test]
fn contact_uris_stay_ranked_and_usable() {
    let [mail, web] = ["CONTACT-URI:mailto:a@x.example", "CONTACT-URI:https://x.example/"];
    check(None, mail, web, &format!("{mail}|CONTACT-URI;PREF=1:https://x.example/"), &[]);
    let with = |others: &str| format!("CONTACT-URI;PREF=1:tel:1|{others}");
    check(Some(&with(&format!("{mail}|{web}"))), &with(mail), &with(web), &with(mail), &["CONTACT-URI"]);
}
