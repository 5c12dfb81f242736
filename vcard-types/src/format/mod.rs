//! The formats that cards are read from and written in.

pub(crate) mod builder;
pub(crate) mod codec;
pub(crate) mod detect;
#[cfg(feature = "jcard")]
pub(crate) mod jcard;
#[cfg(feature = "outlook")]
pub(crate) mod outlook;
#[cfg(any(feature = "jcard", feature = "serde", feature = "xcard"))]
#[cfg_attr(
    not(any(feature = "jcard", feature = "xcard")),
    allow(dead_code, unused_imports, reason = "serde needs only a part")
)]
pub(crate) mod structured;
pub(crate) mod text;
#[cfg(feature = "xcard")]
pub(crate) mod xcard;

use std::fmt;
use std::str::FromStr;

use crate::base::finding::quoted;
use crate::{Error, ErrorKind, Version};

/// A format for cards. All but text need the cargo feature that their description names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Content lines, as in a `.vcf` file.
    Text(Version),
    /// XML, RFC 6351. Feature `xcard`.
    XCard,
    /// JSON, RFC 7095. Feature `jcard`.
    JCard,
    /// An Outlook `.msg` file, which holds one contact. Feature `outlook`.
    Msg,
    /// Exchange's contact properties as JSON. Feature `outlook`.
    MapiJson,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text(Version::V4),
        Self::Text(Version::V3),
        Self::Text(Version::V2_1),
        Self::XCard,
        Self::JCard,
        Self::Msg,
        Self::MapiJson,
    ];

    /// `4.0`, `3.0`, `2.1`, `xcard`, `jcard`, `msg` or `mapi-json`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Text(version) => version.as_str(),
            Self::XCard => "xcard",
            Self::JCard => "jcard",
            Self::Msg => "msg",
            Self::MapiJson => "mapi-json",
        }
    }

    /// The usual ending of a file's name, without its dot.
    pub const fn extension(self) -> &'static str {
        match self {
            Self::Text(_) => "vcf",
            Self::XCard => "xml",
            Self::JCard | Self::MapiJson => "json",
            Self::Msg => "msg",
        }
    }

    /// The error for a format that this build lacks.
    pub(crate) fn not_built(self) -> Error {
        let feature = if matches!(self, Self::Msg | Self::MapiJson) { "outlook" } else { self.name() };
        Error::new(ErrorKind::Unsupported, format!("the format {self} needs the `{feature}` feature of vcard-types"))
    }
}

impl Default for Format {
    fn default() -> Self {
        Version::V4.into()
    }
}

impl From<Version> for Format {
    fn from(version: Version) -> Self {
        Self::Text(version)
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::new(ErrorKind::Unsupported, format!("expected one of {}, found {}", names.join(", "), quoted(name)))
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
