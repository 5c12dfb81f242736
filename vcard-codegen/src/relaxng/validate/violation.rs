//! What is wrong with a document, and where.

use std::fmt;
use std::sync::Arc;

/// How many alternatives a message spells out.
const LISTED: usize = 8;

/// One place where a document departs from a schema.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    kind: ViolationKind,
    offset: usize,
    line: usize,
    column: usize,
    found: String,
    expected: Arc<[String]>,
}

/// Why a document is not valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// The schema does not allow what stands here. Validation goes on.
    Invalid,
    /// The text is not well-formed XML, so nothing was validated.
    Malformed,
    /// A limit was reached, and validation ended.
    Limit,
}

impl Violation {
    pub(super) fn new(kind: ViolationKind, offset: usize, found: String, expected: Arc<[String]>) -> Self {
        Self { kind, offset, line: 1, column: 1, found, expected }
    }

    pub(super) fn limit(offset: usize, limit: usize, what: &str) -> Self {
        let expected = [format!("no more than the limit of {limit}")];
        Self::new(ViolationKind::Limit, offset, format!("too many {what}"), expected.into())
    }

    /// Whether the document is invalid, malformed or over a limit.
    pub fn kind(&self) -> ViolationKind {
        self.kind
    }

    /// The position in bytes, counted from 0.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What stands there, such as ``element `age` ``. Text from the document is cut short and
    /// has its control characters escaped.
    pub fn found(&self) -> &str {
        &self.found
    }

    /// Everything that could have stood there.
    pub fn expected(&self) -> &[String] {
        &self.expected
    }

    /// What was found and the first few things that were expected, without the position.
    pub fn message(&self) -> String {
        let found = &self.found;
        match &*self.expected {
            [] => format!("found {found}, where nothing is allowed"),
            [only] => format!("found {found}, expected {only}"),
            [most @ .., last] if most.len() <= LISTED => {
                format!("found {found}, expected {} or {last}", most.join(", "))
            }
            all => {
                let (listed, more) = (all[..LISTED].join(", "), all.len() - LISTED);
                format!("found {found}, expected {listed} or one of {more} more")
            }
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message())
    }
}

impl std::error::Error for Violation {}

/// Sorts `violations` and gives all of them their lines and columns in one pass over `xml`.
pub(super) fn locate(violations: &mut [Violation], xml: &str) {
    violations.sort_by_key(|violation| violation.offset);
    let mut characters = xml.char_indices().peekable();
    characters.next_if(|&(_, first)| first == '\u{FEFF}');
    let (mut line, mut column, mut previous) = (1, 1, '\0');
    for violation in violations {
        while let Some((_, character)) = characters.next_if(|&(at, _)| at < violation.offset) {
            match (previous, character) {
                ('\r', '\n') => {}
                (_, '\r' | '\n') => (line, column) = (line + 1, 1),
                _ => column += 1,
            }
            previous = character;
        }
        (violation.line, violation.column) = (line, column);
    }
}
