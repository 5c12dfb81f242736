//! Groups and ALTID sets stay together.

use super::support::check;

const BOAT: &str = "item1.TEL:111|item1.X-ABLABEL:Boat";

#[test]
fn one_group_name_for_two_things_is_renamed() {
    check(
        None,
        BOAT,
        "ITEM1.URL:https://x.example/|item1.X-ABLABEL:Boat",
        &format!("item2.URL:https://x.example/|item2.X-ABLABEL:Boat|{BOAT}"),
        &[],
    );
    check(None, BOAT, "item1.TEL:222|item1.X-ABLABEL:Car", &format!("{BOAT}|item2.TEL:222|item2.X-ABLABEL:Car"), &[]);
    check(
        None,
        "a.ORG:Ash|a.TITLE:Clerk",
        "a.ORG:Birch|a.TITLE:Clerk",
        "a.ORG:Ash|a.TITLE:Clerk|item1.ORG:Birch|item1.TITLE:Clerk",
        &[],
    );
    let date = |group, date| format!("{group}.X-ABDATE:{date}|{group}.X-ABLABEL:Met");
    check(
        None,
        &date("item1", 2001),
        &date("item1", 2002),
        &format!("{}|{}", date("item1", 2001), date("item2", 2002)),
        &[],
    );
}

#[test]
fn one_thing_under_two_group_names_is_one() {
    check(None, BOAT, "item7.TEL:111|item7.X-ABLABEL:Boat", BOAT, &[]);
    check(None, "TEL:111", BOAT, BOAT, &[]);
    check(None, BOAT, "item7.TEL:111|item7.X-ABLABEL:Car", BOAT, &["X-ABLABEL"]);
    check(None, "w.TEL:111", "x.TEL:111|x.TEL:222", "w.TEL:111|w.TEL:222", &[]);
}

#[test]
fn edits_within_a_group_meet() {
    check(
        Some(BOAT),
        "item2.TEL:222|item2.X-ABLABEL:Boat",
        "item3.TEL:111|item3.X-ABLABEL:Car",
        "item2.TEL:222|item2.X-ABLABEL:Car",
        &[],
    );
    check(Some(BOAT), BOAT, "TEL:111", "TEL:111", &[]);
    check(Some(BOAT), BOAT, "", "", &[]);
}

#[test]
fn a_label_does_not_outlive_its_property() {
    let renamed = "item1.TEL:111|item1.X-ABLABEL:Car";
    check(Some(BOAT), renamed, "", renamed, &["TEL"]);
    check(Some(BOAT), renamed, "REV:20240101T000000Z", "REV:20240101T000000Z", &["TEL"]);
}

#[test]
fn alternatives_stay_in_their_sets() {
    let title = |id, language, text| format!("TITLE;LANGUAGE={language};ALTID={id}:{text}");
    let (clerk, commis) = (title(1, "en", "Clerk"), title(1, "fr", "Commis"));
    let first = format!("{clerk}|{commis}");
    let other = |id| format!("{}|{}", title(id, "en", "Cook"), title(id, "de", "Koch"));
    check(None, &first, &other(1), &format!("{first}|{}", other(2)), &[]);
    let second = format!("{}|{}", title(5, "en", "Clerk"), title(5, "de", "Schreiber"));
    check(None, &first, &second, &format!("{first}|{}", title(1, "de", "Schreiber")), &[]);
    check(None, &first, &format!("{clerk}|{}", title(1, "fr", "Clerc")), &first, &["TITLE"]);
}

#[test]
fn a_once_only_property_ends_in_one_set() {
    let both = "N;LANGUAGE=en;ALTID=1:Hane;Ada;;;|N;LANGUAGE=ja;ALTID=1:羽根;エイダ;;;";
    check(None, "N:Hane;Ada;;;", both, both, &[]);
    check(None, "N:Ash;Bo;;;", both, both, &["N"]);
}

#[test]
fn a_pronunciation_goes_with_its_spelling() {
    let (plain, short) = ("ADR;ALTID=1:;;Oak;Ely;;;", "ADR;ALTID=1:;;Oak;;;;");
    let spoken = format!("{plain}|ADR;ALTID=1;PHONETIC=ipa:;;oʊk;ili;;;");
    check(None, plain, &spoken, &spoken, &[]);
    check(Some(plain), short, &spoken, &spoken, &["ADR"]);
    check(None, &spoken, &format!("{plain}|ADR;ALTID=1;PHONETIC=piny:;;ou;;;;"), &spoken, &["ADR"]);
}
