//! Conversions to and from the types of jiff.

use ::jiff::{ZonedDateTime, civil, tz};

use super::date::Date;
use super::date_time::{DateAndOrTime, DateTime};
use super::time::Time;
use super::timestamp::Timestamp;
use super::zone::UtcOffset;
use crate::value::error::ValueError;

fn out_of_range(value: impl ToString) -> ValueError {
    ValueError::new("a value within the range of jiff", &value.to_string())
}

/// Fails for a year before 0.
impl TryFrom<civil::Date> for Date {
    type Error = ValueError;

    fn try_from(date: civil::Date) -> Result<Self, ValueError> {
        let year = u16::try_from(date.year())
            .map_err(|_| ValueError::new("a date within the years 0 to 9999", &date.to_string()))?;
        Self::new(year, date.month().cast_unsigned(), date.day().cast_unsigned())
    }
}

/// Fails unless the date is complete.
impl TryFrom<Date> for civil::Date {
    type Error = ValueError;

    fn try_from(date: Date) -> Result<Self, ValueError> {
        let (year, month, day) = date
            .complete()
            .ok_or_else(|| ValueError::new("a date with a year, a month and a day", &date.to_string()))?;
        Self::new(year.cast_signed(), month.cast_signed(), day.cast_signed()).map_err(|_| out_of_range(date))
    }
}

/// Drops any fraction of a second.
impl From<civil::Time> for Time {
    fn from(time: civil::Time) -> Self {
        let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(i8::cast_unsigned);
        Self::new(hour, minute, second).expect("every time of jiff is a time of vCard")
    }
}

/// Gives the reading of the clock, without the zone. Fails if there is no hour.
///
/// A missing minute or second is 0. A leap second becomes second 59, as jiff itself reads it.
impl TryFrom<Time> for civil::Time {
    type Error = ValueError;

    fn try_from(time: Time) -> Result<Self, ValueError> {
        let hour = time.hour().ok_or_else(|| ValueError::new("a time with an hour", &time.to_string()))?;
        let minute = time.minute().unwrap_or(0);
        let second = time.second().unwrap_or(0).min(59);
        Self::new(hour.cast_signed(), minute.cast_signed(), second.cast_signed(), 0).map_err(|_| out_of_range(time))
    }
}

/// Drops any fraction of a second. Fails for a year before 0.
impl TryFrom<civil::DateTime> for DateTime {
    type Error = ValueError;

    fn try_from(value: civil::DateTime) -> Result<Self, ValueError> {
        Self::new(value.date().try_into()?, value.time().into())
    }
}

/// Gives the reading of calendar and clock, without the zone. Fails unless the date is complete.
impl TryFrom<DateTime> for civil::DateTime {
    type Error = ValueError;

    fn try_from(value: DateTime) -> Result<Self, ValueError> {
        Ok(Self::from_parts(value.date().try_into()?, value.time().try_into()?))
    }
}

/// Gives a timestamp in UTC, rounded down to the second. Fails for a year before 0.
impl TryFrom<::jiff::Timestamp> for Timestamp {
    type Error = ValueError;

    fn try_from(instant: ::jiff::Timestamp) -> Result<Self, ValueError> {
        // Before 1970 jiff rounds its seconds up, towards zero.
        Self::from_unix_seconds(instant.as_second() - i64::from(instant.subsec_nanosecond() < 0))
    }
}

/// Gives the instant of [`Timestamp::unix_seconds`]. Fails late in the year 9999, where jiff ends.
impl TryFrom<Timestamp> for ::jiff::Timestamp {
    type Error = ValueError;

    fn try_from(timestamp: Timestamp) -> Result<Self, ValueError> {
        Self::from_second(timestamp.unix_seconds()).map_err(|_| out_of_range(timestamp))
    }
}

/// Keeps the local time and its offset, or gives the instant in UTC if vCard cannot hold the offset.
///
/// Drops any fraction of a second. Fails for a year before 0.
impl TryFrom<&ZonedDateTime> for Timestamp {
    type Error = ValueError;

    fn try_from(zoned: &ZonedDateTime) -> Result<Self, ValueError> {
        match UtcOffset::try_from(zoned.offset()) {
            Ok(offset) => Self::new(zoned.date().try_into()?, Time::from(zoned.time()).with_zone(offset)?),
            Err(_) => zoned.timestamp().try_into(),
        }
    }
}

/// Converts as to a [`Timestamp`].
impl TryFrom<&ZonedDateTime> for DateTime {
    type Error = ValueError;

    fn try_from(zoned: &ZonedDateTime) -> Result<Self, ValueError> {
        Timestamp::try_from(zoned).map(Self::from)
    }
}

/// Fails for a year before 0.
impl TryFrom<civil::Date> for DateAndOrTime {
    type Error = ValueError;

    fn try_from(date: civil::Date) -> Result<Self, ValueError> {
        date.try_into().map(Self::Date)
    }
}

/// Fails unless the offset is in whole minutes and less than 24 hours.
impl TryFrom<tz::Offset> for UtcOffset {
    type Error = ValueError;

    fn try_from(offset: tz::Offset) -> Result<Self, ValueError> {
        match i16::try_from(offset.seconds() / 60) {
            Ok(minutes) if offset.seconds() % 60 == 0 => Self::from_minutes(minutes),
            _ => Err(ValueError::new("an offset in whole minutes", &offset.to_string())),
        }
    }
}

impl From<UtcOffset> for tz::Offset {
    fn from(offset: UtcOffset) -> Self {
        Self::from_seconds(i32::from(offset.total_minutes()) * 60).expect("the offsets of jiff reach beyond 24 hours")
    }
}
