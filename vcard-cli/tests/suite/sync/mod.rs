//! `vcard merge`, `vcard dedupe` and `vcard diff`.

mod bytes;
mod diff;
mod reports;
mod safety;

use std::fs;

use tempfile::TempDir;
use vcard_tests::vcf;

use crate::support::{Run, vcard, vcard_in};

const ADA: &str = "UID:urn:x:1\nFN:Ada Quill\nN:Quill;Ada;;;";
const BRAM: &str = "UID:urn:x:2\nFN:Bram Stone\nN:Stone;Bram;;;";

fn ada(version: &str, lines: &str) -> String {
    vcf(version, &format!("{ADA}\n{lines}"))
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn run(folder: &TempDir, arguments: &str) -> Run {
    vcard_in(folder, &arguments.split(' ').collect::<Vec<_>>(), "")
}

#[test]
fn the_output_has_the_format_of_the_first_book() {
    let json = vcard(&["convert", "--to", "jcard"], ada("4.0", "NOTE:b")).stdout;
    let folder = folder(&[("a", &ada("3.0", "NOTE:a")), ("b", &json), ("empty", "")]);
    let merged = run(&folder, "merge a b");
    assert_eq!((merged.status, merged.stdout, merged.stderr), (0, ada("3.0", "NOTE:a\nNOTE:b"), String::new()));
    assert_eq!(run(&folder, "merge --to 4.0 a b").stdout, ada("4.0", "NOTE:a\nNOTE:b"));
    assert!(run(&folder, "merge b a").stdout.starts_with('['));
    assert_eq!(run(&folder, "merge empty b").stdout, json);
}

#[test]
fn every_conflict_is_reported_with_both_values() {
    let book = |year: u32| -> String {
        (0..15)
            .map(|n| vcf("4.0", &format!("UID:urn:x:{n}\nFN:\u{202e}Ada\nBDAY:{year}\nREV:{year}0101T000000Z")))
            .collect()
    };
    let folder = folder(&[("a", &book(1990)), ("b", &book(1991))]);
    let merged = run(&folder, "merge a b");
    assert_eq!((merged.status, merged.stdout), (0, book(1991)));
    let line =
        r#"conflict: "\u{202e}Ada": BDAY: the first has "BDAY:1990"; the second has "BDAY:1991"; the second wins"#;
    assert_eq!(merged.stderr.lines().collect::<Vec<_>>(), [line; 15]);
    assert!(run(&folder, "merge --keep first a b").stdout.contains("\nBDAY:1990"));
    assert!(run(&folder, "merge --keep both a b").stdout.contains("\nBDAY:1991\r\nX-BDAY:1990"));
}

#[test]
fn a_base_keeps_deletions_and_can_be_the_output() {
    let both = ada("4.0", "NOTE:a") + &vcf("4.0", BRAM);
    let folder = folder(&[("base", &both), ("a", &both), ("b", &ada("4.0", "NOTE:b"))]);
    assert_eq!(run(&folder, "merge --base base a b -o base").status, 0);
    assert_eq!(fs::read_to_string(folder.path().join("base")).unwrap(), ada("4.0", "NOTE:b"));
}

#[test]
fn a_card_that_cannot_be_read_does_not_pass_for_deleted() {
    let both = ada("4.0", "NOTE:a") + &vcf("4.0", BRAM);
    let damaged = ada("4.0", "NOTE:a") + &vcf("4.0", &format!("{BRAM}\nBDAY:soon"));
    let folder = folder(&[("base", &both), ("a", &both), ("b", &damaged)]);
    let merged = run(&folder, "merge --strict --base base a b");
    assert_eq!((merged.status, merged.stdout), (1, both));
    assert!(merged.stderr.contains("no card is deleted"), "{}", merged.stderr);
}

#[test]
fn a_missing_or_foreign_book_gives_no_result() {
    let folder = folder(&[("a", &ada("4.0", "NOTE:a")), ("text", "no contacts here")]);
    for arguments in ["merge a missing", "merge --base a a text", "merge - -", "merge a"] {
        let failed = run(&folder, arguments);
        assert_eq!((failed.status, failed.stdout.as_str()), (2, ""), "{arguments}");
    }
}

#[test]
fn simplifying_is_on_request() {
    let stamped = |name| ada("4.0", &format!("NOTE;PID=1.1:{name}\nCLIENTPIDMAP:1;urn:x:{name}"));
    let folder = folder(&[("a", &stamped("a")), ("b", &stamped("b"))]);
    assert!(run(&folder, "merge a b").stdout.contains("CLIENTPIDMAP:2;urn:x:b"));
    let expected = ada("4.0", "NOTE;PID=1.1:a\nNOTE;PID=2.1:b\nCLIENTPIDMAP:1;urn:x:a");
    assert_eq!(run(&folder, "merge --simplify a b").stdout, expected);
}

#[test]
fn dedupe_explains_each_join_and_a_dry_run_only_lists() {
    let again = vcf("3.0", "FN:Ada Quill\nN:Quill;Ada;;;\nTEL:555-0100\nNOTE:b");
    let book = ada("3.0", "TEL:555 0100") + &vcf("3.0", BRAM) + &again;
    let join = "join: \"Ada Quill\" (book, card 1) and \"Ada Quill\" (book, card 3) have a compatible name and the \
                number \"555-0100\"\n";
    let folder = folder(&[("book", &book)]);
    let listed = run(&folder, "dedupe --dry-run book -o book");
    assert_eq!((listed.status, listed.stdout.as_str()), (0, join));
    assert_eq!(fs::read_to_string(folder.path().join("book")).unwrap(), book);

    let joined = run(&folder, "dedupe book");
    assert_eq!((joined.status, joined.stderr.as_str()), (0, join));
    assert_eq!(joined.stdout, ada("3.0", "TEL:555-0100\nNOTE:b") + &vcf("3.0", BRAM));
    assert_eq!(vcard(&["dedupe"], &joined.stdout).stdout, joined.stdout);
}

#[test]
fn apples_groups_follow_a_join() {
    let club = |members: &str| vcf("3.0", &format!("FN:Club\nN:Club;;;;\nX-ADDRESSBOOKSERVER-KIND:group\n{members}"));
    let person = |uid| vcf("3.0", &format!("UID:{uid}\nFN:Ada Quill\nN:Quill;Ada;;;"));
    let book = club("X-ADDRESSBOOKSERVER-MEMBER:urn:uuid:B2") + &person("A1") + &person("B2");
    assert!(vcard(&["dedupe"], book).stdout.starts_with(&club("X-ADDRESSBOOKSERVER-MEMBER:urn:uuid:A1")));
}
