//! `vcard spec`, and the reference pages that it generates.

use vcard_codegen::relaxng::{Schema, Validator};
use vcard_tests::shared::workspace;
use vcard_types::descriptor::PropertyDescriptor;

use super::{BADGE_TABLE, folder};
use crate::support::vcard;

/// The output, with every run of white space as one space.
fn spec(arguments: &[&str]) -> String {
    let run = vcard(&[&["spec"], arguments].concat(), "");
    assert_eq!((run.status, &*run.stderr), (0, ""));
    run.stdout.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in {text}");
    }
}

#[test]
fn lists_every_property() {
    let listing = vcard(&["spec"], "").stdout;
    let names: Vec<&str> = listing.lines().skip(1).map(|line| line.split(' ').next().unwrap()).collect();
    let mut expected: Vec<&str> = PropertyDescriptor::all().iter().map(|property| property.name()).collect();
    expected.sort_unstable();
    assert_eq!(names, expected);
    assert_has(&spec(&["list"]), &["BDAY *1 date-and-or-time, text 2.1, 3.0, 4.0"]);
    assert_has(&spec(&["list", "parameters"]), &["PID text, a list 4.0"]);
    assert_has(&spec(&["list", "rules"]), &["missing-end error"]);
}

#[test]
fn shows_a_property() {
    let facts = ["Cardinality * (any number)", "text (default), uri", "MEDIATYPE (with uri)", "textphone", "pcs (3.0)"];
    assert_has(&spec(&["show", "tel"]), &facts);
    assert_has(&spec(&["TEL"]), &["In 3.0 phone-number", "Reference RFC 6350 section 6.4.1"]);
    assert_has(&spec(&["gender"]), &["Components sex, identity", "sex M, F, O, N, U"]);
    assert_has(&spec(&["n"]), &["surname (list)", "In 3.0 required"]);
}

#[test]
fn shows_parameters_and_value_types() {
    assert_has(&spec(&["level"]), &["on EXPERTISE: beginner, average, expert", "on HOBBY, INTEREST: high"]);
    assert_has(&spec(&["author"]), &["Properties all"]);
    assert_has(&spec(&["timestamp"]), &["(value type)", "Properties REV, CREATED"]);
    assert_has(&spec(&["language"]), &["LANGUAGE (property)", "LANGUAGE (parameter)"]);
}

#[test]
fn suggests_a_name() {
    let run = vcard(&["spec", "emial"], "");
    assert_eq!(run.status, 2);
    assert_has(&run.stderr, &["did you mean EMAIL?"]);
}

#[test]
fn prints_the_schema() {
    let schema = std::fs::read_to_string(workspace().join("spec/xcard.rnc")).unwrap();
    assert_eq!(vcard(&["spec", "schema"], "").stdout, schema);
}

#[test]
fn prints_the_templates_of_a_vendor() {
    let folder = folder(&[("badge.toml", BADGE_TABLE)]);
    let table = folder.path().join("badge.toml");
    let table = table.to_str().unwrap();
    assert_has(&spec(&["templates", table]), &["VND-32473", "BADGE", "the employee's badge", "Cardinality: *1"]);
    let fragments = vcard(&["spec", "templates", "--relax-ng", table], "").stdout;
    let validator = Validator::new(&Schema::parse(&fragments).unwrap()).unwrap();
    let is_valid = |value| {
        validator.validate(&format!("<vnd-32473-badge><integer>{value}</integer></vnd-32473-badge>")).is_empty()
    };
    assert!(is_valid("12") && !is_valid("twelve"), "{fragments}");
}

#[test]
fn the_reference_pages_are_current() {
    for table in ["properties", "parameters", "value-types", "rules"] {
        let path = workspace().join(format!("docs/reference/{table}.md"));
        let page = vcard(&["spec", "list", table, "--markdown"], "").stdout;
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some_and(|value| value == "1") {
            std::fs::write(&path, &page).unwrap();
        }
        let saved = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(saved == page, "{} is out of date; run the tests with UPDATE_SNAPSHOTS=1", path.display());
    }
}
