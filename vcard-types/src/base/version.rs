//! The versions of vCard.

use std::fmt;

/// A version of the text format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
#[non_exhaustive]
pub enum Version {
    /// vCard 2.1, of 1996.
    V2_1,
    /// vCard 3.0, RFC 2426.
    V3,
    /// vCard 4.0, RFC 6350.
    #[default]
    V4,
}

impl Version {
    /// The value of the VERSION property.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::V2_1 => "2.1",
            Self::V3 => "3.0",
            Self::V4 => "4.0",
        }
    }

    /// The version that a VERSION value means, also where it lacks its `.0`.
    pub(crate) fn recognise(value: &[u8]) -> Option<Self> {
        match value.trim_ascii() {
            b"4.0" | b"4" => Some(Self::V4),
            b"3.0" | b"3" => Some(Self::V3),
            b"2.1" => Some(Self::V2_1),
            _ => None,
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
