//! A cut or damaged `.msg` file gets an error, and no panic, hang or large allocation.

use proptest::prelude::*;
use serde_json::json;
use vcard_tests::seeded;
use vcard_types::{ErrorKind, Format, Limits, Reader};

use super::files::File;
use super::support::{FULL_CARD, card, export, read, write};

fn full_file() -> Vec<u8> {
    write(&card("3.0", FULL_CARD), Format::Msg).0
}

fn assert_damaged(file: &[u8], what: &str) {
    let error = read(file).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Malformed, "{error}");
    assert!(error.message().contains("damaged") && error.message().contains(what), "{error}");
}

/// Overwrites the size in the directory entry of a stream.
fn claim_size(file: &mut [u8], stream: &str, size: u32) {
    let name: Vec<u8> = stream.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let entry = file.chunks_mut(128).find(|entry| entry.starts_with(&name)).unwrap();
    entry[120..124].copy_from_slice(&size.to_le_bytes());
}

#[test]
fn a_cut_file_is_refused() {
    let file = full_file();
    // The last sector may end in padding.
    for length in (8..file.len() - 512).step_by(97) {
        assert_damaged(&file[..length], "");
    }
}

#[test]
fn a_false_size_is_refused_before_it_is_allocated() {
    let mut file = full_file();
    claim_size(&mut file, "__substg1.0_3001001F", u32::MAX - 16);
    assert_damaged(&file, "limit");
    claim_size(&mut file, "__substg1.0_3001001F", 1000);
    assert_damaged(&file, "3001001F");
}

#[test]
fn missing_parts_are_named() {
    let mut file = File::open(full_file());
    file.0.remove_stream("/__substg1.0_3A17001F").unwrap();
    assert_damaged(&file.bytes(), "3A17001F");

    let mut file = File::open(full_file());
    file.0.remove_storage_all("/__nameid_version1.0").unwrap();
    assert_damaged(&file.bytes(), "map of names");

    let mut file = File::open(full_file());
    file.set_stream("/__nameid_version1.0/__substg1.0_00040102", &[0xFF; 8]);
    assert_damaged(&file.bytes(), "map of names");

    let mut file = File::open(full_file());
    file.set_stream("/__properties_version1.0", &[0; 40]);
    assert_damaged(&file.bytes(), "ends within an entry");

    assert_damaged(&File::of(json!({})).with(0x3A58_101F, &[0xFF; 4000]).bytes(), "3A58101F-");
    assert_damaged(&File::of(json!({})).without(0x001A).bytes(), "message class");
}

#[test]
fn the_limits_hold() {
    let json = write(&card("3.0", FULL_CARD), Format::MapiJson).0;
    for (limits, name) in [
        (Limits::new().document_bytes(1000), "document-bytes"),
        (Limits::new().card_bytes(1000), "card-bytes"),
        (Limits::new().properties(10), "properties"),
    ] {
        for input in [&full_file(), &json] {
            let error = Reader::new(&input[..]).limits(limits).next().unwrap().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit);
            assert!(error.message().contains(name), "{error}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_damage_gives_an_error_or_a_card_that_can_be_written(
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..6),
    ) {
        static FILE: std::sync::LazyLock<Vec<u8>> = std::sync::LazyLock::new(full_file);
        let mut file = FILE.clone();
        for (index, byte) in changes {
            *index.get_mut(&mut file[8..]) = byte;
        }
        match read(&file) {
            Ok(exported) => prop_assert!(exported.text.ends_with("END:VCARD\r\n")),
            Err(error) => prop_assert_ne!(error.kind(), ErrorKind::Io),
        }
    }

    #[test]
    fn any_rtf_gives_a_note_or_none(rtf in r"(\\(u|uc|f|bin|fcharset|par|'|\*)|[{}\\ a-f0-9-]){0,40}") {
        let stored = compressed_rtf::encode_rtf(&rtf).unwrap();
        let stored = base64_simd::STANDARD.encode_to_string(stored);
        export(json!({ "PidTagRtfCompressed": stored })).loses(&[]);
    }
}
