//! What every layer needs: errors, findings, limits, versions, character sets and buffered input.

pub(crate) mod charset;
pub(crate) mod error;
pub(crate) mod finding;
pub(crate) mod limits;
pub(crate) mod quoted_printable;
#[cfg(any(feature = "csv", all(feature = "dialects", feature = "schema")))]
pub(crate) mod table_file;
pub(crate) mod unicode;
pub(crate) mod version;
pub(crate) mod window;
