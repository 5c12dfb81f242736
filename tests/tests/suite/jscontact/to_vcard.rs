//! From JSContact to vCard.

use serde_json::{Value, json};
use vcard_types::Rule;

use super::support::*;

/// A valid Card gives these lines beside any empty FN, which are valid too, and returns from them.
#[track_caller]
fn check(members: Value, expected: &[&str]) {
    let source = card(members);
    let (actual, findings) = to_vcard(&source);
    assert_eq!(lines(&actual).into_iter().filter(|line| line != "FN:").collect::<Vec<_>>(), expected);
    assert_eq!((errors(&source.to_string()), errors(&actual.to_string()), findings), (vec![], vec![], vec![]));
    assert_eq!(meanings(&to_card(&actual)), meanings(&source));
}

/// A faulty Card gives these lines and findings.
#[track_caller]
fn check_faulty(members: Value, expected: &[&str], rules: &[Rule]) {
    let (actual, findings) = to_vcard(card(members));
    assert_eq!(lines(&actual).into_iter().filter(|line| line != "FN:").collect::<Vec<_>>(), expected);
    assert_eq!(findings.iter().map(|found| found.rule()).collect::<Vec<_>>(), rules);
}

fn parts(pairs: &[(&str, &str)]) -> Value {
    pairs.iter().map(|(kind, value)| json!({"kind": kind, "value": value})).collect()
}

#[test]
fn a_missing_full_name_is_derived_in_the_order_of_display() {
    check(
        json!({"name": {"components": parts(&[("surname", "Quill"), ("credential", "PhD"), ("given", "Ada"), ("title", "Dr")])}}),
        &["FN;DERIVED=TRUE:Dr Ada Quill PhD", "N:Quill;Ada;;Dr;PhD"],
    );
    check(
        json!({"name": {"isOrdered": true, "components": parts(&[("surname", "Quill"), ("separator", "; "), ("given", "Ada")])}}),
        &["FN;DERIVED=TRUE:Quill\\; Ada", "N;JSCOMPS=\";0;s,\\; ;1\":Quill;Ada;;;"],
    );
}

#[test]
fn an_address_has_the_new_components_only_where_it_needs_them() {
    let address = |pairs| json!({"addresses": {"a": {"components": parts(pairs)}}});
    check(address(&[("name", "9 Ropewalk"), ("apartment", "2")]), &["ADR;PROP-ID=a:;2;9 Ropewalk;;;;"]);
    check(address(&[("name", "Ropewalk"), ("number", "9")]), &["ADR;PROP-ID=a:;;9 Ropewalk;;;;;;;;9;Ropewalk;;;;;;"]);
    check(json!({"addresses": {"a": {"full": "Portwick"}}}), &["ADR;LABEL=Portwick;PROP-ID=a:;;;;;;"]);
    check(json!({"addresses": {"a": {"timeZone": "Europe/Vienna"}}}), &["TZ;PROP-ID=a:Europe/Vienna"]);
}

#[test]
fn an_account_without_a_uri_is_a_social_profile() {
    let account = |members| json!({"onlineServices": {"_1": members}});
    check(account(json!({"service": "Chat", "user": "ada"})), &["SOCIALPROFILE;VALUE=text;SERVICE-TYPE=Chat:ada"]);
    check(account(json!({"user": "ada"})), &["SOCIALPROFILE;VALUE=text;SERVICE-TYPE=unknown:ada"]);
}

#[test]
fn new_groups_avoid_those_of_the_card() {
    check(
        json!({"emails": {"_1": {"address": "a@example.com", "label": "Boat"}}, "vCardProps": [["x-a", {"group": "item1"}, "unknown", "1"]]}),
        &["item1.X-A:1", "item2.EMAIL:a@example.com", "item2.X-ABLABEL:Boat"],
    );
}

#[test]
fn jsprop_holds_only_what_is_left() {
    check(
        json!({"phones": {"p": {"number": "1", "features": {"fax": true, "example.com:telex": true}}}}),
        &["JSPROP;JSPTR=\"phones/p/features/example.com:telex\":true", "TEL;TYPE=fax;PROP-ID=p:1"],
    );
    check(
        json!({"updated": "2024-05-17T09:30:00.25Z"}),
        &["JSPROP;JSPTR=updated:\"2024-05-17T09:30:00.25Z\"", "REV:20240517T093000Z"],
    );
    check(
        json!({"name": {"full": "Ada", "components": parts(&[("given", "Ada"), ("example.com:clan", "Q")])}}),
        &[
            "FN:Ada",
            r#"JSPROP;JSPTR=name/components:[{"kind":"given"\,"value":"Ada"}\,{"kind":"example.com:clan"\,"value":"Q"}]"#,
            "N:;Ada;;;",
        ],
    );
    check(
        json!({"anniversaries": {"a": {"kind": "birth", "date": {"year": 1985}}, "b": {"kind": "birth", "date": {"year": 1986}}}}),
        &["BDAY;PROP-ID=a:1985", r#"JSPROP;JSPTR=anniversaries/b:{"date":{"year":1986}\,"kind":"birth"}"#],
    );
    let uuid = "0b0f7c3e-5c1d-4f7a-9a55-6f1d0c2b7e11";
    check(
        json!({"kind": "group", "members": {uuid: true}}),
        &[&format!("JSPROP;JSPTR=members:{{\"{uuid}\":true}}"), "KIND:group", &format!("MEMBER:urn:uuid:{uuid}")],
    );
    let exact = r#"{"@type":"Card","version":"2.0","example.com:n":123456789012345678901234567890.10}"#;
    assert!(written(&to_vcard(exact).0).0.contains(":123456789012345678901234567890.10"));
}

#[test]
fn a_translation_is_an_alternative_where_vcard_has_one() {
    check(
        json!({"notes": {"n": {"note": "Hello"}}, "localizations": {"de": {"notes": {"n": {"note": "Hallo"}}}}}),
        &["NOTE;ALTID=1;PROP-ID=n:Hello", "NOTE;LANGUAGE=de;ALTID=1;PROP-ID=n:Hallo"],
    );
    check(
        json!({"keywords": {"boat": true}, "localizations": {"de": {"keywords": {"Boot": true}}}}),
        &["CATEGORIES:boat", r#"JSPROP;JSPTR=localizations:{"de":{"keywords":{"Boot":true}}}"#],
    );
}

#[test]
fn a_patch_that_leads_nowhere_costs_only_itself() {
    check_faulty(
        json!({"notes": {"_1": {"note": "Hello"}}, "localizations": {"de": {"notes/_1/note": "Hallo", "notes/x/note": "Weg"}}}),
        &["NOTE;ALTID=1:Hello", "NOTE;LANGUAGE=de;ALTID=1:Hallo"],
        &[Rule::INVALID_PATCH],
    );
}

#[test]
fn common_mistakes_are_read_and_reported() {
    check_faulty(
        json!({"emails": [{"address": "a@example.com", "contexts": ["work"]}]}),
        &["EMAIL;TYPE=work:a@example.com"],
        &[Rule::MEMBER_TYPE],
    );
    check_faulty(json!({"phones": {"a b": {"number": "1"}}}), &["TEL:1"], &[Rule::MEMBER_VALUE]);
    check_faulty(json!({"kind": 7}), &["JSPROP;JSPTR=kind:7"], &[Rule::MEMBER_TYPE]);
    check_faulty(json!({"vCardProps": [7]}), &[], &[Rule::LOSSY, Rule::MEMBER_TYPE]);
    check_faulty(
        json!({"phones": {"_1": {"number": "1", "label": "", "contexts": {}, "pref": null}}, "notes": {}}),
        &["TEL:1"],
        &[],
    );
}

#[test]
fn no_text_opens_a_line() {
    let text = "a\r\nEND:VCARD\nTEL:1";
    let members = json!({text: 1, "links": {text: {"uri": text}}, "keywords": {text: true}, "relatedTo": {text: {}},
        "emails": {"e": {"address": text, "label": text, "vCardParams": {text: "1", "group": text, "x-a": text}}},
        "vCardProps": [[text, {text: text, "group": text}, text, text], ["end", {}, "text", "vcard"]]});
    let (card, _) = to_vcard(card(members));
    assert_eq!((card.telephones().count(), card.emails().count()), (0, 1));
}

#[test]
fn the_member_vcard_is_read() {
    check_faulty(
        json!({
            "name": {"full": "Ada"},
            "phones": {"k1": {"number": "1", "label": "Boat"}},
            "onlineServices": {"k1": {"uri": "xmpp:ada@example.com"}},
            "vCard": {
                "convertedProperties": {
                    "name/full": {"parameters": {"x-a": "1"}},
                    "phones/k1/number": {"parameters": {"group": "own", "x-b": ["1", "2"]}},
                    "phones/k1/label": {"name": "x-ablabel", "parameters": {"group": "own"}},
                    "onlineServices/k1/uri": {"name": "impp"},
                    "emails/k9/address": {"parameters": {"x-c": "1"}}
                },
                "properties": [["version", {}, "unknown", "4.0"], ["gender", {}, "unknown", "F"]]
            }
        }),
        &[
            "FN;X-A=1:Ada",
            "GENDER:F",
            "IMPP;PROP-ID=k1:xmpp:ada@example.com",
            "own.TEL;PROP-ID=k1;X-B=1,2:1",
            "own.X-ABLABEL:Boat",
        ],
        &[Rule::LOSSY],
    );
}
