//! The formats that cards are read from and written in.

pub(crate) mod builder;
pub(crate) mod codec;
#[cfg(feature = "csv")]
pub mod csv;
pub(crate) mod detect;
#[cfg(feature = "_flat")]
#[cfg_attr(not(all(feature = "csv", feature = "ldif")), allow(dead_code, reason = "each format needs only a part"))]
mod flat;
#[cfg(feature = "jcard")]
pub(crate) mod jcard;
#[cfg(feature = "jscontact")]
pub(crate) mod jscontact;
#[cfg(any(feature = "jcard", feature = "outlook"))]
mod json;
#[cfg(feature = "ldif")]
pub mod ldif;
#[cfg(feature = "outlook")]
mod outlook;
pub(crate) mod selection;
#[cfg(feature = "_streams")]
#[cfg_attr(feature = "_flat", allow(dead_code, reason = "CSV and LDIF need only a part"))]
pub(crate) mod source;
#[cfg(any(feature = "jcard", feature = "serde", feature = "xcard"))]
#[cfg_attr(
    not(any(feature = "jcard", feature = "xcard")),
    allow(dead_code, unused_imports, reason = "serde needs only a part")
)]
pub(crate) mod structured;
pub(crate) mod table;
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
    /// A table with a row for each contact, RFC 4180. Feature `csv`.
    Csv,
    /// The entries of an LDAP directory, RFC 2849. Feature `ldif`.
    Ldif,
    /// JSContact, RFC 9553. Feature `jscontact`.
    JsContact,
}

impl Format {
    /// The name by which [`parse`](str::parse) and the command know it, such as `4.0` or `jcard`.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    /// The usual ending of a file's name, without its dot.
    pub const fn extension(self) -> &'static str {
        self.row().extension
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
