//! Dates, with and without a year.

use crate::convert::dates::with_marked_time;
use crate::dialect::Spellings;
use crate::dialect::table::Table;
use crate::parameter::Parameters;
use crate::value::repair::repair;
use crate::value::{Date, DateAndOrTime, Value, ValueRef, ValueType};

/// The date that a value is, in any program's notation. It takes the parameters that are part of it.
pub(crate) fn read(value: ValueRef<'_>, parameters: &mut Parameters) -> Option<DateAndOrTime> {
    let date = Spellings::USUAL.omitted_year.remove(as_written(value)?, parameters);
    Some(with_marked_time(date, parameters))
}

pub(crate) fn as_written(value: ValueRef<'_>) -> Option<DateAndOrTime> {
    if let ValueRef::DateAndOrTime(date) = value {
        return Some(date);
    }
    let text = super::text(value);
    text.trim().parse().ok().or_else(|| match repair(ValueType::DateAndOrTime, text.trim())?.value {
        Value::DateAndOrTime(date) => Some(date),
        _ => None,
    })
}

/// The date without its year, if that is one which programs write for none.
pub(crate) fn without_stand_in(value: DateAndOrTime) -> Option<Date> {
    let DateAndOrTime::Date(date) = value else { return None };
    let is_stand_in = date.complete().is_some_and(|(year, ..)| [0, Spellings::USUAL.omitted_year.year].contains(&year));
    date.without_year().filter(|_| is_stand_in)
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
