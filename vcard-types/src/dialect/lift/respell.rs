//! Turns a vendor's property into the one that holds its fact in the standard meaning.

use crate::descriptor::registry;
use crate::dialect::item::{Item, SERVICE_TYPE, property};
use crate::dialect::notation::{self, date, row};
use crate::dialect::table::{LABEL, Notation, SERVICE, Spelling, VALUE};
use crate::dialect::vocabulary::{Vocabulary, key};
use crate::parameter::Parameters;
use crate::parameter::builder::TYPE;
use crate::property::AnyProperty;
use crate::value::escape::Escapes;
use crate::value::parse::ValueParser;
use crate::value::{Uri, Value, ValueRef, ValueType};

/// A row has its kind, a value, a type and a label. Further columns must be known, or it stays a row.
const USUAL_COLUMNS: usize = 4;

/// The facts that an item is. Its label and its TYPE values are not yet interpreted.
pub(super) fn respell(item: Item, vocabulary: &Vocabulary) -> Vec<Item> {
    let Some(facts) = by_spellings(&item, vocabulary) else { return vec![retyped(item, vocabulary)] };
    // A row can give a date whose label makes it the anniversary.
    let again = |fact: Item| match fact.label {
        Some(_) => by_spellings(&fact, vocabulary).unwrap_or_else(|| vec![fact]),
        None => vec![fact],
    };
    facts.into_iter().flat_map(again).collect()
}

/// Types a registered property that was made an extension for a program's sake.
fn retyped(mut item: Item, vocabulary: &Vocabulary) -> Item {
    let any = &item.property;
    if any.registered().is_none() && any.registry_entry().is_some() {
        let text = any.value().printed();
        let typed = typed(any.name(), &text, Uri::is_valid_text(&text), any.parameters().clone(), vocabulary);
        item.property = typed.unwrap_or(item.property);
    }
    item
}

/// How closely a property fits a spelling, if it does at all.
pub(crate) fn fit(
    spelling: &Spelling,
    any: &AnyProperty,
    label: Option<&str>,
    columns: &[String],
    vocabulary: &Vocabulary,
) -> Option<usize> {
    let mut closeness = 0;
    for (place, expected) in spelling.columns.split(';').enumerate() {
        if !expected.is_empty() && !expected.starts_with('{') {
            columns.get(place).filter(|column| column.trim() == expected)?;
            closeness += 1;
        }
    }
    if !spelling.value.is_empty() {
        notation::text(any.value()).trim().eq_ignore_ascii_case(spelling.value).then_some(())?;
        closeness += 1;
    }
    let has_label = |fixed| label.is_some_and(|label| key(label) == key(fixed));
    let says_words =
        spelling.fixed_label().is_none_or(has_label) && spelling.types.iter().all(|it| any.parameters().has_type(it));
    if has_words(spelling) && says_words {
        return Some(closeness + 1);
    }
    // A property that has a meaning of its own needs a word to get another.
    let has_own_meaning = vocabulary.terms(any.name()).is_some() || any.registry_entry().is_some();
    (spelling.parts.is_empty() && (closeness > 0 || !has_own_meaning)).then_some(closeness)
}

fn has_words(spelling: &Spelling) -> bool {
    spelling.fixed_label().is_some() || !spelling.types.is_empty()
}

fn by_spellings(item: &Item, vocabulary: &Vocabulary) -> Option<Vec<Item>> {
    let any = &item.property;
    let candidates = Some(vocabulary.spellings(any.name())).filter(|found| !found.is_empty())?;
    let mut text = any.value().printed();
    let columns = if candidates.iter().any(|spelling| spelling.is_row()) { row::split(&text) } else { Vec::new() };
    let fitting: Vec<(usize, &Spelling)> = (candidates.iter())
        .filter_map(|&spelling| Some((fit(spelling, any, item.label.as_deref(), &columns, vocabulary)?, spelling)))
        .collect();
    let (_, best) = *fitting.iter().rev().max_by_key(|(closeness, _)| *closeness)?;
    let (mut parameters, mut label, mut known_columns) = (any.parameters().clone(), item.label.clone(), USUAL_COLUMNS);
    // Words are left to the vocabulary, which knows them from every program.
    for (_, spelling) in fitting.iter().filter(|(_, spelling)| spelling.fact == best.fact && !has_words(spelling)) {
        spelling.is.iter().for_each(|kind| parameters.append(TYPE, kind));
        if !spelling.service.is_empty() {
            parameters.replace(SERVICE_TYPE, Some(spelling.service));
        }
        known_columns = known_columns.max(spelling.columns.split(';').count());
        for (placeholder, column) in spelling.columns.split(';').zip(&columns).filter(|(_, it)| !it.trim().is_empty()) {
            match placeholder {
                LABEL => label = Some(column.clone()),
                SERVICE => parameters.replace(SERVICE_TYPE, Some(column)),
                _ => {}
            }
        }
    }
    if best.is_row() {
        text = notation::escaped(columns.get(best.columns.split(';').position(|column| column == VALUE)?)?);
        columns.iter().skip(known_columns).all(String::is_empty).then_some(())?;
    } else if !best.means.is_empty() {
        text = notation::escaped(best.means);
    }
    if !best.parts.is_empty() {
        parameters
            .rebuild(|key, value| key != TYPE || !best.types.iter().any(|it| it.eq_ignore_ascii_case(value)), |_| {});
    }
    let is_uri = matches!(any.value(), ValueRef::Uri(_));
    let fact = |(name, text): (&str, String)| {
        let property = typed(name, &text, is_uri, parameters.clone(), vocabulary)?;
        Some(Item { label: label.clone(), is_respelled: true, ..Item::new(property, item.origin) })
    };
    let values = values(best, text).into_iter().filter(|(_, text)| !text.trim().is_empty());
    values.map(fact).collect::<Option<Vec<Item>>>().filter(|facts| !facts.is_empty())
}

/// Each fact in a value, with its own value. All have the escapes of 4.0.
fn values(spelling: &Spelling, text: String) -> Vec<(&'static str, String)> {
    if spelling.list {
        let layout = &registry::properties::CATEGORIES.layout;
        let Ok(Value::TextList(items)) = ValueParser::default().parse(layout, None, &text, Escapes::Standard) else {
            return Vec::new();
        };
        return items.iter().map(|item| (spelling.fact, notation::escaped(item.trim()))).collect();
    }
    if spelling.parts.is_empty() {
        return vec![(spelling.fact, text)];
    }
    let mut parts = row::split(&text);
    if parts.iter().skip(spelling.parts.len()).any(|part| !part.is_empty()) {
        return Vec::new();
    }
    // Japanese phones put the whole name into the first component, with a middle name second.
    if parts.iter().skip(1).all(String::is_empty) {
        match parts[0].split_whitespace().map(str::to_owned).collect::<Vec<_>>().as_slice() {
            [family, given] => parts = vec![family.clone(), given.clone()],
            [family, middle, given] => parts = vec![family.clone(), given.clone(), middle.clone()],
            _ => {}
        }
    }
    spelling.parts.iter().zip(parts).map(|(name, part)| (*name, notation::escaped(&part))).collect()
}

/// The property `name` with a value that has the escapes of 4.0, if the value fits it.
fn typed(
    name: &str,
    text: &str,
    is_uri: bool,
    mut parameters: Parameters,
    vocabulary: &Vocabulary,
) -> Option<AnyProperty> {
    let terms = vocabulary.terms(name)?;
    let plain = notation::unescaped(text);
    let value = match (terms.fact.notation, registry::property(name.as_bytes())) {
        (Notation::Date, descriptor) => {
            let day = vocabulary.own_date(plain.trim()).map(|day| ValueRef::DateAndOrTime(day.into()));
            let date = date::read(day.unwrap_or(ValueRef::Text(&plain)), &mut parameters)?;
            if descriptor.is_some() { Value::DateAndOrTime(date) } else { Value::Unknown(date.to_string().into()) }
        }
        (Notation::Account, _) => Value::Uri(Uri::as_written(plain.trim())),
        (Notation::Profile, _) if Uri::is_valid_text(&plain) => Value::Uri(Uri::as_written(&plain)),
        (Notation::Profile, _) => {
            let is_service = |word: &str| !crate::dialect::vocabulary::is_registered(word);
            // The standard allows a name only with its service.
            let has_service = parameters.types().any(is_service) || super::interpret::names_service(&parameters);
            has_service.then(|| plain.into())?
        }
        (_, None) => Value::Unknown(text.into()),
        (_, Some(descriptor)) => {
            let layout = &descriptor.layout;
            let declared = if is_uri { ValueType::Uri } else { ValueType::Text };
            let declared = Some(declared).filter(|declared| layout.types.contains(declared));
            let mut parser = ValueParser::default();
            parser.parse(layout, declared, text, Escapes::Standard).ok().filter(|_| parser.warning.is_none())?
        }
    };
    Some(property(name, parameters, value))
}
