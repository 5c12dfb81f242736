//! The cards of an xCard or a jCard document, one at a time.

use std::io::Read;

use super::feed::{Feed, Feeder};
use super::form::{Card, Deviation, DeviationKind};
use crate::base::window::Window;
use crate::format::codec::{Decode, Decoded, Gate, Notes, ReadOptions};
use crate::format::selection::Selection;
use crate::format::source::{Declaration, Source};
use crate::{Error, Format};

/// Finds the cards of one format in a document.
pub(crate) trait Split: Send + Sync {
    /// The next card. An error here ends the document.
    fn next(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Piece>, Error>;

    /// Takes back a card that is no longer needed, to use its memory again.
    fn recycle(&mut self, _card: Card) {}
}

/// A card as it is written, or the error that cost it.
pub(crate) struct Piece {
    pub(crate) card: Result<Card, Error>,
    /// The offset before which all lies that there is to say about the card.
    pub(crate) end: usize,
}

/// What sets one structured format apart from the other.
pub(crate) struct Syntax {
    pub(crate) format: Format,
    pub(crate) declaration: Declaration,
    pub(crate) splitter: fn() -> Box<dyn Split>,
    pub(crate) feed: Feed,
    /// The length of the property that a text begins with, if another can be written in its place.
    #[cfg(feature = "check")]
    pub(crate) extent: fn(&str) -> Option<usize>,
    /// One property as the writer has it.
    #[cfg(feature = "check")]
    pub(crate) write: fn(&crate::property::AnyProperty) -> Option<String>,
}

impl Syntax {
    #[cfg(feature = "check")]
    pub(crate) fn of(format: Format) -> Option<&'static Self> {
        let all: &[&Self] = &[
            #[cfg(feature = "jcard")]
            &crate::format::jcard::SYNTAX,
            #[cfg(feature = "xcard")]
            &crate::format::xcard::SYNTAX,
        ];
        all.iter().copied().find(|syntax| syntax.format == format)
    }

    pub(crate) fn decoder(&self, window: Window, options: ReadOptions) -> Box<dyn Decode> {
        let (stream, feeder) = (Stream::new(self, window, &options), Feeder::new(self.feed, options.limits));
        Box::new(Decoder { format: self.format, stream, feeder, gate: options.gate })
    }
}

pub(crate) struct Stream {
    pub(crate) source: Source,
    /// Absent after an error that ends the document.
    splitter: Option<Box<dyn Split>>,
}

impl Stream {
    pub(crate) fn new(syntax: &Syntax, window: Window, options: &ReadOptions) -> Self {
        Self { source: Source::new(window, options, syntax.declaration), splitter: Some((syntax.splitter)()) }
    }

    pub(crate) fn next(&mut self, input: &mut dyn Read) -> Result<Option<Piece>, Error> {
        let Some(mut splitter) = self.splitter.take() else { return Ok(None) };
        let Some(mut piece) = splitter.next(&mut self.source, input)? else { return Ok(None) };
        self.source.read_context(input, piece.end)?;
        self.splitter = Some(splitter);
        if let Ok(card) = &mut piece.card {
            for (position, message) in self.source.take_remarks(piece.end) {
                // The card that had those bytes may have been lost to an error.
                let position = position.max(card.position);
                card.deviations.insert(0, Deviation::new(DeviationKind::Encoding, position, message));
            }
        }
        Ok(Some(piece))
    }
}

struct Decoder {
    format: Format,
    stream: Stream,
    feeder: Feeder,
    gate: Option<&'static Gate>,
}

impl Decode for Decoder {
    fn card(&mut self, input: &mut dyn Read, _: Option<&Selection>, notes: &mut Notes) -> Decoded {
        notes.format = Some(self.format);
        let card = match self.stream.next(input) {
            Ok(piece) => piece?.card,
            Err(error) => return Some(Err(error)),
        };
        let admitted = card.and_then(|card| self.gate.map_or(Ok(()), |gate| (gate.structured)(&card)).map(|()| card));
        let (position, properties) = match admitted {
            Ok(card) => {
                let typed = (Some(card.position), self.feeder.card(&card, &mut notes.findings));
                if let Some(splitter) = &mut self.stream.splitter {
                    splitter.recycle(card);
                }
                typed
            }
            Err(error) => (error.position(), Err(error)),
        };
        std::mem::swap(&mut notes.origins, &mut self.feeder.assembly.origins);
        Some(notes.count(position, properties.map(|card| card.properties)))
    }
}
