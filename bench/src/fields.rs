//! Plain fields of a contact type, against typed ones.

use std::hint::black_box;

use vcard_bench::{book, timed};
use vcard_types::property::{Birthday, Email, FormattedName};
use vcard_types::value::DateAndOrTime;
use vcard_types::{Contact, Reader};

/// Each side runs this often, in turn with the other, and its best time counts.
const ROUNDS: usize = 15;

#[derive(Contact)]
#[vcard(read_only)]
struct Typed {
    name: FormattedName,
    emails: Vec<Email>,
    birthday: Option<Birthday>,
}

#[derive(Contact)]
#[vcard(read_only)]
struct Plain {
    #[vcard(property = FormattedName)]
    name: String,
    #[vcard(property = Email)]
    emails: Vec<String>,
    #[vcard(property = Birthday)]
    birthday: Option<DateAndOrTime>,
}

/// The time to read `text` as `C`, and the number of e-mail addresses.
fn read<C: Contact>(text: &str, emails: impl Fn(C) -> usize) -> (f64, usize) {
    timed(|| Reader::new(text.as_bytes()).contacts::<C>().map(|found| emails(found.expect("a contact"))).sum())
}

/// Prints one row of the table of speeds.
pub fn row(filter: &str) {
    let job = "A contact of three plain fields from `v4`";
    if !job.contains(filter) {
        return;
    }
    let (text, mut plain_best, mut typed_best) = (book("v4"), f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        let plain = read(&text, |found: Plain| black_box((&found.name, &found.birthday, &found.emails)).2.len());
        let typed = read(&text, |found: Typed| black_box((&found.name, &found.birthday, &found.emails)).2.len());
        assert!(plain.1 == typed.1 && plain.1 > 0, "{job}: plain fields saw {}, and typed ones {}", plain.1, typed.1);
        (plain_best, typed_best) = (plain_best.min(plain.0), typed_best.min(typed.0));
    }
    let rate = |seconds: f64| text.len() as f64 / 1e6 / seconds;
    let ratio = typed_best / plain_best;
    println!("| {job} | {:.0} | our typed fields | {:.0} | {ratio:.2} |", rate(plain_best), rate(typed_best));
}
