//! What readers, writers and checks have to say about a card.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::scan::ascii;

/// A place in the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    line: u64,
    column: u32,
}

impl Position {
    pub(crate) fn new(line: u64, column: usize) -> Self {
        Self { line, column: u32::try_from(column).unwrap_or(u32::MAX) }
    }

    /// The line as an editor shows it, counted from 1.
    pub fn line(self) -> u64 {
        self.line
    }

    /// The character within the line, counted from 1.
    pub fn column(self) -> u64 {
        self.column.into()
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// How much a finding weighs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Nothing is broken, but it may be unintended.
    Note,
    /// A SHOULD is broken, or something could not be carried over.
    Warning,
    /// A MUST is broken.
    Error,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A rule that a finding cites. Its name is stable.
#[derive(Clone, Copy)]
pub struct Rule(&'static Facts);

struct Facts {
    name: &'static str,
    severity: Severity,
    reference: &'static str,
    summary: &'static str,
    help: &'static str,
    wrong: &'static str,
    right: &'static str,
}

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

impl Rule {
    /// The rule of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }

    /// The name, such as `missing-end`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// The severity that its findings have unless they say otherwise.
    pub fn severity(self) -> Severity {
        self.0.severity
    }

    /// The section that states the rule.
    pub fn reference(self) -> &'static str {
        self.0.reference
    }

    /// What the rule demands, in one sentence.
    pub fn summary(self) -> &'static str {
        self.0.summary
    }

    /// How to mend a breach.
    pub fn help(self) -> &'static str {
        self.0.help
    }

    /// An input that breaks the rule.
    pub fn wrong_example(self) -> &'static str {
        self.0.wrong
    }

    /// That input, mended.
    pub fn right_example(self) -> &'static str {
        self.0.right
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Rule {}

impl Hash for Rule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rule").field(&self.name()).finish()
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Something that is wrong with a card, or that could not be carried over.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Finding {
    pub(crate) rule: Rule,
    pub(crate) severity: Severity,
    pub(crate) reference: &'static str,
    pub(crate) message: String,
    pub(crate) position: Option<Position>,
    pub(crate) card: Option<usize>,
}

impl Finding {
    #[cold]
    pub(crate) fn new(rule: Rule, position: impl Into<Option<Position>>, message: impl Into<String>) -> Self {
        let message = printable(message.into());
        Self {
            rule,
            severity: rule.severity(),
            reference: rule.reference(),
            message,
            position: position.into(),
            card: None,
        }
    }

    /// The rule that is broken.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// How much it weighs.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The section to read.
    pub fn reference(&self) -> &str {
        self.reference
    }

    /// What was found and what was expected. It holds no control characters.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where in the input it is. A writer's findings have no position.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// Which card of the input or output it is about, counted from 1.
    pub fn card(&self) -> Option<usize> {
        self.card
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, self.card, self.position)?;
        write!(f, "{} [{}]", self.message, self.rule)
    }
}

pub(crate) fn write_place(f: &mut fmt::Formatter<'_>, card: Option<usize>, position: Option<Position>) -> fmt::Result {
    match (card, position) {
        (Some(card), Some(position)) => write!(f, "card {card}, {position}: "),
        (Some(card), None) => write!(f, "card {card}: "),
        (None, Some(position)) => write!(f, "{position}: "),
        (None, None) => Ok(()),
    }
}

/// Escapes what a terminal would act on: controls, and marks that reorder or break a line.
pub(crate) fn printable(message: String) -> String {
    let acts = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if ascii::is_printable(&message) || !message.contains(acts) {
        return message;
    }
    message.chars().map(|c| if acts(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// A user's text for a message: in quotes, and cut short.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
