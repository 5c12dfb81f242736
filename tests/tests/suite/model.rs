//! Building, querying and editing a typed card.

use vcard_tests::vcf;
use vcard_types::parameter::{
    self, AuthorName, CountryCode, EmailType, GeneralType, InterestLevel, Pid, TelephoneType,
};
use vcard_types::property::*;
use vcard_types::value::Value;
use vcard_types::vendor::{android, apple, messengers};
use vcard_types::{ErrorKind, VCard, pref};

fn card(lines: &str) -> VCard {
    vcf("4.0", lines).parse().unwrap()
}

fn lines(card: &VCard) -> String {
    card.properties().iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

#[test]
fn a_card_is_built_from_typed_parts() -> Result<(), Box<dyn std::error::Error>> {
    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.set(Name::new().with_family("Quill").with_additional(["Ann", "Bea"]).with_sort_as("Quill"));
    card.set(Gender::new().with_sex(Sex::Female));
    card.set(Kind::new(KindValue::Individual));
    card.push(
        Telephone::from_uri("tel:+1-202-555-0100".parse()?).with_type(TelephoneType::Cell).with_type(GeneralType::Work),
    );
    card.push(
        Email::new("a@example.com").with_pref(pref!(1)).with_pid(Pid::new(1, Some(1))).with_group("item1".parse()?),
    );
    card.push(
        Address::new().with_street("1 Way").with_country_code(CountryCode::new("NO")?).with_label("1 Way\nFenby"),
    );
    card.push(Hobby::new("Rowing").with_level(InterestLevel::High).with_parameter(AuthorName::new("Bram")?));
    card.push(ClientPidMap::new(1, "urn:uuid:5d0c1a52".parse()?));
    card.push(Extension::new("X-DESK", Value::Integer(12))?);
    let expected = "FN:Ada Quill\nN;SORT-AS=Quill:Quill;;Ann,Bea;;\nGENDER:F\nKIND:individual\n\
        TEL;VALUE=uri;TYPE=work,cell:tel:+1-202-555-0100\nitem1.EMAIL;PREF=1;PID=1.1:a@example.com\n\
        ADR;LABEL=1 Way^nFenby;CC=NO:;;1 Way;;;;\nHOBBY;LEVEL=high;AUTHOR-NAME=Bram:Rowing\n\
        CLIENTPIDMAP:1;urn:uuid:5d0c1a52\nX-DESK;VALUE=integer:12";
    assert_eq!(lines(&card), expected);
    assert_eq!(card.to_string().parse::<VCard>()?, card);
    Ok(())
}

#[test]
fn the_components_of_rfc_9554_are_written_only_when_one_is_used() {
    let mut name = Name::new().with_family("Quill").with_generation("III");
    assert_eq!(AnyProperty::from(name.clone()).to_string(), "N:Quill;;;;;;III");
    name.set_generation("");
    assert_eq!(AnyProperty::from(name).to_string(), "N:Quill;;;;");
    assert_eq!(lines(&card("FN:A\nADR:;;1 Way;;;;;;;;;;;;;;;")), "FN:A\nADR:;;1 Way;;;;");
}

#[test]
fn parameters_are_read_as_their_types() {
    let card =
        card("FN:A\nEMAIL;type=WORK,x-Boat;PID=\"1.2,3\";pref=7:a\nADR;GEO=\"geo:1,2\";LANGUAGE=nb;CC=Norway:;;;;;;");
    let (email, address) = (card.emails().next().unwrap(), card.addresses().next().unwrap());
    assert_eq!(email.types().collect::<Vec<_>>(), [EmailType::Work, "x-Boat".parse().unwrap()]);
    assert_eq!(email.pids().collect::<Vec<_>>(), [Pid::new(1, Some(2)), Pid::new(3, None)]);
    assert_eq!(email.pref(), Some(pref!(7)));
    assert_eq!(address.geo().unwrap().as_geo().unwrap().longitude(), 2.0);
    assert_eq!(address.language().unwrap().as_str(), "nb");
    assert!(address.parameter::<CountryCode>().unwrap().is_err());
    assert!(address.parameter::<parameter::Label>().is_none());
}

#[test]
fn a_card_is_queried_by_preference_type_language_group_and_alt_id() {
    let card = card(
        "FN:A\nFN;PREF=1:B\nLANGUAGE:de\nEMAIL;TYPE=home:1\ng.EMAIL;PREF=2;TYPE=work:2\nG.NOTE:n\n\
         TITLE;ALTID=1;LANGUAGE=en-GB:Cook\nTITLE:Pilot\nTITLE;ALTID=1:Koch",
    );
    assert_eq!(card.formatted_name().value(), "B");
    assert_eq!(card.preferred::<Email>().unwrap().value(), "2");
    assert_eq!(card.of_type::<Email>(GeneralType::Home).map(Email::value).collect::<Vec<_>>(), ["1"]);
    assert_eq!(card.in_language::<Title>("en").map(Title::value).collect::<Vec<_>>(), ["Cook"]);
    assert_eq!(card.in_language::<Title>("de").map(Title::value).collect::<Vec<_>>(), ["Pilot", "Koch"]);
    assert_eq!(card.in_group("g").map(AnyProperty::name).collect::<Vec<_>>(), ["EMAIL", "NOTE"]);
    let sets: Vec<Vec<&str>> =
        card.alternatives::<Title>().into_iter().map(|set| set.into_iter().map(Title::value).collect()).collect();
    assert_eq!(sets, [vec!["Cook", "Koch"], vec!["Pilot"]]);
}

#[test]
fn a_card_is_edited_and_never_loses_its_name() {
    let mut card = card("NOTE:a\nFN:A\nREV:soon\nNOTE:b\nTEL:1\nFN:B");
    card.set(Note::new("c"));
    card.set(Revision::new("20240101T000000Z".parse().unwrap()));
    card.all_mut::<Telephone>().for_each(|phone| phone.set_value("2"));
    card.set_alternatives([Birthplace::new("Køge"), Birthplace::new("Koge")]);
    assert_eq!(
        lines(&card),
        "NOTE:c\nFN:A\nREV:20240101T000000Z\nTEL:2\nFN:B\nBIRTHPLACE;ALTID=1:Køge\nBIRTHPLACE;ALTID=1:Koge"
    );
    assert_eq!(card.remove::<Birthplace>(), 2);
    card.retain(|property| property.is::<Telephone>());
    assert_eq!(lines(&card), "FN:A\nTEL:2");
}

#[test]
fn names_that_would_become_syntax_are_refused() {
    for name in ["", "X-A:B", "X-A\r\nTEL", "a.b", "END", "VERSION", "BDAY"] {
        assert!(Extension::new(name, "x").is_err(), "{name}");
    }
    for name in ["A=B", "A;B", "value", "ENCODING", "CHARSET", "GROUP"] {
        assert!(parameter::Parameters::new().add_named(name, "x").is_err(), "{name}");
    }
    assert!("a.b".parse::<parameter::Group>().is_err());
}

#[test]
fn vendor_properties_are_typed() {
    let card: VCard = vcf(
        "3.0",
        "FN:A\nitem1.TEL:1\nitem1.X-ABLabel:Barn\\, east\nTEL;TYPE=X-Boat:2\nitem2.X-ABDATE:2001-02-03\nitem3.X-ABDATE:soon\n\
         X-SOCIALPROFILE;type=twitter;x-user=ada:https://example.com/ada\nX-PHONETIC-LAST-NAME:Kwil\nX-JABBER;TYPE=HOME:a@example.com\n\
         X-ANDROID-CUSTOM:vnd.android.cursor.item/relation;Bram;2;;",
    )
    .parse()
    .unwrap();
    let labels: Vec<_> = card.telephones().map(|phone| card.label_of(phone.parameters()).unwrap()).collect();
    assert_eq!(labels, ["Barn, east", "Boat"]);
    let dates: Vec<_> = card
        .all::<apple::Date>()
        .map(|date| date.map(|date| date.value().to_string()).map_err(|error| error.kind()))
        .collect();
    assert_eq!(dates, [Ok("20010203".to_owned()), Err(ErrorKind::InvalidValue)]);
    assert_eq!(card.get::<apple::SocialProfile>().unwrap().unwrap().user(), Some("ada"));
    assert_eq!(card.get::<apple::PhoneticLastName>().unwrap().unwrap().value(), "Kwil");
    assert!(card.get::<messengers::Jabber>().unwrap().unwrap().has_type(GeneralType::Home));
    let row = card.get::<android::Custom>().unwrap().unwrap();
    assert_eq!(
        (row.mime_type(), row.column(1), row.column(3)),
        ("vnd.android.cursor.item/relation", Some("Bram"), None)
    );
}

#[test]
fn the_main_types_cross_threads() {
    fn crosses<T: Send + Sync + 'static>() {}
    crosses::<(VCard, vcard_types::Error, vcard_types::Finding, vcard_types::edit::Document)>();
    crosses::<(vcard_types::Reader<std::fs::File>, vcard_types::Writer<std::fs::File>)>();
    assert!(size_of::<AnyProperty>() <= 96, "{}", size_of::<AnyProperty>());
}
