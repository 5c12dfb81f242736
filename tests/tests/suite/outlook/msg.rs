//! Reading and writing `.msg` files.

use std::io::Cursor;

use proptest::prelude::*;
use serde_json::json;
use vcard_tests::seeded;
use vcard_types::outlook::{ContactObject, key};
use vcard_types::{ErrorKind, Format, Reader, Writer};

use super::files::File;
use super::support::{Exported, FULL_CARD, card, export, import, json_of, object, read, write};

#[test]
fn a_full_card_survives_the_file() {
    let original = card("3.0", FULL_CARD);
    let (bytes, _) = write(&original, Format::Msg);
    assert_eq!(read(&bytes).unwrap().text, export(import(FULL_CARD).json).text);
    assert_eq!(write(&original, Format::Msg).0, bytes, "the output is deterministic");
    cfb::CompoundFile::open_strict(Cursor::new(bytes)).unwrap();
}

#[test]
fn a_second_card_is_refused() {
    let card = card("4.0", "NOTE:a");
    let mut writer = Writer::new(Vec::new(), Format::Msg);
    writer.write(&card).unwrap();
    assert_eq!(writer.write(&card).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn the_streams_are_laid_out_as_the_format_says() {
    let mut file = File::of(json!({
        "PidTagChildrensNames": ["ab", ""],
        "PidTagUserX509Certificate": ["AAEC"],
        "PidTagTitle": "ab",
        "PidTagNickname": "",
    }));
    assert_eq!(file.stream("/__substg1.0_3A17001F"), b"a\0b\0");
    assert_eq!(file.stream("/__substg1.0_3A58101F"), [6, 0, 0, 0, 2, 0, 0, 0]);
    assert_eq!(file.stream("/__substg1.0_3A58101F-00000000"), b"a\0b\0\0\0");
    assert_eq!(file.stream("/__substg1.0_3A701102"), [3, 0, 0, 0, 0, 0, 0, 0]);
    assert!(!file.0.exists("/__substg1.0_3A4F001F"));
    let entries = file.stream("/__properties_version1.0");
    let title = [0x3A17_001F, 6, 6, 0].map(u32::to_le_bytes).concat();
    assert!(entries.chunks(16).any(|entry| entry == title));
    assert_eq!(file.contact().get(key::STORE_SUPPORT_MASK), Some(&0x40000));
}

#[test]
fn a_name_is_found_by_its_hash() {
    let mut file = File::of(json!({ "PidNameKeywords": ["a"] }));
    // The CRC of "Keywords" is 0x2EDA4D3B, and the set's index with the kind bit is 5.
    let bucket = 0x1000 + (0x2EDA_4D3B ^ 5) % 0x1F;
    let entries = file.stream(&format!("/__nameid_version1.0/__substg1.0_{bucket:04X}0102"));
    assert!(entries.chunks(8).any(|entry| entry[..6] == [0x3B, 0x4D, 0xDA, 0x2E, 5, 0]));
}

#[test]
fn the_code_page_comes_from_the_best_clue() {
    let japanese = (&b"\x93\xfa\x96\x7b"[..], "日本");
    let russian = (&b"\xc0\xed\xed\xe0"[..], "Анна");
    let western = (&b"Zo\xeb"[..], "Zoë");
    for ((bytes, text), clues) in [
        (russian, json!({ "PidTagMessageCodepage": 1251, "PidTagMessageLocaleId": 1033 })),
        (japanese, json!({ "PidTagMessageLocaleId": 1041 })),
        (japanese, json!({ "PidTagMessageLocaleId": 1041, "PidTagMessageCodepage": 1200 })),
        (japanese, json!({ "PidTagInternetCodepage": 50220 })),
        (russian, json!({ "PidTagInternetCodepage": 20866, "PidTagMessageLocaleId": 1033 })),
        (russian, json!({ "PidTagInternetCodepage": 28591, "PidTagMessageLocaleId": 1049 })),
        (western, json!({ "PidTagInternetCodepage": 65001, "PidTagMessageLocaleId": 1031 })),
        (("Zoë".as_bytes(), "Zoë"), json!({ "PidTagInternetCodepage": 65001 })),
    ] {
        let file = File::of(clues.clone()).with(0x3001_001E, bytes).bytes();
        let (contact, findings) = ContactObject::from_msg(&file).unwrap();
        assert_eq!(contact.get(key::DISPLAY_NAME).unwrap(), text, "{clues}");
        assert_eq!(findings, []);
    }
}

#[test]
fn without_a_clue_the_code_page_is_guessed_or_given() {
    let name = b"\xc0\xed\xed\xe0 \xcf\xe5\xf2\xf0\xee\xe2\xed\xe0";
    let file = File::of(json!({})).with(0x3001_001E, name).bytes();
    let guessed = read(&file).unwrap();
    guessed.has("FN", &[":Анна Петровна"]);
    assert!(guessed.findings[0].message().contains("windows-1251"));
    let mut reader = Reader::new(&file[..]).charset("latin1".parse().unwrap());
    assert!(reader.next().unwrap().unwrap().to_string().contains("FN:Àííà"));
}

#[test]
fn a_list_of_strings_in_a_code_page() {
    let mut file = File::of(json!({ "PidTagMessageCodepage": 1252 })).with(0x3A58_101E, &[4, 0, 0, 0]);
    file.set_stream("/__substg1.0_3A58101E-00000000", b"Zo\xeb\0");
    assert_eq!(file.contact().get(key::CHILDRENS_NAMES).unwrap(), &["Zoë"]);
}

fn with_rtf(stored: Vec<u8>) -> Exported {
    read(&File::of(json!({})).with(0x1009_0102, &stored).bytes()).unwrap()
}

#[test]
fn a_note_that_is_only_rtf_gives_its_text() {
    for (rtf, note) in [
        (r"{\fonttbl{\f0 Arial;}}{\*\generator Ink;}One\par {\b two}\tab\{3\}\par", ":One\\ntwo\t{3}"),
        (r"\ansicpg932\'93\'fa\'96\{", ":日本"),
        (r"{\fonttbl{\f1\fcharset204 Arial;}}\'e9{\f1\'c0}\'e9", ":éАé"),
        (r"\u8364?\uc2\u26085\'93\'fa\uc0\u-10179\u-8704 !", ":€日😀!"),
        (r"{\field{\*\fldinst HYPERLINK x}{\fldrslt link}}{\pict\bin3 }}}00}{\v hidden}.", ":link."),
        (r"\fromhtml1{\*\htmltag64 <p>}\htmlrtf{\htmlrtf0 Hi\htmlrtf\par}\htmlrtf0", ":Hi"),
    ] {
        let rtf = format!("{{\\rtf1\\ansi {rtf}}}");
        with_rtf(compressed_rtf::compress_rtf(&rtf).unwrap()).has("NOTE", &[note]).loses(&[]);
        with_rtf(compressed_rtf::encode_rtf(&rtf).unwrap()).has("NOTE", &[note]);
    }
}

#[test]
fn damaged_rtf_costs_only_the_note() {
    let good = compressed_rtf::compress_rtf(r"{\rtf1 Hello}").unwrap();
    let altered = |index: usize| {
        let mut bytes = good.clone();
        bytes[index] ^= 0xFF;
        bytes
    };
    // Cut short; a false stored size, raw size and type; a wrong checksum.
    for stored in [good[..9].to_vec(), altered(3), altered(7), altered(8), altered(17)] {
        with_rtf(stored).has("NOTE", &[]).loses(&["RTF"]);
    }
    with_rtf(compressed_rtf::encode_rtf(&"{".repeat(1000)).unwrap()).loses(&["more levels than the limit"]);
}

#[test]
fn other_items_are_called_what_they_are() {
    for (class, what) in [
        ("IPM.Note", "a mail"),
        ("IPM.Note.SMIME", "a mail"),
        ("IPM.Appointment", "an appointment"),
        ("IPM.Schedule.Meeting.Request", "a meeting request"),
        ("IPM.Task", "a task"),
        ("IPM.Contacts", "\"IPM.Contacts\""),
    ] {
        let file = File::of(json!({})).with(0x001A_001E, class.as_bytes()).bytes();
        for input in [file, json!({ "PidTagMessageClass": class }).to_string().into_bytes()] {
            let error = read(&input).unwrap_err();
            assert!(error.message().contains(what), "{error}");
            assert_eq!(error.kind(), ErrorKind::UnknownFormat);
        }
    }
    read(&File::of(json!({ "PidTagMessageClass": "ipm.contact.Ink" })).bytes()).unwrap();
}

#[test]
fn another_compound_file_is_no_outlook_item() {
    let file = File(cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap());
    assert!(read(&file.bytes()).unwrap_err().message().contains("no Outlook item"));
}

#[test]
fn a_contact_group_becomes_a_group_card() {
    let mut people = import("EMAIL:ada+maps@example.com\nEMAIL:/o=Ink/cn=bo").json;
    let members = [1, 2].map(|n| people[format!("PidLidEmail{n}OriginalEntryId")].take());
    let group = |members| {
        let file = File::of(json!({
            "PidTagMessageClass": "IPM.DistList",
            "PidTagDisplayName": "Rowers",
            "PidLidDistributionListOneOffMembers": members,
        }));
        read(&file.bytes()).unwrap()
    };
    let rowers = group(json!(members));
    let text = rowers.loses(&["names", "/o=Ink/cn=bo"]).card.to_string();
    assert!(text.contains("FN:Rowers\r\nKIND:group\r\nMEMBER:mailto:ada+maps@example.com\r\n"), "{text}");
    group(json!(null)).loses(&["contact group"]);
}

#[test]
fn an_embedded_item_is_reported() {
    let file = File::of(json!({})).with(0x3701_000D, b"").bytes();
    read(&file).unwrap().loses(&["embedded item"]);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_values_survive_both_formats(
        text in "(?s).{0,40}[^\\x00]",
        texts in prop::collection::vec("[^\\x00]{0,8}", 0..4),
        blobs in prop::collection::vec(prop::collection::vec(any::<u8>(), 0..5000), 0..3),
        name in "(?s).{0,20}",
        (set, lid, number) in any::<(u32, u32, i32)>(),
    ) {
        let set = format!("{{{set:08X}-0102-0304-0506-0708090A0B0C}}");
        let mut contact = object(&json!({
            "PidTagBody": text,
            "PidNameKeywords": texts,
            format!("{set}'{name}':0x001F"): text,
            format!("{set}0x{lid:04X}:0x1003"): [number, 1],
        }));
        contact.set(key::USER_X509_CERTIFICATE, blobs);
        contact.set(key::GENDER, number as i16);
        let before = json_of(&contact);
        prop_assert_eq!(&object(&before), &contact);
        let after = json_of(&File::open(contact.to_msg().unwrap().0).contact());
        for (name, value) in before.as_object().unwrap() {
            prop_assert_eq!(&after[name], value);
        }
    }
}
