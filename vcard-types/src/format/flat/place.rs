//! Puts the properties of a card into the columns of a layout.

use std::borrow::Cow;
use std::collections::HashMap;

use super::field::{LABEL, Part, STREET};
use super::layout::{Column, Layout, Syntax};
use super::slot::Slot;
use super::texts::plain;
use super::words::{WORDS, trim};
use crate::VCard;
use crate::card::vcard::rank;
use crate::descriptor::registry::properties;
use crate::dialect::item::LABEL_PROPERTY;
use crate::property::{Address, AnyProperty, Email, Name, Organization};
use crate::value::{Structured, ValueRef};
use crate::vendor::labels::unwrapped;

/// A text for a column. It is trimmed, and not empty.
#[derive(Debug)]
pub(crate) struct Placed {
    pub(crate) column: usize,
    /// Counted from 0, for a column that is numbered or multiple.
    pub(crate) instance: usize,
    pub(crate) text: String,
}

/// The labels of the user's own, by the group in lower case.
pub(super) struct Labels(HashMap<String, String>);

impl Labels {
    pub(super) fn of(properties: &[AnyProperty]) -> Self {
        let labels = properties.iter().filter(|any| any.name() == LABEL_PROPERTY);
        let entry =
            |any: &AnyProperty| Some((any.group()?.to_ascii_lowercase(), trim(unwrapped(&plain(any))).to_owned()));
        Self(labels.filter_map(entry).collect())
    }

    pub(super) fn get(&self, any: &AnyProperty) -> Option<&str> {
        self.0.get(&any.group()?.to_ascii_lowercase()).map(String::as_str).filter(|label| !label.is_empty())
    }
}

/// Whether a property says nothing, so that nothing is lost with it.
pub(super) fn is_blank(any: &AnyProperty) -> bool {
    trim(&plain(any)).is_empty() && any.parameters().values(LABEL).all(|label| trim(label).is_empty())
}

/// The card with the vendors' spellings in their standard form, but for those that the layout has a column for.
pub(crate) fn in_standard_form<'a>(card: &'a VCard, layout: &Layout) -> Cow<'a, VCard> {
    if card.extensions().next().is_none() {
        return Cow::Borrowed(card);
    }
    let fields = || layout.columns.iter().filter(|column| column.is_written).filter_map(|column| column.field.as_ref());
    let has_column = |any: &AnyProperty| {
        any.registry_entry().is_none() && any.group().is_none() && fields().any(|field| field.name == any.name())
    };
    let (own, properties): (Vec<_>, Vec<_>) = card.properties().iter().cloned().partition(has_column);
    let mut standard = VCard { properties }.to_standard();
    standard.properties.extend(own);
    Cow::Owned(standard)
}

/// The cells of a card, ordered by column and instance. Only the columns that `is_open` allows are used.
pub(crate) fn place(card: &VCard, layout: &Layout, is_open: impl Fn(&Column) -> bool) -> Vec<Placed> {
    let guessed = guessed_name(card, layout);
    let mut waiting: Vec<&AnyProperty> =
        card.properties().iter().filter(|any| !is_blank(any)).chain(&guessed).collect();
    // How a name is pronounced must not take the place of the name.
    waiting.sort_by_key(|any| (any.parameters().values("PHONETIC").next().is_some(), rank(any.parameters())));
    let mut row = Row { layout, labels: Labels::of(card.properties()), cells: Vec::new() };
    let mut used = vec![0; layout.slots.len()];
    // Each property gets the columns that are meant for it before any takes those that are merely free.
    for takes_any in [false, true] {
        waiting.retain(|any| {
            let slots = layout.slots.iter().enumerate().filter(|(_, slot)| is_open(&layout.columns[slot.columns[0]]));
            let suiting: Vec<(usize, i32)> =
                slots.filter_map(|(index, slot)| Some((index, slot.suitability(&layout.columns, any)?))).collect();
            let best = suiting.iter().map(|&(_, suitability)| suitability).max().unwrap_or(0).max(0);
            let free = suiting.iter().filter(|&&(index, suitability)| {
                used[index] < layout.slots[index].capacity && (takes_any || suitability == best)
            });
            let Some(&(index, _)) = free.min_by_key(|&&(_, suitability)| -suitability) else {
                return !suiting.is_empty();
            };
            row.fill(&layout.slots[index], used[index], any);
            used[index] += 1;
            false
        });
    }
    row.finish()
}

/// An N for a card that has none, where the layout could not name the contact without it.
fn guessed_name(card: &VCard, layout: &Layout) -> Option<AnyProperty> {
    let has_column = layout
        .columns
        .iter()
        .any(|column| column.is_written && column.field.as_ref().is_some_and(|field| field.is(&properties::FN)));
    let whole = trim(card.formatted_name().value());
    let has_name = card.properties().iter().any(|any| any.is::<Name>() && !is_blank(any));
    if has_name || whole.is_empty() || (has_column && !layout.requires_surname) {
        return None;
    }
    // A reader derives FN from these.
    let stand_in =
        card.preferred::<Organization>().map(Organization::name).or(card.preferred::<Email>().map(Email::value));
    if stand_in == Some(whole) {
        return None;
    }
    let name = Name::guessed(card.formatted_name(), true);
    Some(if has_column || name.spelt_out() == whole { name } else { Name::new().with_given(whole) }.into())
}

struct Row<'a> {
    layout: &'a Layout,
    labels: Labels,
    cells: Vec<Placed>,
}

impl Row<'_> {
    fn push(&mut self, column: usize, instance: usize, text: &str) {
        let text = trim(text);
        if !text.is_empty() {
            self.cells.push(Placed { column, instance, text: self.layout.columns[column].text_of(text).to_owned() });
        }
    }

    fn fill(&mut self, slot: &Slot, instance: usize, any: &AnyProperty) {
        let all = &self.layout.columns;
        // Nothing ties a second value of one attribute to a second value of another.
        let count = if instance == 0 || all[slot.columns[0]].is_numbered() { slot.columns.len() } else { 1 };
        let columns = &slot.columns[..count];
        let of = |part| columns.iter().copied().filter(move |&index| all[index].part() == Some(part));
        let Some(field) = &all[columns[0]].field else { return };
        if let Some(index) = of(Part::Type).next() {
            self.push(index, instance, &self.label(&field.name, any));
        }
        match any.value() {
            ValueRef::Structured(value) if field.has_components() => {
                return self.components(columns, instance, any, value);
            }
            ValueRef::Structured(value) if field.is_sequence() => {
                let units: Vec<&str> =
                    value.components().skip(1).flatten().filter(|unit| !trim(unit).is_empty()).collect();
                self.spread(&of(Part::Unit).collect::<Vec<_>>(), instance, &units, ", ");
                let name = value.component(0).join(", ");
                return of(Part::Value).for_each(|index| self.push(index, instance, &name));
            }
            ValueRef::TextList(list) => {
                return of(Part::Value).for_each(|index| list.iter().for_each(|item| self.push(index, instance, item)));
            }
            ValueRef::DateAndOrTime(value) => {
                let date = value.date();
                let month = date.and_then(|date| date.month()).map(u16::from);
                let day = date.and_then(|date| date.day()).map(u16::from);
                for (part, number) in
                    [(Part::Year, date.and_then(|date| date.year())), (Part::Month, month), (Part::Day, day)]
                {
                    let width = if part == Part::Year { 4 } else { 1 };
                    of(part)
                        .zip(number)
                        .for_each(|(index, number)| self.push(index, instance, &format!("{number:0width$}")));
                }
            }
            _ => {}
        }
        for index in of(Part::Value) {
            let text = plain(any);
            match self.labels.get(any).filter(|_| all[index].syntax == Syntax::LabeledUri) {
                Some(label) => self.push(index, instance, &format!("{text} {label}")),
                None => self.push(index, instance, &text),
            }
        }
    }

    /// The user's own label, or the one that says most about the types.
    fn label(&self, property: &str, any: &AnyProperty) -> String {
        let implied = any.descriptor().and_then(|found| found.own_rules.implied_type);
        let other_type = || {
            let found = any.parameters().types().find(|found| implied.is_none_or(|implied| implied != *found))?;
            Some(crate::scan::ascii::strip_prefix(found, "x-").unwrap_or(found))
        };
        let label = self.labels.get(any).or_else(|| WORDS.label_for(property, any)).or_else(other_type);
        let mark = if rank(any.parameters()) == 1 { WORDS.preference_mark.as_str() } else { "" };
        format!("{mark}{}", label.unwrap_or_default())
    }

    fn components(&mut self, columns: &[usize], instance: usize, any: &AnyProperty, value: &Structured) {
        let all = &self.layout.columns;
        let of = |part| columns.iter().copied().filter(|&index| all[index].part() == Some(part)).collect::<Vec<_>>();
        let components = any.descriptor().map_or(&[][..], |found| found.layout.components());
        // The later components only repeat parts of these.
        let components = &components[..crate::value::layout::written_count(components, 0)];
        let street = components.iter().position(|component| component.element == STREET);
        let text_of = |index| value.component(index).join(if Some(index) == street { "\n" } else { " " });
        let mut homeless = Vec::new();
        for index in (0..components.len()).filter(|&index| Some(index) != street) {
            match of(Part::Component(index)).first() {
                Some(&column) => self.push(column, instance, &text_of(index)),
                None => homeless.push(text_of(index)),
            }
        }
        let Some(street) = street else { return };
        let (street_columns, label_column) = (of(Part::Component(street)), of(Part::Label).first().copied());
        let mut lines = text_of(street);
        homeless.retain(|text| !trim(text).is_empty());
        let label = any.parameters().values(LABEL).next();
        // What has no column goes into the printed address, or else into the street.
        match (label_column, label) {
            (Some(column), Some(label)) => self.push(column, instance, label),
            (Some(column), None) if !homeless.is_empty() || street_columns.is_empty() => {
                self.push(column, instance, &printed(any));
            }
            (None, Some(label)) if value.components().flatten().all(str::is_empty) => lines = label.to_owned(),
            (None, _) => homeless.iter().for_each(|text| lines.extend(["\n", text])),
            _ => {}
        }
        let lines: Vec<&str> = lines.lines().filter(|line| !trim(line).is_empty()).collect();
        self.spread(&street_columns, instance, &lines, "\n");
    }

    /// Gives each column one text, and the last all that are left.
    fn spread(&mut self, columns: &[usize], instance: usize, texts: &[&str], separator: &str) {
        let Some((&last, others)) = columns.split_last() else { return };
        others.iter().zip(texts).for_each(|(&column, text)| self.push(column, instance, text));
        let rest = texts.get(others.len()..).unwrap_or_default();
        if self.layout.columns[last].is_multiple {
            rest.iter().for_each(|text| self.push(last, instance, text));
        } else {
            self.push(last, instance, &rest.join(separator));
        }
    }

    /// Joins the texts that share a cell.
    fn finish(mut self) -> Vec<Placed> {
        let columns = &self.layout.columns;
        self.cells.sort_by_key(|cell| (cell.column, cell.instance));
        self.cells.dedup_by(|next, cell| {
            let column = &columns[cell.column];
            let is_apart = column.is_multiple || (column.is_numbered() && next.instance != cell.instance);
            if next.column != cell.column || is_apart {
                return false;
            }
            let usual = if column.joins { "\n" } else { ", " };
            cell.text.extend([column.separators.first().map_or(usual, String::as_str), &next.text]);
            true
        });
        self.cells
    }
}

/// An address as lines, in the order that most countries can read.
fn printed(any: &AnyProperty) -> String {
    let Some(address) = <Address as crate::Property>::find(any) else { return String::new() };
    let town = [address.locality(), address.region(), address.postal_code()].into_iter().flatten();
    let town = town.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ");
    let lines = [address.post_office_box(), address.extended(), address.street()].into_iter().flatten();
    lines.chain([town.as_str()]).chain(address.country()).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}
