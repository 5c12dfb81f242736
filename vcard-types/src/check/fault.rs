//! A breach of a rule at some bytes of the input, and the edits that mend it.

use std::ops::Range;

use crate::value::Text;
use crate::{Finding, Rule, Severity};

/// Bytes of the card or the document that is being judged.
pub(super) type Place = Range<usize>;

#[derive(Debug, Clone)]
pub(super) struct Fault {
    pub(super) finding: Finding,
    pub(super) place: Place,
    pub(super) property: Option<Text>,
    pub(super) repair: Option<Repair>,
}

/// Edits that are made all or not at all.
#[derive(Debug, Clone)]
pub(super) struct Repair {
    pub(super) action: &'static str,
    pub(super) edits: Vec<(Place, Vec<u8>)>,
}

impl Fault {
    #[cold]
    pub(super) fn new(rule: Rule, place: Place, message: impl Into<String>) -> Self {
        Self { finding: Finding::new(rule, None, message), place, property: None, repair: None }
    }

    pub(super) fn weighs(&mut self, severity: Severity) -> &mut Self {
        self.finding.severity = severity;
        self
    }

    /// Adds an edit to the repair.
    pub(super) fn mend(&mut self, action: &'static str, place: Place, with: impl Into<Vec<u8>>) -> &mut Self {
        self.repair.get_or_insert(Repair { action, edits: Vec::new() }).edits.push((place, with.into()));
        self
    }
}
