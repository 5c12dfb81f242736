//! Writing LDIF: names, groups, and values that a directory would refuse.

use vcard_tests::read;
use vcard_types::VCard;

use super::support::*;

/// Cards whose names and values are hard on a directory.
pub fn awkward_cards() -> Vec<VCard> {
    [
        "FN:Crew|KIND:group|UID:urn:x:crew|MEMBER:urn:uuid:ada|MEMBER:urn:uuid:ADA|MEMBER:mailto:b@example.org|MEMBER:urn:x:gone",
        "FN:Nobody|KIND:group|TEL:1",
        "FN:Quill\\, Ada + \"Co\" <a>\\; \\\\ =|UID:ada",
        "FN:#1\\nmail: eve@example.org|UID:ada",
        "FN:Zoë  Fenby|EMAIL:b@example.org|EMAIL:B@example.org|EMAIL:zoë@example.org|TEL:555-0100|TEL:555 0100|TEL:*31#",
        "FN:ZOE\u{308} FENBY|N:;Zoë;;;|TEL;VALUE=uri:tel:+1-202-555-0100;ext=12|ADR;TYPE=home:;;a\\\\b $5;Ulm;;;",
        "FN:Zoë Fenby (2)|NOTE::colon|NOTE:<angle|KEY:data:application/pkix-cert;base64,AAAA",
        "FN:",
        "FN:",
    ]
    .map(card)
    .into()
}

fn lines<'a>(text: &'a str, start: &'a str) -> Vec<String> {
    text.replace("\n ", "")
        .lines()
        .filter_map(|line| line.strip_prefix(start))
        .map(|rest| rest.replace(BASE, "…"))
        .collect()
}

#[test]
fn a_card_that_a_layout_can_hold_returns_unchanged_and_without_a_finding() {
    let cards = [
        (
            Target::Directory,
            "UID:urn:uuid:5d0c1a52-7b1e-4c33-9a60-0000000000a1|FN:Zoë Quill|N:Quill;Zoë;;;|EMAIL:a@example.org|\
             EMAIL:b@example.org|TEL;TYPE=work:+1 202 555 0100|TEL;TYPE=cell:1|ADR;TYPE=work:7;;1 Quay;Portwick;;01067;|\
             ORG:Fenby;Strings;Cellos|NOTE:a\\nb|PHOTO:data:image/jpeg;base64,/9j/",
        ),
        (
            Target::Mozilla,
            "FN:Ada Quill|N:Quill;Ada;;;|EMAIL:a@example.org|EMAIL:b@example.org|ADR;TYPE=home:;B;1 Quay;Ulm;;;UK|\
             REV:20260102T030405Z|NICKNAME:Addie|URL;TYPE=home:https://example.org/|BDAY:19851210",
        ),
    ];
    for (target, lines) in cards {
        assert_eq!(target.round(lines), (lines.to_owned(), String::new()));
    }
}

#[test]
fn names_are_escaped_and_unique() {
    let names = ["Quill\\, Ada", "#1 + <a>", "Ben", "BEN", "Ben (2)", "Ben"];
    let (text, _) = Target::Directory.write(&names.map(|name| card(&format!("FN:{name}"))));
    let expected = ["Quill\\, Ada", "\\#1 \\+ \\<a\\>", "Ben", "BEN (2)", "Ben (2) (2)", "Ben (3)"];
    assert_eq!(lines(&text, "dn: cn="), expected.map(|name| format!("{name},…")));
    assert!(read(text).0.iter().all(|card| card.named("FN").count() == 1));
}

#[test]
fn a_member_is_the_name_of_its_entry_wherever_that_stands() {
    let cards = [
        card("FN:Crew|KIND:group|MEMBER:urn:uuid:ada|MEMBER:mailto:B@example.org|MEMBER:urn:x:gone"),
        card("FN:Ada|UID:ada|EMAIL:a@example.org"),
        card("FN:Ben|EMAIL:b@example.org"),
    ];
    let (text, _) = Target::Directory.write(&cards);
    assert_eq!(lines(&text, "member: "), ["uid=urn:uuid:ada,…", "cn=Ben,…", "uid=urn:x:gone,…"]);
    let back = read(text).0;
    let uids = back[..2].iter().map(|card| card.uid().unwrap().value().as_str().to_owned());
    assert!(back[2].named("MEMBER").map(|member| member.value().to_string()).eq(uids.chain(["urn:x:gone".to_owned()])));

    let (text, _) = Target::Mozilla.write(&cards);
    assert_eq!(lines(&text, "member: ")[..2], ["cn=Ada,mail=a@example.org", "cn=Ben,mail=b@example.org"]);
}

#[test]
fn an_entry_keeps_its_name_under_its_own_base() {
    let (text, _) = Target::Directory.write(&read(format!("dn: uid=Ada,{BASE}\ncn: Ada Quill\nsn: Quill\nuid: Ada")).0);
    assert_eq!((lines(&text, "dn: "), lines(&text, "uid: ")), (vec!["uid=Ada,…".to_owned()], vec!["Ada".to_owned()]));
}

#[test]
fn what_a_directory_would_refuse_is_left_out_and_reported() {
    let (back, said) = Target::Directory
        .round("FN:Ada|N:;Ada;;;|EMAIL:zoë@example.org|TEL;TYPE=work:*31#|PHOTO:data:image/gif;base64,R0lG");
    assert_eq!(back.split_once('|').unwrap().1, "FN:Ada|N:;Ada;;;");
    assert!(["no place for EMAIL", "TEL \"*31#\"", "PHOTO"].iter().all(|part| said.contains(part)), "{said}");
}

#[test]
fn no_value_opens_a_line() {
    for target in [Target::Directory, Target::Mozilla] {
        let (text, _) = target.write(&awkward_cards());
        assert!(text.is_ascii() && !text.contains("\nmail: eve"));
        assert_eq!(read(text).0.len(), awkward_cards().len());
    }
}
