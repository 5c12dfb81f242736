//! Throughput, as ratios to a peer.

use std::hint::black_box;

use calcard::vcard::{VCardProperty, VCardVersion};
use vcard_bench::{book, calcard_cards, our_cards, timed};
use vcard_types::check::Checker;
use vcard_types::property::{Birthday, Email, FormattedName};
use vcard_types::{Contact, Format, Reader, VCard, Version, Writer, raw};

/// Each side runs this often, in turn with the other, and its best time counts.
const ROUNDS: usize = 7;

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
    format_rows(&table, &text);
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

/// Every rate is in bytes of the same cards as vCard 4.0, and the peer reads or writes that.
fn format_rows(table: &Table<'_>, text: &str) {
    let (ours, theirs): (Vec<_>, Vec<_>) = (our_cards(text.as_bytes()).collect(), calcard_cards(text).collect());
    // Touching the memory first keeps page faults out of both times.
    let room = || {
        let mut room = vec![b' '; text.len() * 4];
        room.clear();
        room
    };
    let they_write = || {
        let mut output = String::from_utf8(room()).expect("nothing in it");
        let write = || {
            theirs.iter().for_each(|card| card.write_to(&mut output, VCardVersion::V4_0).expect("a writable card"));
            output
        };
        judged(write, |output| our_stream(output.as_bytes()).1)
    };
    for format in [Version::V4.into(), Version::V3.into(), Version::V2_1.into(), Format::JCard, Format::XCard] {
        let we_write = || {
            let room = room();
            judged(|| written(&ours, format, room), |output| our_stream(&output).1)
        };
        table.row(&format!("Write {format}"), text.len(), we_write, "calcard, 4.0", they_write);
    }
    for format in [Format::JCard, Format::XCard] {
        let document = std::cell::LazyCell::new(|| written(&ours, format, Vec::new()));
        table.row(
            &format!("Read {format}"),
            text.len(),
            || our_stream(&document),
            "calcard, 4.0",
            || their_stream(text),
        );
    }
}
