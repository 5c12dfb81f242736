//! Where the parts of a card lie in its bytes.

use crate::Version;
use crate::base::unicode::Form;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Begin,
    End,
    Property,
    /// An AGENT whose value is the lines of a card, as 2.1 writes it.
    Agent,
    /// A card that stands among the properties, as in a distribution list of 2.1.
    Nested,
    /// A line without a colon.
    Malformed,
}

/// One content line: `start` indent `group` `name` `name_end` parameters `colon` value `end` CRLF `next`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) group: u32,
    pub(crate) name: u32,
    pub(crate) name_end: u32,
    /// Equal to `end` where there is no colon.
    pub(crate) colon: u32,
    pub(crate) end: u32,
    pub(crate) next: u32,
    /// How many physical lines of the card come before it.
    pub(crate) lines_before: u32,
    pub(crate) kind: Kind,
    pub(crate) is_folded: bool,
    /// False if its folds are known to be a program's: all soft breaks before text, or all blanks
    /// after lines that are not [short](super::fold::SHORT).
    pub(crate) has_odd_folds: bool,
    pub(crate) has_soft_breaks: bool,
    /// Whether group and name are letters, digits and hyphens on one physical line.
    pub(crate) has_plain_name: bool,
}

/// White space that an editor or a mail program put around every line of a card.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Margins {
    pub(crate) left: usize,
    pub(crate) right: usize,
}

/// What is known of a card as a whole.
#[derive(Debug, Clone, Default)]
pub(crate) struct Frame {
    pub(crate) spans: Vec<Span>,
    pub(crate) version: Option<Version>,
    pub(crate) margins: Margins,
    pub(crate) form: Form,
    pub(crate) first_line: u64,
    /// Counted from 1.
    pub(crate) number: usize,
}
