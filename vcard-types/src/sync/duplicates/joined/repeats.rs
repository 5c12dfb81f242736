//! Makes one property of those that repeat each other, and of those of which programs show only one.

use std::collections::{HashMap, HashSet};

use super::{COMPARED, stands_alone};
use crate::VCard;
use crate::parameter::builder::{PREF, TYPE};
use crate::property::{AnyProperty, Note};
use crate::sync::catalog::Catalog;
use crate::sync::content::{self, PID};
use crate::sync::digest::Digest;
use crate::value::{TextList, ValueRef};

pub(super) fn fold(card: &mut VCard, catalog: &Catalog) {
    card.properties.retain(|any| !is_blank(any));
    // The properties that are to be one, by their places.
    let mut sets = HashMap::<Digest, Vec<usize>>::new();
    for (place, any) in card.properties.iter().enumerate().filter(|(_, any)| stands_alone(any)) {
        let others: Vec<_> =
            content::described_by(any).filter(|&(key, _)| key != PREF).map(|(key, text)| (key.name(), text)).collect();
        let key = match any.value() {
            ValueRef::TextList(_) => Digest::of((any.name(), content::types(any), others, any.group())),
            _ if any.is::<Note>() => Digest::of((any.name(), content::types(any), others, any.group())),
            _ => Digest::of((content::value(any, catalog), others)),
        };
        sets.entry(key).or_default().push(place);
    }
    let mut is_gone = vec![false; card.properties.len()];
    for mut places in sets.into_values() {
        let properties = &card.properties;
        if places.len() == 1 && !matches!(properties[places[0]].value(), ValueRef::TextList(_)) {
            continue;
        }
        // A group may hold a label, so no property leaves one.
        let is_bound = |place: usize| properties[place].group().is_some();
        let kept = places.iter().copied().find(|&place| is_bound(place)).unwrap_or(places[0]);
        places.retain(|&place| place != kept && !is_bound(place));
        let all: Vec<&AnyProperty> = [kept].iter().chain(&places).map(|&place| &properties[place]).collect();
        let one = united(&all);
        card.properties[kept] = one;
        places.into_iter().for_each(|place| is_gone[place] = true);
    }
    let mut is_gone = is_gone.into_iter();
    card.properties.retain(|_| is_gone.next() != Some(true));
    prefer_once(card);
}

/// Whether it is one of the empty lines that programs export for fields that nobody filled in.
fn is_blank(any: &AnyProperty) -> bool {
    let is_empty = match any.value() {
        ValueRef::Text(text) => text.trim().is_empty(),
        ValueRef::TextList(list) => list.iter().all(str::is_empty),
        ValueRef::Structured(parts) => parts.components().flatten().all(str::is_empty),
        _ => false,
    };
    let is_name = matches!(any, AnyProperty::FormattedName(_) | AnyProperty::Name(_));
    is_empty && !is_name && stands_alone(any) && any.group().is_none() && content::described_by(any).next().is_none()
}

/// The first of `all`, with what the others add.
fn united(all: &[&AnyProperty]) -> AnyProperty {
    let mut one = all[0].clone();
    if let AnyProperty::Note(note) = &mut one {
        note.value = Note::new(notes(all.iter().filter_map(|any| any.value().as_str()).collect()).as_str()).value;
    } else if let (ValueRef::TextList(_), Some(descriptor)) = (one.value(), one.registered()) {
        let lists =
            all.iter().filter_map(|any| if let ValueRef::TextList(list) = any.value() { Some(list) } else { None });
        let mut seen = HashSet::new();
        let items: TextList = lists.flatten().filter(|item| seen.insert(item.trim().to_lowercase())).collect();
        one = AnyProperty::typed(descriptor, one.parameters().clone(), items.into());
    }
    let mut seen = HashSet::new();
    let mut entries = Vec::new();
    for key in [TYPE, PID] {
        let values = all.iter().flat_map(|any| any.parameters().values_of(key));
        entries.extend(values.filter(|value| seen.insert(value.to_lowercase())).map(|value| (key, value)));
    }
    let preferred = all.iter().filter_map(|any| Some((any.parameters().pref()?.get(), any.parameters().first(PREF)?)));
    entries.extend(preferred.min().map(|(_, text)| (PREF, text)));
    one.parameters_mut().rebuild(
        |key, _| key != TYPE && key != PID && key != PREF,
        |builder| entries.iter().for_each(|&(key, value)| builder.push(key, value)),
    );
    one
}

/// The notes, each on lines of its own, without those that another includes.
fn notes(mut notes: Vec<&str>) -> String {
    let mut seen = HashSet::new();
    notes.retain(|note| !note.trim().is_empty() && seen.insert(note.trim()));
    if notes.len() <= COMPARED {
        let all = notes.clone();
        notes.retain(|note| !all.iter().any(|other| other.trim() != note.trim() && includes(other, note.trim())));
    }
    // Copies of one note that each grew by a line keep their common lines once.
    let (mut lines, mut earlier) = (Vec::new(), HashSet::new());
    for note in notes {
        lines.extend(note.lines().skip_while(|line| earlier.contains(line)));
        earlier.extend(note.lines());
    }
    lines.join("\n")
}

/// Whether `part` is in `text` as whole words, so that `code 12` is not found in `code 123`.
fn includes(text: &str, part: &str) -> bool {
    text.match_indices(part).any(|(start, _)| {
        !text[..start].ends_with(char::is_alphanumeric)
            && !text[start + part.len()..].starts_with(char::is_alphanumeric)
    })
}

/// Each copy had its own preferred number or address. The first keeps that rank.
fn prefer_once(card: &mut VCard) {
    let mut seen = HashSet::new();
    for any in card.properties.iter_mut().filter(|any| stands_alone(any)) {
        if any.parameters().first(PREF) == Some("1") && !seen.insert(any.name().to_owned()) {
            any.parameters_mut().replace(PREF, None);
        }
    }
}
