//! Properties that hold for any card and for any damage to one.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use vcard_tests::{cards, seeded};
use vcard_types::check::Checker;
use vcard_types::{ErrorKind, Format, Reader, Severity};

use super::support::*;

/// A conforming card in some format, with a few pieces put in or cut out.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let pieces = select(vec![
        "",
        ",",
        ";",
        ":",
        "\\",
        "\"",
        "=",
        " ",
        ".",
        "-",
        "\n",
        "\r",
        "\r\n",
        "\r\n ",
        "\r\n\r\n",
        "<0xE9>",
        "é",
        "<0x00>",
        ";WORK",
        ";ENCODING=b",
        ";QUOTED-PRINTABLE",
        ";CHARSET=latin1",
        ";VALUE=date",
        "\r\nN:a\r\n",
        "\r\nAGENT:\r\n",
        "\r\nBEGIN:VCARD\r\n",
        "\r\nEND:VCARD",
        "\r\nVERSION:4.0\r\n",
    ]);
    let edits = vec((any::<Index>(), 0..3usize, pieces), 1..5);
    (cards::card(), select(&Format::ALL[..5]), edits).prop_map(|(card, format, edits)| {
        let mut text = card.to_bytes(format).expect("a writable card");
        for (at, cut, piece) in edits {
            let at = at.index(text.len());
            text.splice(at..text.len().min(at + cut), bytes(piece));
        }
        text
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn what_is_written_has_no_error(card in cards::card()) {
        prop_assert_eq!(errors_when_written(&card), "");
        prop_assert!(Checker::new().check_card(&card).iter().all(|finding| finding.severity() != Severity::Error));
    }

    #[test]
    fn fix_and_strict_reading_keep_their_word_on_damaged_cards(input in damaged()) {
        let shown = format!("{:?}", String::from_utf8_lossy(&input));
        match Checker::new().check(&input[..]).find_map(Result::err) {
            None => {
                assert_fix_is_sound(&input, &shown);
                assert_strict_agrees(&input, &shown);
            }
            // The damage has hidden the format. Then all must refuse the input alike, and write no card.
            Some(refusal) => {
                prop_assert_eq!(refusal.kind(), ErrorKind::UnknownFormat, "{}", shown);
                let fixed = Checker::new().fix(&input[..], std::io::sink()).find_map(Result::err);
                prop_assert_eq!(fixed.map(|error| error.to_string()), Some(refusal.to_string()), "{}", shown);
                prop_assert!(Reader::new(&input[..]).strict(true).all(|card| card.is_err()), "{}", shown);
            }
        }
    }
}

#[test]
fn a_lost_value_is_noticed_in_any_script() {
    let whole = card("4.0", "NOTE:山田 太郎");
    assert_eq!(lost_value(&whole, &whole), None);
    assert_eq!(lost_value(&whole, &card("4.0", "NOTE:山田")).as_deref(), Some("山田太郎"));
}
