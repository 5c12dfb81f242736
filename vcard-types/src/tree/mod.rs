//! What xCard and jCard share.

#[cfg(any(feature = "jcard", feature = "serde"))]
pub(crate) mod json;
pub(crate) mod outgoing;
