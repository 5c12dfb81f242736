//! Takes up a property where an earlier one with the same name and parameters left the judge.

use super::state::{Current, Judge, Name};
use crate::check::fault::Place;
use crate::check::report::IndexSet;
use crate::descriptor::{LegacyRules, PropertyDescriptor};

/// All that a sound name and its parameters leave behind, where no later rule needs their places.
#[derive(Debug, Clone, Copy)]
pub(in crate::check) struct Opening {
    /// Its place in the registry, and its name there.
    registered: Option<(u8, &'static str)>,
    descriptor: Option<&'static PropertyDescriptor>,
    legacy: Option<&'static LegacyRules>,
    /// The parameters, and whether they have a rank.
    marks: Option<(IndexSet, bool)>,
}

impl Judge<'_> {
    /// The state of the property at hand before its value, if it can stand for another's.
    pub(in crate::check) fn opening(&self) -> Option<Opening> {
        let Current { descriptor, legacy, has_marks, .. } = self.current;
        if has_marks && !self.marks.are_plain() {
            return None;
        }
        let registered = match self.current.name {
            Name::Known(name) => Some((descriptor?.index?, name)),
            Name::Other(_) => None,
        };
        let marks = has_marks.then_some((self.marks.registered, self.marks.labels.has_pref));
        Some(Opening { registered, descriptor, legacy, marks })
    }

    /// Stands for `begin_property` and the calls for each parameter.
    #[inline]
    pub(in crate::check) fn reopen(&mut self, opening: &Opening, name: &str, place: Place) {
        let Opening { registered, descriptor, legacy, marks } = *opening;
        let (name, first_fault) = (self.note_name(registered, name), self.faults.list.len());
        self.current =
            Current { descriptor, legacy, name, place, first_fault, has_marks: marks.is_some(), ..Current::default() };
        if let Some((registered, has_pref)) = marks {
            self.marks.clear();
            (self.marks.registered, self.marks.labels.has_pref) = (registered, has_pref);
        }
    }
}
