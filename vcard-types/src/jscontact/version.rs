//! The versions of JSContact.

use std::fmt;
use std::str::FromStr;

use crate::base::finding::quoted;
use crate::{Error, ErrorKind};

/// A version of JSContact. They differ only in whether a Card must have a `uid`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Version {
    /// 1.0, RFC 9553, which requires a `uid`.
    V1,
    /// 2.0, RFC 9982, which does not.
    V2,
}

impl Version {
    /// Every version, from the oldest.
    pub const ALL: &[Self] = &[Self::V1, Self::V2];

    /// The version as a Card spells it.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::V1 => "1.0",
            Self::V2 => "2.0",
        }
    }
}

impl FromStr for Version {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|version| version.as_str() == text).ok_or_else(|| {
            Error::new(ErrorKind::Unsupported, format!("expected the version 1.0 or 2.0, found {}", quoted(text)))
        })
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
