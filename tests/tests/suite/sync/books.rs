//! Matching the cards of two books.

use vcard_types::sync::{Keep, Merger};

use super::support::{all_lines, book, through};

#[track_caller]
fn check(base: &[&str], first: &[&str], second: &[&str], expected: &[&str], conflicts: usize) {
    let merged = Merger::new().merge_books(Some(&book(base)), &book(first), &book(second));
    assert_eq!(all_lines(merged.result()), expected);
    assert_eq!(merged.conflicts().len(), conflicts, "{:?}", merged.conflicts());
}

fn count(first: &str, second: &str) -> usize {
    let [first, second] = [(first, "a"), (second, "b")].map(|(uid, name)| book(&[&format!("FN:{name}|UID{uid}")]));
    Merger::new().merge_books(None, &first, &second).result().len()
}

#[test]
fn cards_match_by_equivalent_uids() {
    let uuid = "5d0c1a52-7b1e-4c33-9a60-0000000000a1";
    for (first, second) in [
        (":HTTP://X.Example:80/a/../%7eb%2f".to_owned(), ":http://x.example/~b%2F".to_owned()),
        (":https://x.example:443".to_owned(), ":https://x.example/".to_owned()),
        (format!(":urn:uuid:{uuid}"), format!(":URN:UUID:{}", uuid.to_uppercase())),
        (format!(":urn:uuid:{uuid}"), format!(";VALUE=text:{}", uuid.to_uppercase())),
        (":urn:uuid:contact-7".to_owned(), ";VALUE=text:contact-7".to_owned()),
        (":urn:uuid:Contact-7".to_owned(), ";VALUE=text:Contact-7".to_owned()),
    ] {
        assert_eq!(count(&first, &second), 1, "{first} {second}");
    }
    assert_eq!(count(":http://x.example/a", ":http://x.example/A"), 2);
    assert_eq!(count(";VALUE=text:xYz", ";VALUE=text:XyZ"), 2);
    assert_eq!(count(";VALUE=text:aB3", ";VALUE=text:Ab3"), 2);
    assert_eq!(count(";VALUE=text:", ";VALUE=text:"), 2);
    check(&[], &["UID:urn:x:1"], &["UID:urn:x:2"], &["UID:urn:x:1", "UID:urn:x:2"], 0);
}

#[test]
fn a_deleted_card_stays_deleted_unless_it_was_edited() {
    let (one, edited) = ("UID:urn:x:1|NOTE:a", "UID:urn:x:1|NOTE:b");
    check(&[one], &[], &["UID:urn:x:1|NOTE:a|REV:20240101T000000Z"], &[], 0);
    check(&[one], &[], &[edited], &[edited], 1);
    let (base, second) = (book(&[one]), book(&[edited]));
    let merged = Merger::new().keep(Keep::First).merge_books(Some(&base), &[], &second);
    assert_eq!(merged.result(), &[]);
    let conflict = &merged.conflicts()[0];
    assert_eq!((conflict.uid(), conflict.property()), (Some("urn:x:1"), None));
    assert_eq!((conflict.first(), conflict.second()), (&[][..], second[0].properties()));

    assert_eq!(Merger::new().merge_books(Some(&base), &[], &[through("3.0", &base[0])]).result(), &[]);
    assert_eq!(*Merger::new().delete_cards(false).merge_books(Some(&base), &[], &base).result(), base);
}

#[test]
fn cards_without_uid_are_neither_lost_nor_doubled() {
    let (ash, birch, cedar) = ("FN:Ash|TEL:111", "FN:Birch", "FN:Cedar");
    check(&[], &[ash, birch, birch], &[cedar, birch, birch, "TEL:111|FN:Ash"], &[ash, birch, birch, cedar], 0);
    check(&[ash, birch], &[ash, birch], &[ash, cedar], &[ash, cedar], 0);
    check(&[], &[ash], &["FN:Ash|TEL:222"], &[ash, "FN:Ash|TEL:222"], 0);
    check(&[], &[ash], &["FN:Ash|TEL:111|UID:urn:x:1"], &["FN:Ash|TEL:111|UID:urn:x:1"], 0);
}

#[test]
fn edits_of_a_card_without_uid_meet() {
    check(&["TEL:111"], &["TEL:111|NOTE:a"], &["TEL:111|ROLE:b"], &["TEL:111|ROLE:b|NOTE:a"], 0);
    check(&["TEL:111"], &["TEL:111|NOTE:a"], &["TEL:222"], &["TEL:222|NOTE:a"], 0);
}

#[test]
fn one_uid_twice_in_a_book_is_one_card() {
    let first = book(&["UID:urn:x:1|BDAY:1990", "UID:urn:x:1|BDAY:1991"]);
    let merged = Merger::new().merge_books(None, &first, &book(&["UID:urn:x:1|NOTE:a"]));
    assert_eq!(all_lines(merged.result()), ["UID:urn:x:1|NOTE:a|BDAY:1990|X-BDAY:1991"]);
    assert_eq!(merged.repeated_uids(), ["urn:x:1"]);
}
