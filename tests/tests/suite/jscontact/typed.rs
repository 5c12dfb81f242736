//! The typed Card.

use serde_json::{Value, json};
use vcard_types::ErrorKind;
use vcard_types::jscontact::{Anniversary, AnniversaryKind, Card, Context, PartialDate, PhoneFeature, Version};

use super::support::*;

#[test]
fn unknown_members_and_values_survive() {
    let source = card(json!({"later": [1, {"a": null}], "phones": {"p": {"number": "1", "example.com:line": 2,
        "contexts": {"work": true}, "features": {"example.com:telex": true}}}}));
    let card: Card = serde_json::from_value(source.clone()).unwrap();
    assert!(card.phones["p"].contexts.contains(&Context::Work));
    assert!(card.phones["p"].features.contains(&PhoneFeature::Other("example.com:telex".into())));
    assert_eq!(card.phones["p"].extra["example.com:line"], 2);
    assert_eq!(serde_json::to_value(&card).unwrap(), source);
    assert_eq!(Card::from_vcard(&card.to_vcard().unwrap().0).unwrap(), (card, vec![]));
}

#[test]
fn a_built_card_is_valid() {
    let (mut card, mut date) = (Card::new(Version::V2), PartialDate::default());
    (date.month, date.day) = (Some(12), Some(10));
    card.anniversaries.insert("b".into(), Anniversary::new(AnniversaryKind::Birth, date));
    assert_eq!(errors(&card.to_json()), [""; 0]);
    assert_eq!(lines(&card.to_vcard().unwrap().0), ["BDAY;PROP-ID=b:--1210", "FN:"]);
}

#[test]
fn a_misfit_is_an_error_with_its_position() {
    for (members, column) in [(r#""emails":[]"#, 1), (r#""emails":{"e":{}}"#, 11), (r#""keywords":{"a":1}"#, 13)] {
        let error = Card::from_json(&format!("{{\"version\":\"2.0\",\n{members}}}")).unwrap_err();
        let position = error.position().unwrap();
        assert_eq!((error.kind(), position.line(), position.column()), (ErrorKind::InvalidValue, 2, column));
    }
    let two: Value = json!([card(json!({})), card(json!({}))]);
    assert!(Card::from_json(&two.to_string()).is_err());
    assert_eq!(Card::read_all(two.to_string().as_bytes()).flatten().count(), 2);
}
