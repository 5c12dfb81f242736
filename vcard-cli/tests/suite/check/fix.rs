//! `vcard fix`.

use std::fs;

use super::{card, folder, utf16};
use crate::support::{vcard, vcard_in};

fn without_end(card: &str) -> String {
    card.replace("END:VCARD\r\n", "")
}

#[test]
fn says_what_it_did_and_what_is_left() {
    let (first, second) = (card("Ada", &[]), card("Bram", &["BDAY:someday"]));
    let run = vcard(&["fix"], without_end(&first) + &second);
    assert_eq!((run.status, run.stdout), (0, first + &second));
    let lines: Vec<&str> = run.stderr.lines().collect();
    assert!(lines[0].starts_with("fixed: <stdin>:") && lines[0].ends_with("[missing-end]"), "{lines:?}");
    assert!(lines[1].starts_with("left: <stdin>:8:6 (as repaired): error: "), "{lines:?}");
    assert_eq!(lines[2..], ["Repaired 1 fault in 1 of 2 cards. Left: 1 error."]);
}

#[test]
fn in_place_touches_only_what_needs_it() {
    let good = card("Ada", &[]);
    let files = [("bad.vcf", &*without_end(&good)), ("good.vcf", &good), ("table.vcf", "a,b\n1,2\n"), ("z.json", "{}")];
    let folder = folder(&files);
    let path = |name| folder.path().join(name);
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    fs::File::options().write(true).open(path("good.vcf")).unwrap().set_modified(long_ago).unwrap();
    #[cfg(unix)]
    fs::set_permissions(path("bad.vcf"), std::os::unix::fs::PermissionsExt::from_mode(0o640)).unwrap();
    let permissions = path("bad.vcf").metadata().unwrap().permissions();

    let run = vcard_in(&folder, &["fix", "--in-place", "."], "");
    assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains("table.vcf is left as it was"), "{run:?}");
    assert_eq!(fs::read_to_string(path("bad.vcf")).unwrap(), good);
    assert_eq!(path("bad.vcf").metadata().unwrap().permissions(), permissions);
    assert_eq!(path("good.vcf").metadata().unwrap().modified().unwrap(), long_ago);
    for (name, content) in &files[1..] {
        assert_eq!(fs::read_to_string(path(name)).unwrap(), *content);
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), files.len());
}

#[test]
fn the_output_may_be_the_input_and_survives_a_failure() {
    let good = card("Ada", &[]);
    let folder = folder(&[("a.vcf", &without_end(&good)), ("table.vcf", "a,b\n1,2\n")]);
    let content = || fs::read_to_string(folder.path().join("a.vcf")).unwrap();
    for rest in [&["table.vcf"], &["absent.vcf"], &["--diff"]] {
        assert_eq!(vcard_in(&folder, &[&["fix", "a.vcf", "-o", "a.vcf"][..], rest].concat(), "").status, 2);
        assert_eq!(content(), without_end(&good));
    }
    assert_eq!(vcard_in(&folder, &["fix", "a.vcf", "-o", "a.vcf"], "").status, 0);
    assert_eq!(content(), good);
}

#[test]
fn files_are_joined_only_where_that_gives_a_book() {
    let (text, jcard) = (card("Ada", &[]), r#"["vcard", [["version", {}, "text", "4.0"], ["fn", {}, "text", "Bo"]]]"#);
    let folder = folder(&[("a.vcf", &text), ("b.json", jcard), ("c/a.vcf", &text), ("c/z.json", "{}")]);
    assert_eq!(vcard_in(&folder, &["fix", "a.vcf", "c"], "").stdout, text.repeat(2));
    assert_eq!(vcard_in(&folder, &["fix", "b.json"], "").stdout, jcard);
    let run = vcard_in(&folder, &["fix", "a.vcf", "b.json", "-o", "out"], "");
    assert!(run.status == 2 && run.stderr.contains("--in-place") && !folder.path().join("out").exists(), "{run:?}");
}

#[test]
fn standard_input_cannot_be_replaced() {
    for arguments in [&["fix", "--in-place"][..], &["fix", "--in-place", "-"]] {
        assert_eq!(vcard(arguments, card("Ada", &[])).status, 2);
    }
}

#[test]
fn an_allowed_rule_is_not_repaired() {
    let book = without_end(&card("Ada", &[]));
    assert_eq!(vcard(&["fix", "--allow", "missing-end"], &book).stdout, book);
}

#[test]
fn a_diff_shows_the_repairs_and_writes_nothing() {
    let good = card("Ada", &[]);
    let book = [without_end(&good), good.repeat(2), without_end(&good), good.clone()].concat();
    let folder = folder(&[("a.vcf", &book), ("b.vcf", &good)]);
    let run = vcard_in(&folder, &["fix", "--diff", "a.vcf", "b.vcf"], "");
    let context = " BEGIN:VCARD\r\n VERSION:4.0\r\n FN:Ada\r\n";
    let hunk = format!("{context}+END:VCARD\r\n{context}");
    assert_eq!(run.stdout, format!("--- a.vcf\n+++ a.vcf\n@@ -1,6 +1,7 @@\n{hunk}@@ -12,6 +13,7 @@\n{hunk}"));
    assert!(run.stderr.ends_with("Would repair 2 faults in 2 of 6 cards. Left: no findings.\n"), "{run:?}");
    assert_eq!(fs::read_to_string(folder.path().join("a.vcf")).unwrap(), book);
}

#[test]
fn a_diff_of_utf_16_can_be_read() {
    let book = "BEGIN:VCARD\r\nVERSION:3.0\r\nN:Zoë;;;;\r\nFN:Zoë\r\n";
    let diff = vcard(&["fix", "--diff", "--allow", "invalid-encoding"], utf16(book)).stdout;
    assert!(diff.ends_with(" FN:Zoë\r\n+END:VCARD\r\n"), "{diff:?}");
}

#[test]
#[ignore = "needs ../shared and git"]
fn a_saved_diff_turns_each_file_of_the_corpus_into_its_repair() {
    let mut changed = 0;
    for file in vcard_tests::shared::corpus("vcf") {
        let folder = folder(&[]);
        fs::write(folder.path().join("a.vcf"), &file.bytes).unwrap();
        let repaired = vcard_in(&folder, &["fix", "a.vcf"], "");
        if repaired.status != 0 || repaired.bytes == file.bytes {
            continue;
        }
        vcard_in(&folder, &["fix", "--diff", "a.vcf", "-o", "diff"], "");
        let mut git = std::process::Command::new("git");
        let run =
            git.args(["-c", "core.autocrlf=false", "apply", "-p0", "diff"]).current_dir(&folder).output().unwrap();
        assert!(fs::read(folder.path().join("a.vcf")).unwrap() == repaired.bytes, "{}: {run:?}", file.name);
        changed += 1;
    }
    assert!(changed > 100, "{changed}");
}
