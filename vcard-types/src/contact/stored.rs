//! The serde form of a `Rest`.

use std::fmt;
use std::sync::Arc;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde::ser::{Serialize, Serializer};

use super::key::Key;
use super::rest::{Entry, Owner, Rest};
use crate::property::AnyProperty;

/// A pair for each property of the card: the field that took it, if any, and the property as jCard
/// has it, unless that field holds all of it.
impl Serialize for Rest {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.entries.iter().map(|entry| match entry {
            Entry::Kept(any) => (None, Some(any)),
            Entry::Taken { owner, original } => (Some(owner), original.as_ref()),
        }))
    }
}

impl<'de> Deserialize<'de> for Rest {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let pairs = Vec::<(Option<Owner>, Option<AnyProperty>)>::deserialize(deserializer)?;
        let entries = pairs.into_iter().filter_map(|pair| match pair {
            (None, any) => any.map(Entry::Kept),
            (Some(owner), original) => Some(Entry::Taken { owner, original }),
        });
        Ok(Self { entries: entries.collect() })
    }
}

impl Serialize for Owner {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let key = match self {
            Self::Key(key) => key,
            Self::Number(number) => return number.serialize(serializer),
        };
        let all: [(&str, &str); 4] =
            [("property", &key.property), ("selects", &key.selects), ("field", &key.field), ("parts", &key.parts)];
        serializer.collect_map(all.into_iter().filter(|(_, text)| !text.is_empty()).collect::<Vec<_>>())
    }
}

impl<'de> Deserialize<'de> for Owner {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(OwnerVisitor)
    }
}

struct OwnerVisitor;

impl<'de> Visitor<'de> for OwnerVisitor {
    type Value = Owner;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field of a contact type: a map with its `property`, or its number")
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Owner, E> {
        Ok(Owner::Number(usize::try_from(number).unwrap_or(usize::MAX)))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Owner, E> {
        let unsigned = u64::try_from(number).map_err(|_| E::invalid_value(de::Unexpected::Signed(number), &self))?;
        self.visit_u64(unsigned)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Owner, A::Error> {
        let mut key = Key::default();
        while let Some(name) = map.next_key::<String>()? {
            match name.as_str() {
                "property" => key.property = map.next_value::<String>()?.into(),
                "selects" => key.selects = map.next_value()?,
                "field" => key.field = map.next_value::<String>()?.into(),
                "parts" => key.parts = map.next_value()?,
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        if key.property.is_empty() {
            return Err(de::Error::missing_field("property"));
        }
        Ok(Owner::Key(Arc::new(key)))
    }
}
