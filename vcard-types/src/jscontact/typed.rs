//! How the generated types are read from JSON and written to it.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Map, Value};

use super::json::{Kind, Node};
use super::schema::{Object, TIMESTAMP};
use super::{Card, PartialDate, Timestamp, Version};
use crate::base::finding::quoted;

/// When something happened.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnniversaryDate {
    /// A day, or a part of a date.
    Partial(PartialDate),
    /// An instant.
    Timestamp(Timestamp),
}

impl From<PartialDate> for AnniversaryDate {
    fn from(date: PartialDate) -> Self {
        Self::Partial(date)
    }
}

impl From<Timestamp> for AnniversaryDate {
    fn from(instant: Timestamp) -> Self {
        Self::Timestamp(instant)
    }
}

impl Card {
    /// Writes the Card as compact JSON, with its members in the order of their names.
    pub fn to_json(&self) -> String {
        self.write().to_string()
    }
}

impl serde::Serialize for Card {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.write().serialize(serializer)
    }
}

/// A value that its Rust type cannot hold.
#[derive(Debug)]
pub(crate) struct Misfit {
    pub(crate) offset: usize,
    pub(crate) message: String,
}

#[cold]
fn misfit(node: Node<'_>, expected: &str) -> Misfit {
    Misfit { offset: node.offset(), message: format!("expected {expected}, found {}", node.shown()) }
}

pub(crate) trait Json {
    fn read(node: Node<'_>) -> Result<Self, Misfit>
    where
        Self: Sized;

    fn write(&self) -> Value;

    /// What stands for a member that is not there, unless it must be.
    fn absent() -> Option<Self>
    where
        Self: Sized,
    {
        None
    }

    fn is_absent(&self) -> bool {
        false
    }
}

pub(super) fn member<T: Json>(object: Node<'_>, name: &str) -> Result<T, Misfit> {
    match object.get(name).filter(|node| node.kind() != Kind::Null) {
        Some(node) => T::read(node),
        None => T::absent().ok_or_else(|| missing(object, name)),
    }
}

#[cold]
fn missing(object: Node<'_>, name: &str) -> Misfit {
    Misfit { offset: object.offset(), message: format!("the object lacks its {}", quoted(name)) }
}

pub(super) fn extra_members(node: Node<'_>, object: &Object) -> Result<BTreeMap<String, Value>, Misfit> {
    let mut extra = BTreeMap::new();
    for child in members(node)? {
        if child.key() == "@type" && child.as_str() != Some(object.name) {
            return Err(misfit(child, &quoted(object.name)));
        }
        if child.key() != "@type" && object.member(child.key()).is_none() {
            extra.insert(child.key().to_owned(), Value::read(child)?);
        }
    }
    Ok(extra)
}

/// `values` are in the order of the object's members.
pub(super) fn object(object: &Object, values: &[&dyn Json], extra: &BTreeMap<String, Value>) -> Value {
    let mut map: Map<String, Value> = extra.clone().into_iter().collect();
    if object.is_tagged {
        map.insert("@type".to_owned(), object.name.into());
    }
    for (member, value) in object.members.iter().zip(values).filter(|(_, value)| !value.is_absent()) {
        map.insert(member.name.to_owned(), value.write());
    }
    map.into()
}

fn members(node: Node<'_>) -> Result<impl Iterator<Item = Node<'_>>, Misfit> {
    if node.is_object() { Ok(node.children()) } else { Err(misfit(node, "an object")) }
}

/// A type that JSON holds as a string, and that can be a key.
pub(super) trait Word: Ord + for<'a> From<&'a str> + AsRef<str> {}

impl Word for String {}

impl<T: Word> Json for T {
    fn read(node: Node<'_>) -> Result<Self, Misfit> {
        node.as_str().map(T::from).ok_or_else(|| misfit(node, "a string"))
    }

    fn write(&self) -> Value {
        self.as_ref().into()
    }
}

macro_rules! word {
    ($name:ident) => {
        impl super::typed::Word for $name {}

        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}
pub(super) use word;

macro_rules! scalars {
    ($($type:ty: $expected:literal, $read:expr, $write:expr;)*) => {$(
        impl Json for $type {
            fn read(node: Node<'_>) -> Result<Self, Misfit> {
                let read: fn(Node<'_>) -> Option<Self> = $read;
                read(node).ok_or_else(|| misfit(node, $expected))
            }

            fn write(&self) -> Value {
                let write: fn(&Self) -> Value = $write;
                write(self)
            }
        }
    )*};
}

scalars! {
    u8: "a small whole number", |node| node.as_integer()?.try_into().ok(), |&number| number.into();
    u64: "a whole number", |node| node.as_integer(), |&number| number.into();
    Version: "\"1.0\" or \"2.0\"", |node| node.as_str()?.parse().ok(), |version| version.as_str().into();
    Value: "numbers that fit a float", |node| serde_json::from_str(&node.to_json()).ok(), Value::clone;
}

/// The methods of a type whose default stands for an absent member.
macro_rules! absent_if {
    ($is_absent:expr) => {
        fn absent() -> Option<Self> {
            Some(Self::default())
        }

        fn is_absent(&self) -> bool {
            let is_absent: fn(&Self) -> bool = $is_absent;
            is_absent(self)
        }
    };
}

impl Json for bool {
    fn read(node: Node<'_>) -> Result<Self, Misfit> {
        node.as_bool().ok_or_else(|| misfit(node, "true or false"))
    }

    fn write(&self) -> Value {
        (*self).into()
    }

    absent_if!(|flag| !flag);
}

impl Json for AnniversaryDate {
    fn read(node: Node<'_>) -> Result<Self, Misfit> {
        if std::ptr::eq(Object::of_date(node.get("@type")), &TIMESTAMP) {
            return Timestamp::read(node).map(Self::Timestamp);
        }
        PartialDate::read(node).map(Self::Partial)
    }

    fn write(&self) -> Value {
        match self {
            Self::Partial(date) => date.write(),
            Self::Timestamp(instant) => instant.write(),
        }
    }
}

impl<T: Json> Json for Option<T> {
    fn read(node: Node<'_>) -> Result<Self, Misfit> {
        T::read(node).map(Some)
    }

    fn write(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::write)
    }

    absent_if!(Option::is_none);
}

impl<T: Json> Json for Vec<T> {
    fn read(node: Node<'_>) -> Result<Self, Misfit> {
        if node.is_array() { node.children().map(T::read).collect() } else { Err(misfit(node, "an array")) }
    }

    fn write(&self) -> Value {
        self.iter().map(T::write).collect()
    }

    absent_if!(Vec::is_empty);
}

impl<K: Word, T: Json> Json for BTreeMap<K, T> {
    fn read(node: Node<'_>) -> Result<Self, Misfit> {
        let mut map = Self::new();
        for child in members(node)? {
            map.insert(child.key().into(), T::read(child)?);
        }
        Ok(map)
    }

    fn write(&self) -> Value {
        self.iter().map(|(key, value)| (key.as_ref().to_owned(), value.write())).collect()
    }

    absent_if!(BTreeMap::is_empty);
}

impl<K: Word> Json for BTreeSet<K> {
    fn read(node: Node<'_>) -> Result<Self, Misfit> {
        let mut set = Self::new();
        for child in members(node)? {
            if child.kind() != Kind::True {
                return Err(misfit(child, "true"));
            }
            set.insert(child.key().into());
        }
        Ok(set)
    }

    fn write(&self) -> Value {
        self.iter().map(|key| (key.as_ref().to_owned(), Value::Bool(true))).collect()
    }

    absent_if!(BTreeSet::is_empty);
}
