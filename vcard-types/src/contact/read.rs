//! Hands the properties of one card to the fields of a contact type.

use super::plan::Plan;
use super::rest::{Entry, Rest};
use crate::card::assemble::Origin;
use crate::property::AnyProperty;
use crate::{Error, ErrorKind};

pub(super) type Decode<P> = fn(AnyProperty) -> Result<P, Error>;

/// The properties of one card. The fields ask for theirs in the order of their numbers.
#[derive(Debug)]
pub struct Source<'a> {
    plan: &'a Plan,
    properties: Vec<Option<AnyProperty>>,
    owners: &'a [Option<usize>],
    origins: &'a [Origin],
    rest: Rest,
    /// Why a profile refuses the card.
    pub(super) refusal: Option<Error>,
    /// The number of the field whose turn it is.
    field: usize,
}

impl<'a> Source<'a> {
    /// `owners` is a buffer. `origins` may be empty.
    pub(super) fn new(
        plan: &'a Plan,
        properties: Vec<AnyProperty>,
        origins: &'a [Origin],
        owners: &'a mut Vec<Option<usize>>,
    ) -> Self {
        let refusal = plan.profiles.iter().find_map(|profile| super::profile::refusal(profile, &properties, origins));
        plan.assign(&properties, owners);
        let mut properties: Vec<Option<AnyProperty>> = properties.into_iter().map(Some).collect();
        let mut rest = Rest::new();
        if plan.keeps_rest {
            let entries = properties.iter_mut().zip(owners.iter()).filter_map(|(slot, &owner)| match owner {
                None => slot.take().map(Entry::Kept),
                Some(field) => {
                    let is_extension = plan.claims[field].descriptor.index.is_none();
                    Some(Entry::Taken { field, original: slot.as_ref().filter(|_| is_extension).cloned() })
                }
            });
            rest.entries = entries.collect();
        }
        Self { plan, properties, owners, origins, rest, refusal, field: 0 }
    }

    /// Decodes the properties of the next field.
    #[inline]
    pub(super) fn next_field<P>(&mut self, decode: Decode<P>) -> impl Iterator<Item = Result<P, Error>> {
        let (field, origins) = (Some(self.field), self.origins);
        self.field += 1;
        let slots = self.properties.iter_mut().zip(self.owners).enumerate();
        slots.filter(move |(_, (_, owner))| **owner == field).filter_map(move |(place, (slot, _))| {
            Some(decode(slot.take()?).map_err(|error| error.at(origins.get(place).and_then(|origin| origin.position))))
        })
    }

    /// Passes over the next field if the card has nothing for it, and tells whether it did.
    pub fn skip_if_absent(&mut self) -> bool {
        let is_absent = !self.owners.contains(&Some(self.field));
        self.field += usize::from(is_absent);
        is_absent
    }

    /// The error for the last field, which needs a property and got none.
    #[cold]
    pub(super) fn missing(&self) -> Error {
        let claim = self.plan.claims[self.field - 1];
        let adjective = if claim.is_lenient { " well-formed" } else { "" };
        let types =
            if claim.types.is_empty() { String::new() } else { format!(" with TYPE={}", claim.types.join(",")) };
        Error::new(
            ErrorKind::MissingProperty,
            format!("expected a{adjective} property of this name{types}, found none"),
        )
        .of_property(claim.descriptor.name)
    }

    pub(super) fn take_rest(&mut self) -> Rest {
        std::mem::take(&mut self.rest)
    }
}
