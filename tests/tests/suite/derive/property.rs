//! The values that a derived property can have.

use std::net::Ipv4Addr;

use proptest::prelude::*;
use vcard_tests::seeded;
use vcard_types::property::{Sex, TextOrUri};
use vcard_types::value::{
    CustomValue, Date, DateAndOrTime, DateTime, LanguageTag, Structured, Text, TextList, Time, Timestamp, Uri,
    UtcOffset, ValueError,
};
use vcard_types::{ErrorKind, Property, PropertyValue};

use super::support::{card, check, decoded, lines, travels};

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(vendor = 32473, name = "BADGE", cardinality = "*1")]
pub struct Badge(pub u32);

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(vendor = 32473)]
pub struct DeskLocation {
    pub building: String,
    pub floor: Option<i8>,
    #[vcard(name = "room")]
    pub rooms: Vec<String>,
    pub access: Vec<Access>,
    pub since: Option<Date>,
    pub plan: Option<Uri>,
}

#[derive(PropertyValue, Debug, Clone, PartialEq)]
pub enum Access {
    Staff,
    NightShift,
}

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(name = "x-clearance")]
pub enum Clearance {
    TopSecret,
    #[vcard(name = "NONE")]
    Public,
    #[vcard(other)]
    Other(String),
}

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(name = "VND-32473-START")]
pub enum Start {
    On(Date),
    Week(u8),
    Link(Uri),
    Vague { words: String },
}

pub fn desk() -> DeskLocation {
    DeskLocation {
        building: "Mill; north".into(),
        floor: Some(-1),
        rooms: vec!["12".into(), "12, annex".into()],
        access: vec![Access::Staff, Access::NightShift],
        since: "20240229".parse().ok(),
        plan: "https://example.com/plan;v=1,2".parse().ok(),
    }
}

/// Checks a newtype over `$type`.
macro_rules! newtype {
    ($type:ty, $value:expr, $text:literal) => {{
        #[derive(Property, Debug, Clone, PartialEq)]
        #[vcard(name = "X-A")]
        struct Newtype($type);
        check(Newtype($value), concat!("X-A:", $text));
    }};
}

#[test]
fn names() {
    #[derive(Property)]
    struct XShoeSize(u8);
    assert_eq!(XShoeSize::DESCRIPTOR.name(), "X-SHOE-SIZE");
    assert_eq!(DeskLocation::DESCRIPTOR.name(), "VND-32473-DESK-LOCATION");
    assert_eq!(Clearance::DESCRIPTOR.name(), "X-CLEARANCE");
    check(Badge(7), "VND-32473-BADGE:7");
    assert_eq!(decoded("vnd-32473-badge;VALUE=integer:+7"), Ok(Badge(7)));
}

#[test]
fn newtypes_over_plain_rust_types() {
    newtype!(String, "a,b;c\\d\né".into(), "a\\,b\\;c\\\\d\\né");
    newtype!(String, String::new(), "");
    newtype!(bool, true, "TRUE");
    newtype!(i8, -128, "-128");
    newtype!(u16, 65535, "65535");
    newtype!(i64, i64::MIN, "-9223372036854775808");
    newtype!(u64, 1 << 62, "4611686018427387904");
    newtype!(usize, 3, "3");
    newtype!(f32, 0.1, "0.1");
    newtype!(f64, -1e21, "-1000000000000000000000");
}

#[test]
fn newtypes_over_value_types() -> Result<(), ValueError> {
    newtype!(Text, "a".into(), "a");
    newtype!(Uri, "geo:1.5,2;u=3".parse()?, "geo:1.5,2;u=3");
    newtype!(Uri, "data:image/png;base64,AAEC".parse()?, "data:image/png;base64,AAEC");
    newtype!(Date, "20240229".parse()?, "20240229");
    newtype!(Date, "--0229".parse()?, "--0229");
    newtype!(Time, "0930".parse()?, "0930");
    newtype!(DateTime, "--0229T09".parse()?, "--0229T09");
    newtype!(DateAndOrTime, "T0930".parse()?, "T0930");
    newtype!(DateAndOrTime, "2024".parse()?, "2024");
    newtype!(Timestamp, "20240229T093000Z".parse()?, "20240229T093000Z");
    newtype!(UtcOffset, "-0330".parse()?, "-0330");
    newtype!(LanguageTag, "en-NZ".parse()?, "en-NZ");
    newtype!(TextList, ["a,b", "c"].into(), "a\\,b,c");
    newtype!(Structured, [["a;b"], ["c"]].into_iter().collect(), "a\\;b;c");
    newtype!(Sex, Sex::Female, "F");
    newtype!(TextOrUri, "a".into(), "a");
    Ok(())
}

#[test]
fn lists() -> Result<(), ValueError> {
    newtype!(Vec<String>, vec!["a,b".into(), "c;d".into()], "a\\,b,c\\;d");
    newtype!(Vec<String>, vec![], "");
    newtype!(Vec<u8>, vec![1, 2], "1,2");
    newtype!(Vec<u8>, vec![1], "1");
    newtype!(Vec<u8>, vec![], "");
    newtype!(Vec<Date>, vec!["2024".parse()?, "--0229".parse()?], "2024,--0229");
    newtype!(Vec<DateAndOrTime>, vec!["2024".parse()?, "T0930".parse()?], "2024,T0930");
    newtype!(Vec<Access>, vec![Access::NightShift, Access::Staff], "night-shift,staff");
    Ok(())
}

#[test]
fn components() {
    let line = r"VND-32473-DESK-LOCATION:Mill\; north;-1;12,12\, annex;staff,night-shift;20240229;https://example.com/plan\;v=1\,2";
    check(desk(), line);
    let bare =
        DeskLocation { building: "Mill".into(), floor: None, rooms: vec![], access: vec![], since: None, plan: None };
    assert_eq!(decoded("VND-32473-DESK-LOCATION:Mill"), Ok(bare.clone()));
    check(bare, "VND-32473-DESK-LOCATION:Mill;;;;;");
}

#[test]
fn a_lone_component() {
    #[derive(Property, Debug, Clone, PartialEq)]
    struct XOptional {
        time: Option<u8>,
    }
    #[derive(Property, Debug, Clone, PartialEq)]
    struct XNamed {
        #[vcard(name = "day")]
        days: Vec<Date>,
    }
    check(XOptional { time: None }, "X-OPTIONAL:");
    check(XOptional { time: Some(3) }, "X-OPTIONAL:3");
    check(XNamed { days: vec!["2024".parse().unwrap(), "2025".parse().unwrap()] }, "X-NAMED:2024,2025");
}

#[test]
fn tokens() {
    check(Clearance::TopSecret, "X-CLEARANCE:top-secret");
    check(Clearance::Public, "X-CLEARANCE:NONE");
    check(Clearance::Other("Cosmic".into()), "X-CLEARANCE:Cosmic");
    assert_eq!(decoded("X-CLEARANCE:TOP-Secret"), Ok(Clearance::TopSecret));
}

#[test]
fn value_chooses_the_variant() -> Result<(), ValueError> {
    check(Start::On("20240229".parse()?), "VND-32473-START:20240229");
    check(Start::Week(9), "VND-32473-START;VALUE=integer:9");
    check(Start::Link("https://example.com/".parse()?), "VND-32473-START;VALUE=uri:https://example.com/");
    check(Start::Vague { words: "2024".into() }, "VND-32473-START;VALUE=text:2024");
    Ok(())
}

#[test]
fn own_types() {
    #[derive(Debug, Clone, PartialEq)]
    struct Even(u8);
    impl CustomValue for Even {
        type Base = u8;
        fn from_base(number: u8) -> Result<Self, ValueError> {
            number
                .is_multiple_of(2)
                .then_some(Self(number))
                .ok_or(ValueError::new("an even number", &number.to_string()))
        }
        fn to_base(&self) -> u8 {
            self.0
        }
    }
    #[derive(Property, Debug, Clone, PartialEq)]
    struct XHost {
        #[vcard(from_str)]
        addresses: Vec<Ipv4Addr>,
        port: Even,
    }
    #[derive(PropertyValue, Debug, Clone, PartialEq)]
    struct Point {
        x: f32,
        y: f32,
    }
    check(XHost { addresses: vec![[192, 0, 2, 1].into()], port: Even(8) }, "X-HOST:192.0.2.1;8");
    newtype!(Even, Even(2), "2");
    newtype!(Point, Point { x: 1.5, y: -2.0 }, "1.5;-2");
    assert_eq!(decoded::<XHost>("X-HOST:;7"), Err(r#"X-HOST: expected an even number, found "7""#.into()));
    assert_eq!(decoded::<XHost>("X-HOST:x;8"), Err(r#"X-HOST: expected a valid Ipv4Addr, found "x""#.into()));
}

#[test]
fn absent_and_malformed_differ() {
    assert!(card("NOTE:none").get::<Badge>().is_none());
    let error = card("VND-32473-BADGE:seven").get::<Badge>().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.property()), (ErrorKind::InvalidValue, Some("VND-32473-BADGE")));
    assert_eq!(
        decoded::<Badge>("VND-32473-BADGE:-1"),
        Err(r#"VND-32473-BADGE: expected a whole number from 0 to 4294967295, found "-1""#.into())
    );
    assert_eq!(
        decoded::<DeskLocation>("VND-32473-DESK-LOCATION:Mill;;;guest"),
        Err(r#"VND-32473-DESK-LOCATION: expected one of staff, night-shift, found "guest""#.into())
    );
    #[derive(Property, Debug, Clone, PartialEq)]
    struct XLink(Uri);
    assert!(decoded::<XLink>("X-LINK:no link").is_err());
}

#[test]
fn an_integer_beyond_vcards_keeps_its_digits() {
    #[derive(Property, Debug, Clone, PartialEq)]
    struct XSerial(u64);
    let card = super::support::card_with(XSerial(u64::MAX));
    assert_eq!(lines(&card)[1], "X-SERIAL:18446744073709551615");
    assert!(card.get::<XSerial>().unwrap().is_err());
}

#[test]
fn cardinality_decides_how_a_card_is_edited() {
    let mut card = card("g.VND-32473-BADGE;X-A=b:1\nNOTE:n");
    card.edit(|badge: &mut Badge| badge.0 += 1).unwrap();
    assert_eq!(lines(&card)[1], "g.VND-32473-BADGE;X-A=b:2");
    card.set(Badge(2));
    card.push(Clearance::Public);
    card.push(Clearance::TopSecret);
    card.edit(|badge: &mut Badge| badge.0 += 1).unwrap();
    assert_eq!(lines(&card)[1..], ["VND-32473-BADGE:3", "NOTE:n", "X-CLEARANCE:NONE", "X-CLEARANCE:top-secret"]);
    assert_eq!(card.remove::<Clearance>(), 2);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_text_travels(first in "[a;,:\\\\\n\"^<&é =]{0,8}", second in "[a;,:\\\\\n\"^<&é =]{1,8}") {
        #[derive(Property, Debug, Clone, PartialEq)]
        struct XText(String);
        #[derive(Property, Debug, Clone, PartialEq)]
        struct XPair {
            first: String,
            second: Option<String>,
        }
        #[derive(Property, Debug, Clone, PartialEq)]
        struct XList(Vec<String>);
        travels(&XList(vec![first.clone(), second.clone()]));
        travels(&XText(first.clone()));
        travels(&XPair { first, second: Some(second) });
    }
}
