//! A change of a contact type, applied to another program's file.

use vcard_tests::{shared, vcf};
use vcard_types::contact::Writable;
use vcard_types::edit::Document;
use vcard_types::property::*;
use vcard_types::{Contact, Reader};

use super::plain::Client;

fn updated<C: Writable>(input: &[u8], change: impl Fn(&mut C)) -> Vec<u8> {
    let mut document = Document::read(input).unwrap();
    document.cards_mut().try_for_each(|card| card.update(&change)).unwrap();
    document.to_bytes()
}

#[track_caller]
fn check<C: Writable>(before: &str, change: impl Fn(&mut C), after: &str) {
    assert_eq!(String::from_utf8(updated(vcf("3.0", before).as_bytes(), change)).unwrap(), vcf("3.0", after));
}

const EMAILS: &str = "fn:A\nitem1.email;type=INTERNET;type=pref:a\nitem1.X-ABLabel:Club\nemail;type=HOME:b\nnote:n\n x";

#[test]
fn only_the_lines_that_differ_are_rewritten() {
    check(EMAILS, |client: &mut Client| client.emails[0] = "c".into(), &EMAILS.replace("pref:a", "pref:c"));
    check(EMAILS, |client: &mut Client| drop(client.emails.remove(0)), "fn:A\nemail;type=HOME:b\nnote:n\n x");
    check(
        EMAILS,
        |client: &mut Client| client.emails.insert(1, "c".into()),
        &EMAILS.replace("\nemail", "\nEMAIL:c\nemail"),
    );
    check(
        EMAILS,
        |client: &mut Client| client.boat = Some("3".into()),
        &format!("{EMAILS}\nitem2.TEL:3\nitem2.X-ABLabel:Boat"),
    );
    check("n:Quill;Ada", |client: &mut Client| client.family = Some("Reed".into()), "n:Reed;Ada;;;");
    check("n:Quill;Ada", |client: &mut Client| client.name = "Ada".into(), "n:Quill;Ada\nFN:Ada");
}

#[test]
fn a_changed_address_loses_its_label_line() {
    let before = "FN:A\nadr;type=home:;;1 Way;Fenby\nNOTE:n\nlabel;type=home:1 Way";
    check(
        before,
        |client: &mut Client| client.town = Some("Else".into()),
        "FN:A\nadr;type=home:;;1 Way;Else;;;\nNOTE:n",
    );
}

#[test]
fn a_type_without_a_rest_leaves_all_else_and_adds_no_default() {
    #[derive(Contact)]
    struct Few {
        name: FormattedName,
        #[vcard(default = Title::new("none"))]
        title: Title,
        emails: Vec<Email>,
    }
    check(EMAILS, |few: &mut Few| drop(few.emails.remove(0)), "fn:A\nemail;type=HOME:b\nnote:n\n x");
    check(EMAILS, |few: &mut Few| few.title = Title::new("Dr"), &format!("{EMAILS}\nTITLE:Dr"));
}

#[test]
fn a_struct_with_a_new_rest_changes_only_its_fields() {
    let replace = |client: &mut Client| {
        *client = Client { name: "A".into(), emails: vec!["a".into(), "c".into()], ..Client::default() }
    };
    check(EMAILS, replace, &EMAILS.replace("HOME:b", "HOME:c"));
    check("fn:A\nnote:n", |client: &mut Client| client.rest.retain(|_| false), "fn:A");
}

#[test]
fn an_error_names_the_card_and_changes_nothing() {
    #[derive(Contact)]
    struct Strict(FormattedName, #[vcard(property = Birthday)] Option<jiff::civil::Date>);
    let input = vcf("4.0", "FN:A\nBDAY:--1210");
    let mut document = Document::read(input.as_bytes()).unwrap();
    let error = document.cards_mut().next().unwrap().update(|strict: &mut Strict| strict.1 = None).unwrap_err();
    assert_eq!((error.card(), error.position().unwrap().line(), error.property()), (Some(1), 4, Some("BDAY")));
    assert_eq!(document.to_bytes(), input.as_bytes());
}

#[test]
#[ignore = "needs ../shared"]
fn every_corpus_file_is_updated_and_otherwise_left() {
    let mut count = 0;
    for file in shared::corpus("vcf").into_iter().filter(|file| file.is_ok) {
        let clients = |bytes: &[u8]| Reader::new(bytes).contacts::<Client>().collect::<Result<Vec<_>, _>>();
        let mut expected = clients(&file.bytes).unwrap_or_else(|error| panic!("{}: {error}", file.name));
        assert!(updated(&file.bytes, |_: &mut Client| {}) == file.bytes, "{}", file.name);
        let change = |client: &mut Client| {
            (client.name, client.family) = ("Ada Größe".into(), Some("Größe".into()));
            (client.desk, client.boat, client.town) = (Some("199".into()), Some("3".into()), Some("Fenby".into()));
            client.emails.reverse();
            client.emails.truncate(1);
            client.tags.push("new".into());
            client.born = Some(jiff::civil::date(1985, 12, 10));
        };
        let mut found = clients(&updated(&file.bytes, change)).unwrap();
        expected.iter_mut().for_each(change);
        expected.iter_mut().chain(&mut found).for_each(|client| client.rest = Default::default());
        assert_eq!(found, expected, "{}", file.name);
        count += 1;
    }
    assert!(count > 200);
}
