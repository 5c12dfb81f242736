//! Profiles on a card that was converted from a format in which its properties have no place of their own.

use super::{Typed, conclude, run_card_checks};
use crate::Position;
use crate::VCard;
use crate::card::breach::{Spot, Written};
use crate::card::requirements::Judgement;
use crate::check::fault::Place;
use crate::check::rules::Validator;

/// Each finding points at `place`. `number` counts the card in its input.
pub(in crate::check) fn check(validator: &mut Validator<'_>, card: &VCard, number: usize, place: &Place) {
    let typed = Typed { properties: &card.properties, origins: &[] };
    let written = Written { number, ..Written::default() };
    let locate = &mut |_: Spot, _: Option<Position>| place.clone();
    for &profile in &validator.settings.profiles {
        let mut judgement = Judgement::new(profile);
        judgement.judge(typed.properties, &written);
        conclude(validator, &mut judgement, typed, locate);
    }
    run_card_checks(validator, card, typed.origins, &written, locate);
}
