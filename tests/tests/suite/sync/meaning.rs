//! Copies come back respelt, and that is no edit.

use vcard_types::property::Uid;
use vcard_types::sync::Merger;

use super::support::{all_lines, book, card, check, lines};

const LATE: &str = "REV:20250101T000000Z";

/// Checks the merge of three books of one card, and the number of conflicts.
#[track_caller]
pub fn check_book(base: &str, first: &str, second: &str, expected: &str, conflicts: usize) {
    let [base, first, second] = [base, first, second].map(|lines| book(&[&format!("UID:urn:x:1|{lines}")]));
    let merged = Merger::new().merge_books(Some(&base), &first, &second);
    let mut result = merged.result()[0].clone();
    result.remove::<Uid>();
    assert_eq!(lines(&result), expected);
    assert_eq!(merged.conflicts().len(), conflicts, "{:?}", merged.conflicts());
}

/// Checks that `respelt` is no edit of `old`: it changes nothing, and yields to a deletion and to `edited`.
#[track_caller]
pub fn check_respelling(old: &str, respelt: &str, edited: &str) {
    let later = format!("{respelt}|{LATE}").trim_start_matches('|').to_owned();
    check_book(old, old, &later, old, 0);
    check_book(old, respelt, old, respelt, 0);
    check_book(old, edited, respelt, edited, 0);
    check_book(old, "", respelt, "", 0);
    let [old, later] = [old, &later].map(|lines| book(&[&format!("UID:urn:x:1|{lines}")]));
    assert_eq!(Merger::new().merge_books(Some(&old), &[], &later).result(), &[]);
    assert_eq!(Merger::new().diff_books(&old, &later), []);
}

#[test]
fn a_respelt_value_is_no_edit() {
    check_respelling("TEL:(202) 555-0100", "TEL:+12025550100", "TEL:(202) 555-0111");
    check_respelling("TEL:+44 20 7946 0100", "TEL:020 7946 0100", "TEL:+44 20 7946 0111");
    check_respelling("BDAY:19851210", "BDAY:19851210T000000Z", "BDAY:19851211");
    check_respelling("PHOTO:data:image/jpeg;base64,/9j/AA==", "PHOTO:data:image/jpg;base64,/9j/AA==", "PHOTO:cid:a");
    check_respelling("LOGO;MEDIATYPE=image/jpeg:cid:a", "LOGO;MEDIATYPE=image/JPG:cid:a", "LOGO:cid:b");
    check_respelling("CATEGORIES:a,b", "CATEGORIES:b|CATEGORIES:a", "CATEGORIES:b");
    check_respelling("URL:www.example.org", "URL:http://www.example.org/", "URL:www.example.com");
    check_respelling("GEO:geo:1.5,2", "GEO:geo:1.500000,2.000000", "GEO:geo:1,2");
    check_respelling("EMAIL:a@x.example", "EMAIL;PREF=1:a@x.example", "EMAIL:b@x.example");
    check_book("TEL:+44 20 7946 0100", "TEL:+44 20 7946 0100", "TEL:+33 20 7946 0100", "TEL:+33 20 7946 0100", 0);
    check_book("BDAY:19851210", "BDAY:19851210", "BDAY:19851210T0930", "BDAY:19851210T0930", 0);
}

#[test]
fn an_empty_property_says_nothing() {
    let empty = "NOTE:|ADR;TYPE=home:;;;;;;|N:;;;;|item1.URL:|item1.X-ABLABEL:Blog";
    check_book("TITLE:a", "TITLE:a", &format!("{empty}|TITLE:b"), "TITLE:b", 0);
    check_book(empty, empty, "TITLE:b", &format!("{empty}|TITLE:b"), 0);
    check_book("NOTE:", "NOTE:", "NOTE:a", "NOTE:a", 0);
    check_book("NOTE:a", "NOTE:a", "NOTE:", "", 0);
    check(None, "N:;;;;", "N:Ash;Bo;;;", "N:Ash;Bo;;;", &[]);
}

#[test]
fn a_preference_that_moved_because_its_holder_went_is_no_edit() {
    let base = "TEL;PREF=1:111|a.TEL:222|a.X-ABLABEL:Boat|TEL:333";
    check(Some(base), "a.TEL;PREF=1:222|a.X-ABLABEL:Boat|TEL:333", "TEL;PREF=1:111|TEL:333", "TEL:333", &[]);
    let chosen = "TEL:111|TEL;PREF=1:222";
    check(Some("TEL;PREF=1:111|TEL:222"), chosen, "TEL;PREF=1:111", chosen, &["TEL"]);
}

#[test]
fn components_merge_separately() {
    check(Some("N:Ash;Bo;;;"), "N:Elm;Bo;;;", "N:Ash;Bo;;Dr.;", "N:Elm;Bo;;Dr.;", &[]);
    check(Some("N:Ash;Bo;;;"), "N:Birch;Bo;;;", "N:Elm;Bo;Cy;;", "N:Elm;Bo;Cy;;", &["N"]);
    check(Some("N:Ash;Bo;;;"), "N:Hawthorn;Bo;;;", "N:Elm;Bo;Cy;;", "N:Hawthorn;Bo;Cy;;", &["N"]);
    check(None, "N:Ash;Bo;Cy;;", "N:Ash;Bo;;Dr.;", "N:Ash;Bo;Cy;Dr.;", &[]);
    check(None, "N:Ash;;;;", "N:;Ash;;;", "N:Ash;;;;", &["N"]);
    let old = Some("ADR:;;1 Oak;Ely;;;");
    check(old, "ADR:;;2 Oak;Ely;;;", "ADR:;;1 Oak;Ely;;CB7;", "ADR:;;2 Oak;Ely;;CB7;", &[]);
    check(old, "ADR:;;9 Mill Lane;Hull;;;", "ADR:;;2 Oak;Ely;;CB7;", "ADR:;;9 Mill Lane;Hull;;;", &["ADR"]);
}

#[test]
fn a_label_goes_with_its_property() {
    let labelled = "item1.TEL:111|item1.X-ABLABEL:Boat";
    check(Some("TEL:111"), labelled, "", labelled, &["TEL"]);
    check(Some("TEL:111"), labelled, LATE, LATE, &["TEL"]);
    let with = |numbers: &str| format!("{numbers}|a.X-ABLABEL:Boat");
    check(Some(&with("a.TEL:111|a.TEL:222")), &with("a.TEL:111"), &with("a.TEL:222"), "", &[]);
}

#[test]
fn clashing_prop_ids_are_renumbered() {
    let (first, second) =
        (card("NOTE;PROP-ID=n1:a|ROLE;PROP-ID=r1:c"), card("NOTE;PROP-ID=n1:b|NOTE;PROP-ID=n2:d|ROLE;PROP-ID=r7:c"));
    let merged = Merger::new().merge_cards(None, &first, &second);
    assert_eq!(lines(merged.result()), "NOTE;PROP-ID=n1:a|NOTE;PROP-ID=n3:b|NOTE;PROP-ID=n2:d|ROLE;PROP-ID=r1:c");
    let notes = |one, other| format!("NOTE;PROP-ID=1:{one}|NOTE;PROP-ID=2:{other}");
    check(Some(&notes("a", "b")), &notes("c", "d"), &notes("a", "ee"), &notes("c", "ee"), &["NOTE"]);
}

/// The result of a base of one card, which the first book has replaced and the second has given a ROLE.
fn replaced(old: &str, new: &str) -> Vec<String> {
    let (base, first, second) = (book(&[old]), book(&[new]), book(&[&format!("{old}|ROLE:x")]));
    all_lines(Merger::new().merge_books(Some(&base), &first, &second).result())
}

#[test]
fn a_name_alone_does_not_match_against_other_evidence() {
    for (old, new) in [
        ("TEL:111|NOTE:plumber", "TEL:222|NOTE:dentist"),
        ("TEL:111|ORG:Ash", "TEL:222|EMAIL:a@x.example"),
        ("BDAY:19500101", "BDAY:19800202"),
        ("TEL:111|EMAIL:a@x.example|CATEGORIES:all", "TEL:222|EMAIL:b@x.example|CATEGORIES:all"),
    ] {
        assert_eq!(replaced(old, new), [new, &format!("{old}|ROLE:x")]);
    }
    assert_eq!(replaced("TEL:111|NOTE:plumber", "TEL:222|NOTE:plumber"), ["TEL:222|NOTE:plumber|ROLE:x"]);
    assert_eq!(replaced("NOTE:plumber", "NOTE:plumber|TEL:222").len(), 1);
}

#[test]
fn a_renamed_card_is_found_by_its_number_or_address() {
    for reach in ["TEL:2025550100", "EMAIL:a@x.example", "ADR:;;1 Oak;Ely;;;", "TEL;TYPE=home:2025550100"] {
        assert_eq!(replaced(reach, &format!("FN:Ada Reed|{reach}")), [format!("FN:Ada Reed|{reach}|ROLE:x")]);
    }
    assert_eq!(replaced("FN:Mum|TEL;TYPE=cell:111", "FN:Di Reed|TEL;TYPE=cell:111|NOTE:a").len(), 1);
    // These share a house, and not a card.
    let home = "TEL;TYPE=home:2025550100";
    assert_eq!(
        replaced(&format!("{home}|EMAIL:a@x.example"), &format!("FN:Bo Quill|{home}|EMAIL:b@x.example")).len(),
        2
    );
    assert_eq!(replaced("TEL:111|BDAY:19500101", "FN:Bo Quill|TEL:111|BDAY:19800202").len(), 2);
}

#[test]
fn the_result_lists_deleted_cards_and_origins() {
    let base = book(&["FN:a", "FN:b", "FN:c", "FN:d"]);
    let merged = Merger::new().merge_books(Some(&base), &book(&["FN:d", "FN:b"]), &book(&["FN:e", "FN:c", "FN:d"]));
    let places = |origin: vcard_types::sync::Origin| [origin.base(), origin.first(), origin.second()];
    let deleted: Vec<_> = merged.deleted().iter().map(|found| (found.card(), places(found.origin()))).collect();
    let expected = [[Some(0), None, None], [Some(1), Some(1), None], [Some(2), None, Some(1)]];
    assert_eq!(deleted, base.iter().zip(expected).collect::<Vec<_>>());
    let origins: Vec<_> = merged.origins().iter().copied().map(places).collect();
    assert_eq!(origins, [[Some(3), Some(0), Some(2)], [None, None, Some(0)]]);
}

#[test]
fn cards_that_share_a_uid_in_both_books_alike_stay_apart() {
    let both = book(&["UID:urn:x:1|BDAY:1990", "UID:urn:x:1|BDAY:1991"]);
    let merged = Merger::new().merge_books(Some(&both), &both, &[both[1].clone(), both[0].clone()]);
    assert_eq!((merged.result(), merged.repeated_uids(), merged.deleted()), (&both, &[][..], &[][..]));
}
