//! `convert` without `--to`, the limits, `--quiet`, and what `check` knows across files.

use std::fs;

use vcard_tests::vcf;
use vcard_types::{Format, Reader, Version};

use crate::support::{vcard, vcard_in};

#[test]
fn the_format_comes_from_the_ending_or_the_first_card() {
    let older = vcf("3.0", "N:;Ada;;;\nFN:Ada") + &vcf("4.0", "FN:Bo");
    let jcard = vcard(&["convert", "--to", "jcard"], &older).stdout;
    let cases = [
        (&older, "a.xml", Format::XCard),
        (&older, "a.JSON", Format::JCard),
        (&older, "a.jcard", Format::JCard),
        (&older, "a.vcf", Version::V3.into()),
        (&older, "a.bak", Version::V3.into()),
        (&jcard, "b.vcf", Version::V4.into()),
        (&jcard, "b", Format::JCard),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (input, name, format) in cases {
        assert_eq!(vcard_in(&folder, &["convert", "-o", name], input).status, 0);
        let mut reader = Reader::new(fs::File::open(folder.path().join(name)).unwrap());
        assert!(reader.nth(1).is_some());
        assert_eq!(reader.format(), Some(format), "{name}");
    }
    assert_eq!(vcard(&["convert"], &jcard).stdout, jcard);
}

#[test]
fn each_limit_has_a_flag_that_its_error_names() {
    let card = vcf("4.0", &format!("FN:Ada\nTEL;TYPE=home,cell,voice:1\nNOTE:{}", "a".repeat(2000)));
    let nested = vcf("2.1", "N:Ada\nAGENT:\nBEGIN:VCARD\nN:Bo\nAGENT:\nBEGIN:VCARD\nN:Cy\nEND:VCARD\nEND:VCARD");
    let jcard = vcard(&["convert", "--to", "jcard"], &card).stdout;
    let cases = [
        ("--max-line-bytes", "1K", "3k", &card),
        ("--max-card-bytes", "1000", "1M", &card),
        ("--max-properties", "2", "9", &card),
        ("--max-parameter-values", "1", "9", &card),
        ("--max-nested-cards", "1", "9", &nested),
        ("--max-depth", "2", "9", &jcard),
        ("--max-document-bytes", "1KiB", "1G", &jcard),
    ];
    for (flag, low, high, input) in cases {
        for command in ["convert", "list", "check"] {
            let run = vcard(&[command, flag, low], input);
            assert!(run.status != 0 && run.stderr.contains(flag), "{command} {flag}: {run:?}");
            assert!(!vcard(&[command, flag, high], input).stderr.contains("limit"), "{command} {flag}");
        }
    }
    assert_eq!(vcard(&["convert", "--max-line-bytes", "1X"], "").status, 2);
}

#[test]
fn quiet_leaves_only_errors() {
    let faulty = vcf("4.0", "TEL:1").repeat(20);
    for command in ["convert", "list", "show", "fix"] {
        assert_ne!(vcard(&[command], &faulty).stderr, "");
        assert_eq!(vcard(&[command, "--quiet"], &faulty).stderr, "");
    }
    assert!(vcard(&["-q", "convert", "--strict"], &faulty).stderr.starts_with("error: "));
}

#[test]
fn two_files_of_one_check_may_not_share_a_uid() {
    let (folder, card) = (tempfile::tempdir().unwrap(), vcf("4.0", "FN:Ada\nUID:urn:example:1"));
    fs::write(folder.path().join("a.vcf"), &card).unwrap();
    fs::write(folder.path().join("b.vcf"), &card).unwrap();
    fs::write(folder.path().join("c.json"), vcard(&["convert", "--to", "jcard"], &card).stdout).unwrap();
    let run = vcard_in(&folder, &["check", "--format", "json", "a.vcf", "b.vcf", "c.json"], "");
    assert_eq!(run.stdout.matches("card 1 of a.vcf, at line 1, has the UID").count(), 2, "{run:?}");
    assert!(!vcard_in(&folder, &["check", "--allow", "duplicate-uid", "."], "").stdout.contains("UID"));
}

#[test]
fn a_vendor_table_may_be_in_utf_16() {
    let table = "vendor = 32473\r\nproperty = [{ name = \"BADGE\", doc = \"A number.\", values = [\"integer\"] }]\r\n";
    let (folder, marked) = (tempfile::tempdir().unwrap(), format!("\u{feff}{table}"));
    let encodings: [Vec<u8>; 4] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        table.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.clone().into(),
    ];
    for bytes in encodings {
        fs::write(folder.path().join("badge.toml"), bytes).unwrap();
        let run = vcard_in(&folder, &["check", "--spec", "badge.toml"], vcf("4.0", "FN:Ada\nVND-32473-BADGE:twelve"));
        assert!(run.status == 1 && run.stdout.contains("invalid-value"), "{run:?}");
    }
}
