//! Reads a `vcardArray` as far as it goes. Registries write jCards that are not quite that, and
//! whoever reads one cannot mend it at its source.

use std::ops::Range;

use crate::base::finding::quoted;
use crate::format::jcard::card;
use crate::format::structured::budget::Budget;
use crate::format::structured::form::{Card, Deviation, DeviationKind};
use crate::format::structured::positions::Positions;
use crate::format::structured::spare::Spare;
use crate::{Error, ErrorKind, Format, Limits, Position};

/// What goes around one property to make a jCard of it.
const BEFORE: &str = "[\"vcard\",[";
const AFTER: &str = "]]";
const NO_PARAMETERS: &str = "{},";

fn read_whole(json: &str, locate: &mut dyn FnMut(usize) -> Position, budget: Budget) -> Result<Card, Error> {
    card::read(json, locate, budget, &mut Spare::default()).map(|parsed| parsed.card)
}

/// Reads the card `json`, which begins at `position`.
pub(super) fn read(json: &str, position: Position, limits: Limits) -> Result<Card, Error> {
    let mut positions = Positions::new(json, position);
    match read_whole(json, &mut |offset| positions.at(offset), Budget::new(limits, json.len())?) {
        Err(error) if error.kind() == ErrorKind::Malformed && json.starts_with('[') => {
            property_by_property(json, position, limits, &error)
        }
        whole => whole,
    }
}

fn property_by_property(json: &str, position: Position, limits: Limits, cause: &Error) -> Result<Card, Error> {
    let mut card = Card { format: Format::JCard, position, properties: Vec::new(), deviations: Vec::new() };
    let (mut positions, mut budget, mut offset) = (Positions::new(json, position), Budget::new(limits, json.len())?, 0);
    let cause_position = cause.position().unwrap_or(position);
    let mut is_explained = false;
    while let Some((range, second)) = next_property(json, offset) {
        budget.property(range.len())?;
        offset = range.end;
        let (start, text) = (positions.at(range.start), &json[range.clone()]);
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
            positions.at(range.start + (offset - added).min(text.len()))
        };
        let result = read_whole(&mended, &mut in_original, Budget::new(limits, text.len())?);
        is_explained |=
            (result.is_err() || gap.is_some()) && (start..positions.at(range.end)).contains(&cause_position);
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
