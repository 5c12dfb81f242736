//! Complete dates with complete times, and their place on the Unix time line.

use super::date::Date;
use super::date_time::{DateAndOrTime, DateTime};
use super::syntax::{Cursor, Spelling, Syntax, SyntaxError, text_conversions};
use super::time::Time;
use super::zone::Zone;
use crate::value::error::ValueError;

const SECONDS_PER_DAY: i64 = 86_400;

/// A complete date with a complete time and an optional zone (RFC 6350, section 4.3.5).
///
/// Equality is that of the written parts. To compare instants, use
/// [`unix_seconds`](Self::unix_seconds).
///
/// ```
/// use vcard_types::value::Timestamp;
///
/// let revised: Timestamp = "1970-01-01T02:00:00+01:00".parse()?;
/// assert_eq!(revised.unix_seconds(), 3600);
/// assert_eq!(Timestamp::from_unix_seconds(3600)?.to_string(), "19700101T010000Z");
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Timestamp(DateTime);

impl Timestamp {
    /// Joins a date and a time. Fails if either lacks a part other than the zone.
    pub fn new(date: Date, time: Time) -> Result<Self, ValueError> {
        DateTime::new(date, time)?.try_into()
    }

    #[inline]
    fn checked(value: DateTime) -> Result<Self, SyntaxError> {
        match (value.date().complete(), value.time().complete()) {
            (Some(_), Some(_)) => Ok(Self(value)),
            _ => Err(SyntaxError::Rule("a timestamp has every part from the year to the second")),
        }
    }

    /// The timestamp, in UTC, so many seconds after 1970 began. Fails outside the years 0 to 9999.
    pub fn from_unix_seconds(seconds: i64) -> Result<Self, ValueError> {
        let days = seconds.div_euclid(SECONDS_PER_DAY);
        if !(unix_days(0, 1, 1)..=unix_days(9999, 12, 31)).contains(&days) {
            let expected = "a Unix time within the years 0 to 9999";
            return Err(ValueError::new(expected, &seconds.to_string()));
        }
        // No year is longer than 366 days, so the guess is never late, and at most 21 years early.
        let mut year = ((days - unix_days(0, 1, 1)) / 366) as u16;
        while unix_days(year + 1, 1, 1) <= days {
            year += 1;
        }
        let month = (2..=12).rfind(|&month| unix_days(year, month, 1) <= days).unwrap_or(1);
        let day = (days - unix_days(year, month, 1) + 1) as u8;
        let clock = seconds.rem_euclid(SECONDS_PER_DAY);
        let time = Time::new((clock / 3600) as u8, (clock / 60 % 60) as u8, (clock % 60) as u8)?;
        Self::new(Date::new(year, month, day)?, time.with_zone(Zone::Utc)?)
    }

    /// The seconds since 1970 began in UTC.
    ///
    /// A timestamp with no zone is taken as UTC. A leap second counts as the second after it.
    pub fn unix_seconds(self) -> i64 {
        let (year, month, day) = self.date().complete().expect("checked on construction");
        let (hour, minute, second) = self.time().complete().expect("checked on construction");
        let offset = self.time().zone().map_or(0, |zone| zone.offset().total_minutes());
        let minutes = i64::from(hour) * 60 + i64::from(minute) - i64::from(offset);
        unix_days(year, month, day) * SECONDS_PER_DAY + minutes * 60 + i64::from(second)
    }

    /// The date, as written.
    pub fn date(self) -> Date {
        self.0.date()
    }

    /// The time, as written, with its zone.
    pub fn time(self) -> Time {
        self.0.time()
    }
}

/// The days from 1970-01-01 to a date.
fn unix_days(year: u16, month: u8, day: u8) -> i64 {
    const FROM_MARCH_0000_TO_1970: i64 = 719_468;
    // In years that begin in March the leap day comes last, and every five months have 153 days.
    let years = i64::from(year) - i64::from(month < 3);
    let months = (i64::from(month) + 9) % 12;
    let leap_days = years.div_euclid(4) - years.div_euclid(100) + years.div_euclid(400);
    years * 365 + leap_days + (months * 153 + 2) / 5 + i64::from(day) - 1 - FROM_MARCH_0000_TO_1970
}

impl From<Timestamp> for DateTime {
    fn from(timestamp: Timestamp) -> Self {
        timestamp.0
    }
}

impl From<Timestamp> for DateAndOrTime {
    fn from(timestamp: Timestamp) -> Self {
        Self::DateTime(timestamp.0)
    }
}

impl TryFrom<DateTime> for Timestamp {
    type Error = ValueError;

    fn try_from(value: DateTime) -> Result<Self, ValueError> {
        Self::checked(value).map_err(|fault| fault.into_error(Self::EXPECTED, &value.to_string()))
    }
}

impl Syntax for Timestamp {
    const EXPECTED: &'static str = "a timestamp such as 19961022T140000Z";

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError> {
        Self::checked(DateTime::read(cursor)?)
    }

    fn write(&self, out: &mut Spelling) {
        self.0.write(out);
    }
}

text_conversions!(Timestamp);
