//! Holds cards against the RELAX NG schemas that the caller gave.

use vcard_codegen::relaxng::ViolationKind;

use super::fault::Place;
use super::report::shown_name;
use super::rules::Validator;
use super::settings::Settings;
use crate::base::window::Window;
use crate::card::assemble::Origin;
use crate::format::codec::ReadOptions;
use crate::format::source::Locator;
use crate::format::structured::stream::Stream;
use crate::format::text::read::CardDecoder;
use crate::format::xcard;
use crate::raw::Card;
use crate::{Format, Position, Rule, VCard};

pub(super) struct Violation {
    pub(super) offset: usize,
    pub(super) position: Position,
    pub(super) message: String,
}

/// Where and how `xml` departs from the schemas, in order. That it is malformed is said elsewhere.
pub(super) fn violations(settings: &Settings, xml: &str) -> Vec<Violation> {
    let mut all: Vec<_> = settings.schemas.iter().flat_map(|schema| schema.validate(xml)).collect();
    all.retain(|violation| violation.kind() != ViolationKind::Malformed);
    all.sort_by_key(|violation| violation.offset());
    let mut locator = Locator::default();
    let located = all.iter().map(|violation| {
        let offset = violation.offset();
        Violation { offset, position: locator.locate(xml, offset), message: violation.message() }
    });
    located.collect()
}

/// Judges the xCard form of a card. `place` finds a property by its origin, or else the card.
pub(super) fn check_typed(
    validator: &mut Validator<'_>,
    card: &VCard,
    origins: &[Origin],
    mut place: impl FnMut(Option<Position>) -> Place,
) {
    let Ok(bytes) = card.to_bytes(Format::XCard) else { return };
    let violations = violations(validator.settings, &String::from_utf8_lossy(&bytes));
    if violations.is_empty() {
        return;
    }
    // Reading the xCard back tells where in it each property is. They are in the card's order.
    let card_end = bytes.iter().filter(|&&byte| byte == b'\n').count() as u64 - 1;
    let options = ReadOptions { limits: validator.settings.unbounded(), ..ReadOptions::default() };
    let piece = Stream::new(&xcard::SYNTAX, Window::default(), &options).next(&mut &bytes[..]);
    let written = piece.ok().flatten().and_then(|piece| piece.card.ok());
    let properties = written.map(|written| written.properties).unwrap_or_default();
    for Violation { position, message, .. } in violations {
        let started = properties.partition_point(|property| property.position <= position);
        // A group's tag counts for its first property.
        let is_group = properties
            .get(started)
            .and_then(|next| next.group.as_ref())
            .is_some_and(|group| group.position == position);
        let index = (started + usize::from(is_group)).checked_sub(1).filter(|_| position.line() < card_end);
        let origin = index.and_then(|index| origins.get(index)?.position);
        let fault = validator.fault(Rule::SCHEMA, place(origin), format!("in the card's xCard form, {message}"));
        fault.with_reference(Rule::SCHEMA.reference()).property =
            index.and_then(|index| card.properties.get(index)).map(|any| shown_name(any.name()));
    }
}

pub(super) fn check_raw(validator: &mut Validator<'_>, card: Card<'_>) {
    if validator.settings.schemas.is_empty() {
        return;
    }
    let (mut decoder, options) = (CardDecoder::default(), validator.settings.read_options());
    let Ok(properties) = decoder.decode(card, str::from_utf8(card.bytes).ok(), &options, None, &mut Vec::new()) else {
        return;
    };
    check_typed(validator, &VCard { properties }, &decoder.assembly.origins, |position| {
        let (spans, line) = (&card.frame.spans, position.map_or(0, |position| position.line() - card.frame.first_line));
        let span = spans.get(spans.partition_point(|span| u64::from(span.lines_before) < line));
        span.map_or(0..0, |span| span.name as usize..span.name_end as usize)
    });
}
