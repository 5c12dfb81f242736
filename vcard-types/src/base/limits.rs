//! Bounds on what an input may make a reader spend.

/// The sizes beyond which a reader refuses, with an error that names the limit.
///
/// ```
/// use vcard_types::{ErrorKind, Limits, Reader};
///
/// let input = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill of Portwick\r\nEND:VCARD\r\n";
/// let mut reader = Reader::new(input.as_bytes()).limits(Limits::new().line_bytes(20));
/// assert!(reader.next().is_some_and(|card| card.is_err_and(|error| error.kind() == ErrorKind::Limit)));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Limits {
    pub(crate) line_bytes: usize,
    pub(crate) card_bytes: usize,
    pub(crate) properties: usize,
    pub(crate) parameter_values: usize,
    pub(crate) nested_cards: usize,
    pub(crate) depth: usize,
    pub(crate) document_bytes: usize,
}

/// Offsets within a card are 32 bits wide.
const LARGEST_CARD: usize = 3 << 30;

impl Limits {
    /// The defaults, which each setter states.
    pub const fn new() -> Self {
        Self {
            line_bytes: 64 << 20,
            card_bytes: 256 << 20,
            properties: 1_000_000,
            parameter_values: 10_000,
            nested_cards: 32,
            depth: 256,
            document_bytes: 1 << 30,
        }
    }

    /// The bytes in one content line, with its folds. The default is 64 MiB.
    #[must_use]
    pub const fn line_bytes(self, line_bytes: usize) -> Self {
        Self { line_bytes, ..self }
    }

    /// The bytes in one card. The default is 256 MiB, and the most is 3 GiB.
    #[must_use]
    pub const fn card_bytes(self, bytes: usize) -> Self {
        Self { card_bytes: if bytes < LARGEST_CARD { bytes } else { LARGEST_CARD }, ..self }
    }

    /// The properties in one card. The default is 1,000,000.
    #[must_use]
    pub const fn properties(self, properties: usize) -> Self {
        Self { properties, ..self }
    }

    /// The parameter values on one property. The default is 10,000.
    #[must_use]
    pub const fn parameter_values(self, parameter_values: usize) -> Self {
        Self { parameter_values, ..self }
    }

    /// The levels of cards within cards. The default is 32.
    #[must_use]
    pub const fn nested_cards(self, nested_cards: usize) -> Self {
        Self { nested_cards, ..self }
    }

    /// The levels of XML elements or of JSON arrays and objects. The default is 256.
    #[must_use]
    pub const fn depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// The bytes in one XML, JSON or `.msg` document, or in a file that is edited in place. The default is 1 GiB.
    #[must_use]
    pub const fn document_bytes(self, document_bytes: usize) -> Self {
        Self { document_bytes, ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
