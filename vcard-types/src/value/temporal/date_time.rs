//! Dates combined with times.

use super::date::Date;
use super::syntax::{Cursor, Spelling, Syntax, SyntaxError, text_conversions};
use super::time::Time;
use crate::value::error::ValueError;

/// A date that has a day, with a time that has an hour (RFC 6350, section 4.3.3).
///
/// ```
/// use vcard_types::value::DateTime;
///
/// let wedding: DateTime = "--10-22T14:00".parse()?;
/// assert_eq!(wedding.date().day(), Some(22));
/// assert_eq!(wedding.to_string(), "--1022T1400");
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct DateTime {
    date: Date,
    time: Time,
}

impl DateTime {
    /// Joins a date and a time. Fails if the date has no day or the time no hour.
    pub fn new(date: Date, time: Time) -> Result<Self, ValueError> {
        Self::checked(date, time).map_err(|fault| fault.into_error(Self::EXPECTED, &format!("{date}T{time}")))
    }

    #[inline]
    fn checked(date: Date, time: Time) -> Result<Self, SyntaxError> {
        if date.day().is_none() {
            Err(SyntaxError::Rule("a date before a time needs a day"))
        } else if time.hour().is_none() {
            Err(SyntaxError::Rule("a time after a date needs an hour"))
        } else {
            Ok(Self { date, time })
        }
    }

    /// The date.
    pub fn date(self) -> Date {
        self.date
    }

    /// The time, with its zone.
    pub fn time(self) -> Time {
        self.time
    }
}

impl Syntax for DateTime {
    const EXPECTED: &'static str = "a date and time such as 19961022T140000 or --1022T1400";

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError> {
        let date = Date::read(cursor)?;
        if !cursor.eat(b'T') {
            return Err(SyntaxError::Syntax);
        }
        Self::checked(date, Time::read(cursor)?)
    }

    fn write(&self, out: &mut Spelling) {
        self.date.write(out);
        out.byte(b'T');
        self.time.write(out);
    }
}

text_conversions!(DateTime);

/// A date, a time or both: the value of a birthday (RFC 6350, section 4.3.4).
///
/// ```
/// use vcard_types::value::DateAndOrTime;
///
/// let value: DateAndOrTime = "T10:22".parse()?;
/// assert_eq!(value.date(), None);
/// assert_eq!(value.time(), Some("1022".parse()?));
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum DateAndOrTime {
    /// A date alone.
    Date(Date),
    /// A date with a time.
    DateTime(DateTime),
    /// A time alone, written with a leading `T`.
    Time(Time),
}

impl DateAndOrTime {
    /// The date, unless this is a time alone.
    pub fn date(self) -> Option<Date> {
        match self {
            Self::Date(date) | Self::DateTime(DateTime { date, .. }) => Some(date),
            Self::Time(_) => None,
        }
    }

    /// The time, unless this is a date alone.
    pub fn time(self) -> Option<Time> {
        match self {
            Self::Time(time) | Self::DateTime(DateTime { time, .. }) => Some(time),
            Self::Date(_) => None,
        }
    }
}

impl From<Date> for DateAndOrTime {
    fn from(date: Date) -> Self {
        Self::Date(date)
    }
}

impl From<DateTime> for DateAndOrTime {
    fn from(date_time: DateTime) -> Self {
        Self::DateTime(date_time)
    }
}

impl From<Time> for DateAndOrTime {
    fn from(time: Time) -> Self {
        Self::Time(time)
    }
}

impl Syntax for DateAndOrTime {
    const EXPECTED: &'static str = "a date or time such as 19850412, --0412, 19961022T1400 or T1022";

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError> {
        if cursor.eat(b'T') {
            return Time::read(cursor).map(Self::Time);
        }
        let date = Date::read(cursor)?;
        if cursor.eat(b'T') {
            return DateTime::checked(date, Time::read(cursor)?).map(Self::DateTime);
        }
        Ok(Self::Date(date))
    }

    fn write(&self, out: &mut Spelling) {
        if let Some(date) = self.date() {
            date.write(out);
        }
        if let Some(time) = self.time() {
            out.byte(b'T');
            time.write(out);
        }
    }
}

text_conversions!(DateAndOrTime);

#[cfg(test)]
mod tests {
    use super::DateAndOrTime;

    #[test]
    fn only_the_notation_of_rfc_6350_is_basic() {
        for text in ["19850412", "1985-04", "1985", "--0412", "---12", "T-22", "---22T14-0500"] {
            assert!(DateAndOrTime::is_basic(text), "{text}");
        }
        for text in ["1985-04-12", "1985-0412", "198504-12", "--04-12", "T10:22", "T10+01:00", "19850230"] {
            assert!(!DateAndOrTime::is_basic(text), "{text}");
        }
    }
}
