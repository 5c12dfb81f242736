//! `vcard diff`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use vcard_tests::{shared, vcf};

use super::{BRAM, ada, folder, run};
use crate::support::{VCARD, vcard};

#[test]
fn spelling_order_and_version_are_no_difference() {
    let lines = "TEL;VALUE=uri;TYPE=cell:tel:+44-7700-900100\nBDAY:--1210\nCATEGORIES:a,b\nANNIVERSARY:20100601";
    let book = ada("4.0", lines) + &vcf("4.0", "FN:Cy Reed\nEMAIL:cy@example.org");
    for format in ["4.0", "3.0", "2.1", "jcard", "xcard"] {
        let copy = vcard(&["convert", "--to", format], &book).stdout;
        let same = run(&folder(&[("a", &book), ("b", &copy)]), "diff a b");
        assert_eq!((same.status, same.stdout.as_str()), (0, ""), "{format}");
    }
    let respelt = vcf(
        "3.0",
        "FN:Cy Reed\nEMAIL;TYPE=INTERNET,PREF:CY@example.org\nNOTE:\nPRODID:x\nREV:2025-01-01T00:00:00Z",
    ) + &ada(
        "3.0",
        "CATEGORIES:b\nCATEGORIES:a\nX-ANNIVERSARY:2010-06-01T00:00:00Z\nBDAY:--12-10\nTEL;TYPE=CELL:07700 900100",
    );
    let same = run(&folder(&[("a", &book), ("b", &respelt)]), "diff a b");
    assert_eq!((same.status, same.stdout.as_str()), (0, ""));
}

#[test]
fn only_what_differs_is_shown() {
    let same = vcf("4.0", "FN:Cy");
    let old = ada("4.0", "TITLE:Clerk\nNOTE:a\nROLE:b") + &same + &vcf("4.0", BRAM);
    let new = vcf("4.0", "FN:Di") + &same + &ada("4.0", "ROLE:b\nTITLE:Cook\nPHOTO:data:image/png;base64,AAAA");
    let folder = folder(&[("a", &old), ("b", &new)]);
    let expected = "changed: \"Ada Quill\" (urn:x:1)\n  - TITLE:Clerk\n  + TITLE:Cook\n  - NOTE:a\n  + PHOTO:[image/png, 3 bytes]\n\
                    removed: \"Bram Stone\" (urn:x:2)\n  - UID:urn:x:2\n  - FN:Bram Stone\n  - N:Stone;Bram;;;\n\
                    added: \"Di\"\n  + FN:Di\n";
    let shown = run(&folder, "diff a b");
    assert_eq!((shown.status, shown.stdout.as_str()), (1, expected));

    let report: Value = serde_json::from_str(&run(&folder, "diff --format json a b").stdout).unwrap();
    assert_eq!(report["changed"][0]["changes"][1], json!({"property": "NOTE", "old": "NOTE:a", "new": null}));
    assert_eq!((&report["added"][0]["name"], &report["removed"][0]["uid"]), (&json!("Di"), &json!("urn:x:2")));
}

#[test]
fn trouble_has_the_status_2() {
    let book = ada("4.0", "BDAY:soon");
    let folder = folder(&[("a", &book), ("cut", &book[..40]), ("text", "no contacts here")]);
    for arguments in ["diff a missing", "diff a cut", "diff text a", "diff --strict a a", "diff - -", "diff a"] {
        let failed = run(&folder, arguments);
        assert_eq!((failed.status, failed.stdout.as_str()), (2, ""), "{arguments}");
    }
}

#[test]
fn a_card_does_not_control_the_terminal() {
    let text = "\u{1b}[2J\u{9b}\u{202e}\u{7f}";
    let folder = folder(&[("a", ""), ("b", &vcf("4.0", &format!("FN:a\\n{text}\nUID:{text}\nX-A;X-B={text}:{text}")))]);
    for arguments in ["diff a b", "diff --format json a b"] {
        let shown = run(&folder, arguments);
        assert!(shown.status == 1 && shown.stdout.chars().all(|c| c == '\n' || (' '..='~').contains(&c)), "{shown:?}");
    }
}

#[test]
#[ignore = "needs git"]
fn git_shows_and_merges_books_as_the_manual_says() {
    let folder = folder(&[("book.vcf", &ada("4.0", "NOTE:a"))]);
    let commands = std::path::Path::new(VCARD).parent().unwrap().to_owned();
    let path = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths([commands].into_iter().chain(std::env::split_paths(&path))).unwrap();
    let shell = |script: &str| {
        let mut command = Command::new("sh");
        command.args(["-ec", script]).current_dir(&folder).env("PATH", &path).env("HOME", folder.path());
        let output =
            command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE").output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let write = |lines| fs::write(folder.path().join("book.vcf"), ada("4.0", lines)).unwrap();
    let manual = fs::read_to_string(shared::workspace().join("docs/sync.md")).unwrap().replace('\r', "");
    let (_, section) = manual.split_once("## With git").unwrap();
    let (setup, _) = section.split_once("```sh\n").unwrap().1.split_once("```").unwrap();

    shell("git init -q -b main; git config user.name Ada; git config user.email ada@example.org");
    shell(&format!("{setup}git add .; git commit -qm one; git checkout -qb phone"));
    write("NOTE:b");
    assert_eq!(shell("git diff"), "changed: \"Ada Quill\" (urn:x:1)\n  - NOTE:a\n  + NOTE:b\n");
    shell("git commit -qam two; git checkout -q main");
    write("NOTE:a\nTITLE:c");
    assert_eq!(
        shell("git commit -qam three; git merge -q --no-edit phone >&2; cat book.vcf"),
        ada("4.0", "NOTE:b\nTITLE:c")
    );
}

#[test]
#[ignore = "needs ../shared"]
fn a_corpus_file_equals_its_copy_in_the_current_version() {
    let mut faults = Vec::new();
    for file in shared::corpus("vcf").into_iter().filter(|file| file.is_ok) {
        let copy = vcard(&["convert", "--to", "4.0"], &file.bytes).bytes;
        let compared = vcard(&["diff", file.path.to_str().unwrap(), "-"], copy);
        if compared.status != 0 {
            faults.push(format!("{}: {:.300}", file.name, compared.stdout));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
