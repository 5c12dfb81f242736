//! The spellings of programs, and the loader of their tables. A NUL separates a table from the cards.
#![no_main]

use vcard_types::dialect::Dialect;
use vcard_types::{Reader, VCard, Writer};

const CARD: &[u8] = include_bytes!("../../examples/dialects/iphone.vcf");

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.splitn(2, |&byte| byte == 0);
    let table = parts.next().and_then(|table| str::from_utf8(table).ok());
    let (dialect, cards) = match table.and_then(|table| Dialect::from_table("own.toml", table).ok()) {
        Some(own) => (own, parts.next().unwrap_or(CARD)),
        None => (Dialect::ALL[input.len() % Dialect::ALL.len()], input),
    };
    for card in Reader::new(cards).take(4).flatten() {
        let mut writer = Writer::new(Vec::new(), dialect.version()).dialect(dialect);
        writer.write(&card).expect("any card can be written");
        let written = writer.finish().expect("a book");
        VCard::from_bytes(&written).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&written)));
    }
});
