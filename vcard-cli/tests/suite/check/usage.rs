//! The inputs, flags and exit statuses of `vcard check`.

use std::fs;

use serde_json::Value;

use super::{BADGE_TABLE, card, column, folder, json_report};
use crate::support::{vcard, vcard_in};

#[test]
fn exit_statuses() {
    let long_line = card("Ada", &[&format!("NOTE:{}", "a".repeat(80))]);
    let cases = [("", 0), (&*long_line, 0), (&*card("Ada", &["BDAY:someday"]), 1), ("name,phone\nAda,1\n", 2)];
    for (input, status) in cases {
        for format in ["text", "json", "sarif", "html"] {
            assert_eq!(vcard(&["check", "--format", format], input).status, status, "{format}: {input}");
        }
    }
}

#[test]
fn rules_are_allowed_and_denied_by_name() {
    let book = card("Ada", &[&format!("NOTE:{}", "a".repeat(80))]);
    let report = json_report(&[], &book);
    let rule = column(&report, "rule")[0];
    assert_eq!(column(&report, "severity"), ["warning"]);
    assert_eq!(column(&json_report(&["--deny", rule], &book), "severity"), ["error"]);
    assert_eq!(vcard(&["check", "--deny", rule], &book).status, 1);
    assert!(column(&json_report(&["--allow", &format!("missing-end,{rule}")], &book), "rule").is_empty());
    assert_eq!(vcard(&["check", "-A", rule, "-D", rule], &book).status, 2);

    let run = vcard(&["check", "--allow", "mising-end"], "");
    assert!(run.status == 2 && run.stderr.contains("did you mean missing-end?"), "{run:?}");
}

#[test]
fn folders_are_searched_and_other_files_in_them_skipped() {
    let bad = card("Ada", &["BDAY:someday"]);
    let files = [("b/c.vcf", &*bad), ("a.VCF", &bad), ("notes.txt", &bad), ("package.json", r#"{"name": "a"}"#)];
    let run = vcard_in(folder(&files).path(), &["check", "--format", "json", "."], "");
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let names: Vec<String> = column(&report, "file").iter().map(|name| name.replace('\\', "/")).collect();
    assert_eq!(names, ["./a.VCF", "./b/c.vcf"]);
    assert_eq!((run.status, report["summary"]["files"].as_u64()), (1, Some(2)));
    assert!(run.stderr.contains("package.json: skipped"), "{run:?}");
}

#[test]
fn a_missing_file_does_not_stop_the_others() {
    let run = vcard(&["check", "absent.vcf", "-"], card("Ada", &["BDAY:someday"]));
    assert!(run.status == 2 && run.stderr.starts_with("error: absent.vcf: "), "{run:?}");
    assert!(run.stdout.ends_with("1 card in 1 file: 1 error. 1 card or file could not be checked.\n"));
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_verdict() {
    let folder = folder(&[("a.vcf", &card("Ada", &["BDAY:someday"]).repeat(2000))]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = std::process::Command::new(crate::support::VCARD);
    let run =
        command.args(["check", "--format", "json", "a.vcf"]).current_dir(&folder).stdout(writer).output().unwrap();
    assert_eq!((run.status.code(), &run.stderr[..]), (Some(1), &b""[..]));
}

#[test]
fn a_report_replaces_a_report_but_never_cards() {
    let (book, jcard) = (card("Ada", &[]), r#"["vcard", [["version", {}, "text", "4.0"], ["fn", {}, "text", "Bo"]]]"#);
    let folder = folder(&[("a.vcf", &book), ("b.json", jcard)]);
    for (target, status) in [("report.json", 0), ("report.json", 0), ("a.vcf", 2), ("b.json", 2)] {
        let run = vcard_in(&folder, &["check", "--format", "json", "-o", target, "."], "");
        assert_eq!((run.status, &*run.stdout), (status, ""), "{target}: {run:?}");
    }
    let content = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!((content("a.vcf"), &*content("b.json")), (book, jcard));
    assert!(content("report.json").contains(r#""cards":2"#));
}

#[test]
fn the_charset_decides_what_a_line_shows() {
    let book = b"BEGIN:VCARD\r\nVERSION:2.1\r\nN:a\r\nBDAY:\xe4\xe0\r\nEND:VCARD\r\n";
    for (charset, shown) in [("windows-1251", "BDAY:да"), ("windows-1252", "BDAY:äà")] {
        let report = vcard(&["check", "--charset", charset], book).stdout;
        assert!(report.contains(shown), "{report}");
    }
}

#[test]
fn a_vendor_table_adds_properties() {
    let folder = folder(&[("badge.toml", BADGE_TABLE), ("bad.toml", "vendor = 1\nvendr = 2\n")]);
    let book = card("Ada", &["VND-32473-BADGE:twelve"]);
    assert_eq!(vcard_in(&folder, &["check"], &book).status, 0);
    let run = vcard_in(&folder, &["check", "--spec", "badge.toml"], &book);
    assert!(run.status == 1 && run.stdout.starts_with("error[invalid-value]"), "{run:?}");
    let run = vcard_in(&folder, &["check", "--spec", "bad.toml"], &book);
    assert!(run.status == 2 && run.stderr.contains("bad.toml:2"), "{run:?}");
}

#[test]
fn a_schema_stands_in_for_a_table() {
    let schema = "element x-locker { element row { 'north' | 'south' }, element number { xsd:integer } }";
    let folder = folder(&[("lockers.rnc", schema), ("bad.rnc", "element x-a {\n attribute b { text } }")]);
    let check = |spec, line| vcard_in(&folder, &["check", "--spec", spec], card("Ada", &[line]));
    assert_eq!(check("lockers.rnc", "X-LOCKER:north;12").status, 0);
    let run = check("lockers.rnc", "X-LOCKER:west;12");
    assert!(run.status == 1 && run.stdout.starts_with("error[invalid-value]"), "{run:?}");
    let run = check("bad.rnc", "NOTE:a");
    assert!(run.status == 2 && run.stderr.contains("bad.rnc:2: an attribute"), "{run:?}");
}

#[test]
fn a_schema_adds_demands() {
    let schema = r#"
        default namespace = "urn:ietf:params:xml:ns:vcard-4.0"
        element vcards { element vcard { element fn { element text { text } } }+ }"#;
    let folder = folder(&[("names.rnc", schema)]);
    let check = |book| vcard_in(&folder, &["check", "--schema", "names.rnc"], book);
    assert_eq!(check(card("Ada", &[])).status, 0);
    let run = check(card("Ada", &["NOTE:a"]));
    assert!(run.status == 1 && run.stdout.contains("<stdin>:4:"), "{run:?}");
    assert_eq!(vcard(&["check", "--schema", "absent.rnc"], "").status, 2);
}

#[test]
fn every_help_has_examples() {
    let commands = ["check", "fix", "spec", "spec list", "spec show", "spec schema", "spec templates", "spec diff"];
    for command in commands {
        let arguments: Vec<&str> = command.split(' ').chain(["--help"]).collect();
        assert!(vcard(&arguments, "").stdout.contains(&format!("Examples:\n  vcard {command}")), "{command}");
    }
}
