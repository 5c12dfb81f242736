//! Reads a layout from its TOML table. The built-in tables and a user's own take this one way.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::field::Field;
use super::layout::{Alternative, Column, Layout, Syntax};
use super::words::key;
use crate::base::finding::quoted;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    title: Option<String>,
    numbered_separator: Option<String>,
    #[serde(default)]
    byte_order_mark: bool,
    #[serde(default)]
    requires_surname: bool,
    #[serde(default)]
    person_classes: Vec<String>,
    #[serde(default)]
    group_classes: Vec<String>,
    columns: Vec<toml::Spanned<Row>>,
}

#[derive(Deserialize)]
struct Row {
    name: String,
    to: String,
    #[serde(default)]
    takes: Vec<String>,
    or: Option<AlternativeRow>,
    separator: Option<Texts>,
    each: Option<String>,
    #[serde(default)]
    values: Vec<(String, String)>,
    #[serde(default)]
    joins: bool,
    #[serde(default)]
    date: bool,
    written: Option<bool>,
    #[serde(default)]
    multiple: bool,
    #[serde(default)]
    in_groups: bool,
    #[serde(default)]
    syntax: Syntax,
    /// `also`, and the codes of languages.
    #[serde(flatten)]
    names: BTreeMap<String, Texts>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct AlternativeRow {
    to: String,
    beside: String,
    #[serde(default)]
    values: Vec<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a known key, with a text or a list of texts")]
enum Texts {
    One(String),
    Many(Vec<String>),
}

impl Texts {
    fn into_vec(self) -> Vec<String> {
        match self {
            Self::One(text) => vec![text],
            Self::Many(texts) => texts,
        }
    }
}

impl Layout {
    /// The error is a message with the offset in `text` that it is about.
    pub(crate) fn parse(text: &str) -> Result<Self, (usize, String)> {
        let table: Table = toml::from_str(text)
            .map_err(|error| (error.span().map_or(0, |span| span.start), error.message().to_owned()))?;
        if table.columns.is_empty() {
            return Err((0, "a layout needs at least one column".to_owned()));
        }
        let mut columns = Vec::new();
        for row in table.columns {
            let offset = row.span().start;
            let mut column = row.into_inner().into_column().map_err(|message| (offset, message))?;
            if column.is_numbered() {
                column.numbered_separator = table.numbered_separator.clone().filter(|text| !text.trim().is_empty());
            }
            columns.push(column);
        }
        let mut layout = Self::new(table.title.unwrap_or_else(|| "the layout".to_owned()), columns);
        layout.has_byte_order_mark = table.byte_order_mark;
        layout.requires_surname = table.requires_surname;
        layout.person_classes = table.person_classes;
        layout.group_classes = table.group_classes;
        Ok(layout)
    }

    pub(crate) fn built_in(file: &vcard_spec::File) -> Self {
        Self::parse(file.text).expect("the built-in tables are valid")
    }
}

impl Row {
    fn into_column(self) -> Result<Column, String> {
        let field = if self.to.is_empty() { None } else { Some(Field::parse(&self.to)?) };
        let mut column = Column::new(&self.name, field);
        for (language, names) in self.names {
            if language != "also" && language.len() != 2 {
                return Err(format!("expected a known key or a language such as de, found {}", quoted(&language)));
            }
            column.names.extend(names.into_vec());
        }
        column.separators = self.separator.map(Texts::into_vec).unwrap_or_default();
        if column.names.iter().chain(&column.separators).any(String::is_empty) {
            return Err("a name or a separator cannot be empty".to_owned());
        }
        if let Some(or) = self.or {
            let values = or.values.iter().map(|value| key(value)).collect();
            column.or = Some(Alternative { field: Field::parse(&or.to)?, beside: Field::parse(&or.beside)?, values });
        }
        Ok(Column {
            takes: self.takes.iter().map(|text| Field::parse(text)).collect::<Result<_, _>>()?,
            each: self.each,
            values: self.values,
            joins: self.joins,
            is_date: column.is_date || self.date,
            is_written: self.written.unwrap_or(true),
            is_multiple: self.multiple,
            is_in_groups: self.in_groups,
            syntax: self.syntax,
            ..column
        })
    }
}
