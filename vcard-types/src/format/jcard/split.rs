//! Finds the cards of a JSON document by their brackets, so that a fault in one costs no other.

use std::io::Read;

use super::card;
use crate::format::json::{Extent, peek};
use crate::format::source::Source;
use crate::format::structured::budget::{Budget, within};
use crate::format::structured::form::{Card, Deviation, DeviationKind};
use crate::format::structured::positions::Positions;
use crate::format::structured::spare::Spare;
use crate::format::structured::stream::{Piece, Split};
use crate::{Error, ErrorKind, Position};

/// The first element of an array of jCards in a draft of the RFC.
const STREAM: &str = "\"vcardstream\"";

/// One jCard, an array of them, or several of either in a row.
#[derive(Default)]
pub(super) struct Splitter {
    offset: usize,
    place: Place,
    deviations: Vec<Deviation>,
    spare: Spare,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Start,
    FirstInArray,
    LaterInArray,
    /// The position is that of the comma.
    AfterComma(Position),
    AfterDocument,
    GivenUp,
}

/// Where the search for the next card has led.
enum Sought {
    Card,
    End,
    Damage(&'static str),
}

impl Splitter {
    fn note(&mut self, position: Position, message: &str) {
        self.deviations.push(Deviation::new(DeviationKind::Shape, position, message));
    }

    /// Moves to the start of the next card.
    fn seek(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Sought, Error> {
        loop {
            match (self.place, peek(source, input, &mut self.offset)?) {
                (Place::GivenUp, _) | (Place::Start | Place::AfterDocument, None) => return Ok(Sought::End),
                (Place::AfterComma(_), None) => return Ok(Sought::Damage("the document ends after a comma")),
                (_, None) => return Ok(Sought::Damage("the document ends before the `]` of its array")),
                (Place::Start | Place::AfterDocument, Some(b'[')) => {
                    if self.open(source, input)? {
                        return Ok(Sought::Card);
                    }
                }
                (Place::Start | Place::AfterDocument, _) => {
                    return Ok(Sought::Damage("expected the end of the document, found more text"));
                }
                (_, Some(b']')) => {
                    self.offset += 1;
                    self.place = Place::AfterDocument;
                }
                (Place::LaterInArray, Some(b',')) => self.pass_comma(source),
                (place, _) => {
                    if place == Place::LaterInArray {
                        self.note(source.locate(self.offset), "expected a comma between two jCards");
                    }
                    self.place = Place::LaterInArray;
                    return Ok(Sought::Card);
                }
            }
        }
    }

    /// Enters the array at hand, unless it is itself a card. Tells whether it is one.
    fn open(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<bool, Error> {
        let position = source.locate(self.offset);
        if self.place == Place::AfterDocument && self.deviations.is_empty() {
            self.note(position, "expected one JSON value, found another; several jCards belong in an array");
        }
        let mut inner = self.offset + 1;
        let is_string = peek(source, input, &mut inner)? == Some(b'"');
        source.read_to(input, inner + STREAM.len())?;
        if source.rest(inner).starts_with(STREAM) {
            self.note(position, "expected an array of jCards, found the \"vcardstream\" of a draft");
            self.offset = inner + STREAM.len();
            self.place = Place::LaterInArray;
        } else if is_string && source.holds(self.offset) {
            self.place = Place::AfterDocument;
        } else {
            self.offset = inner;
            self.place = Place::FirstInArray;
        }
        Ok(self.place == Place::AfterDocument)
    }

    /// Reads the card at hand, and moves past it. The outer error ends the document.
    fn card(
        &mut self,
        source: &mut Source,
        input: &mut dyn Read,
        position: Position,
    ) -> Result<Result<Card, Error>, Error> {
        let (limits, around) = (source.limits, usize::from(self.place == Place::LaterInArray));
        let mut read = |json: &str| {
            let mut positions = Positions::new(json, position);
            card::read(json, &mut |offset| positions.at(offset), Budget::new(limits, json.len())?, &mut self.spare)
        };
        // A good card that is at hand shows where it ends. Any other is first measured by its brackets.
        let rest = source.rest(self.offset);
        if rest.starts_with('[')
            && let Ok(parsed) = read(&rest[..rest.floor_char_boundary(limits.card_bytes)])
            && around + parsed.most_levels <= limits.depth
        {
            self.offset += parsed.length;
            return Ok(Ok(parsed.card));
        }
        let extent = Extent::read(source, input, self.offset)?;
        self.offset = extent.range.end;
        // The card's own error says that the document is cut short.
        if extent.open > 0 {
            self.place = Place::AfterDocument;
        }
        Ok(within(around + extent.depth, limits.depth, "the JSON has more levels", "depth")
            .and_then(|()| Budget::new(limits, extent.range.len()))
            .and_then(|_| read(&source.rest(extent.range.start)[..extent.range.len()]))
            .map(|parsed| parsed.card))
    }

    fn pass_comma(&mut self, source: &mut Source) {
        self.place = Place::AfterComma(source.locate(self.offset));
        self.offset += 1;
    }

    /// Passes the comma after a card, and objects to it if only the end of the array follows.
    fn last_comma(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Deviation>, Error> {
        if self.place == Place::LaterInArray && peek(source, input, &mut self.offset)? == Some(b',') {
            self.pass_comma(source);
        }
        let Place::AfterComma(position) = self.place else { return Ok(None) };
        let message = "JSON has no comma after the last element of an array";
        let is_last = peek(source, input, &mut self.offset)? == Some(b']');
        Ok(is_last.then(|| Deviation::new(DeviationKind::Shape, position, message)))
    }
}

impl Split for Splitter {
    fn next(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Piece>, Error> {
        source.release(self.offset);
        match self.seek(source, input)? {
            Sought::Card => {}
            Sought::End => return Ok(None),
            Sought::Damage(message) => {
                self.place = Place::GivenUp;
                let error = Error::new(ErrorKind::Malformed, message).at(source.locate(self.offset));
                return Ok(Some(Piece { card: Err(error), end: self.offset }));
            }
        }
        let position = source.locate(self.offset);
        let mut deviations = std::mem::take(&mut self.deviations);
        let mut card = self.card(source, input, position)?;
        if let Ok(card) = &mut card {
            deviations.append(&mut card.deviations);
            deviations.extend(self.last_comma(source, input)?);
            card.deviations = deviations;
        }
        Ok(Some(Piece { card: card.map_err(|error| error.at(position)), end: self.offset }))
    }

    fn recycle(&mut self, card: Card) {
        self.spare.keep(card);
    }
}
