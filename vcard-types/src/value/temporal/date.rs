//! Calendar dates, whole or in part.

use super::syntax::{Cursor, Spelling, Syntax, SyntaxError, pack, present, show_parts, text_conversions};
use crate::value::error::ValueError;

const NO_YEAR: u16 = u16::MAX;

/// A Gregorian date that may lack its leading or trailing parts (RFC 6350, section 4.3.1).
///
/// The forms are `19850412`, `1985-04`, `1985`, `--0412`, `--04` and `---12`.
///
/// ```
/// use vcard_types::value::Date;
///
/// let birthday: Date = "--02-29".parse()?;
/// assert_eq!((birthday.year(), birthday.month()), (None, Some(2)));
/// assert_eq!(birthday.with_year(2024)?.to_string(), "20240229");
/// assert!(birthday.with_year(2023).is_err());
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    /// Makes a complete date. Fails unless the day exists and the year is at most 9999.
    pub fn new(year: u16, month: u8, day: u8) -> Result<Self, ValueError> {
        Self::from_parts(Some(year), Some(month), Some(day))
    }

    /// Makes a date of the parts that are known.
    ///
    /// Fails if the date is impossible, has no part at all, or has a year and a day but no month.
    pub fn from_parts(year: Option<u16>, month: Option<u8>, day: Option<u8>) -> Result<Self, ValueError> {
        Self::checked(year, month, day).map_err(|fault| {
            let parts = [year, month.map(u16::from), day.map(u16::from)];
            fault.into_error("a possible date", &show_parts(parts, "-"))
        })
    }

    #[inline]
    fn checked(year: Option<u16>, month: Option<u8>, day: Option<u8>) -> Result<Self, SyntaxError> {
        let date =
            Self { year: year.unwrap_or(NO_YEAR), month: pack("month", month, 1, 12)?, day: pack("day", day, 1, 31)? };
        match (year, month, day) {
            (Some(year @ 10_000..), ..) => Err(SyntaxError::OutOfRange("four-digit year", year)),
            (None, None, None) => Err(SyntaxError::Rule("a date needs a year, a month or a day")),
            (Some(_), None, Some(_)) => Err(SyntaxError::Rule("a year and a day need a month")),
            (_, Some(month @ 2), Some(day @ 30..)) | (_, Some(month @ (4 | 6 | 9 | 11)), Some(day @ 31)) => {
                Err(SyntaxError::NoSuchDay { month, day })
            }
            (Some(year), Some(2), Some(29)) if !is_leap_year(year) => Err(SyntaxError::NoLeapYear(year)),
            _ => Ok(date),
        }
    }

    /// The year, from 0 to 9999.
    pub fn year(self) -> Option<u16> {
        (self.year != NO_YEAR).then_some(self.year)
    }

    /// The month, from 1 to 12.
    pub fn month(self) -> Option<u8> {
        present(self.month)
    }

    /// The day of the month, from 1 to 31.
    pub fn day(self) -> Option<u8> {
        present(self.day)
    }

    /// Year, month and day, if the date has all three.
    pub(crate) fn complete(self) -> Option<(u16, u8, u8)> {
        Some((self.year()?, self.month()?, self.day()?))
    }

    /// The same date with no year, or `None` if the year is all that it has.
    pub fn without_year(self) -> Option<Self> {
        Self::checked(None, self.month(), self.day()).ok()
    }

    /// The same date in another year. Fails if that year has no such day, or for a day alone.
    pub fn with_year(self, year: u16) -> Result<Self, ValueError> {
        Self::from_parts(Some(year), self.month(), self.day())
    }
}

fn is_leap_year(year: u16) -> bool {
    year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}

impl Syntax for Date {
    const EXPECTED: &'static str = "a date such as 19850412 or --0412";

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError> {
        if cursor.eat(b'-') {
            if !cursor.eat(b'-') {
                return Err(SyntaxError::Syntax);
            }
            if cursor.eat(b'-') {
                return Self::checked(None, None, Some(cursor.two_digits()?));
            }
            return Self::checked(None, Some(cursor.two_digits()?), cursor.next_part(b'-')?);
        }
        let year = u16::from(cursor.two_digits()?) * 100 + u16::from(cursor.two_digits()?);
        let Some(month) = cursor.next_part(b'-')? else {
            return Self::checked(Some(year), None, None);
        };
        let day = cursor.next_part(b'-')?;
        // A year and month has a hyphen in both notations, lest it be taken for YYMMDD.
        if day.is_none() && !std::mem::take(&mut cursor.saw_extended) {
            return Err(SyntaxError::Syntax);
        }
        Self::checked(Some(year), Some(month), day)
    }

    fn write(&self, out: &mut Spelling) {
        match self.year() {
            Some(year) => {
                out.two_digits((year / 100) as u8);
                out.two_digits((year % 100) as u8);
            }
            None => out.byte(b'-'),
        }
        match (self.month(), self.day()) {
            (Some(month), Some(_)) if self.year().is_some() => out.next_part(b'-', month),
            (Some(month), _) => {
                out.byte(b'-');
                out.two_digits(month);
            }
            (None, Some(day)) => {
                out.byte(b'-');
                out.byte(b'-');
                return out.two_digits(day);
            }
            (None, None) => {}
        }
        if let Some(day) = self.day() {
            out.next_part(b'-', day);
        }
    }
}

text_conversions!(Date);
