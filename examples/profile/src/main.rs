//! A club's rules for its cards, from which `build.rs` generates the type `Member`.
//!
//! `cargo run -p profile`

use std::error::Error;

use vcard_types::check::Checker;
use vcard_types::{Contact, Reader};

mod club {
    include!(concat!(env!("OUT_DIR"), "/club.rs"));
}

fn main() -> Result<(), Box<dyn Error>> {
    let checker = Checker::new().profile::<club::Member>();
    let (mut lockers, mut breaches) = (Vec::new(), 0);
    for card in Reader::new(&include_bytes!("../members.vcf")[..]) {
        let card = card?;
        match club::Member::from_vcard(&card) {
            Ok(member) => {
                println!("{} has the locker {}.", member.name.value(), member.locker.value());
                lockers.push(*member.locker.value());
            }
            Err(_) => {
                for finding in checker.check_card(&card) {
                    println!("{}: {finding}", card.formatted_name().value());
                    breaches += 1;
                }
            }
        }
    }
    assert_eq!((lockers, breaches), (vec![12], 2));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
