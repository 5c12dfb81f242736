//! Cuts a stream into cards and the text between them.

use std::io::{self, Read, Write};

use super::card::{Card, Outside};
use super::physical::{Lines, delimiter};
use super::scan::Scanner;
use super::span::Frame;
use crate::base::window::Window;
use crate::{Error, ErrorKind, Limits, Position};

/// Text outside cards is handed over in pieces of about this size.
const OUTSIDE_CHUNK: usize = 64 << 10;

/// How far to look for the next card after one that broke a limit. Input can be endless.
const LONGEST_SKIP: usize = 1 << 30;

/// Reads the cards of a `.vcf` stream without decoding them. Each borrows the reader's buffer.
#[derive(Debug)]
pub struct Reader<R> {
    input: R,
    sections: Sections,
}

/// A stretch of the input. Written out in turn, the sections give the input byte for byte.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Section<'a> {
    /// A card.
    Card(Card<'a>),
    /// Blank lines or other text before, between or after cards.
    Outside(Outside<'a>),
}

impl Section<'_> {
    /// Writes the section as it was read, in the input's own encoding.
    pub fn write_to(&self, output: impl Write) -> io::Result<()> {
        match self {
            Self::Card(card) => card.write_to(output),
            Self::Outside(outside) => outside.write_to(output),
        }
    }
}

/// All of the reader that does not depend on the type of its input.
#[derive(Debug, Default)]
pub(crate) struct Sections {
    window: Window,
    pub(crate) limits: Limits,
    frame: Frame,
    /// The current section's size, and the line ends in it.
    length: usize,
    line_ends: u64,
    is_card: bool,
    /// The line ends before the current section.
    lines_before: u64,
    next: Next,
}

#[derive(Debug, Default, PartialEq)]
enum Next {
    #[default]
    Scan,
    SkipToCard,
    Stop,
}

impl<R: Read> Reader<R> {
    /// Reads from `input`, which needs no buffering of its own.
    pub fn new(input: R) -> Self {
        Self { input, sections: Sections::default() }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.sections.limits = limits;
        self
    }

    /// The next card. After one that breaks a limit, reading goes on with the card that follows.
    pub fn next_card(&mut self) -> Option<Result<Card<'_>, Error>> {
        loop {
            match self.sections.advance(&mut self.input)? {
                Ok(()) if !self.sections.is_card => {}
                result => return Some(result.map(|()| self.sections.card())),
            }
        }
    }

    /// The next card or stretch of other text.
    pub fn next_section(&mut self) -> Option<Result<Section<'_>, Error>> {
        Some(self.sections.advance(&mut self.input)?.map(|()| self.sections.current()))
    }
}

impl Sections {
    /// `window` holds what has been read of the input so far.
    pub(crate) fn new(window: Window, limits: Limits) -> Self {
        Self { window, limits, ..Self::default() }
    }

    /// Numbers cards and lines as if so many had come before.
    #[cfg(feature = "check")]
    pub(crate) fn count_from(&mut self, cards: usize, lines: u64) {
        (self.frame.number, self.lines_before) = (cards, lines);
    }

    /// The cards and the line ends so far.
    #[cfg(feature = "check")]
    pub(crate) fn counts(&self) -> (usize, u64) {
        (self.frame.number, self.lines_before + self.line_ends)
    }

    pub(crate) fn current(&self) -> Section<'_> {
        if self.is_card {
            return Section::Card(self.card());
        }
        let bytes = &self.window.bytes()[..self.length];
        Section::Outside(Outside { bytes, form: self.window.form(), first_line: self.lines_before + 1 })
    }

    /// The current section, and `count` bytes beyond it if the input has them.
    pub(crate) fn peek(&mut self, input: &mut dyn Read, count: usize) -> io::Result<&[u8]> {
        let wanted = self.length.saturating_add(count);
        self.window.fill_to(input, wanted)?;
        let bytes = self.window.bytes();
        Ok(&bytes[..wanted.min(bytes.len())])
    }
    fn card(&self) -> Card<'_> {
        Card { bytes: &self.window.bytes()[..self.length], frame: &self.frame }
    }

    /// Moves to the next section, which [`current`](Self::current) then shows.
    pub(crate) fn advance(&mut self, input: &mut dyn Read) -> Option<Result<(), Error>> {
        self.window.consume(std::mem::take(&mut self.length));
        self.lines_before += std::mem::take(&mut self.line_ends);
        self.is_card = false;
        let result = match std::mem::replace(&mut self.next, Next::Stop) {
            Next::Stop => return None,
            Next::SkipToCard => self.skip_to_card(input).and_then(|()| self.scan(input)),
            Next::Scan => self.scan(input),
        };
        (result.is_err() || self.length > 0).then_some(result)
    }

    fn scan(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        let lines = Lines { window: &mut self.window, input, limits: &self.limits, indent: 0 };
        let mut scanner = Scanner::new(lines, &mut self.frame);
        let result = (|| loop {
            let start = scanner.at;
            let line = scanner.lines.physical(start, start)?;
            match scanner.begin_at(start, line)? {
                Some((begin, line)) if start == 0 => {
                    self.is_card = true;
                    return scanner.card(begin, line);
                }
                None if line.next > start && start < OUTSIDE_CHUNK.min(self.limits.card_bytes / 2 + 1) => {
                    (scanner.at, scanner.line_ends) = (line.next, scanner.line_ends + line.line_ends);
                }
                _ => return Ok(()),
            }
        })();
        (self.length, self.line_ends) = (scanner.at, u64::from(scanner.line_ends));
        if self.is_card {
            (self.frame.first_line, self.frame.form) = (self.lines_before + 1, self.window.form());
            self.frame.number += 1;
        }
        self.next = match &result {
            Ok(()) => Next::Scan,
            Err(error) if error.kind() == ErrorKind::Limit => Next::SkipToCard,
            Err(_) => Next::Stop,
        };
        result.map_err(|error| {
            let error = error.at(Position::new(self.lines_before + self.line_ends + 1, 1));
            if self.is_card { error.in_card(self.frame.number) } else { error }
        })
    }

    /// Drops input up to the next BEGIN that is no AGENT's value, with little of it in memory.
    fn skip_to_card(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        const LONGEST_BEGIN: usize = 256;
        let (mut skipped, mut is_line_start, mut last) = (0, false, 0);
        while skipped < LONGEST_SKIP {
            self.window.fill_to(input, LONGEST_BEGIN)?;
            let bytes = self.window.bytes();
            let end = memchr::memchr2(b'\r', b'\n', bytes).unwrap_or(bytes.len());
            let begins_card =
                is_line_start && last != b':' && delimiter(&bytes[..end]).is_some_and(|found| found.is_begin);
            if begins_card || bytes.is_empty() {
                return Ok(());
            }
            last = bytes[..end].last().copied().unwrap_or(last);
            self.window.consume(end);
            self.window.fill_to(input, 3)?;
            let line_end = super::card::line_end_length(self.window.bytes());
            self.window.consume(line_end);
            (skipped, is_line_start) = (skipped + end + line_end, line_end > 0);
            self.lines_before += u64::from(is_line_start);
        }
        Err(Error::new(ErrorKind::Limit, "no further card begins within 1 GiB; the rest of the input is not read"))
    }
}
