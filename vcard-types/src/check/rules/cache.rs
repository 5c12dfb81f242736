//! Saves the validator's state after a valid head, so that an equal head need not be checked again.

use super::state::{Current, Name, Validator};
use crate::check::fault::Place;
use crate::check::report::IndexSet;
use crate::descriptor::{LegacyRules, PropertyDescriptor};

/// What the validator knows after a valid name and parameters, if no later rule needs their places.
#[derive(Debug, Clone, Copy)]
pub(in crate::check) struct HeadState {
    /// Its place in the registry, and its name there.
    registered: Option<(u8, &'static str)>,
    descriptor: Option<&'static PropertyDescriptor>,
    legacy: Option<&'static LegacyRules>,
    /// The parameters, and whether they have a rank.
    parameters: Option<(IndexSet, bool)>,
}

impl Validator<'_> {
    /// The state before the current property's value, if it can be reused for an equal head.
    pub(in crate::check) fn head_state(&self) -> Option<HeadState> {
        let Current { descriptor, legacy, has_parameters, .. } = self.current;
        if has_parameters && !self.parameters.are_plain() {
            return None;
        }
        let registered = match self.current.name {
            Name::Known(name) => Some((descriptor?.index?, name)),
            Name::Other(_) => None,
        };
        let parameters = has_parameters.then_some((self.parameters.registered, self.parameters.relations.has_pref));
        Some(HeadState { registered, descriptor, legacy, parameters })
    }

    /// Has the same effect as `begin_property` and the calls for each parameter.
    #[inline]
    pub(in crate::check) fn restore_head(&mut self, state: &HeadState, name: &str, place: Place) {
        let HeadState { registered, descriptor, legacy, parameters } = *state;
        let (name, first_fault) = (self.note_name(registered, name), self.faults.list.len());
        self.current = Current {
            descriptor,
            legacy,
            name,
            place,
            first_fault,
            has_parameters: parameters.is_some(),
            ..Current::default()
        };
        if let Some((registered, has_pref)) = parameters {
            self.parameters.clear();
            (self.parameters.registered, self.parameters.relations.has_pref) = (registered, has_pref);
        }
    }
}
