//! The laws of merging hold for sides that went through any program.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use vcard_tests::{read, seeded, shared};
use vcard_types::dialect::Dialect;
use vcard_types::property::AnyProperty;
use vcard_types::sync::Merger;
use vcard_types::{Reader, VCard, Writer};

use super::meaning::{check_book, check_respelling};
use super::support::{all_lines, book, card};

/// Each fact as the base has it, and as an edit leaves it.
const FACTS: [[&str; 2]; 14] = [
    ["TEL;TYPE=cell:+44 7700 900100", "TEL;TYPE=cell:+44 7700 900111"],
    ["a.TEL:+44 20 7946 0100|a.X-ABLABEL:Boat", "a.TEL:+44 20 7946 0111|a.X-ABLABEL:Boat"],
    ["EMAIL;TYPE=work:ada@example.org", "EMAIL;TYPE=work:quill@example.org"],
    ["ADR;TYPE=home;CC=GB:;;1 Oak Row;Ely;;;", "ADR;TYPE=home;CC=GB:;;2 Oak Row;Ely;;;"],
    ["BDAY:--1210", "BDAY:--1211"],
    ["ANNIVERSARY:20100601", "ANNIVERSARY:20110601"],
    ["RELATED;VALUE=text;TYPE=spouse:Bo Reed", "RELATED;VALUE=text;TYPE=spouse:Bo Ash"],
    ["IMPP:skype:ada.quill", "IMPP:skype:ada.reed"],
    ["NICKNAME:Addy,Quilly", "NICKNAME:Addy,Inky"],
    ["CATEGORIES:Friends,Choir", "CATEGORIES:Friends,Club"],
    ["ORG:Fenby Archive;Maps", "ORG:Fenby Museum;Maps"],
    ["GENDER:F", "GENDER:O"],
    ["URL:https://example.org/ada", "URL:https://example.org/quill"],
    ["NOTE:Plays the cello", "NOTE:Plays the viola"],
];

#[derive(Debug, Clone, Copy, PartialEq)]
enum State {
    Absent,
    Old,
    Edited,
}

fn person(states: &[State]) -> VCard {
    let lines = FACTS.iter().zip(states).filter_map(|([old, edited], state)| match state {
        State::Absent => None,
        State::Old => Some(*old),
        State::Edited => Some(*edited),
    });
    card(&["UID:urn:x:1", "N:Quill;Ada;;;"].into_iter().chain(lines).collect::<Vec<_>>().join("|"))
}

/// The card as the program's file has it.
fn written_for(dialect: Dialect, card: &VCard) -> VCard {
    let mut writer = Writer::new(Vec::new(), dialect.version()).dialect(dialect);
    writer.write(card).unwrap();
    read(writer.finish().unwrap()).0.remove(0)
}

/// The card as it comes back from the program.
fn through(dialect: Dialect, card: &VCard) -> VCard {
    written_for(dialect, &dialect.stored(card).unwrap())
}

/// What is different in meaning.
fn differences(one: &VCard, other: &VCard) -> Vec<String> {
    let differences = Merger::new().diff_books(std::slice::from_ref(one), std::slice::from_ref(other));
    differences.iter().flat_map(|found| found.changes()).map(|change| change.to_string()).collect()
}

fn merge(merger: &Merger, [base, first, second]: [&VCard; 3]) -> (VCard, usize) {
    let [base, first, second] = [base, first, second].map(std::slice::from_ref);
    let merged = merger.merge_books(Some(base), first, second);
    assert_eq!(merged.result().len(), 1);
    (merged.result()[0].clone(), merged.conflicts().len())
}

fn states() -> impl Strategy<Value = Vec<State>> {
    proptest::collection::vec(select(vec![State::Absent, State::Old, State::Old]), FACTS.len())
}

fn changed(states: &[State], place: usize, is_deleted: bool) -> Vec<State> {
    let mut states = states.to_vec();
    states[place] = if is_deleted { State::Absent } else { State::Edited };
    states
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn an_untouched_copy_changes_nothing(states in states(), home in select(Dialect::ALL), away in select(Dialect::ALL)) {
        let base = written_for(home, &person(&states));
        let (copy, merger) = (through(away, &base), Merger::new().second_from(away));
        prop_assert_eq!(merge(&merger, [&base, &base, &copy]), (base.clone(), 0), "{}", copy);
        let deleted = merger.merge_books(Some(std::slice::from_ref(&base)), &[], std::slice::from_ref(&copy));
        prop_assert_eq!((deleted.result().len(), deleted.conflicts().len()), (0, 0), "{}", copy);
    }

    #[test]
    fn the_changes_of_both_sides_arrive_in_either_order(
        states in states(),
        programs in [select(Dialect::ALL), select(Dialect::ALL)],
        places: [Index; 2],
        deletes: [bool; 2],
    ) {
        let places = places.map(|place| place.index(FACTS.len()));
        let base = person(&states);
        let sides = [0, 1].map(|side| person(&changed(&states, places[side], deletes[side])));
        // A user can change only what the program holds, and can add only what it holds whole.
        let is_possible = |side: usize| {
            let lone = person(&changed(&[State::Absent; FACTS.len()], places[side], false));
            let all = person(&[State::Old; FACTS.len()]);
            let kept = |card: &VCard| programs[side].stored(card).unwrap();
            let name = lone.properties().get(3).map(AnyProperty::name).unwrap().to_owned();
            differences(&lone, &kept(&lone)).is_empty() && kept(&all).named(&name).count() == all.named(&name).count()
        };
        prop_assume!(places[0] != places[1] && is_possible(0) && is_possible(1));
        let expected = person(&changed(&changed(&states, places[0], deletes[0]), places[1], deletes[1]));
        let copies = [0, 1].map(|side| through(programs[side], &sides[side]));
        for [one, other] in [[0, 1], [1, 0]] {
            let merger = Merger::new().first_from(programs[one]).second_from(programs[other]);
            let (merged, conflicts) = merge(&merger, [&base, &copies[one], &copies[other]]);
            prop_assert_eq!((differences(&expected, &merged), conflicts), (vec![], 0), "{}{}{}", copies[one], copies[other], merged);
            // Another round with the same program changes nothing more.
            let again = through(programs[other], &merged);
            prop_assert_eq!(merge(&Merger::new().second_from(programs[other]), [&merged, &merged, &again]), (merged, 0));
        }
    }
}

#[test]
fn another_dialect_is_no_edit() {
    let apple = |name| format!("item1.X-ABRELATEDNAMES:{name}|item1.X-ABLABEL:_$!<Spouse>!$_");
    check_respelling(&apple("Bo"), "X-MS-SPOUSE:Bo", &apple("Cy"));
    check_respelling("X-SKYPE:ada", "IMPP:skype:ada", "X-SKYPE:bo");
    check_respelling("item1.TEL:111|item1.X-ABLABEL:Boat", "TEL;TYPE=X-Boat:111", "item1.TEL:222|item1.X-ABLABEL:Boat");
    check_respelling("KIND:org", "X-ABSHOWAS:COMPANY", "KIND:location");
}

#[test]
fn a_change_arrives_in_the_spelling_of_the_first_book() {
    let apple = |name| format!("item1.X-ABRELATEDNAMES:{name}|item1.X-ABLABEL:_$!<Spouse>!$_");
    check_book(&apple("Bo"), &apple("Bo"), "X-MS-SPOUSE:Cy", &apple("Cy"), 0);
    check_book("ANNIVERSARY:2010", "ANNIVERSARY:2010", "X-MS-ANNIVERSARY:20110601", "ANNIVERSARY:20110601", 0);
    check_book("", "", &apple("Bo"), &apple("Bo"), 0);

    let spoken = |name, firm| format!("N:{name};Ada;;;|X-PHONETIC-FIRST-NAME:Ayda|ORG:{firm}|X-PHONETIC-ORG:Fenbee");
    check_book(&spoken("a", "b"), &spoken("c", "b"), &spoken("a", "d"), &spoken("c", "d"), 0);
}

#[test]
fn a_label_and_its_value_change_separately() {
    let apple = |name, label| format!("item1.X-ABRELATEDNAMES:{name}|item1.X-ABLABEL:{label}");
    let spouse = "_$!<Spouse>!$_";
    check_book(&apple("Bo", "Coach"), &apple("Cy", "Coach"), &apple("Bo", spouse), &apple("Cy", spouse), 0);
    check_book("a.TEL:111|a.X-ABLABEL:Boat", "a.TEL:222|a.X-ABLABEL:Boat", "TEL:111", "TEL:222", 0);
}

#[test]
fn of_two_spellings_of_a_date_the_edited_one_counts() {
    let both =
        |own, labelled| format!("ANNIVERSARY:{own}|item1.X-ABDATE:{labelled}|item1.X-ABLABEL:_$!<Anniversary>!$_");
    let old = "ANNIVERSARY:20100601";
    check_book(old, old, &both(20100601, 20110601), "ANNIVERSARY:20110601", 0);
    check_book(old, old, &both(20110601, 20100601), "ANNIVERSARY:20110601", 0);
    check_book(old, old, &both(20100601, 20100601), old, 0);
}

#[test]
fn what_a_program_cannot_store_was_not_deleted() {
    let base = book(&["UID:urn:x:1|TEL:2025550100|GENDER:F|NOTE:a", "FN:Club|UID:urn:x:2|KIND:group|MEMBER:urn:x:1"]);
    let phone = book(&["UID:urn:x:9|TEL:2025550100"]);
    let expected = ["UID:urn:x:1|TEL:2025550100|GENDER:F", "FN:Club|UID:urn:x:2|KIND:group|MEMBER:urn:x:1"];
    let merged = Merger::new().second_from(Dialect::ANDROID).merge_books(Some(&base), &base, &phone);
    assert_eq!((all_lines(merged.result()), merged.conflicts()), (expected.map(String::from).to_vec(), &[][..]));
    let reversed = Merger::new().first_from(Dialect::ANDROID).merge_books(Some(&base), &phone, &base);
    assert_eq!(Merger::new().diff_books(merged.result(), reversed.result()), []);
    assert_eq!(all_lines(Merger::new().merge_books(Some(&base), &base, &phone).result()), all_lines(&phone));
}

#[test]
#[ignore = "needs ../shared"]
fn a_corpus_card_is_unchanged_by_its_copy_from_any_program() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for file in shared::corpus("vcf").into_iter().filter(|file| file.is_ok && file.bytes.len() < 20_000) {
        for card in Reader::new(&file.bytes[..]).flatten().take(1) {
            for &dialect in Dialect::ALL.iter().filter(|dialect| dialect.stored(&card).is_some()) {
                let (copy, merger) = (through(dialect, &card), Merger::new().second_from(dialect));
                let merged = merger.merge_cards(Some(&card), &card, &copy);
                let mut found = differences(&card, merged.result());
                // A server demands a UID.
                found.retain(|change| !change.starts_with("+UID"));
                found.extend(merged.conflicts().iter().map(ToString::to_string));
                faults.extend(found.into_iter().map(|fault| format!("{} for {dialect}: {fault:.160}", file.name)));
                count += 1;
            }
        }
    }
    assert!(faults.is_empty(), "{} in {count} copies:\n{}", faults.len(), faults.join("\n"));
}
