//! Merging and deduplicating at one size and at ten times that size.

use std::fmt::Write;

use vcard_bench::{growth, our_cards, timed};
use vcard_types::VCard;
use vcard_types::sync::{Deduplicator, Merger};

const CARDS: usize = 20_000;
const MEMBERS: usize = 10_000;

/// What a quarter of a book's people have in common.
#[derive(Clone, Copy, PartialEq)]
enum Shared {
    Nothing,
    Number,
    Name,
    NameAndNumber,
}

/// A word of its own for each number.
fn word(number: usize) -> String {
    const SYLLABLES: [&str; 10] = ["ba", "del", "fi", "gor", "ka", "lun", "mi", "nor", "pe", "ras"];
    number.to_string().bytes().map(|digit| SYLLABLES[usize::from(digit - b'0')]).collect()
}

/// The lines of one person's card, but for UID.
fn person(index: usize, shared: Shared) -> String {
    let shares = |what| index.is_multiple_of(4) && (shared == what || shared == Shared::NameAndNumber);
    let name = if shares(Shared::Name) { 0 } else { index };
    let (given, family) = (word(name % 997), word(name / 997) + "son");
    let number = if shares(Shared::Number) { 0 } else { index };
    format!(
        "FN:{given} {family}\nN:{family};{given};;;\nEMAIL;TYPE=work:p{index}@example.com\n\
         item1.TEL:+44 20 7{number:07}\nitem1.X-ABLabel:Desk\nORG:Firm {}\n",
        index % 100
    )
}

fn book(cards: impl Iterator<Item = String>) -> Vec<VCard> {
    let text: String = cards.map(|lines| format!("BEGIN:VCARD\nVERSION:4.0\n{lines}END:VCARD\n")).collect();
    our_cards(text.as_bytes()).collect()
}

fn uid(index: usize) -> String {
    format!("urn:uuid:{index:08x}-0000-4000-8000-000000000000")
}

/// Each side has edited a third of the cards and deleted a hundredth. A fifth have no UID.
fn merging(size: usize, shared: Shared) -> impl Fn() -> f64 {
    let copy = |side: usize| {
        book((0..size).filter(|index| side == 0 || index % 100 != side).map(|index| {
            let uid = if index % 5 == 0 { String::new() } else { format!("UID:{}\n", uid(index)) };
            let edit = if side > 0 && index % 3 == side { format!("NOTE:edit {side}\n") } else { String::new() };
            person(index, shared) + &uid + &edit
        }))
    };
    let [base, first, second] = [0, 1, 2].map(copy);
    move || {
        let (time, merged) = timed(|| Merger::new().merge_books(Some(&base), &first, &second));
        assert!((size * 98 / 100..=size).contains(&merged.result().len()));
        time
    }
}

/// A fifth of the cards repeat a person, with another UID and the number in national form.
fn deduplicating(size: usize, shared: Shared) -> impl Fn() -> f64 {
    let people = size / 5 * 4;
    let cards = book((0..size).map(|index| {
        let lines = match index.checked_sub(people) {
            None => person(index, shared),
            Some(again) => person(again * 3, shared).replace("+44 ", "0") + "NOTE:again\n",
        };
        format!("{lines}UID:{}\n", uid(index))
    }));
    let expected = if shared == Shared::NameAndNumber { people - people / 4 + 1 } else { people };
    move || time_dedupe(&cards, expected)
}

fn time_dedupe(cards: &[VCard], expected: usize) -> f64 {
    let cards = cards.to_vec();
    let (time, result) = timed(|| Deduplicator::new().dedupe(cards));
    assert_eq!(result.cards().len(), expected);
    time
}

/// Copies of one group, each but the first without a tenth of the members and with others instead.
fn groups(size: usize) -> Vec<VCard> {
    book((0..3).map(|side| {
        (0..size).fold(format!("FN:Everyone\nKIND:group\nUID:{}\n", uid(0)), |mut lines, index| {
            let member = if side > 0 && index % 10 == side { index + size } else { index };
            writeln!(lines, "MEMBER:{}", uid(member)).expect("a string takes any text");
            lines
        })
    }))
}

fn merging_a_group(size: usize) -> impl Fn() -> f64 {
    let cards = groups(size);
    move || {
        let (time, merged) = timed(|| Merger::new().merge_books(Some(&cards[..1]), &cards[1..2], &cards[2..]));
        assert_eq!(merged.result()[0].members().count(), size);
        time
    }
}

fn deduplicating_a_group(size: usize) -> impl Fn() -> f64 {
    let cards = groups(size);
    move || time_dedupe(&cards[1..], 1)
}

fn row<F: Fn() -> f64>(job: &str, size: usize, prepare: impl Fn(usize) -> F) {
    let (small, large, ratio) = growth(prepare(size), prepare(size * 10));
    println!("| {job} | {size} | {:.0} ms | {:.0} ms | {ratio:.1} |", small * 1000.0, large * 1000.0);
}

/// Prints the table.
pub fn run() {
    println!("| Job | Size | Time | At ten times the size | Ratio |\n| --- | ---: | ---: | ---: | ---: |");
    for (shared, which) in [
        (Shared::Nothing, "plain"),
        (Shared::Number, "a quarter share one number"),
        (Shared::Name, "a quarter share one name"),
        (Shared::NameAndNumber, "a quarter share both"),
    ] {
        row(&format!("merge, {which}"), CARDS, |size| merging(size, shared));
        row(&format!("dedupe, {which}"), CARDS, |size| deduplicating(size, shared));
    }
    row("merge, one group's members", MEMBERS, merging_a_group);
    row("dedupe, one group's members", MEMBERS, deduplicating_a_group);
}
