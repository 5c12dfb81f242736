//! The columns that hold one property when a card is written, and how well a property suits them.

use super::field::{Field, Part};
use super::layout::Column;
use super::words::WORDS;
use crate::descriptor::PropertyDescriptor;
use crate::property::AnyProperty;
use crate::value::ValueRef;

/// The most instances of a numbered column. Each widens every row of the file.
const MOST_NUMBERED: usize = 100;

/// What it costs that a column says something which the property does not. It outweighs all that agrees.
const CLAIM: i32 = 100;

#[derive(Debug)]
pub(super) struct Slot {
    /// Never empty, and each has a field.
    pub(super) columns: Vec<usize>,
    /// How many properties it can hold.
    pub(super) capacity: usize,
    has_label: bool,
}

impl Slot {
    pub(super) fn all(columns: &[Column]) -> Vec<Self> {
        let mut slots: Vec<Self> = Vec::new();
        for (index, column) in columns.iter().enumerate().filter(|(_, column)| column.is_written) {
            let Some(field) = &column.field else { continue };
            let is_open = |slot: &&mut Self| {
                let first = &columns[slot.columns[0]];
                let has_value = slot.columns.iter().any(|&at| columns[at].part() == Some(Part::Value));
                first.is_numbered() == column.is_numbered()
                    && first.field.as_ref().is_some_and(|first| first.is_of_one_property(field))
                    && !(has_value && field.part == Part::Value)
            };
            let has_label = field.part == Part::Type;
            if let Some(slot) = slots.iter_mut().find(is_open) {
                slot.columns.push(index);
                slot.has_label |= has_label;
                continue;
            }
            let capacity = if column.is_numbered() {
                MOST_NUMBERED
            } else if column.is_multiple || column.joins || !column.separators.is_empty() {
                usize::MAX
            } else {
                1
            };
            slots.push(Self { columns: vec![index], capacity, has_label });
        }
        slots
    }

    /// How well `any` suits the slot: more is better, and below zero the column says something that the property
    /// does not. `None` means that it cannot go there.
    pub(super) fn suitability(&self, columns: &[Column], any: &AnyProperty) -> Option<i32> {
        let column = &columns[self.columns[0]];
        let field = column.field.iter().chain(&column.takes).find(|field| field.name == any.name())?;
        let is_inline = matches!(any.value(), ValueRef::Uri(uri) if uri.as_data().is_some());
        let is_media = any.descriptor().is_some_and(|found| found.media.is_some());
        if is_media && is_inline != column.syntax.media_type().is_some() {
            return None;
        }
        let is_day = matches!(any.value(), ValueRef::DateAndOrTime(value) if value.date().is_some());
        if matches!(field.part, Part::Year | Part::Month | Part::Day) && !is_day {
            return None;
        }
        // A fax number is of no use in a column for calls.
        let kinds = any.descriptor().map_or(&[][..], |found: &PropertyDescriptor| found.own_rules.implied_unless);
        if !self.has_label
            && kinds.iter().any(|kind| any.parameters().has_type(kind) && !field.parameters.has_type(kind))
        {
            return None;
        }
        agreement(field, any)
    }
}

fn agreement(field: &Field, any: &AnyProperty) -> Option<i32> {
    let parameters = any.parameters();
    let has_context = || WORDS.contexts.iter().any(|context| parameters.has_type(context));
    let mut sum = 0;
    for wanted in field.parameters.types() {
        let is_context = WORDS.contexts.iter().any(|context| context == wanted);
        sum += match (parameters.has_type(wanted), is_context) {
            (true, true) => 2,
            (true, false) => 4,
            (false, true) if !has_context() => -CLAIM,
            (false, _) => return None,
        };
    }
    if field.parameters.pref().is_some() {
        sum += if parameters.pref() == field.parameters.pref() { 1 } else { 1 - CLAIM };
    }
    Some(sum)
}
