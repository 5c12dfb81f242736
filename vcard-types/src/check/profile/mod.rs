//! Holds the typed card against profiles and other checks, and gives their findings places in the input.

#[cfg(feature = "schema")]
pub(super) mod lower;
mod screen;
#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(super) mod structured;
pub(super) mod text;

use std::collections::HashSet;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::Checker;
use super::fault::{Fault, Place};
use super::report::shown_name;
use super::rules::Validator;
use crate::card::assemble::Origin;
use crate::card::breach::{Breach, Spot, Written};
use crate::card::requirements::Judgement;
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::profile::{Profile, Requirement};
use crate::property::AnyProperty;
use crate::{Position, Rule, VCard};

/// A check that works on the typed card, whatever the format of the input.
pub(crate) trait CardCheck: Debug + Send + Sync + RefUnwindSafe {
    fn check(&self, card: &VCard, written: &Written, breaches: &mut Vec<Breach>);
}

impl Checker {
    /// The requirements of the profiles that were given, in that order.
    /// [`Report::meets`](super::Report::meets) tells how a card fared under each.
    pub fn requirements(&self) -> impl Iterator<Item = &Requirement> {
        self.settings.profiles.iter().flat_map(|profile| profile.requirements)
    }

    pub(crate) fn with_profile(mut self, profile: &'static Profile) -> Self {
        let settings = &mut self.settings;
        profile.properties.iter().for_each(|property| settings.add_property(property));
        profile.parameters.iter().for_each(|parameter| settings.add_parameter(parameter));
        settings.denied.extend(profile.denied.iter().filter_map(|name| Rule::named(name)));
        if !settings.profiles.iter().any(|&other| std::ptr::eq(other, profile)) {
            settings.profiles.push(profile);
        }
        self
    }

    pub(crate) fn with_property(mut self, property: &'static PropertyDescriptor) -> Self {
        self.settings.add_property(property);
        self
    }

    pub(crate) fn with_card_check(mut self, check: impl CardCheck + 'static) -> Self {
        self.settings.card_checks.push(Arc::new(check));
        self
    }
}

/// The typed properties of a card, and where each came from.
#[derive(Clone, Copy, Default)]
struct Typed<'a> {
    properties: &'a [AnyProperty],
    origins: &'a [Origin],
}

impl Typed<'_> {
    fn has_derived_name(&self) -> bool {
        self.origins.first().is_some_and(|origin| origin.position.is_none())
    }
}

/// Finds the bytes that a breach points at, given the origin of its property.
type Locate<'a> = &'a mut dyn FnMut(Spot, Option<Position>) -> Place;

/// Notes which requirements the card meets, and reports the breaches of the others.
fn conclude(validator: &mut Validator<'_>, judgement: &mut Judgement, typed: Typed<'_>, locate: Locate<'_>) {
    let summary = &mut validator.summary;
    for (number, count) in judgement.counts.iter().enumerate() {
        if count.is_none() || judgement.breaches.iter().any(|breach| breach.requirement == Some(number)) {
            summary.exceptions.push((summary.requirements + number, count.is_some()));
        }
    }
    summary.requirements += judgement.counts.len();
    if !judgement.breaches.is_empty() {
        report(validator, &mut judgement.breaches, typed, locate);
    }
}

/// Runs the checks that are no profiles.
fn run_card_checks(
    validator: &mut Validator<'_>,
    card: &VCard,
    origins: &[Origin],
    written: &Written,
    locate: Locate<'_>,
) {
    let mut breaches = Vec::new();
    validator.settings.card_checks.iter().for_each(|check| check.check(card, written, &mut breaches));
    report(validator, &mut breaches, Typed { properties: &card.properties, origins }, locate);
}

/// Makes faults of the breaches, but for those that a rule of vCard has reported already.
fn report(validator: &mut Validator<'_>, breaches: &mut Vec<Breach>, typed: Typed<'_>, locate: Locate<'_>) {
    let cited: HashSet<_> = (validator.faults.list.iter())
        .filter(|fault| fault.is_error())
        .filter_map(|fault| Some((fault.finding.rule, fault.property.as_deref()?.to_owned())))
        .collect();
    for Breach { finding, spot, property, same_as, .. } in breaches.drain(..) {
        let property = property.or_else(|| Some(shown_name(typed.properties.get(spot.index()?)?.name())));
        if same_as.zip(property.as_deref()).is_some_and(|(rule, name)| cited.contains(&(rule, name.to_owned()))) {
            continue;
        }
        let origin = spot.index().and_then(|index| typed.origins.get(index)?.position);
        let mut fault = Fault::new(finding.rule, locate(spot, origin), "");
        (fault.finding, fault.property) = (finding, property);
        validator.faults.push(fault);
    }
}
