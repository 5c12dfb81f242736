//! The names of the value types.

use std::fmt;

include!(concat!(env!("OUT_DIR"), "/value_type.rs"));

impl ValueType {
    /// Whether it is one of the types that programs mix up when they label a date.
    pub(crate) fn is_temporal(self) -> bool {
        matches!(self, Self::Date | Self::Time | Self::DateTime | Self::DateAndOrTime | Self::Timestamp)
    }
}

impl fmt::Display for ValueType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
