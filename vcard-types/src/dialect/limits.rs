//! The limits of a program that a typed card can be held against.

use super::lower::Target;
use super::table::{Limit, Subject, Table};
use crate::VCard;
use crate::property::{AnyProperty, Photo, Property};
use crate::value::ValueRef;

/// A limit that a card breaks.
#[derive(Debug)]
#[cfg_attr(not(feature = "check"), allow(dead_code, reason = "only the checker needs the limit and the place"))]
pub(crate) struct Overstep {
    pub(crate) limit: &'static Limit,
    /// The place of the property in the card.
    pub(crate) place: Option<usize>,
    pub(crate) message: String,
}

pub(crate) fn message(found: &str, limit: &Limit, table: &Table) -> String {
    let says = if limit.says.is_empty() { "does not take that" } else { limit.says };
    format!("{found}; {} {says}", table.title)
}

pub(crate) fn of_card(card: &VCard, target: &Target) -> Vec<Overstep> {
    let Target { table, version, .. } = *target;
    let mut found = Vec::new();
    let mut add =
        |limit, place, what: String| found.push(Overstep { limit, place, message: message(&what, limit, table) });
    for limit in table.limits(Subject::Missing, version) {
        for name in limit.names {
            match card.properties.iter().position(|any| any.name() == *name) {
                None => add(limit, None, format!("the card has no {name}")),
                Some(place) if card.named(name).all(is_blank) => add(limit, Some(place), format!("{name} is empty")),
                Some(_) => {}
            }
        }
    }
    for limit in table.limits(Subject::PhotoBytes, version) {
        for (place, any) in card.properties.iter().enumerate() {
            let digits = Photo::find(any).and_then(|photo| photo.value().as_data()?.base64());
            if let Some(bytes) = digits.map(|digits| digits.len() / 4 * 3).filter(|&bytes| bytes > limit.most) {
                add(limit, Some(place), format!("the photo has about {bytes} bytes"));
            }
        }
    }
    for limit in table.limits(Subject::Characters, version) {
        for (place, any) in card.properties.iter().enumerate().filter(|(_, any)| limit.names.contains(&any.name())) {
            let count = match any.value() {
                ValueRef::Structured(all) => all.components().flatten().map(|text| text.chars().count()).max(),
                value => Some(super::notation::text(value).chars().count()),
            };
            if let Some(count) = count.filter(|&count| count > limit.most) {
                add(limit, Some(place), format!("{} has {count} characters", any.name()));
            }
        }
    }
    found
}

/// Holds the size of a card as text against the limit, apart from the properties that this names.
pub(crate) fn of_size(card: &VCard, bytes: usize, target: &Target) -> Option<Overstep> {
    target.table.limits(Subject::CardBytes, target.version).filter(|limit| bytes > limit.most).find_map(|limit| {
        let exempt = card.properties.iter().filter(|any| limit.names.contains(&any.name()));
        // Folds add three bytes to every 74.
        let exempt: usize = exempt.map(|any| any.value().printed().len() * 77 / 74).sum();
        let bytes = bytes.saturating_sub(exempt);
        let message = message(&format!("the card has {bytes} bytes"), limit, target.table);
        (bytes > limit.most).then_some(Overstep { limit, place: None, message })
    })
}

/// Whether a property has a blank text. An N without any part is enough for the programs that want one.
pub(crate) fn is_blank(any: &AnyProperty) -> bool {
    any.value().as_str().is_some_and(|text| text.trim().is_empty())
}
