//! What CSV and LDIF share: a record of named texts, and the layout that says what each name means.
//!
//! Both call a name a column and its text a cell. `assemble` makes a card of cells, `place` makes cells of a card,
//! and `losses` tells what a card loses on the way there and back.

pub(crate) mod assemble;
pub(crate) mod dates;
pub(crate) mod field;
pub(crate) mod layout;
pub(crate) mod losses;
pub(crate) mod place;
mod slot;
pub(crate) mod spool;
mod table;
mod texts;
pub(crate) mod words;

use super::codec::Notes;
use super::source::Source;
use crate::{Finding, Position, Rule, Severity};

/// A finding about something that is as it should be, but that the user may not expect.
pub(crate) fn note(rule: Rule, position: impl Into<Option<Position>>, message: impl Into<String>) -> Finding {
    Finding { severity: Severity::Note, ..Finding::new(rule, position, message) }
}

/// Reports what was wrong with the encoding before the offset `end`.
pub(crate) fn report_encoding(source: &mut Source, end: usize, notes: &mut Notes) {
    let remarks = source.take_remarks(end);
    notes.findings.extend(remarks.map(|(position, message)| Finding::new(Rule::INVALID_ENCODING, position, message)));
}
