//! The text formats, raw and typed.
#![no_main]

use vcard_types::{Version, raw};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (mut reader, mut copy) = (raw::Reader::new(input), Vec::new());
    let mut is_whole = true;
    while let Some(section) = reader.next_section() {
        is_whole &= section.is_ok_and(|section| section.write_to(&mut copy).is_ok());
    }
    assert!(!is_whole || copy == input);
    vcard_fuzz::read_and_write(input, &[Version::V4.into()]);
    vcard_fuzz::check_and_fix(input);
});
