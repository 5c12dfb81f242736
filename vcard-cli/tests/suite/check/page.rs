//! The HTML report.

use std::process::Command;

use vcard_tests::shared::workspace;

use super::{card, folder};
use crate::support::{vcard, vcard_in};

const MARKUP: &str = "</script><!--<img src=x onerror=alert(1)>{script}{verdict}";

#[test]
fn no_text_of_a_card_is_markup() {
    let page = |text: &str| vcard(&["check", "--format", "html"], card(text, &[&format!("BDAY:{text}")])).stdout;
    let (plain, hostile) = (page("Ada"), page(MARKUP));
    assert_eq!(plain.matches('<').count(), hostile.matches('<').count());
    assert!(hostile.contains(r"\u003c/script>\u003c!--\u003cimg src=x onerror=alert(1)>{script}{verdict}"));
    assert!(plain.contains(">Checked 1 card in 1 file: 1 error.<"));
}

#[test]
#[ignore = "needs Chromium, Node.js and the packages of tests/interop/report"]
fn the_page_works_in_chromium() {
    let large = (1..=50_000).map(|n| card(&format!("Person {n}"), &[if n % 10 == 0 { "no colon" } else { "BDAY:x" }]));
    let hostile = card(MARKUP, &[&format!("BDAY:{MARKUP}"), &format!("X-{}:a", "B".repeat(300)), "__proto__:a"]);
    let books = [
        ("small", card("Ada", &["BDAY:someday", "no colon"]) + &card("Bram", &["REV:x", "BDAY:y"]) + &card("Cy", &[])),
        ("clean", card("Ada", &["NOTE:a"])),
        ("hostile", hostile + &card("Many", &["no colon"; 60])),
        ("large", large.collect()),
        ("foreign", "a,b\n1,2\n".to_owned()),
    ];
    let folder = folder(&[]);
    for (name, book) in books {
        vcard_in(&folder, &["check", "--format", "html", "-o", &format!("{name}.html")], book);
    }
    let book = card("Ada", &["UID:urn:a:1"]) + &card("Bram", &[]) + &card("Cy", &[]);
    vcard_in(&folder, &["check", "--profile", "carddav", "--format", "html", "-o", "profile.html"], book);
    let mut node = Command::new("node");
    node.arg(workspace().join("tests/interop/report/page_test.cjs")).arg(folder.path()).arg(MARKUP);
    let run = node.output().unwrap();
    assert!(run.status.success(), "{}{}", String::from_utf8_lossy(&run.stdout), String::from_utf8_lossy(&run.stderr));
}
