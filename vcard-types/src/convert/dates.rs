//! Dates in the older versions, which need a year, a month and a day.

use std::borrow::Cow;

use super::marks::{TIME, TRUE_YEAR};
use super::older::Marks;
use crate::Version;
use crate::dialect::Spellings;
use crate::parameter::Parameters;
use crate::value::{DateAndOrTime, DateTime, Timestamp, ValueType, Zone};

/// Whether a reader of `version` takes `year` for an unknown one, though no parameter says so.
fn is_stand_in(year: u16, version: Version) -> bool {
    year == 0 || (year == Spellings::USUAL.omitted_year.year && version != Version::V4)
}

/// Takes such a year off the date, and returns it.
#[inline]
pub(crate) fn omit_unmarked_year(
    value: &mut DateAndOrTime,
    version: Version,
    parameters: &mut Parameters,
) -> Option<u16> {
    let DateAndOrTime::Date(date) = value else { return None };
    let year = date.year().filter(|&year| is_stand_in(year, version))?;
    if parameters.first(TRUE_YEAR).is_some() {
        parameters.replace(TRUE_YEAR, None);
        return None;
    }
    date.complete()?;
    *date = date.without_year()?;
    Some(year)
}

/// A date with all its parts, and its type. One without a year gets a stand-in. A time that is not
/// whole, or that has no place because `allows_time` is false, goes into a parameter.
pub(super) fn whole_date<'a>(
    value: DateAndOrTime,
    version: Version,
    spellings: &Spellings,
    allows_time: bool,
) -> Option<(ValueType, String, Marks<'a>)> {
    let spelt = |whole: DateAndOrTime| whole.spelt(version == Version::V3);
    let (mut date, mut marks) = (value.date()?, Marks::new());
    if let Some(time) = value.time() {
        let stamp = match time.zone() {
            Some(zone @ Zone::Offset(_)) => time.with_zone(zone.offset().with_minutes_written()),
            _ => Ok(time),
        };
        match stamp.and_then(|time| Timestamp::new(date, time)) {
            Ok(stamp) if allows_time => return Some((ValueType::DateTime, spelt(stamp.into()), marks)),
            _ => marks.push((TIME, time.to_string().into())),
        }
    }
    match date.year() {
        None => {
            let (key, year) = spellings.omitted_year.mark();
            marks.push((key, year.into()));
            date = spellings.omitted_year.complete(date)?;
        }
        Some(year) if is_stand_in(year, version) && value.time().is_none() => {
            marks.push((TRUE_YEAR, Cow::Owned(format!("{year:04}"))));
        }
        Some(_) => {}
    }
    date.complete()?;
    Some((ValueType::Date, spelt(date.into()), marks))
}

/// The date with the time that a parameter holds for it.
#[inline]
pub(crate) fn with_marked_time(value: DateAndOrTime, parameters: &mut Parameters) -> DateAndOrTime {
    let DateAndOrTime::Date(date) = value else { return value };
    let Some(whole) = parameters.first(TIME).and_then(|time| DateTime::new(date, time.parse().ok()?).ok()) else {
        return value;
    };
    parameters.replace(TIME, None);
    whole.into()
}
