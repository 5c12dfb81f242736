//! `merge --dry-run` and `--format json`.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;
use vcard_tests::vcf;

use super::{BRAM, ada, folder, run};

fn books() -> TempDir {
    let base = ada("4.0", "TITLE:a") + &vcf("4.0", BRAM);
    let second = ada("4.0", "TITLE:cc") + &vcf("4.0", "FN:Cy\u{9b}\u{202e}");
    folder(&[("base", &base), ("a", &base.replace("TITLE:a", "TITLE:b")), ("b", &second)])
}

#[test]
fn a_dry_run_tells_all_and_writes_nothing() {
    let folder = books();
    let told = run(&folder, "merge --dry-run --base base a b -o out");
    let expected = r#"added: "Cy\u{9b}\u{202e}"
changed: "Ada Quill" (urn:x:1)
  - TITLE:b
  + TITLE:cc
deleted: "Bram Stone" (urn:x:2), which the second book lacks
conflict: "Ada Quill": TITLE: the first has "TITLE:b"; the second has "TITLE:cc"; the second wins
"#;
    assert_eq!((told.status, told.stdout.as_str()), (0, expected));
    assert!(!folder.path().join("out").exists());
}

#[test]
fn a_dry_run_shows_what_would_be_refused() {
    let folder = books();
    fs::write(folder.path().join("b"), "").unwrap();
    let told = run(&folder, "merge --dry-run --base base base b");
    assert_eq!((told.status, told.stdout.matches("deleted: ").count()), (2, 2));
    assert!(told.stderr.contains("--allow-mass-deletion"));
}

#[test]
fn json_has_the_same_and_never_mixes_with_the_book() {
    let expected = json!({
        "cards": 2,
        "added": [{"name": "Cy\u{9b}\u{202e}", "uid": null}],
        "changed": [
            {"name": "Ada Quill", "uid": "urn:x:1", "changes": [{"property": "TITLE", "old": "TITLE:b", "new": "TITLE:cc"}]},
        ],
        "deleted": [{"name": "Bram Stone", "uid": "urn:x:2", "by": "second"}],
        "conflicts": [{
            "name": "Ada Quill", "uid": "urn:x:1", "property": "TITLE",
            "base": ["TITLE:a"], "first": ["TITLE:b"], "second": ["TITLE:cc"], "kept": "second",
        }],
        "repeated_uids": [],
    });
    let folder = books();
    let with = |flags: &str| run(&folder, &format!("merge --format json --base base a b{flags}"));
    let (dry, to_file, to_pipe) = (with(" --dry-run"), with(" -o out"), with(""));
    for report in [&dry.stdout, &to_file.stdout, to_pipe.stderr.lines().last().unwrap()] {
        assert_eq!(serde_json::from_str::<Value>(report).unwrap(), expected);
        assert!(report.is_ascii());
    }
    assert!(to_file.stderr.contains("deleted: \"Bram Stone\""));
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), to_pipe.stdout);
}
