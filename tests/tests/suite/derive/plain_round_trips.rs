//! From a card to plain fields and back, and from plain fields to a card and back.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use vcard_tests::{cards, seeded};
use vcard_types::contact::Rest;
use vcard_types::edit::Document;
use vcard_types::property::AnyProperty;
use vcard_types::{Contact, VCard, Version};

use super::plain::Client;
use super::support::{FORMATS, card, written};

/// A text as a card holds it. An empty component is none, and only LF breaks a line.
fn text() -> impl Strategy<Value = String> {
    cards::text().prop_map(|text| format!("x{}y", text.replace('\r', "")))
}

fn client() -> impl Strategy<Value = Client> {
    let (texts, lists) = (std::array::from_fn(|_| option::of(text())), std::array::from_fn(|_| vec(text(), 0..3)));
    let others = (option::of(1..=28i8), option::of(any::<u128>()), option::of(vec(any::<u8>(), 1..40)));
    (text(), texts, lists, others).prop_map(|(name, texts, lists, (day, id, photo))| {
        let ([family, desk, boat, town, company], [given, emails, street, units, tags]) = (texts, lists);
        let (born, id) = (day.map(|day| jiff::civil::date(1985, 2, day)), id.map(uuid::Uuid::from_u128));
        let rest = Rest::new();
        Client { name, family, given, emails, desk, boat, street, town, company, units, born, id, tags, photo, rest }
    })
}

/// Any card, with some lines that the fields take.
fn busy_card() -> impl Strategy<Value = VCard> {
    let lines = select(vec![
        "TEL;TYPE=work,voice;X-A=b:100",
        "TEL;VALUE=uri;TYPE=work:tel:+1-555-0100;ext=7",
        "boat.TEL:3\nboat.X-ABLABEL:Boat",
        "club.EMAIL;PREF=2:a@example.com\nclub.X-ABLABEL:Club",
        "CATEGORIES;TYPE=work:a,b",
        "ADR;TYPE=home;LABEL=Fenby:;;Block C,9 Way;Fenby;;12;",
    ]);
    (cards::card(), vec(lines, 0..5)).prop_map(|(any, lines)| {
        any.into_iter().chain(lines.into_iter().flat_map(|line| card(line).into_iter().skip(1))).collect()
    })
}

/// Copies the fields that `mask` names. A field for one instance is not cleared, since the next would move up.
fn edit(client: &mut Client, new: &Client, mask: u16) {
    let mut chosen = (0..).map(|bit| mask >> bit & 1 == 1);
    macro_rules! copy {
        ($($field:ident),*; $($single:ident),*) => {
            $(if chosen.next() == Some(true) { client.$field.clone_from(&new.$field); })*
            $(if chosen.next() == Some(true) && new.$single.is_some() { client.$single.clone_from(&new.$single); })*
        };
    }
    copy!(name, family, given, emails, tags, born, id; desk, boat, town, company, photo);
}

fn without_rest(client: Client) -> Client {
    Client { rest: Rest::new(), ..client }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn an_unchanged_struct_gives_back_its_card_even_after_it_was_stored(card in busy_card()) {
        let mut client = Client::from_vcard(&card).unwrap();
        assert_eq!(client.to_vcard().to_string(), card.to_string());
        client.rest = serde_json::from_str(&serde_json::to_string(&client.rest).unwrap()).unwrap();
        assert_eq!(client.to_vcard(), card);
    }

    #[test]
    fn a_new_struct_comes_back_from_every_format(client in client()) {
        for format in FORMATS {
            let again = Client::from_vcard(&VCard::from_bytes(&written(&client.to_vcard(), format)).unwrap()).unwrap();
            let mut again = without_rest(again);
            // The older versions need an N, and 2.1 has no lists in components.
            if format == Version::V2_1.into() || (format == Version::V3.into() && client.to_vcard().name().is_none()) {
                (again.family, again.given) = (client.family.clone(), client.given.clone());
                again.street.clone_from(&client.street);
            }
            assert_eq!(again, client, "{format}");
        }
    }

    #[test]
    fn an_edited_struct_comes_back_and_its_card_keeps_all_else(card in busy_card(), new in client(), mask: u16) {
        let mut client = Client::from_vcard(&card).unwrap();
        edit(&mut client, &new, mask);
        let edited = client.to_vcard();
        let is_foreign = |any: &&AnyProperty| !["BDAY", "UID", "X-ABLABEL"].contains(&any.name());
        assert!(client.rest.properties().filter(is_foreign).all(|any| edited.properties().contains(any)));
        assert_eq!(without_rest(Client::from_vcard(&edited).unwrap()), without_rest(client));
    }

    #[test]
    fn an_updated_file_holds_the_edited_struct(card in busy_card(), new in client(), mask: u16) {
        for version in [Version::V4, Version::V3] {
            let bytes = written(&card, version.into());
            let mut document = Document::read(&bytes[..]).unwrap();
            let mut expected = Client::from_vcard(&VCard::from_bytes(&bytes).unwrap()).unwrap();
            document.cards_mut().try_for_each(|card| card.update(|_: &mut Client| {})).unwrap();
            assert_eq!(document.to_bytes(), bytes);
            document.cards_mut().try_for_each(|card| card.update(|client| edit(client, &new, mask))).unwrap();
            edit(&mut expected, &new, mask);
            let found = Client::from_vcard(&VCard::from_bytes(&document.to_bytes()).unwrap()).unwrap();
            assert_eq!(without_rest(found), without_rest(expected), "{version}");
        }
    }
}
