//! Replaces each value by another that includes it: `Sedge` by `Sedge;Labs`, a day by that day with its year.

use std::collections::HashMap;

use super::{COMPARED, stands_alone, take_value};
use crate::VCard;
use crate::property::AnyProperty;
use crate::scan::ascii::strip_prefix;
use crate::sync::content;
use crate::sync::duplicates::dialling::readings;
use crate::sync::duplicates::facts::day;
use crate::sync::duplicates::name::words;
use crate::sync::duplicates::region::Region;
use crate::sync::phone::Phone;
use crate::value::{Date, ValueRef};
use crate::vendor::apple;

/// A longer text is compared only as a whole.
const WORDS: usize = 64;

/// What a value says, in a form that shows whether another says all of that.
enum Meaning {
    /// The words of each component.
    Words(Vec<Vec<String>>),
    Day(Date),
    /// Each reading of the number, the plain one first.
    Number(Vec<Phone>),
    /// A label in lower case, or a URL without what a browser would add.
    Text(String),
}

impl Meaning {
    fn of(any: &AnyProperty, region: Option<Region>) -> Option<Self> {
        if any.is::<apple::Label>() {
            return Some(Self::Text(any.value().printed().to_lowercase()));
        }
        if !stands_alone(any) {
            return None;
        }
        match any {
            AnyProperty::Organization(_) | AnyProperty::Address(_) | AnyProperty::Title(_) | AnyProperty::Role(_) => {
                let parts: Vec<Vec<String>> = match any.value() {
                    ValueRef::Structured(parts) => parts.components().map(|items| terms(&items.join(" "))).collect(),
                    value => vec![terms(value.as_str()?)],
                };
                let count: usize = parts.iter().map(Vec::len).sum();
                // An address may have nothing but its LABEL.
                let is_only_label = count == 0 && content::described_by(any).next().is_some();
                (count <= WORDS && !is_only_label).then_some(Self::Words(parts))
            }
            AnyProperty::Birthday(_) | AnyProperty::Anniversary(_) | AnyProperty::DeathDate(_) => {
                day(any).map(Self::Day)
            }
            // A number with a code before it is dialled differently, and stays.
            AnyProperty::Telephone(telephone) => content::phone(any).map(|_| {
                let readings = readings(telephone.value().as_str(), region).into_iter();
                Self::Number(readings.map(|reading| reading.phone).collect())
            }),
            AnyProperty::Url(_) => {
                let text = any.value().as_str()?;
                let text = ["https://", "http://"].iter().find_map(|scheme| strip_prefix(text, scheme)).unwrap_or(text);
                Some(Self::Text(strip_prefix(text, "www.").unwrap_or(text).trim_end_matches('/').to_owned()))
            }
            _ => None,
        }
    }

    fn includes(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Words(own), Self::Words(other)) => {
                let has = |place: usize, word| own.get(place).is_some_and(|words| words.contains(word));
                // Some programs keep a whole address in one component.
                let is_unsplit = other.iter().filter(|words| !words.is_empty()).count() == 1;
                let has_anywhere = |word| is_unsplit && own.iter().any(|words| words.contains(word));
                let mut words = other.iter().enumerate();
                words.all(|(place, words)| words.iter().all(|word| has(place, word) || has_anywhere(word)))
            }
            (Self::Day(own), Self::Day(other)) => {
                other.year().is_none_or(|year| own.year() == Some(year))
                    && other.month().is_none_or(|month| own.month() == Some(month))
                    && other.day().is_none_or(|day| own.day() == Some(day))
            }
            (Self::Number(own), Self::Number(other)) => {
                let plainly = |one: &[Phone], other: &[Phone]| {
                    one.first().is_some_and(|plain| other.iter().any(|reading| reading.fits(plain)))
                };
                plainly(own, other) || plainly(other, own)
            }
            (Self::Text(own), Self::Text(other)) => own == other,
            _ => false,
        }
    }

    /// Of two values that include each other, the one with the greater rank is kept.
    fn rank(&self, any: &AnyProperty) -> (usize, usize) {
        let text = any.value().printed();
        match self {
            Self::Words(parts) => {
                let has_both_cases = text.contains(char::is_lowercase) && text.contains(char::is_uppercase);
                let filled = parts.iter().filter(|words| !words.is_empty()).count();
                (
                    parts.iter().map(Vec::len).sum(),
                    filled * 4 + usize::from(has_both_cases) * 2 + usize::from(!text.is_ascii()),
                )
            }
            Self::Day(date) => (usize::from(date.year().is_some()) + usize::from(date.day().is_some()), text.len()),
            Self::Number(readings) => {
                let is_whole = readings.first().is_some_and(|phone| phone.country.is_some());
                (usize::from(text.contains('+')), usize::from(is_whole))
            }
            Self::Text(_) => (usize::from(text.starts_with("https:")), text.len()),
        }
    }
}

/// The words, and the signs that tell `C++` from `C#`.
fn terms(text: &str) -> Vec<String> {
    let mut terms = words(text, false);
    terms.extend(text.matches(['+', '#']).map(str::to_owned));
    terms
}

/// Whether two properties are not marked as different things: a home and a work address, or two languages.
fn may_be_one(one: &AnyProperty, other: &AnyProperty) -> bool {
    let differ = |name: &str| {
        let [own, others] = [one, other].map(|any| any.parameters().values(name).collect::<Vec<_>>());
        !own.is_empty() && !others.is_empty() && !own.iter().any(|value| others.contains(value))
    };
    matches!(one, AnyProperty::Telephone(_)) || !["TYPE", "LANGUAGE", "CALSCALE"].into_iter().any(differ)
}

pub(super) fn spread(copies: &mut [VCard], region: Option<Region>) {
    // The different values of each name, the fullest first.
    let mut known = HashMap::<String, Vec<(Meaning, AnyProperty)>>::new();
    for any in copies.iter().flat_map(VCard::properties) {
        let Some(meaning) = Meaning::of(any, region) else { continue };
        let values = known.entry(any.name().to_owned()).or_default();
        if values.len() < COMPARED && values.iter().all(|(_, found)| found != any) {
            values.push((meaning, any.clone()));
        }
    }
    known.retain(|_, values| values.len() > 1);
    for values in known.values_mut() {
        values.sort_by_cached_key(|(meaning, any)| std::cmp::Reverse(meaning.rank(any)));
    }
    for any in copies.iter_mut().flat_map(|card| &mut card.properties) {
        let Some(values) = known.get(any.name()) else { continue };
        let Some(own) = Meaning::of(any, region) else { continue };
        let Some((meaning, fullest)) =
            values.iter().find(|(meaning, other)| meaning.includes(&own) && may_be_one(any, other))
        else {
            continue;
        };
        // Merging knows two spellings of one number, and chooses between them itself.
        let is_respelt = content::phone(any).is_some_and(|phone| Some(phone) == content::phone(fullest));
        if !is_respelt && meaning.rank(fullest) >= own.rank(any) {
            take_value(any, fullest);
        }
    }
}
