//! Every rule fires on its wrong example, at a known place, and not on the right one.

use vcard_types::check::Checker;
use vcard_types::{Rule, Severity};

use super::support::*;

/// Line and column of each rule's finding in its wrong example.
const PLACES: &str = "
    lossy 4:28, text-outside-card 5:1, missing-begin 1:1, missing-end 1:1, invalid-delimiter 1:1, missing-version 1:1,
    unknown-version 2:9, version-position 3:1, line-ending 1:12, line-too-long 4:76, blank-line 4:1, stray-whitespace 1:1,
    invalid-fold 5:1, suspect-fold 4:2, split-character 4:9, byte-order-mark 1:1, invalid-encoding 4:9, control-character 4:13,
    encoding-not-allowed 4:15, invalid-quoted-printable 4:35, invalid-base64 5:35, malformed-line 5:1, invalid-escape 4:21,
    unescaped-separator 4:15, invalid-name 4:1, name-case 4:1, unregistered-name 4:1, vendor-name 4:1,
    property-from-other-version 4:1, parameter-from-other-version 5:7, bare-parameter 4:7, parameter-quoting 4:11,
    invalid-parameter-value 4:12, parameter-not-allowed 4:7, repeated-parameter 4:18, missing-parameter 4:1,
    type-of-other-property 4:12, unregistered-value 4:12, sort-as-length 4:13, invalid-value 4:6,
    value-type-not-allowed 4:12, component-count 4:3, suspect-uri 4:5, discouraged-value-type 4:21,
    discouraged-component 4:6, missing-fallback 4:3, xml-property 4:5, missing-property 1:1, cardinality 5:1,
    member-without-group 4:1, pid-not-allowed 4:6, unmapped-pid-source 4:11, duplicate-pid-source 5:14,
    duplicate-prop-id 5:14, phonetic-without-original 5:14, phonetic-script 5:35, indistinct-language 5:1,
    missing-pref 5:1, contact-uri-scheme 4:1, duplicate-uid 9:5, malformed-document 4:21, invalid-structure 3:17,
    profile-missing-property 1:1, profile-cardinality 5:1, profile-forbidden-property 4:1, profile-value 4:7,
    profile-missing-part 4:3, profile-version 2:9, profile-size 1:1,
    member-name 3:1, member-type 2:11, member-value 2:9, missing-member 2:12, invalid-patch 3:26,
    element-order 6:2, schema 4:1";

const ONLY_FN: &str = r#"
    default namespace = "urn:ietf:params:xml:ns:vcard-4.0"
    element vcards { element vcard { element fn { element text { text } } }+ }"#;

fn example(text: &str) -> Vec<u8> {
    bytes(&text.replace('\n', "\r\n"))
}

/// The profile that a rule's examples assume.
fn profile(rule: Rule) -> Option<&'static str> {
    Some(match rule.name().strip_prefix("profile-")? {
        "missing-property" => "fields = [{ name = 'emails', property = 'EMAIL', cardinality = '1*' }]",
        "cardinality" => "fields = [{ name = 'phone', property = 'TEL', cardinality = '*1' }]",
        "forbidden-property" => "forbidden = ['PHOTO']",
        "value" => "fields = [{ name = 'emails', property = 'EMAIL', pattern = '.*@example[.]org' }]",
        "missing-part" => "fields = [{ name = 'name', property = 'N', required_components = ['given'] }]",
        "version" => "versions = ['4.0']",
        _ => "max_bytes = 64",
    })
}

fn checker(rule: Rule) -> Checker {
    if let Some(profile) = profile(rule) {
        return Checker::new().profile_table("example.toml", &format!("[profile]\n{profile}")).expect("a profile");
    }
    if rule == Rule::SCHEMA { Checker::new().schema(ONLY_FN).expect("a schema") } else { Checker::new() }
}

fn wrong(rule: Rule) -> Vec<u8> {
    if rule == Rule::LINE_ENDING { rule.wrong_example().into() } else { example(rule.wrong_example()) }
}

/// The one other rule needs an input of its own, below.
fn rules() -> impl Iterator<Item = Rule> {
    Rule::ALL.iter().copied().filter(|&rule| rule != Rule::TOO_MANY_FINDINGS)
}

#[test]
fn each_wrong_example_breaks_its_rule_and_no_other() {
    let places: Vec<_> = PLACES.split(',').filter_map(|entry| entry.trim().split_once(' ')).collect();
    let (mut actual, mut expected) = (String::new(), String::new());
    for rule in rules() {
        let (_, place) = places.iter().find(|(name, _)| *name == rule.name()).expect("a place for every rule");
        expected += &format!("{place} {} {rule}\n", rule.severity());
        actual += &(brief(&diagnostics_with(&checker(rule), wrong(rule))) + "\n");
    }
    actual.lines().zip(expected.lines()).for_each(|(actual, expected)| assert_eq!(actual, expected));
}

#[test]
fn each_right_example_is_flawless() {
    for &rule in Rule::ALL {
        assert_eq!(brief(&diagnostics_with(&checker(rule), example(rule.right_example()))), "", "{rule}");
    }
}

#[test]
fn each_rule_can_be_allowed_and_denied() {
    for rule in rules() {
        assert_eq!(brief(&diagnostics_with(&checker(rule).deny(rule).allow(rule), wrong(rule))), "", "{rule}");
        let denied = diagnostics_with(&checker(rule).allow(rule).deny(rule), wrong(rule));
        assert_eq!(denied[0].finding().severity(), Severity::Error, "{rule}");
    }
}

#[test]
fn findings_beyond_the_most_are_counted_and_keep_their_weight() {
    let flood = |count: usize, last: &str| diagnostics(card("4.0", &("Note:\n".repeat(count) + last)));
    assert!(flood(100_000, "NOTE:").iter().all(|found| found.finding().rule() == Rule::NAME_CASE));
    let found = flood(100_001, "BDAY:never");
    assert_eq!(brief(&found[100_000..]), "100005:6 error too-many-findings");
    assert!(found[100_000].finding().message().starts_with("2 more findings"));
}
