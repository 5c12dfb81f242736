//! Cards, properties and values in the shapes of jCard, for any serde format.

use compact_str::CompactString;
use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};

use super::outgoing::{lowercase, name_of, type_name};
use crate::parameter::Parameters;
use crate::parameter::builder::{Key, TYPE};
use crate::property::AnyProperty;
use crate::value::{Items, ValueRef};

/// The first property of every jCard.
pub(crate) struct VersionProperty;

impl Serialize for VersionProperty {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut array = serializer.serialize_seq(Some(4))?;
        array.serialize_element("version")?;
        array.serialize_element(&JsonParameters(&Parameters::new()))?;
        array.serialize_element("text")?;
        array.serialize_element("4.0")?;
        array.end()
    }
}

/// `[name, parameters, type, value, …]`.
pub(crate) struct JsonProperty<'a>(pub(crate) &'a AnyProperty);

impl Serialize for JsonProperty<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (any, value) = (self.0, self.0.value());
        let count = match value {
            ValueRef::TextList(list) => list.iter().count(),
            ValueRef::List(items) => items.len(),
            _ => 1,
        };
        let mut array = serializer.serialize_seq(Some(3 + count.max(1)))?;
        array.serialize_element(name_of(any).as_str())?;
        array.serialize_element(&JsonParameters(any.parameters()))?;
        array.serialize_element(type_name(any))?;
        match value {
            _ if count == 0 => array.serialize_element("")?,
            ValueRef::TextList(list) => list.iter().try_for_each(|item| array.serialize_element(item))?,
            ValueRef::List(items) => {
                items.iter().try_for_each(|item| array.serialize_element(&JsonValue(item.view())))?
            }
            _ => array.serialize_element(&JsonValue(value))?,
        }
        array.end()
    }
}

/// An object with the group and the parameters. One value is a string, and several are an array.
pub(crate) struct JsonParameters<'a>(pub(crate) &'a Parameters);

impl Serialize for JsonParameters<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let parameters = self.0;
        if parameters.is_empty() {
            return serializer.serialize_map(Some(0))?.end();
        }
        let (group, types) = (parameters.group(), parameters.types().count());
        let count = usize::from(group.is_some()) + usize::from(types > 0) + runs(parameters).count();
        let mut object = serializer.serialize_map(Some(count))?;
        if let Some(group) = group {
            object.serialize_entry("group", lowercase(group).as_str())?;
        }
        if types > 0 {
            object.serialize_entry("type", &OneOrMany(types, || parameters.values_of(TYPE)))?;
        }
        for (key, count, values) in runs(parameters) {
            let name: CompactString = lowercase(key.name());
            object.serialize_entry(name.as_str(), &OneOrMany(count, || values.clone()))?;
        }
        object.end()
    }
}

/// Each parameter but TYPE, with the count of its values and the values.
fn runs(parameters: &Parameters) -> impl Iterator<Item = (Key<'_>, usize, impl Iterator<Item = &str> + Clone)> {
    let mut rest = parameters.others().peekable();
    std::iter::from_fn(move || {
        let (start, key) = (rest.clone(), rest.peek()?.0);
        let count = std::iter::from_fn(|| rest.next_if(|&(found, _)| found == key)).count();
        Some((key, count, start.take(count).map(|(_, value)| value)))
    })
}

/// This many texts: an array if they are several, and otherwise a string.
struct OneOrMany<F>(usize, F);

impl<'a, I: Iterator<Item = &'a str>, F: Fn() -> I> Serialize for OneOrMany<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0 < 2 {
            return serializer.serialize_str(self.1().next().unwrap_or_default());
        }
        let mut array = serializer.serialize_seq(Some(self.0))?;
        self.1().try_for_each(|text| array.serialize_element(text))?;
        array.end()
    }
}

/// The texts of one component.
pub(crate) fn component(items: Items<'_>) -> impl Serialize {
    OneOrMany(items.clone().count(), move || items.clone())
}

/// One value. A list within a value is an array.
pub(crate) struct JsonValue<'a>(pub(crate) ValueRef<'a>);

impl Serialize for JsonValue<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            ValueRef::Text(text) | ValueRef::Unknown(text) => serializer.serialize_str(text),
            ValueRef::Uri(uri) => serializer.serialize_str(uri.as_str()),
            ValueRef::LanguageTag(tag) => serializer.serialize_str(tag.as_str()),
            ValueRef::Structured(value) => match value.components().count() {
                1 if value.texts().count() == 1 => component(value.component(0)).serialize(serializer),
                count => {
                    let mut array = serializer.serialize_seq(Some(count))?;
                    value.components().try_for_each(|items| array.serialize_element(&component(items)))?;
                    array.end()
                }
            },
            ValueRef::TextList(list) => serializer.collect_seq(list.iter().collect::<Vec<_>>()),
            ValueRef::List(items) => serializer.collect_seq(items.iter().map(|item| JsonValue(item.view()))),
            ValueRef::Date(value) => serializer.collect_str(&format_args!("{value:#}")),
            ValueRef::Time(value) => serializer.collect_str(&format_args!("{value:#}")),
            ValueRef::DateTime(value) => serializer.collect_str(&format_args!("{value:#}")),
            ValueRef::DateAndOrTime(value) => serializer.collect_str(&format_args!("{value:#}")),
            ValueRef::Timestamp(value) => serializer.collect_str(&format_args!("{value:#}")),
            ValueRef::UtcOffset(value) => serializer.collect_str(&format_args!("{value:#}")),
            ValueRef::Boolean(value) => serializer.serialize_bool(value),
            ValueRef::Integer(value) => serializer.serialize_i64(value),
            ValueRef::Float(value) if value.is_finite() => serializer.serialize_f64(value),
            // JSON has no number for it, and `null` would lose it.
            ValueRef::Float(value) => serializer.collect_str(&value),
        }
    }
}
