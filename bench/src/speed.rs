//! Throughput, as ratios to a peer.

use std::cell::LazyCell;
use std::fmt::Write;
use std::hint::black_box;

use calcard::vcard::{VCardProperty, VCardVersion};
use vcard_bench::{book, calcard_cards, our_cards, timed};
use vcard_types::check::Checker;
use vcard_types::property::{Birthday, Email, FormattedName};
use vcard_types::{Contact, Format, Reader, VCard, Version, Writer, raw};

/// Each side runs this often, in turn with the other, and its best time counts.
const ROUNDS: usize = 7;

/// The real cards are few, so a round goes through them this often to be long enough to time.
const PASSES: usize = 50;

/// What one side saw: its cards, and their e-mail addresses.
type Seen = (usize, usize);

#[derive(Contact)]
struct Subscriber {
    name: FormattedName,
    emails: Vec<Email>,
    birthday: Option<Birthday>,
}

struct Table<'a> {
    filter: &'a str,
}

impl Table<'_> {
    /// Prints one row. Both sides handle `bytes` bytes of vCard text and must see the same.
    fn row(
        &self,
        job: &str,
        bytes: usize,
        ours: impl Fn() -> (f64, Seen),
        peer: &str,
        theirs: impl Fn() -> (f64, Seen),
    ) {
        if !job.contains(self.filter) {
            return;
        }
        let (mut our_best, mut their_best) = (f64::MAX, f64::MAX);
        for _ in 0..ROUNDS {
            let ((our_time, we_saw), (their_time, they_saw)) = (ours(), theirs());
            assert!(we_saw == they_saw && we_saw.0 > 0, "{job}: we saw {we_saw:?}, and {peer} {they_saw:?}");
            (our_best, their_best) = (our_best.min(our_time), their_best.min(their_time));
        }
        let rate = |seconds: f64| bytes as f64 / 1e6 / seconds;
        println!("| {job} | {:.0} | {peer} | {:.0} | {:.2} |", rate(our_best), rate(their_best), their_best / our_best);
    }
}

fn tally(emails: impl Iterator<Item = usize>) -> Seen {
    emails.fold((0, 0), |(cards, all), own| (cards + 1, all + own))
}

fn our_emails(card: &VCard) -> usize {
    black_box(card).emails().count()
}

fn their_emails(card: &calcard::vcard::VCard) -> usize {
    black_box(card).entries.iter().filter(|entry| entry.name == VCardProperty::Email).count()
}

fn our_stream(bytes: &[u8]) -> (f64, Seen) {
    timed(|| tally(our_cards(bytes).map(|card| our_emails(&card))))
}

fn their_stream(text: &str) -> (f64, Seen) {
    timed(|| tally(calcard_cards(text).map(|card| their_emails(&card))))
}

/// Times `job`, and then looks at its result.
fn judged<T>(job: impl FnOnce() -> T, look: impl FnOnce(T) -> Seen) -> (f64, Seen) {
    let (time, result) = timed(job);
    (time, look(result))
}

fn written(cards: &[VCard], format: Format, mut output: Vec<u8>) -> Vec<u8> {
    let mut writer = Writer::new(&mut output, format);
    cards.iter().for_each(|card| writer.write(card).expect("a writable card"));
    writer.finish().expect("a writable book");
    output
}

pub fn run(filter: &str) {
    let table = Table { filter };
    println!("| Job | Ours, MB/s | Peer | Theirs, MB/s | Ratio |\n| --- | ---: | --- | ---: | ---: |");
    real_rows(&table);
    for kind in ["v4", "v3", "v21", "photos"] {
        let text = book(kind);
        table.row(
            &format!("Read `{kind}`, card by card"),
            text.len(),
            || our_stream(text.as_bytes()),
            "calcard",
            || their_stream(&text),
        );
        table.row(
            &format!("Read `{kind}`, keeping all"),
            text.len(),
            || judged(|| our_cards(text.as_bytes()).collect::<Vec<_>>(), |cards| tally(cards.iter().map(our_emails))),
            "calcard",
            || judged(|| calcard_cards(&text).collect::<Vec<_>>(), |cards| tally(cards.iter().map(their_emails))),
        );
    }
    let text = book("v4");
    raw_rows(&table, &text);
    let contacts = || Reader::new(text.as_bytes()).contacts::<Subscriber>().map(|found| found.expect("a contact"));
    let emails = |found: Subscriber| black_box((&found.name, &found.birthday, &found.emails)).2.len();
    table.row(
        "A contact of three fields from `v4`",
        text.len(),
        || timed(|| tally(contacts().map(emails))),
        "calcard",
        || their_stream(&text),
    );
    crate::fields::row(filter);
    let check = || {
        let (time, reports) = timed(|| {
            Checker::new()
                .check(text.as_bytes())
                .map(|report| report.expect("a report"))
                .filter(|report| report.card().is_some())
                .count()
        });
        (time, (reports, 0))
    };
    let read = || timed(|| (our_cards(text.as_bytes()).count(), 0));
    table.row("Check `v4`", text.len(), check, "our typed read", read);
    let cards: Vec<_> = our_cards(text.as_bytes()).collect();
    writing_rows(&table, &text, &cards);
    structured_rows(&table, &text, &cards);
}

fn real_rows(table: &Table<'_>) {
    let cards = crate::real::single_cards();
    let each = || (0..PASSES).flat_map(|_| &cards);
    let ours = |text: &String| our_emails(&VCard::from_bytes(text.as_bytes()).expect("a readable card"));
    let theirs = |text: &String| their_emails(&calcard::vcard::VCard::parse(text).expect("a readable card"));
    table.row(
        &format!("Read {} real cards, each alone", cards.len()),
        each().map(String::len).sum(),
        || timed(|| tally(each().map(ours))),
        "calcard",
        || timed(|| tally(each().map(theirs))),
    );
    let text = crate::real::book(&cards);
    let passes = || (0..PASSES).map(|_| text.as_str());
    table.row(
        "Read a book of real cards",
        PASSES * text.len(),
        || timed(|| tally(passes().flat_map(|text| our_cards(text.as_bytes())).map(|card| our_emails(&card)))),
        "calcard",
        || timed(|| tally(passes().flat_map(calcard_cards).map(|card| their_emails(&card)))),
    );
}

fn raw_rows(table: &Table<'_>, text: &str) {
    let ours = || {
        timed(|| {
            let (mut reader, mut seen) = (raw::Reader::new(text.as_bytes()), (0, 0));
            while let Some(card) = reader.next_card() {
                let lines = card.expect("a readable card").lines().inspect(|line| _ = black_box(line.folded_value()));
                seen = (seen.0 + 1, seen.1 + lines.filter(|line| *line.name() == *b"EMAIL").count());
            }
            seen
        })
    };
    table.row("Raw read `v4`", text.len(), ours, "vparser", || {
        timed(|| {
            vparser::Parser::new(text).fold((0, 0), |(cards, emails), line| {
                let name = line.name();
                (cards + usize::from(name == "END"), emails + usize::from(name.ends_with("EMAIL")))
            })
        })
    });
    table.row("Raw read `v4`", text.len(), ours, "vcard-rs", || {
        let emails = |card: vcard::tree::cst::VcardCst<'_>| {
            card.props.iter().filter(|line| line.name.get().ends_with("EMAIL")).count()
        };
        timed(|| tally(vcard::tree::cst::VcardCst::parse_many(text).map(|card| emails(card.expect("a readable card")))))
    });
}

/// Every rate is in bytes of the same cards as vCard 4.0, which is `text`.
fn writing_rows(table: &Table<'_>, text: &str, ours: &[VCard]) {
    let theirs: Vec<_> = calcard_cards(text).collect();
    // Touching the memory first keeps page faults out of both times.
    let room = || {
        let mut room = " ".repeat(text.len() * 4);
        room.clear();
        room
    };
    let they_write = |version| {
        let mut output = room();
        let write = || {
            theirs.iter().for_each(|card| card.write_to(&mut output, version).expect("a writable card"));
            output
        };
        judged(write, |output| our_stream(output.as_bytes()).1)
    };
    let we_display = || {
        let mut output = room();
        let write = || {
            ours.iter().for_each(|card| write!(output, "{card}").expect("a string takes any text"));
            output
        };
        judged(write, |output| our_stream(output.as_bytes()).1)
    };
    table.row("Write 4.0 with `Display`", text.len(), we_display, "calcard, 4.0", || they_write(VCardVersion::V4_0));
    for format in [Version::V4.into(), Version::V3.into(), Version::V2_1.into(), Format::JCard, Format::XCard] {
        let we_write = || {
            let room = room().into_bytes();
            judged(|| written(ours, format, room), |output| our_stream(&output).1)
        };
        let (peer, version) = match format {
            Format::Text(Version::V3 | Version::V2_1) => ("calcard, 3.0", VCardVersion::V3_0),
            _ => ("calcard, 4.0", VCardVersion::V4_0),
        };
        table.row(&format!("Write {format}"), text.len(), we_write, peer, || they_write(version));
    }
}

/// The rates are in bytes of `text` here too. Each side frees what it has read within its time.
fn structured_rows(table: &Table<'_>, text: &str, cards: &[VCard]) {
    let json = LazyCell::new(|| written(cards, Format::JCard, Vec::new()));
    let json_tree = || {
        let book: serde_json::Value = serde_json::from_slice(&json).expect("JSON");
        let emails = |card: &serde_json::Value| {
            card[1].as_array().expect("properties").iter().filter(|property| property[0] == "email").count()
        };
        tally(book.as_array().expect("cards").iter().map(emails))
    };
    table.row("Read jCard", text.len(), || our_stream(&json), "`serde_json::Value`", || timed(json_tree));

    let xml = LazyCell::new(|| String::from_utf8(written(cards, Format::XCard, Vec::new())).expect("UTF-8"));
    let xml_tree = || {
        let tree = roxmltree::Document::parse(&xml).expect("XML");
        let count = |name| tree.descendants().filter(|node| node.tag_name().name() == name).count();
        (count("vcard"), count("email"))
    };
    // Counting is no part of the peer's job, so it has a tree of its own that is not timed.
    let seen = LazyCell::new(xml_tree);
    let they_read = || (timed(|| drop(black_box(roxmltree::Document::parse(&xml)))).0, *seen);
    table.row("Read xCard", text.len(), || our_stream(xml.as_bytes()), "roxmltree's bare tree", they_read);
}
