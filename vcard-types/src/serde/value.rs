//! Value types as strings and arrays, and a value of any type as a map with one key.

use std::fmt;
use std::str::FromStr;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::loose::Nested;
use crate::base::finding::quoted;
use crate::format::structured::form::{Item, Kind};
use crate::format::structured::json::{JsonValue, component};
use crate::parameter::{Group, Pid, Pref};
use crate::value::any::Stored;
use crate::value::scalar::parse_scalar;
use crate::value::{
    Date, DateAndOrTime, DateTime, LanguageTag, Structured, Text, TextList, Time, Timestamp, Uri, UtcOffset, Value,
    ValueRef, ValueType, Zone,
};
use crate::{__serde, __serde_text, Version};

/// The key of a value with components. Those of other values are the names of their types.
const STRUCTURED: &str = "structured";

#[doc(hidden)]
pub fn deserialize_text<'de, T: FromStr<Err: fmt::Display>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    String::deserialize(from)?.parse().map_err(de::Error::custom)
}

#[doc(hidden)]
pub fn deserialize_choice<'de, T: Stored, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::take(Value::deserialize(deserializer)?).map_err(|value| {
        de::Error::custom(format!("a value of the type {} is not allowed here", value.view().value_type()))
    })
}

__serde_text!(Text);
__serde_text!(Uri);
__serde_text!(LanguageTag);
__serde_text!(Group);
__serde_text!(Pid);

macro_rules! in_extended_notation {
    ($($name:ty),*) => {$(
        __serde!($name, |value, to| to.collect_str(&format_args!("{value:#}")), |from| deserialize_text(from));
    )*};
}
in_extended_notation!(Date, Time, DateTime, DateAndOrTime, Timestamp, UtcOffset, Zone);

__serde!(Pref, |pref, to| to.serialize_u8(pref.get()), |from| {
    u8::deserialize(from)?.to_string().parse().map_err(de::Error::custom)
});

__serde!(ValueType, |value_type, to| to.serialize_str(value_type.name()), |from| {
    let name = String::deserialize(from)?;
    Self::named(&name).ok_or_else(|| unexpected("the name of a value type", &name))
});

__serde!(Version, |version, to| to.serialize_str(version.as_str()), |from| {
    let name = String::deserialize(from)?;
    Self::recognise(name.as_bytes()).ok_or_else(|| unexpected("2.1, 3.0 or 4.0", &name))
});

__serde!(TextList, |list, to| JsonValue(ValueRef::TextList(list)).serialize(to), |from| {
    Vec::<String>::deserialize(from).map(Self::from)
});

__serde!(Structured, |value, to| to.collect_seq(value.components().map(component).collect::<Vec<_>>()), |from| {
    let value = Nested(2).deserialize(from)?;
    Ok(value.parts().iter().map(|part| part.parts().iter().map(|item| &item.text)).collect())
});

__serde!(Value, |value, to| value.view().serialize(to), |from| from.deserialize_map(ValueVisitor));

fn unexpected<E: de::Error>(expected: &str, found: &str) -> E {
    E::custom(format!("expected {expected}, found {}", quoted(found)))
}

impl Serialize for ValueRef<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(1))?;
        match self {
            Self::Structured(value) => map.serialize_entry(STRUCTURED, value)?,
            _ => map.serialize_entry(self.value_type().name(), &JsonValue(*self))?,
        }
        map.end()
    }
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map with one key, which is a type such as `text` or `uri`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let key: String = map.next_key()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
        let value = match ValueType::named(&key) {
            Some(value_type) => of_type(value_type, &map.next_value_seed(Nested(1))?)?,
            None if key == STRUCTURED => Value::Structured(map.next_value()?),
            None => return Err(unexpected("the name of a value type", &key)),
        };
        map.next_key::<de::IgnoredAny>()?.map_or(Ok(value), |_| Err(de::Error::invalid_length(2, &self)))
    }
}

fn of_type<E: de::Error>(value_type: ValueType, item: &Item) -> Result<Value, E> {
    match (&item.kind, value_type) {
        (Kind::Array(items), ValueType::Text) => Ok(Value::TextList(items.iter().map(|item| &item.text).collect())),
        (Kind::Array(items), _) if value_type.forms_lists() || items.is_empty() => {
            items.iter().map(|item| of_type(value_type, item)).collect::<Result<_, _>>().map(Value::List)
        }
        (Kind::Array(_), _) => Err(E::custom(format!("a value of the type {value_type} cannot be a list"))),
        // A value may come from a lenient reader, which keeps the likes of `www.example.com`.
        (_, ValueType::Uri) if !item.text.contains(char::is_control) => Ok(Value::Uri(Uri::as_written(&item.text))),
        _ => parse_scalar(value_type, &item.text).map_err(E::custom),
    }
}
