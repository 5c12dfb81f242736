//! Writes the fields that hold whole properties.

use std::collections::{HashMap, HashSet, VecDeque};

use super::field::{Claim, Count};
use super::write::{Taken, Written};
use crate::card::vcard::share_alt_id;
use crate::convert::marks::LABEL_TYPE;
use crate::descriptor::registry::parameters;
use crate::parameter::Parameters;
use crate::parameter::builder::{GROUP, Key};
use crate::property::AnyProperty;
use crate::vendor::labels::Labels;

const LABEL: Key<'static> = Key::of(&parameters::LABEL);

/// Whether writing needs the property as it was read. An extension's type may hold only a part of
/// it, and a label has to follow the fate of its property.
pub(super) fn needs_original(any: &AnyProperty) -> bool {
    any.registered().is_none() || any.group().is_some() || any.parameters().first(LABEL).is_some()
}

/// Removes the text for the envelope from the parameters of an address that has changed.
pub(super) fn drop_envelope_label(parameters: &mut Parameters) {
    parameters.rebuild(|key, _| key != LABEL && key != LABEL_TYPE, |_| {});
}

/// Gives `properties` the places of those that the field took, in order.
pub(super) fn write(
    claim: &Claim,
    mut properties: Vec<AnyProperty>,
    taken: &[Taken<'_>],
    labels: &Labels,
) -> Vec<Written> {
    let originals = || taken.iter().filter_map(|taken| taken.original);
    if claim.descriptor.index.is_none() {
        restore(&mut properties, claim, originals());
    }
    drop_stale_labels(&mut properties, originals());
    // A new value in the place of the only one keeps its caption.
    if let ([new], [Taken { original: Some(old), .. }], Count::One | Count::Optional) =
        (&mut properties[..], taken, claim.count)
        && new.group().is_none()
        && new.value() != old.value()
        && labels.of_group(old.parameters()).is_some()
    {
        new.parameters_mut().replace(GROUP, old.group());
    }
    if claim.count == Count::Alternatives && properties.len() > 1 {
        share_alt_id(&mut properties);
    }
    let places = taken.iter().map(|taken| Some(taken.place)).chain(std::iter::repeat(None));
    properties.into_iter().zip(places).map(|(any, place)| Written { any, place }).collect()
}

/// Gives extensions back what their type did not hold. One that is unchanged is written as it was
/// read, wherever it has moved in its list. The others are paired with their originals in order.
fn restore<'a>(written: &mut [AnyProperty], claim: &Claim, originals: impl Iterator<Item = &'a AnyProperty>) {
    let mut originals: Vec<Option<(&AnyProperty, AnyProperty)>> =
        originals.map(|original| Some((original, (claim.recode)(original)?))).collect();
    if originals.is_empty() {
        return;
    }
    let mut by_text: HashMap<String, VecDeque<usize>> = HashMap::new();
    for (index, (_, held)) in originals.iter().enumerate().filter_map(|(index, pair)| Some((index, pair.as_ref()?))) {
        by_text.entry(held.to_string()).or_default().push_back(index);
    }
    let mut changed = Vec::new();
    for any in written {
        match by_text.get_mut(&any.to_string()).and_then(VecDeque::pop_front).and_then(|index| originals[index].take())
        {
            Some((original, _)) => any.clone_from(original),
            None => changed.push(any),
        }
    }
    for (any, (original, held)) in changed.into_iter().zip(originals.into_iter().flatten()) {
        any.parameters_mut().add_unheld(original.parameters(), held.parameters());
    }
}

/// Removes each LABEL that was read with another address than it now stands on.
fn drop_stale_labels<'a>(written: &mut [AnyProperty], originals: impl Iterator<Item = &'a AnyProperty>) {
    let mut addresses: HashMap<&str, HashSet<String>> = HashMap::new();
    for original in originals.filter(|original| original.registered().is_some()) {
        if let Some(label) = original.parameters().first(LABEL) {
            addresses.entry(label).or_default().insert(original.value().printed());
        }
    }
    for any in written {
        let read_with = any.parameters().first(LABEL).and_then(|label| addresses.get(label));
        if read_with.is_some_and(|values| !values.contains(&any.value().printed())) {
            drop_envelope_label(any.parameters_mut());
        }
    }
}
