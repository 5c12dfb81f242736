//! What the builder asks of the input around a property.

use crate::Position;

/// Where a property stands. Only `position` is called for a valid property, so the rest may be slow.
pub(crate) trait Location {
    fn position(&self) -> Position;

    fn value_position(&self) -> Position;

    /// Whether the input was UTF-16 or UTF-32, so that its bytes are no longer those that CHARSET names.
    fn is_transcoded(&self) -> bool {
        false
    }

    /// The bytes of all values of the card, by which its code page can be guessed.
    fn card_sample(&self) -> Vec<u8> {
        Vec::new()
    }
}
