//! Derived properties, vendor tables and schemas.

use vcard_types::check::Checker;
use vcard_types::{Property, Rule};

use super::support::*;

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(vendor = 32473, name = "BADGE", cardinality = "*1")]
struct Badge(u32);

const TABLE: &str = r#"
vendor = 32473
parameter = [{ name = "FLOOR", doc = "The storey.", value = "integer" }]
enumeration = [{ rust = "Wing", doc = "A wing.", values = [{ value = "east" }, { value = "west" }] }]

[[property]]
name = "DESK"
doc = "Where someone sits."
cardinality = "1"
values = ["text"]
parameters = ["FLOOR"]
components = [
  { element = "wing", doc = "The wing.", enumeration = "Wing" },
  { element = "seat", doc = "The seat.", value = "integer" },
]
"#;

#[test]
fn a_derived_property_is_judged_once_it_is_registered() {
    let input = card("4.0", "VND-32473-BADGE:lost\nVND-32473-BADGE;PID=1:7");
    assert_eq!(found(&input), "");
    let expected = "4:17 error invalid-value; 5:1 error cardinality; 5:17 error pid-not-allowed";
    assert_eq!(brief(&diagnostics_with(&Checker::new().register::<Badge>(), &input)), expected);
}

#[test]
fn a_table_is_judged_like_the_registry_in_every_format() {
    let checker = Checker::new().table("desk.toml", TABLE).expect("a table");
    let cases = [
        (card("4.0", "VND-32473-DESK;VND-32473-FLOOR=2:east;12"), ""),
        (card("4.0", "NOTE:none"), "1:1 error missing-property"),
        (
            card("3.0", "VND-32473-DESK;VND-32473-FLOOR=top:north;x"),
            "4:32 error invalid-parameter-value; 4:36 error invalid-value; 4:42 error invalid-value",
        ),
        (jcard(r#"["vnd-32473-desk",{},"text",["east","x"]]"#).into(), "2:38 error invalid-value"),
        (jcard(r#"["vnd-32473-desk",{},"unknown","east;12"]"#).into(), ""),
        (xcard("<vnd-32473-desk><wing>east</wing><seat>x</seat></vnd-32473-desk>").into(), "2:40 error invalid-value"),
    ];
    assert_all(cases.map(|(input, expected)| (expected, brief(&diagnostics_with(&checker, input)), expected)));
    let error = Checker::new().table("desk.toml", &TABLE.replace("integer", "number")).expect_err("a bad table");
    assert!(error.message().contains("desk.toml"), "{error}");
}

#[test]
fn a_schema_is_held_against_any_format_at_the_place_in_the_input() {
    let schema = r#"
        default namespace = "urn:ietf:params:xml:ns:vcard-4.0"
        element vcards { element vcard { (element fn | note { element text { text } })+ }+ }"#;
    let checker = Checker::new().schema(schema).expect("a schema");
    let found = |input: &[u8]| brief(&diagnostics_with(&checker, input));
    assert_eq!(found(&card("4.0", "NOTE:a\\nb\nTITLE:a\nNOTE:c\na.NOTE:d")), "5:1 error schema; 7:3 error schema");
    assert_eq!(found(jcard(r#"["note",{},"text","a"],["role",{},"text","a"]"#).as_bytes()), "2:24 error schema");
    let two = xcard("</vcard><vcard><fn><text/></fn><role><text/></role>");
    let second = diagnostics_with(&checker, two);
    assert_eq!((brief(&second).as_str(), second[0].finding().card()), ("2:33 error schema", Some(2)));
    let typed = String::from_utf8_lossy(&card("4.0", "TITLE:a")).parse().expect("a card");
    assert_eq!(checker.check_card(&typed)[0].rule(), Rule::SCHEMA);
}
