//! Decides whether a new book may take the place of an existing file.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use vcard_types::{Reader, raw};

use super::{Output, Target};
use crate::input::Input;
use crate::outcome::{Outcome, Status, say};
use crate::report::words::{counted, number};

/// How a book came about.
pub struct Origin<'a> {
    pub inputs: &'a [Input],
    pub status: Status,
    /// An input seems to be cut off, though no card failed.
    pub is_cut_off: bool,
    /// How many cards the book has. A command that names each card that it drops leaves this out.
    pub cards: Option<u64>,
}

impl Output {
    /// Commits a book, unless it would replace a file with what is left after a failure.
    pub fn commit_book(mut self, origin: &Origin<'_>) -> Outcome {
        self.flush()?;
        let Target::Replacement(draft) = self.writer.get_ref() else { return self.commit().map(|()| origin.status) };
        let (old, new) = (draft.target(), draft.path());
        if !old.exists() {
            return self.commit().map(|()| origin.status);
        }
        let refuse = |status: Status, reason: &str| Ok(refusal(origin.status.max(status), reason));
        let has_failed = origin.status != Status::Success;
        if origin.status == Status::InputFailed || (has_failed && super::among(origin.inputs, Some(old)).count() > 0) {
            return refuse(origin.status, "not all cards could be read and written");
        }
        let is_damaged = has_failed || origin.is_cut_off;
        let may_lack_books = origin.inputs.iter().all(|input| input.may_be_foreign);
        if !is_damaged && !may_lack_books && origin.cards.is_none() {
            return self.commit().map(|()| origin.status);
        }
        let after = origin.cards.unwrap_or_else(|| count_cards(new));
        if after == 0 && is_damaged {
            return refuse(Status::CardFailed, "no card could be read and written");
        }
        if after == 0 && may_lack_books {
            return refuse(Status::InputFailed, "the input holds no address book");
        }
        let before = if have_same_bytes(old, new).unwrap_or(false) { after } else { count_cards(old) };
        let (name, had) = (old.file_name().unwrap_or_default().display().to_string(), counted(before, "card"));
        if after < before && is_damaged {
            let reason = format!("it has {had}, and the input is damaged or cut off and gives {}", number(after));
            return refuse(Status::CardFailed, &reason);
        }
        self.commit()?;
        if after < before && origin.cards.is_some() {
            say(format_args!("warning: {name} had {had} and now has {}", number(after)));
        }
        Ok(origin.status)
    }
}

/// Says that the output file stays, and hands `status` on.
pub fn refusal(status: Status, reason: &str) -> Status {
    say(format_args!("error: the output file is left as it was, because {reason}"));
    status
}

/// How many cards a regular file holds, in any format.
pub fn count_cards(path: &Path) -> u64 {
    let Some(Ok(file)) = path.is_file().then(|| File::open(path)) else { return 0 };
    let mut file = BufReader::new(file);
    if !file.fill_buf().is_ok_and(|start| start.starts_with(b"BEGIN:VCARD")) {
        return Reader::new(file).flatten().count() as u64;
    }
    // Fast path for text, whose cards need not be decoded.
    let mut reader = raw::Reader::new(file);
    std::iter::from_fn(|| reader.next_card().map(drop)).count() as u64
}

fn have_same_bytes(first: &Path, second: &Path) -> io::Result<bool> {
    let (mut first, mut second) = (BufReader::new(File::open(first)?), BufReader::new(File::open(second)?));
    loop {
        let (left, right) = (first.fill_buf()?, second.fill_buf()?);
        let length = left.len().min(right.len());
        if length == 0 || left[..length] != right[..length] {
            return Ok(left.is_empty() && right.is_empty());
        }
        first.consume(length);
        second.consume(length);
    }
}
