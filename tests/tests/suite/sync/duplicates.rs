//! Finding and joining duplicates.

use vcard_types::sync::{Deduplicator, Evidence};

use super::support::{all_lines, book};

#[track_caller]
pub fn check(cards: &[&str], expected: &[&str]) {
    let result = Deduplicator::new().dedupe(book(cards));
    assert_eq!(all_lines(result.cards()), expected);
    assert_eq!(result.joins().len(), cards.len() - expected.len());
    assert_eq!(Deduplicator::new().find(&book(cards)), result.joins());
}

/// How many contacts the cards are, in either order.
#[track_caller]
pub fn count(cards: &[impl AsRef<str>]) -> usize {
    let cards = book(&cards.iter().map(AsRef::as_ref).collect::<Vec<_>>());
    let count = Deduplicator::new().dedupe(cards.clone()).cards().len();
    assert_eq!(Deduplicator::new().dedupe(cards.into_iter().rev()).cards().len(), count);
    count
}

fn at_one_number(names: &[&str]) -> usize {
    count(&names.iter().map(|name| format!("FN:{name}|TEL:555 0100")).collect::<Vec<_>>())
}

#[test]
fn each_join_has_its_evidence() {
    let cards = book(&[
        "UID:urn:x:1|NOTE:a",
        "UID:urn:x:1|EMAIL:ada@x.example",
        "EMAIL:ADA@x.example|TEL:111",
        "TEL:1-11",
        "FN:Bo|UID:urn:x:2",
        "FN:Bo|UID:urn:x:3|REV:20240101T000000Z",
    ]);
    let joins = Deduplicator::new().find(&cards);
    assert_eq!(
        joins.iter().map(|join| (join.earlier(), join.later(), join.evidence().clone())).collect::<Vec<_>>(),
        [
            (0, 1, Evidence::Uid),
            (1, 2, Evidence::Email("ADA@x.example".into())),
            (2, 3, Evidence::Telephone("1-11".into())),
            (4, 5, Evidence::Content)
        ]
    );
}

#[test]
fn numbers_are_compared_in_normal_form() {
    let with = |one: &str, other: &str| count(&[format!("TEL{one}|NOTE:a"), format!("TEL{other}|NOTE:b")]);
    for (one, other) in [
        (":+1 202 555 0100", ":(202) 555-0100"),
        (":+1 202 555 0100", ":1-202-555-0100"),
        (":+44 (0)20 7946 0100", ":020 7946 0100"),
        (":0044 20 7946 0100", ":011 44 20 7946 0100"),
        (":+353 1 555 0100", ":01 555 0100"),
        (":+7 495 555 01 00", ":8 (495) 555-01-00"),
        (":+86 138 5555 0100", ":13855550100"),
        (":+86 138 5555 0100", ":17951 138 5555 0100"),
        (":+36 30 555 0100", ":06 30 555 0100"),
        (":+44 7700 900123", ":447700900123"),
        (":07700 900123", ":447700900123"),
        (":+44 7700 900123", ":*31#+447700900123"),
        (":+44 7700 900123", ":#31#07700900123"),
        (":+44 7700 900123", ":141 07700 900123"),
        (":+44 7700 900123", ":0011 44 7700 900123"),
        (":+44 7700 900123", ":010 44 7700 900123"),
        (":+44 7700 900123", ":07700 900123 (old)"),
        (":+44 7700 900123", ";VALUE=uri:tel:%2331%2307700900123"),
        (":+1 202 555 0100", ":*67 202 555 0100"),
        (":+1 202 555 0100", ":9,202 555 0100"),
        (":+81 90 5555 0100", ":０９０－５５５５－０１００"),
        (":+20 10 5555 0100", ":٠١٠٥٥٥٥٠١٠٠"),
        (":\u{202a}+1\u{a0}202\u{2011}555\u{2011}0100\u{202c}", ":2025550100"),
        (";VALUE=uri:tel:+1-202-555-0100;ext=7", ":202 555 0100 x7"),
        (";VALUE=uri:tel:555-0100;phone-context=+1-202", ":202 555 0100"),
    ] {
        assert_eq!(with(one, other), 1, "{one} {other}");
    }
    for (one, other) in
        [(":+44 20 7946 0100", ":+33 20 7946 0100"), (":555 0100 x1", ":555 0100 x2"), (":", ":"), (":n/a", ":n/a")]
    {
        assert_eq!(with(one, other), 2, "{one} {other}");
    }
    assert_eq!(count(&["TEL:+44 20 7946 0100", "TEL:020 7946 0100", "TEL:+33 20 7946 0100"]), 3);
}

#[test]
fn compatible_names_join() {
    for names in [
        ["Zoë O'Quill", "ZOE OQUILL"],
        ["Ada Quill", "Quill, Ada"],
        ["Ada Quill", "Quill Ada"],
        ["Ada Quill", "Dr. Ada Quill, PhD"],
        ["Ada Quill", "Ms Ada Quill"],
        ["Ada Quill", "Ada Marie Quill"],
        ["Ada M. Quill", "Ada Marie Quill"],
        ["A. Quill", "Ada Quill"],
        ["Ada", "Ada Quill"],
        ["Jörg Weiß", "Joerg Weiss"],
        ["羽根 花子", "羽根花子"],
        ["羽根翔|N:羽根;翔;;;", "翔"],
        ["Ada & Bram Quill", "Bram and Ada Quill"],
        ["Ada E. Quill", "Ada Quill"],
        ["Bo Quill", "Bo Quill|N:Quill;Robert;;;"],
        ["Quill Ltd", "Quill Ltd|KIND:org"],
        ["Quill Ltd|N:Quill Ltd;;;;|KIND:org", "Quill Ltd|KIND:org|NOTE:a"],
    ] {
        assert_eq!(at_one_number(&names), 1, "{names:?}");
    }
}

#[test]
fn families_colleagues_and_namesakes_stay_apart() {
    for names in [
        ["Ada Quill", "Bram Quill"],
        ["Ada Quill", "Ada Stone"],
        ["Dan Quill", "Dana Quill"],
        ["Ada Marie Quill", "Ada Maud Quill"],
        ["Ada Marie Quill", "Marie Quill"],
        ["Bram Quill", "Bram Quill Jr."],
        ["Bram Quill|N:Quill;Bram;;;Sr.", "Bram Quill|N:Quill;Bram;;;Jr."],
        ["Mr Quill", "Mrs Quill"],
        ["Quill", "Ada Quill"],
        ["The Quills|N:Quill;Ada;;;", "The Quills|N:Quill;Bram;;;"],
        ["Quill|KIND:org", "Quill|KIND:group"],
        ["|NOTE:a", "|NOTE:b"],
        ["か", "が"],
        ["鈴木恵|N:鈴木;恵;;;", "鈴木恵子|N:鈴木;恵子;;;"],
        ["김 민", "김 민준"],
        ["Ada Quill", "Ada & Bram Quill"],
        ["Ada Quill", "Ada and Bram Quill|N:Quill;Ada;;;"],
        ["Ada Quill", "Ada Quill|N:Quill;Ada und Bram;;;"],
        ["Ana Mora", "Ana y Luis Mora"],
        ["Ana Mora", "Mora, Ana y Luis"],
        ["Ana Mora", "Ana/Luis Mora"],
        ["Ada Quill", "Ada Quil"],
        ["Ada Quill", "Ada Quill (work)"],
    ] {
        assert_eq!(at_one_number(&names), 2, "{names:?}");
    }
    assert_eq!(count(&["FN:Ada Quill|EMAIL:home@x.example", "FN:Bram Quill|EMAIL:home@x.example"]), 2);
    assert_eq!(count(&["TEL:111|EMAIL:a@x.example", "TEL:222|EMAIL:b@x.example"]), 2);
}

#[test]
fn no_chain_ties_two_people_together() {
    assert_eq!(at_one_number(&["Ada Quill", "A. Quill", "Anna Quill"]), 3);
    assert_eq!(count(&["FN:Ada Quill|TEL:111", "FN:A. Quill|TEL:111|TEL:222", "FN:Anna Quill|TEL:222"]), 3);
    assert_eq!(
        count(&[
            "FN:Ada Marie Quill|TEL:111",
            "TEL:111|TEL:222",
            "FN:A. Quill|TEL:222|TEL:333",
            "FN:Ada Maud Quill|TEL:333"
        ]),
        3
    );
    assert_eq!(at_one_number(&["Ada Marie Quill", "A. Quill", "Ada Quill", "Ada M. Quill"]), 1);
    assert_eq!(count(&["FN:Ada Quill|TEL:111", "FN:A. Quill|TEL:111|TEL:222", "FN:Ada Quill|TEL:222"]), 1);
}

#[test]
fn no_value_is_dropped() {
    check(
        &[
            "UID:urn:x:1|TEL:111|BDAY:1990|X-MAIDENNAME:Ash",
            "FN:A. Quill|UID:urn:x:2|TEL;TYPE=cell:111|BDAY:1991|X-MAIDENNAME:Elm",
        ],
        &["X-UID:urn:x:2|UID:urn:x:1|TEL;TYPE=cell:111|BDAY:1990|X-BDAY:1991|X-MAIDENNAME:Ash|X-X-MAIDENNAME:Elm"],
    );
    check(&["TEL:111|BDAY:1990", "TEL:111|BDAY:1991", "TEL:111|BDAY:1990"], &["TEL:111|BDAY:1990|X-BDAY:1991"]);
    check(
        &["TEL:111|KIND:org|GENDER:F", "TEL:111|KIND:org|GENDER:O|REV:20240101T000000Z"],
        &["TEL:111|KIND:org|GENDER:O|X-GENDER:F|REV:20240101T000000Z"],
    );
    check(
        &["a.TEL:111|a.X-ABLABEL:Boat", "a.TEL:111|a.X-ABLABEL:Car"],
        &["a.TEL:111|a.X-ABLABEL:Boat|item1.TEL:111|item1.X-ABLABEL:Car"],
    );
    check(&["TEL;PREF=2:111", "TEL;PREF=1:111"], &["TEL;PREF=1:111"]);
}

#[test]
fn pids_of_different_cards_do_not_match() {
    let stamped = |uid, note| format!("UID:urn:x:{uid}|TEL:111|TITLE;PID=1.1:{note}|CLIENTPIDMAP:1;urn:x:c");
    let expected = "X-UID:urn:x:2|UID:urn:x:1|TEL:111|TITLE;PID=1.1:a|TITLE:b|CLIENTPIDMAP:1;urn:x:c";
    check(&[&stamped(1, "a"), &stamped(2, "b")], &[expected]);
}

#[test]
fn links_follow_the_surviving_uid() {
    check(
        &[
            "FN:Club|KIND:group|MEMBER:urn:uuid:B2|MEMBER:urn:uuid:a1|MEMBER:urn:x:3",
            "TEL:111",
            "UID;VALUE=text:a1|TEL:111",
            "UID:urn:uuid:b2|TEL:111",
            "FN:Bo|RELATED;TYPE=friend:urn:uuid:b2",
        ],
        &[
            "FN:Club|KIND:group|MEMBER:urn:uuid:a1|MEMBER:urn:x:3",
            "X-UID:urn:uuid:b2|UID;VALUE=text:a1|TEL:111",
            "FN:Bo|RELATED;TYPE=friend:urn:uuid:a1",
        ],
    );
}
