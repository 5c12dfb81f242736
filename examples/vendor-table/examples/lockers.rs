//! A property that `build.rs` generates from the RELAX NG schema `lockers.rnc`.
//!
//! `cargo run -p vendor-table --example lockers`

use std::error::Error;

use vcard_types::VCard;
use vcard_types::property::FormattedName;

mod lockers {
    include!(concat!(env!("OUT_DIR"), "/lockers.rs"));
}

use lockers::{Locker, LockerRow};

fn main() -> Result<(), Box<dyn Error>> {
    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.push(Locker::new(LockerRow::North, 12));
    print!("{card}");

    let again: VCard = card.to_string().parse()?;
    let locker = again.get::<Locker>().ok_or("the card has no locker")??;
    assert_eq!((locker.row(), locker.number()), (Some(LockerRow::North), Some(12)));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
