//! What the reader and the writer ask of a format.

use crate::card::assemble::Origin;
use crate::{Charset, Error, Finding, Limits, Position, VCard};

/// What a reader has been told.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct ReadOptions {
    pub(crate) limits: Limits,
    /// The code page of text that is not UTF-8 and declares none.
    pub(crate) charset: Option<Charset>,
}

/// A whole input in a format that is not streamed.
#[derive(Debug)]
#[allow(dead_code, reason = "which fields are read depends on the features")]
pub(crate) struct Document {
    pub(crate) bytes: Vec<u8>,
    /// The input was UTF-16 or UTF-32 and `bytes` is UTF-8, whatever the document declares.
    pub(crate) is_transcoded: bool,
}

/// One card of a [`Document`], or the error that cost it.
#[derive(Debug)]
pub(crate) struct Decoded {
    pub(crate) card: Result<VCard, Error>,
    pub(crate) position: Option<Position>,
    /// One for each property, or none at all.
    pub(crate) origins: Vec<Origin>,
    pub(crate) findings: Vec<Finding>,
}

/// The cards of a [`Document`].
pub(crate) type Cards = Box<dyn Iterator<Item = Decoded> + Send + Sync>;

/// Writes cards in one format. What it appends to `out` is passed on, so it can stream.
pub(crate) trait Encode: Send + Sync {
    /// Appends a card. After an error, whatever it appended is discarded.
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error>;

    /// Appends what closes the output.
    fn finish(&mut self, _out: &mut Vec<u8>) -> Result<(), Error> {
        Ok(())
    }
}
