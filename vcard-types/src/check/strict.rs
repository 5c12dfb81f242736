//! Strict reading: what a default check finds an error in is refused.

use super::locate::Locator;
use super::settings::Settings;
use super::text::{TextValidator, outside};
use crate::format::codec::ReadOptions;
use crate::raw::Section;
use crate::{Error, ErrorKind, Finding};

pub(crate) fn refusal(finding: &Finding) -> Error {
    let message = format!("strict reading refuses this: {} [{}]", finding.message, finding.rule);
    Error::new(ErrorKind::Malformed, message).at(finding.position)
}

/// Refuses a card, or text outside cards.
pub(crate) fn admit(section: Section<'_>, options: &ReadOptions) -> Result<(), Error> {
    let settings = Settings { limits: options.limits, charset: options.charset, ..Settings::default() };
    let mut text = TextValidator::new(&settings);
    let (verdict, bytes, position) = match section {
        Section::Card(card) => (text.card(card, None)?, card.bytes, card.position()),
        Section::Outside(stray) => {
            outside::check(&mut text.validator, stray.bytes, false);
            (text.validator.verdict(), stray.bytes, stray.position())
        }
    };
    match verdict.faults.into_iter().find(|fault| fault.is_error()) {
        Some(fault) => {
            Err(refusal(&Locator::new(position.line(), options.charset).diagnose(bytes, fault, None).finding))
        }
        None => Ok(()),
    }
}

/// The cards of an xCard or a jCard, with an error in place of each that is refused.
#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(crate) fn admitted(
    format: crate::Format,
    document: crate::format::codec::Document,
    options: &ReadOptions,
) -> Result<crate::format::codec::Cards, Error> {
    let (as_written, feed) = super::structured::stages(format)?;
    let cards = as_written(document, options)?.map(|card| {
        card.and_then(|card| super::structured::first_error(&card).map_or(Ok(card), |error| Err(refusal(&error))))
    });
    Ok(crate::format::structured::feed::Feeder::new(feed, options.limits).cards(Box::new(cards)))
}
