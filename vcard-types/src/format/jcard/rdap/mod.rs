//! The jCards of an RDAP response (RFC 9083): each `vcardArray` at any depth, with its entity's roles.

mod salvage;
mod scan;

use std::io::Read;

use super::split::Splitter;
use crate::format::source::Source;
use crate::format::structured::budget::{Budget, within};
use crate::format::structured::form::{Card, Deviation, DeviationKind, Item, Kind, Property, Word};
use crate::format::structured::stream::{Piece, Split};
use crate::property::Property as _;
use crate::vendor::rdap::Roles;
use crate::{Error, Position};
use scan::{Found, Scanner};

/// Splits jCards, or responses if the document begins with an object or an array of them.
#[derive(Default)]
pub(super) struct EitherSplitter(Option<Box<dyn Split>>);

impl Split for EitherSplitter {
    fn next(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Piece>, Error> {
        let splitter = match &mut self.0 {
            Some(splitter) => splitter,
            None if begins_with_object(source, input)? => self.0.insert(Box::<Scanner>::default()),
            None => self.0.insert(Box::<Splitter>::default()),
        };
        splitter.next(source, input)
    }

    fn recycle(&mut self, card: Card) {
        if let Some(splitter) = &mut self.0 {
            splitter.recycle(card);
        }
    }
}

fn begins_with_object(source: &mut Source, input: &mut dyn Read) -> Result<bool, Error> {
    // Nothing is released here, so either splitter can start from the beginning.
    source.read_to(input, crate::format::detect::LONGEST_START)?;
    let text = source.rest(0).trim_ascii_start();
    Ok(text.strip_prefix('[').unwrap_or(text).trim_ascii_start().starts_with('{'))
}

impl Split for Scanner {
    fn next(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Piece>, Error> {
        let Some(found) = self.next_card(source, input)? else {
            return Ok(self.take_damage(source).map(|error| Piece { card: Err(error), end: source.end() }));
        };
        let end = found.range.end;
        Ok(Some(Piece { card: card(source, found), end }))
    }
}

fn card(source: &mut Source, found: Found) -> Result<Card, Error> {
    let limits = source.limits;
    let position = found.position.unwrap_or_else(|| source.locate(found.range.start));
    within(found.depth, limits.depth, "the JSON has more levels", "depth").map_err(|error| error.at(position))?;
    Budget::new(limits, found.range.len()).map_err(|error| error.at(position))?;
    source.release(found.range.start);
    let json = &source.rest(found.range.start)[..found.range.len()];
    let mut card = salvage::read(json, position, limits).map_err(|error| error.at(position))?;
    // The roles may stand anywhere in the entity. They go where the card ends, so that positions ascend.
    let last = found.range.start + json.floor_char_boundary(json.len().saturating_sub(1));
    let end = source.locate(last);
    if found.roles.are_incomplete {
        let message = "the entity's roles are too many or too far from its card; some are left out";
        card.deviations.push(Deviation::new(DeviationKind::UnknownElement, end, message));
    }
    if !found.roles.names.is_empty() {
        card.properties.push(roles(&found.roles.names, end));
    }
    Ok(card)
}

fn roles(names: &[String], position: Position) -> Property {
    let word = |text: &str| Word { position, text: text.into() };
    Property {
        position,
        group: None,
        name: word(Roles::DESCRIPTOR.element),
        parameters: Vec::new(),
        value_type: Some(word("text")),
        values: names.iter().map(|name| Item { position, kind: Kind::String, text: name.into() }).collect(),
    }
}
