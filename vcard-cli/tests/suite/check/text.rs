//! The report for a terminal.

use std::process::Command;

use vcard_types::Rule;

use super::{HOSTILE, assert_harmless, card, column, folder, json_report, utf16};
use crate::support::{VCARD, vcard, vcard_in};

/// The first source line of a report and the line of carets below it, without their margin.
fn excerpt(report: &str) -> (&str, &str) {
    let lines: Vec<&str> = report.lines().filter_map(|line| Some(line.split_once(" | ")?.1)).collect();
    (lines[0], lines[1])
}

#[test]
fn a_conforming_book_gets_one_line() {
    let run = vcard(&["check"], card("Ada", &[]) + &card("Bram", &[]));
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "Checked 2 cards in 1 file: no findings.\n", ""));
}

#[test]
fn a_finding_has_its_place_its_line_and_help() {
    let book = card("Ada", &[]) + &card("Bram", &["BDAY:someday"]);
    let run = vcard_in(folder(&[("book.vcf", &book)]).path(), &["check", "book.vcf"], "");
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert!(lines[0].starts_with("error[invalid-value]: "), "{run:?}");
    assert_eq!(lines[1..5], [" --> book.vcf:8:6", "  |", "8 | BDAY:someday", "  |      ^^^^^^^"]);
    assert!(lines[6].starts_with("  = note: in card 2, Bram; see RFC 6350 section "));
    assert!(lines[7].starts_with("  = help: "));
    assert_eq!((run.status, lines.last()), (1, Some(&"Checked 2 cards in 1 file: 1 error.")));
}

#[test]
fn the_caret_allows_for_wide_characters_in_any_encoding() {
    let book = card("Ada", &["BDAY;X-A=山川é:someday"]);
    for input in [book.clone().into_bytes(), utf16(&book)] {
        let report = vcard(&["check", "--allow", "invalid-encoding"], input).stdout;
        let report = &report[report.find("error[invalid-value]").expect(&report)..];
        assert!(report.contains("<stdin>:4:14\n"), "{report}");
        assert_eq!(excerpt(report), ("BDAY;X-A=山川é:someday", &*format!("{}^^^^^^^", " ".repeat(15))));
    }
}

#[test]
fn a_long_line_is_cut_and_keeps_its_column() {
    let line = format!("BDAY;X-A={}:someday", "é".repeat(5000));
    let report = vcard(&["check"], card("Ada", &[&line])).stdout;
    assert!(report.lines().all(|line| line.chars().count() < 200), "{report}");
    let report = &report[report.find("error[invalid-value]").unwrap()..];
    assert!(report.contains("<stdin>:4:5011\n"), "{report}");
    let (source, carets) = excerpt(report);
    let marked: String = source.chars().zip(carets.chars()).filter(|pair| pair.1 == '^').map(|pair| pair.0).collect();
    assert_eq!(marked, "someday");
}

#[test]
fn repeats_are_grouped_unless_all_are_asked_for() {
    let book: String = (0..1000).map(|n| card("Ada", &[&format!("BDAY:day {n}")])).collect();
    let book = book + &card("Bram", &["REV:never"]);
    let report = vcard(&["check"], &book).stdout;
    assert_eq!(report.matches("| BDAY:day").count(), 3);
    assert!(report.contains("| REV:never"), "the repeats crowd out another property: {report}");
    assert!(report.contains("error[invalid-value]: 997 more like this\n  --> <stdin>:19:6 (BDAY)\n"), "{report}");
    assert!(report.contains("and 989 others") && report.ends_with("1,001 cards in 1 file: 1,001 errors.\n"));
    assert_eq!(vcard(&["check", "--all"], &book).stdout.matches("| BDAY:day").count(), 1000);
}

#[test]
fn no_control_sequence_gets_through() {
    let lines = [format!("BDAY:{HOSTILE}"), format!("X-{HOSTILE};{HOSTILE}={HOSTILE}:a"), HOSTILE.to_owned()];
    let book = card(HOSTILE, &lines.each_ref().map(String::as_str)).repeat(3).replace("END:VCARD\r\n", "");
    let name = if cfg!(unix) { format!("{HOSTILE}.vcf") } else { "book.vcf".to_owned() };
    let folder = folder(&[(&name, &book)]);
    let formats = ["text", "json", "sarif", "html"].map(|format| vec!["check", "--format", format, "."]);
    for arguments in formats.into_iter().chain([vec!["fix", "--diff", "."]]) {
        let run = vcard_in(&folder, &arguments, "");
        assert!(run.stdout.contains("missing-end") || run.stdout.contains("+END:VCARD"), "{run:?}");
        assert_harmless(&run.stdout);
        assert_harmless(&run.stderr);
    }
}

#[test]
fn colour_follows_the_environment() {
    let folder = folder(&[("book.vcf", &card("Ada", &["BDAY:someday"]))]);
    let is_coloured = |variables: &[&str]| {
        let mut command = Command::new(VCARD);
        command.args(["check", "book.vcf"]).current_dir(&folder).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap().stdout.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    #[cfg(unix)]
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn every_rule_is_explained_with_its_examples() {
    for rule in Rule::ALL {
        let text = vcard(&["check", "--explain", rule.name()], "").stdout;
        assert!(text.starts_with(&format!("{rule} ({}, {})", rule.severity(), rule.reference())), "{text}");
        for (label, example) in [("Wrong:\n", rule.wrong_example()), ("Right:\n", rule.right_example())] {
            let indented: String = example.lines().map(|line| format!("    {line}\n")).collect();
            assert!(example.is_empty() || text.contains(&format!("{label}{indented}")), "{text}");
        }
    }
}

#[test]
fn the_text_and_the_json_agree() {
    let book = std::fs::read(vcard_tests::shared::workspace().join("examples/faulty.vcf")).unwrap();
    let (text, json) = (vcard(&["check", "--all"], &book).stdout, json_report(&[], &book));
    let places: Vec<&str> = text.lines().filter_map(|line| line.trim().strip_prefix("--> <stdin>:")).collect();
    let findings = json["findings"].as_array().unwrap();
    assert_eq!(places, findings.iter().map(|it| format!("{}:{}", it["line"], it["column"])).collect::<Vec<_>>());
    assert!(places.len() > 5 && column(&json, "message").iter().all(|message| text.contains(message)));
}
