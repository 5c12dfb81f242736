//! Birthdays and anniversaries, which MAPI stores as instants although they are days.

use jiff::SignedDuration;
use jiff::civil;
use jiff::tz::Offset;

use crate::dialect::Spellings;
use crate::outlook::mapi::time::Time;
use crate::value::Date;

const UNKNOWN_YEAR: i16 = Spellings::USUAL.omitted_year.year.cast_signed();
/// Outlook's "None" is the first day of this year.
const NO_DATE_YEAR: i16 = 4501;

/// The day meant by a stored instant and its wall-clock twin.
pub fn stored_day(utc: Option<Time>, local: Option<Time>) -> Option<Date> {
    // A program that changed the instant alone has left the twin behind.
    let is_current = |local: &Time| {
        let distance = |utc: Time| local.utc().duration_since(utc.utc()).abs();
        utc.is_none_or(|utc| distance(utc) < SignedDuration::from_hours(24))
    };
    let day = day_of_midnight(local.filter(is_current).or(utc)?.utc())?;
    let year = match day.year() {
        NO_DATE_YEAR => return None,
        UNKNOWN_YEAR => None,
        year => Some(year.cast_unsigned()),
    };
    let [month, day] = [day.month(), day.day()].map(|part| Some(part.cast_unsigned()));
    Date::from_parts(year, month, day).ok()
}

/// The day that begins at this instant in some time zone.
///
/// Zones span more than 24 hours, so 10:00 and 11:00 are each a midnight on both sides of the date
/// line. The side with more people wins: Hawaii at 10:00, New Zealand's summer at 11:00.
fn day_of_midnight(utc: civil::DateTime) -> Option<civil::Date> {
    let east_of_greenwich = match (utc.hour(), utc.minute()) {
        // Newer Outlooks store a minute to noon, which is the right day nearly everywhere.
        (10 | 11, 59) => false,
        // The Chatham Islands in summer
        (10, 15) => true,
        (hour, _) => hour >= 11,
    };
    if east_of_greenwich { utc.date().tomorrow().ok() } else { Some(utc.date()) }
}

/// A minute to noon in UTC, which nearly every zone shows as the day that begins at `midnight`.
pub fn before_noon(midnight: Time) -> Option<Time> {
    Time::from_timestamp(Offset::UTC.to_timestamp(midnight.utc().date().at(11, 59, 0, 0)).ok()?)
}

/// Midnight in UTC, if the date has a month and a day and would read back as itself.
pub fn midnight(date: Date) -> Option<Time> {
    let year = date.year().unwrap_or(Spellings::USUAL.omitted_year.year).cast_signed();
    let (month, day) = (date.month()?.cast_signed(), date.day()?.cast_signed());
    let start = civil::Date::new(year, month, day).ok()?.at(0, 0, 0, 0);
    let time = Time::from_timestamp(Offset::UTC.to_timestamp(start).ok()?)?;
    (stored_day(Some(time), None) == Some(date)).then_some(time)
}
