//! Parsing the document.

use roxmltree::{Document, Error, ParsingOptions};

use super::limits;
use super::violation::{Violation, ViolationKind};

const LONGEST_REASON: usize = 200;

pub(super) fn parse(xml: &str, max_depth: usize) -> Result<Document<'_>, Violation> {
    limits::check(xml, max_depth)?;
    // With no resolver, a reference to an external entity is one to an unknown entity.
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(xml, options).map_err(|error| {
        let reason = error.to_string().replace(&format!(" at {}", error.pos()), "");
        let reason: String = reason.chars().filter(|it| !it.is_control()).take(LONGEST_REASON).collect();
        Violation::new(
            ViolationKind::Malformed,
            offset(xml, &error),
            format!("a syntax error ({reason})"),
            ["well-formed XML".to_owned()].into(),
        )
    })
}

fn offset(xml: &str, error: &Error) -> usize {
    if matches!(error, Error::UnexpectedEndOfStream | Error::UnclosedRootNode) {
        return xml.len();
    }
    let before = |count: u32| count.saturating_sub(1) as usize;
    let lines = xml.split_inclusive('\n').take(before(error.pos().row));
    let start: usize = lines.map(str::len).sum();
    let characters = xml[start..].chars().take(before(error.pos().col));
    start + characters.map(char::len_utf8).sum::<usize>()
}
