//! What the columns of a file mean.

use std::collections::HashMap;

use serde::Deserialize;

use super::field::{Field, Part};
use super::slot::Slot;
use super::words::key;
use crate::value::ValueType;

/// Stands for the number in the name of a column that a file may have many times.
pub(crate) const NUMBER: &str = "{n}";

#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// The name in messages.
    pub(crate) title: String,
    pub(crate) columns: Vec<Column>,
    pub(crate) has_byte_order_mark: bool,
    pub(crate) requires_surname: bool,
    pub(crate) person_classes: Vec<String>,
    pub(crate) group_classes: Vec<String>,
    pub(super) slots: Vec<Slot>,
    /// For each column, the first one that belongs to the same property.
    pub(crate) families: Vec<usize>,
    /// The columns of each name, by its [`name_key`].
    by_name: HashMap<String, Vec<usize>>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Column {
    /// The first is the one that is written.
    pub(crate) names: Vec<String>,
    /// Absent for a column that a program derives from others.
    pub(crate) field: Option<Field>,
    /// Other properties that are written into it.
    pub(crate) takes: Vec<Field>,
    pub(crate) or: Option<Alternative>,
    /// What stands between the items of one cell. The first is the one that is written.
    pub(crate) separators: Vec<String>,
    /// What each item must hold for the cell to be split.
    pub(crate) each: Option<String>,
    /// What stands between the values of one numbered cell, which belong to as many properties.
    pub(crate) numbered_separator: Option<String>,
    /// Pairs of a cell's text and the value that it stands for, which may be nothing.
    pub(crate) values: Vec<(String, String)>,
    /// Several properties are written into it as lines of one text.
    pub(crate) joins: bool,
    pub(crate) is_date: bool,
    pub(crate) is_written: bool,
    /// An entry may have the attribute many times.
    pub(crate) is_multiple: bool,
    pub(crate) is_in_groups: bool,
    pub(crate) syntax: Syntax,
}

/// A second meaning of a column's name.
#[derive(Debug, Clone)]
pub(crate) struct Alternative {
    pub(crate) field: Field,
    /// It holds if another column has this field, and none has the alternative's.
    pub(crate) beside: Field,
    /// It also holds for a cell with one of these keys.
    pub(crate) values: Vec<String>,
}

/// How LDAP spells the values of an attribute.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Syntax {
    #[default]
    Text,
    Ascii,
    Telephone,
    Lines,
    LabeledUri,
    Languages,
    Time,
    Dn,
    OwnDn,
    Class,
    Jpeg,
    Certificate,
    Pkcs7,
}

impl Syntax {
    /// The media type of a binary syntax.
    pub(crate) fn media_type(self) -> Option<&'static str> {
        match self {
            Self::Jpeg => Some("image/jpeg"),
            Self::Certificate => Some("application/pkix-cert"),
            Self::Pkcs7 => Some("application/pkcs7-mime"),
            _ => None,
        }
    }
}

impl Column {
    pub(crate) fn new(name: &str, field: Option<Field>) -> Self {
        let is_date = field
            .as_ref()
            .is_some_and(|field| field.part == Part::Value && field.value_type() == ValueType::DateAndOrTime);
        Self { names: vec![name.to_owned()], field, is_date, is_written: true, ..Self::default() }
    }

    pub(crate) fn name(&self) -> &str {
        &self.names[0]
    }

    pub(crate) fn is_numbered(&self) -> bool {
        self.name().contains(NUMBER)
    }

    pub(crate) fn part(&self) -> Option<Part> {
        self.field.as_ref().map(|field| field.part)
    }

    /// The value that a cell's text stands for.
    pub(crate) fn value_of<'a>(&'a self, text: &'a str) -> &'a str {
        let is_same =
            |word: &str| word.chars().flat_map(char::to_lowercase).eq(text.chars().flat_map(char::to_lowercase));
        self.values.iter().find(|(word, _)| is_same(word)).map_or(text, |(_, value)| value)
    }

    /// The text that stands for a value.
    pub(crate) fn text_of<'a>(&'a self, value: &'a str) -> &'a str {
        self.values.iter().find(|(_, known)| !value.is_empty() && known == value).map_or(value, |(word, _)| word)
    }
}

impl Layout {
    pub(crate) fn new(title: String, columns: Vec<Column>) -> Self {
        let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, column) in columns.iter().enumerate() {
            for name in &column.names {
                let places = by_name.entry(name_key(name)).or_default();
                if places.last() != Some(&index) {
                    places.push(index);
                }
            }
        }
        let mut firsts = HashMap::new();
        let family = |(index, column): (usize, &Column)| {
            *firsts.entry(column.field.as_ref().map(Field::property_key)).or_insert(index)
        };
        let families = columns.iter().enumerate().map(family).collect();
        Self { title, slots: Slot::all(&columns), families, columns, by_name, ..Self::default() }
    }

    /// The places of the columns whose name has this [`name_key`].
    pub(crate) fn named(&self, key: &str) -> &[usize] {
        self.by_name.get(key).map_or(&[], Vec::as_slice)
    }
}

/// The [`key`] of a name, with `#` in the place of its number. A name of signs alone is its own key.
pub(crate) fn name_key(name: &str) -> String {
    let key = name.split(NUMBER).map(key).collect::<Vec<_>>().join("#");
    if key.is_empty() { name.trim().to_owned() } else { key }
}
