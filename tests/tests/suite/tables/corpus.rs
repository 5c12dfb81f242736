//! The files of other programs, and the corpus through each layout.

use vcard_tests::{read, shared};
use vcard_types::property::{Address, Birthday, Email, Name, Note, Organization, Telephone, Title};
use vcard_types::{Reader, VCard};

use super::support::*;

pub fn corpus_cards() -> Vec<VCard> {
    let files = ["vcf", "xcard", "jcard", "csv"].into_iter().flat_map(shared::corpus).filter(|file| file.is_ok);
    files.flat_map(|file| Reader::new(&file.bytes[..]).flatten().collect::<Vec<_>>()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn each_fact_about_the_exports_holds() {
    let facts = shared::text("exports/facts.tsv");
    for row in facts.lines().skip(1) {
        let [file, index, property, text] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let (mut cards, _) = read(std::fs::read(shared::path(&format!("exports/{file}"))).unwrap());
        cards.retain(|card| card.named("KIND").count() == 0);
        let card = &cards[index.parse::<usize>().unwrap()];
        assert!(card.named(property).any(|any| any.value().to_string().contains(text)), "{row}: {card}");
    }
    assert!(facts.lines().count() > 30);
}

/// The letters and digits of a text, which is what no layout may change.
fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// What a card says, by kind, in the order of preference. It is worked out without the library's layouts.
fn contents(card: &VCard) -> Vec<(&'static str, Vec<String>)> {
    fn each<'a, P>(all: impl Iterator<Item = &'a P>, text: impl Fn(&'a P) -> String) -> Vec<String>
    where
        P: 'a,
    {
        all.map(|property| letters(&text(property))).filter(|text| !text.is_empty()).collect()
    }
    let day = |birthday: &Birthday| birthday.value().as_date_and_or_time()?.date().map(|date| date.to_string());
    let address = |address: &Address| format!("{}{}", address.locality().join(""), address.postal_code().join(""));
    vec![
        ("name", vec![letters(card.formatted_name().value())]),
        ("family", each(card.all::<Name>().take(1), |name| name.family().join(""))),
        ("given", each(card.all::<Name>().take(1), |name| name.given().join(""))),
        ("email", each(card.all::<Email>(), |email| email.value().to_owned())),
        ("tel", each(card.all::<Telephone>(), |tel| tel.number().to_owned())),
        ("address", each(card.all::<Address>(), address)),
        ("org", each(card.all::<Organization>(), |org| org.name().to_owned())),
        ("title", each(card.all::<Title>(), |title| title.value().to_owned())),
        ("note", each(card.all::<Note>(), |note| note.value().to_owned())),
        ("birthday", each(card.all::<Birthday>().take(1), |birthday| day(birthday).unwrap_or_default())),
    ]
}

/// How many values of a kind a layout can hold, whatever their types.
fn capacity(target: Target, kind: &str) -> usize {
    match (kind, target) {
        ("name", Target::Google | Target::Outlook) | ("birthday" | "address", Target::Directory) => 0,
        ("note", _) | ("email" | "tel" | "address", Target::Google) => usize::MAX,
        ("email" | "tel" | "title" | "org", Target::Directory) => usize::MAX,
        ("email", Target::Outlook) => 3,
        ("email", _) => 2,
        _ => 1,
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_corpus_card_returns_from_each_layout_with_all_that_it_can_hold() {
    let mut cards = corpus_cards();
    // LDIF has its groups last, and they hold little but a name and members.
    let is_group = |card: &VCard| card.named("KIND").any(|kind| kind.value().to_string() == "group");
    cards.sort_by_key(is_group);
    let mut faults = Vec::new();
    for target in Target::ALL {
        let (text, findings) = target.write(&cards);
        let back = read(text).0;
        assert_eq!(back.len(), cards.len(), "{target:?}");
        for (index, (card, back)) in cards.iter().zip(&back).enumerate() {
            let is_reported = findings.iter().any(|finding| finding.card() == Some(index + 1));
            let is_list = is_group(card) && !Target::CSV.contains(&target);
            if is_list && card.named("MEMBER").count() != back.named("MEMBER").count() {
                faults.push(format!("{target:?}: the members of {card}"));
            }
            for ((kind, mut before), (_, after)) in contents(card).into_iter().zip(contents(back)) {
                let is_back = |value: &String| value.is_empty() || after.iter().any(|found| found.contains(value));
                if !is_reported && !before.iter().all(is_back) {
                    faults.push(format!("{target:?}: {kind} {before:?} silently became {after:?}"));
                }
                // LDAP's numbers are printable strings, which lack these.
                let is_spelt_plainly = |text: &str| text.is_ascii() && !text.contains(['*', '#', ';', '_', '@']);
                let is_refused = match (target, kind) {
                    (Target::Directory, "email") => !card.all::<Email>().all(|email| email.value().is_ascii()),
                    (Target::Directory, "tel") => !card.all::<Telephone>().all(|tel| is_spelt_plainly(tel.number())),
                    _ => is_list && kind != "name" && kind != "note",
                };
                before.dedup();
                let expected = before.len().min(capacity(target, kind));
                let distinct = before.iter().collect::<std::collections::HashSet<_>>().len();
                if !is_refused && before.iter().filter(|value| is_back(value)).count() < expected.min(distinct) {
                    faults.push(format!("{target:?}: {kind} {before:?} became {after:?}"));
                }
            }
        }
    }
    assert!(cards.len() > 1000 && faults.is_empty(), "{}", faults.join("\n"));
}
