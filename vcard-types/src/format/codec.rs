//! What the reader and the writer ask of a format.

use std::io::{Read, Write};

use super::selection::Selection;
use super::text::write::TextOptions;
use crate::card::assemble::Origin;
use crate::property::AnyProperty;
use crate::{Charset, Error, Finding, Format, Limits, Position, VCard};

/// What a reader has been told.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct ReadOptions {
    pub(crate) limits: Limits,
    /// The code page of text that is not UTF-8 and declares none.
    pub(crate) charset: Option<Charset>,
    pub(crate) gate: Option<&'static Gate>,
}

/// How strict reading refuses a card before it is built. The checker, a layer above, fills this.
#[derive(Debug)]
pub(crate) struct Gate {
    pub(crate) text: fn(crate::raw::Section<'_>, &ReadOptions) -> Result<(), Error>,
    #[cfg(any(feature = "jcard", feature = "xcard"))]
    pub(crate) structured: fn(&super::structured::form::Card) -> Result<(), Error>,
}

/// What a writer has been told.
#[derive(Debug, Clone)]
pub(crate) struct WriteOptions {
    #[cfg(feature = "csv")]
    pub(crate) csv: Option<super::csv::Layout>,
    #[cfg(feature = "ldif")]
    pub(crate) ldif: super::ldif::Layout,
    pub(crate) format: Format,
    pub(crate) text: TextOptions,
    /// The program that the cards are for. They reach the encoder in its spellings.
    #[cfg(feature = "dialects")]
    pub(crate) dialect: Option<crate::dialect::Dialect>,
    #[cfg(feature = "jscontact")]
    pub(crate) jscontact_version: Option<crate::jscontact::Version>,
}

/// What a decoder tells about its last card.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    /// Counted from 1.
    pub(crate) number: usize,
    pub(crate) format: Option<Format>,
    pub(crate) position: Option<Position>,
    /// One for each property, or none at all.
    pub(crate) origins: Vec<Origin>,
    /// Empty when the decoder is called.
    pub(crate) findings: Vec<Finding>,
}

impl Notes {
    /// Counts a card that begins at `position`, and marks its findings or its error with that number.
    #[cfg_attr(not(feature = "_streams"), expect(dead_code))]
    pub(crate) fn count<T>(&mut self, position: Option<Position>, card: Result<T, Error>) -> Result<T, Error> {
        self.number += 1;
        self.position = position;
        self.findings.iter_mut().for_each(|finding| finding.card = Some(self.number));
        card.map_err(|error| error.at(position).in_card(self.number))
    }
}

/// A card's properties, or the error that cost the card. `None` is the end of the input.
pub(crate) type Decoded = Option<Result<Vec<AnyProperty>, Error>>;

/// Reads cards in one format, with little more than one card in memory.
pub(crate) trait Decode: Send + Sync {
    /// The next card. With a `selection`, other properties may be left out, FN among them.
    fn card(&mut self, input: &mut dyn Read, selection: Option<&Selection>, notes: &mut Notes) -> Decoded;

    /// Takes options that were changed between two cards, as far as the format can.
    fn set_options(&mut self, _options: ReadOptions) {}
}

/// Writes cards in one format. What it appends to `out` is passed on, so it can stream.
pub(crate) trait Encode: Send + Sync {
    /// Appends a card. After an error, whatever it appended is discarded.
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error>;

    /// Appends what closes the output.
    fn finish(&mut self, _out: &mut Vec<u8>) -> Result<(), Error> {
        Ok(())
    }

    /// Writes, after that, what it had to hold back and may be too much for memory.
    fn write_held(&mut self, _output: &mut dyn Write) -> Result<(), Error> {
        Ok(())
    }
}
