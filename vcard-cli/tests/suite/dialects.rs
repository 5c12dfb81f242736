//! `convert --for` and `check --for`.

use std::fs;

use vcard_tests::shared::workspace;
use vcard_tests::vcf;

use crate::support::{vcard, vcard_in};

const CARD: &str = "FN:Ada Quill\nRELATED;TYPE=spouse;VALUE=text:Bo Reed";

#[test]
fn the_program_chooses_the_version_unless_one_is_given() {
    let version = |arguments: &[&str]| vcard(arguments, vcf("4.0", CARD)).stdout.lines().nth(1).unwrap().to_owned();
    assert_eq!(version(&["convert", "--for", "android"]), "VERSION:3.0");
    assert_eq!(version(&["convert", "--for", "outlook"]), "VERSION:2.1");
    assert_eq!(version(&["convert", "--for", "android", "--to", "2.1"]), "VERSION:2.1");
    let refused = vcard(&["convert", "--for", "android", "--to", "4.0"], vcf("4.0", CARD));
    assert!(refused.status == 0 && refused.stderr.contains("refuses the whole file"), "{refused:?}");
}

#[test]
fn an_unknown_program_is_wrong_usage() {
    for command in ["convert", "check"] {
        let run = vcard(&[command, "--for", "palm"], vcf("4.0", CARD));
        assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains("android, apple"), "{run:?}");
    }
}

#[test]
fn a_table_can_be_the_target_or_the_source() {
    let table = "tests/stored/2/dialect/rolodex.toml";
    let there = vcard_in(workspace(), &["convert", "--for", table], vcf("4.0", CARD));
    assert!(there.stdout.contains("X-RX-FIELD:person;Bo Reed;married"), "{there:?}");
    let by_name = vcard_in(workspace(), &["convert", "--dialect", table, "--for", "rolodex"], vcf("4.0", CARD));
    assert_eq!(by_name.stdout, there.stdout);
    let back = vcard_in(workspace(), &["convert", "--dialect", table, "--for", "outlook"], &there.stdout);
    assert!(back.stdout.contains("X-MS-SPOUSE:Bo Reed"), "{back:?}");
}

#[test]
fn split_files_have_distinct_uids_and_no_warning() {
    let folder = tempfile::tempdir().unwrap();
    let run = vcard_in(&folder, &["convert", "--for", "carddav", "--split", "book"], vcf("4.0", CARD).repeat(2));
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let uid = |name: &str| {
        let text = fs::read_to_string(folder.path().join("book").join(name)).unwrap();
        text.lines().find(|line| line.starts_with("UID:")).unwrap().to_owned()
    };
    assert_ne!(uid("Ada-Quill.vcf"), uid("Ada-Quill-2.vcf"));
}

#[test]
fn a_check_fails_only_on_what_the_program_refuses() {
    assert_eq!(vcard(&["check", "--for", "android"], vcf("4.0", CARD)).status, 1);
    let run = vcard(&["check", "--for", "thunderbird"], vcf("4.0", CARD));
    assert!(run.status == 0 && run.stdout.contains("program-loses"), "{run:?}");
}
