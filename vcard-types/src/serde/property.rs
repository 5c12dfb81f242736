//! A property of a known type as a map of `value`, and of `type` and `parameters` where needed.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::loose::{Entries, Nested, item};
use crate::base::finding::quoted;
use crate::descriptor::{Component, Layout, Shape};
use crate::format::structured::form::{Item, Kind};
use crate::format::structured::json::{JsonValue, component};
use crate::parameter::Parameters;
use crate::property::Property;
use crate::value::escape::{Escapes, escape};
use crate::value::parse::{ValueParser, ValueWarning};
use crate::value::text::with_plain_breaks;
use crate::value::{Value, ValueRef, ValueType};

const KEYS: &[&str] = &["value", "type", "parameters"];

#[doc(hidden)]
pub fn serialize_property<P: Property + Clone, S: Serializer>(property: &P, serializer: S) -> Result<S::Ok, S::Error> {
    let (parameters, value) = property.clone().into_parts();
    let layout = &P::DESCRIPTOR.layout;
    // An empty list has no type of its own.
    let value_type =
        Some(value.view().value_type()).filter(|&found| found != layout.default_type() && found != ValueType::Unknown);
    let count = 1 + usize::from(value_type.is_some()) + usize::from(!parameters.is_empty());
    let mut map = serializer.serialize_map(Some(count))?;
    map.serialize_entry("value", &Shaped(layout, &value))?;
    if let Some(value_type) = value_type {
        map.serialize_entry("type", &value_type)?;
    }
    if !parameters.is_empty() {
        map.serialize_entry("parameters", &parameters)?;
    }
    map.end()
}

/// A value whose form depends on its layout alone: components are a map, and lists an array.
struct Shaped<'a>(&'a Layout, &'a Value);

impl Serialize for Shaped<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let components = self.0.components();
        match self.1 {
            Value::Structured(value) if value.components().count() <= components.len() => {
                let used = components.iter().zip(value.components()).filter(|(_, items)| !items.is_empty());
                let entries: Vec<_> = used.map(|(described, items)| (described.element, component(items))).collect();
                serializer.collect_map(entries)
            }
            Value::Structured(value) => value.serialize(serializer),
            other => JsonValue(other.view()).serialize(serializer),
        }
    }
}

#[doc(hidden)]
pub fn deserialize_property<'de, P: Property, D: Deserializer<'de>>(deserializer: D) -> Result<P, D::Error> {
    let descriptor = P::DESCRIPTOR;
    let parts = deserializer.deserialize_any(PartsVisitor(&descriptor.layout))?;
    typed(&descriptor.layout, parts.value_type, &parts.value)
        .and_then(|value| P::from_parts(parts.parameters, value).map_err(|error| error.to_string()))
        .map_err(|why| de::Error::custom(format!("{}: {why}", descriptor.name)))
}

/// Holds a value against its layout. Of what a lenient reader forgives, only that passes which it
/// leaves in a typed property: a URI as it was written, and surplus components.
fn typed(layout: &Layout, declared: Option<ValueType>, value: &Item) -> Result<Value, String> {
    if let Some(declared) = declared.filter(|declared| !layout.types.contains(declared)) {
        return Err(format!("the value cannot have the type {declared}"));
    }
    let fits = match layout.shape {
        Shape::Single => !matches!(value.kind, Kind::Array(_)),
        Shape::List | Shape::Sequence => value.parts().iter().all(|part| part.parts().len() == 1),
        Shape::Components(components) => {
            value.parts().iter().zip(components).all(|(part, described)| described.list || part.parts().len() < 2)
        }
    };
    if !fits {
        return Err("expected one value, found an array".to_owned());
    }
    let mut text = String::new();
    for (index, part) in value.parts().iter().enumerate() {
        text.extend((index > 0).then_some(if matches!(layout.shape, Shape::List) { ',' } else { ';' }));
        for (index, item) in part.parts().iter().enumerate() {
            text.extend((index > 0).then_some(','));
            escape(&with_plain_breaks(&item.text), &mut text);
        }
    }
    let mut parser = ValueParser::default();
    let typed = parser.parse(layout, declared, &text, Escapes::Standard).map_err(|error| error.to_string())?;
    match (parser.warning, typed.view()) {
        (Some(ValueWarning::Invalid(_)), ValueRef::Uri(uri)) if uri.as_str() == value.text => Ok(typed),
        (Some(ValueWarning::Invalid(error)), _) => Err(error.to_string()),
        _ => Ok(typed),
    }
}

struct Parts {
    value: Item,
    value_type: Option<ValueType>,
    parameters: Parameters,
}

impl From<Item> for Parts {
    fn from(value: Item) -> Self {
        Self { value, value_type: None, parameters: Parameters::new() }
    }
}

/// A string or an array alone stands for the value, as people write it in a file of settings.
struct PartsVisitor<'a>(&'a Layout);

impl<'de> Visitor<'de> for PartsVisitor<'_> {
    type Value = Parts;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a property: a map with a `value`")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Parts, E> {
        Nested(0).visit_str(text).map(Parts::from)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, array: A) -> Result<Parts, A::Error> {
        Nested(2).visit_seq(array).map(Parts::from)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Parts, A::Error> {
        let (mut value, mut value_type, mut parameters) = (None, None, None);
        while let Some(key) = map.next_key::<String>()? {
            let is_repeated = match key.as_str() {
                "value" if self.0.components().is_empty() => value.replace(map.next_value_seed(Nested(2))?).is_some(),
                "value" => value.replace(map.next_value_seed(ByName(self.0.components()))?).is_some(),
                "type" => value_type.replace(map.next_value()?).is_some(),
                "parameters" => parameters.replace(map.next_value()?).is_some(),
                _ => return Err(de::Error::unknown_field(&key, KEYS)),
            };
            if is_repeated {
                return Err(de::Error::custom(format!("duplicate field `{key}`")));
            }
        }
        let value = value.ok_or_else(|| de::Error::missing_field("value"))?;
        Ok(Parts { value, value_type, parameters: parameters.unwrap_or_default() })
    }
}

/// Reads components by their names or by their places.
struct ByName(&'static [Component]);

impl<'de> DeserializeSeed<'de> for ByName {
    type Value = Item;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Item, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for ByName {
    type Value = Item;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.0.iter().map(Component::name).collect();
        write!(f, "a map of the components {}", names.join(", "))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, array: A) -> Result<Item, A::Error> {
        Nested(2).visit_seq(array)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Item, A::Error> {
        let mut components: Vec<Vec<Item>> = self.0.iter().map(|_| Vec::new()).collect();
        for entry in Entries::default().visit_map(map)?.0 {
            let place = self.0.iter().position(|found| found.element == entry.name.text);
            let found = || de::Error::invalid_value(de::Unexpected::Other(&quoted(&entry.name.text)), &self);
            components[place.ok_or_else(found)?].extend(entry.values);
        }
        Ok(item(Kind::Array(components.into_iter().map(|items| item(Kind::Array(items), "")).collect()), ""))
    }
}
