//! The serde forms. Users store them, so each is pinned here.

use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, from_value, json, to_value};
use vcard_types::parameter::{EmailType, Group, Language, Parameters, Pid, Pref};
use vcard_types::property::*;
use vcard_types::value::*;
use vcard_types::vendor::apple;
use vcard_types::{Contact, VCard};

use super::card;
use super::round_trips::ODD_LINES;

#[track_caller]
fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, form: Json) {
    assert_eq!(to_value(&value).unwrap(), form);
    assert_eq!(from_value::<T>(form).unwrap(), value);
}

#[track_caller]
fn refuses<T: DeserializeOwned + Debug>(form: Json, why: &str) {
    let error = from_value::<T>(form).unwrap_err().to_string();
    assert!(error.contains(why), "{error}");
}

fn parsed<T: std::str::FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

fn property<P: Property>(line: &str) -> P {
    card(line).into_iter().nth(1).unwrap().decode().unwrap()
}

#[test]
fn values_and_parameters() {
    check(parsed::<Date>("--0412"), json!("--04-12"));
    check(parsed::<DateAndOrTime>("T1022"), json!("T10:22"));
    check(parsed::<Timestamp>("20240229T101500Z"), json!("2024-02-29T10:15:00Z"));
    check(parsed::<UtcOffset>("-0500"), json!("-05:00"));
    check(parsed::<Uri>("tel:1"), json!("tel:1"));
    check(TextList::from(["a"]), json!(["a"]));
    check([vec!["a"], vec![], vec!["b", "c"]].into_iter().collect::<Structured>(), json!(["a", "", ["b", "c"]]));
    check(Value::from("a"), json!({"text": "a"}));
    check(Value::TextList(["a"].into()), json!({"text": ["a"]}));
    check(Value::Structured([["a"]].into_iter().collect()), json!({"structured": ["a"]}));
    check(Value::List([Value::Float(1.0), Value::Float(1e300)].into()), json!({"float": [1.0, 1e300]}));
    check(Value::Unknown(r"a\,b".into()), json!({"unknown": r"a\,b"}));
    check(TextOrUri::Uri(parsed("a:b")), json!({"uri": "a:b"}));
    check(Pref::FIRST, json!(1));
    check(Pid::new(2, Some(1)), json!("2.1"));
    check(EmailType::Work, json!("work"));
    check(parsed::<EmailType>("x-boat"), json!("x-boat"));
    check(parsed::<Language>("de-CH"), json!("de-CH"));
    check(property::<Email>("g.EMAIL;X-A=b,c:a").parameters().clone(), json!({"group": "g", "x-a": ["b", "c"]}));
}

#[test]
fn properties() {
    check(Email::new("a@example.com"), json!({"value": "a@example.com"}));
    check(
        property::<Telephone>("TEL;VALUE=uri;TYPE=work,fax;PREF=1:tel:1"),
        json!({"value": "tel:1", "type": "uri", "parameters": {"type": ["work", "fax"], "pref": "1"}}),
    );
    check(property::<Name>("N:Quill;Ada,Bea;;;"), json!({"value": {"surname": "Quill", "given": ["Ada", "Bea"]}}));
    check(property::<Name>("N:a;;;;;;;z"), json!({"value": ["a", "", "", "", "", "", "", "z"]}));
    check(property::<Organization>("ORG:Mill"), json!({"value": ["Mill"]}));
    check(property::<Categories>("CATEGORIES:"), json!({"value": []}));
    check(property::<Birthday>("BDAY:--1210"), json!({"value": "--12-10"}));
    check(property::<Url>("URL:www.example.com"), json!({"value": "www.example.com"}));
    check(property::<apple::RelatedName>("X-ABRELATEDNAMES:Bram"), json!({"value": "Bram"}));
    check(Extension::new("X-A", 1).unwrap(), json!(["x-a", {}, "integer", 1]));
    check(AnyProperty::from(FormattedName::new("Ada")), json!(["fn", {}, "text", "Ada"]));
    assert_eq!(from_value::<Email>(json!("a@example.com")).unwrap(), Email::new("a@example.com"));
}

#[test]
fn deserialising_upholds_the_invariants() {
    refuses::<Date>(json!("2023-02-29"), "2023-02-29");
    refuses::<Uri>(json!("www.example.com"), "scheme");
    refuses::<Pref>(json!(101), "1 to 100");
    refuses::<Group>(json!("a.b"), "letters");
    refuses::<Sex>(json!("Z"), "one of");
    refuses::<TextOrUri>(json!({"integer": 1}), "not allowed");
    refuses::<Value>(json!({"uri": "a:b\nUID:c"}), "URI");
    refuses::<Parameters>(json!({"a:b": "c"}), "cannot be named");
    refuses::<Parameters>(json!({"encoding": "b"}), "cannot be named");
    refuses::<Parameters>(json!({"group": "a\nb"}), "letters");
    refuses::<Birthday>(json!({"value": "2023-02-29"}), "BDAY");
    refuses::<Url>(json!({"value": "a:b\nUID:c"}), "URL");
    refuses::<Email>(json!({"value": "a", "type": "uri"}), "type uri");
    refuses::<Email>(json!({"value": ["a", "b"]}), "one value");
    refuses::<Email>(json!({"valu": "a"}), "unknown field");
    refuses::<Name>(json!({"value": {"last": "a"}}), "surname");
    refuses::<Gender>(json!({"value": {"sex": "Z"}}), "GENDER");
    refuses::<Extension>(json!(["fn", {}, "text", "a"]), "registered");
    refuses::<AnyProperty>(json!(["version", {}, "text", "4.0"]), "no property");
    refuses::<VCard>(json!(["vcalendar", []]), "vcard");
    assert_eq!(from_value::<Text>(json!("a\r\nb")).unwrap(), "a\nb");
    let nameless: VCard =
        from_value(json!(["vcard", [["end", {}, "unknown", "VCARD"], ["org", {}, "text", "Mill"]], []])).unwrap();
    assert_eq!(nameless.to_string(), vcard_tests::vcf("4.0", "FN:Mill\nX-END:VCARD\nORG:Mill"));
}

#[track_caller]
fn survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(&serde_json::from_str::<T>(&serde_json::to_string(value).unwrap()).unwrap(), value);
}

#[test]
fn what_a_lenient_reader_gives_survives() {
    for any in ODD_LINES.iter().flat_map(|line| card(line)) {
        survives(&any);
        survives(&any.value().to_value());
        match &any {
            AnyProperty::Url(typed) => survives(typed),
            AnyProperty::Uid(typed) => survives(typed),
            AnyProperty::Name(typed) => survives(typed),
            AnyProperty::Address(typed) => survives(typed),
            AnyProperty::Organization(typed) => survives(typed),
            AnyProperty::Categories(typed) => survives(typed),
            AnyProperty::Nickname(typed) => survives(typed),
            AnyProperty::Birthday(typed) => survives(typed),
            AnyProperty::Kind(typed) => survives(typed),
            AnyProperty::Email(typed) => survives(typed),
            AnyProperty::Note(typed) => survives(typed),
            _ => {}
        }
    }
}

#[derive(Contact, Serialize, Deserialize, Debug, PartialEq)]
struct Employee {
    name: FormattedName,
    emails: Vec<Email>,
    birthday: Option<Birthday>,
}

#[test]
fn a_contact_derives_both() {
    let form = json!({"name": {"value": "Ada Quill"}, "emails": [{"value": "a@example.com"}], "birthday": null});
    check(Employee::from_vcard(&card("EMAIL:a@example.com")).unwrap(), form);
}
