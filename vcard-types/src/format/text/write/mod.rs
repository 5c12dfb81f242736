//! Writes typed properties as content lines of any version.

mod encoder;
mod line;
mod older_type;
mod older_value;
mod standard;

pub(crate) use encoder::TextEncoder;
pub(crate) use line::TextOptions;
