//! `check --profile`, `spec profile` and `spec infer`.

use std::fs;

use serde_json::{Value, json};
use vcard_tests::shared::{self, workspace};

use crate::support::{Run, vcard_in};

const CLUB: [&str; 3] = ["--profile", "examples/profile/club.toml", "examples/profile/members.vcf"];

fn vcard(arguments: &[&str]) -> Run {
    vcard_in(workspace(), arguments, "")
}

fn check(format: &str) -> String {
    let run = vcard(&[&["check", "--format", format], &CLUB[..]].concat());
    assert_eq!((run.status, &*run.stderr), (1, ""));
    run.stdout
}

#[test]
fn every_report_has_the_breaches() {
    let report: Value = serde_json::from_str(&check("json")).unwrap();
    let findings: Vec<Value> =
        report["findings"].as_array().unwrap().iter().map(|it| json!([it["line"], it["column"], it["rule"]])).collect();
    assert_eq!(findings, [json!([7, 1, "profile-missing-property"]), json!([10, 17, "profile-value"])]);
    let shares: Vec<Value> = report["summary"]["requirements"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| json!([it["met"], it["cards"]]))
        .collect();
    assert_eq!(shares, [json!([2, 2]), json!([1, 2]), json!([1, 2]), json!([2, 2])]);

    let sarif: Value = serde_json::from_str(&check("sarif")).unwrap();
    assert_eq!(sarif["runs"][0]["tool"]["driver"]["rules"][1]["id"], "profile-value");
    assert!(check("text").contains("members.vcf:10:17"));
    assert!(check("html").contains(r#""requirement":"No PHOTO""#));
    assert!(vcard(&["check", "--explain", "profile-value"]).stdout.contains("Wrong:"));
}

#[test]
fn a_profile_that_cannot_be_used_is_refused() {
    for (profile, expected) in
        [("caldav", "one of carddav, icann-rdap"), ("examples/vendor-table/staff.toml", "has no `[profile]`")]
    {
        for run in [vcard(&["check", "--profile", profile, "examples/phone.vcf"]), vcard(&["spec", "profile", profile])]
        {
            assert!(run.status == 2 && run.stderr.contains(expected), "{run:?}");
        }
    }
}

#[test]
fn a_profile_is_a_page_and_a_schema() {
    let page = vcard(&["spec", "profile", CLUB[1]]).stdout;
    assert!(page.contains("| `locker` | VND-32473-LOCKER | `1` |") && page.contains("| No PHOTO | error |"), "{page}");
    assert_eq!(vcard(&["spec", CLUB[1]]).stdout, page);
    assert!(vcard(&["spec", "carddav"]).stdout.starts_with("# The profile carddav"));

    let folder = tempfile::tempdir().unwrap();
    let schema = folder.path().join("club.rnc").display().to_string();
    assert_eq!(vcard(&["spec", "profile", "--relax-ng", CLUB[1], "-o", &schema]).status, 0);
    let report: Value =
        serde_json::from_str(&vcard(&["check", "--format", "json", "--schema", &schema, CLUB[2]]).stdout).unwrap();
    assert_eq!((&report["summary"]["cards_with_errors"], &report["findings"][0]["card"]), (&json!(1), &json!(2)));
}

/// Drafts a table from `book`, and returns the rules of which it adds findings there.
fn added_rules(book: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let draft = folder.path().join("draft.toml").display().to_string();
    assert_ne!(vcard(&["spec", "infer", book, "-o", &draft]).status, 2, "{book}");
    let rules = |options: &[&str]| {
        let run = vcard(&[&["check", "--format", "json", book], options].concat());
        let report: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{book}: {}", run.stderr));
        report["summary"]["rules"].as_object().unwrap().clone()
    };
    let plain = rules(&[]);
    let is_added = |(rule, count): &(String, Value)| count.as_u64() > plain.get(rule).and_then(Value::as_u64);
    rules(&["--profile", &draft]).into_iter().filter(is_added).map(|(rule, _)| rule).collect()
}

#[test]
fn a_draft_describes_its_cards() {
    let book = "tests/tests/suite/profiles/drafted.vcf";
    let expected = fs::read_to_string(workspace().join(book).with_extension("toml")).unwrap();
    assert_eq!(vcard(&["spec", "infer", book]).stdout, expected);
    assert_eq!(added_rules(book), [""; 0]);
    assert_eq!(vcard(&["spec", "infer", book, "-o", book]).status, 2);
}

#[test]
#[ignore = "needs ../shared"]
fn a_draft_from_any_real_file_adds_no_breach_there() {
    let files = ["vcf", "xcard", "jcard"].into_iter().flat_map(shared::corpus).filter(|file| file.is_ok);
    // Every seventh file alone, which keeps it quick, and then all of them as one book.
    let mut books: Vec<String> = files.step_by(7).map(|file| file.path.display().to_string()).collect();
    books.push(shared::path("corpus/ez-vcard").display().to_string());
    for book in books {
        let added = added_rules(&book);
        assert!(!added.iter().any(|rule| rule.starts_with("profile-")), "{book}: {added:?}");
    }
}
