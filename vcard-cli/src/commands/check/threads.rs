//! Checks small files, and the parts of a large one, on several threads.
//!
//! Each job is checked as if nothing came before it but a known number of cards and lines. Where that turns
//! out to be wrong, as when it shares a UID with an earlier job, it is checked again in its turn.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

use memchr::memmem;
use vcard_types::Error;
use vcard_types::check::{Checker, Offset, Report, SeenUids};

use super::Run;
use crate::input::Input;
use crate::outcome::Failure;
use crate::threads::{self, JOB_BYTES};

const BEGIN: &[u8] = b"\nBEGIN:VCARD";

/// From a card of this size on, a file is left to one thread.
const LONGEST_PART: usize = 8 << 20;

type Results = Vec<Result<Report, Error>>;

/// Whole cards of a large file.
struct Part {
    bytes: Vec<u8>,
    /// Where it is in the file, in bytes.
    position: u64,
    start: Offset,
    /// By a quick count, which the check must confirm.
    end: Offset,
}

/// Why the parts of a file are not taken to its end.
enum Stop {
    /// What follows depends on this part.
    At(u64, Offset),
    Failure(Failure),
}

impl Run {
    pub(super) fn check_all(&mut self, checker: &Checker, inputs: &[Input]) -> Result<(), Failure> {
        let (seen, progress) = (self.uids.clone(), self.warnings.progress());
        let work = |run: &[Input]| -> Option<(Vec<Results>, SeenUids)> {
            let uids = seen.fork();
            let check =
                |input: &Input| Some(checker.check(input.open().ok()?).among(&uids, &input.to_string()).collect());
            Some((run.iter().map(check).collect::<Option<_>>()?, uids))
        };
        threads::by_files(inputs, work, |run, done| {
            let Some((files, _)) = done.filter(|(_, uids)| seen.absorb(uids, Offset::default())) else {
                return run.iter().try_for_each(|input| self.check_in_parts(checker, input));
            };
            for (input, results) in run.iter().zip(files) {
                progress.inc(input.size().unwrap_or(0));
                self.reporter.file(input);
                let is_book = self.take(input, results)?;
                self.summary.files += u64::from(is_book);
            }
            Ok(())
        })
    }

    fn check_in_parts(&mut self, checker: &Checker, input: &Input) -> Result<(), Failure> {
        let is_large = threads::count() > 1 && input.size().is_some_and(|size| size > 2 * JOB_BYTES);
        let Some(Ok(mut file)) = input.path().filter(|_| is_large).map(File::open) else {
            return self.check(checker, input);
        };
        let (seen, progress, name) = (self.uids.clone(), self.warnings.progress(), input.to_string());
        let check = |part: &Part, uids: &SeenUids| {
            let mut reports = checker.check(&part.bytes[..]).among(uids, &name).after(part.start);
            (reports.by_ref().collect::<Results>(), reports.end())
        };
        let work = |part: &Part| {
            let uids = seen.fork();
            let (results, end) = check(part, &uids);
            (end == Some(part.end)).then_some((results, uids))
        };
        self.reporter.file(input);
        let mut parts = Parts { file: &file, unread: Vec::new(), position: 0, start: Offset::default() };
        let taken = threads::in_order(parts.by_ref(), work, |part, done| {
            let (results, uids) = done.ok_or(Stop::At(part.position, part.start))?;
            if !seen.absorb(uids, part.start) {
                *results = check(part, &seen).0;
            }
            progress.inc(part.bytes.len() as u64);
            self.take(input, results).map(drop).map_err(Stop::Failure)
        });
        // The last part, and all from one that does not stand alone, is streamed.
        let (position, start) = match taken {
            Ok(()) => (parts.position, parts.start),
            Err(Stop::At(position, start)) => (position, start),
            Err(Stop::Failure(failure)) => return Err(failure),
        };
        file.seek(SeekFrom::Start(position)).map_err(|error| Failure::of_file(input, &error))?;
        let is_book = self.take(input, checker.check(progress.wrap_read(file)).among(&seen, &name).after(start))?;
        self.summary.files += u64::from(is_book);
        Ok(())
    }
}

/// Cuts a text file before lines that begin a card. It leaves out the last part, and ends early if the file
/// cannot be read or cut.
struct Parts<'a> {
    file: &'a File,
    unread: Vec<u8>,
    position: u64,
    start: Offset,
}

impl Iterator for Parts<'_> {
    type Item = Part;

    fn next(&mut self) -> Option<Part> {
        let length = loop {
            self.unread.reserve(JOB_BYTES as usize);
            let count = self.file.take(JOB_BYTES).read_to_end(&mut self.unread).ok()?;
            let text = self.unread.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.unread);
            if count == 0 || !text.starts_with(&BEGIN[1..]) || self.unread.len() > LONGEST_PART {
                return None;
            }
            let ends_line = |&at: &usize| matches!(self.unread[at + BEGIN.len()..], [b'\n', ..] | [b'\r', b'\n', ..]);
            if let Some(at) = memmem::rfind_iter(&self.unread, BEGIN).find(ends_line) {
                break at + 1;
            }
        };
        let rest = self.unread.split_off(length);
        let bytes = std::mem::replace(&mut self.unread, rest);
        let end = Offset {
            cards: self.start.cards + 1 + memmem::find_iter(&bytes, BEGIN).count(),
            lines: self.start.lines + memchr::memchr_iter(b'\n', &bytes).count() as u64,
        };
        let part = Part { bytes, position: self.position, start: self.start, end };
        (self.position, self.start) = (self.position + length as u64, end);
        Some(part)
    }
}
