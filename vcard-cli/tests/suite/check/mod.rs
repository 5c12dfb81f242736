//! Tests of `vcard check`, `vcard fix` and `vcard spec`.

mod fix;
mod machine;
mod page;
mod spec;
mod spec_diff;
mod text;
mod usage;

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::vcard;

/// A vCard 4.0 whose `lines` begin on line 4.
fn card(name: &str, lines: &[&str]) -> String {
    let lines: String = lines.iter().map(|line| format!("{line}\r\n")).collect();
    format!("BEGIN:VCARD\r\nVERSION:4.0\r\nFN:{name}\r\n{lines}END:VCARD\r\n")
}

/// A new folder with these files.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn json_report(arguments: &[&str], input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&vcard(&[&["check", "--format", "json"], arguments].concat(), input).stdout).unwrap()
}

/// The field `name` of each finding.
fn column<'a>(report: &'a Value, name: &str) -> Vec<&'a str> {
    report["findings"].as_array().unwrap().iter().map(|finding| finding[name].as_str().unwrap()).collect()
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// Text that a terminal would act on: colour, a title, an 8-bit sequence and a change of direction.
const HOSTILE: &str = "\x1b[31m\x1b]0;x\x07\u{9b}2J\u{202e}";

fn assert_harmless(text: &str) {
    let acts = |c: &char| (c.is_control() && !matches!(c, '\n' | '\t')) || *c == '\u{202e}';
    assert_eq!(text.replace("\r\n", "\n").chars().find(acts), None, "{text:?}");
}

const BADGE_TABLE: &str = r#"
vendor = 32473

[[property]]
name = "BADGE"
doc = "The number on the employee's badge."
cardinality = "*1"
values = ["integer"]
"#;
