//! Decides which field of a contact type gets which property of a card.

use std::cmp::Reverse;

use super::field::{Claim, Count, Field};
use crate::card::vcard::rank;
use crate::format::selection::Selection;
use crate::property::AnyProperty;

/// The fields of a contact type with its parts flattened. A field's number is its place in `claims`.
#[derive(Debug, Default)]
pub(super) struct Plan {
    pub(super) claims: Vec<&'static Claim>,
    /// The fields' numbers in the order in which they choose: the most particular first.
    pub(super) turns: Vec<usize>,
    pub(super) keeps_rest: bool,
    /// Those of the generated types among them. Such a type keeps the rest, so it sees the whole card.
    pub(super) profiles: Vec<&'static crate::descriptor::profile::Profile>,
}

impl Plan {
    pub(super) fn of(fields: &'static [Field]) -> Self {
        let mut plan = Self::default();
        plan.add(fields);
        plan.turns = (0..plan.claims.len()).collect();
        plan.turns.sort_by_key(|&field| {
            let claim = plan.claims[field];
            (Reverse(claim.types.len()), !claim.is_preferred, claim.is_list())
        });
        plan
    }

    fn add(&mut self, fields: &'static [Field]) {
        for field in fields {
            match field {
                Field::Property(claim) => self.claims.push(claim),
                Field::Part(fields) => self.add(fields),
                Field::Rest => self.keeps_rest = true,
                Field::Profile(profile) => self.profiles.push(profile),
            }
        }
    }

    /// What a reader must decode, unless that is everything.
    pub(super) fn selection(&self) -> Option<Selection> {
        (!self.keeps_rest).then(|| Selection::of(self.claims.iter().map(|claim| claim.descriptor)))
    }

    pub(super) fn wants(&self, any: &AnyProperty) -> bool {
        self.keeps_rest || self.claims.iter().any(|claim| claim.matches(any))
    }

    /// Fills `owners` with the number of the field that gets each property.
    pub(super) fn assign(&self, properties: &[AnyProperty], owners: &mut Vec<Option<usize>>) {
        owners.clear();
        owners.resize(properties.len(), None);
        for &field in &self.turns {
            let claim = self.claims[field];
            let mut free = properties.iter().zip(owners.iter_mut()).filter(|(any, owner)| {
                owner.is_none() && claim.matches(any) && (!claim.is_lenient || (claim.recode)(any).is_some())
            });
            let first = match claim.is_preferred {
                true => free.by_ref().min_by_key(|(any, _)| rank(any.parameters())),
                false => free.next(),
            };
            let Some((first, owner)) = first else { continue };
            *owner = Some(field);
            match claim.count {
                Count::One | Count::Optional => {}
                Count::Many | Count::NonEmpty => free.for_each(|(_, owner)| *owner = Some(field)),
                Count::Alternatives => {
                    let id = first.parameters().alt_id();
                    free.filter(|(any, _)| id.is_some() && any.parameters().alt_id() == id)
                        .for_each(|(_, owner)| *owner = Some(field));
                }
            }
        }
    }
}
