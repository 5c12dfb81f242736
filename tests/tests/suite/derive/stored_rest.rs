//! A stored `Rest` opens whole after the application has changed its type.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use vcard_tests::shared;
use vcard_types::contact::{Rest, Writable};
use vcard_types::property::*;
use vcard_types::{Contact, Property, VCard};

use super::support::{card, lines};

#[derive(Property, Clone, Serialize, Deserialize)]
struct XLocker(u8);

#[derive(Property, Clone, Serialize, Deserialize)]
#[vcard(cardinality = "*1")]
struct XBadge(u32);

/// The type that wrote the files. The first release wrote `by-number.json`.
#[derive(Contact, Serialize, Deserialize)]
struct Member {
    name: FormattedName,
    lockers: Vec<XLocker>,
    badge: Option<XBadge>,
    emails: Vec<Email>,
    #[vcard(rest)]
    rest: Rest,
}

#[derive(Contact, Deserialize)]
struct Reordered {
    title: Option<Title>,
    #[serde(rename = "badge")]
    pass: Option<XBadge>,
    emails: Vec<Email>,
    name: FormattedName,
    lockers: Vec<XLocker>,
    #[vcard(rest)]
    rest: Rest,
}

#[derive(Contact, Serialize, Deserialize)]
struct Plain {
    #[vcard(property = FormattedName)]
    name: String,
    #[vcard(property = XLocker)]
    lockers: Vec<u16>,
    #[vcard(property = Email, type = "work")]
    email: Option<String>,
    #[vcard(rest)]
    rest: Rest,
}

fn stored(name: &str) -> String {
    std::fs::read_to_string(shared::workspace().join("tests/stored/2/rest").join(name)).unwrap()
}

fn opened<C: Writable + DeserializeOwned>(json: &str) -> Vec<String> {
    lines(&serde_json::from_str::<C>(json).unwrap().to_vcard())
}

#[test]
fn both_forms_open_whole_with_the_fields_in_any_order() {
    let mut expected = lines(&stored("card.vcf").parse::<VCard>().unwrap());
    assert_eq!(opened::<Member>(&stored("by-number.json")), expected);
    assert_eq!(opened::<Member>(&stored("by-key.json")), expected);
    assert_eq!(opened::<Reordered>(&stored("by-key.json")), expected);
    assert_eq!(opened::<Plain>(&stored("plain.json")), expected);
    // Numbers cannot tell the order of the card any more.
    let mut found = opened::<Reordered>(&stored("by-number.json"));
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}

#[test]
fn the_stored_form_is_the_one_that_is_written() {
    let card: VCard = stored("card.vcf").parse().unwrap();
    assert_eq!(serde_json::to_string(&Member::from_vcard(&card).unwrap()).unwrap(), stored("by-key.json").trim_end());
    assert_eq!(serde_json::to_string(&Plain::from_vcard(&card).unwrap()).unwrap(), stored("plain.json").trim_end());
}

#[test]
fn a_plain_field_that_is_added_or_removed_costs_no_component() {
    #[derive(Contact, Serialize, Deserialize)]
    struct Before {
        name: FormattedName,
        #[vcard(property = Name, component = "family")]
        family: Option<String>,
        #[vcard(property = Address, component = "locality")]
        town: Option<String>,
        #[vcard(property = Email)]
        email: Option<String>,
        #[vcard(property = Email)]
        second_email: Option<String>,
        #[vcard(rest)]
        rest: Rest,
    }
    #[derive(Contact, Deserialize)]
    struct After {
        #[vcard(property = Name, component = "given")]
        given: Option<String>,
        #[vcard(property = Name, component = "family")]
        family: Option<String>,
        #[vcard(property = Email)]
        email: Option<String>,
        name: FormattedName,
        #[vcard(rest)]
        rest: Rest,
    }
    let card = card("N:Quill;Ada;;;\nADR:;;9 Way;Fenby;;;\nEMAIL:a\nEMAIL:b");
    let json = serde_json::to_string(&Before::from_vcard(&card).unwrap()).unwrap();
    assert_eq!(opened::<After>(&json), lines(&card));
}
