//! Values and parameters in the shapes of jCard, from any self-describing format.

use std::fmt;

use compact_str::{CompactString, ToCompactString};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::format::structured::form::{Item, Kind, Parameter, Word};
use crate::{Limits, Position};

/// A deserialiser has no positions to give.
pub(super) fn nowhere() -> Position {
    Position::new(1, 1)
}

pub(super) fn word(text: impl Into<CompactString>) -> Word {
    Word { position: nowhere(), text: text.into() }
}

pub(super) fn item(kind: Kind, text: impl ToCompactString) -> Item {
    Item { position: nowhere(), kind, text: text.to_compact_string() }
}

/// Reads a string, a number, a boolean, or up to this many levels of arrays of them.
#[derive(Clone, Copy)]
pub(super) struct Nested(pub(super) usize);

impl<'de> DeserializeSeed<'de> for Nested {
    type Value = Item;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Item, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Nested {
    type Value = Item;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0 == 0 { "a string, a number or a boolean" } else { "a value or an array of values" })
    }

    fn visit_str<E>(self, text: &str) -> Result<Item, E> {
        Ok(item(Kind::String, CompactString::new(text)))
    }

    fn visit_bool<E>(self, value: bool) -> Result<Item, E> {
        Ok(item(Kind::Boolean, value))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Item, E> {
        Ok(item(Kind::Number, number))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Item, E> {
        Ok(item(Kind::Number, number))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Item, E> {
        Ok(item(Kind::Number, number.to_string()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<Item, A::Error> {
        let inner = Self(self.0.checked_sub(1).ok_or_else(|| de::Error::invalid_type(de::Unexpected::Seq, &self))?);
        let mut items = Vec::new();
        while let Some(item) = array.next_element_seed(inner)? {
            items.push(item);
        }
        Ok(item(Kind::Array(items), ""))
    }
}

/// A map from names to a value or an array of values, in its own order.
#[derive(Default)]
pub(super) struct Entries(pub(super) Vec<Parameter>);

impl Entries {
    /// Takes out the group.
    pub(super) fn take_group(&mut self) -> Option<Word> {
        let is_group = |found: &Parameter| found.name.text.eq_ignore_ascii_case("group") && found.values.len() == 1;
        let mut found = self.0.remove(self.0.iter().position(is_group)?);
        found.values.pop().map(|only| word(only.text))
    }
}

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let entries = deserializer.deserialize_map(Self::default())?;
        let limit = Limits::new().parameter_values;
        match entries.0.iter().map(|found| found.values.len()).sum::<usize>() > limit {
            true => Err(de::Error::custom(format!("a property has more parameter values than the limit of {limit}"))),
            false => Ok(entries),
        }
    }
}

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map of parameters")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(name) = map.next_key::<String>()? {
            let values = match map.next_value_seed(Nested(1))? {
                Item { kind: Kind::Array(items), .. } => items,
                only => vec![only],
            };
            self.0.push(Parameter { name: word(name), values });
        }
        Ok(self)
    }
}
