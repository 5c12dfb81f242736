//! Microsoft's properties as types.

use serde_json::json;
use vcard_types::outlook::{ContactObject, key};
use vcard_types::property::FormattedName;
use vcard_types::vendor::microsoft::{Anniversary, Child, Spouse, Telephone, TelephoneType, UserTextAlias};
use vcard_types::{Error, VCard};

use super::support::{FULL_CARD, export, import};

#[test]
fn an_exported_card_has_typed_values() -> Result<(), Error> {
    let card = export(import(FULL_CARD).json).card;
    assert_eq!(card.get::<Spouse>().unwrap()?.value(), "Bo Reed");
    assert!(card.get::<Child>().unwrap()?.value().iter().eq(["Eli", "Fay"]));
    assert_eq!(card.get::<Anniversary>().unwrap()?.value().to_string(), "20100605");
    assert_eq!(card.of_type::<Telephone>(TelephoneType::Assistant).next().unwrap()?.value(), "555 0110");
    Ok(())
}

#[test]
fn typed_values_are_imported() {
    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.push(Telephone::new("1").with_type(TelephoneType::Radio));
    card.push(Child::new(["Eli, Jr.", "Fay"]));
    card.push(UserTextAlias::new("a,b"));
    card.set(Anniversary::new("20100605".parse().unwrap()));
    let (contact, findings) = ContactObject::from_vcard(&card);
    assert_eq!(contact.get(key::RADIO_TELEPHONE_NUMBER).unwrap(), "1");
    assert_eq!(json!(contact.get(key::CHILDRENS_NAMES)), json!(["Eli, Jr.", "Fay"]));
    assert_eq!(contact.get(key::CONTACT_USER_FIELD1).unwrap(), "a,b");
    assert_eq!(contact.get(key::WEDDING_ANNIVERSARY).unwrap().to_string(), "2010-06-05T00:00:00Z");
    assert_eq!(findings, []);
}
