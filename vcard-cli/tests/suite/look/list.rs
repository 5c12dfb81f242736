//! `vcard list` in a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use vcard_tests::vcf;
use vcard_types::Format;

use super::{book, printed};
use crate::support::{VCARD, vcard};

#[test]
fn a_pipe_gets_one_tab_separated_line_for_each_card() {
    let expected = "Ída Fenn\t+1-202-555-0102 ext. 7\tida@example.com\tQuill & Co\n\
        Harbour Works\t\t\tHarbour Works\nBjørn Aas\t\tbjorn@example.org\t\n";
    assert_eq!(printed(&["list"], book()), expected);
    assert_eq!(printed(&["list", "--count", "--where", "EMAIL"], book()), "2\n");
}

#[test]
fn every_format_is_listed_and_shown() {
    for format in Format::ALL {
        let input = vcard(&["convert", "--to", format.name()], vcf("4.0", "FN:Ada Quill\nEMAIL:ada@example.com")).bytes;
        assert_eq!(
            vcard(&["list", "--columns", "name,email"], &input).stdout,
            "Ada Quill\tada@example.com\n",
            "{format}"
        );
        assert!(vcard(&["show"], &input).stdout.contains("  ada@example.com"), "{format}");
    }
}

#[test]
fn columns_are_chosen_and_sorted_with_empty_cells_last() {
    let sorted = |flags: &[&str]| printed(&[&["list", "--columns", "bday,ADR.locality"], flags].concat(), book());
    assert_eq!(sorted(&["--sort", "name"]), "--12-10\t\n\tPortwick\n1985-03-12\tFenby\n");
    assert_eq!(sorted(&["--sort", "N.surname"]), "--12-10\t\n1985-03-12\tFenby\n\tPortwick\n");
    assert_eq!(sorted(&["--sort", "N.surname", "--reverse"]), "1985-03-12\tFenby\n--12-10\t\n\tPortwick\n");
    assert!(vcard(&["list", "--columns", "phnoe"], "").stderr.contains("did you mean phone?"));
}

#[test]
fn json_has_an_object_for_each_card() {
    let list = |input| serde_json::from_str::<Value>(&printed(&["list", "--format", "json"], input)).unwrap();
    assert_eq!(list(book())[2], json!({"name": "Bjørn Aas", "phone": null, "email": "bjorn@example.org", "org": null}));
    assert_eq!(list(String::new()), json!([]));
}

#[test]
fn a_card_s_text_never_controls_the_terminal() {
    let text = "a\x1b[31m\x07\u{9b}2J\u{202e}\rb\tc\nd";
    let card = json!(["vcard", [["version", {}, "text", "4.0"], ["fn", {}, "text", text],
        ["email", {"group": "a", "type": text, "x-p": text}, "text", text], ["x-ablabel", {"group": "a"}, "text", text]]]);
    for arguments in [&["list"][..], &["list", "--format", "json"], &["show"]] {
        let run = vcard(arguments, card.to_string());
        let acts = |c: char| (c.is_control() && !matches!(c, '\n' | '\t')) || c == '\u{202e}';
        assert!(run.stdout.contains("31m") && !run.stdout.contains(acts) && !run.stderr.contains(acts), "{run:?}");
    }
    let line = vcard(&["list"], card.to_string()).stdout;
    assert_eq!((line.matches('\t').count(), line.matches('\n').count()), (3, 1));
}

#[test]
fn the_first_card_is_printed_before_the_input_ends() {
    for command in ["list", "show"] {
        let mut child = Command::new(VCARD).arg(command).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut stdin, mut line) = (child.stdin.take().unwrap(), String::new());
        stdin.write_all(book().as_bytes()).unwrap();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert!(line.starts_with("Ída Fenn"), "{line}");
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}
