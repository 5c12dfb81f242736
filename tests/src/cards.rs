//! Cards for property-based tests, built through the typed API with awkward texts.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use vcard_types::VCard;
use vcard_types::parameter::{AddressType, EmailType, Pref, RelationType, TelephoneType};
use vcard_types::property::*;
use vcard_types::value::{DateAndOrTime, Uri, Value};

/// Text that is rich in all that the formats give a meaning to.
pub fn text() -> impl Strategy<Value = String> {
    let pieces = select(vec![
        "a",
        "Quill",
        " ",
        "\t",
        ",",
        ";",
        ":",
        "\\",
        "\\n",
        "\n",
        "\r\n",
        "\r",
        "\"",
        "'",
        "^",
        "^n",
        "^3A",
        "=",
        "=0A",
        ".",
        "(",
        "<",
        ">",
        "&",
        "]]>",
        "é",
        "花子",
        "🎻",
        "\nEND:VCARD\n",
        "\nBEGIN:VCARD",
        ";TYPE=home",
        ";ENCODING=QUOTED-PRINTABLE",
        "0123456789012345678901234567890123456789",
    ]);
    vec(pieces, 0..8).prop_map(|pieces| pieces.concat())
}

fn parsed<T: std::str::FromStr<Err: std::fmt::Debug> + std::fmt::Debug>(
    choices: &'static [&'static str],
) -> impl Strategy<Value = T> {
    select(choices).prop_map(|text| text.parse().expect("a valid sample"))
}

fn uri() -> impl Strategy<Value = Uri> {
    parsed(&[
        "https://example.com/a,b;c?d=e",
        "mailto:ada@example.com",
        "urn:uuid:5d0c1a52-7b1e-4c33-9a60-0000000000a1",
        "cid:part1@example.com",
    ])
}

fn date() -> impl Strategy<Value = DateAndOrTime> {
    parsed(&[
        "19850412",
        "1985-04",
        "1985",
        "--0412",
        "--0229",
        "--04",
        "---12",
        "T1022",
        "T-22",
        "T--05",
        "19961022T140000Z",
        "--1022T1400",
        "19961022T140000-0500",
    ])
}

fn media() -> impl Strategy<Value = Uri> {
    let media_type = select(vec!["image/png", "image/jpeg", "image/webp", "application/x-other"]);
    prop_oneof![
        uri(),
        (media_type, vec(any::<u8>(), 1..200)).prop_map(|(media_type, bytes)| Uri::data(media_type, &bytes))
    ]
}

/// Any property but FN, with only the parameters that it allows.
pub fn property() -> impl Strategy<Value = AnyProperty> {
    let pref = || option::of((1..=100u8).prop_map(|rank| Pref::new(rank).expect("in range")));
    let plain = prop_oneof![
        (text(), option::of(parsed(&["en", "de-CH", "zh-Hant"])))
            .prop_map(|(text, language)| language.into_iter().fold(Note::new(text), Note::with_language).into()),
        (text(), pref(), parsed::<EmailType>(&["work", "home", "x-Boat"])).prop_map(|(text, pref, kind)| pref
            .into_iter()
            .fold(Email::new(text).with_type(kind), Email::with_pref)
            .into()),
        (text(), parsed::<TelephoneType>(&["cell", "text", "fax"]))
            .prop_map(|(text, kind)| Telephone::new(text).with_type(kind).into()),
        parsed(&["tel:+1-202-555-0100", "tel:+1-202-555-0100;ext=12", "sip:ada@example.com"])
            .prop_map(|uri| Telephone::from_uri(uri).into()),
        (text(), text(), text()).prop_map(|(family, given, generation)| Name::new()
            .with_family(family)
            .with_given(given)
            .with_generation(generation)
            .into()),
        (text(), text(), option::of(text()), parsed::<AddressType>(&["work", "home", "billing"])).prop_map(
            |(street, town, label, kind)| label
                .into_iter()
                .fold(Address::new().with_street(street).with_locality(town).with_type(kind), Address::with_label)
                .into()
        ),
        vec(text(), 0..4).prop_map(|items| Categories::new(items).into()),
        vec(text(), 0..4).prop_map(|units| Organization::new(units).into()),
        date().prop_map(|date| Birthday::new(date).into()),
        date().prop_map(|date| Anniversary::new(date).into()),
        text().prop_map(|text| DeathDate::from_text(text).into()),
        (option::of(parsed(&["M", "F", "O"])), text()).prop_map(|(sex, identity)| sex
            .into_iter()
            .fold(Gender::new().with_identity(identity), Gender::with_sex)
            .into()),
        parsed(&["individual", "org", "x-robot"]).prop_map(|kind| Kind::new(kind).into()),
        media().prop_map(|uri| Photo::new(uri).into()),
        media().prop_map(|uri| Key::new(uri).into()),
        uri().prop_map(|uri| Url::new(uri).into()),
        uri().prop_map(|uri| Uid::new(uri).into()),
        (uri(), parsed::<RelationType>(&["agent", "spouse"]))
            .prop_map(|(uri, kind)| Related::new(uri).with_type(kind).into()),
        parsed(&["geo:47.25,-12.5", "geo:1,2,3;u=5"]).prop_map(|uri| Geo::new(uri).into()),
        parsed(&["-0500", "+0530"]).prop_map(|offset| TimeZone::from_utc_offset(offset).into()),
        parsed(&["Europe/Paris", "Eastern; winter"]).prop_map(|name: String| TimeZone::new(name).into()),
        parsed(&["20240229T101500Z"]).prop_map(|stamp| Revision::new(stamp).into()),
        parsed(&["en", "fr-CA"]).prop_map(|tag| ContactLanguage::new(tag).into()),
        text().prop_map(|text| Mailer::new(text).into()),
        prop_oneof![
            text().prop_map(Value::from),
            any::<i64>().prop_map(Value::Integer),
            uri().prop_map(Value::Uri),
            any::<bool>().prop_map(Value::Boolean),
            Just(Value::Unknown("a\\,b;c\\n".into()))
        ]
        .prop_map(|value| Extension::new("X-SAMPLE", value).expect("a valid name").into()),
    ];
    (plain, option::weighted(0.2, parsed(&["item1", "Studio-2"])), vec(text(), 0..2)).prop_map(
        |(mut property, group, extras): (AnyProperty, _, _)| {
            property.parameters_mut().set_group(group);
            extras
                .iter()
                .for_each(|extra| property.parameters_mut().add_named("X-EXTRA", extra).expect("a valid name"));
            property
        },
    )
}

/// A conforming card.
pub fn card() -> impl Strategy<Value = VCard> {
    (text(), vec(property(), 0..10)).prop_map(|(name, mut properties)| {
        let mut seen = std::collections::HashSet::new();
        properties.retain(|property| {
            property.descriptor().is_none_or(|found| found.cardinality().repeats() || seen.insert(found.name()))
        });
        [FormattedName::new(name).into()].into_iter().chain(properties).collect()
    })
}
