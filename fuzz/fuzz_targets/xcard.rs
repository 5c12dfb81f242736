//! The xCard reader.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    vcard_fuzz::read_and_write(input, &[vcard_types::Format::XCard]);
    vcard_fuzz::check_and_fix(input);
});
