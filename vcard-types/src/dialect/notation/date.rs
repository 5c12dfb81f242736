//! Dates, with and without a year.

use crate::dialect::Spellings;
use crate::dialect::item::take;
use crate::dialect::table::Table;
use crate::parameter::Parameters;
use crate::parameter::builder::Key;
use crate::value::{Date, DateAndOrTime, DateTime, ValueRef, repair_date_time};

/// Keeps the time of day for a program that takes only a date.
pub(crate) const TIME: Key<'static> = Key::Extension("X-TIME");

/// The date that a value is, in any program's notation. It takes the parameters that are part of it.
pub(crate) fn read(value: ValueRef<'_>, parameters: &mut Parameters) -> Option<DateAndOrTime> {
    let date = Spellings::USUAL.omitted_year.remove(as_written(value)?, parameters);
    let time = parameters.first(TIME).and_then(|time| time.parse().ok());
    match (date, time) {
        (DateAndOrTime::Date(day), Some(time)) => {
            let whole = DateTime::new(day, time).ok().map(DateAndOrTime::from);
            whole.inspect(|_| drop(take(parameters, TIME))).or(Some(date))
        }
        _ => Some(date),
    }
}

pub(crate) fn as_written(value: ValueRef<'_>) -> Option<DateAndOrTime> {
    if let ValueRef::DateAndOrTime(date) = value {
        return Some(date);
    }
    let text = super::text(value);
    text.trim().parse().ok().or_else(|| repair_date_time(text.trim())?.parse().ok())
}

/// The date without its year, if that is the one which Apple writes for none, though no parameter says so.
pub(crate) fn without_stand_in(value: DateAndOrTime) -> Option<Date> {
    let DateAndOrTime::Date(date) = value else { return None };
    date.without_year().filter(|_| date.year() == Some(Spellings::USUAL.omitted_year.year) && date.day().is_some())
}

/// A day in a program's notation, and whether it has the stand-in year. `None` means that it lacks
/// a month or a day.
pub(crate) fn text(date: Date, table: &Table) -> Option<(String, bool)> {
    let (month, day) = (date.month()?, date.day()?);
    let has_stand_in = date.year().is_none() && table.date_without_year.is_empty();
    let pattern = if date.year().is_some() || has_stand_in { table.date } else { table.date_without_year };
    let year = date.year().unwrap_or(Spellings::USUAL.omitted_year.year);
    let text = pattern.replace("YYYY", &format!("{year:04}")).replace("MM", &format!("{month:02}"));
    Some((text.replace("DD", &format!("{day:02}")), has_stand_in))
}

/// Reads a day by the patterns of a table.
pub(crate) fn by_patterns(text: &str, table: &Table) -> Option<Date> {
    [table.date, table.date_without_year].into_iter().find_map(|pattern| {
        let is_alike = |(expected, found): (u8, u8)| expected == found || b"YMD".contains(&expected);
        if pattern.len() != text.len() || !pattern.bytes().zip(text.bytes()).all(is_alike) {
            return None;
        }
        let part = |name: &str| pattern.find(name).and_then(|at| text.get(at..at + name.len()));
        let year = part("YYYY").map(str::parse).transpose().ok()?;
        Date::from_parts(year, Some(part("MM")?.parse().ok()?), Some(part("DD")?.parse().ok()?)).ok()
    })
}
