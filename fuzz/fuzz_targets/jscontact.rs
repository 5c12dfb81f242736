//! The JSContact reader, its check, and the typed Card.
#![no_main]

use vcard_types::jscontact::Card;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    vcard_fuzz::read_and_write(input, &[]);
    for card in vcard_types::Reader::new(input).take(4).flatten() {
        let json = card.to_bytes(vcard_types::Format::JsContact).expect("any card can be written");
        vcard_types::VCard::from_bytes(&json).expect("what was written can be read");
    }
    vcard_types::check::Checker::new().check(input).take(4).for_each(drop);
    for card in Card::read_all(input).take(4).flatten() {
        Card::from_json(&card.to_json()).expect("what was written can be read");
    }
});
