//! Generated and derived contact types as profiles.

use vcard_types::check::Checker;
use vcard_types::contact::NonEmpty;
use vcard_types::property::{Address, Email, FormattedName, Name, Note, Telephone, Title, Uid};
use vcard_types::{Contact, ErrorKind, Property, Reader, VCard};

use super::staff::{Locker, Staff};
use super::{breaches, card};

#[deny(warnings)]
mod branch {
    include!(concat!(env!("OUT_DIR"), "/branch.rs"));
}

/// What `vcard spec infer` drafts from `drafted.vcf`. A test of the command keeps it current.
#[deny(warnings)]
mod drafted {
    include!(concat!(env!("OUT_DIR"), "/drafted.rs"));
}

const WHOLE: &str = "EMAIL;TYPE=work:ada@example.com\nEMAIL;TYPE=home:ada@example.org\nVND-32473-LOCKER:7";

fn typed(lines: &str) -> VCard {
    card(lines).parse().unwrap()
}

#[test]
fn a_cardinality_gives_its_type_and_the_rest_is_kept() {
    let original = typed(&format!("X-HOBBY:cello\n{WHOLE}\nTITLE:Cellist"));
    let staff = Staff::from_vcard(&original).unwrap();
    let _: (&FormattedName, &Option<Name>, &NonEmpty<Email>, &Vec<Telephone>, &Locker, &Option<Note>) =
        (&staff.name, &staff.full_name, &staff.home_emails, &staff.phones, &staff.locker, &staff.note);
    assert_eq!((staff.work_email.value(), staff.other_emails.len(), *staff.locker.value()), ("ada@example.com", 0, 7));
    assert_eq!(staff.to_vcard(), original);
}

#[test]
fn every_way_of_reading_enforces_the_profile() {
    let text = card(&format!("{WHOLE}\nPHOTO:https://example.com/a.jpg")) + &card("");
    let errors: Vec<_> = Reader::new(text.as_bytes()).contacts::<Staff>().map(Result::unwrap_err).collect();
    assert_eq!(errors[0].to_string(), "card 1, line 7, column 1: PHOTO: PHOTO is not allowed");
    assert_eq!((errors[1].kind(), errors[1].property()), (ErrorKind::MissingProperty, Some("EMAIL")));
    let mut raw = vcard_types::raw::Reader::new(text.as_bytes());
    assert_eq!(Staff::from_raw(raw.next_card().unwrap().unwrap()).unwrap_err().to_string(), errors[0].to_string());
}

#[test]
fn a_stored_profile_has_what_it_inherits() {
    let employee = branch::Employee::from_vcard(&typed("UID:urn:a:1\nVND-32473-BADGE:7\nADR:;;Mill Lane;;;;")).unwrap();
    let _: (&FormattedName, &Uid, &Vec<Email>, &Option<Address>) =
        (&employee.formatted_name, &employee.uid, &employee.emails, &employee.address);
    assert_eq!(*employee.badge.value(), 7);
    let checker =
        Checker::new().profile_file(vcard_tests::shared::workspace().join("tests/stored/2/profile/branch.toml"));
    assert_eq!(
        breaches(&checker.unwrap(), card("KIND:org\nEMAIL;TYPE=work:a@b\nX-SECRET:1\nNOTE:a")),
        "1:1 error missing-property; 1:1 error missing-property; 1:1 error missing-property; 2:9 warning version; \
         5:17 error value; 6:1 error forbidden-property; 7:1 error forbidden-property"
    );
}

#[test]
fn a_draft_gives_a_type_that_reads_its_own_cards() {
    let cards = Reader::new(&include_bytes!("drafted.vcf")[..]).contacts::<drafted::Card>();
    assert_eq!(cards.map(|card| *card.unwrap().floor2.value()).collect::<Vec<_>>(), [3, -1]);
}

#[derive(Property, Clone)]
#[vcard(name = "X-AGE", cardinality = "*1")]
struct Age(u8);

#[derive(Contact)]
struct Pupil {
    name: FormattedName,
    #[vcard(type = "home")]
    email: Email,
    phones: NonEmpty<Telephone>,
    age: Option<Age>,
}

#[test]
fn a_derived_type_reports_every_reason_for_which_it_fails() {
    let checker = Checker::new().profile::<Pupil>();
    let cases = [
        ("EMAIL;TYPE=home:a@b\nEMAIL;TYPE=home:c@d\nTEL:1\nX-AGE:9", ""),
        ("EMAIL:a@b\nX-AGE:300", "1:1 error missing-property; 1:1 error missing-property; 5:7 error value"),
    ];
    for (lines, expected) in cases {
        assert_eq!(breaches(&checker, card(lines)), expected);
        assert_eq!(Pupil::from_vcard(&typed(lines)).is_ok(), expected.is_empty());
    }
}

#[derive(Contact)]
struct Manager {
    #[vcard(flatten)]
    staff: Staff,
    title: Title,
}

#[test]
fn a_generated_type_keeps_its_profile_within_another() {
    let lines = "EMAIL;TYPE=work:ada@example.com\nEMAIL;TYPE=home:ada@example.org\nNOTE:a";
    assert_eq!(
        breaches(&Checker::new().profile::<Manager>(), card(lines)),
        "1:1 error missing-property; 1:1 error missing-property"
    );
    assert!(Manager::from_vcard(&typed(&format!("{WHOLE}\nTITLE:Head"))).is_ok());
    assert!(Manager::from_vcard(&typed(&format!("{WHOLE}\nTITLE:Head\nX-SECRET:1"))).is_err());
}

#[derive(Contact)]
struct Client {
    #[vcard(property = FormattedName)]
    name: String,
    #[vcard(property = Name, component = "family")]
    family: String,
    #[vcard(property = Name, component = "given")]
    given: String,
    #[vcard(property = Uid, from_str)]
    number: Option<u32>,
    #[vcard(property = Title, default)]
    title: String,
}

#[test]
fn plain_fields_are_checked_as_they_are_read() {
    let checker = Checker::new().profile::<Client>();
    let cases = [
        ("N:Quill;Ada;;;\nUID;VALUE=text:7", ""),
        ("N:;Ada;;;", ""),
        ("UID;VALUE=text:seven", "1:1 error missing-property; 4:16 error value"),
    ];
    for (lines, expected) in cases {
        assert_eq!(breaches(&checker, card(lines)), expected);
        assert_eq!(Client::from_vcard(&typed(lines)).is_ok(), expected.is_empty());
    }
}
