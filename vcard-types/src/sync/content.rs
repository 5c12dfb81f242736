//! What a property or a card says, apart from how a version or a program spells it.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::catalog::Catalog;
use super::digest::Digest;
use super::phone::Phone;
use super::uid;
use crate::VCard;
use crate::descriptor::own_rules::OwnRules;
use crate::descriptor::registry::{parameters, properties};
use crate::parameter::builder::{Key, PREF, TYPE};
use crate::property::{AnyProperty, ClientPidMap, KindValue, Name, Property, Revision, Uid};
use crate::value::parse::ValueParser;
use crate::value::{DateAndOrTime, Items, Uri, ValueRef, ValueType};
use crate::vendor::apple;

pub(super) const ALTID: Key<'static> = Key::of(&parameters::ALTID);
pub(super) const PID: Key<'static> = Key::of(&parameters::PID);
pub(super) const PROP_ID: Key<'static> = Key::of(&parameters::PROP_ID);
pub(super) const PHONETIC: Key<'static> = Key::of(&parameters::PHONETIC);

/// Stands for the name and the value.
pub(super) fn value(any: &AnyProperty, catalog: &Catalog) -> Digest {
    let name = any.name();
    let special = match (any, any.value()) {
        (AnyProperty::Telephone(_), _) => phone(any).map(|phone| Digest::of((name, phone))),
        (AnyProperty::Email(email), _) => Some(Digest::of((name, email_address(email.value())))),
        (AnyProperty::ClientPidMap(map), _) => client(map).map(|(_, uri)| Digest::of((name, uri))),
        (AnyProperty::Url(_), ValueRef::Uri(uri)) => Some(Digest::of((name, web_address(uri)))),
        (AnyProperty::Uid(_), value) => Some(Digest::of((name, value.as_str().map(uid::key)))),
        (_, ValueRef::Uri(uri)) if is_link(any) => Some(Digest::of((name, uid::key(uri.as_str())))),
        // The bytes are the picture, whatever a program calls their type.
        (_, ValueRef::Uri(uri)) => {
            uri.as_data().and_then(|data| data.bytes().ok()).map(|bytes| Digest::of((name, bytes)))
        }
        (AnyProperty::Extension(_), value @ ValueRef::Unknown(_)) => catalog.describe(any).and_then(|descriptor| {
            let typed = ValueParser::default().conform(&descriptor.layout, &value.to_value()).ok()?;
            Some(Digest::of((name, spelling(typed.view()))))
        }),
        _ => None,
    };
    special.unwrap_or_else(|| Digest::of((name, spelling(any.value()))))
}

fn spelling(value: ValueRef<'_>) -> Cow<'_, str> {
    let text = match value {
        ValueRef::Uri(uri) if uri.as_data().is_some() => return uri.as_str().into(),
        ValueRef::Uri(uri) => match uri.as_geo() {
            Some(geo) => format!("geo:{:?}", (geo.latitude(), geo.longitude(), geo.altitude(), geo.uncertainty())),
            None => ValueRef::Uri(&uri.normalized()).printed(),
        },
        ValueRef::DateTime(moment) | ValueRef::DateAndOrTime(DateAndOrTime::DateTime(moment))
            if moment.time().is_midnight() =>
        {
            ValueRef::DateAndOrTime(moment.date().into()).printed()
        }
        ValueRef::Text(text) => text.trim().to_owned(),
        // Programs differ in which of these they escape.
        ValueRef::Unknown(text) => text.trim().replace("\\,", ",").replace("\\:", ":").replace("\\N", "\\n"),
        ValueRef::Timestamp(stamp) => stamp.unix_seconds().to_string(),
        ValueRef::LanguageTag(tag) => tag.as_str().to_ascii_lowercase(),
        ValueRef::TextList(list) => {
            let mut items: Vec<String> = list.iter().map(|item| ValueRef::Text(item.trim()).printed()).collect();
            items.sort_unstable();
            items.dedup();
            items.join(",")
        }
        ValueRef::Structured(parts) => {
            let mut texts: Vec<String> = parts.components().map(component).collect();
            while texts.pop_if(|text| text.is_empty()).is_some() {}
            texts.join("\0")
        }
        _ => value.printed(),
    };
    if text.is_ascii() || is_nfc(&text) { text.into() } else { text.nfc().collect() }
}

/// One component of a value. 2.1 cannot tell a list from a text with commas.
pub(super) fn component(items: Items<'_>) -> String {
    items.join(",").trim().nfc().collect()
}

/// People leave out `http://`, and programs add it.
fn web_address(uri: &Uri) -> String {
    let whole = if uri.scheme().is_some() { uri.clone() } else { Uri::as_written(&format!("http://{}", uri.as_str())) };
    whole.normalized().as_str().to_owned()
}

/// Whether it is an empty field, as some programs write for each that they have.
pub(super) fn is_blank(any: &AnyProperty) -> bool {
    let is_empty = match any.value() {
        ValueRef::TextList(list) => list.iter().all(|item| item.trim().is_empty()),
        ValueRef::Structured(parts) => parts.components().flatten().all(|item| item.trim().is_empty()),
        ValueRef::Unknown(text) => text.trim_matches([' ', ';']).is_empty(),
        value => value.as_str().is_some_and(|text| text.trim().is_empty()),
    };
    is_empty && any.parameters().others().all(|(key, _)| key == PREF)
}

pub(super) fn phone(any: &AnyProperty) -> Option<Phone> {
    let AnyProperty::Telephone(telephone) = any else { return None };
    Phone::parse(telephone.value().as_str())
}

pub(super) fn email_address(text: &str) -> String {
    let text = text.trim();
    crate::scan::ascii::strip_prefix(text, "mailto:").unwrap_or(text).to_lowercase()
}

/// The number and the normalised URI of a well-formed map entry.
pub(super) fn client(map: &ClientPidMap) -> Option<(u32, Uri)> {
    Some((map.source_id()?.try_into().ok()?, map.uri()?.normalized()))
}

/// Whether the value may name another card by its UID.
pub(super) fn is_link(any: &AnyProperty) -> bool {
    matches!(any, AnyProperty::Member(_) | AnyProperty::Related(_)) || any.name() == properties::MEMBER.alias
}

/// Whether it only describes the other properties of its group.
pub(super) fn is_caption(any: &AnyProperty) -> bool {
    any.is::<apple::Label>() || any.is::<apple::AddressFormat>()
}

pub(super) fn is_phonetic(any: &AnyProperty) -> bool {
    any.parameters().first(PHONETIC).is_some()
}

pub(super) fn is_bookkeeping(any: &AnyProperty) -> bool {
    any.registry_entry().is_some_and(|entry| entry.bookkeeping)
}

/// Whether it identifies or dates the card, and says nothing about the contact.
pub(super) fn is_about_card(any: &AnyProperty) -> bool {
    is_bookkeeping(any) || any.is::<Uid>() || any.is::<apple::Uid>() || any.is::<ClientPidMap>()
}

/// A parameter's value in one case, where case has no meaning.
pub(super) fn parameter_value<'a>(key: Key<'_>, value: &'a str) -> Cow<'a, str> {
    if key == Key::of(&parameters::MEDIATYPE) {
        return value.to_lowercase().replace("/jpg", "/jpeg").into();
    }
    let has_no_case = |found: &crate::descriptor::ParameterDescriptor| {
        found.enumeration.is_some() || found.value_type == ValueType::LanguageTag
    };
    if key == TYPE || key.descriptor().is_some_and(has_no_case) { value.to_lowercase().into() } else { value.into() }
}

/// The parameters that say something about the value, unlike the group, the identifiers and TYPE.
pub(super) fn described_by(any: &AnyProperty) -> impl Iterator<Item = (Key<'_>, &str)> + Clone {
    any.parameters().others().filter(|&(key, _)| key != ALTID && key != PID && key != PROP_ID)
}

/// Stands for the TYPE values, without those that older versions write on everything.
pub(super) fn types(any: &AnyProperty) -> Digest {
    let (parameters, rules) = (any.parameters(), any.registered().map(|own| own.own_rules));
    let applies = |rules: &&OwnRules| !rules.implied_unless.iter().any(|other| parameters.has_type(other));
    let implied = rules.filter(applies).and_then(|rules| rules.implied_type);
    let stated = parameters.types().filter(|&found| Some(found) != implied);
    Digest::of_all(stated.map(|found| Digest::of(parameter_value(TYPE, found))))
}

/// Stands for a property with this `value` digest and its parameters.
pub(super) fn whole(any: &AnyProperty, value: Digest) -> Digest {
    with_parameters(any, value, described_by(any))
}

/// The same without PREF.
pub(super) fn unranked(any: &AnyProperty, value: Digest) -> Digest {
    with_parameters(any, value, described_by(any).filter(|&(key, _)| key != PREF))
}

fn with_parameters<'a>(any: &AnyProperty, value: Digest, others: impl Iterator<Item = (Key<'a>, &'a str)>) -> Digest {
    let others: Vec<_> = others.map(|(key, text)| (key.name(), parameter_value(key, text))).collect();
    Digest::of((value, types(any), others))
}

/// Whether `any` is just the N that a writer of 3.0 or 2.1 gives `card` if it has none.
pub(super) fn is_derived_name(any: &AnyProperty, card: &VCard) -> bool {
    Name::find(any).is_some_and(|name| {
        let is_person = card.kind().is_none_or(|kind| *kind.value() == KindValue::Individual);
        *name == Name::guessed(card.formatted_name(), is_person)
    })
}

/// Stands for all that a card says about its contact. It leaves out identifiers, bookkeeping, order
/// and the names of groups.
pub(super) fn card(card: &VCard, catalog: &Catalog) -> Digest {
    let first_name = card.properties.iter().position(|any| any.is::<Name>());
    let derived = first_name.filter(|&place| is_derived_name(&card.properties[place], card));
    let (mut parts, mut groups) = (Vec::new(), HashMap::<String, Vec<Digest>>::new());
    for (_, any) in card.properties.iter().enumerate().filter(|&(at, any)| Some(at) != derived && !is_about_card(any)) {
        let part = whole(any, value(any, catalog));
        match any.group() {
            Some(group) => groups.entry(group.to_ascii_lowercase()).or_default().push(part),
            None => parts.push(part),
        }
    }
    parts.extend(groups.into_values().map(|group| if let [only] = group[..] { only } else { Digest::of_all(group) }));
    Digest::of_all(parts)
}

/// REV, in seconds.
pub(super) fn revision(card: &VCard) -> Option<i64> {
    card.get::<Revision>().map(|revision| revision.value().unix_seconds())
}
