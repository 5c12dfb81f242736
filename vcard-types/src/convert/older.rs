//! Chooses the form that a property's value takes in 3.0 or 2.1.

use std::borrow::Cow;

use super::components::older_components;
use super::dates::whole_date;
use super::downgrade::Part;
use super::marks::{NESTED_CARD, OTHER_VALUE};
use super::media;
use super::uris::{coordinates, dialled};
use crate::Version;
use crate::descriptor::{LegacyRules, PropertyDescriptor};
use crate::dialect::Spellings;
use crate::parameter::builder::Key;
use crate::property::AnyProperty;
use crate::scan::ascii;
use crate::value::{Structured, Uri, ValueRef, ValueType};

pub(super) type Marks<'a> = Vec<(Key<'static>, Cow<'a, str>)>;

/// A property as an older version holds it, apart from the parameters that it has in 4.0.
#[derive(Debug, Default)]
pub(crate) struct Older<'a> {
    pub(crate) name: &'a str,
    /// What VALUE says.
    pub(crate) value_type: Option<&'a str>,
    /// `X-` parameters that let the value read back as it was.
    pub(crate) marks: Marks<'a>,
    pub(crate) body: Body<'a>,
}

/// A value without any escapes.
#[derive(Debug)]
pub(crate) enum Body<'a> {
    /// As it is in 4.0.
    Value(ValueRef<'a>),
    Text(Cow<'a, str>),
    /// A date, a token or the like in the version's notation, which needs no escapes.
    Literal(Cow<'a, str>),
    Components(Cow<'a, Structured>),
    /// The text or the components of a property that a reader may not know, so it must not split them.
    Opaque(ValueRef<'a>),
    Base64 {
        media_type: &'a str,
        digits: Cow<'a, str>,
    },
    /// The text of a card, for 2.1 to nest.
    Card(&'a str),
}

impl Default for Body<'_> {
    fn default() -> Self {
        Self::Text("".into())
    }
}

/// The form of `part` in `version`. With `may_nest`, 2.1 holds a card within a card as lines.
pub(crate) fn older<'a>(part: &'a Part<'_>, version: Version, spellings: &Spellings, may_nest: bool) -> Older<'a> {
    let any = &*part.property;
    let value = any.value();
    let nests = |text: &str| may_nest && version == Version::V2_1 && is_card(text);
    let Some(descriptor) = any.registered() else {
        return match value {
            ValueRef::Text(text) if any.name() == NESTED_CARD && nests(text) && any.parameters().is_empty() => {
                Older { body: Body::Card(text), ..Older::default() }
            }
            _ => as_extension(any, restored_name(any, version), version, spellings),
        };
    };
    let rules = if part.is_primary { descriptor.legacy_rules(version) } else { None };
    let own = rules.and_then(|rules| match value {
        ValueRef::Text(text) if nests(text) && rules.has(ValueType::Vcard) => {
            Some(Older { body: Body::Card(text), ..Older::default() })
        }
        _ => in_own_form(descriptor, rules, value, version, spellings),
    });
    own.map_or_else(
        || as_extension(any, descriptor.alias, version, spellings),
        |own| Older { name: descriptor.name, ..own },
    )
}

fn is_card(text: &str) -> bool {
    ascii::starts_with(text.as_bytes(), "BEGIN:VCARD")
}

/// An extension's name, or the registered one if it holds text that only the older version allows.
fn restored_name(any: &AnyProperty, version: Version) -> &str {
    let allows_text = |found: &&PropertyDescriptor| {
        found.legacy_rules(version).is_some_and(|rules| rules.value_types.first() == Some(&ValueType::Text))
    };
    let original = PropertyDescriptor::behind_alias(any.name().as_bytes(), version).filter(allows_text);
    original
        .filter(|found| {
            !found.layout.types.contains(&ValueType::Text)
                && matches!(any.value(), ValueRef::Unknown(text) if !Uri::is_valid_text(text))
        })
        .map_or(any.name(), |found| found.name)
}

/// The value in one of the types that `rules` allow, if it fits one.
fn in_own_form<'a>(
    descriptor: &PropertyDescriptor,
    rules: &LegacyRules,
    value: ValueRef<'a>,
    version: Version,
    spellings: &Spellings,
) -> Option<Older<'a>> {
    let of_type = |value_type: ValueType, body: Body<'a>| {
        let is_default = rules.value_types.first() == Some(&value_type);
        let name = match (version, value_type) {
            (Version::V2_1, ValueType::Uri) => Some("URL"),
            (Version::V2_1, _) => None,
            _ => Some(value_type.name()),
        };
        rules.has(value_type).then(|| Older {
            value_type: if is_default { None } else { name },
            body,
            ..Older::default()
        })
    };
    let text = |text: &'a str| Body::Text(text.into());
    let literal = |text: String| Body::Literal(text.into());
    let number = |uri: &Uri| {
        let (number, marks) = dialled(uri)?;
        Some(Older { marks, ..of_type(ValueType::PhoneNumber, Body::Text(number.into()))? })
    };
    match value {
        // Programs often leave VALUE=uri out, and a phone would show the scheme as part of the number.
        ValueRef::Text(plain) if rules.has(ValueType::PhoneNumber) && ascii::starts_with(plain.as_bytes(), "tel:") => {
            let uri = plain.parse().or_else(|_| Uri::tel(&plain["tel:".len()..]));
            uri.map_or_else(|_| of_type(ValueType::PhoneNumber, text(plain)), |uri| number(&uri))
        }
        ValueRef::Text(plain) if version == Version::V3 && is_card(plain) && rules.has(ValueType::Vcard) => {
            of_type(ValueType::Vcard, text(plain))
        }
        ValueRef::Text(plain) if rules.has(ValueType::Text) => of_type(ValueType::Text, text(plain)),
        ValueRef::Text(plain) => of_type(ValueType::PhoneNumber, text(plain)),
        ValueRef::Uri(uri) if rules.has(ValueType::PhoneNumber) => number(uri),
        ValueRef::Uri(uri) if rules.has(ValueType::Float) => {
            let (pair, marks) = coordinates(uri, version)?;
            Some(Older { marks, ..of_type(ValueType::Float, literal(pair))? })
        }
        ValueRef::Uri(uri) if rules.value_types == [ValueType::Text] => of_type(ValueType::Text, text(uri.as_str())),
        ValueRef::Uri(uri) => {
            match (inline(uri).filter(|_| rules.has(ValueType::Binary)), uri.as_str().strip_prefix("cid:")) {
                (Some(body), _) => Some(Older { body, ..Older::default() }),
                (None, Some(id)) if version == Version::V2_1 => Some(Older {
                    value_type: Some("CONTENT-ID"),
                    ..of_type(ValueType::Uri, literal(format!("<{id}>")))?
                }),
                // Without VALUE, a text that looks like a URI reads back as one.
                _ if !rules.has(ValueType::Uri)
                    && descriptor.layout.default_type() == ValueType::Uri
                    && uri.is_valid() =>
                {
                    Some(Older { value_type: None, ..of_type(ValueType::Text, text(uri.as_str()))? })
                }
                _ => of_type(ValueType::Uri, Body::Value(value)),
            }
        }
        ValueRef::DateAndOrTime(date) => {
            let (value_type, text, marks) = whole_date(date, version, spellings, rules.has(ValueType::DateTime))?;
            Some(Older { marks, ..of_type(value_type, literal(text))? })
        }
        ValueRef::Timestamp(stamp) => {
            of_type(ValueType::DateTime, literal(whole_date(stamp.into(), version, spellings, true)?.1))
        }
        ValueRef::UtcOffset(offset) if version == Version::V3 => {
            of_type(ValueType::UtcOffset, literal(format!("{:#}", offset.with_minutes_written())))
        }
        ValueRef::Structured(components) => Some(structured(descriptor, components)),
        _ => of_type(value.value_type(), Body::Value(value)),
    }
}

/// The property under an `X-` name or a vendor's, with whatever type its value has.
fn as_extension<'a>(any: &'a AnyProperty, name: &'a str, version: Version, spellings: &Spellings) -> Older<'a> {
    let (value, registered) = (any.value(), any.registered());
    let plain = |body| Older { body, ..Older::default() };
    let dated = |date| {
        let (_, text, marks) = whole_date(date, version, spellings, true)?;
        Some(Older { marks, ..plain(Body::Literal(text.into())) })
    };
    let special = match (value, registered) {
        (ValueRef::Uri(uri), None) => inline(uri).map(plain),
        (ValueRef::DateAndOrTime(date), Some(_)) => dated(date),
        (ValueRef::Date(date), _) => dated(date.into()).filter(|older| older.marks.is_empty()),
        (ValueRef::Structured(components), Some(descriptor)) => Some(structured(descriptor, components)),
        (ValueRef::Text(_) | ValueRef::Structured(_), None) => Some(plain(Body::Opaque(value))),
        _ => None,
    };
    let mut older = Older { name, ..special.unwrap_or_else(|| plain(Body::Value(value))) };
    if matches!(older.body, Body::Base64 { .. }) {
        return older;
    }
    let as_link = || is_broken_link(any, version).then_some(ValueType::Uri.name());
    let Some(stated) = any.stated_type().or_else(as_link) else { return older };
    let is_known = |value_type: ValueType| {
        value_type.versions().contains(&version) && !value_type.is_temporal() && value_type != ValueType::UtcOffset
    };
    match (version, ValueType::named(stated)) {
        (Version::V2_1, Some(ValueType::Uri)) => older.value_type = Some("URL"),
        (Version::V3, Some(ValueType::Date)) if matches!(value, ValueRef::Date(date) if date.complete().is_some()) => {
            older.value_type = Some(stated)
        }
        (Version::V3, Some(value_type)) if is_known(value_type) => older.value_type = Some(stated),
        (_, None) => older.value_type = Some(stated),
        _ => older.marks.push((OTHER_VALUE, stated.into())),
    }
    older
}

/// Whether it is no URI where 4.0 has one, and `version` would take it for base64 without a VALUE.
fn is_broken_link(any: &AnyProperty, version: Version) -> bool {
    let is_binary =
        |rules: &LegacyRules| rules.value_types.first() == Some(&ValueType::Binary) && rules.has(ValueType::Uri);
    matches!(any.value(), ValueRef::Unknown(_))
        && any.registry_entry().and_then(|entry| entry.legacy_rules(version)).is_some_and(is_binary)
}

fn structured<'a>(descriptor: &PropertyDescriptor, value: &'a Structured) -> Older<'a> {
    let (described, (known, marks)) = (descriptor.layout.components(), older_components(&descriptor.layout, value));
    let tokens = described.first().and_then(|first| first.enumeration).filter(|_| known.components().count() == 1);
    let word = tokens.and_then(|set| set.tokens()[set.position(known.component(0).first()?)?].alias);
    Older { body: word.map_or(Body::Components(known), |word| Body::Literal(word.into())), marks, ..Older::default() }
}

fn inline(uri: &Uri) -> Option<Body<'_>> {
    let data = uri.as_data()?;
    let digits = match data.base64().and_then(media::base64_digits) {
        Some(digits) => digits,
        None => base64_simd::STANDARD_NO_PAD.encode_to_string(data.bytes().ok()?).into(),
    };
    Some(Body::Base64 { media_type: data.media_type(), digits })
}
