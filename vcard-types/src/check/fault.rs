//! A breach of a rule at some bytes of the input, and the edits that repair it.

use std::borrow::Cow;
use std::ops::Range;

use super::settings::Settings;
use crate::value::Text;
use crate::{Finding, Rule, Severity};

/// Bytes of the card or the document that is being checked.
pub(super) type Place = Range<usize>;

/// The most findings for one card, and the most edits for one finding in one round of repairs.
const MOST_FAULTS: usize = 100_000;
const MOST_EDITS: usize = 1 << 20;

#[derive(Debug, Clone)]
pub(super) struct Fault {
    pub(super) finding: Finding,
    pub(super) place: Place,
    pub(super) property: Option<Text>,
    pub(super) repair: Option<Repair>,
}

/// Edits in ascending order that are made all or not at all.
#[derive(Debug, Clone)]
pub(super) struct Repair {
    pub(super) action: &'static str,
    pub(super) edits: Vec<Edit>,
}

#[derive(Debug, Clone)]
pub(super) struct Edit {
    pub(super) place: Place,
    pub(super) with: Cow<'static, str>,
}

impl Fault {
    #[cold]
    pub(super) fn new(rule: Rule, place: Place, message: impl Into<String>) -> Self {
        Self { finding: Finding::new(rule, None, message), place, property: None, repair: None }
    }

    pub(super) fn is_error(&self) -> bool {
        self.finding.severity == Severity::Error
    }

    pub(super) fn with_severity(&mut self, severity: Severity) -> &mut Self {
        self.finding.severity = severity;
        self
    }

    /// Names a closer section than the rule's. An extension may have none.
    pub(super) fn with_reference(&mut self, reference: &'static str) -> &mut Self {
        if !reference.is_empty() {
            self.finding.reference = reference;
        }
        self
    }

    pub(super) fn with_property(&mut self, property: &str) -> &mut Self {
        self.property = Some(property.into());
        self
    }

    /// Adds an edit to the repair.
    pub(super) fn edit(&mut self, action: &'static str, place: Place, with: impl Into<Cow<'static, str>>) -> &mut Self {
        let edits = &mut self.repair.get_or_insert(Repair { action, edits: Vec::new() }).edits;
        if edits.len() < MOST_EDITS {
            edits.push(Edit { place, with: with.into() });
        }
        self
    }

    /// Repairs it by putting `with`, if there is such a text, in place of the culprit.
    pub(super) fn replace(&mut self, action: &'static str, with: Option<impl Into<Cow<'static, str>>>) -> &mut Self {
        match with {
            Some(with) => self.edit(action, self.place.clone(), with),
            None => self,
        }
    }

    pub(super) fn edits(&self) -> &[Edit] {
        self.repair.as_ref().map_or(&[], |repair| &repair.edits)
    }

    /// A copy that still says what its repair does.
    pub(super) fn without_edits(&self) -> Self {
        let repair = self.repair.as_ref().map(|repair| Repair { action: repair.action, edits: Vec::new() });
        Self { finding: self.finding.clone(), place: self.place.clone(), property: self.property.clone(), repair }
    }

    /// Moves the culprit and the edits.
    pub(super) fn relocate(&mut self, mut to: impl FnMut(&Place) -> Place) {
        self.place = to(&self.place);
        self.repair.iter_mut().flat_map(|repair| &mut repair.edits).for_each(|edit| edit.place = to(&edit.place));
    }
}

/// The faults of one card, without those that are allowed.
#[derive(Debug)]
pub(super) struct Faults<'a> {
    settings: &'a Settings,
    pub(super) list: Vec<Fault>,
    /// Holds the last fault that was allowed or did not fit, so that `push` can always return one.
    unkept: Option<Fault>,
    /// How many faults did not fit, and the most severe of them.
    surplus: Option<(usize, Fault)>,
}

impl<'a> Faults<'a> {
    pub(super) fn new(settings: &'a Settings) -> Self {
        Self { settings, list: Vec::new(), unkept: None, surplus: None }
    }

    #[cold]
    pub(super) fn push(&mut self, fault: Fault) -> &mut Fault {
        self.count_unkept();
        if self.list.len() >= MOST_FAULTS || self.settings.allowed.contains(&fault.finding.rule) {
            return self.unkept.insert(fault);
        }
        let index = self.list.len();
        self.list.push(fault);
        &mut self.list[index]
    }

    /// Whether it is certain that no fault came after the first `count`. A full list takes no more.
    pub(super) fn has_none_since(&self, count: usize) -> bool {
        self.list.len() == count && count < MOST_FAULTS
    }

    fn count_unkept(&mut self) {
        let Some(mut fault) = self.unkept.take().filter(|fault| !self.settings.allowed.contains(&fault.finding.rule))
        else {
            return;
        };
        apply_denial(self.settings, &mut fault);
        self.surplus = Some(match self.surplus.take() {
            Some((count, gravest)) if gravest.finding.severity >= fault.finding.severity => (count + 1, gravest),
            earlier => (earlier.map_or(0, |(count, _)| count) + 1, fault),
        });
    }

    /// The faults in the order of the input, with their final severities.
    pub(super) fn take(&mut self) -> Vec<Fault> {
        self.count_unkept();
        if let Some((count, gravest)) = self.surplus.take()
            && !self.settings.allowed.contains(&Rule::TOO_MANY_FINDINGS)
        {
            let message = format!("{count} more findings are not shown; one is: {}", gravest.finding.message);
            let mut fault = Fault::new(Rule::TOO_MANY_FINDINGS, gravest.place, message);
            fault.with_severity(gravest.finding.severity);
            self.list.push(fault);
        }
        self.list.iter_mut().for_each(|fault| apply_denial(self.settings, fault));
        self.list.sort_by_key(|fault| fault.place.start);
        std::mem::take(&mut self.list)
    }
}

fn apply_denial(settings: &Settings, fault: &mut Fault) {
    #[cfg(feature = "dialects")]
    super::program::weigh(settings, fault);
    if settings.denied.contains(&fault.finding.rule) {
        fault.with_severity(Severity::Error);
    }
}
