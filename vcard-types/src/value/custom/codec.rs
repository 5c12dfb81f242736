//! What derived code calls to read and write values.
//!
//! A derive names the type of a field once, to make a constant [`Codec`]. Nothing that uses the
//! constant has a bound, so an unsupported type gives one compile error.

use std::fmt::Display;
use std::str::FromStr;

pub use super::{PropertyValue, SingleValue, unwrap_value, wrong_type};
use crate::value::layout::{Component, Enumeration, Layout, Shape, layout};
use crate::value::scalar::parse_scalar;
use crate::value::{Items, Structured, Text, TextList, Value, ValueError, ValueType};

/// The way from a value to a `T` and back.
#[derive(Debug)]
pub struct Codec<T> {
    pub layout: Layout,
    read: fn(Value) -> Result<T, ValueError>,
    write: fn(&T) -> Value,
}

pub const fn property_value<T: PropertyValue>() -> Codec<T> {
    Codec { layout: T::LAYOUT, read: T::from_value, write: T::to_value }
}

pub const fn single_value<T: SingleValue>() -> Codec<T> {
    property_value()
}

pub const fn parsed_value<T: FromStr + Display>() -> Codec<T> {
    Codec {
        layout: Text::LAYOUT,
        read: |value| {
            let text = plain_text(value);
            text.parse().map_err(|_| ValueError::new(format!("a valid {}", short_name::<T>()), &text))
        },
        write: |value| value.to_string().into(),
    }
}

fn short_name<T>() -> &'static str {
    let path = std::any::type_name::<T>().split('<').next().unwrap_or_default();
    path.rsplit("::").next().unwrap_or(path)
}

/// Stops the compiler, where a derive calls it in a constant.
#[track_caller]
pub const fn require(condition: bool, message: &str) {
    assert!(condition, "{}", message);
}

pub const fn first_type(layout: &Layout) -> ValueType {
    layout.types[0]
}

/// A single value as a component or a parameter holds it: without escapes.
pub fn plain_text(value: Value) -> Text {
    match value {
        Value::Text(text) => text,
        other => other.view().as_str().map_or_else(|| other.to_string().into(), Text::from),
    }
}

/// The opposite of [`plain_text`].
pub fn plain_value(layout: &Layout, text: &str) -> Result<Value, ValueError> {
    parse_scalar(first_type(layout), text)
}

/// The place of `value` among the tokens.
pub fn token_position(set: &Enumeration, value: &Value) -> Option<usize> {
    set.position(value.view().as_str()?.trim_ascii())
}

pub fn token_refusal(set: &Enumeration, value: Value) -> ValueError {
    set.refusal(&plain_text(value))
}

pub fn token_value(token: &str) -> Value {
    token.into()
}

pub fn join_components<const N: usize>(components: [TextList; N]) -> Value {
    Value::Structured(components.iter().collect())
}

impl<T> Codec<T> {
    pub const fn value_type(&self) -> ValueType {
        first_type(&self.layout)
    }

    pub const fn has_type(&self, value_type: ValueType) -> bool {
        self.value_type() as u8 == value_type as u8
    }

    pub const fn forms_lists(&self) -> bool {
        self.value_type().forms_lists()
    }

    pub const fn list_layout(&self) -> Layout {
        layout(self.layout.types, Shape::List, self.layout.enumeration)
    }

    /// Adds what the type knows to what the attributes say.
    pub const fn component(&self, stated: Component) -> Component {
        Component { value_type: self.value_type(), enumeration: self.layout.enumeration, ..stated }
    }

    #[inline]
    pub fn read(&self, value: Value) -> Result<T, ValueError> {
        (self.read)(value)
    }

    #[inline]
    pub fn write(&self, value: &T) -> Value {
        (self.write)(value)
    }

    pub fn read_list(&self, value: Value) -> Result<Vec<T>, ValueError> {
        match value {
            Value::List(items) => items.into_iter().map(self.read).collect(),
            Value::TextList(items) => self.read_items(items.iter()),
            other => Err(wrong_type(other)),
        }
    }

    pub fn write_list(&self, items: &[T]) -> Value {
        match self.value_type() {
            ValueType::Text => Value::TextList(self.write_component(items)),
            _ => Value::List(items.iter().map(self.write).collect()),
        }
    }

    pub fn read_one(&self, value: &Structured, index: usize) -> Result<T, ValueError> {
        self.read_text(value.component(index).first().unwrap_or_default())
    }

    pub fn read_optional(&self, value: &Structured, index: usize) -> Result<Option<T>, ValueError> {
        value.component(index).first().map(|text| self.read_text(text)).transpose()
    }

    pub fn read_many(&self, value: &Structured, index: usize) -> Result<Vec<T>, ValueError> {
        self.read_items(value.component(index))
    }

    pub fn write_component(&self, items: &[T]) -> TextList {
        items.iter().map(self.write).map(plain_text).collect()
    }

    fn read_items(&self, items: Items<'_>) -> Result<Vec<T>, ValueError> {
        items.map(|text| self.read_text(text)).collect()
    }

    fn read_text(&self, text: &str) -> Result<T, ValueError> {
        self.read(plain_value(&self.layout, text)?)
    }
}
