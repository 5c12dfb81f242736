//! Whole files, hashing and labels.

use std::collections::HashSet;
use std::fs;

use vcard_tests::{cards, seeded, vcf};
use vcard_types::property::{Email, FormattedName};
use vcard_types::{ErrorKind, Format, VCard, Version, read_file, write_file};

fn card(lines: &str) -> VCard {
    vcf("4.0", &format!("FN:Ada Quill\n{lines}")).parse().unwrap()
}

#[test]
fn cards_are_written_to_a_path_and_read_from_it() {
    let folder = tempfile::tempdir().unwrap();
    let (path, book) = (folder.path().join("book"), [card("NOTE:a"), card("NOTE:b")]);
    for format in [Format::XCard, Version::V4.into()] {
        assert_eq!(write_file(&path, &book, format).unwrap(), []);
        assert_eq!(read_file(&path).unwrap(), book);
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    let error = read_file(folder.path().join("absent.vcf")).unwrap_err();
    assert!(error.kind() == ErrorKind::Io && error.message().contains("absent.vcf"), "{error}");
}

#[test]
fn a_write_that_fails_half_way_leaves_the_file_and_no_draft() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("book");
    fs::write(&path, "old").unwrap();
    // A `.msg` file holds one contact.
    assert!(write_file(&path, [card("NOTE:a"), card("NOTE:b")], "msg".parse::<Format>().unwrap()).is_err());
    assert_eq!((fs::read_to_string(&path).unwrap().as_str(), fs::read_dir(&folder).unwrap().count()), ("old", 1));
}

#[test]
#[cfg(unix)]
fn a_write_follows_links_and_keeps_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (link, target) = (folder.path().join("link"), folder.path().join("book"));
    symlink("book", &link).unwrap();
    write_file(&link, [card("NOTE:a")], Version::V4).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    write_file(&link, [card("NOTE:b")], Version::V4).unwrap();
    assert!(link.is_symlink());
    assert_eq!(read_file(&target).unwrap(), [card("NOTE:b")]);
    assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn equal_cards_hash_alike() {
    let one = card("g.EMAIL;TYPE=X-a;LANGUAGE=en-GB:a\nLANG:en\nX-A;VALUE=integer:1");
    let other = card("G.EMAIL;LANGUAGE=EN-gb;TYPE=x-A:a\nLANG:EN\nX-A:1");
    assert_eq!(HashSet::from([one, other, card("EMAIL:a")]).len(), 2);
    assert_eq!(HashSet::from([Email::new("a"), Email::new("a"), Email::new("b")]).len(), 2);
}

proptest::proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_card_is_found_in_a_set_after_any_format(card in cards::card()) {
        let set = HashSet::from([card.clone()]);
        for format in [Format::XCard, Format::JCard, Version::V4.into()] {
            let again = VCard::from_bytes(&card.to_bytes(format).unwrap()).unwrap();
            assert_eq!(set.contains(&again), again == card);
        }
    }
}

#[test]
fn a_label_is_set_replaced_and_removed() {
    let mut found = card("item1.NOTE:n\nTEL;TYPE=X-Barn:1");
    assert!(found.set_label(2, Some("Boat")) && !found.set_label(9, None));
    assert_eq!(found, card("item1.NOTE:n\nitem2.TEL;TYPE=X-Barn:1\nitem2.X-ABLABEL:Boat"));
    found.set_label(2, Some("Yacht, large"));
    assert_eq!(
        (found.label_of(found.properties()[2].parameters()).as_deref(), found.properties().len()),
        (Some("Yacht, large"), 4)
    );
    found.set_label(2, None);
    assert_eq!(found, card("item1.NOTE:n\nitem2.TEL:1"));
    let mut found = VCard::new(FormattedName::new("Ada Quill"));
    found.push_with_label(Email::new("a"), "Club");
    assert_eq!(found, card("item1.EMAIL:a\nitem1.X-ABLABEL:Club"));
}

#[test]
fn a_table_opens_as_editors_save_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("own.toml");
    let saved = |text: &str| {
        let marked = format!("\u{feff}{text}");
        [marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(), marked.into_bytes()]
    };
    for bytes in saved("title = 'Zoë'\r\ncolumns = [{ name = 'Who', to = 'FN' }]") {
        std::fs::write(&path, bytes).unwrap();
        assert!(format!("{:?}", vcard_types::csv::Layout::from_file(&path).unwrap()).contains("Zoë"));
    }
    for bytes in saved("name = 'own'\r\ntitle = 'Zoë'\r\nversion = '3.0'") {
        std::fs::write(&path, bytes).unwrap();
        assert_eq!(vcard_types::dialect::Dialect::from_file(&path).unwrap().title(), "Zoë");
    }
    let error = vcard_types::csv::Layout::from_file(folder.path().join("missing.toml")).unwrap_err();
    assert!(error.kind() == vcard_types::ErrorKind::Io && error.message().contains("missing.toml"), "{error}");
}
