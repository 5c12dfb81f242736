//! A vendor's own properties, which `build.rs` generates from `staff.toml`.
//!
//! `cargo run -p vendor-table`

use std::error::Error;

use vcard_types::property::FormattedName;
use vcard_types::{Property, VCard};

mod staff {
    include!(concat!(env!("OUT_DIR"), "/staff.rs"));
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.set(staff::Badge::new(7).with_verified("20240229".parse()?));
    card.push(staff::Desk::new("Mill").with_floor(3));
    println!("{card}");

    let again: VCard = card.to_string().parse()?;
    let desk = again.get::<staff::Desk>().ok_or("the card has no desk")??;
    assert_eq!(desk.floor(), Some(3));

    println!("{}\n{}", staff::Desk::DESCRIPTOR.registration_template(), staff::Desk::DESCRIPTOR.relax_ng());
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
