//! A card in plain XML takes a shorter way through the reader, which must end where the long one does.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use vcard_tests::{cards, seeded};
use vcard_types::{Format, Reader};

use super::{write, xcard};

/// Each card or error, with its findings.
fn outcomes(xml: &str) -> Vec<String> {
    let mut reader = Reader::new(xml.as_bytes());
    std::iter::from_fn(|| reader.next().map(|card| format!("{card:?} {:?}", reader.findings()))).collect()
}

/// A space within a card's tag makes it other than plain. One after the tag keeps all positions the same.
#[track_caller]
fn check_both_ways(xml: &str) {
    assert!(xml.contains("<vcard>"));
    let (short, long) = (xml.replace("<vcard>", "<vcard> "), xml.replace("<vcard>", "<vcard >"));
    assert_eq!(outcomes(&short), outcomes(&long), "{xml}");
}

/// Nested elements around texts, which need not be well-formed.
fn content() -> impl Strategy<Value = String> {
    let sound = vec![
        "a",
        " ",
        "\n",
        "\r",
        "\r\n",
        "\t",
        "é",
        "\u{fffd}",
        "]",
        "]]",
        ">",
        "1",
        "tel:1",
        "work",
        "&amp;",
        "&lt;",
        "&#13;",
        "&#10;",
        "&#x41;",
        "&#x1F3BB;",
        "<text/>",
        "<uri />",
    ];
    let odd = vec![
        "]]>",
        "\u{1}",
        "\u{ffff}",
        "&",
        "&#0;",
        "&#+65;",
        "&#xD800;",
        "&#xFFFE;",
        "&#X41;",
        "&nbsp;",
        "<",
        "</text>",
        "<1/>",
        "<-/>",
        "<!---->",
        "<![CDATA[a]]>",
    ];
    let text = vec(prop_oneof![30 => select(sound), 1 => select(odd)], 0..4).prop_map(|pieces| pieces.concat());
    let tags = vec![
        "note",
        "tel",
        "n",
        "x-a",
        "text",
        "uri",
        "given",
        "unknown",
        "integer",
        "parameters",
        "type",
        "pref",
        "TEXT",
        "group",
        "group name=\"g\"",
        "group name=\"\"",
        "note name=\"g\"",
    ];
    text.prop_recursive(4, 24, 3, move |inner| {
        let element = (select(tags.clone()), inner)
            .prop_map(|(tag, inner): (&str, String)| format!("<{tag}>{inner}</{}>", tag.split(' ').next().unwrap()));
        vec(element, 1..4).prop_map(|elements| elements.concat())
    })
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn written_cards_are_read_alike(cards in vec(cards::card(), 1..3)) {
        check_both_ways(&write(&cards, Format::XCard).0);
    }
}

proptest! {
    #![proptest_config(seeded(4096))]

    #[test]
    fn any_content_is_read_alike(content in content()) {
        check_both_ways(&xcard(&content));
    }
}
