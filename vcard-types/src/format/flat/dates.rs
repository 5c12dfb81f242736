//! Dates as people and spreadsheets write them.

use super::words::{WORDS, key};
use crate::value::temporal::months;
use crate::value::{Date, DateAndOrTime};

/// Outlook stores 1 January of this year for no date.
const OUTLOOK_NO_YEAR: &str = "4501";

/// Which number comes first in a date such as `6/3/2005`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DateOrder {
    /// `6/3/2005` is 6 March.
    DayFirst,
    /// `6/3/2005` is June 3.
    MonthFirst,
}

/// What the text of a cell says as a date.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    /// A filler for no date, such as `0/0/00`.
    Nothing,
    /// With the order that it proves, if it is all numbers.
    Date(DateAndOrTime, Option<DateOrder>),
    Ambiguous {
        day_first: Date,
        month_first: Date,
    },
    /// The year has two digits.
    NoCentury(Option<DateOrder>),
    /// A spreadsheet's count of days.
    Serial,
    Text,
}

pub(crate) fn read(text: &str) -> Reading {
    if text.len() > 64 {
        return Reading::Text;
    }
    let date = without_midnight(text);
    if date.bytes().all(|byte| b"0/.- ".contains(&byte)) {
        return Reading::Nothing;
    }
    if date.split(['/', '.', '-']).any(|number| number == OUTLOOK_NO_YEAR) && date.len() <= 10 {
        return Reading::Nothing;
    }
    // `0604` is a day and a month in some order, and no year.
    if date.len() == 4 && date.starts_with('0') && date.bytes().all(|byte| byte.is_ascii_digit()) {
        return Reading::Text;
    }
    if let Ok(standard) = date.parse::<DateAndOrTime>()
        && standard.date().is_some()
    {
        return Reading::Date(standard, None);
    }
    if date.len() == 5 && date.bytes().all(|byte| byte.is_ascii_digit()) {
        return Reading::Serial;
    }
    let Some((numbers, month)) = tokens(date) else { return Reading::Text };
    let plain = |year: Option<&str>, month, day: Option<&str>| {
        date_of(year, month, day).map_or(Reading::Text, |date| Reading::Date(date.into(), None))
    };
    match (&numbers[..], month) {
        (&[year, month, day], None) if year.len() == 4 => plain(Some(year), month.parse().ok(), Some(day)),
        (&[year, month] | &[month, year], None) if year.len() == 4 => plain(Some(year), month.parse().ok(), None),
        (&[first, second, year], None) if year.len() == 4 => in_either_order(first, second, Some(year)),
        (&[first, second], None) => in_either_order(first, second, None),
        (&[first, second, year], None) if year.len() == 2 => match in_either_order(first, second, None) {
            Reading::Date(_, order) => Reading::NoCentury(order),
            _ => Reading::NoCentury(None),
        },
        (&[day, year] | &[year, day], Some(_)) if year.len() == 4 => plain(Some(year), month, Some(day)),
        (&[_, year], Some(_)) if year.len() == 2 => Reading::NoCentury(None),
        (&[year], Some(_)) if year.len() == 4 => plain(Some(year), month, None),
        (&[day], Some(_)) => plain(None, month, Some(day)),
        _ => Reading::Text,
    }
}

/// A date of a year with four digits, a month and a day, as far as they are given.
pub(super) fn date_of(year: Option<&str>, month: Option<u8>, day: Option<&str>) -> Option<Date> {
    if year.is_some_and(|year| year.len() != 4) || (month.is_none() && year.is_some() && day.is_some()) {
        return None;
    }
    Date::from_parts(year.map(str::parse).transpose().ok()?, month, day.map(str::parse).transpose().ok()?).ok()
}

fn in_either_order(first: &str, second: &str, year: Option<&str>) -> Reading {
    let date = |month: &str, day| date_of(year, Some(month.parse().ok()?), Some(day));
    match (date(second, first), date(first, second)) {
        (Some(day_first), Some(month_first)) if day_first == month_first => Reading::Date(day_first.into(), None),
        (Some(day_first), Some(month_first)) => Reading::Ambiguous { day_first, month_first },
        (Some(date), None) => Reading::Date(date.into(), Some(DateOrder::DayFirst)),
        (None, Some(date)) => Reading::Date(date.into(), Some(DateOrder::MonthFirst)),
        (None, None) => Reading::Text,
    }
}

/// A spreadsheet adds midnight to a date when the cell's format has a time.
fn without_midnight(text: &str) -> &str {
    let Some(colon) = text.find(':') else { return text };
    let Some((date, hour)) = text[..colon].rsplit_once([' ', 'T']) else { return text };
    let rest = text[colon..].trim_start_matches([':', '0', '.', '+']).trim();
    let is_midnight = match hour {
        "0" | "00" => rest.is_empty() || rest == "Z",
        "12" => rest.eq_ignore_ascii_case("am"),
        _ => false,
    };
    if is_midnight { date.trim_end_matches([' ', ',']) } else { text }
}

/// The numbers of a date, and its month if that is a word. `None` if there is any other word.
fn tokens(mut text: &str) -> Option<(Vec<&str>, Option<u8>)> {
    let (mut numbers, mut month) = (Vec::new(), None);
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || "/.-,–年月日".contains(c));
        let Some(first) = text.chars().next() else { return Some((numbers, month)) };
        let is_number = first.is_ascii_digit();
        let is_other = |c: char| if is_number { !c.is_ascii_digit() } else { !c.is_alphabetic() };
        let (token, rest) = text.split_at(text.find(is_other).unwrap_or(text.len()));
        text = rest;
        if is_number {
            numbers.push(token);
            continue;
        }
        let word = key(token);
        if !WORDS.date_fillers.contains(&word) && month.replace(months::named(&word)?).is_some() {
            return None;
        }
    }
}
