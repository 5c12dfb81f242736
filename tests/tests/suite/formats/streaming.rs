//! xCard, jCard and `mapi-json` are read card by card, and alike wherever the input is cut into reads.

use std::cell::Cell;
use std::io::{self, Read};

use vcard_types::check::Checker;
use vcard_types::{ErrorKind, Format, Limits, Reader, Rule, VCard};

use super::{card, write};

const FORMATS: [Format; 3] = [Format::JCard, Format::XCard, Format::MapiJson];

/// Gives at most `step` bytes at a time, and counts them.
struct Trickle<'a> {
    bytes: &'a [u8],
    step: usize,
    given: &'a Cell<usize>,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.step.min(buffer.len());
        let count = self.bytes.read(&mut buffer[..most])?;
        self.given.set(self.given.get() + count);
        Ok(count)
    }
}

fn book(format: Format, cards: usize) -> String {
    let note = |number: usize| card(&format!("NOTE:{} \"{number}\" \\\\ <&>", "é日".repeat(number % 97)));
    write(&(0..cards).map(note).collect::<Vec<_>>(), format).0
}

#[test]
fn the_size_of_reads_changes_nothing() {
    for format in FORMATS {
        let book = book(format, 800);
        let whole: Vec<VCard> = Reader::new(book.as_bytes()).map(Result::unwrap).collect();
        assert_eq!(whole.len(), 800);
        for step in [1, 4093, 65_537] {
            let input = Trickle { bytes: book.as_bytes(), step, given: &Cell::new(0) };
            assert!(Reader::new(input).map(Result::unwrap).eq(whole.iter().cloned()), "{format} {step}");
        }
    }
}

#[test]
fn the_first_card_needs_only_the_start() {
    for format in FORMATS {
        let (book, given) = (book(format, 3000), Cell::new(0));
        Reader::new(Trickle { bytes: book.as_bytes(), step: 4096, given: &given }).next().unwrap().unwrap();
        assert!(given.get() < book.len() / 5, "{format}");
    }
}

#[test]
fn positions_are_true_far_into_a_document() {
    for format in [Format::JCard, Format::XCard] {
        let dated: Vec<VCard> = (0..2000).map(|_| card("NOTE:é日\nBDAY:19850412")).collect();
        let lines = write(&dated, format).0.replace("1985", "19x5");
        for book in [lines.replace('\n', "\r\n"), lines.replace('\n', " ")] {
            let text: Vec<Vec<char>> = book.lines().map(|line| line.chars().collect()).collect();
            let checker = Checker::new();
            let reports: Vec<_> = checker.check(book.as_bytes()).map(Result::unwrap).collect();
            assert_eq!(reports.len(), 2000);
            for report in reports {
                let found = report.diagnostics().iter().find(|found| found.finding().rule() == Rule::INVALID_VALUE);
                let position = found.unwrap().finding().position().unwrap();
                let there = &text[position.line() as usize - 1][position.column() as usize - 1..];
                assert_eq!(there[..4].iter().collect::<String>(), "19x5", "{format}");
            }
        }
    }
}

#[test]
fn a_card_far_beyond_the_limit_costs_only_itself() {
    for format in FORMATS {
        let book = write(&[card("NOTE:a"), card(&format!("NOTE:{}", "é ".repeat(300_000))), card("NOTE:b")], format).0;
        let kinds: Vec<_> = (Reader::new(book.as_bytes()).limits(Limits::new().card_bytes(5000)))
            .map(|card| card.err().map(|error| error.kind()))
            .collect();
        assert_eq!(kinds, [None, Some(ErrorKind::Limit), None], "{format}");
    }
}
