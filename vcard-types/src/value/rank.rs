//! The numbers that parameters hold: a preference and a property's id.

use std::fmt;
use std::num::NonZeroU8;
use std::str::FromStr;

use super::ValueError;

/// How much a property is preferred among its like: 1 most, 100 least.
///
/// `PREF`, [RFC 6350 section 5.3](https://www.rfc-editor.org/rfc/rfc6350#section-5.3). For a
/// literal, [`pref!`](crate::pref) lets the compiler check the range.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pref(NonZeroU8);

impl Pref {
    /// `PREF=1`.
    pub const FIRST: Self = Self(NonZeroU8::MIN);

    /// Makes a preference, if `rank` is from 1 to 100.
    pub const fn new(rank: u8) -> Option<Self> {
        match NonZeroU8::new(rank) {
            Some(rank) if rank.get() <= 100 => Some(Self(rank)),
            _ => None,
        }
    }

    /// The number.
    pub const fn get(self) -> u8 {
        self.0.get()
    }
}

fn digits<T: FromStr>(text: &str) -> Option<T> {
    if text.starts_with('+') { None } else { text.parse().ok() }
}

impl FromStr for Pref {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        digits(text).and_then(Self::new).ok_or_else(|| ValueError::new("a preference from 1 to 100", text))
    }
}

impl fmt::Display for Pref {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Identifies one instance of a property across the copies of a card.
///
/// `PID`, [RFC 6350 section 5.5](https://www.rfc-editor.org/rfc/rfc6350#section-5.5).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pid {
    local: u32,
    source: Option<u32>,
}

impl Pid {
    /// Makes an id. `source` is the number of a CLIENTPIDMAP.
    pub const fn new(local: u32, source: Option<u32>) -> Self {
        Self { local, source }
    }

    /// The number before the dot.
    pub const fn local(self) -> u32 {
        self.local
    }

    /// The number after the dot, which a CLIENTPIDMAP explains.
    pub const fn source(self) -> Option<u32> {
        self.source
    }
}

impl FromStr for Pid {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let parsed = match text.split_once('.') {
            Some((local, source)) => digits(local).zip(digits(source).map(Some)),
            None => digits(text).zip(Some(None)),
        };
        parsed
            .map(|(local, source)| Self { local, source })
            .ok_or_else(|| ValueError::new("a PID such as 2 or 2.1", text))
    }
}

impl fmt::Display for Pid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.local)?;
        self.source.map_or(Ok(()), |source| write!(f, ".{source}"))
    }
}
