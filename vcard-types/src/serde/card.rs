//! A card as a jCard, and a property of any type as a jCard's property.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeSeq, Serializer};

use super::loose::{Entries, Nested, nowhere, word};
use crate::base::finding::quoted;
use crate::descriptor::registry::properties;
use crate::format::structured::feed::Feeder;
use crate::format::structured::form::{Card, Property};
use crate::format::structured::json::{JsonProperty, VersionProperty};
use crate::format::structured::json_feed;
use crate::property::{AnyProperty, Extension};
use crate::{Error, Format, Limits, VCard};

impl Serialize for VCard {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut array = serializer.serialize_seq(Some(2))?;
        array.serialize_element("vcard")?;
        array.serialize_element(&WithVersion(self.properties()))?;
        array.end()
    }
}

struct WithVersion<'a>(&'a [AnyProperty]);

impl Serialize for WithVersion<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut array = serializer.serialize_seq(Some(1 + self.0.len()))?;
        array.serialize_element(&VersionProperty)?;
        self.0.iter().try_for_each(|any| array.serialize_element(any))?;
        array.end()
    }
}

impl Serialize for AnyProperty {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        JsonProperty(self).serialize(serializer)
    }
}

impl Serialize for Extension {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        AnyProperty::from(self.clone()).serialize(serializer)
    }
}

/// Types properties as the lenient reader does.
fn typed<E: de::Error>(properties: Vec<Property>) -> Result<VCard, E> {
    let limits = Limits::new();
    if properties.len() > limits.properties {
        return Err(E::custom(Error::limit("the card has more properties", limits.properties, "properties")));
    }
    let card = Card { format: Format::JCard, position: nowhere(), properties, deviations: Vec::new() };
    let mut feeder = Feeder::new(json_feed::feed, limits);
    feeder.keeps_empty = true;
    feeder.card(&card, &mut Vec::new()).map_err(|error| E::custom(error.message()))
}

impl<'de> Deserialize<'de> for VCard {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        typed(deserializer.deserialize_seq(CardVisitor)?)
    }
}

impl<'de> Deserialize<'de> for AnyProperty {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Written(property) = Written::deserialize(deserializer)?;
        // With an FN of its own, the card gains no other property.
        let name = named(properties::FN.element);
        let mut card = typed(vec![name, property])?.into_iter();
        card.nth(1).ok_or_else(|| de::Error::custom("the version belongs to a card and is no property"))
    }
}

impl<'de> Deserialize<'de> for Extension {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match AnyProperty::deserialize(deserializer)? {
            AnyProperty::Extension(extension) => Ok(extension),
            other => Err(de::Error::custom(format!("expected an extension, found the registered {}", other.name()))),
        }
    }
}

fn named(name: &str) -> Property {
    let (parameters, values) = (Vec::new(), Vec::new());
    Property { position: nowhere(), group: None, name: word(name), parameters, value_type: None, values }
}

struct CardVisitor;

impl<'de> Visitor<'de> for CardVisitor {
    type Value = Vec<Property>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a jCard: \"vcard\" and an array of properties")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<Self::Value, A::Error> {
        let tag: String = array.next_element()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
        if !tag.eq_ignore_ascii_case("vcard") {
            return Err(de::Error::custom(format!("expected \"vcard\", found {}", quoted(&tag))));
        }
        let properties: Vec<Written> = array.next_element()?.ok_or_else(|| de::Error::invalid_length(1, &self))?;
        // ical.js appends an empty array.
        if array.next_element::<Vec<IgnoredAny>>()?.is_some_and(|third| !third.is_empty()) {
            return Err(de::Error::invalid_length(3, &self));
        }
        Ok(properties.into_iter().map(|Written(property)| property).collect())
    }
}

struct Written(Property);

impl<'de> Deserialize<'de> for Written {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(PropertyVisitor).map(Self)
    }
}

struct PropertyVisitor;

impl<'de> Visitor<'de> for PropertyVisitor {
    type Value = Property;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a jCard property: a name, parameters, a type and a value")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<Property, A::Error> {
        let short = |length| de::Error::invalid_length(length, &self);
        let name: String = array.next_element()?.ok_or_else(|| short(0))?;
        let mut entries: Entries = array.next_element()?.ok_or_else(|| short(1))?;
        let value_type: String = array.next_element()?.ok_or_else(|| short(2))?;
        let mut values = vec![array.next_element_seed(Nested(2))?.ok_or_else(|| short(3))?];
        while let Some(value) = array.next_element_seed(Nested(2))? {
            values.push(value);
        }
        let (group, value_type) = (entries.take_group(), Some(word(value_type)));
        Ok(Property { group, parameters: entries.0, value_type, values, ..named(&name) })
    }
}
