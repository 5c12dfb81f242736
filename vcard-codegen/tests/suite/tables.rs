//! What the generator makes of tables, and what it says about wrong ones.

use vcard_codegen::__private::{emit, registry};
use vcard_codegen::VendorTable;
use vcard_spec::{TABLES, XCARD_SCHEMA};

/// The registry's code after `change` has edited each file of `spec/`, or the faults.
fn generated(change: impl Fn(&str, &str) -> String) -> Result<Vec<(&'static str, String)>, String> {
    let texts: Vec<(&str, String)> =
        TABLES.iter().map(|file| (file.path, change(file.path, &file.text.replace("\r\n", "\n")))).collect();
    let schema = change(XCARD_SCHEMA.path, &XCARD_SCHEMA.text.replace("\r\n", "\n"));
    let model = registry(texts.iter().map(|(path, text)| (*path, text.as_str())), (XCARD_SCHEMA.path, &schema));
    model.map(|model| emit::registry_files(&model)).map_err(|error| error.to_string())
}

/// Replaces the first `from` in `file`, and expects a fault that names `place` and holds `words`.
/// A place of `here` is the changed line.
#[track_caller]
fn fails(file: &str, from: &str, to: &str, place: &str, words: &str) {
    let original = TABLES.iter().chain([&XCARD_SCHEMA]).find(|found| found.path == file).unwrap().text;
    let line = original[..original.find(from).unwrap()].matches('\n').count() + 1;
    let faults =
        generated(|path, text| if path == file { text.replacen(from, to, 1) } else { text.to_owned() }).err().unwrap();
    let place = place.replace("here", &format!("{file}:{line}:"));
    assert!(faults.lines().any(|fault| fault.starts_with(&place) && fault.contains(words)), "{faults}");
}

#[test]
fn the_output_is_as_reviewed() {
    for (name, code) in
        generated(|_, text| text.to_owned()).unwrap().into_iter().filter(|(name, _)| *name != "rules.rs")
    {
        insta::assert_snapshot!(name.trim_end_matches(".rs"), code);
    }
}

#[test]
fn crlf_line_ends_give_the_same_code() {
    assert!(generated(|_, text| text.replace('\n', "\r\n")).unwrap() == generated(|_, text| text.to_owned()).unwrap());
}

#[test]
fn a_misspelt_key_or_an_unknown_reference_names_its_line_and_what_was_expected() {
    fails("properties.toml", "cardinality = \"*1\"", "cardinalty = \"*1\"", "here", "expected one of `name`");
    fails("properties.toml", "cardinality = \"*1\"", "cardinality = \"2\"", "here", "`*1`");
    fails(
        "properties.toml",
        "values = [\"uri\"]",
        "values = [\"url\"]",
        "here",
        "unknown value type \"url\"; expected one of text, uri",
    );
    fails("properties.toml", "\"ALTID\"", "\"ALTERNATIVE\"", "here", "unknown parameter");
    fails("properties.toml", "\"KindValue\"", "\"Kinds\"", "here", "unknown enumeration");
    fails("properties.toml", "rust = \"Kind\"", "rust = \"Source\"", "here", "defined twice");
    fails("properties.toml", "rust = \"Kind\"", "rust = \"fn\"", "here", "expected a Rust identifier");
}

#[test]
fn a_disagreement_with_the_schema_names_both_files() {
    fails(
        "properties.toml",
        "name = \"HOBBY\"",
        "name = \"PASTIME\"",
        "here",
        "expected an element <pastime> in xcard.rnc",
    );
    fails("properties.toml", "name = \"HOBBY\"", "name = \"PASTIME\"", "xcard.rnc:", "found <hobby>");
    fails(
        "properties.toml",
        "\"ALTID\", \"PID\"",
        "\"INDEX\", \"PID\"",
        "xcard.rnc:",
        "expected the parameter `index`, which properties.toml:",
    );
    fails(
        "properties.toml",
        "values = [\"uri\"]",
        "values = [\"text\"]",
        "xcard.rnc:",
        "found the value element `uri`",
    );
    fails(
        "properties.toml",
        "element = \"given\"",
        "element = \"first\"",
        "xcard.rnc:",
        "expected the component `first`",
    );
    fails("enumerations.toml", "value = \"pager\"", "value = \"beeper\"", "xcard.rnc:", "found the value `pager`");
    fails("xcard.rnc", "element sex", "element sex sex", "here", "expected");
}

#[test]
fn the_schema_orders_the_components() {
    let swap = |text: &str| {
        text.replace("element surname ", "element \0 ")
            .replace("element given ", "element surname ")
            .replace('\0', "given")
    };
    let files = generated(|path, text| if path == XCARD_SCHEMA.path { swap(text) } else { text.to_owned() }).unwrap();
    let code = &files.iter().find(|(name, _)| *name == "registry.rs").unwrap().1;
    assert!(code.find("element: \"given\"").unwrap() < code.find("element: \"surname\"").unwrap());
}

#[test]
fn a_vendor_cannot_take_a_registered_name_or_a_later_format() {
    let fault = |text: &str| VendorTable::parse("own.toml", text).unwrap_err().to_string();
    let row = "[[property]]\nname = \"BADGE\"\ndoc = \"\"\nvalues = [\"text\"]\n";
    assert!(
        fault(row).starts_with("own.toml:2: found `BADGE`, expected a name that begins with `X-` or `VND-number-`")
    );
    assert_eq!(fault(&format!("format = 2\nvendor = 32473\n{row}")), "own.toml:1: found table format 2, expected 1");
    let once = format!("vendor = 32473\n{row}cardinality = \"*1\"\nparameters = [\"PID\"]");
    assert!(fault(&once).starts_with("own.toml:7: expected no PID on a once-only property"));
}
