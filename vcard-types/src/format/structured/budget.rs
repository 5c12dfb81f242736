//! Holds one card against the limits while it is read.

use crate::{Error, Limits};

/// A card may have this many values and components for each property that it may have.
const ITEMS_PER_PROPERTY: usize = 10;

#[derive(Debug)]
pub(crate) struct Budget {
    limits: Limits,
    properties: usize,
    items: usize,
    parameter_values: usize,
}

#[inline]
pub(crate) fn within(count: usize, limit: usize, what: &str, setting: &str) -> Result<(), Error> {
    if count > limit { Err(Error::limit(what, limit, setting)) } else { Ok(()) }
}

impl Budget {
    /// For a card that takes `bytes` in its document.
    pub(crate) fn new(limits: Limits, bytes: usize) -> Result<Self, Error> {
        within(bytes, limits.card_bytes, "the card has more bytes", "card_bytes")?;
        Ok(Self { limits, properties: 0, items: 0, parameter_values: 0 })
    }

    /// Counts a property that takes `bytes` in its document.
    #[inline]
    pub(crate) fn property(&mut self, bytes: usize) -> Result<(), Error> {
        (self.properties, self.parameter_values) = (self.properties + 1, 0);
        within(bytes, self.limits.line_bytes, "a property has more bytes", "line_bytes")?;
        within(self.properties, self.limits.properties, "the card has more properties", "properties")
    }

    #[inline]
    pub(crate) fn parameter_value(&mut self) -> Result<(), Error> {
        self.parameter_values += 1;
        let limit = self.limits.parameter_values;
        within(self.parameter_values, limit, "a property has more parameter values", "parameter_values")
    }

    /// Counts a value, a component or anything else that takes memory.
    #[inline]
    pub(crate) fn item(&mut self) -> Result<(), Error> {
        self.items += 1;
        let limit = self.limits.properties.max(Limits::new().properties).saturating_mul(ITEMS_PER_PROPERTY);
        within(self.items, limit, "the card has more values", "ten times properties")
    }
}
