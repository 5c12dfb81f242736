//! Makes a card of the cells of one record.

mod date;

use std::borrow::Cow;

use super::dates::DateOrder;
use super::field::{Field, LABEL, Part, STREET};
use super::layout::Column;
use super::texts::{is_placeholder, items, split, with_scheme};
use super::words::WORDS;
use crate::card::assemble::Assembly;
use crate::descriptor::{Shape, registry};
use crate::dialect::item::LABEL_PROPERTY;
use crate::format::builder::{Buffers, CardBuilder, Head, Location};
use crate::parameter::Parameters;
use crate::parameter::builder::{GROUP, PREF, TYPE};
use crate::property::AnyProperty;
use crate::value::escape::escape;
use crate::value::text::with_plain_breaks;
use crate::value::{Uri, Value, ValueType};
use crate::{Error, Finding, Limits, Position, Rule, Version};

/// A text that is not empty, with what it means.
#[derive(Debug, Clone)]
pub(crate) struct Cell<'a> {
    pub(crate) column: &'a Column,
    pub(crate) field: &'a Field,
    /// Cells with the same slot are parts of one property, or share a label. It also orders the properties.
    pub(crate) slot: (usize, usize),
    /// The order within the slot.
    pub(crate) rank: usize,
    pub(crate) text: Cow<'a, str>,
    pub(crate) position: Position,
    pub(crate) date_order: Option<DateOrder>,
    /// Parameters beyond those of the field.
    pub(crate) parameters: Vec<(&'static str, &'a str)>,
}

impl<'a> Cell<'a> {
    pub(crate) fn new(column: &'a Column, field: &'a Field, text: Cow<'a, str>, position: Position) -> Self {
        Self { column, field, slot: (0, 0), rank: 0, text, position, date_order: None, parameters: Vec::new() }
    }
}

impl Location for Position {
    fn position(&self) -> Position {
        *self
    }

    fn value_position(&self) -> Position {
        *self
    }
}

/// Makes one card after another, with buffers that it keeps.
#[derive(Debug, Default)]
pub(crate) struct Assembler {
    buffers: Buffers,
    value: String,
    pub(crate) assembly: Assembly,
}

impl Assembler {
    pub(crate) fn card(
        &mut self,
        cells: &mut [Cell<'_>],
        limits: &Limits,
        position: Position,
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<AnyProperty>, Error> {
        cells.sort_by_key(|cell| (cell.slot, cell.rank));
        self.assembly.begin(cells.len() + 1);
        let builder = CardBuilder::new(Version::V4, limits, &mut self.buffers, &mut self.assembly, findings);
        let mut card = Card { builder, value: &mut self.value, groups: 0, count: 0, most: limits.properties };
        for slot in cells.chunk_by(|left, right| left.slot == right.slot) {
            card.slot(slot)?;
        }
        // Most layouts have no column for FN, so deriving it is no repair.
        let card = self.assembly.finish(None, findings);
        if card.formatted_name().value().is_empty() {
            let message = "no column gives a name, a company, an e-mail address or a number; the card gets an empty FN";
            findings.push(Finding::new(Rule::MISSING_PROPERTY, position, message));
        }
        Ok(card.properties)
    }
}

/// A cell with the one of its values that is at hand.
type Entry<'a> = (&'a Cell<'a>, &'a str);

struct Card<'a> {
    builder: CardBuilder<'a>,
    /// The value in the notation of 4.0.
    value: &'a mut String,
    groups: usize,
    count: usize,
    most: usize,
}

impl Card<'_> {
    fn slot(&mut self, cells: &[Cell<'_>]) -> Result<(), Error> {
        let Some(separator) = cells.iter().find_map(|cell| cell.column.numbered_separator.as_deref()) else {
            return self.properties(&mut cells.iter().map(|cell| (cell, &*cell.text)).collect());
        };
        // The values of the cells run in parallel, but a lone label is for all of them.
        let (mut running, mut labels) = (Vec::new(), Vec::new());
        for cell in cells {
            if cell.field.part == Part::Type && split(&cell.text, separator).nth(1).is_none() {
                labels.push((cell, &*cell.text));
            } else {
                running.push((cell, split(&cell.text, separator)));
            }
        }
        labels.truncate(1);
        while !running.is_empty() {
            let mut entries = labels.clone();
            running.retain_mut(|(cell, values)| values.next().map(|text| entries.push((*cell, text))).is_some());
            self.properties(&mut entries)?;
            for (_, label) in &mut labels {
                *label = label.strip_prefix(&WORDS.preference_mark).unwrap_or(label);
            }
        }
        Ok(())
    }

    fn properties(&mut self, entries: &mut Vec<Entry<'_>>) -> Result<(), Error> {
        entries.iter_mut().for_each(|(cell, text)| *text = cell.column.value_of(text));
        entries.retain(|(cell, text)| !text.is_empty() && !is_placeholder(cell.field, text));
        let text_of = |part| entries.iter().find(|(cell, _)| cell.field.part == part).map(|&(_, text)| text);
        let (label, scheme) = (text_of(Part::Type), text_of(Part::Scheme));
        let parts = [Part::Year, Part::Month, Part::Day].map(text_of);
        entries.retain(|(cell, _)| !matches!(cell.field.part, Part::Type | Part::Scheme));
        let Some(&(first, _)) = entries.first() else { return Ok(()) };
        if first.field.has_components() {
            return self.components(entries, label);
        }
        if first.field.is_sequence() {
            return self.sequence(entries, label);
        }
        if parts.iter().any(Option::is_some) {
            self.date_of_parts(first, parts)?;
        }
        for &(cell, text) in entries.iter().filter(|(cell, _)| cell.field.part == Part::Value) {
            self.single(cell, text, label, scheme)?;
        }
        Ok(())
    }

    fn single(&mut self, cell: &Cell<'_>, text: &str, label: Option<&str>, scheme: Option<&str>) -> Result<(), Error> {
        if cell.column.is_date {
            return self.date(cell, text, label);
        }
        let layout = cell.field.descriptor().map(|found| &found.layout);
        if layout.is_some_and(|layout| matches!(layout.shape, Shape::List)) {
            self.value.clear();
            for item in items(cell.column, text) {
                self.push_item(item, ",");
            }
            return if self.value.is_empty() { Ok(()) } else { self.add(cell, label, None, None) };
        }
        for item in items(cell.column, text) {
            self.value.clear();
            let mut typed = None;
            match layout {
                Some(layout) if layout.default_type() == ValueType::Uri => {
                    let uri = with_scheme(item, scheme);
                    if Uri::is_valid_text(&uri) || (!uri.contains(['\\', '\r', '\n']) && layout.types.len() == 1) {
                        self.value.push_str(&uri);
                    } else if layout.types.contains(&ValueType::Text) {
                        typed = Some(Value::from(item));
                    } else {
                        self.push_item(&uri, "");
                    }
                }
                _ => {
                    // What is none of the codes of the first component is the text of the second.
                    let codes = cell.field.components().first().and_then(|first| first.enumeration);
                    if codes.is_some_and(|codes| codes.position(item).is_none()) {
                        self.value.push(';');
                    }
                    self.push_item(item, "");
                }
            }
            self.add(cell, label, None, typed)?;
        }
        Ok(())
    }

    /// Appends a text to the value, after `separator` unless it is the first.
    fn push_item(&mut self, text: &str, separator: &str) {
        if !self.value.is_empty() {
            self.value.push_str(separator);
        }
        escape(&with_plain_breaks(text), self.value);
    }

    fn components(&mut self, entries: &[Entry<'_>], label: Option<&str>) -> Result<(), Error> {
        let first = entries[0].0;
        let mut printed = entries.iter().filter(|(cell, _)| cell.field.part == Part::Label);
        let last_used = entries.iter().filter_map(|(cell, _)| match cell.field.part {
            Part::Component(index) => Some(index + 1),
            _ => None,
        });
        let count = crate::value::layout::written_count(first.field.components(), last_used.max().unwrap_or(0));
        self.value.clear();
        for (index, component) in first.field.components().iter().enumerate().take(count) {
            if index > 0 {
                self.value.push(';');
            }
            let separator = if component.element == STREET { "\\n" } else { "," };
            let texts = entries.iter().filter(|(cell, _)| cell.field.part == Part::Component(index));
            for (number, (_, text)) in texts.enumerate() {
                self.push_item(text, if number == 0 { "" } else { separator });
            }
        }
        self.add(first, label, printed.next().map(|&(_, text)| text), None)?;
        for &(cell, text) in printed {
            *self.value = ";".repeat(count - 1);
            self.add(cell, label, Some(text), None)?;
        }
        Ok(())
    }

    /// An organisation with its units, and then any further organisations.
    fn sequence(&mut self, entries: &[Entry<'_>], label: Option<&str>) -> Result<(), Error> {
        let of = |part| entries.iter().filter(move |(cell, _)| cell.field.part == part);
        let mut names = of(Part::Value);
        self.value.clear();
        self.push_item(names.next().map_or("", |&(_, name)| name), "");
        for (_, unit) in of(Part::Unit) {
            self.value.push(';');
            self.push_item(unit, "");
        }
        self.add(entries[0].0, label, None, None)?;
        for &(cell, name) in names {
            self.value.clear();
            self.push_item(name, "");
            self.add(cell, label, None, None)?;
        }
        Ok(())
    }

    /// Adds a property with the value at hand. A registered one takes `typed` in its place, if that is given.
    fn add(
        &mut self,
        cell: &Cell<'_>,
        label: Option<&str>,
        printed: Option<&str>,
        typed: Option<Value>,
    ) -> Result<(), Error> {
        let (mut name, mut parameters) = (cell.field.name.as_str(), cell.field.parameters.clone());
        for (parameter, value) in cell.parameters.iter().copied().chain(printed.map(|text| (LABEL, text))) {
            let _ = parameters.add_named(parameter, &with_plain_breaks(value));
        }
        let mut label = label.unwrap_or_default();
        if let Some(rest) = label.strip_prefix(WORDS.preference_mark.trim_end())
            && (rest.is_empty() || rest.starts_with(' '))
        {
            parameters.replace(PREF, Some("1"));
            label = rest.trim_start();
        }
        if !label.is_empty()
            && let Some(known) = WORDS.label(name, label)
            && (known.types.is_empty() || registry::property(name.as_bytes()).is_some())
        {
            known.types.iter().for_each(|value| parameters.append(TYPE, value));
            name = known.becomes.as_deref().unwrap_or(name);
            label = "";
        }
        let mut grouped = Parameters::new();
        if !label.is_empty() {
            self.groups += 1;
            let group = format!("item{}", self.groups);
            parameters.replace(GROUP, Some(&group));
            grouped.replace(GROUP, Some(&group));
        }
        let head = self.head(name, cell.position)?;
        match typed {
            Some(value) if head.is_registered() => self.builder.typed_value(&head, parameters, value, cell.position),
            _ => self.builder.value(&head, parameters, self.value, &cell.position),
        }
        if !label.is_empty() {
            let head = self.head(LABEL_PROPERTY, cell.position)?;
            self.value.clear();
            self.push_item(label, "");
            self.builder.value(&head, grouped, self.value, &cell.position);
        }
        Ok(())
    }

    fn head(&mut self, name: &str, position: Position) -> Result<Head, Error> {
        self.count += 1;
        if self.count > self.most {
            return Err(Error::limit("the card has more properties", self.most, "properties"));
        }
        self.builder.begin_head(None, name);
        Ok(self.builder.end_head(name, position).0)
    }
}
