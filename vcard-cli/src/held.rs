//! Books that are held whole, and written back with the bytes of all that did not change.

use std::io::Write;

use vcard_types::property::FormattedName;
use vcard_types::sync::{self, Originals};
use vcard_types::{Format, VCard};

use crate::book::{self, ReadFlags, WriteFlags};
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::output::Output;
use crate::warnings::Warnings;

/// The files that have been read. Their cards are numbered from 0 through all of them.
pub struct Held<'a> {
    flags: &'a ReadFlags,
    originals: Originals,
    /// That of the first card.
    format: Option<Format>,
}

/// The cards of some inputs.
#[derive(Default)]
pub struct Book<'a> {
    pub cards: Vec<VCard>,
    /// The input of each card, and its number within that.
    pub places: Vec<(&'a Input, usize)>,
    pub status: Status,
    /// The first input that ends inside a card.
    pub cut_off: Option<&'a Input>,
    /// The last input in LDIF, and whether a blank line follows its last entry.
    ldif_end: Option<(&'a Input, bool)>,
}

impl<'a> Book<'a> {
    /// An input in LDIF that lacks the last blank line which `base` has. That line is optional, but its loss
    /// is the only trace of a cut between two lines of an entry.
    pub fn unclosed_unlike(&self, base: &Book<'_>) -> Option<&'a Input> {
        match (self.ldif_end?, base.ldif_end?) {
            ((input, false), (_, true)) => Some(input),
            _ => None,
        }
    }
}

fn ends_with_blank_line(ldif: &[u8]) -> bool {
    let mut lines = ldif.split_inclusive(|&byte| byte == b'\n');
    lines.rfind(|line| !line.starts_with(b"#")).is_some_and(|line| line.trim_ascii().is_empty())
}

/// A result that is ready to be output.
pub struct Draft {
    bytes: Vec<u8>,
    status: Status,
}

impl<'a> Held<'a> {
    pub fn new(flags: &'a ReadFlags) -> Self {
        Self { flags, originals: flags.charset.into_iter().fold(Originals::new(), Originals::charset), format: None }
    }

    pub fn read<'i>(&mut self, inputs: &'i [Input], warnings: &mut Warnings) -> Result<Book<'i>, Failure> {
        let mut book = Book::default();
        for input in inputs {
            let (loaded, bytes) = input.load()?;
            let start = book.cards.len();
            let status = self.flags.read(std::slice::from_ref(&loaded), warnings, |entry, _| {
                self.format.get_or_insert(entry.format);
                if entry.format == Format::Ldif {
                    book.ldif_end = Some((input, ends_with_blank_line(&bytes)));
                }
                // The card is only lent, and an empty one in its place costs less than a copy.
                book.cards.push(std::mem::replace(entry.card, VCard::new(FormattedName::new(""))));
                book.places.push((input, entry.number));
                Ok(Status::Success)
            })?;
            book.status = book.status.max(status);
            let is_skipped = status == Status::Success && start == book.cards.len();
            if book.cut_off.is_none() && !is_skipped && sync::is_cut_off(&bytes) {
                book.cut_off = Some(input);
            }
            self.originals.add(&bytes, &book.cards[start..]);
        }
        Ok(book)
    }

    /// Writes `cards`, each with the numbers of those that it was made from, in `format` or else in that
    /// of the first card. Findings are reported under `name`.
    pub fn write(
        &self,
        cards: Vec<(&VCard, Vec<usize>)>,
        format: Option<Format>,
        flags: &WriteFlags,
        name: &str,
        warnings: &mut Warnings,
    ) -> Result<Draft, Failure> {
        let target = format.or(self.format).unwrap_or_default();
        flags.refuse_bad_charset(target)?;
        // These flags ask for every line to be written anew.
        let asks_for_form = flags.no_fold
            || flags.output_charset.is_some()
            || flags.jscontact_version.is_some()
            || flags.layout.is_given();
        if !asks_for_form {
            let sourced = cards.iter().map(|(card, sources)| (*card, sources.iter().copied()));
            if let Some((bytes, findings)) = self.originals.to_bytes(sourced, format) {
                warnings.findings(name, None, &findings);
                return Ok(Draft { bytes, status: Status::Success });
            }
        }
        let (mut writer, mut status) = (flags.writer(Vec::new(), target), Status::Success);
        for (index, (card, _)) in cards.into_iter().enumerate() {
            status = status.max(book::write(&mut writer, card, (name, index + 1), warnings)?);
        }
        Ok(Draft { bytes: writer.finish()?, status })
    }
}

impl Draft {
    /// Outputs the result. `status` is how reading `inputs` went.
    pub fn finish(self, flags: &WriteFlags, inputs: &[Input], status: Status) -> Outcome {
        let mut output = Output::create(flags.output.as_deref())?;
        output.write_all(&self.bytes)?;
        book::commit(output, flags, inputs, status.max(self.status))
    }
}
