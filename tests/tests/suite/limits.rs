//! Each limit of the text formats refuses by name, and costs one card.

use std::io::{self, Read};

use vcard_tests::vcf;
use vcard_types::{ErrorKind, Limits, Reader, VCard, Version};

#[track_caller]
fn check(limits: Limits, within: &str, beyond: &str, name: &str) {
    let input = [within, beyond, "FN:Last"].map(|lines| vcf("2.1", lines)).concat();
    let results: Vec<_> = Reader::new(input.as_bytes()).limits(limits).collect();
    let [Ok(_), Err(error), Ok(last)] = &results[..] else { panic!("{results:?}") };
    assert_eq!((error.kind(), error.card()), (ErrorKind::Limit, Some(2)));
    assert!(error.message().contains(name), "{error}");
    assert_eq!(last.formatted_name().value(), "Last");
}

fn agents(levels: usize) -> String {
    format!("{}FN:Innermost{}", "AGENT:\nBEGIN:VCARD\n".repeat(levels), "\nEND:VCARD".repeat(levels))
}

#[test]
fn each_limit_allows_its_number_and_refuses_one_more() {
    let limits = Limits::new();
    check(limits.line_bytes(20), "NOTE:678901234567890", "NOTE:6789012345678901", "line-bytes");
    check(limits.line_bytes(20), "NOTE:6\n 0\n 4\n 890", "NOTE:6\n 0\n 4\n 8901", "line-bytes");
    check(
        limits.card_bytes(60),
        &format!("NOTE:{}", "x".repeat(18)),
        &format!("NOTE:{}", "x".repeat(21)),
        "card-bytes",
    );
    check(limits.properties(3), "TEL:1\nTEL:2", "TEL:1\nTEL:2\nTEL:3", "properties");
    check(limits.parameter_values(3), "TEL;HOME;X-A=1,2:1", "TEL;HOME;X-A=1,2,3:1", "parameter-values");
    check(limits.parameter_values(3), "TEL;TYPE=\"a,b,c\":1", "TEL;TYPE=\"a,b,c,d\":1", "parameter-values");
    check(limits, &agents(32), &agents(33), "nested-cards");
    check(limits, "FN:A", &agents(50_000), "nested-cards");
}

/// Repeats its bytes for ever.
struct Endless(&'static [u8], usize);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        buffer.iter_mut().zip(self.1..).for_each(|(slot, at)| *slot = self.0[at % self.0.len()]);
        self.1 += buffer.len();
        Ok(buffer.len())
    }
}

#[test]
fn endless_input_is_refused_soon_after_the_limit() {
    let limits = Limits::new().line_bytes(100_000).card_bytes(400_000).properties(5_000);
    let endless: [(&str, &[u8], &str); 5] = [
        ("NOTE:", b"x", "line-bytes"),
        ("NOTE:", b"x\r\n ", "line-bytes"),
        ("NOTE;QUOTED-PRINTABLE:", b"x=\r\n", "line-bytes"),
        ("", b"TEL:1\r\n", "properties"),
        ("", b"\r\n", "card-bytes"),
    ];
    for (start, repeated, name) in endless {
        let (start, mut rest) = (format!("BEGIN:VCARD\r\n{start}"), Endless(repeated, 0));
        let error = Reader::new(start.as_bytes().chain(&mut rest)).limits(limits).next().unwrap().unwrap_err();
        assert!(error.message().contains(name), "{error}");
        assert!(rest.1 < 600_000, "{name}: read {} bytes", rest.1);
    }
}

#[test]
fn nested_cards_grow_by_their_text_alone_in_every_version() {
    let card: VCard = vcf("2.1", &agents(32)).parse().unwrap();
    for version in [Version::V2_1, Version::V3, Version::V4] {
        let bytes = card.to_bytes(version).unwrap();
        assert!(bytes.len() < 4_000, "{version}: {}", bytes.len());
        assert!(VCard::from_bytes(&bytes).unwrap().to_string().replace("\r\n ", "").contains("Innermost"));
    }
}
