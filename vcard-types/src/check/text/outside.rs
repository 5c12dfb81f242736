//! The rules for what stands between cards.

use super::layout::physical_lines;
use crate::base::finding::quoted;
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::check::rules::Validator;
use crate::format::text::read::surroundings::outside_message;
use crate::scan::ascii;
use crate::{Rule, Version};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::check) enum Stray {
    /// White space and end-of-file marks.
    Filler,
    Text,
    /// A card without its BEGIN.
    Headless,
}

/// Checks text outside cards by the version of the card before it.
pub(in crate::check) fn check(validator: &mut Validator<'_>, bytes: &[u8], follows_card: bool) -> Stray {
    let content = |line: &[u8]| line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line).trim_ascii_start().len();
    let lines = || physical_lines(bytes, 0..bytes.len()).map(|line| line.content);
    let Some(first) = lines().find(|line| content(&bytes[line.clone()]) > 0) else {
        if validator.version == Version::V4 && follows_card && !bytes.starts_with(BYTE_ORDER_MARK) {
            let fault = validator.fault(Rule::BLANK_LINE, 0..bytes.len(), "found a blank line after the card");
            fault.with_severity(crate::Severity::Warning).replace("remove the line", Some(""));
        }
        return Stray::Filler;
    };
    let place = first.end - content(&bytes[first.clone()])..first.end;
    let found = quoted(&String::from_utf8_lossy(&bytes[place.start..place.end.min(place.start + 256)]));
    let is_end = |line: &[u8]| ascii::starts_with(line.trim_ascii_start(), "END:VCARD");
    if lines().any(|line| line.start > first.start && is_end(&bytes[line])) {
        validator.fault(Rule::MISSING_BEGIN, place, format!("expected BEGIN:VCARD, found {found}"));
        return Stray::Headless;
    }
    let fault = validator.fault(Rule::TEXT_OUTSIDE_CARD, place.clone(), outside_message(&bytes[place.clone()]));
    let is_filler = |byte: &u8| matches!(byte, 0 | 0x1a);
    if bytes.iter().all(|byte| is_filler(byte) || byte.is_ascii_whitespace()) {
        let end = bytes.iter().rposition(is_filler).map_or(place.end, |last| last + 1);
        fault.edit("remove the end-of-file mark", place.start..end, "");
        return Stray::Filler;
    }
    Stray::Text
}
