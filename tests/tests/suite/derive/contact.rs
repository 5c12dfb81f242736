//! Contact types.

use serde::{Deserialize, Serialize};
use vcard_tests::{cards, seeded, vcf};
use vcard_types::contact::{Alternatives, NonEmpty, Rest};
use vcard_types::parameter::Pref;
use vcard_types::property::{
    Address, Anniversary, Birthday, Email, FormattedName, Kind, KindValue, Name, Note, Telephone,
};
use vcard_types::{Contact, ErrorKind, Property, Reader, VCard, raw};

use super::property::Badge;
use super::support::{FORMATS, card, lines, written};

#[derive(Contact, Debug, PartialEq)]
struct Employee {
    name: FormattedName,
    emails: Vec<Email>,
    birthday: Option<Birthday>,
    badge: Option<Badge>,
}

#[derive(Property, Debug, Clone, PartialEq)]
struct XLocker(u8, #[vcard(parameter)] Option<Pref>);

#[derive(Contact, Debug, PartialEq)]
#[vcard(part)]
struct Phones {
    others: Vec<Telephone>,
    #[vcard(type = "work")]
    work: Option<Telephone>,
    #[vcard(type = "work, CELL")]
    work_cell: Option<Telephone>,
}

#[derive(Contact, Debug, PartialEq)]
struct Whole {
    names: NonEmpty<FormattedName>,
    parts: Alternatives<Name>,
    #[vcard(lenient)]
    birthday: Option<Birthday>,
    #[vcard(preferred)]
    email: Option<Email>,
    #[vcard(flatten)]
    phones: Phones,
    keys: Vec<XLocker>,
    #[vcard(rest)]
    rest: Rest,
}

const BUSY: &str = "TEL;TYPE=home:1
X-FIRST;X-A=b:c
N;LANGUAGE=en;ALTID=n:Quill;Ada;;;
item1.EMAIL:old@example.com
item1.X-ABLABEL:Old
TEL;TYPE=work,cell:2
BDAY;ALTID=b:18151210
g.X-LOCKER;PREF=2;X-CUT=2020:01
EMAIL;PREF=3:new@example.com
TEL;TYPE=work:3
N;LANGUAGE=ru;ALTID=n:Квилл;Ада;;;
h.X-LOCKER;X-CUT=2021:2
BDAY;VALUE=text;ALTID=b:long ago
TEL;TYPE=work:4
NOTE:last";

#[test]
fn plain_fields_take_their_own_and_nothing_else() {
    let employee =
        Employee::from_vcard(&card("EMAIL:a@example.com\nNOTE:n\nVND-32473-BADGE:7\nEMAIL:b@example.com")).unwrap();
    assert_eq!((&employee.birthday, &employee.badge), (&None, &Some(Badge(7))));
    assert_eq!(
        lines(&employee.to_vcard()),
        ["FN:Ada Quill", "EMAIL:a@example.com", "EMAIL:b@example.com", "VND-32473-BADGE:7"]
    );
}

#[test]
fn the_most_particular_field_chooses_first() {
    let whole = Whole::from_vcard(&card(BUSY)).unwrap();
    let Phones { others, work, work_cell } = &whole.phones;
    assert_eq!(others.iter().map(Telephone::number).collect::<Vec<_>>(), ["1", "4"]);
    assert_eq!([work, work_cell].map(|phone| phone.as_ref().unwrap().number()), ["3", "2"]);
    assert_eq!(whole.email.unwrap().value(), "new@example.com");
    assert_eq!(whole.parts.len(), 2);
    assert_eq!(
        whole.rest.properties().map(|any| any.name()).collect::<Vec<_>>(),
        ["X-FIRST", "EMAIL", "X-ABLABEL", "BDAY", "NOTE"]
    );
}

#[test]
fn the_rest_keeps_all_in_its_order() {
    assert_eq!(lines(&Whole::from_vcard(&card(BUSY)).unwrap().to_vcard()), lines(&card(BUSY)));
}

/// The lines that `edit` removes from the busy card, and those that it adds.
fn changes(edit: impl FnOnce(&mut Whole)) -> [Vec<String>; 2] {
    let mut whole = Whole::from_vcard(&card(BUSY)).unwrap();
    edit(&mut whole);
    let (before, after) = (lines(&card(BUSY)), lines(&whole.to_vcard()));
    [(&before, &after), (&after, &before)]
        .map(|(one, other)| one.iter().filter(|line| !other.contains(line)).cloned().collect())
}

#[test]
fn an_edited_extension_keeps_what_its_type_does_not_hold() {
    assert_eq!(
        changes(|whole| whole.keys[0] = XLocker(9, None)),
        [["g.X-LOCKER;PREF=2;X-CUT=2020:01"], ["g.X-LOCKER;X-CUT=2020:9"]]
    );
    assert_eq!(changes(|whole| drop(whole.keys.drain(..1))), [vec!["g.X-LOCKER;PREF=2;X-CUT=2020:01"], vec![]]);
    assert_eq!(changes(|whole| whole.keys.insert(0, XLocker(9, None))), [vec![], vec!["X-LOCKER:9"]]);
}

#[test]
fn a_new_value_gets_what_makes_it_the_fields_own() {
    assert_eq!(changes(|whole| whole.phones.work = Some(Telephone::new("5")))[1], ["TEL;TYPE=work:5"]);
    let birthday = Birthday::new("1816".parse().unwrap());
    assert_eq!(changes(|whole| whole.birthday = Some(birthday)), [["BDAY;ALTID=b:18151210"], ["BDAY;ALTID=b:1816"]]);
    assert_eq!(changes(|whole| whole.parts.push(Name::new().with_given("A")))[1], ["N;ALTID=n:;A;;;"]);
}

#[test]
fn a_field_gets_back_what_it_wrote() {
    for others in [
        "EMAIL:a@x\nEMAIL:b@x",
        "EMAIL;PREF=2:a@x\nEMAIL;PREF=1:b@x",
        "EMAIL;PREF=1:a@x\nEMAIL;PREF=1:b@x",
        "EMAIL:a@x\nEMAIL;PREF=1:b@x",
    ] {
        let mut whole = Whole::from_vcard(&card(&format!("{others}\nTEL:0"))).unwrap();
        whole.email = Some(Email::new("c@x"));
        whole.phones.others.push(Telephone::new("1").with_type(vcard_types::parameter::TelephoneType::Work));
        whole.phones.work = Some(Telephone::new("2"));
        let again = Whole::from_vcard(&whole.to_vcard()).unwrap();
        assert_eq!((again.email.unwrap().value(), again.phones.work.unwrap().number()), ("c@x", "2"), "{others}");
    }
}

#[test]
fn defaults_and_skipped_fields() {
    #[derive(Contact)]
    struct Entry {
        #[vcard(default = Kind::new(KindValue::Individual))]
        kind: Kind,
        #[vcard(skip)]
        row: u32,
        #[vcard(skip, default = 5)]
        tries: u32,
        #[vcard(default = vec![Note::new("none")])]
        notes: Vec<Note>,
        name: FormattedName,
    }
    let entry = Entry::from_vcard(&card("X-A:b")).unwrap();
    assert_eq!((entry.row, entry.tries), (0, 5));
    assert_eq!(lines(&entry.to_vcard()), ["KIND:individual", "NOTE:none", "FN:Ada Quill"]);
    assert_eq!(
        lines(&Entry::from_vcard(&card("KIND:org\nNOTE:n")).unwrap().to_vcard()),
        ["KIND:org", "NOTE:n", "FN:Ada Quill"]
    );
}

#[test]
fn a_lenient_field_leaves_the_malformed_to_the_rest() {
    let card = card("BDAY;VALUE=date:soon");
    #[derive(Contact)]
    struct Lenient(FormattedName, #[vcard(lenient)] Vec<XLocker>, #[vcard(rest)] Rest);
    assert_eq!(lines(&Whole::from_vcard(&card).unwrap().to_vcard()), lines(&card));
    let card = super::support::card("X-LOCKER:x\nX-LOCKER:1");
    let contact = Lenient::from_vcard(&card).unwrap();
    assert_eq!(contact.1, [XLocker(1, None)]);
    assert_eq!(contact.to_vcard(), card);
}

#[test]
fn a_contact_derives_serde_too() {
    #[derive(Property, Clone, Serialize, Deserialize)]
    struct XLocker(u8, #[vcard(parameter)] Option<Pref>);
    #[derive(Contact, Serialize, Deserialize)]
    struct Stored {
        names: NonEmpty<FormattedName>,
        parts: Alternatives<Name>,
        lockers: Vec<XLocker>,
        #[vcard(rest)]
        rest: Rest,
    }
    let mut json = serde_json::to_value(Stored::from_vcard(&card(BUSY)).unwrap()).unwrap();
    assert_eq!(lines(&Stored::deserialize(&json).unwrap().to_vcard()), lines(&card(BUSY)));
    json["names"] = serde_json::json!([]);
    assert!(Stored::deserialize(&json).is_err());
}

#[derive(Contact, Debug, PartialEq)]
#[vcard(read_only)]
struct Caller {
    #[vcard(type = "cell")]
    phone: Telephone,
    badge: Option<Badge>,
    revision: Option<vcard_types::property::Revision>,
}

#[test]
fn errors_name_the_card_the_line_and_the_property() {
    let cards = ["TEL;TYPE=cell:1\nVND-32473-BADGE:x", "TEL:2", "TEL;TYPE=cell:3\nREV:never", "TEL;TYPE=cell:4"];
    let file: String = cards.iter().map(|lines| vcf("4.0", &format!("FN:A\n{lines}"))).collect();
    let results: Vec<_> = Reader::new(file.as_bytes()).contacts::<Caller>().collect();
    let place = |result: &Result<Caller, vcard_types::Error>| {
        let error = result.as_ref().err()?;
        Some((error.kind(), error.card()?, error.position()?.line(), error.property()?.to_owned()))
    };
    let expected = [
        Some((ErrorKind::InvalidValue, 1, 5, "VND-32473-BADGE".to_owned())),
        Some((ErrorKind::MissingProperty, 2, 7, "TEL".to_owned())),
        Some((ErrorKind::InvalidValue, 3, 16, "REV".to_owned())),
        None,
    ];
    assert_eq!(results.iter().map(place).collect::<Vec<_>>(), expected);
    assert_eq!(
        results[1].as_ref().unwrap_err().message(),
        "expected a property of this name with TYPE=cell, found none"
    );

    let (mut reader, mut from_raw) = (raw::Reader::new(file.as_bytes()), Vec::new());
    while let Some(card) = reader.next_card() {
        from_raw.push(place(&Caller::from_raw(card.unwrap())));
    }
    assert_eq!(from_raw, expected);
}

#[test]
fn only_named_properties_are_decoded() {
    let file = vcf("4.0", "FN:A\nREV:never");
    let (mut all, mut some) = (Reader::new(file.as_bytes()), Reader::new(file.as_bytes()).contacts::<Employee>());
    assert!(all.next().unwrap().is_ok() && some.next().unwrap().is_ok());
    assert_eq!((all.findings().len(), some.findings().len()), (1, 0));
}

#[derive(Contact, Debug, PartialEq)]
struct Moved {
    name: FormattedName,
    #[vcard(lenient)]
    parts: Alternatives<Name>,
    addresses: Vec<Address>,
    #[vcard(lenient)]
    anniversary: Option<Anniversary>,
    related: Vec<vcard_types::property::Related>,
    #[vcard(flatten)]
    phones: Phones,
}

proptest::proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn any_card_survives_a_type_with_a_rest(card in cards::card()) {
        assert_eq!(Whole::from_vcard(&card).unwrap().to_vcard(), card);
    }

    #[test]
    fn a_selection_reads_what_the_whole_card_gives(card in cards::card()) {
        for format in FORMATS {
            let bytes = written(&card, format);
            let straight = Reader::new(&bytes[..]).contacts::<Moved>().next().unwrap().unwrap();
            assert_eq!(straight, Moved::from_vcard(&VCard::from_bytes(&bytes).unwrap()).unwrap(), "{format}");
        }
    }
}
