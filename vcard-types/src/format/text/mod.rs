//! The text format in its three versions. It knows the shapes of values and lists no properties.

pub(crate) mod caret;
pub(crate) mod read;
pub(crate) mod write;
