//! Any card survives each version, and no text that a user sets becomes syntax.

use proptest::prelude::*;
use proptest::sample::select;
use vcard_tests::{cards, read, seeded};
use vcard_types::property::{AnyProperty, Extension, FormattedName, Note};
use vcard_types::value::Value;
use vcard_types::{VCard, Version, Writer, raw};

fn versions() -> impl Strategy<Value = Version> {
    select(vec![Version::V2_1, Version::V3, Version::V4])
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_card_survives_each_version(card in cards::card(), version in versions()) {
        let mut writer = Writer::new(Vec::new(), version);
        writer.write(&card).unwrap();
        prop_assert_eq!(writer.findings(), []);
        let bytes = writer.finish().unwrap();
        let (mut cards, findings) = read(&bytes);
        let text = String::from_utf8(bytes).unwrap();
        prop_assert_eq!(findings, [], "{}", text);
        if card.name().is_none() && version != Version::V4 {
            prop_assert_eq!(cards[0].remove::<vcard_types::property::Name>(), 1);
        }
        prop_assert_eq!(cards, [card], "{}", text);
    }

    #[test]
    fn a_card_survives_a_code_page(card in cards::card(), version in select(vec![Version::V2_1, Version::V3]), charset in select(vec!["windows-1252", "Shift_JIS", "GBK"])) {
        let mut writer = Writer::new(Vec::new(), version).charset(charset.parse().unwrap());
        writer.write(&card).unwrap();
        prop_assert_eq!(read(writer.finish().unwrap()), read(card.to_bytes(version).unwrap()));
    }

    #[test]
    fn lines_end_in_crlf_and_fit_75_octets(card in cards::card(), version in select(vec![Version::V3, Version::V4])) {
        let text = String::from_utf8(card.to_bytes(version).unwrap()).unwrap();
        prop_assert!(text.split("\r\n").all(|line| line.len() <= 75 && !line.contains(['\r', '\n'])), "{}", text);
    }

    #[test]
    fn no_text_opens_a_line_or_a_parameter(text in cards::text(), other in any::<String>(), version in versions()) {
        let mut note = Note::new(&text);
        note.parameters_mut().add_named("X-A", &text).unwrap();
        note.parameters_mut().add_named("X-B", &other).unwrap();
        let unknown = Extension::new("X-RAW", Value::Unknown(text.as_str().into())).unwrap();
        let card: VCard = [AnyProperty::from(FormattedName::new(other)), note.into(), unknown.into()].into_iter().collect();
        let bytes = card.to_bytes(version).unwrap();
        let mut reader = raw::Reader::new(&bytes[..]);
        let written = reader.next_card().unwrap().unwrap();
        prop_assert_eq!(written.as_bytes(), &bytes);
        let lines: Vec<_> = written.lines().filter(|line| !line.is_named("N")).collect();
        prop_assert_eq!(lines.iter().map(|line| line.name().to_vec()).collect::<Vec<_>>(), [&b"VERSION"[..], b"FN", b"NOTE", b"X-RAW"]);
        let names = lines[2].parameters().map(|(name, _)| name.unwrap().to_vec()).filter(|name| name != b"CHARSET" && name != b"ENCODING");
        prop_assert_eq!(names.collect::<Vec<_>>(), [b"X-A", b"X-B"]);
    }
}

#[test]
fn an_encoding_named_in_a_parameter_value_does_not_join_lines() {
    for text in ["QUOTED-PRINTABLE", ";ENCODING=QUOTED-PRINTABLE", ";QUOTED-PRINTABLE:", ";X-CUSTOM(QUOTED-PRINTABLE"] {
        // The padding moves a fold across every place.
        for padding in 0..75 {
            let mut note = Note::new("=".repeat(80));
            note.parameters_mut().add_named("X-A", &format!("{text}{}", "=".repeat(padding))).unwrap();
            let mut card = VCard::new(FormattedName::new("A"));
            card.extend([note, Note::new("next")]);
            assert_eq!(card.to_string().parse::<VCard>().unwrap(), card);
        }
    }
}
