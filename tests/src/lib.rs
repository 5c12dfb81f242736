//! What the tests share: reference files, outside programs and generated cards.

pub mod cards;
pub mod manual;
pub mod shared;

use proptest::test_runner::{Config, RngSeed};
use vcard_types::{Finding, Reader, VCard};

/// The settings of a property-based test: seeded, and without files of past failures.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6350), failure_persistence: None, ..Config::default() }
}

/// Every card of `input` and every finding. It panics if a card cannot be read.
pub fn read(input: impl AsRef<[u8]>) -> (Vec<VCard>, Vec<Finding>) {
    let mut reader = Reader::new(input.as_ref());
    let (mut cards, mut findings) = (Vec::new(), Vec::new());
    loop {
        let card = reader.next();
        findings.extend_from_slice(reader.findings());
        match card {
            Some(card) => cards.push(card.unwrap_or_else(|error| panic!("{error}"))),
            None => return (cards, findings),
        }
    }
}

/// A card of `version` with these lines, which are separated by LF here and by CRLF there.
pub fn vcf(version: &str, lines: &str) -> String {
    format!("BEGIN:VCARD\nVERSION:{version}\n{lines}\nEND:VCARD\n").replace('\n', "\r\n")
}
