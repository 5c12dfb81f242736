//! The check of a Card.

use serde_json::json;
use vcard_types::check::Checker;
use vcard_types::{ErrorKind, Format};

use super::support::*;

/// Each line is a rule, and members in which `^` stands before the culprit.
const CASES: &str = r#"
member-name ^"Kind":"org"
member-name "name":{"full":"A",^"extra":1}
member-name "kind":"org",^"kind":"org"
member-name ^"my_field":1
member-type "kind":^7
member-type "keywords":{"a":^false}
member-type "name":{"components":[^"Ada"]}
member-type "notes":{"n":{"note":"a","vCardParams":{"x":^1}}}
member-type "vCardProps":[^["x-a",{}]]
member-value "kind":^"Org"
member-value "name":{"@type":^"name","full":"A"}
member-value "created":^"2024-05-17T09:30:00.50Z"
member-value "updated":^"2024-02-30T09:30:00Z"
member-value "language":^"de_AT"
member-value "prodId":^""
member-value "notes":{^"a b":{"note":"a"}}
member-value "emails":{"e":{"address":^"Ada <a@example.com>"}}
member-value "links":{"l":{"uri":^"www.example.com"}}
member-value "phones":{"p":{"number":"1","pref":^101}}
member-value "phones":{"p":{"number":"1","contexts":{^"personal":true}}}
member-value "addresses":{"a":{"coordinates":^"geo:91,0"}}
member-value "anniversaries":{"a":{"kind":"birth","date":{"year":1900,"month":2,"day":^29}}}
member-value "organizations":{"o":{^"units":[]}}
missing-member ^"name":{}
missing-member ^"members":{"urn:a":true}
missing-member "media":{^"m":{"uri":"urn:a"}}
missing-member "name":{"full":"A",^"sortAs":{"given":"A"}}
missing-member "name":{"components":[{"kind":"given","value":"A",^"phonetic":"a"}]}
missing-member "name":{"components":[{"kind":"given","value":"A"},^{"kind":"separator","value":" "}]}
missing-member "anniversaries":{"a":{"kind":"birth","date":{^"month":2}}}
invalid-patch "localizations":{"de":{^"name/full":"A"}}
invalid-patch "localizations":{"de":{^"localizations":{}}}
invalid-patch "name":{"full":"A"},"localizations":{"de":{^"name/full":"B","name":{"full":"C"}}}
invalid-patch "notes":{"n":{"note":"a"}},"localizations":{"de":{^"notes/n/note":null}}
invalid-patch "name":{"components":[{"kind":"given","value":"A"}]},"localizations":{"de":{^"name/components/-":{}}}
member-type "name":{"full":"A"},"localizations":{"de":{"name/full":^1}}
malformed-document "kind":^org
"#;

#[test]
fn each_fault_is_found_at_its_place() {
    for (rule, members) in CASES.trim().lines().filter_map(|line| line.split_once(' ')) {
        let json = format!("{{\"@type\":\"Card\",\"version\":\"2.0\",\n{}}}", members.replace('^', ""));
        assert_eq!(errors(&json), [format!("2:{} {rule}", members.find('^').unwrap() + 1)], "{members}");
    }
}

#[test]
fn only_version_1_needs_a_uid() {
    assert_eq!(errors(r#"{"@type":"Card","version":"1.0"}"#), ["1:1 missing-member"]);
    assert_eq!(errors(r#"{"@type":"Card","version":"3.0"}"#), ["1:27 member-value"]);
    assert_eq!(errors(r#"{"uid":"a","version":"1.0"}"#), ["1:1 missing-member"]);
    assert_eq!(
        errors(&card(json!({"later": 1, "example.com:x": {"extra": 1}, "kind": "example.com:ship"})).to_string()),
        [""; 0]
    );
}

#[test]
fn each_card_has_its_report() {
    let one = card(json!({"uid": "a", "name": {"full": "Ada"}, "phones": {"p": {"number": "1"}}}));
    let (checker, input) = (Checker::new(), format!("[{one},\n7,\n{one}]"));
    let reports: Vec<_> = checker.check(input.as_bytes()).map(Result::unwrap).collect();
    assert_eq!((reports[0].format(), reports[0].display_name()), (Format::JsContact, "Ada"));
    assert_eq!(reports[0].properties().collect::<Vec<_>>(), ["FN", "TEL", "UID"]);
    let rules =
        reports.iter().map(|report| report.diagnostics().iter().map(|found| found.finding().rule().name()).collect());
    assert_eq!(rules.collect::<Vec<String>>(), ["", "member-type", "duplicate-uid"]);
    let found = &reports[2].diagnostics()[0];
    assert_eq!(&found.source_line()[found.culprit()], "\"a\"");
    assert_eq!(checker.fix(input.as_bytes(), Vec::new()).next().unwrap().unwrap_err().kind(), ErrorKind::Unsupported);
}
