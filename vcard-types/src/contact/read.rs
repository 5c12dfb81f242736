//! Hands the properties of one card to the fields of a contact type.

use super::field::Count;
use super::plain::{self, Part};
use super::plan::Plan;
use super::rest::{Entry, Owner, Rest};
use super::traits::Contact;
use super::typed;
use crate::card::assemble::Origin;
use crate::property::AnyProperty;
use crate::value::{Value, ValueError};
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

/// Reads a contact, and returns with it the rest that the plan kept and no field took.
/// `owners` is a buffer. `origins` may be empty.
#[inline]
pub(super) fn read<C: Contact>(
    plan: &Plan,
    properties: Vec<AnyProperty>,
    origins: &[Origin],
    owners: &mut Vec<Option<usize>>,
) -> Result<(C, Rest), Error> {
    let mut source = Source::new(plan, properties, origins, owners);
    Ok((C::read_fields(&mut source)?, source.rest))
}

impl<'a> Source<'a> {
    fn new(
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
                    let is_plain = plan.claims[field].plain.is_some();
                    let original = slot.as_ref().filter(|any| is_plain || typed::needs_original(any)).cloned();
                    Some(Entry::Taken { owner: Owner::Key(plan.keys[field].clone()), original })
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

    /// Hands each value of the next field, which is a plain one, to `take`.
    #[inline]
    pub(super) fn next_plain(&mut self, mut take: impl FnMut(Value) -> Result<(), ValueError>) -> Result<(), Error> {
        let (plan, field) = (self.plan, self.field);
        self.field += 1;
        let (claim, leader) = (plan.claims[field], Some(plan.leaders[field]));
        let Some(plain) = &claim.plain else { return Ok(()) };
        for (place, (slot, owner)) in self.properties.iter_mut().zip(self.owners).enumerate() {
            if *owner != leader {
                continue;
            }
            let read = match (plain.part, &*slot) {
                (Part::Whole, _) => slot.take().map_or(Ok(()), |any| plain::read_whole(claim, plain, any, &mut take)),
                (_, Some(any)) => plain::read_part(claim, plain, plan.joins_items(field), any, &mut take),
                (_, None) => Ok(()),
            };
            read.map_err(|error| error.at(self.origins.get(place).and_then(|origin| origin.position)))?;
        }
        Ok(())
    }

    /// Passes over the next field if the card has nothing for it, and tells whether it did.
    pub fn skip_if_absent(&mut self) -> bool {
        let (claim, leader) = (self.plan.claims[self.field], Some(self.plan.leaders[self.field]));
        let has_part = |any: &AnyProperty| match &claim.plain {
            Some(plain) if plain.part != Part::Whole => {
                let mut count = 0;
                let read = plain::read_part(claim, plain, self.plan.joins_items(self.field), any, &mut |_| {
                    count += 1;
                    Ok(())
                });
                count > 0 || read.is_err()
            }
            _ => true,
        };
        let mut slots = self.properties.iter().zip(self.owners);
        let is_absent = !slots.any(|(slot, owner)| *owner == leader && slot.as_ref().is_some_and(has_part));
        self.field += usize::from(is_absent);
        is_absent
    }

    /// Whether the last field, which got no value, has an instance in which its part is empty.
    pub(super) fn had_empty_part(&self) -> bool {
        let field = self.field - 1;
        self.plan.claims[field].count == Count::One && self.owners.contains(&Some(self.plan.leaders[field]))
    }

    /// The error for the last field, which needs a property and got none.
    #[cold]
    pub(super) fn missing(&self) -> Error {
        let claim = self.plan.claims[self.field - 1];
        let adjective = if claim.is_lenient { " well-formed" } else { "" };
        let demands = claim.demands();
        let message = format!("expected a{adjective} property of this name{demands}, found none");
        Error::new(ErrorKind::MissingProperty, message).of_property(claim.descriptor.name)
    }

    pub(super) fn take_rest(&mut self) -> Rest {
        std::mem::take(&mut self.rest)
    }
}
