//! CSV and LDIF through the command: flags, folders, merging and duplicates.

use std::fs;

use crate::support::{Run, vcard, vcard_in};

const SHEET: &str = "Name,E-mail,Birthday,Badge\nAda Quill,ada@example.org,6/3/1985,17\n";
const ENTRY: &str = "dn: cn=Ada Quill,mail=ada@example.org\ncn: Ada Quill\nmail: ada@example.org\nmobile: 0100\n";

fn run(arguments: &str, input: &str) -> Run {
    vcard(&arguments.split(' ').collect::<Vec<_>>(), input)
}

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[test]
fn warnings_name_the_flags_that_settle_them() {
    let open = run("convert --to 4.0", SHEET);
    assert!(open.status == 0 && open.stderr.contains("<stdin>:2:27") && open.stderr.contains("--column"), "{open:?}");
    assert!(open.stderr.contains("--date-order"));
    let settled = run("convert --to 4.0 --date-order day-first --column Badge=VND-32473-BADGE;X-KIND=a", SHEET);
    assert!(settled.stderr.is_empty() && settled.stdout.contains("BDAY:19850306"), "{settled:?}");
    assert!(settled.stdout.contains("VND-32473-BADGE;X-KIND=a:17"));
}

#[test]
fn for_chooses_the_layout() {
    let starts = [
        ("csv", "First Name,Middle Name,Last Name,Phonetic"),
        ("csv --for google", "First Name,Middle Name,Last Name,Phonetic"),
        ("csv --for outlook", "\u{feff}Title,First Name"),
        ("csv --for thunderbird", "First Name,Last Name,Display Name"),
        ("ldif", "dn: cn=Ada Quill\n"),
        ("ldif --base-dn dc=example", "dn: cn=Ada Quill,dc=example\n"),
        ("ldif --for thunderbird", "dn: cn=Ada Quill,mail=ada@example.org\n"),
    ];
    for (flags, start) in starts {
        let written = run(&format!("convert --to {flags}"), SHEET);
        assert!(written.status == 0 && written.stdout.starts_with(start), "{flags}: {written:?}");
    }
    let folder = folder_with(&[]);
    assert_eq!(vcard_in(&folder, &["convert", "--for", "outlook", "-o", "book.csv"], SHEET).status, 0);
    assert!(fs::read_to_string(folder.path().join("book.csv")).unwrap().starts_with("\u{feff}Title,"));
}

#[test]
fn flags_that_do_not_go_together_are_wrong_usage() {
    let wrong = [
        "csv --for android",
        "ldif --for outlook",
        "ldif --base-dn example.com",
        "ldif --for thunderbird --base-dn dc=example",
        "4.0 --base-dn dc=example",
        "4.0 --column Badge",
        "4.0 --column Badge=BADGE",
        "4.0 --layout missing.toml",
    ];
    for flags in wrong {
        let refused = run(&format!("convert --to {flags}"), SHEET);
        assert_eq!((refused.status, refused.stdout.as_str()), (2, ""), "{flags}");
    }
}

#[test]
fn a_users_table_reads_and_writes() {
    let table = r#"columns = [{ name = "Who", to = "FN" }, { name = "No", to = "X-BADGE" }]"#;
    let folder = folder_with(&[("club.toml", table)]);
    let written = vcard_in(&folder, &["convert", "--to", "csv", "--for", "club.toml"], SHEET);
    assert_eq!(written.stdout, "Who,No\r\nAda Quill,17\r\n");
    let read = vcard_in(&folder, &["convert", "--to", "4.0", "--layout", "club.toml"], written.stdout);
    assert!(read.stdout.contains("FN:Ada Quill\r\nX-BADGE:17\r\n"), "{read:?}");
}

#[test]
fn a_folder_gives_its_contacts_and_other_tables_are_no_error() {
    let sheet = "Name,E-mail\nBen,ben@example.org\n";
    let files =
        [("a.CSV", sheet), ("b.ldif", ENTRY), ("prices.csv", "Name,Price\nNut,3\n"), ("sums.csv", "a,b\n1,2\n")];
    let folder = folder_with(&files);
    for flags in [&["convert", "--to", "4.0", "."][..], &["convert", "--strict", "--to", "4.0", "."]] {
        let book = vcard_in(&folder, flags, "");
        let counts = (book.stdout.matches("BEGIN:VCARD").count(), book.stderr.matches("skipped").count());
        assert_eq!((book.status, counts), (0, (2, 2)), "{book:?}");
    }
    assert_eq!(vcard_in(&folder, &["convert", "--to", "4.0", "sums.csv"], "").status, 2);
}

#[test]
fn merge_and_dedupe_join_a_row_with_an_entry() {
    let folder = folder_with(&[("a.csv", SHEET), ("b.ldif", ENTRY)]);
    for command in ["merge", "dedupe"] {
        let arguments = [command, "a.csv", "b.ldif", "--date-order", "day-first", "--for", "thunderbird"];
        let joined = vcard_in(&folder, &arguments, "");
        let rows: Vec<&str> = joined.stdout.lines().skip(1).collect();
        assert!(joined.status == 0 && rows.len() == 1, "{joined:?}");
        assert!(rows[0].contains(",0100,") && rows[0].contains(",1985,3,6,"), "{joined:?}");
    }
}
