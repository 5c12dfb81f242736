//! Offsets from UTC, alone and as the zone of a time.

use super::syntax::{Cursor, Spelling, Syntax, SyntaxError, pack, present, text_conversions};
use crate::value::error::ValueError;

/// An offset from UTC, such as `-0500` or `+01` (RFC 6350, section 4.7).
///
/// It remembers its sign and whether minutes were written, so `-05` is not equal to `-0500`.
/// Compare [`total_minutes`](Self::total_minutes) for the meaning alone.
///
/// ```
/// use vcard_types::value::UtcOffset;
///
/// let offset: UtcOffset = "-03:30".parse()?;
/// assert_eq!(offset.total_minutes(), -210);
/// assert_eq!(offset.to_string(), "-0330");
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct UtcOffset {
    is_negative: bool,
    hours: u8,
    minutes: u8,
}

impl UtcOffset {
    /// Makes an offset of so many minutes east of UTC. Fails from 24 hours on, either way.
    pub fn from_minutes(minutes: i16) -> Result<Self, ValueError> {
        let size = minutes.unsigned_abs();
        if size >= 24 * 60 {
            let found = format!("{minutes} minutes");
            return Err(ValueError::new("an offset of less than 24 hours", &found));
        }
        Ok(Self { is_negative: minutes < 0, hours: (size / 60) as u8, minutes: (size % 60) as u8 })
    }

    /// The whole offset in minutes; negative west of Greenwich.
    pub fn total_minutes(self) -> i16 {
        let size = i16::from(self.hours) * 60 + i16::from(present(self.minutes).unwrap_or(0));
        if self.is_negative { -size } else { size }
    }

    /// The same offset with its minutes written, as vCard 3.0 demands: `-05` becomes `-0500`.
    #[must_use]
    pub fn with_minutes_written(self) -> Self {
        Self { minutes: present(self.minutes).unwrap_or(0), ..self }
    }
}

impl Syntax for UtcOffset {
    const EXPECTED: &'static str = "a UTC offset such as -0500 or +01";

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError> {
        let is_negative = cursor.eat(b'-');
        if !is_negative && !cursor.eat(b'+') {
            return Err(SyntaxError::Syntax);
        }
        Ok(Self {
            is_negative,
            hours: pack("offset hour", Some(cursor.two_digits()?), 0, 23)?,
            minutes: pack("offset minute", cursor.next_part(b':')?, 0, 59)?,
        })
    }

    fn write(&self, out: &mut Spelling) {
        out.byte(if self.is_negative { b'-' } else { b'+' });
        out.two_digits(self.hours);
        if let Some(minutes) = present(self.minutes) {
            out.next_part(b':', minutes);
        }
    }
}

text_conversions!(UtcOffset);

/// The zone of a time: `Z` or an offset. `Z` and `+0000` mean the same but stay apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Zone {
    /// UTC, written `Z`.
    Utc,
    /// A local time at this offset from UTC.
    Offset(UtcOffset),
}

impl Zone {
    /// The offset from UTC, which is `+0000` for `Z`.
    pub fn offset(self) -> UtcOffset {
        match self {
            Self::Utc => UtcOffset { is_negative: false, hours: 0, minutes: 0 },
            Self::Offset(offset) => offset,
        }
    }
}

impl From<UtcOffset> for Zone {
    fn from(offset: UtcOffset) -> Self {
        Self::Offset(offset)
    }
}

impl Syntax for Zone {
    const EXPECTED: &'static str = "a zone such as Z or -0500";

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError> {
        if cursor.eat(b'Z') {
            return Ok(Self::Utc);
        }
        UtcOffset::read(cursor).map(Self::Offset)
    }

    fn write(&self, out: &mut Spelling) {
        match self {
            Self::Utc => out.byte(b'Z'),
            Self::Offset(offset) => offset.write(out),
        }
    }
}

text_conversions!(Zone, public only);
