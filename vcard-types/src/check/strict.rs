//! Strict reading: what a default check finds an error in is refused.

use super::locate::Locator;
use super::settings::Settings;
use super::text::{TextValidator, outside};
use crate::format::codec::{Gate, Notes, ReadOptions};
use crate::raw::Section;
use crate::{Error, ErrorKind, Finding, Severity};

pub(crate) static GATE: Gate = Gate {
    text: admit,
    #[cfg(any(feature = "jcard", feature = "xcard"))]
    structured: |card| super::structured::first_error(card).map_or(Ok(()), |error| Err(refusal(&error))),
};

fn refusal(finding: &Finding) -> Error {
    let message = format!("strict reading refuses this: {} [{}]", finding.message, finding.rule);
    Error::new(ErrorKind::Malformed, message).at(finding.position)
}

/// Refuses a card, or text outside cards.
fn admit(section: Section<'_>, options: &ReadOptions) -> Result<(), Error> {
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

/// Refuses a card of a format that has no gate, if its decoder found an error.
pub(crate) fn admit_decoded(notes: &Notes) -> Result<(), Error> {
    if notes.format.is_some_and(|format| format.codec().is_ok_and(|codec| codec.is_vcard)) {
        return Ok(());
    }
    let error = notes.findings.iter().find(|finding| finding.severity == Severity::Error);
    error.map_or(Ok(()), |finding| Err(refusal(finding).in_card(notes.number)))
}
