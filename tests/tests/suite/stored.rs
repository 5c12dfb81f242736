//! What a release wrote or read opens whole in every later one. The files never change: a new
//! format version gets a new folder.

use vcard_codegen::VendorTable;
use vcard_tests::{read, shared};
use vcard_types::VCard;

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(shared::workspace().join("tests/stored/1").join(name)).unwrap()
}

fn card(name: &str) -> VCard {
    let (mut cards, findings) = read(stored(name));
    assert_eq!((cards.len(), findings), (1, Vec::new()), "{name}");
    cards.remove(0)
}

#[test]
fn a_card_of_format_1_is_the_same_in_every_form() {
    let expected = card("card-4.0.vcf");
    assert_eq!((expected.properties().len(), expected.extensions().count()), (23, 3));
    for name in ["card-3.0.vcf", "card-2.1.vcf", "card.xml", "card.json"] {
        assert_eq!(card(name), expected, "{name}");
    }
}

#[test]
fn an_outlook_contact_of_format_1_opens() {
    for name in ["contact.msg", "contact.json"] {
        assert_eq!(read(stored(name)).0, [card("contact.vcf")], "{name}");
    }
}

#[test]
fn a_vendor_table_of_format_1_gives_its_types() {
    let code = VendorTable::parse("vendor.toml", &String::from_utf8(stored("vendor.toml")).unwrap()).unwrap().to_rust();
    for item in [
        "pub struct Desk",
        "pub struct Since",
        "pub enum Wing",
        "pub fn floor",
        "pub fn with_since",
        "\"VND-32473-DESK\"",
    ] {
        assert!(code.contains(item), "{item}");
    }
}

#[test]
fn a_vendor_schema_of_format_2_gives_its_types() {
    let table = VendorTable::from_file(shared::workspace().join("tests/stored/2/schema/lockers.rnc")).unwrap();
    let code = table.to_rust();
    for item in ["pub struct Locker", "pub fn row", "pub fn number", "\"VND-32473-LOCKER\""] {
        assert!(code.contains(item), "{item}");
    }
}
