//! What holds for every merge.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use vcard_tests::{cards, seeded};
use vcard_types::check::Checker;
use vcard_types::property::{AnyProperty, ClientPidMap, Revision};
use vcard_types::sync::{Deduplicator, Keep, Merged, Merger};
use vcard_types::value::ValueRef;
use vcard_types::{Severity, VCard};

use super::support::{card, content};

/// A card from few parts, so that two of them collide in every way. No value has two spellings.
fn crowded() -> impl Strategy<Value = VCard> {
    let slots: Vec<Vec<&str>> = vec![
        vec!["BDAY:1990", "BDAY;CALSCALE=gregorian:1990", "BDAY;VALUE=text;LANGUAGE=en:May", "item1.BDAY:1991"],
        vec![
            "N:Ash;Bo;;;",
            "N;ALTID=1;LANGUAGE=en:Ash;Bo;;;|N;ALTID=1;LANGUAGE=de:Esche;Bo;;;",
            "N;ALTID=2;LANGUAGE=en:Elm;Bo;;;|N;ALTID=2;LANGUAGE=fr:Orme;Bo;;;",
            "N;ALTID=1:Ash;Bo;;;|N;ALTID=1;PHONETIC=ipa:æʃ;boʊ;;;",
            "N;ALTID=1:Ash;;;;|N;ALTID=1;PHONETIC=ipa:aʃ;;;;",
        ],
        vec!["KIND:org", "KIND:group", "KIND:group|MEMBER:urn:x:1", "KIND:group|MEMBER:urn:x:2|MEMBER:urn:x:1"],
        vec!["REV:20240101T000000Z", "REV:20250101T000000Z"],
        vec!["EMAIL;PID=1.1:a@x.example", "EMAIL;PID=1.1,2.2:b@x.example", "EMAIL;TYPE=home:a@x.example"],
        vec!["EMAIL;PID=1.2:b@x.example", "EMAIL;PID=3.1;PREF=1:c@x.example", "EMAIL;PREF=2:c@x.example"],
        vec!["item2.TEL:111|item2.X-ABLABEL:Boat", "item2.TEL:222|item2.X-ABLABEL:Boat", "TEL;X-A=1:111"],
        vec!["item3.TEL:111|item3.X-ABLABEL:Car", "item3.TEL;PID=1.1:333|item3.X-ABLABEL:Car", "TEL;X-A=2:111"],
        vec![
            "TITLE;ALTID=1;LANGUAGE=en:Clerk|TITLE;ALTID=1;LANGUAGE=fr:Commis",
            "TITLE;ALTID=1;LANGUAGE=en:Cook|TITLE;ALTID=1;LANGUAGE=fr:Chef",
            "TITLE;ALTID=2;LANGUAGE=en:Clerk|TITLE;ALTID=2;LANGUAGE=de:Schreiber",
            "TITLE:Clerk",
        ],
        vec![
            "ADR;ALTID=1:;;Oak;Ely;;;|ADR;ALTID=1;PHONETIC=ipa:;;oʊk;ili;;;",
            "ADR;ALTID=1:;;Oak;Ely;;;|ADR;ALTID=1;PHONETIC=piny:;;ouke;;;;",
            "ADR;ALTID=2:;;Oak;Ely;;;",
            "ADR;ALTID=2:;;Oak;;;;|ADR;ALTID=2;LANGUAGE=de:;;Eiche;;;;",
        ],
        vec![
            "CONTACT-URI:mailto:a@x.example",
            "CONTACT-URI:https://x.example/",
            "CONTACT-URI;PREF=1:tel:1|CONTACT-URI:https://x.example/",
            "CONTACT-URI;PREF=1:tel:1|CONTACT-URI:mailto:a@x.example",
            "CONTACT-URI;PREF=1:tel:1|CONTACT-URI:mailto:a@x.example|CONTACT-URI:https://x.example/",
        ],
        vec!["GRAMGENDER:neuter", "GRAMGENDER:common", "GRAMGENDER;LANGUAGE=de:neuter"],
        vec!["CATEGORIES:a,b", "CATEGORIES:c", "CATEGORIES;PID=1.1:b,c"],
        vec!["X-ODD;X-P=1:a", "X-ODD:b", "X-MAIDENNAME:Ash", "X-MAIDENNAME:Elm"],
    ];
    let slots: Vec<_> = slots.into_iter().map(|choices| proptest::option::weighted(0.6, select(choices))).collect();
    let clients = subsequence(vec!["a", "b", "c"], 2).prop_shuffle();
    (select(vec!["FN:Bo", "FN:Bo Ash", "FN;PID=1.1:Cy"]), slots, clients).prop_map(|(name, slots, clients)| {
        let lines: Vec<&str> = [name].into_iter().chain(slots.into_iter().flatten()).collect();
        card(&format!("{}|CLIENTPIDMAP:1;urn:x:{}|CLIENTPIDMAP:2;urn:x:{}", lines.join("|"), clients[0], clients[1]))
    })
}

fn any_card() -> impl Strategy<Value = VCard> {
    prop_oneof![3 => crowded(), 1 => cards::card()]
}

fn merge(base: Option<&VCard>, first: &VCard, second: &VCard) -> Merged<VCard> {
    Merger::new().merge_cards(base, first, second)
}

fn errors(card: &VCard) -> Vec<String> {
    let (text, checker) = (card.to_string(), Checker::new());
    let diagnostics = checker.check(text.as_bytes()).flat_map(|report| report.unwrap().into_diagnostics());
    let errors = diagnostics.filter(|found| found.finding().severity() == Severity::Error);
    errors.map(|found| found.finding().message().to_owned()).collect()
}

/// The values by name, a list's item by item, and a name's or an address's component by component. An
/// empty one is none, and one that was set aside counts under its old name.
fn values<'a>(properties: impl IntoIterator<Item = &'a AnyProperty>) -> HashSet<(String, String)> {
    let of_one = |any: &AnyProperty| {
        let texts = match any.value() {
            ValueRef::TextList(list) => list.iter().map(str::to_owned).collect(),
            value if matches!(any.name().trim_start_matches("X-"), "N" | "ADR") => {
                value.to_string().split(';').map(str::to_owned).collect()
            }
            value => vec![value.to_string()],
        };
        let name = any.name().trim_start_matches("X-").to_owned();
        let is_said = |text: &String| {
            !text.replace("\\n", "").trim_matches(|c: char| c.is_whitespace() || ";,".contains(c)).is_empty()
        };
        texts.into_iter().filter(is_said).map(move |text| (name.clone(), text.trim().to_lowercase()))
    };
    properties.into_iter().filter(|any| !any.is::<Revision>() && !any.is::<ClientPidMap>()).flat_map(of_one).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn merging_is_idempotent(first in any_card(), second in any_card()) {
        // Another order keeps the merge from seeing at a glance that the two are equal.
        let reversed: VCard = first.properties().iter().rev().cloned().collect();
        let with_itself = merge(None, &first, &reversed);
        prop_assert_eq!(content(with_itself.result()), content(&first));
        prop_assert_eq!(with_itself.conflicts(), []);

        let merged = merge(None, &first, &second).into_result();
        for again in [&first, &second] {
            prop_assert_eq!(content(merge(Some(again), &merged, again).result()), content(&merged));
        }
    }

    #[test]
    fn either_order_gives_the_same_content(base in proptest::option::of(any_card()), first in any_card(), second in any_card()) {
        let (one, other) = (merge(base.as_ref(), &first, &second), merge(base.as_ref(), &second, &first));
        prop_assert_eq!(content(one.result()), content(other.result()), "{}{}{}", base.iter().map(VCard::to_string).collect::<String>(), first, second);
        prop_assert_eq!(one.conflicts().len(), other.conflicts().len());
    }

    #[test]
    fn conforming_cards_give_a_conforming_card(
        base in proptest::option::of(any_card()),
        first in any_card(),
        second in any_card(),
        keep in select(vec![Keep::First, Keep::Second, Keep::Both]),
        simplify: bool,
    ) {
        prop_assume!(errors(&first).is_empty() && errors(&second).is_empty());
        for merger in [Merger::new(), Merger::new().keep(keep)] {
            let merged = merger.simplify(simplify).merge_cards(base.as_ref(), &first, &second).into_result();
            prop_assert_eq!(errors(&merged), [""; 0], "{}", merged);
        }
    }

    #[test]
    fn no_value_is_lost_without_a_conflict(base in proptest::option::of(any_card()), first in any_card(), second in any_card()) {
        let merged = merge(base.as_ref(), &first, &second);
        let reported = merged.conflicts().iter().flat_map(|conflict| conflict.first().iter().chain(conflict.second()));
        // A value of the base may have been deleted or replaced.
        let accounted = values(reported.chain(merged.result()).chain(base.iter().flatten()));
        let given = values(first.properties().iter().chain(&second));
        prop_assert_eq!(given.difference(&accounted).next(), None);
    }

    #[test]
    fn joining_duplicates_drops_no_value(mut cards in vec(any_card(), 2..6)) {
        cards.iter_mut().for_each(|card| card.set(vcard_types::property::Uid::from_text("one")));
        let result = Deduplicator::new().dedupe(cards.clone());
        prop_assert_eq!(result.cards().len(), 1);
        let (given, kept) = (values(cards.iter().flatten()), values(&result.cards()[0]));
        // A value may go if another includes it, notes become one, and FN and N are one name.
        let words = |text: &str| -> HashSet<String> {
            let text = text.replace("\\n", " ");
            text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
        };
        let includes = |text: &str, part: &str| words(part).is_subset(&words(text));
        let is_lost = |(name, part): &&(String, String)| {
            let places = if name == "FN" || name == "N" { vec!["FN", "N"] } else { vec![name.as_str()] };
            let texts = kept.iter().filter(|(own, _)| places.contains(&own.as_str())).map(|(_, text)| text.as_str());
            !includes(&texts.collect::<Vec<_>>().join(" "), part)
        };
        prop_assert_eq!(given.iter().find(is_lost), None, "{}", cards.iter().map(VCard::to_string).collect::<String>());
        if cards.iter().all(|card| errors(card).is_empty()) {
            prop_assert_eq!(errors(&result.cards()[0]), [""; 0], "{}", result.cards()[0]);
        }
    }
}
