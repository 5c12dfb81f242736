//! Times of day, whole or in part.

use super::syntax::{Cursor, Spelling, Syntax, SyntaxError, pack, present, show_parts, text_conversions};
use super::zone::Zone;
use crate::value::error::ValueError;

/// Erratum 3484 to RFC 6350.
const ZONE_WITHOUT_HOUR: SyntaxError = SyntaxError::Rule("a time without an hour takes no zone");

/// A time of day that may lack its leading or trailing parts (RFC 6350, section 4.3.2).
///
/// The forms are `102200`, `1022` and `10`, each with an optional [`Zone`], and `-2200`, `-22` and
/// `--00`, which take none. vCard 4.0 has no fractions of a second.
///
/// ```
/// use vcard_types::value::{Time, Zone};
///
/// let time: Time = "10:22Z".parse()?;
/// assert_eq!((time.minute(), time.second()), (Some(22), None));
/// assert_eq!(time.zone(), Some(Zone::Utc));
/// assert_eq!(time.to_string(), "1022Z");
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Time {
    hour: u8,
    minute: u8,
    second: u8,
    zone: Option<Zone>,
}

impl Time {
    /// Makes a complete time with no zone. Fails past 23:59:60.
    pub fn new(hour: u8, minute: u8, second: u8) -> Result<Self, ValueError> {
        Self::from_parts(Some(hour), Some(minute), Some(second))
    }

    /// Makes a time, with no zone, of the parts that are known.
    ///
    /// Fails if a part is out of range, if there is none, or for an hour and a second but no minute.
    pub fn from_parts(hour: Option<u8>, minute: Option<u8>, second: Option<u8>) -> Result<Self, ValueError> {
        Self::checked(hour, minute, second).map_err(|fault| {
            let parts = [hour, minute, second].map(|part| part.map(u16::from));
            fault.into_error("a possible time", &show_parts(parts, ":"))
        })
    }

    #[inline]
    fn checked(hour: Option<u8>, minute: Option<u8>, second: Option<u8>) -> Result<Self, SyntaxError> {
        match (hour, minute, second) {
            (None, None, None) => Err(SyntaxError::Rule("a time needs an hour, a minute or a second")),
            (Some(_), None, Some(_)) => Err(SyntaxError::Rule("an hour and a second need a minute")),
            _ => Ok(Self {
                hour: pack("hour", hour, 0, 23)?,
                minute: pack("minute", minute, 0, 59)?,
                second: pack("second", second, 0, 60)?,
                zone: None,
            }),
        }
    }

    /// The same reading of the clock in `zone`. Fails for a time without an hour.
    pub fn with_zone(self, zone: impl Into<Zone>) -> Result<Self, ValueError> {
        if self.hour().is_none() {
            return Err(ZONE_WITHOUT_HOUR.into_error("a time with an hour", &self.to_string()));
        }
        Ok(Self { zone: Some(zone.into()), ..self })
    }

    /// Programs that store a moment for every date write this time for a plain day.
    pub(crate) fn is_midnight(self) -> bool {
        [self.hour(), self.minute(), self.second()].into_iter().flatten().all(|part| part == 0)
    }

    /// The hour, from 0 to 23.
    pub fn hour(self) -> Option<u8> {
        present(self.hour)
    }

    /// The minute, from 0 to 59.
    pub fn minute(self) -> Option<u8> {
        present(self.minute)
    }

    /// The second, from 0 to 59, or 60 for a leap second.
    pub fn second(self) -> Option<u8> {
        present(self.second)
    }

    /// The zone, or `None` for a local time in no stated place.
    pub fn zone(self) -> Option<Zone> {
        self.zone
    }

    /// Hour, minute and second, if the time has all three.
    pub(crate) fn complete(self) -> Option<(u8, u8, u8)> {
        Some((self.hour()?, self.minute()?, self.second()?))
    }
}

impl Syntax for Time {
    const EXPECTED: &'static str = "a time such as 102200, 1022Z or -2200";

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError> {
        let mut time = if !cursor.eat(b'-') {
            let hour = cursor.two_digits()?;
            let minute = cursor.next_part(b':')?;
            Self::checked(Some(hour), minute, cursor.next_part(b':')?)?
        } else if !cursor.eat(b'-') {
            Self::checked(None, Some(cursor.two_digits()?), cursor.next_part(b':')?)?
        } else {
            Self::checked(None, None, Some(cursor.two_digits()?))?
        };
        match cursor.peek() {
            Some(b'Z' | b'+' | b'-') if time.hour().is_none() => return Err(ZONE_WITHOUT_HOUR),
            Some(b'Z' | b'+' | b'-') => time.zone = Some(Zone::read(cursor)?),
            Some(b'.' | b',') => return Err(SyntaxError::Rule("vCard 4.0 has no fractions in a time")),
            _ => {}
        }
        Ok(time)
    }

    fn write(&self, out: &mut Spelling) {
        let mut has_begun = false;
        for part in [self.hour(), self.minute(), self.second()] {
            match part {
                Some(number) if has_begun => out.next_part(b':', number),
                Some(number) => out.two_digits(number),
                None if has_begun => break,
                None => out.byte(b'-'),
            }
            has_begun = part.is_some();
        }
        if let Some(zone) = self.zone {
            zone.write(out);
        }
    }
}

text_conversions!(Time);
