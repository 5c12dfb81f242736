//! Whether cost is linear: the time for ten times as much of one thing, over the time for one.

use std::io::sink;

use vcard_bench::{growth, our_cards, timed};
use vcard_types::check::Checker;
use vcard_types::{Format, Reader, VCard, Version, Writer};

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn card(version: &str, lines: String) -> String {
    format!("BEGIN:VCARD\r\nVERSION:{version}\r\nN:Q;A;;;\r\nFN:A\r\n{lines}\r\nEND:VCARD\r\n")
}

/// What grows, how many of it the small input has, and the input.
type Case = (&'static str, usize, fn(usize) -> String);

const CASES: &[Case] = &[
    ("Cards", 10_000, |count| repeated(count, |n| card("4.0", format!("UID:urn:x:{n}")))),
    ("Properties in a card", 20_000, |count| card("4.0", repeated(count, |n| format!("TEL;PREF=2:{n}\r\n")))),
    ("Parameters", 900, |count| {
        card("4.0", format!("TEL{}:1\r\n", repeated(count, |n| format!(";X-{}=1", count - n))).repeat(20))
    }),
    ("Folds", 100_000, |count| card("4.0", format!("NOTE:{}", "ab\r\n ".repeat(count)))),
    ("Soft breaks", 100_000, |count| card("2.1", format!("NOTE;QUOTED-PRINTABLE:{}.", "=41=\r\n".repeat(count)))),
    ("ALTIDs", 10_000, |count| card("4.0", repeated(count, |n| format!("BDAY;ALTID=1:1985\r\nTITLE;ALTID={n}:a\r\n")))),
    ("Groups", 10_000, |count| {
        card("3.0", repeated(count, |n| format!("item{n}.X-ABDATE:2001-02-03\r\nitem{n}.X-ABLabel:a\r\n")))
    }),
    ("LABELs beside ADRs", 10_000, |count| {
        card("3.0", "ADR;TYPE=HOME:;;a;;;;\r\n".repeat(count) + &"LABEL;TYPE=HOME,DOM:a\r\n".repeat(count))
    }),
    ("PIDs", 10_000, |count| {
        card("4.0", repeated(count, |n| format!("TEL;PID=1.{0}:1\r\nCLIENTPIDMAP:{0};urn:x:{0}\r\n", n + 1)))
    }),
    ("Findings", 10_000, |count| card("4.0", repeated(count, |n| format!("BDAY:no {n}\r\nnonsense\r\n")))),
];

fn write(cards: &[VCard], format: Format) {
    let mut writer = Writer::new(sink(), format);
    cards.iter().for_each(|card| writer.write(card).expect("a writable card"));
}

fn document(cards: &[VCard], format: Format) -> Vec<u8> {
    let mut writer = Writer::new(Vec::new(), format);
    cards.iter().for_each(|card| writer.write(card).expect("a writable card"));
    writer.finish().expect("a writable book")
}

/// One input, in each form that a job starts from.
struct Input {
    text: String,
    cards: Vec<VCard>,
    documents: [Vec<u8>; 2],
}

impl Input {
    fn new(text: String) -> Self {
        let cards: Vec<VCard> = our_cards(text.as_bytes()).collect();
        Self { documents: [Format::JCard, Format::XCard].map(|format| document(&cards, format)), text, cards }
    }

    fn read(&self, bytes: &[u8]) {
        assert_eq!(Reader::new(bytes).flatten().count(), self.cards.len());
    }
}

/// A job for each column.
const JOBS: [fn(&Input); 5] = [
    |input| input.read(input.text.as_bytes()),
    |input| {
        [Version::V4, Version::V3, Version::V2_1].into_iter().for_each(|version| write(&input.cards, version.into()))
    },
    |input| assert!(Checker::new().check(input.text.as_bytes()).count() >= input.cards.len()),
    |input| input.documents.iter().for_each(|document| input.read(document)),
    |input| [Format::JCard, Format::XCard].into_iter().for_each(|format| write(&input.cards, format)),
];

pub fn run() {
    println!("| Ten times the | Read text | Write text | Check | Read jCard, xCard | Write jCard, xCard |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (name, count, input) in CASES {
        let [small, large] = [*count, count * 10].map(|count| Input::new(input(count)));
        let ratios = JOBS.map(|job| format!("{:.1}", growth(|| timed(|| job(&small)).0, || timed(|| job(&large)).0).2));
        println!("| {name} | {} |", ratios.join(" | "));
    }
}
