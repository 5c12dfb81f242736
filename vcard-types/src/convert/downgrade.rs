//! From a card of 4.0 to one of 3.0 or 2.1, where one property may become several.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::label::split_label;
use super::upgrade::SORT_AS;
use crate::VCard;
use crate::card::vcard::rank;
use crate::descriptor::registry::parameters;
use crate::dialect::Spellings;
use crate::parameter::RelationType;
use crate::parameter::builder::{Key, PREF, TYPE};
use crate::property::{Agent, AnyProperty, KindValue, Name, Related, SortString};
use crate::value::{ValueRef, ValueType};

/// One property of the older card. [`older`](super::older::older) gives its value's form.
#[derive(Debug)]
pub(crate) struct Part<'a> {
    pub(crate) property: Cow<'a, AnyProperty>,
    /// False for the further ALTID alternatives of a once-only property.
    pub(super) is_primary: bool,
    /// Whether none of its name has a lower PREF. The older versions know no other rank.
    pub(super) is_preferred: bool,
}

/// The properties that the older versions have for `card`.
pub(crate) fn downgrade<'a>(card: &'a VCard, spellings: &Spellings) -> Vec<Part<'a>> {
    let mut parts = Vec::with_capacity(card.properties.len() + 4);
    if card.name().is_none() {
        parts.push(Part::new(Cow::Owned(derived_name(card).into()), true, 1));
    }
    let mut plain_forms = BTreeMap::new();
    let has_plain_form = |name: &'a str, known: &mut BTreeMap<&'a str, bool>| {
        *known
            .entry(name)
            .or_insert_with(|| card.named(name).any(|any| any.registered().is_some() && !is_secondary(any)))
    };
    let mut best_ranks: BTreeMap<&str, u8> = BTreeMap::new();
    for any in card.properties.iter().filter(|any| any.parameters().first(PREF).is_some()) {
        let best = best_ranks.entry(any.name()).or_insert(u8::MAX);
        *best = rank(any.parameters()).min(*best);
    }
    let mut seen = [false; 256];
    for any in &card.properties {
        let once_only = any.registered().filter(|own| !own.cardinality.repeats());
        let is_first = once_only.and_then(|own| own.index).is_none_or(|index| {
            let gives_way =
                !seen[usize::from(index)] && is_secondary(any) && has_plain_form(any.name(), &mut plain_forms);
            !gives_way && !std::mem::replace(&mut seen[usize::from(index)], true)
        });
        let pref = any.parameters().first(PREF);
        let best_rank = pref.and_then(|_| best_ranks.get(any.name()).copied()).unwrap_or(1);
        match split(any, is_first, &card.properties, spellings) {
            Some(several) => {
                parts.extend(several.into_iter().map(|one| Part::new(Cow::Owned(one), is_first, best_rank)))
            }
            None => {
                let is_preferred = pref.is_some() && has_rank(any, best_rank);
                parts.push(Part { property: Cow::Borrowed(any), is_primary: is_first, is_preferred });
            }
        }
    }
    parts
}

/// The N that the older versions need, for a card without one.
pub(crate) fn derived_name(card: &VCard) -> Name {
    let is_person = card.kind().is_none_or(|kind| *kind.value() == KindValue::Individual);
    Name::guessed(card.formatted_name(), is_person)
}

/// Whether an alternative of a once-only property is a pronunciation, or a date in words. Where a
/// version holds one alternative under the registered name, that should be another.
fn is_secondary(any: &AnyProperty) -> bool {
    let Some(own) = any.registered().filter(|own| !own.cardinality.repeats()) else { return false };
    let is_whole_date = || matches!(any.value(), ValueRef::DateAndOrTime(value) if value.date().is_some_and(|date| date.day().is_some()));
    any.parameters().first(Key::of(&parameters::PHONETIC)).is_some()
        || (own.layout.default_type() == ValueType::DateAndOrTime && !is_whole_date())
}

/// The same for one property that joins `card`, which decides on the forms that need a group.
pub(crate) fn downgrade_property<'a>(
    any: &'a AnyProperty,
    card: &[AnyProperty],
    spellings: &Spellings,
) -> Vec<Part<'a>> {
    match split(any, true, card, spellings) {
        Some(several) => several.into_iter().map(|one| Part::new(Cow::Owned(one), true, 1)).collect(),
        None => vec![Part::new(Cow::Borrowed(any), true, 1)],
    }
}

impl<'a> Part<'a> {
    fn new(property: Cow<'a, AnyProperty>, is_first: bool, best_rank: u8) -> Self {
        let is_primary = is_first || property.registered().is_none_or(|found| found.cardinality.repeats());
        Self { is_preferred: has_rank(&property, best_rank), property, is_primary }
    }
}

fn has_rank(any: &AnyProperty, rank: u8) -> bool {
    any.parameters().pref().is_some_and(|pref| pref.get() == rank)
}

/// The properties that stand for `any`. `None` means that it stays as it is.
#[inline]
fn split(any: &AnyProperty, is_first: bool, card: &[AnyProperty], spellings: &Spellings) -> Option<Vec<AnyProperty>> {
    match any {
        AnyProperty::Address(address) => split_label(address),
        AnyProperty::Name(name) if is_first && name.parameters().first(SORT_AS).is_some() => {
            let sort_as: Vec<&str> = name.parameters().values_of(SORT_AS).collect();
            let sort_string = Some(sort_as.join(",")).filter(|text| !text.is_empty())?;
            let mut name = name.clone();
            name.parameters.replace(SORT_AS, None);
            Some(vec![name.into(), SortString::new(sort_string).into()])
        }
        AnyProperty::Related(related) if related.has_type(RelationType::Agent) => {
            let Related { mut parameters, value } = related.clone();
            parameters.rebuild(|key, value| key != TYPE || value != RelationType::Agent.as_str(), |_| {});
            Some(vec![Agent { parameters, value }.into()])
        }
        AnyProperty::Anniversary(anniversary) if is_first => {
            spellings.anniversary.split(anniversary, &spellings.omitted_year, card)
        }
        _ => None,
    }
}
