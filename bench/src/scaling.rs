//! Whether cost is linear: the time for ten times as much of one thing, over the time for one.

use std::io::sink;

use vcard_bench::{our_cards, timed};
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

/// The best time of each column.
fn times(input: &str) -> Vec<f64> {
    let cards: Vec<VCard> = our_cards(input.as_bytes()).collect();
    let documents = [Format::JCard, Format::XCard].map(|format| document(&cards, format));
    let read = |bytes: &[u8]| assert_eq!(Reader::new(bytes).flatten().count(), cards.len());
    let jobs: [&dyn Fn(); 5] = [
        &|| read(input.as_bytes()),
        &|| [Version::V4, Version::V3, Version::V2_1].into_iter().for_each(|version| write(&cards, version.into())),
        &|| assert!(Checker::new().check(input.as_bytes()).count() >= cards.len()),
        &|| documents.iter().for_each(|document| read(document)),
        &|| [Format::JCard, Format::XCard].into_iter().for_each(|format| write(&cards, format)),
    ];
    jobs.iter().map(|job| (0..5).map(|_| timed(job).0).fold(f64::MAX, f64::min)).collect()
}

pub fn run() {
    println!("| Ten times the | Read text | Write text | Check | Read jCard, xCard | Write jCard, xCard |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (name, count, input) in CASES {
        let ratios = times(&input(*count)).into_iter().zip(times(&input(count * 10)));
        println!(
            "| {name} | {} |",
            ratios.map(|(small, large)| format!("{:.1}", large / small)).collect::<Vec<_>>().join(" | ")
        );
    }
}
