//! `convert` from and to `msg` and `mapi-json`.

use std::fs;

use crate::support::{vcard, vcard_in};

const BOOK: &str = "BEGIN:VCARD\nVERSION:4.0\nFN:Ada Quill\nGEO:geo:1,2\nEND:VCARD\n\
                    BEGIN:VCARD\nVERSION:4.0\nFN:Bo Reed\nEND:VCARD\n";

#[test]
fn several_cards_go_to_one_file_each() {
    let folder = tempfile::tempdir().unwrap();
    let run = vcard_in(&folder, &["convert", "--to", "msg", "--split", "out"], BOOK);
    assert_eq!(run.status, 0, "{run:?}");
    assert!(run.stderr.contains("lossy") && run.stderr.contains("GEO"), "{run:?}");
    let files = fs::read_dir(folder.path().join("out")).unwrap().map(|entry| entry.unwrap().path());
    assert_eq!(files.filter(|path| path.extension().unwrap() == "msg").count(), 2);

    let back = vcard_in(&folder, &["convert", "--to", "3.0", "out"], "");
    assert!(back.stdout.contains("FN:Ada Quill\r\n") && back.stdout.contains("FN:Bo Reed\r\n"), "{back:?}");
}

#[test]
fn several_cards_do_not_fit_one_file() {
    let run = vcard(&["convert", "--to", "msg"], BOOK);
    assert!(run.status != 0 && run.stderr.contains("--split"), "{}", run.stderr);
}

#[test]
fn mapi_json_is_read_as_well_as_written() {
    let json = vcard(&["convert", "--to", "mapi-json"], BOOK).stdout;
    assert!(json.contains("\"PidTagDisplayName\": \"Bo Reed\""), "{json}");
    let again = vcard(&["convert", "--to", "mapi-json"], &json);
    assert_eq!((again.stdout, again.stderr), (json, String::new()));
}

#[test]
fn a_cut_file_is_an_unusable_input() {
    let file = vcard(&["convert", "--to", "msg"], "{\"PidTagDisplayName\": \"Ada Quill\"}").bytes;
    let run = vcard(&["convert", "--to", "4.0"], &file[..file.len() / 2]);
    assert!(run.status != 0 && run.stdout.is_empty() && run.stderr.contains("cut short or damaged"), "{run:?}");
}
