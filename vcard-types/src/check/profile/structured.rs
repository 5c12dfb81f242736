//! Profiles on an xCard or a jCard.

use super::{Typed, conclude, run_card_checks};
use crate::card::breach::{Spot, Written};
use crate::card::requirements::Judgement;
use crate::check::rules::Validator;
use crate::check::structured::Places;
use crate::format::structured::feed::Feeder;
use crate::format::structured::form;
use crate::{Position, Version};

/// Follows the rules of vCard, whose faults the validator has. `number` counts the card in its input.
pub(in crate::check) fn check<'c>(
    validator: &mut Validator<'_>,
    feeder: &mut Feeder,
    card: &'c form::Card,
    number: usize,
    places: &mut Places<'c>,
) {
    let settings = validator.settings;
    if settings.profiles.is_empty() && settings.card_checks.is_empty() {
        return;
    }
    let Ok(built) = feeder.card(card, &mut Vec::new()) else { return };
    let typed = Typed { properties: &built.properties, origins: &feeder.assembly.origins };
    let written =
        Written { version: Some(Version::V4), bytes: None, number, has_derived_name: typed.has_derived_name() };
    let locate = &mut |spot: Spot, origin: Option<Position>| {
        let all = &card.properties;
        let found = origin.and_then(|origin| all.binary_search_by_key(&origin, |property| property.position).ok());
        match (spot, found.map(|index| &all[index])) {
            (Spot::Value(_), Some(property)) if !property.values.is_empty() => places.item(&property.values[0]),
            (_, Some(property)) => places.word(&property.name),
            (_, None) => places.at(card.position),
        }
    };
    for &profile in &settings.profiles {
        let mut judgement = Judgement::new(profile);
        judgement.judge(typed.properties, &written);
        conclude(validator, &mut judgement, typed, locate);
    }
    run_card_checks(validator, &built, typed.origins, &written, locate);
}
