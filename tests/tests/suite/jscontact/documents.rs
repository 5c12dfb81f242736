//! Whole documents: their shapes, their damage, their limits, and their JSON.

use proptest::prelude::*;
use serde_json::{Value, json};
use vcard_tests::{read, seeded, shared};
use vcard_types::check::Checker;
use vcard_types::{ErrorKind, Format, Limits, Reader, Writer};

use super::support::*;

const ADA: &str = r#"{"name":{"full":"Ada"},"@type":"Card","version":"2.0"}"#;

/// Each card's name, or the line of its error.
fn names(input: &str) -> String {
    let input = input.replace("ADA", ADA);
    let each = Reader::new(input.as_bytes()).map(|card| match card {
        Ok(card) => card.formatted_name().value().to_owned(),
        Err(error) => error.position().unwrap().line().to_string(),
    });
    each.collect::<Vec<_>>().join(" ")
}

#[test]
fn one_card_is_an_object_and_any_other_number_an_array() {
    for count in 0..3 {
        let mut writer = Writer::new(Vec::new(), Format::JsContact);
        (0..count).for_each(|_| writer.write(&vcard("FN:Ada")).unwrap());
        let bytes = writer.finish().unwrap();
        let document: Value = serde_json::from_slice(&bytes).unwrap();
        assert_eq!((document.is_object(), read(bytes).0.len()), (count == 1, count));
    }
}

#[test]
fn the_cards_of_a_jmap_response_are_read() {
    let get = r#"["ContactCard/get", {"accountId": "a", "state": 7, "list": [ADA, ADA], "notFound": ["x]"]}, "c1"]"#;
    let books = r#"["AddressBook/get", {"list": [{"name": "Mine"}]}, "c0"]"#;
    assert_eq!(names(get), "Ada Ada");
    assert_eq!(names(&format!(r#"{{"sessionState": "s", "methodResponses": [{books}, {get}]}}"#)), "Ada Ada");
    assert_eq!(names(&format!("[{books}, {get}]")), "Ada Ada");
    assert_eq!(names(r#"{"accountId": "a", "list": [ADA], "total": 1}"#), "Ada");
    assert_eq!(names(r#"{"accountId": "a", "list": []}"#), "");
    assert_eq!(names(r#"{"methodResponses": [["error", {"type": "forbidden"}, "c0"]]}"#), "1");
    assert_eq!(names(r#"{"id": "1", "@type": "Card", "list": [], "name": {"full": "Pidgin"}}"#), "Pidgin");
}

#[test]
fn damage_costs_one_card() {
    for bad in ["7", r#"{"@type":"Event"}"#, r#"{"name":}"#, r#"{"a":"\q"}"#, "[]"] {
        assert_eq!(names(&format!("[ADA,\n{bad},\nADA]")), "Ada 2 Ada", "{bad}");
    }
    assert_eq!(names("[ADA,\n{\"name\":{"), "Ada 2");
    assert_eq!(names("[ADA,\n]"), "Ada 2");
    assert_eq!(names("ADA\nADA\n[ADA]\nmore"), "Ada Ada Ada 4");
    assert_eq!(names(r#"{"@type":"Card","name":{"full":"\ud83d\ude00\ud83dA"}}"#), "😀\u{fffd}A");
}

#[test]
fn a_large_document_is_read_across_its_chunks() {
    let input = format!("{{\"list\":[{}]}}", vec![ADA; 5000].join(",\n"));
    assert_eq!(read(input).0.len(), 5000);
}

#[test]
fn each_limit_costs_one_card() {
    let notes: Value = (0..9)
        .map(|key| (key.to_string(), json!({"note": "x".repeat(40), "vCardParams": {"x-a": ["1", "2", "3"]}})))
        .collect();
    let input = format!("[{},{ADA}]", card(json!({"notes": notes})));
    let base = Limits::new();
    for limits in
        [base.line_bytes(30), base.card_bytes(200), base.properties(5), base.parameter_values(2), base.depth(3)]
    {
        let read = Reader::new(input.as_bytes()).limits(limits).map(|card| card.err().map(|error| error.kind()));
        assert_eq!(read.collect::<Vec<_>>(), [Some(ErrorKind::Limit), None], "{limits:?}");
        let checker = Checker::new().limits(limits);
        assert_eq!(checker.check(input.as_bytes()).map(|report| report.is_ok()).collect::<Vec<_>>(), [false, true]);
    }
}

#[test]
fn a_stored_card_opens() {
    let stored =
        |name: &str| read(std::fs::read(shared::workspace().join("tests/stored/2/jscontact").join(name)).unwrap());
    let ((from_json, findings), (from_text, _)) = (stored("card.json"), stored("card.vcf"));
    assert_eq!((lines(&from_json[0]), findings), (lines(&from_text[0]), vec![]));
}

fn any_json() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        ".{0,20}|[\\x00-\\x22\\\\]{0,20}".prop_map(Value::from)
    ];
    leaf.prop_recursive(3, 16, 4, |inner| {
        let object =
            prop::collection::btree_map(".{0,4}", inner.clone(), 0..4).prop_map(|map| map.into_iter().collect());
        prop_oneof![prop::collection::vec(inner, 0..4).prop_map(Value::from), object]
    })
}

fn paths(value: &Value, path: &str, out: &mut Vec<String>) {
    out.push(path.to_owned());
    value
        .as_object()
        .into_iter()
        .flatten()
        .for_each(|(key, inner)| paths(inner, &format!("{path}/{}", key.replace('/', "~1")), out));
    value
        .as_array()
        .into_iter()
        .flatten()
        .enumerate()
        .for_each(|(index, inner)| paths(inner, &format!("{path}/{index}"), out));
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn any_json_survives_as_a_vendors_member(value in any_json()) {
        let source = card(json!({"example.com:x": [value]}));
        prop_assert_eq!(to_card(&read(format!("{source:#}")).0[0]), source);
    }

    #[test]
    fn json_is_damaged_just_where_serde_json_says_so(text in r#"([\[\]{}:,"\\ 01e.-]|"a"|true|\\u0041){1,8}"#) {
        let json = format!(r#"{{"@type":"Card","version":"2.0","x":[{text}]}}"#);
        let ours: Vec<bool> = Reader::new(json.as_bytes()).map(|card| card.is_ok()).collect();
        prop_assert_eq!(ours == [true], serde_json::from_str::<serde::de::IgnoredAny>(&json).is_ok());
    }

    #[test]
    fn a_card_with_swapped_values_gives_a_valid_card(swaps in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 1..4)) {
        let mut card: Value = serde_json::from_str(include_str!("../../../stored/2/jscontact/card.json")).unwrap();
        for [from, to] in swaps {
            let mut all = Vec::new();
            paths(&card, "", &mut all);
            let value = card.pointer(from.get::<String>(&all)).unwrap().clone();
            *card.pointer_mut(to.get::<String>(&all[2..])).unwrap() = value;
        }
        let json = card.to_string();
        let (vcard, findings) = to_vcard(&json);
        // This also checks the Card that is written.
        let returned = to_card(&vcard);
        if Checker::new().check(json.as_bytes()).all(|report| report.unwrap().diagnostics().is_empty()) {
            prop_assert!(findings.is_empty(), "{findings:?}");
            prop_assert_eq!(&returned["uid"], &card["uid"]);
        }
    }
}
