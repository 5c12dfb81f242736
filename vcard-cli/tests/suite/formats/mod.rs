//! `vcard convert` with xCard and jCard.

use std::process::Command;

use vcard_tests::{shared, vcf};

use crate::support::{VCARD, vcard};

#[test]
fn a_book_returns_through_both_formats() {
    let book = vcf("4.0", "FN:Ada Quill\nitem1.LANG:en-GB\nX-A:b;c").repeat(2);
    let mut current = book.clone();
    for format in ["xcard", "jcard", "4.0"] {
        let run = vcard(&["convert", "--to", format], &current);
        assert_eq!(run.status, 0, "{}", run.stderr);
        current = run.stdout;
    }
    assert_eq!(current, book);
}

#[test]
fn a_damaged_card_fails_the_run_and_the_others_are_written() {
    let run = vcard(&["convert", "--to", "4.0"], "[[\"vcard\",7],\n[\"vcard\",[[\"fn\",{},\"text\",\"Ada\"]]]]");
    assert_eq!((run.status, run.stdout), (1, vcf("4.0", "FN:Ada")));
    assert!(run.stderr.contains(":1:11: card 1: expected an array of properties"), "{}", run.stderr);
}

#[test]
fn other_xml_and_json_are_no_known_format() {
    for input in ["<html/>", "[\"vcalendar\",[],[]]"] {
        assert_eq!(vcard(&["convert", "--to", "4.0"], input).status, 2);
    }
}

#[test]
#[ignore = "needs ../shared and Python"]
fn the_corpus_returns_through_xcard_and_jcard_without_loss() {
    let mut command: Command = shared::python();
    command.arg(shared::path("tools/run-corpus")).args([VCARD, "--formats", "vcf,xcard,jcard", "--via", "xcard,jcard"]);
    let output = command.output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !report.contains("reported a loss"), "{report}");
}
