//! Plain fields of contact types.

use vcard_tests::vcf;
use vcard_types::contact::{NonEmpty, Rest};
use vcard_types::property::*;
use vcard_types::value::{DateAndOrTime, LanguageTag, Structured, TextList, Uri};
use vcard_types::vendor::apple;
use vcard_types::{Contact, ErrorKind, Property, Reader};

use super::support::{card, lines};

#[derive(Property)]
#[vcard(cardinality = "*1")]
struct XDesk {
    wing_name: String,
    floor: Option<u8>,
    rooms: Vec<String>,
}

#[derive(Property)]
struct XScores(Vec<i64>);

#[derive(Property)]
struct XActive(bool);

#[derive(Contact, Debug, Default, PartialEq)]
pub struct Client {
    #[vcard(property = FormattedName)]
    pub name: String,
    #[vcard(property = Name, component = "family")]
    pub family: Option<String>,
    #[vcard(property = Name, component = "given")]
    pub given: Vec<String>,
    #[vcard(property = Email)]
    pub emails: Vec<String>,
    #[vcard(property = Telephone, type = "work", not = "fax,cell")]
    pub desk: Option<String>,
    #[vcard(property = Telephone, label = "Boat")]
    pub boat: Option<String>,
    #[vcard(property = Address, type = "home", component = "street")]
    pub street: Vec<String>,
    #[vcard(property = Address, type = "home", component = "locality")]
    pub town: Option<String>,
    #[vcard(property = Organization)]
    pub company: Option<String>,
    #[vcard(property = Organization, component = "units")]
    pub units: Vec<String>,
    #[vcard(property = Birthday, lenient)]
    pub born: Option<jiff::civil::Date>,
    #[vcard(property = Uid, from_str, lenient)]
    pub id: Option<uuid::Uuid>,
    #[vcard(property = Categories)]
    pub tags: Vec<String>,
    #[vcard(property = Photo, lenient)]
    pub photo: Option<Vec<u8>>,
    #[vcard(rest)]
    pub rest: Rest,
}

/// `edit` turns a card of the lines `before` into one of the lines `after`.
#[track_caller]
fn check<C: vcard_types::contact::Writable>(before: &str, edit: impl FnOnce(&mut C), after: &str) {
    let mut contact = C::from_vcard(&card(before)).unwrap();
    assert_eq!(lines(&contact.to_vcard()), lines(&card(before)));
    edit(&mut contact);
    assert_eq!(lines(&contact.to_vcard()), lines(&card(after)));
}

fn some(text: &str) -> Option<String> {
    Some(text.to_owned())
}

const ID: &str = "5d0c1a52-7b1e-4c33-9a60-0000000000a1";

#[test]
fn each_kind_of_field_reads_its_part() {
    let client = Client::from_vcard(&card(&format!(
        "N:Quill,Reed;Ada,Bea;;;\nTEL;TYPE=work,fax:1\nTEL;VALUE=uri;TYPE=work:tel:+1-555-0100;ext=7\n\
         a.TEL;TYPE=work:3\na.X-ABLABEL:boat\nADR;TYPE=work:;;Mill;Else;;;\nADR;TYPE=home:;;Block C,9 Way;Fenby;;;\n\
         ORG:Mill;Sales;North\nBDAY:19851210\nUID:urn:uuid:{ID}\nCATEGORIES:a,b\nCATEGORIES:c\nPHOTO:data:image/gif;base64,R0lGODlh"
    )))
    .unwrap();
    assert_eq!([&client.family, &client.desk, &client.boat], [&some("Quill, Reed"), &some("+1-555-0100"), &some("3")]);
    assert_eq!(
        [&client.given, &client.street, &client.units],
        [&["Ada", "Bea"], &["Block C", "9 Way"], &["Sales", "North"]]
    );
    assert_eq!((client.town, client.company), (some("Fenby"), some("Mill")));
    assert_eq!((client.born, client.id), (Some(jiff::civil::date(1985, 12, 10)), ID.parse().ok()));
    assert_eq!((client.tags.concat(), client.photo.as_deref()), ("abc".to_owned(), Some(&b"GIF89a"[..])));
}

#[test]
fn a_new_struct_becomes_a_card() {
    let client = Client {
        name: "Ada Quill".into(),
        family: some("Quill"),
        given: vec!["Ada".into()],
        desk: some("199"),
        boat: some("3"),
        street: vec!["Block C".into(), "9 Way".into()],
        town: some("Fenby"),
        units: vec!["Sales".into()],
        born: Some(jiff::civil::date(1985, 12, 10)),
        id: ID.parse().ok(),
        tags: vec!["a,b".into(), "c".into()],
        photo: Some(b"GIF89a".to_vec()),
        ..Client::default()
    };
    let expected = format!(
        "N:Quill;Ada;;;\nTEL;TYPE=work:199\nitem1.TEL:3\nitem1.X-ABLABEL:Boat\nADR;TYPE=home:;;Block C,9 Way;Fenby;;;\n\
         ORG:;Sales\nBDAY:19851210\nUID:urn:uuid:{ID}\nCATEGORIES:a\\,b,c\nPHOTO:data:image/gif;base64,R0lGODlh"
    );
    assert_eq!(lines(&client.to_vcard()), lines(&card(&expected)));
}

#[test]
fn a_change_keeps_the_group_the_label_the_parameters_and_the_other_components() {
    let phone = "a.TEL;TYPE=work;PREF=2;X-A=b:1\na.X-ABLABEL:Desk";
    check(phone, |client: &mut Client| client.desk = some("2"), &phone.replace(":1", ":2"));
    check("N;SORT-AS=Q:Quill;Ada;M;Dr;", |client: &mut Client| client.family = None, "N;SORT-AS=Q:;Ada;M;Dr;");
    check(
        "ORG;TYPE=work:Mill;Sales",
        |client: &mut Client| client.company = some("Forge"),
        "ORG;TYPE=work:Forge;Sales",
    );
    check("TEL;TYPE=X-Boat:1", |client: &mut Client| client.boat = some("2"), "TEL;TYPE=X-Boat:2");
    let uri = "TEL;VALUE=uri;TYPE=work:tel:+1-555-0100;ext=7";
    check(uri, |client: &mut Client| client.desk = some("+1-555-0199"), &uri.replace("0100", "0199"));
    check(uri, |client: &mut Client| client.desk = some("199"), "TEL;TYPE=work:199");
    let photo = "PHOTO;MEDIATYPE=image/png;PREF=1:https://example.com/a";
    check(photo, |_: &mut Client| {}, photo);
}

#[test]
fn the_items_of_a_list_keep_their_own_lines() {
    let emails = "a.EMAIL;TYPE=work:a\na.X-ABLABEL:A\nEMAIL;TYPE=home:b\nNOTE:n";
    check(emails, |client: &mut Client| client.emails[1] = "c".into(), &emails.replace(":b", ":c"));
    check(
        emails,
        |client: &mut Client| client.emails = vec!["b".into(), "c".into()],
        "EMAIL;TYPE=home:b\nEMAIL:c\nNOTE:n",
    );
    check(
        emails,
        |client: &mut Client| client.emails.swap(0, 1),
        "EMAIL;TYPE=home:b\na.X-ABLABEL:A\na.EMAIL;TYPE=work:a\nNOTE:n",
    );
    check("EMAIL;PREF=1:a\nEMAIL:a", |client: &mut Client| client.emails[0] = "b".into(), "EMAIL;PREF=1:b\nEMAIL:a");
    let tags = "CATEGORIES;PREF=1:a,b\nCATEGORIES;TYPE=work:c";
    check(tags, |client: &mut Client| client.tags.push("d".into()), &format!("{tags},d"));
    check(tags, |client: &mut Client| drop(client.tags.drain(..2)), "CATEGORIES;TYPE=work:c");
}

#[test]
fn labels_go_with_what_they_describe() {
    check(
        "a.TEL:1\na.X-ABLABEL:Boat\nb.X-ABLABEL:Stray",
        |client: &mut Client| client.boat = None,
        "b.X-ABLABEL:Stray",
    );
    let shared = "a.X-ABLABEL:Boat\na.URL:https://example.com/";
    check(&format!("a.TEL:1\n{shared}"), |client: &mut Client| client.boat = None, shared);
    check(
        "item1.NOTE:n",
        |client: &mut Client| client.boat = some("1"),
        "item1.NOTE:n\nitem2.TEL:1\nitem2.X-ABLABEL:Boat",
    );
    let home = "a.ADR;TYPE=home;LABEL=Fenby;CC=GB:;;;Fenby;;;\na.X-ABADR:gb";
    check(home, |client: &mut Client| client.town = some("Else"), "a.ADR;TYPE=home;CC=GB:;;;Else;;;\na.X-ABADR:gb");
    check(&format!("{home}\nNOTE:n"), |client: &mut Client| client.town = None, "NOTE:n");
}

#[test]
fn typed_fields_select_by_exclusion_and_label_too() {
    #[derive(Contact)]
    struct Typed {
        name: FormattedName,
        #[vcard(not = "fax")]
        phones: Vec<Telephone>,
        #[vcard(label = "Boat")]
        boat: Option<Telephone>,
        home: Option<Address>,
        #[vcard(rest)]
        rest: Rest,
    }
    let phones = "TEL;TYPE=fax:1\na.TEL:2\na.X-ABLABEL:Boat\nTEL:3";
    check(phones, |typed: &mut Typed| typed.phones.clear(), "TEL;TYPE=fax:1\na.TEL:2\na.X-ABLABEL:Boat");
    check(phones, |typed: &mut Typed| typed.boat = None, "TEL;TYPE=fax:1\nTEL:3");
    check(phones, |typed: &mut Typed| typed.boat = Some(Telephone::new("4")), &phones.replace('2', "4"));
    let moved = |typed: &mut Typed| typed.home.as_mut().unwrap().set_locality("Else");
    check("ADR;LABEL=Fenby:;;;Fenby;;;", moved, "ADR:;;;Else;;;");
}

#[test]
fn a_label_is_read_where_only_some_properties_are_decoded() {
    #[derive(Contact)]
    #[vcard(read_only)]
    struct Boat(#[vcard(property = Telephone, label = "Boat")] String);
    let file = vcf("3.0", "FN:A\nTEL:1\nitem1.TEL:2\nitem1.X-ABLabel:Boat");
    assert_eq!(Reader::new(file.as_bytes()).contacts::<Boat>().next().unwrap().unwrap().0, "2");
    assert_eq!(Boat::from_vcard(&file.parse().unwrap()).unwrap().0, "2");
    let error = Boat::from_vcard(&card("TEL:1")).err().unwrap();
    assert_eq!(error.message(), "expected a property of this name labelled \"Boat\", found none");
}

#[test]
fn a_value_that_the_field_cannot_hold_is_an_error_or_stays() {
    #[derive(Contact, Debug)]
    #[vcard(read_only)]
    struct Strict(#[vcard(property = Birthday)] Option<jiff::civil::Date>);
    let file =
        ["19851210T000000Z", "--1210", "19851210T0930"].map(|day| vcf("4.0", &format!("FN:A\nBDAY:{day}"))).concat();
    let mut results = Reader::new(file.as_bytes()).contacts::<Strict>();
    assert_eq!(results.next().unwrap().unwrap().0, Some(jiff::civil::date(1985, 12, 10)));
    let error = results.next().unwrap().unwrap_err();
    let place = (error.kind(), error.card(), error.position().unwrap().line(), error.property());
    assert_eq!(place, (ErrorKind::InvalidValue, Some(2), 9, Some("BDAY")));
    assert!(results.next().unwrap().is_err());

    let client = Client::from_vcard(&card("BDAY:--1210")).unwrap();
    assert_eq!((client.born, client.rest.properties().count()), (None, 1));
    let set = |client: &mut Client| client.born = Some(jiff::civil::date(1985, 12, 10));
    check("BDAY;X-A=b:--1210\nNOTE:n", set, "BDAY;X-A=b:19851210\nNOTE:n");
}

#[derive(Contact, Debug, PartialEq)]
struct Kinds {
    #[vcard(property = FormattedName)]
    names: NonEmpty<String>,
    #[vcard(property = Kind, default = KindValue::Individual)]
    kind: KindValue,
    #[vcard(property = Note, default)]
    note: String,
    #[vcard(property = Gender, component = "sex")]
    sex: Option<Sex>,
    #[vcard(property = Revision)]
    revised: Option<jiff::Timestamp>,
    #[vcard(property = Anniversary, from_str)]
    wed: Option<jiff::civil::Date>,
    #[vcard(property = ContactLanguage)]
    languages: Vec<LanguageTag>,
    #[vcard(property = Url)]
    url: Option<String>,
    #[vcard(property = Messenger)]
    chat: Option<Uri>,
    #[vcard(property = Nickname)]
    nickname: Option<String>,
    #[vcard(property = Categories)]
    lists: Vec<TextList>,
    #[vcard(property = Name)]
    parts: Option<Structured>,
    #[vcard(property = Address, component = "postal_code", from_str)]
    codes: Vec<u32>,
    #[vcard(property = XDesk, component = "wing_name")]
    wing: Option<String>,
    #[vcard(property = XDesk, component = "floor", lenient)]
    floor: Option<i8>,
    #[vcard(property = XDesk, component = "rooms")]
    rooms: Vec<String>,
    #[vcard(property = XScores)]
    scores: Vec<u16>,
    #[vcard(property = XActive)]
    active: Option<bool>,
    #[vcard(property = apple::Date)]
    dates: Vec<DateAndOrTime>,
    #[vcard(rest)]
    rest: Rest,
}

#[test]
fn values_of_every_kind_are_read_and_written() {
    let all = "KIND:org\nNOTE:n\nGENDER:F;own\nREV:20240229T101500Z\nANNIVERSARY:20100501\nLANG:en\nURL:https://example.com/\n\
        IMPP:xmpp:a@example.com\nNICKNAME:Addy\nCATEGORIES:a,b\nN:Quill;Ada;;;\nADR:;;;;;12;\nADR:;;;;;34;\n\
        X-DESK:North;3;a,b\nX-SCORES:1,2\nX-ACTIVE:TRUE\nX-ABDATE:--0412";
    let mut kinds = Kinds::from_vcard(&card(all)).unwrap();
    assert_eq!((kinds.revised.unwrap().as_second(), kinds.sex), (1_709_201_700, "F".parse().ok()));
    assert_eq!(
        (&kinds.codes[..], kinds.floor, &kinds.scores[..], kinds.active),
        (&[12, 34][..], Some(3), &[1, 2][..], Some(true))
    );
    kinds.rest = Rest::new();
    assert_eq!(lines(&kinds.to_vcard()), lines(&card(&all.replace(";own", ""))));
}

#[test]
fn parts_of_every_kind_change_alone() {
    check("g.X-DESK;X-A=b:North;3;a", |kinds: &mut Kinds| kinds.floor = Some(4), "g.X-DESK;X-A=b:North;4;a");
    check("X-DESK:North;200;a", |kinds: &mut Kinds| kinds.rooms.push("b".into()), "X-DESK:North;200;a,b");
    check("NICKNAME:Addy,Q", |kinds: &mut Kinds| kinds.nickname = some("A"), "NICKNAME:A,Q");
    check("ADR:;;;Fenby;;12;\nADR:;;;;;34;", |kinds: &mut Kinds| kinds.codes = vec![56], "ADR:;;;Fenby;;56;");
    check("X-SCORES:01\nX-SCORES:2", |kinds: &mut Kinds| kinds.scores[1] = 3, "X-SCORES:01\nX-SCORES:3");
    check("X-A:b", |kinds: &mut Kinds| kinds.url = some("www.example.com"), "X-A:b\nURL:www.example.com");
    check("X-A:b", |kinds: &mut Kinds| kinds.note = "n".into(), "X-A:b\nNOTE:n");
}

#[test]
fn a_text_that_is_no_value_of_its_property_is_kept_and_opens_no_line() {
    #[derive(Contact)]
    struct Texts(
        #[vcard(property = FormattedName)] String,
        #[vcard(property = Url)] String,
        #[vcard(property = Revision)] String,
    );
    let card = Texts("A".into(), "a\r\nNOTE:b".into(), "soon".into()).to_vcard();
    assert_eq!(card.to_string(), vcf("4.0", "FN:A\nURL:a\\nNOTE:b\nREV:soon"));
}

#[test]
fn a_component_that_is_always_there_may_be_empty() {
    #[derive(Contact, Debug, PartialEq)]
    struct Named(#[vcard(property = FormattedName)] String, #[vcard(property = Name, component = "surname")] String);
    let named = Named::from_vcard(&card("N:;Ada;;;")).unwrap();
    assert_eq!(named.1, "");
    assert_eq!(Named::from_vcard(&named.to_vcard()).unwrap(), named);
    assert_eq!(Named::from_vcard(&card("NOTE:n")).unwrap_err().kind(), ErrorKind::MissingProperty);
}
