//! Makes of duplicates the card that a person would have written.
//!
//! First each copy takes the best name, and the fullest form of each value. Merging then finds these
//! equal, and unites their parameters and labels. Last, what still stands twice becomes one.

mod fuller;
mod names;
mod repeats;

use super::absorb::absorb;
use super::region::Region;
use crate::VCard;
use crate::property::AnyProperty;
use crate::sync::catalog::Catalog;

/// Values of one name are compared in pairs only up to this many, which keeps the cost linear.
const COMPARED: usize = 32;

pub(super) fn joined(mut copies: Vec<VCard>, catalog: &Catalog, region: Option<Region>) -> Option<VCard> {
    names::agree(&mut copies);
    fuller::spread(&mut copies, region);
    let mut card = absorb(copies, catalog)?;
    repeats::fold(&mut card, catalog);
    Some(card)
}

/// Whether a property is typed, and is not one of several translations or a pronunciation.
fn stands_alone(any: &AnyProperty) -> bool {
    any.registered().is_some() && any.parameters().alt_id().is_none() && !crate::sync::content::is_phonetic(any)
}

/// Gives `any` the value of `other`, which has the same name.
fn take_value(any: &mut AnyProperty, other: &AnyProperty) {
    let parameters = std::mem::take(any.parameters_mut());
    *any = other.clone();
    *any.parameters_mut() = parameters;
}
