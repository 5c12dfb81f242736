//! Tells from the other dates of a file whether `6/3/2005` has its day or its month first.

use super::DateOrder;
use super::cell::unguarded;
use super::columns::Meaning;
use super::row::Row;
use crate::format::flat::dates::{self, Reading};

/// The orders that some date has proved.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Proof {
    day_first: bool,
    month_first: bool,
}

impl Proof {
    fn add(&mut self, order: DateOrder) {
        self.day_first |= order == DateOrder::DayFirst;
        self.month_first |= order == DateOrder::MonthFirst;
    }

    /// The outer `None` is no proof, and the inner one is proof of both.
    fn order(self) -> Option<Option<DateOrder>> {
        match (self.day_first, self.month_first) {
            (false, false) => None,
            (true, false) => Some(Some(DateOrder::DayFirst)),
            (false, true) => Some(Some(DateOrder::MonthFirst)),
            (true, true) => Some(None),
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Evidence {
    columns: Vec<Proof>,
    file: Proof,
}

/// Each date of a row with its column. A numbered column of Google's may hold several.
pub(super) fn readings<'a>(row: &'a Row, meanings: &'a [Meaning]) -> impl Iterator<Item = (usize, Reading)> + 'a {
    let dates = row.cells().filter(|cell| meanings.get(cell.column).is_some_and(|meaning| meaning.column.is_date));
    dates.flat_map(|cell| {
        let separator = meanings[cell.column].column.numbered_separator.as_deref().unwrap_or("\0");
        unguarded(cell.text).split(separator).map(move |text| (cell.column, dates::read(text)))
    })
}

impl Evidence {
    /// Takes what the dates of a row prove, and tells whether one of them is ambiguous.
    pub(super) fn observe(&mut self, row: &Row, meanings: &[Meaning]) -> bool {
        self.columns.resize(meanings.len(), Proof::default());
        let mut is_ambiguous = false;
        for (column, reading) in readings(row, meanings) {
            if let Reading::Date(_, Some(order)) | Reading::NoCentury(Some(order)) = reading {
                self.columns[column].add(order);
                self.file.add(order);
            }
            is_ambiguous |= matches!(reading, Reading::Ambiguous { .. });
        }
        is_ambiguous
    }

    /// The order by the column's own dates, or else by its name, or else by the other columns. The outer `None` means
    /// that nothing speaks for either, and the inner one that something speaks for each.
    pub(super) fn order(&self, column: usize, meaning: &Meaning) -> Option<Option<DateOrder>> {
        let own = self.columns.get(column).and_then(|proof| proof.order());
        own.or(meaning.stated_order.map(Some)).or(self.file.order())
    }
}
