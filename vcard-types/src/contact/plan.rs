//! Decides which field of a contact type gets which property of a card.

use std::cmp::Reverse;
use std::sync::Arc;

use super::field::{Claim, Count, Field};
use super::key::Key;
use super::plain::{self, Part};
use crate::card::vcard::rank;
use crate::format::selection::Selection;
use crate::property::{AnyProperty, Property};
use crate::vendor::apple;
use crate::vendor::labels::Labels;

/// The fields of a contact type with its parts flattened. A field's number is its place in `claims`.
#[derive(Debug, Default)]
pub(super) struct Plan {
    pub(super) claims: Vec<&'static Claim>,
    /// For each field, the one that takes its instances: itself, or the first that shares them.
    pub(super) leaders: Vec<usize>,
    /// For each field, whether it gets every instance that it selects.
    pub(super) takes_all: Vec<bool>,
    /// The leaders in the order in which they choose: the most particular first.
    pub(super) turns: Vec<usize>,
    /// What a `Rest` knows each field by. Only a plan for reading with a rest has them.
    pub(super) keys: Vec<Arc<Key>>,
    pub(super) keeps_rest: bool,
    /// Those of the generated types among them. Such a type keeps the rest, so it sees the whole card.
    pub(super) profiles: Vec<&'static crate::descriptor::profile::Profile>,
    has_labels: bool,
}

impl Plan {
    pub(super) fn of(fields: &'static [Field]) -> Self {
        let plan = Self::for_writing(fields);
        if plan.keeps_rest { plan.with_rest() } else { plan }
    }

    pub(super) fn for_writing(fields: &'static [Field]) -> Self {
        let mut plan = Self::default();
        plan.add(fields);
        let claims = &plan.claims;
        plan.has_labels = claims.iter().any(|claim| claim.label.is_some());
        plan.takes_all = claims.iter().map(|claim| takes_all(claim, claims)).collect();
        let leader = |field: usize| {
            let is_alike = |&other: &usize| {
                claims[field].shares_with(claims[other]) && plan.takes_all[field] == plan.takes_all[other]
            };
            (0..field).find(is_alike).unwrap_or(field)
        };
        plan.leaders = (0..claims.len()).map(leader).collect();
        plan.turns = (0..claims.len()).filter(|&field| plan.leaders[field] == field).collect();
        plan.turns.sort_by_key(|&field| {
            let claim = claims[field];
            let demands = (claim.label.is_some(), claim.types.len(), claim.is_preferred);
            Reverse((demands, !plan.takes_all[field], claim.excluded.len()))
        });
        plan
    }

    /// The plan that keeps the rest, whether or not the type has a field for it.
    pub(super) fn with_rest(mut self) -> Self {
        self.keys = (0..self.claims.len()).map(|field| Arc::new(Key::of(&self, field))).collect();
        self.keeps_rest = true;
        self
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

    /// The fields that share the instances of `leader`, which is the first of them.
    pub(super) fn members(&self, leader: usize) -> impl Iterator<Item = usize> {
        (leader..self.claims.len()).filter(move |&field| self.leaders[field] == leader)
    }

    /// Whether the field sees the items of a component as one text.
    #[inline]
    pub(super) fn joins_items(&self, field: usize) -> bool {
        self.takes_all[field] || !self.claims[field].is_list()
    }

    /// What a reader must decode, unless that is everything.
    pub(super) fn selection(&self) -> Option<Selection> {
        let label = self.has_labels.then_some(apple::Label::DESCRIPTOR);
        (!self.keeps_rest).then(|| Selection::of(self.claims.iter().map(|claim| claim.descriptor).chain(label)))
    }

    pub(super) fn wants(&self, any: &AnyProperty) -> bool {
        self.keeps_rest
            || self.claims.iter().any(|claim| claim.matches(any))
            || (self.has_labels && any.is::<apple::Label>())
    }

    /// The captions among `properties`, if a field selects by them.
    #[inline]
    pub(super) fn labels<'a>(&self, properties: impl IntoIterator<Item = &'a AnyProperty>) -> Labels {
        if self.has_labels { Labels::of(properties) } else { Labels::default() }
    }

    /// Whether `leader` would take `any`. Lenient fields pass over an instance that none of them can hold.
    #[inline]
    pub(super) fn accepts(&self, leader: usize, any: &AnyProperty, labels: &Labels) -> bool {
        let claim = self.claims[leader];
        claim.selects(any, labels) && (!claim.is_lenient || self.is_held(leader, any))
    }

    fn is_held(&self, leader: usize, any: &AnyProperty) -> bool {
        self.members(leader).any(|field| match self.claims[field] {
            claim if !claim.is_lenient => true,
            claim @ Claim { plain: Some(plain), .. } => plain::is_held(claim, plain, self.joins_items(field), any),
            claim => (claim.recode)(any).is_some(),
        })
    }

    /// Fills `owners` with the number of the field that gets each property.
    pub(super) fn assign(&self, properties: &[AnyProperty], owners: &mut Vec<Option<usize>>) {
        owners.clear();
        owners.resize(properties.len(), None);
        let labels = self.labels(properties);
        for &field in &self.turns {
            let claim = self.claims[field];
            let mut free = properties
                .iter()
                .zip(owners.iter_mut())
                .filter(|(any, owner)| owner.is_none() && self.accepts(field, any, &labels));
            let first = match claim.is_preferred {
                true => free.by_ref().min_by_key(|(any, _)| rank(any.parameters())),
                false => free.next(),
            };
            let Some((first, owner)) = first else { continue };
            *owner = Some(field);
            if self.takes_all[field] {
                free.for_each(|(_, owner)| *owner = Some(field));
            } else if claim.count == Count::Alternatives {
                let id = first.parameters().alt_id();
                free.filter(|(any, _)| id.is_some() && any.parameters().alt_id() == id)
                    .for_each(|(_, owner)| *owner = Some(field));
            }
        }
    }
}

/// A list takes every instance, unless it holds the items of a component of one, such as the lines
/// of the home address's street.
fn takes_all(claim: &Claim, all: &[&Claim]) -> bool {
    let means_one_instance = || {
        matches!(claim.part(), Part::Units)
            || claim.is_preferred
            || claim.label.is_some()
            || !claim.types.is_empty()
            || all.iter().any(|other| claim.shares_with(other) && !other.is_list())
    };
    claim.is_list() && claim.repeats() && !(claim.has_list_component() && means_one_instance())
}
