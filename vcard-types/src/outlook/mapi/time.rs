//! Instants as MAPI counts them.

use std::fmt;
use std::str::FromStr;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::value::ValueError;

const TICKS_PER_SECOND: i128 = 10_000_000;
const NANOSECONDS_PER_TICK: i128 = 100;
const UNIX_EPOCH_TICKS: i128 = 11_644_473_600 * TICKS_PER_SECOND;

/// An instant from the year 1601 to 9999, in steps of 100 nanoseconds.
///
/// `FromStr` reads RFC 3339 with any offset, and `Display` writes it in UTC.
///
/// ```
/// use vcard_types::outlook::Time;
///
/// let time: Time = "2000-01-01T00:00:00+09:00".parse()?;
/// assert_eq!(time.to_string(), "1999-12-31T15:00:00Z");
/// assert_eq!(Time::from_filetime(time.filetime()), Some(time));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(Timestamp);

impl Time {
    /// Takes a Windows `FILETIME`. Gives `None` if it is out of range.
    pub fn from_filetime(ticks: u64) -> Option<Self> {
        let nanoseconds = (i128::from(ticks) - UNIX_EPOCH_TICKS) * NANOSECONDS_PER_TICK;
        let in_range = nanoseconds <= Timestamp::MAX.as_nanosecond();
        let timestamp = in_range.then(|| Timestamp::from_nanosecond(nanoseconds))?;
        timestamp.ok().map(Self)
    }

    /// The Windows `FILETIME`: the steps since the start of 1601.
    pub fn filetime(self) -> u64 {
        u64::try_from(ticks(self.0)).unwrap_or_default()
    }

    pub(in crate::outlook) fn from_timestamp(timestamp: Timestamp) -> Option<Self> {
        Self::from_filetime(u64::try_from(ticks(timestamp)).ok()?)
    }

    /// Rounded down, also before 1970.
    pub(in crate::outlook) fn unix_seconds(self) -> i64 {
        (ticks(self.0) - UNIX_EPOCH_TICKS).div_euclid(TICKS_PER_SECOND) as i64
    }

    pub(in crate::outlook) fn utc(self) -> DateTime {
        Offset::UTC.to_datetime(self.0)
    }
}

fn ticks(timestamp: Timestamp) -> i128 {
    timestamp.as_nanosecond().div_euclid(NANOSECONDS_PER_TICK) + UNIX_EPOCH_TICKS
}

impl FromStr for Time {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let time = text.parse().ok().and_then(Self::from_timestamp);
        time.ok_or_else(|| ValueError::new("a time from the year 1601 on, such as 2000-01-01T09:30:00Z", text))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
