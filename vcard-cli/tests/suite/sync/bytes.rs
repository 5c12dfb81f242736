//! What did not change keeps its bytes.

use std::fs;

use vcard_tests::{read, shared, vcf};
use vcard_types::sync::is_cut_off;

use super::{folder, run};
use crate::support::vcard;

const ADA: &str = "begin:vcard\nversion:3.0\nuid:1\nn:Quill;Ada\nfn:Ada\n  Quill\ntel;type=CELL;type=pref:555 0100\n\
                   item2.EMAIL;type=INTERNET:ada@example.org\nitem2.X-ABLabel:Club\ntitle:Clerk\nend:vcard\n";
const BRAM: &str = "BEGIN:VCARD\nVERSION:2.1\nUID:2\nN:Stone;Bram\nTEL;HOME:555 0101\nEND:VCARD\n";

fn merged(files: [&[u8]; 3], flags: &str) -> Vec<u8> {
    let folder = folder(&[]);
    ["base", "a", "b"].iter().zip(files).for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    let merged = run(&folder, &format!("merge --base base a b{flags}"));
    assert_eq!(merged.status, 0, "{merged:?}");
    merged.bytes
}

/// Merges `book` with a copy in `format` that `edit` has changed.
fn with_copy(book: &str, format: &str, edit: impl Fn(String) -> String) -> String {
    let copy = edit(vcard(&["convert", "--to", format], book).stdout);
    String::from_utf8(merged([book, book, &copy].map(str::as_bytes), "")).unwrap()
}

#[test]
fn a_converted_copy_changes_nothing() {
    let book = format!("\u{feff}{ADA}\n{BRAM}");
    for format in ["4.0", "3.0", "2.1", "jcard", "xcard"] {
        assert_eq!(with_copy(&book, format, |copy| copy), book, "{format}");
    }
    assert_eq!(with_copy(&book, "4.0", |copy| copy.replace("END:", "REV:20250101T000000Z\r\nEND:")), book);
}

#[test]
fn a_changed_card_keeps_its_other_lines() {
    let book = format!("# Friends\n{ADA}\n{BRAM}");
    let edited = |old: &str, new: &str| with_copy(&book, "4.0", |copy| copy.replace(old, new));
    assert_eq!(edited("Clerk", "Cook"), book.replace("title:Clerk", "TITLE:Cook"));
    assert_eq!(edited("TITLE:Clerk\r\n", ""), book.replace("title:Clerk\n", ""));
    assert_eq!(edited("Club", "Boat"), book.replace("X-ABLabel:Club", "X-ABLabel:Boat"));
    assert_eq!(edited("0101\r\n", "0101\r\nNOTE:a\r\n"), book.replace("0101\n", "0101\nNOTE:a\n"));
    let new_address = edited("ada@", "quill@");
    assert!(new_address.contains(":quill@example.org\nitem2.X-ABLabel:Club\n"), "{new_address}");
}

#[test]
fn new_cards_join_a_file_in_its_own_manner() {
    let first = format!("\u{feff}{}", ADA.trim_end());
    let (same, other) = ("BEGIN:VCARD\r\nVERSION:3.0\r\nfn:Cy\r\nEND:VCARD\r\n", vcf("4.0", "FN:Di"));
    let result = merged(["", &first, &format!("\u{feff}{same}{other}")].map(str::as_bytes), "");
    let expected = format!("{first}\n{same}BEGIN:VCARD\nVERSION:3.0\nN:Di;;;;\nFN:Di\nEND:VCARD\n");
    assert_eq!(String::from_utf8(result).unwrap(), expected);

    let book = format!("\u{feff}{ADA}{BRAM}");
    assert_eq!(merged([&book, &book, BRAM].map(str::as_bytes), ""), format!("\u{feff}{BRAM}").as_bytes());
}

#[test]
fn a_file_stays_in_one_encoding() {
    let card = |uid, lines: &str| vcf("3.0", &format!("UID:{uid}\nN:Weiß;Jörg;;;\nfn:Jörg Weiß{lines}"));
    let second = card(1, "\nNOTE:Grüße") + &card(2, "");
    let utf16 =
        |text: &str| -> Vec<u8> { format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect() };
    assert_eq!(merged([b"", &utf16(&card(1, "")), second.as_bytes()], ""), utf16(&second));

    let latin: Vec<u8> = card(1, "").chars().map(|c| c as u8).collect();
    let result = merged([b"", &latin, second.as_bytes()], "");
    assert_eq!(read(&result).0, read(&second).0);
    assert!(result.starts_with(&latin[..latin.len() - "END:VCARD\r\n".len()]) && !result.contains(&0xc3));
    assert_eq!(read(merged([b"", second.as_bytes(), &latin], "")).0, read(&second).0);
}

#[test]
fn unchanged_cards_of_json_and_xml_keep_their_bytes() {
    let json = |name| format!(r#"["vcard", [["version", {{}}, "text", "4.0"], ["fn", {{}}, "text", "{name}]"]]]"#);
    let xml = |name| format!("<vcard><!-- <a> --><fn><text>{name}]</text></fn><x-a b='>'/></vcard>");
    let root = "<?xml version='1.0'?><vcards xmlns='urn:ietf:params:xml:ns:vcard-4.0'>";
    for (head, [one, two], separator, tail) in
        [("[ ", ["A", "B"].map(json), " , ", " ]"), (root, ["A", "B"].map(xml), "\t", "</vcards>")]
    {
        let book = format!("{head}{one}{separator}{two}{tail}");
        let result = with_copy(&book, "4.0", |copy| copy.replace("FN:B]", "FN:B]\r\nNOTE:b") + &vcf("4.0", "FN:C"));
        assert!(result.starts_with(&format!("{head}{one}{separator}")) && result.ends_with(tail), "{result}");
        let cards = read(&result).0;
        assert_eq!((cards.len(), cards[1].named("NOTE").count()), (3, 1));
    }
}

#[test]
fn a_card_without_n_does_not_get_one_from_an_older_version() {
    let book = vcf("4.0", "FN:Cy Reed\nTITLE:Clerk");
    assert_eq!(with_copy(&book, "3.0", |copy| copy.replace("Clerk", "Cook")), book.replace("Clerk", "Cook"));
}

#[test]
fn flags_that_ask_for_a_form_get_it() {
    let book = format!("{ADA}{BRAM}");
    let with = |flags| String::from_utf8(merged([book.as_bytes(); 3], flags)).unwrap();
    assert!(with(" --to 3.0").starts_with(ADA) && !with(" --to 3.0").contains("2.1"));
    assert_eq!(with(" --to 4.0"), vcard(&["convert", "--to", "4.0"], &book).stdout);
    assert_eq!(with(" --no-fold"), vcard(&["convert", "--to", "3.0", "--no-fold"], &book).stdout);
}

#[test]
#[ignore = "needs ../shared"]
fn every_corpus_file_merged_with_itself_comes_back() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for file in ["vcf", "xcard", "jcard", "msg", "csv", "jscontact"].into_iter().flat_map(shared::corpus) {
        let path = file.path.to_str().unwrap();
        for arguments in [&["merge", path, path][..], &["merge", "--base", path, path, path]] {
            let merged = vcard(arguments, "");
            // A broken file may be refused as cut off, or as no book at all.
            let is_refused = || is_cut_off(&file.bytes) || vcard(&["convert", "--to", "4.0", path], "").status != 0;
            if merged.status == 0 && merged.bytes == file.bytes {
                count += 1;
            } else if file.is_ok || !is_refused() {
                faults.push(format!("{}: {:.200}", file.name, merged.stderr));
            }
        }
    }
    println!("{} files came back", count / 2);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
