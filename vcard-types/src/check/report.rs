//! What a check or a repair has to say about one card.

use std::ops::Range;

use crate::descriptor::PropertyDescriptor;
use crate::value::Text;
use crate::{Finding, Format, Position};

/// The verdict on one card, or on a stretch of the input that belongs to no card.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Report {
    pub(super) card: Option<usize>,
    pub(super) format: Format,
    pub(super) position: Position,
    pub(super) summary: Summary,
    pub(super) diagnostics: Vec<Diagnostic>,
}

/// What a card is called and what it uses.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Summary {
    pub(super) display_name: Text,
    pub(super) registered: IndexSet,
    /// The other names, each followed by a line feed. They can repeat.
    pub(super) others: String,
    /// How many requirements of profiles it was held against.
    pub(super) requirements: usize,
    /// Those that it does not meet, each with whether it holds for this card at all.
    pub(super) exceptions: Vec<(usize, bool)>,
}

/// The most characters that are kept of a name.
const LONGEST_NAME: usize = 80;

impl Summary {
    /// Notes a name that the registry lacks, and tells where it is kept.
    pub(super) fn add_other(&mut self, name: &str) -> Range<usize> {
        let start = self.others.len();
        self.others.reserve(LONGEST_NAME);
        self.others.push_str(&shown_name(name));
        self.others[start..].make_ascii_uppercase();
        self.others.push('\n');
        start..self.others.len() - 1
    }
}

/// A name cut short, on one line.
pub(super) fn shown_name(name: &str) -> Text {
    if name.len() <= LONGEST_NAME && name.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Text::from_plain(name);
    }
    let shown = name.chars().take(LONGEST_NAME).map(|c| if c.is_ascii_whitespace() { ' ' } else { visible(c) });
    shown.collect::<String>().into()
}

/// One sign for a character that a terminal would act on.
pub(super) fn visible(c: char) -> char {
    match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// A set of places in the registry.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct IndexSet([u64; 4]);

impl IndexSet {
    #[inline]
    pub(super) fn contains(&self, index: Option<u8>) -> bool {
        index.is_some_and(|index| self.0[usize::from(index / 64)] >> (index % 64) & 1 == 1)
    }

    /// False means that it was there already.
    #[inline]
    pub(super) fn insert(&mut self, index: u8) -> bool {
        let is_new = !self.contains(Some(index));
        self.0[usize::from(index / 64)] |= 1 << (index % 64);
        is_new
    }
}

impl Report {
    /// Which card of the input it is about, counted from 1.
    pub fn card(&self) -> Option<usize> {
        self.card
    }

    /// The format and the version by whose rules it was judged.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Where the card begins.
    pub fn position(&self) -> Position {
        self.position
    }

    /// The card's FN, or else what comes closest. It is cut short, has no control characters, and
    /// can be empty.
    pub fn display_name(&self) -> &str {
        &self.summary.display_name
    }

    /// The names of the card's properties, in upper case and each once.
    pub fn properties(&self) -> impl Iterator<Item = &str> {
        let mut others: Vec<&str> = self.summary.others.lines().filter(|name| !name.is_empty()).collect();
        others.sort_unstable();
        others.dedup();
        let used = PropertyDescriptor::all().iter().filter(|known| self.summary.registered.contains(known.index));
        used.map(|known| known.name).chain(others)
    }

    /// Whether the card meets the requirement at this index of
    /// [`Checker::requirements`](super::Checker::requirements). It is `None` if that holds only for
    /// other cards, or if the card could not be read.
    pub fn meets(&self, requirement: usize) -> Option<bool> {
        match self.summary.exceptions.iter().find(|(index, _)| *index == requirement) {
            Some(&(_, applies)) => applies.then_some(false),
            None => (requirement < self.summary.requirements).then_some(true),
        }
    }

    /// What is wrong, in the order of the input.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Takes the diagnostics.
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }
}

/// A [`Finding`] with the text that it is about.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub(super) finding: Finding,
    pub(super) property: Option<Text>,
    pub(super) source_line: String,
    pub(super) culprit: Range<usize>,
    pub(super) width: usize,
    pub(super) repair: Option<&'static str>,
}

impl Diagnostic {
    /// The rule, the message and the position.
    pub fn finding(&self) -> &Finding {
        &self.finding
    }

    /// The name of the property at fault, in upper case.
    pub fn property(&self) -> Option<&str> {
        self.property.as_deref()
    }

    /// The physical line, decoded and without its line end. A long one is cut around the culprit,
    /// with `…` at each cut. A visible sign stands for each control character but tab.
    pub fn source_line(&self) -> &str {
        &self.source_line
    }

    /// The bytes of [`source_line`](Self::source_line) to point at. The range is empty where
    /// something is missing.
    pub fn culprit(&self) -> Range<usize> {
        self.culprit.clone()
    }

    /// How many characters of the physical line the culprit takes, whether or not they are shown.
    pub fn width(&self) -> usize {
        self.width
    }

    /// What [`fix`](super::Checker::fix) does about it. It mends errors that have one right repair.
    pub fn repair(&self) -> Option<&str> {
        self.repair
    }
}

/// What [`fix`](super::Checker::fix) did to one card, or to a stretch that belongs to no card.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fixed {
    pub(super) card: Option<usize>,
    pub(super) format: Format,
    pub(super) repaired: Vec<Diagnostic>,
    pub(super) remaining: Vec<Diagnostic>,
}

/// A report, and in a run of `fix` the repairs that came before it.
#[derive(Debug)]
pub(super) struct Outcome {
    pub(super) report: Report,
    pub(super) repaired: Vec<Diagnostic>,
}

impl From<Outcome> for Fixed {
    fn from(Outcome { report, repaired }: Outcome) -> Self {
        Self { card: report.card, format: report.format, repaired, remaining: report.diagnostics }
    }
}

impl Fixed {
    /// Which card of the input it is about, counted from 1.
    pub fn card(&self) -> Option<usize> {
        self.card
    }

    /// The card's format and version, which a repair never changes.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What was mended, with positions in the input.
    pub fn repaired(&self) -> &[Diagnostic] {
        &self.repaired
    }

    /// What is still wrong, with positions in the output.
    pub fn remaining(&self) -> &[Diagnostic] {
        &self.remaining
    }
}
