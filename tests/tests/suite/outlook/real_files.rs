//! The `.msg` files that Outlook and Aspose wrote.

use std::collections::BTreeSet;

use serde_json::Value;
use vcard_tests::shared;
use vcard_types::outlook::{ContactObject, key};

use super::files::File;
use super::support::{Exported, import_text, json_of, object, read};

const JAPANESE: &str = "corpus/msgreader/outlook--contactUnicode.msg";
const JAPANESE_ANSI: &str = "corpus/msgreader/outlook--contactAnsi.msg";

fn bytes(path: &str) -> Vec<u8> {
    std::fs::read(shared::path(path)).unwrap()
}

fn without_revision(card: &Exported) -> Vec<&String> {
    card.lines.iter().filter(|line| !line.starts_with("REV")).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn a_file_in_a_code_page_gives_the_card_of_its_unicode_twin() {
    for twins in [
        [JAPANESE, JAPANESE_ANSI],
        ["corpus/ruby-msg/outlook--contact-unicode.msg", "corpus/ruby-msg/outlook--contact-plain.msg"],
    ] {
        let [unicode, ansi] = twins.map(|path| read(&bytes(path)).unwrap());
        assert_eq!(without_revision(&ansi), without_revision(&unicode));
        assert_eq!(ansi.findings, unicode.findings);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_birthday_keeps_its_day_with_and_without_the_wall_clock_property() {
    let (mut contact, _) = ContactObject::from_msg(&bytes(JAPANESE_ANSI)).unwrap();
    assert_eq!(contact.get(key::BIRTHDAY).unwrap().to_string(), "1999-12-31T15:00:00Z");
    assert!(contact.to_vcard().0.to_string().contains("BDAY:20000101"));
    assert!(contact.remove(key::BIRTHDAY_LOCAL));
    assert!(contact.to_vcard().0.to_string().contains("BDAY:20000101"));
}

#[test]
#[ignore = "needs ../shared"]
fn the_card_agrees_with_the_dump_of_msgreader() {
    let dump: Value = serde_json::from_slice(&bytes(&JAPANESE.replace(".msg", ".json"))).unwrap();
    let fields = |names: &str| {
        let values = names.split(';').map(|name| dump[name].as_str().unwrap_or(name));
        values.collect::<Vec<_>>().join(";")
    };
    let line = |types, names| format!("{types}:{}", fields(names));
    let address = ";;workAddressStreet;workAddressCity;workAddressState;workAddressPostalCode;workAddressCountry";
    read(&bytes(JAPANESE))
        .unwrap()
        .has("FN", &[&line("", "name")])
        .has("N", &[&line("", "surname;givenName;middleName;displayNamePrefix;generation")])
        .has("ORG", &[&line("", "companyName;departmentName")])
        .has("TITLE", &[&line("", "title")])
        .has("ADR", &[&line(";PREF;WORK", address)])
        .has("EMAIL", &[&line(";INTERNET;PREF", "email1EmailAddress")])
        .has("URL", &[&line(";WORK", "businessHomePage")])
        .has(
            "TEL",
            &[
                &line(";CELL", "mobileTelephoneNumber"),
                &line(";WORK", "businessTelephoneNumber"),
                &line(";HOME", "homeTelephoneNumber"),
                &line(";FAX;WORK", "businessFaxNumber"),
            ],
        )
        .has("REV", &[":2022-07-20T23:58:09Z"])
        .has("NOTE", &[])
        .loses(&["PidLidYomiFirstName", "PidLidYomiLastName", "PidLidYomiCompanyName"]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_card_agrees_with_outlooks_own_export() {
    let theirs = import_text(&shared::text("corpus/ruby-msg/contact.vcf"));
    let file = bytes("corpus/ruby-msg/outlook--contact-unicode.msg");
    let ours = import_text(&read(&file).unwrap().text);
    for property in [
        "PidTagDisplayName",
        "PidTagSurname",
        "PidTagGivenName",
        "PidTagMiddleName",
        "PidTagTitle",
        "PidTagMobileTelephoneNumber",
        "PidLidEmail1EmailAddress",
    ] {
        assert_eq!(ours.json[property].as_str().unwrap(), theirs.json[property]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn outlooks_rtf_gives_the_same_note_as_its_plain_text() {
    for (path, notes) in [("corpus/tika/outlook--testMSG_Contact.msg", 1), (JAPANESE_ANSI, 0)] {
        let plain = read(&bytes(path)).unwrap();
        let rich = read(&File::open(bytes(path)).without(0x1000).bytes()).unwrap();
        assert_eq!(rich.lines, plain.lines);
        assert_eq!(rich.lines.iter().filter(|line| line.starts_with("NOTE")).count(), notes);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_property_of_every_file_survives_both_formats() {
    let files = shared::corpus("msg");
    assert_eq!(files.len(), 11);
    for shared::CorpusFile { name: path, bytes, .. } in files {
        let (contact, findings) = ContactObject::from_msg(&bytes).unwrap();
        assert_eq!(findings, [], "{path}");
        let before = json_of(&contact);
        assert_eq!(object(&before), contact, "{path}");
        let after = json_of(&File::of(before.clone()).contact());
        for (name, value) in before.as_object().unwrap().iter().filter(|(_, value)| *value != "") {
            assert_eq!(&after[name], value, "{path}: {name}");
        }
    }
}

/// Outlook finds a named property through these streams, which no other reader looks at.
#[test]
#[ignore = "needs ../shared"]
fn names_land_in_the_same_lookup_streams_as_outlooks() {
    // This file numbers its property sets in the order in which we do.
    let path = "corpus/ruby-msg/outlook--contact-unicode.msg";
    let lookups = |file: &mut File| {
        let guids = file.stream("/__nameid_version1.0/__substg1.0_00020102");
        assert_eq!(guids[..4], [0x04, 0x20, 0x06, 0x00]);
        let mut found = BTreeSet::new();
        for bucket in 0x1000..0x101F {
            let path = format!("/__nameid_version1.0/__substg1.0_{bucket:04X}0102");
            let entries = if file.0.exists(&path) { file.stream(&path) } else { Vec::new() };
            found.extend(entries.chunks(8).map(|entry| (bucket, entry[..6].to_vec())));
        }
        found
    };
    let theirs = lookups(&mut File::open(bytes(path)));
    let ours = lookups(&mut File::of(json_of(&File::open(bytes(path)).contact())));
    // Theirs also has the names of empty strings, which are not written.
    assert!(ours.len() > 20);
    assert_eq!(ours.difference(&theirs).next(), None);
}
