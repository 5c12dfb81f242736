//! Reads a `vcardArray` as far as it goes. Registries write jCards that are not quite that, and
//! whoever reads one cannot mend it at its source.

use std::ops::Range;

use crate::base::finding::quoted;
use crate::format::jcard::card;
use crate::format::source::Locator;
use crate::format::structured::budget::Budget;
use crate::format::structured::form::{Card, Deviation, DeviationKind};
use crate::{Error, ErrorKind, Format, Limits, Position};

/// What goes around one property to make a jCard of it.
const BEFORE: &str = "[\"vcard\",[";
const AFTER: &str = "]]";
const NO_PARAMETERS: &str = "{},";

/// Finds the position of ascending offsets in `json`, which begins at `start`.
fn locator(json: &str, start: Position) -> impl FnMut(usize) -> Position {
    let mut locator = Locator::default();
    move |offset| {
        let within = locator.locate(json, offset);
        let indent = if within.line() == 1 { start.column() - 1 } else { 0 };
        Position::new(start.line() + within.line() - 1, (indent + within.column()) as usize)
    }
}

/// Reads the card `json`, which begins at `position`.
pub(super) fn read(json: &str, position: Position, limits: Limits) -> Result<Card, Error> {
    match card::read(json, &mut locator(json, position), Budget::new(limits, json.len())?, Vec::new()) {
        Err(error) if error.kind() == ErrorKind::Malformed && json.starts_with('[') => {
            property_by_property(json, position, limits, &error)
        }
        whole => whole,
    }
}

fn property_by_property(json: &str, position: Position, limits: Limits, cause: &Error) -> Result<Card, Error> {
    let mut card = Card { format: Format::JCard, position, properties: Vec::new(), deviations: Vec::new() };
    let (mut locate, mut budget, mut offset) = (locator(json, position), Budget::new(limits, json.len())?, 0);
    let cause_position = cause.position().unwrap_or(position);
    let mut is_explained = false;
    while let Some((range, second)) = next_property(json, offset) {
        budget.property(range.len())?;
        offset = range.end;
        let (start, text) = (locate(range.start), &json[range.clone()]);
        let mut note = |message: String| card.deviations.push(Deviation::new(DeviationKind::Shape, start, message));
        // Where the type stands in the place of the parameters, there are none.
        let gap = second.filter(|&at| json[at..].starts_with('"')).map(|at| at - range.start);
        let mended = match gap {
            Some(at) => [BEFORE, &text[..at], NO_PARAMETERS, &text[at..], AFTER].concat(),
            None => [BEFORE, text, AFTER].concat(),
        };
        let mut in_original = |offset: usize| {
            let offset = offset.saturating_sub(BEFORE.len());
            let added = gap.map_or(0, |at| offset.saturating_sub(at).min(NO_PARAMETERS.len()));
            locate(range.start + (offset - added).min(text.len()))
        };
        let result = card::read(&mended, &mut in_original, Budget::new(limits, text.len())?, Vec::new());
        is_explained |= (result.is_err() || gap.is_some()) && (start..locate(range.end)).contains(&cause_position);
        match result {
            Ok(one) => {
                if gap.is_some() {
                    note(
                        "expected an object of parameters after the name; the property is read without any".to_owned(),
                    );
                }
                for property in &one.properties {
                    property.values.iter().flat_map(|value| value.parts()).try_for_each(|_| budget.item())?;
                }
                card.properties.extend(one.properties);
                card.deviations
                    .extend(one.deviations.into_iter().filter(|it| it.kind != DeviationKind::MissingVersion));
            }
            Err(error) if error.kind() == ErrorKind::Malformed => {
                note(format!("{}; the property {} is left out", error.message(), quoted(text)));
            }
            Err(error) => return Err(error),
        }
    }
    if !is_explained {
        let message = format!("{}; its properties are read one by one", cause.message());
        card.deviations.push(Deviation::new(DeviationKind::Shape, cause_position, message));
    }
    if !card.properties.iter().any(|property| property.name.text.eq_ignore_ascii_case("version")) {
        let message = "the card has no version; it is read as 4.0";
        card.deviations.push(Deviation::new(DeviationKind::MissingVersion, position, message));
    }
    Ok(card)
}

/// The offset after the string that begins at `start`.
fn after_string(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
        at += 1 + usize::from(byte == b'\\');
    }
    bytes.len().min(at + 1)
}

fn after_blanks(bytes: &[u8], start: usize) -> usize {
    bytes.len() - bytes[start..].trim_ascii_start().len()
}

/// The next array that begins with a name, however it is wrapped, and where its second element begins.
fn next_property(json: &str, mut at: usize) -> Option<(Range<usize>, Option<usize>)> {
    let bytes = json.as_bytes();
    let (start, name_end) = loop {
        let first = after_blanks(bytes, bytes.len().min(at + 1));
        at = match (*bytes.get(at)?, bytes.get(first)) {
            (b'"', _) => after_string(bytes, at),
            (b'[', Some(b'"')) if !bytes[first..after_string(bytes, first)].eq_ignore_ascii_case(b"\"vcard\"") => {
                break (at, after_string(bytes, first));
            }
            _ => first,
        };
    };
    let comma = after_blanks(bytes, name_end);
    let second = (bytes.get(comma) == Some(&b',')).then(|| after_blanks(bytes, comma + 1));
    let (mut end, mut open) = (name_end, 1);
    while let Some(&byte) = bytes.get(end).filter(|_| open > 0) {
        open += i64::from(matches!(byte, b'[' | b'{')) - i64::from(matches!(byte, b']' | b'}'));
        end = if byte == b'"' { after_string(bytes, end) } else { end + 1 };
    }
    Some((start..end, second))
}
