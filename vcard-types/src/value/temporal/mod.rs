//! Dates, times and offsets from UTC.

pub(crate) mod date;
pub(crate) mod date_time;
#[cfg(feature = "jiff")]
mod jiff;
pub(crate) mod months;
pub(crate) mod repair;
mod syntax;
pub(crate) mod time;
pub(crate) mod timestamp;
pub(crate) mod zone;
