//! Derived parameters, and parameters as the fields of derived properties.

use vcard_types::parameter::{
    AltId, Created, GeneralType, Group, Language, Parameters, Pid, Pref, TelephoneType, TypeOf,
};
use vcard_types::property::{Email, Telephone};
use vcard_types::value::{Date, LanguageTag, Uri, ValueError};
use vcard_types::{Parameter, Property, VCard, pref};

use super::support::{FORMATS, card, card_with, check, decoded, lines, written};

/// The day on which the value was last confirmed.
#[derive(Parameter, Debug, Clone, PartialEq)]
#[vcard(vendor = 32473)]
pub struct Verified(pub Date);

#[derive(Parameter, Debug, Clone, PartialEq)]
#[vcard(name = "X-TAG", list)]
pub struct Tag(pub String);

/// It shares its Rust name with a registered parameter.
#[derive(Parameter, Debug, Clone, PartialEq)]
#[vcard(vendor = 32473)]
pub enum Level {
    Low,
    High,
}

#[derive(Parameter, Debug, Clone, PartialEq)]
#[vcard(name = "TYPE")]
pub enum VehicleType {
    Work,
    XCargoBike,
}

impl TypeOf<Telephone> for VehicleType {}

/// A vehicle that the contact may park.
///
/// This paragraph is for rustdoc only.
#[derive(Property, Debug, Clone, Default, PartialEq)]
#[vcard(vendor = 32473, reference = "the parking rules", example = "AB 123")]
pub struct Vehicle {
    pub plate: String,
    #[vcard(rest)]
    pub rest: Parameters,
    #[vcard(parameter)]
    pub types: Vec<VehicleType>,
    #[vcard(parameter)]
    pub pref: Option<Pref>,
    #[vcard(parameter)]
    pub pids: Vec<Pid>,
    #[vcard(parameter)]
    pub tags: Vec<Tag>,
    #[vcard(parameter)]
    pub level: Option<Level>,
    #[vcard(parameter)]
    pub created: Option<Created>,
    #[vcard(group)]
    pub group: Option<Group>,
}

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(name = "X-MOTTO", cardinality = "*1")]
pub struct Motto(pub String, #[vcard(parameter)] pub Language, #[vcard(parameter)] pub Option<AltId>);

pub fn motto(text: &str, language: &str) -> Motto {
    Motto(text.into(), Language::new(language.parse::<LanguageTag>().unwrap()), None)
}

pub fn vehicle() -> Vehicle {
    let mut rest = Parameters::new();
    rest.add_named("X-COLOUR", "red").unwrap();
    Vehicle {
        plate: "AB 123".into(),
        rest,
        types: vec![VehicleType::Work, VehicleType::XCargoBike],
        pref: Some(pref!(1)),
        pids: vec![Pid::new(1, None), Pid::new(2, Some(1))],
        tags: vec![Tag("old".into()), Tag("slow".into())],
        level: Some(Level::High),
        created: "20240229T093000Z".parse().ok(),
        group: "lot".parse().ok(),
    }
}

#[test]
fn fields_hold_parameters_the_group_and_the_rest() {
    check(
        vehicle(),
        "lot.VND-32473-VEHICLE;TYPE=work,x-cargo-bike;PREF=1;PID=1,2.1;CREATED=20240229T093000Z;\
         VND-32473-LEVEL=high;X-COLOUR=red;X-TAG=old,slow:AB 123",
    );
    check(Vehicle::default(), "VND-32473-VEHICLE:");
    check(motto("Onward", "en"), "X-MOTTO;LANGUAGE=en:Onward");
}

#[test]
fn the_rest_keeps_the_group_and_further_values() {
    #[derive(Property, Debug, Clone, PartialEq)]
    struct XDesk(u8, #[vcard(parameter)] Option<GeneralType>, #[vcard(rest)] Parameters);
    let line = "g.X-DESK;TYPE=work,home,x-hot;X-A=b:1";
    let desk: XDesk = decoded(line).unwrap();
    assert_eq!((&desk.1, desk.2.group()), (&Some(GeneralType::Work), Some("g")));
    assert_eq!(desk.2.types().collect::<Vec<_>>(), ["home", "x-hot"]);
    check(desk, line);
}

#[test]
fn a_malformed_or_missing_parameter_is_named() {
    assert_eq!(
        decoded::<Vehicle>("VND-32473-VEHICLE;PREF=0:A").unwrap_err(),
        r#"VND-32473-VEHICLE: expected a preference from 1 to 100 in the parameter PREF, found "0""#
    );
    assert_eq!(
        decoded::<Motto>("X-MOTTO:Onward").unwrap_err(),
        r#"X-MOTTO: expected the parameter LANGUAGE, found """#
    );
}

#[test]
fn a_card_selects_by_the_parameters_of_a_derived_property() {
    #[derive(Property, Debug, PartialEq)]
    struct XPager(u8, #[vcard(parameter)] Vec<TelephoneType>);
    let mut card = card(
        "VND-32473-VEHICLE;TYPE=work:A\nVND-32473-VEHICLE;PREF=2;TYPE=X-CARGO-BIKE:B\nX-PAGER:1\nX-PAGER;TYPE=text:2",
    );
    assert_eq!(card.preferred::<Vehicle>().unwrap().unwrap().plate, "B");
    assert_eq!(
        card.of_type::<Vehicle>(VehicleType::XCargoBike).map(|found| found.unwrap().plate).collect::<String>(),
        "B"
    );
    assert_eq!(card.of_type::<XPager>(TelephoneType::Text).map(|found| found.unwrap().0).collect::<Vec<_>>(), [2]);
    card.set_alternatives([motto("Onward", "en"), motto("Adelante", "es")]);
    assert_eq!(lines(&card)[5..], ["X-MOTTO;LANGUAGE=en;ALTID=1:Onward", "X-MOTTO;LANGUAGE=es;ALTID=1:Adelante"]);
    assert_eq!(card.in_language::<Motto>("es").next().unwrap().unwrap().0, "Adelante");
}

#[test]
fn own_parameters_go_on_registered_properties() -> Result<(), ValueError> {
    #[derive(Parameter, Debug, PartialEq)]
    struct XProof(Uri);
    #[derive(Parameter, Debug, PartialEq)]
    struct XHost(#[vcard(from_str)] std::net::Ipv6Addr);
    let (day, proof, host) = ("20240229".parse()?, "https://example.com/a,b;c", [0x2001, 0xdb8, 0, 0, 0, 0, 0, 1]);
    let email = Email::new("ada@example.com").with_parameter(Verified(day)).with_parameter(XProof(proof.parse()?));
    let original = card_with(email.with_parameter(XHost(host.into())));
    for format in FORMATS {
        let card = VCard::from_bytes(&written(&original, format)).unwrap();
        let email = card.get::<Email>().unwrap();
        assert_eq!(email.parameter(), Some(Ok(Verified(day))), "{format}");
        assert_eq!(email.parameter(), Some(Ok(XProof(proof.parse()?))), "{format}");
        assert_eq!(email.parameter(), Some(Ok(XHost(host.into()))), "{format}");
        assert_eq!(email.parameter::<Level>(), None);
    }
    assert!(
        card("EMAIL;VND-32473-LEVEL=mid:a@example.com").get::<Email>().unwrap().parameter::<Level>().unwrap().is_err()
    );
    assert!(Telephone::new("1").with_type(VehicleType::XCargoBike).parameters().has_type("x-cargo-bike"));
    Ok(())
}
