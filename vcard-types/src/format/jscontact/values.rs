//! Single values in the spellings of both sides, and what else both directions must agree on.

use std::borrow::Cow;

use compact_str::CompactString;

use crate::descriptor::registry::parameters;
use crate::descriptor::{PropertyDescriptor, Shape};
use crate::jscontact::json::{Kind, Node};
use crate::jscontact::schema::{NAME_COMPONENT_KIND, Type};
use crate::jscontact::syntax::{Syntax, utc_date_time};
use crate::parameter::builder::Key;
use crate::property::{AnyProperty, FormattedName};
use crate::scan::ascii;
use crate::value::escape::Escapes;
use crate::value::parse::ValueParser;
use crate::value::{Timestamp, Uri, UtcOffset, Value, ValueRef, ValueType, Zone};

pub(super) const LANGUAGE: Key<'static> = Key::of(&parameters::LANGUAGE);
pub(super) const ALTID: Key<'static> = Key::of(&parameters::ALTID);
pub(super) const PROP_ID: Key<'static> = Key::of(&parameters::PROP_ID);
pub(super) const SORT_AS: Key<'static> = Key::of(&parameters::SORT_AS);
pub(super) const JSCOMPS: Key<'static> = Key::of(&parameters::JSCOMPS);
pub(super) const JSPTR: Key<'static> = Key::of(&parameters::JSPTR);
pub(super) const PHONETIC: Key<'static> = Key::of(&parameters::PHONETIC);
pub(super) const SCRIPT: Key<'static> = Key::of(&parameters::SCRIPT);
pub(super) const CALSCALE: Key<'static> = Key::of(&parameters::CALSCALE);
pub(super) const DERIVED: Key<'static> = Key::of(&parameters::DERIVED);
pub(super) const SERVICE_TYPE: Key<'static> = Key::of(&parameters::SERVICE_TYPE);

/// `prefix` and then a number. It is several times as quick as `format!`.
pub(super) fn numbered(prefix: &str, number: usize) -> CompactString {
    let mut text = CompactString::new(prefix);
    text.push_str(&compact_str::ToCompactString::to_compact_string(&number));
    text
}

/// The key of the entry at `position`, from 1, whose property has no PROP-ID. It gives none in turn.
pub(super) fn generated_key(position: usize) -> CompactString {
    numbered("_", position)
}

/// The value of a property as a member of this type holds it, if it can.
pub(super) fn member_text(value: ValueRef<'_>, wanted: Type) -> Option<Cow<'_, str>> {
    match (wanted, value) {
        (Type::Text(Syntax::UtcDateTime), ValueRef::Timestamp(instant)) => utc_text(instant).map(Cow::Owned),
        (Type::Text(Syntax::TimeZone), ValueRef::UtcOffset(offset)) => zone_name(offset).map(Cow::Owned),
        (Type::Text(syntax), _) => {
            value.as_str().filter(|text| !text.is_empty() && syntax.allows(text)).map(Into::into)
        }
        (Type::Token(values), ValueRef::Text(text)) => values.contains(&text).then_some(text.into()),
        _ => None,
    }
}

/// The value for a member's text. `stated` is the `value` of its `vCardParams`.
pub(super) fn property_value(property: &PropertyDescriptor, text: &str, stated: Option<ValueType>) -> Option<Value> {
    match value_type(property, text, stated) {
        ValueType::Uri if text.contains(|c: char| c.is_ascii_control()) => None,
        ValueType::Uri => Some(Value::Uri(Uri::as_written(text))),
        ValueType::LanguageTag => text.parse().ok().map(Value::LanguageTag),
        ValueType::Timestamp => utc_date_time(text).map(Value::Timestamp),
        ValueType::UtcOffset => Some(zone_offset(text).map_or_else(|| text.into(), Value::UtcOffset)),
        _ if matches!(property.layout.shape, Shape::List) => Some(Value::TextList([text].into())),
        _ => Some(text.into()),
    }
}

/// The type that a member's text gets in vCard.
pub(super) fn value_type(property: &PropertyDescriptor, text: &str, stated: Option<ValueType>) -> ValueType {
    match (property.layout.types, stated) {
        ([only], _) => *only,
        (types, Some(stated)) if types.contains(&stated) => stated,
        (types, _) if types.contains(&ValueType::Uri) && Uri::is_valid_text(text) => ValueType::Uri,
        _ => ValueType::Text,
    }
}

/// A local time is no instant, and gives none.
pub(super) fn utc_text(instant: Timestamp) -> Option<String> {
    let instant = match instant.time().zone()? {
        Zone::Utc => instant,
        Zone::Offset(_) => Timestamp::from_unix_seconds(instant.unix_seconds()).ok()?,
    };
    let ((year, month, day), (hour, minute, second)) = (instant.date().complete()?, instant.time().complete()?);
    let pairs = [(year / 100) as u8, (year % 100) as u8, month, day, hour, minute, second];
    let mut text = String::with_capacity(20);
    for (pair, after) in pairs.into_iter().zip(["", "-", "-", "T", ":", ":", "Z"]) {
        text.extend([pair / 10, pair % 10].map(|digit| char::from(b'0' + digit)));
        text.push_str(after);
    }
    Some(text)
}

/// The signs in these names are the reverse of an offset's.
fn zone_name(offset: UtcOffset) -> Option<String> {
    match (offset.total_minutes() / 60, offset.total_minutes() % 60) {
        (0, 0) => Some("Etc/UTC".to_owned()),
        (hours @ -12..=14, 0) => Some(format!("Etc/GMT{:+}", -hours)),
        _ => None,
    }
}

fn zone_offset(name: &str) -> Option<UtcOffset> {
    let hours: i8 = if name == "Etc/UTC" { 0 } else { name.strip_prefix("Etc/GMT")?.parse().ok()? };
    UtcOffset::from_minutes(i16::from(hours) * -60).ok().map(UtcOffset::with_minutes_written)
}

/// The caption of an X-ABLABEL, which a reader leaves with its escapes.
pub(super) fn label_text(label: &AnyProperty) -> Option<Cow<'_, str>> {
    match label.value() {
        ValueRef::Unknown(text) if ascii::find(text.as_bytes(), [b'\\']).is_some() => {
            Some(Cow::Owned(ValueParser::default().text(text, Escapes::of(crate::Version::V4)).into()))
        }
        ValueRef::Unknown(text) | ValueRef::Text(text) => Some(text.into()),
        _ => None,
    }
}

/// The language of a card without LANGUAGE: that of its first FN, if each has one.
pub(super) fn implied_language<'a>(properties: impl Iterator<Item = &'a AnyProperty>) -> Option<String> {
    let mut languages = properties.filter(|any| any.is::<FormattedName>()).map(|any| any.parameters().first(LANGUAGE));
    let first = languages.next()?.filter(|tag| Syntax::LanguageTag.allows(tag))?;
    let (primary, rest) = first.split_at(first.find('-').unwrap_or(first.len()));
    languages.all(|language| language.is_some()).then(|| primary.to_ascii_lowercase() + rest)
}

/// The FN of a name that has no `full`.
pub(super) fn derived_name(name: Node<'_>) -> String {
    let components = name.get("components").into_iter().flat_map(Node::children);
    let parts = components.filter_map(|part| Some((part.text_of("kind")?, part.get("value")?.as_str()?)));
    let rank = |kind: &str| NAME_COMPONENT_KIND.iter().position(|known| *known == kind);
    let mut parts: Vec<(&str, &str)> = parts.filter(|(kind, _)| rank(kind).is_some()).collect();
    let mut usual = " ";
    if name.get("isOrdered").is_some_and(|flag| flag.kind() == Kind::True) {
        // A long separator between many parts would take quadratic room.
        usual = name.get("defaultSeparator").and_then(Node::as_str).filter(|text| text.len() <= 64).unwrap_or(usual);
    } else {
        parts.retain(|(kind, _)| *kind != "separator");
        parts.sort_by_key(|(kind, _)| rank(kind));
    }
    let (mut full, mut is_separated) = (String::new(), true);
    for (kind, value) in parts.into_iter().filter(|(kind, value)| *kind == "separator" || !value.is_empty()) {
        if kind != "separator" && !is_separated {
            full.push_str(usual);
        }
        is_separated = kind == "separator";
        full.push_str(value);
    }
    full
}
