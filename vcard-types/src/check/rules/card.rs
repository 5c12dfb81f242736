//! The start and the end of a card.

use std::sync::LazyLock;

use super::state::Validator;
use crate::check::fault::{Fault, Place};
use crate::check::report::Summary;
use crate::descriptor::{PropertyDescriptor, registry};
use crate::value::Text;
use crate::{Format, Rule, Version};

/// All that was found out about a card, or about a stretch outside cards.
#[derive(Debug, Default)]
pub(in crate::check) struct Verdict {
    pub(in crate::check) format: Format,
    pub(in crate::check) summary: Summary,
    pub(in crate::check) faults: Vec<Fault>,
}

impl AsRef<[Fault]> for Verdict {
    fn as_ref(&self) -> &[Fault] {
        &self.faults
    }
}

/// The registered properties that any version requires.
static EVER_REQUIRED: LazyLock<Vec<&PropertyDescriptor>> = LazyLock::new(|| {
    let is_required = |property: &&PropertyDescriptor| {
        let mut older = property.versions.iter().filter_map(|&version| property.legacy_rules(version));
        property.cardinality.is_required() || older.any(|rules| rules.required)
    };
    registry::PROPERTIES.iter().copied().filter(is_required).collect()
});

impl Validator<'_> {
    pub(in crate::check) fn begin_card(&mut self, format: Format) {
        self.format = format;
        self.version = if let Format::Text(version) = format { version } else { Version::V4 };
        self.summary = Summary::default();
        self.faults.take();
        self.card.clear();
    }

    /// Reports at `place` each required property that the card lacks, but for VERSION, and lets
    /// the front end add a repair.
    pub(in crate::check) fn require_properties(
        &mut self,
        place: &Place,
        mut repair: impl FnMut(&'static PropertyDescriptor, &mut Fault),
    ) {
        for &property in EVER_REQUIRED.iter().chain(&self.settings.properties) {
            let legacy = property.legacy_rules(self.version);
            let is_required = match legacy {
                Some(rules) => rules.required,
                None => property.cardinality.is_required() && (property.index.is_none() || self.version == Version::V4),
            };
            if is_required && !property.structural && !self.has_seen(property) {
                let fault =
                    self.fault(Rule::MISSING_PROPERTY, place.clone(), format!("the card has no {}", property.name));
                repair(
                    property,
                    fault
                        .with_reference(legacy.map_or(property.reference, |rules| rules.reference))
                        .with_property(property.name),
                );
            }
        }
    }

    pub(in crate::check) fn has_seen(&self, property: &PropertyDescriptor) -> bool {
        self.summary.registered.contains(property.index) || self.card.extensions.contains(&property.name)
    }

    /// The card's UID, and where it stands.
    pub(in crate::check) fn uid(&self) -> Option<(&str, Place)> {
        self.card.text(self.card.uid.as_ref()).zip(self.card.uid.as_ref().map(|kept| kept.place.clone()))
    }

    /// Gives a card without FN another name to go by.
    pub(in crate::check) fn name_card(&mut self, name: impl FnOnce() -> Option<Text>) {
        if self.summary.display_name.is_empty() {
            self.summary.display_name = name().unwrap_or_default();
        }
    }

    pub(in crate::check) fn verdict(&mut self) -> Verdict {
        Verdict { format: self.format, summary: std::mem::take(&mut self.summary), faults: self.faults.take() }
    }
}
