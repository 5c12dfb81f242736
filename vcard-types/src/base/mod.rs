//! What every layer needs: errors, findings, limits, versions, character sets and buffered input.

pub(crate) mod charset;
pub(crate) mod error;
pub(crate) mod finding;
pub(crate) mod limits;
pub(crate) mod quoted_printable;
pub(crate) mod unicode;
pub(crate) mod version;
pub(crate) mod window;
