//! Reads the TYPE values and the label of a fact as kinds, a service or a person's own caption.

use crate::convert::marks::{SCHEME, TRUE_YEAR};
use crate::dialect::item::{Item, Loss, OTHER_TYPE, SERVICE_TYPE, parameter_key, take};
use crate::dialect::notation::{self, account, date};
use crate::dialect::table::Notation;
use crate::dialect::vocabulary::{Terms, Vocabulary, is_registered, key};
use crate::parameter::Parameters;
use crate::parameter::builder::{Key, PREF, TYPE};
use crate::scan::ascii;
use crate::value::{DateAndOrTime, Value, ValueRef};

/// Apple's name for SERVICE-TYPE. Only the readers of 3.0 and 2.1 take the `X-` off.
const OLDER_SERVICE_TYPE: Key<'static> = Key::Extension("X-SERVICE-TYPE");

pub(super) fn names_service(parameters: &Parameters) -> bool {
    parameters.first(SERVICE_TYPE).or(parameters.first(OLDER_SERVICE_TYPE)).is_some()
}

pub(super) fn interpret(item: &mut Item, vocabulary: &'static Vocabulary, losses: &mut Vec<Loss>) {
    let is_untyped = item.property.registered().is_none() && item.property.registry_entry().is_some();
    let Some(terms) = vocabulary.terms(item.name()).filter(|_| !is_untyped) else { return };
    item.terms = Some(terms);
    let parameters = item.property.parameters_mut();
    let mut words: Vec<String> = parameters.types().map(str::to_owned).collect();
    let mut kept: Vec<String> = parameters.values_of(OTHER_TYPE).map(str::to_owned).collect();
    if !(words.is_empty() && kept.is_empty()) {
        parameters.rebuild(|key, _| key != TYPE && key != OTHER_TYPE, |_| {});
    }
    if kept.extract_if(.., |word| word.eq_ignore_ascii_case("pref")).count() > 0 && parameters.first(PREF).is_none() {
        parameters.replace(PREF, Some("1"));
    }
    for row in terms.parameters.iter().filter(|row| !row.parameter.is_empty()) {
        if parameters.first(parameter_key(row.name)).is_none()
            && let Some(value) = take(parameters, Key::Extension(row.parameter))
        {
            parameters.replace(parameter_key(row.name), Some(&value));
        }
    }
    match terms.fact.notation {
        Notation::Account | Notation::Profile => settle_account(item, terms, &mut words),
        Notation::Date => settle_date(item, vocabulary, losses),
        Notation::Plain | Notation::Number => {}
    }
    settle_kinds(item, terms, words, kept);
}

fn settle_kinds(item: &mut Item, terms: &Terms, words: Vec<String>, kept: Vec<String>) {
    if let Some(kinds) = item.label.as_deref().and_then(|label| terms.kinds(label)) {
        item.kinds.extend(kinds.iter().map(|&kind| kind.to_owned()));
        item.label = None;
    }
    let mut unknown = |words: Vec<String>| -> Vec<String> {
        let add = |word: String| {
            match terms.kinds(&word) {
                _ if is_registered(&word) => item.kinds.push(word.to_ascii_lowercase()),
                Some(kinds) => item.kinds.extend(kinds.iter().map(|&kind| kind.to_owned())),
                None => return Some(word),
            }
            None
        };
        words.into_iter().filter_map(add).collect()
    };
    let (mut words, kept) = (unknown(words), unknown(kept));
    if item.label.is_none() && terms.fact.custom_types {
        // A bare word beside a known kind is seldom a caption.
        let stands_alone = item.telling_kinds().next().is_none();
        let caption =
            |word: &String| ascii::strip_prefix(word, "X-").or(stands_alone.then_some(word)).map(str::to_owned);
        item.label = words.iter().filter_map(caption).find(|label| !label.trim().is_empty());
    }
    if let Some(label) = item.label.as_deref().map(key) {
        words.retain(|word| key(word) != label);
    }
    item.kinds.extend(words.into_iter().chain(kept));
    item.sort_kinds();
}

/// Takes the service from a parameter, a TYPE value or the label.
fn settle_account(item: &mut Item, terms: &Terms, words: &mut Vec<String>) {
    let is_messenger = terms.fact.notation == Notation::Account;
    let parameters = item.property.parameters_mut();
    let stated = take(parameters, SERVICE_TYPE).or_else(|| take(parameters, OLDER_SERVICE_TYPE));
    let service = stated.filter(|service| !service.trim().is_empty()).or_else(|| {
        // On a messenger, an `X-` type is Android's caption.
        let is_caption = |word: &str| is_messenger && ascii::starts_with(word.as_bytes(), "X-");
        let may_be = |word: &&String| !is_registered(word) && terms.kinds(word).is_none() && !is_caption(word);
        words.iter().find(|word| terms.service(word).is_some()).or_else(|| words.iter().find(may_be)).cloned()
    });
    let is_scheme = service.is_some() && service.as_deref() == parameters.first(SCHEME);
    let usual = |word: &str| terms.service(word).filter(|_| !is_scheme).unwrap_or(word).to_owned();
    parameters.replace(SERVICE_TYPE, service.as_deref().map(usual).as_deref());
    if is_messenger {
        let is_name = item.is_respelled;
        account::settle_messenger(item, terms, is_name);
    } else {
        account::settle_profile(item, terms);
    }
    let scheme = if let ValueRef::Uri(uri) = item.property.value() { uri.scheme() } else { None };
    let Some(service) = item.service().or(scheme.filter(|_| is_messenger)).map(key) else { return };
    let repeats_service = |word: &str| key(terms.service(word).unwrap_or(word)) == service;
    words.retain(|word| !repeats_service(word));
    item.label.take_if(|label| repeats_service(label));
}

fn settle_date(item: &mut Item, vocabulary: &Vocabulary, losses: &mut Vec<Loss>) {
    let is_typed = item.property.registered().is_some();
    let value = item.property.value();
    if is_typed && !matches!(value, ValueRef::DateAndOrTime(_)) {
        return;
    }
    let own = if is_typed { None } else { vocabulary.own_date(notation::text(value).trim()) };
    let mut parameters = item.parameters().clone();
    let Some(mut date) = date::read(own.map_or(value, |day| ValueRef::DateAndOrTime(day.into())), &mut parameters)
    else {
        return;
    };
    // The reader has already decided for a date that stood under its registered name.
    let is_open = (!is_typed || item.is_respelled) && parameters.first(TRUE_YEAR).is_none();
    if is_typed {
        parameters.replace(TRUE_YEAR, None);
    }
    if let Some(day) = date::without_stand_in(date).filter(|_| is_open) {
        let message = format!("{} has a year that programs write for none; it is read as {day}", item.described());
        losses.push(Loss { origin: item.origin, message });
        date = DateAndOrTime::from(day);
    }
    *item.property.parameters_mut() = parameters;
    item.set_value(if is_typed { Value::DateAndOrTime(date) } else { Value::Unknown(date.to_string().into()) });
}
