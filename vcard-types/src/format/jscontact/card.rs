//! The typed Card from JSON, and to and from a vCard.

use std::io::Read;
use std::str::FromStr;

use serde::de::Error as _;

use super::decode::Decoder;
use super::split::Cards;
use super::to_card::ToCard;
use crate::base::window::Window;
use crate::format::codec::{Decode, Notes, ReadOptions};
use crate::jscontact::Card;
use crate::jscontact::typed::Json;
use crate::{Error, ErrorKind, Finding, VCard};

fn not_one(found: &str) -> Error {
    Error::new(ErrorKind::Malformed, format!("expected one Card, found {found}"))
}

/// The next Card. The outer error ends the document.
fn next(cards: &mut Cards, input: &mut dyn Read) -> Result<Option<Result<Card, Error>>, Error> {
    let Some(piece) = cards.next(input)? else { return Ok(None) };
    let card = piece.root.map_err(|stop| (stop.error, stop.offset)).and_then(|root| {
        let card = Card::read(cards.tree.node(root));
        card.map_err(|misfit| (Error::new(ErrorKind::InvalidValue, misfit.message), misfit.offset))
    });
    Ok(Some(card.map_err(|(error, offset)| error.at(cards.source.locate(piece.range.start + offset)))))
}

impl Card {
    /// Reads exactly one Card, within the default [`Limits`](crate::Limits).
    ///
    /// It is an error if a required member is missing, or a registered one has a value that its field
    /// cannot hold. All other rules are left to a check.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let mut cards = Self::read_all(text.as_bytes());
        let card = cards.next().ok_or_else(|| not_one("none"))??;
        cards.next().map_or(Ok(card), |more| Err(more.err().unwrap_or_else(|| not_one("more"))))
    }

    /// Streams the Cards of a document: one Card, an array, or a JMAP response. An error in a Card
    /// costs only that Card.
    pub fn read_all(mut input: impl Read) -> impl Iterator<Item = Result<Self, Error>> {
        let mut cards = Cards::new(Window::default(), &ReadOptions::default());
        std::iter::from_fn(move || next(&mut cards, &mut input).unwrap_or_else(|error| Some(Err(error))))
    }

    /// Converts a vCard by RFC 9555, and tells what will not return as it was. The Card has version
    /// 1.0 if there is a UID, and 2.0 otherwise.
    pub fn from_vcard(card: &VCard) -> Result<(Self, Vec<Finding>), Error> {
        let (mut converter, mut findings) = (ToCard::default(), Vec::new());
        let card = Self::read(converter.convert(card, None, &mut findings)?);
        Ok((card.map_err(|misfit| Error::new(ErrorKind::InvalidValue, misfit.message))?, findings))
    }

    /// Converts the Card by RFC 9555, with the findings that a [`Reader`](crate::Reader) would have.
    /// It fails only beyond the default [`Limits`](crate::Limits).
    pub fn to_vcard(&self) -> Result<(VCard, Vec<Finding>), Error> {
        let (mut decoder, mut notes) = (Decoder::new(Window::default(), &ReadOptions::default()), Notes::default());
        let properties =
            decoder.card(&mut self.to_json().as_bytes(), None, &mut notes).ok_or_else(|| not_one("none"))??;
        notes.findings.iter_mut().for_each(|finding| (finding.position, finding.card) = (None, None));
        Ok((VCard { properties }, notes.findings))
    }
}

impl FromStr for Card {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_json(text)
    }
}

impl<'de> serde::Deserialize<'de> for Card {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let object = serde_json::Value::Object(serde_json::Map::deserialize(deserializer)?);
        Self::from_json(&object.to_string()).map_err(|error| D::Error::custom(error.message()))
    }
}
