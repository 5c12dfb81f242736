//! Applies a change of a contact type to the properties of a card.

use std::collections::HashMap;

use super::plan::Plan;
use super::read::read;
use super::traits::WriteFields;
use super::write::Sink;
use crate::Error;
use crate::card::assemble::Origin;
use crate::property::AnyProperty;

/// The properties after `change`. All that `C` does not hold stays, whether or not it has a `Rest`.
pub(crate) fn updated<C: WriteFields>(
    properties: &[AnyProperty],
    origins: &[Origin],
    change: impl FnOnce(&mut C),
) -> Result<Vec<AnyProperty>, Error> {
    let plan = Plan::for_writing(C::FIELDS).with_rest();
    let (mut contact, unclaimed) = read::<C>(&plan, properties.to_vec(), origins, &mut Vec::new())?;
    let mut sink = Sink::default();
    contact.write_fields(&mut sink);
    let rest = sink.rest.cloned().unwrap_or(unclaimed);
    sink.rest = Some(&rest);
    let unchanged = sink.finish(&plan).properties;

    change(&mut contact);
    let mut sink = Sink::default();
    contact.write_fields(&mut sink);
    // A struct that was put in its place, say from JSON, may never have had a rest.
    sink.rest = sink.rest.filter(|own| !own.entries.is_empty()).or(Some(&rest));
    let mut changed = sink.finish(&plan).properties;

    // What is written without any change is the default of a field, and stays out of the card.
    let mut defaults: HashMap<&AnyProperty, isize> = HashMap::new();
    unchanged.iter().for_each(|any| *defaults.entry(any).or_default() += 1);
    properties.iter().for_each(|any| *defaults.entry(any).or_default() -= 1);
    defaults.retain(|_, count| *count > 0);
    if !defaults.is_empty() {
        let is_untouched = |name: &str| {
            unchanged.iter().filter(|any| any.name() == name).eq(changed.iter().filter(|any| any.name() == name))
        };
        defaults.retain(|any, _| is_untouched(any.name()));
        changed.retain(|any| match defaults.get_mut(any) {
            Some(count @ 1..) => {
                *count -= 1;
                false
            }
            _ => true,
        });
    }
    Ok(changed)
}
