//! The raw level is lossless, and does not depend on how its input arrives.

use std::io::{self, Read};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use vcard_tests::{cards, seeded, shared, vcf};
use vcard_types::{Reader, Version, raw};

fn copied(input: &[u8]) -> Vec<u8> {
    let (mut reader, mut output) = (raw::Reader::new(input), Vec::new());
    while let Some(section) = reader.next_section() {
        section.unwrap().write_to(&mut output).unwrap();
    }
    output
}

/// Hands out its bytes in reads of the given sizes, with an interruption before each.
struct Trickle<'a>(&'a [u8], Vec<usize>, usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.2 += 1;
        if self.2 % 2 == 1 {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let size = self.1[self.2 / 2 % self.1.len()].min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

fn outcome(input: impl Read) -> String {
    let (mut reader, mut all) = (Reader::new(input), String::new());
    while let Some(card) = reader.next() {
        all += &format!("{card:?} {:?}\n", reader.findings());
    }
    all + &format!("{:?}", reader.findings())
}

/// Pieces of cards in no sensible order.
fn jumble() -> impl Strategy<Value = Vec<u8>> {
    #[rustfmt::skip]
    let pieces: Vec<&[u8]> = vec![
        b"BEGIN:VCARD\r\n", b"BEGIN:VCARD\r\n", b"END:VCARD", b"VERSION:2.1\n", b"VERSION:4.0\r\n", b"\r\n", b"\r\n", b"\n", b"\r",
        b" ", b"=", b":", b";", b".", b"\"", b"\\", b",", b"AGENT:", b"NOTE", b"N:", b"TEL;", b";QUOTED-PRINTABLE:", b"PHOTO;BASE64:",
        b"LABEL:", b"ADR:", b"BDAY:", b"QUJD", b"\xc3", b"\xa9", b"\xef\xbb\xbf", b"\0", b"\xd8",
    ];
    (select(vec![&b""[..], b"BEGIN:VCARD\r\n", b"\xff\xfe", b"\0\0\xfe\xff"]), vec(select(pieces), 0..40))
        .prop_map(|(start, pieces)| [start, &pieces.concat()].concat())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_bytes_come_back(input in jumble()) {
        prop_assert_eq!(copied(&input), input);
    }

    #[test]
    fn the_cuts_between_reads_change_nothing(input in jumble(), sizes in vec(1..9usize, 1..5)) {
        prop_assert_eq!(outcome(Trickle(&input, sizes, 0)), outcome(&input[..]));
    }

    #[test]
    fn what_is_read_from_any_bytes_is_stable_once_written(input in jumble()) {
        for card in Reader::new(&input[..]).flatten() {
            // Control characters are left out, with a finding. What remains may then read otherwise, once.
            let mut writer = vcard_types::Writer::new(Vec::new(), vcard_types::Version::V4);
            writer.write(&card).unwrap();
            let card = if writer.findings().is_empty() { card } else { card.to_string().parse().unwrap() };
            let text = card.to_string();
            prop_assert_eq!(text.parse::<vcard_types::VCard>().unwrap().to_string(), text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn whole_cards_do_not_depend_on_the_cuts_in_any_version_or_encoding(
        card in cards::card(),
        version in select(vec![Version::V2_1, Version::V3, Version::V4]),
        sizes in vec(1..90usize, 1..5),
    ) {
        let text = String::from_utf8(card.to_bytes(version).unwrap()).unwrap().repeat(3);
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let expected = outcome(text.as_bytes());
        prop_assert_eq!(&outcome(Trickle(text.as_bytes(), sizes.clone(), 0)), &expected);
        prop_assert_eq!(&outcome(Trickle(&utf16, sizes, 0)), &expected);
    }
}

#[test]
fn a_line_gives_its_parts_unfolded_but_not_decoded() {
    let input = vcf("4.0", "a.b.X-N\n AME;WORK;X-A=\"1;\n 2:3\",4:one\\,\n\ttwo");
    let mut reader = raw::Reader::new(input.as_bytes());
    let card = reader.next_card().unwrap().unwrap();
    let line = card.lines().nth(1).unwrap();
    assert_eq!((card.version(), card.number(), card.lines().len()), (Some(Version::V4), 1, 2));
    assert_eq!(
        (&*line.group().unwrap(), &*line.name(), &*line.value()),
        (&b"a.b"[..], &b"X-NAME"[..], &b"one\\,two"[..])
    );
    assert_eq!(line.folded_value(), b"one\\,\r\n\ttwo");
    let parameters: Vec<_> = line.parameters().map(|(name, value)| (name.map(Vec::from), Vec::from(value))).collect();
    assert_eq!(parameters, [(None, b"WORK".to_vec()), (Some(b"X-A".to_vec()), b"\"1;2:3\",4".to_vec())]);
}

#[test]
fn a_card_is_handed_over_before_more_input_is_asked_for() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    let input = vcf("4.0", "FN:A");
    let mut reader = Reader::new(input.as_bytes().chain(Stalled));
    assert_eq!(reader.next().unwrap().unwrap().formatted_name().value(), "A");
    assert_eq!(reader.next().unwrap().unwrap_err().io_error().unwrap().kind(), io::ErrorKind::TimedOut);
    assert!(reader.next().is_none());
}

#[test]
#[ignore = "needs ../shared"]
fn every_corpus_file_comes_back_byte_for_byte() {
    for file in shared::corpus("vcf") {
        assert!(copied(&file.bytes) == file.bytes, "{}", file.name);
    }
}
