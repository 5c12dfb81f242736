//! What each column of one file means, by its header.

use std::collections::{HashMap, HashSet};

use super::DateOrder;
use super::catalog::{Catalog, Name};
use super::row::Row;
use crate::Position;
use crate::format::flat::assemble::Cell;
use crate::format::flat::field::{Field, Part};
use crate::format::flat::layout::Column;
use crate::format::flat::words::key;

/// Ranks the columns of one layout before those of the next.
const LAYOUT_RANKS: usize = 1 << 20;

#[derive(Debug)]
pub(super) struct Meaning {
    pub(super) column: Column,
    rank: usize,
    /// The number in the name of a numbered column.
    number: usize,
    /// The lowest rank among the columns of its property, and of that of its alternative.
    families: [usize; 2],
    /// No layout knows the name, and that has not been reported yet.
    pub(super) is_unreported: bool,
    /// What a name such as `Birthday (DD/MM/YYYY)` says.
    pub(super) stated_order: Option<DateOrder>,
}

impl Meaning {
    fn known(column: Column, rank: usize, number: usize) -> Self {
        Self { column, rank, number, families: [rank; 2], is_unreported: false, stated_order: None }
    }

    /// For the column at `index`, whose name no layout knows. The name may be empty.
    pub(super) fn unknown(name: &str, index: usize) -> Self {
        let column = Column::new(name, Some(Field::unknown(name, &format!("COLUMN-{}", index + 1))));
        Self { is_unreported: true, ..Self::known(column, usize::MAX / 2 + index, 0) }
    }

    /// `None` if the column is left out.
    pub(super) fn cell<'a>(&'a self, text: &'a str, position: Position) -> Option<Cell<'a>> {
        let (field, family) = match &self.column.or {
            Some(or) if !or.values.is_empty() && or.values.contains(&key(text)) => (&or.field, self.families[1]),
            _ => (self.column.field.as_ref()?, self.families[0]),
        };
        Some(Cell {
            slot: (family, self.number),
            rank: self.rank,
            ..Cell::new(&self.column, field, text.into(), position)
        })
    }
}

/// The meaning of each column up to the last that has a name.
pub(super) fn meanings(header: &Row, catalog: &mut Catalog) -> Vec<Meaning> {
    let mut texts = vec![""; header.cells().last().map_or(0, |cell| cell.column + 1)];
    header.cells().for_each(|cell| texts[cell.column] = super::cell::unguarded(cell.text));
    let names: Vec<Name> = texts.iter().map(|text| Name::of(text)).collect();
    catalog.prefer_best(&names);
    let mut repeats: HashMap<&str, usize> = HashMap::new();
    let mut meanings = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let earlier = repeats.entry(&name.key).and_modify(|count| *count += 1).or_default();
        meanings.push(look_up(name, *earlier, catalog).unwrap_or_else(|| Meaning::unknown(texts[index], index)));
    }
    choose_alternatives(&mut meanings);
    complete_parts(&mut meanings, &texts);
    find_families(&mut meanings);
    meanings
}

/// `earlier` counts the columns of the same name before it. French Outlook has two that are called `Titre`.
fn look_up(name: &Name, earlier: usize, catalog: &Catalog) -> Option<Meaning> {
    catalog.layouts.iter().enumerate().find_map(|(place, layout)| {
        let (columns, number) = name.find(layout)?;
        let index = columns[earlier.min(columns.len() - 1)];
        let column = &layout.columns[index];
        // What a program derives or keeps for itself may be anything in a file of another kind.
        let is_general =
            column.field.as_ref().is_some_and(|field| field.descriptor().is_some() || column.is_numbered());
        if place > catalog.given && !is_general {
            return None;
        }
        let stated_order = name.remark.as_ref().and_then(|(_, remark)| match remark.get(..2)? {
            "dd" | "dm" | "tt" | "jj" => Some(DateOrder::DayFirst),
            "mm" | "md" => Some(DateOrder::MonthFirst),
            _ => None,
        });
        // The user's own columns come last, as they would if they were unknown.
        let place = if place < catalog.given { place + catalog.layouts.len() } else { place };
        Some(Meaning { stated_order, ..Meaning::known(column.clone(), place * LAYOUT_RANKS + index, number) })
    })
}

fn field_key(field: &Field, part: Part) -> String {
    format!("{}{part:?}", field.property_key())
}

/// Gives a name its second meaning where the other columns call for that: `Name` beside `First Name` is the surname.
fn choose_alternatives(meanings: &mut [Meaning]) {
    let own_key = |field: &Field| field_key(field, field.part);
    let plain = meanings.iter().filter(|meaning| meaning.column.or.is_none());
    let present: HashSet<String> = plain.filter_map(|meaning| meaning.column.field.as_ref().map(own_key)).collect();
    for column in meanings.iter_mut().map(|meaning| &mut meaning.column) {
        let holds = |beside, field| present.contains(&own_key(beside)) && !present.contains(&own_key(field));
        if let Some(or) = column.or.as_ref().filter(|or| holds(&or.beside, &or.field)) {
            column.field = Some(or.field.clone());
            column.or = None;
        }
    }
}

/// Mends the parts that lack their companions. `Birth Day` and `Birthday` are one name, which is a day only beside a
/// month, and a label without anything to label is a column like any other.
fn complete_parts(meanings: &mut [Meaning], texts: &[&str]) {
    let fields = || meanings.iter().filter_map(|meaning| Some((meaning.column.field.as_ref()?, meaning.number)));
    let present: HashSet<String> = fields().map(|(field, _)| field_key(field, field.part)).collect();
    let is_label = |field: &Field| matches!(field.part, Part::Type | Part::Scheme);
    let labelled: HashSet<(String, usize)> =
        fields().filter(|(field, _)| !is_label(field)).map(|(field, number)| (field.property_key(), number)).collect();
    for (index, meaning) in meanings.iter_mut().enumerate() {
        let Some(field) = &mut meaning.column.field else { continue };
        let [has_month, has_day] = [Part::Month, Part::Day].map(|part| present.contains(&field_key(field, part)));
        if field.part == Part::Day && !has_month {
            (field.part, meaning.column.is_date) = (Part::Value, true);
        } else if field.part == Part::Value && has_month && !has_day {
            (field.part, meaning.column.is_date) = (Part::Day, false);
        } else if is_label(field) && !labelled.contains(&(field.property_key(), meaning.number)) {
            *meaning = Meaning::unknown(texts[index], index);
        }
    }
}

/// Orders the properties by the layout, so that the order of a file's columns makes no difference.
fn find_families(meanings: &mut [Meaning]) {
    let keys = |meaning: &Meaning| {
        let column = &meaning.column;
        [column.field.as_ref(), column.or.as_ref().map(|or| &or.field)].map(|field| field.map(Field::property_key))
    };
    let mut lowest: HashMap<String, usize> = HashMap::new();
    for meaning in meanings.iter() {
        // Each of a column's two meanings needs a number of its own.
        for (key, rank) in keys(meaning).into_iter().zip([meaning.rank, meaning.rank + LAYOUT_RANKS / 2]) {
            if let Some(key) = key {
                lowest.entry(key).and_modify(|lowest| *lowest = rank.min(*lowest)).or_insert(rank);
            }
        }
    }
    for meaning in meanings {
        meaning.families = keys(meaning).map(|key| key.map_or(0, |key| lowest[&key]));
    }
}
