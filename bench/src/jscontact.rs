//! Conversion between vCard and JSContact, from text to text.

use calcard::jscontact::JSContact;
use calcard::vcard::VCardVersion;
use vcard_bench::{book, calcard_cards, our_cards, timed};
use vcard_types::{Format, Version, Writer};

/// Each side runs this often, in turn with the other, and its best time counts.
const ROUNDS: usize = 5;

fn we_convert(input: &[u8], format: Format, output: Vec<u8>) -> Vec<u8> {
    let mut writer = Writer::new(output, format);
    our_cards(input).for_each(|card| writer.write(&card).expect("a writable card"));
    writer.finish().expect("a writable book")
}

/// One Card on each line.
fn they_write_cards(text: &str, mut output: Vec<u8>) -> Vec<u8> {
    for card in calcard_cards(text) {
        serde_json::to_writer(&mut output, &card.into_jscontact::<String, String>().0).expect("a writable Card");
        output.push(b'\n');
    }
    output
}

fn they_read_cards(lines: &str, output: Vec<u8>) -> Vec<u8> {
    let mut output = String::from_utf8(output).expect("nothing in it");
    for json in lines.lines() {
        let card = JSContact::<String, String>::parse(json).expect("a readable Card").into_vcard().expect("a vCard");
        card.write_to(&mut output, VCardVersion::V4_0).expect("a writable card");
    }
    output.into_bytes()
}

/// Prints one row, with rates in bytes of the vCard text. Both outputs must hold the same cards and addresses.
fn row(job: &str, bytes: usize, ours: impl Fn(Vec<u8>) -> Vec<u8>, theirs: impl Fn(Vec<u8>) -> Vec<u8>) {
    let run = |convert: &dyn Fn(Vec<u8>) -> Vec<u8>| {
        // Touching the memory first keeps page faults out of both times.
        let mut room = vec![b' '; bytes * 4];
        room.clear();
        let (time, output) = timed(|| convert(room));
        (time, our_cards(&output).fold((0, 0), |(cards, emails), card| (cards + 1, emails + card.emails().count())))
    };
    let (mut our_best, mut their_best) = (f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        let ((our_time, we_saw), (their_time, they_saw)) = (run(&ours), run(&theirs));
        assert!(we_saw == they_saw && we_saw.0 > 0, "{job}: we saw {we_saw:?}, and calcard {they_saw:?}");
        (our_best, their_best) = (our_best.min(our_time), their_best.min(their_time));
    }
    let rate = |seconds: f64| bytes as f64 / 1e6 / seconds;
    println!("| {job} | {:.0} | calcard | {:.0} | {:.2} |", rate(our_best), rate(their_best), their_best / our_best);
}

pub fn run() {
    println!("| Job | Ours, MB/s | Peer | Theirs, MB/s | Ratio |\n| --- | ---: | --- | ---: | ---: |");
    let text = book("v4");
    let we_write = |room| we_convert(text.as_bytes(), Format::JsContact, room);
    row("`v4` to JSContact", text.len(), we_write, |room| they_write_cards(&text, room));
    // Each side reads its own Cards, since neither writes the other's members for what has no counterpart.
    let (ours, theirs) = (we_write(Vec::new()), they_write_cards(&text, Vec::new()));
    let theirs = String::from_utf8(theirs).expect("JSON");
    let we_read = |room| we_convert(&ours, Version::V4.into(), room);
    row("JSContact to 4.0", text.len(), we_read, |room| they_read_cards(&theirs, room));
}
