//! A vendor's own property and parameter, by derive.
//!
//! `cargo run -p vcard-types --example vendor_extension`

use std::error::Error;

use vcard_types::parameter::Pref;
use vcard_types::property::{Email, FormattedName};
use vcard_types::value::Date;
use vcard_types::{Parameter, Property, VCard, Version, pref};

/// The day on which the value was last confirmed.
#[derive(Parameter, Debug, Clone, PartialEq)]
#[vcard(vendor = 32473)]
struct Verified(Date);

/// Where the employee sits.
#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(vendor = 32473, example = "Mill;3")]
struct Desk {
    building: String,
    floor: Option<i8>,
    #[vcard(parameter)]
    pref: Option<Pref>,
    #[vcard(parameter)]
    verified: Option<Verified>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let verified = Verified("20240229".parse()?);
    let desk = Desk { building: "Mill".into(), floor: Some(3), pref: Some(pref!(1)), verified: Some(verified.clone()) };

    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.push(Desk { building: "Annex".into(), floor: None, pref: None, verified: None });
    card.push(desk.clone());
    card.push(Email::new("ada@example.com").with_parameter(verified));
    println!("{card}");

    let by_way_of_3 = VCard::from_bytes(&card.to_bytes(Version::V3)?)?;
    assert_eq!(by_way_of_3.preferred::<Desk>().transpose()?, Some(desk));

    println!("{}\n{}", Desk::DESCRIPTOR.registration_template(), Desk::DESCRIPTOR.relax_ng());
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
