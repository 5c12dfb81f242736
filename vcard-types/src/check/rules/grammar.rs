//! The grammar of single values, as strict as each version states it.

use std::fmt::Display;
use std::str::FromStr;

use crate::convert::media;
use crate::scan::ascii;
use crate::value::repair::{repair, with_doubt};
use crate::value::scalar::parse_scalar;
use crate::value::{
    Date, DateAndOrTime, DateTime, LanguageTag, Time, Timestamp, Uri, UtcOffset, Value, ValueError, ValueType, Zone,
};

/// How dates, times and offsets are written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::check) enum Notation {
    /// Without separators, as in 4.0 and xCard.
    Basic,
    /// With separators, as in jCard.
    Extended,
    /// Either way but with every part, as in 3.0.
    Complete,
    /// Either way with a whole date, as in 2.1.
    WholeDate,
    /// Either way, for extensions in the versions that lack their types.
    Any,
}

#[inline]
pub(in crate::check) fn check(value_type: ValueType, text: &str, notation: Notation) -> Result<(), ValueError> {
    let is_valid = match (value_type, notation) {
        (ValueType::Uri, _) => Uri::is_valid_text(text),
        (ValueType::LanguageTag, _) => LanguageTag::is_valid_text(text),
        (ValueType::DateAndOrTime, Notation::Basic) => DateAndOrTime::is_basic(text),
        (ValueType::Timestamp, Notation::Basic) => Timestamp::is_basic(text),
        _ => false,
    };
    if is_valid {
        Ok(())
    } else {
        check_slowly(value_type, text, notation).map_err(|error| with_doubt(error, value_type, text))
    }
}

fn check_slowly(value_type: ValueType, text: &str, notation: Notation) -> Result<(), ValueError> {
    if !value_type.is_temporal() && value_type != ValueType::UtcOffset {
        return parse_scalar(value_type, text).map(drop);
    }
    let expected = match notation {
        Notation::Any => return parse_scalar(value_type, text).map(drop),
        Notation::Complete | Notation::WholeDate => return check_older(value_type, text, notation),
        Notation::Basic => "the basic notation",
        Notation::Extended => "the extended notation",
    };
    match spelt(value_type, text, notation)? {
        spelling if spelling == text => Ok(()),
        spelling => Err(ValueError::new(format!("{expected}, {spelling}"), text)),
    }
}

fn check_older(value_type: ValueType, text: &str, notation: Notation) -> Result<(), ValueError> {
    let is_strict = notation == Notation::Complete;
    let is_whole_time = |time: Time| {
        let has_minutes =
            |zone| !matches!(zone, Zone::Offset(_)) || !matches!(text.as_bytes(), [.., b'+' | b'-', _, _]);
        !is_strict || (time.complete().is_some() && time.zone().is_none_or(has_minutes))
    };
    let (is_whole, expected) = match value_type {
        ValueType::Date => (text.parse::<Date>()?.complete().is_some(), "a date with year, month and day"),
        ValueType::Time => (is_whole_time(without_fraction(text)?), "a time with hour, minute and second"),
        ValueType::UtcOffset => {
            text.parse::<UtcOffset>()?;
            (!is_strict || text.len() == "+hh:mm".len(), "an offset such as -05:00")
        }
        _ => {
            let value: DateTime = without_fraction(text)?;
            (value.date().complete().is_some() && is_whole_time(value.time()), "a whole date and a whole time")
        }
    };
    if is_whole { Ok(()) } else { Err(ValueError::new(expected, text)) }
}

/// The older versions allow a fraction of a second.
fn without_fraction<T: FromStr<Err = ValueError>>(text: &str) -> Result<T, ValueError> {
    text.parse().or_else(|error| {
        let Some((whole, fraction)) = text.split_once([',', '.']) else { return Err(error) };
        let zone = fraction.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_fraction = zone.len() < fraction.len() && matches!(zone.as_bytes(), [] | [b'Z' | b'+' | b'-', ..]);
        [whole, zone].concat().parse().ok().filter(|_| is_fraction).ok_or(error)
    })
}

/// The value that `text` is in any notation, in this one.
fn spelt(value_type: ValueType, text: &str, notation: Notation) -> Result<String, ValueError> {
    let show = |value: &dyn Display| match notation {
        Notation::Basic | Notation::WholeDate => value.to_string(),
        _ => format!("{value:#}"),
    };
    Ok(match value_type {
        ValueType::Date => show(&text.parse::<Date>()?),
        ValueType::Time => show(&text.parse::<Time>()?),
        ValueType::DateTime => show(&text.parse::<DateTime>()?),
        ValueType::Timestamp => show(&text.parse::<Timestamp>()?),
        ValueType::UtcOffset if notation == Notation::Complete => {
            show(&text.parse::<UtcOffset>()?.with_minutes_written())
        }
        ValueType::UtcOffset => show(&text.parse::<UtcOffset>()?),
        _ => show(&text.parse::<DateAndOrTime>()?),
    })
}

/// The right spelling of a malformed value that can mean only one thing. Nothing is rounded or made up.
#[cold]
pub(in crate::check) fn respelt(value_type: ValueType, text: &str, notation: Notation) -> Option<String> {
    let text = text.trim_ascii();
    let respelt = match value_type {
        _ if check(value_type, text, notation).is_ok() => text.to_owned(),
        ValueType::UtcOffset => spelt(value_type, text, notation).ok()?,
        _ => match repair(value_type, text).filter(|repaired| repaired.is_exact)?.value {
            Value::Uri(uri) => uri.to_string(),
            Value::LanguageTag(tag) => tag.to_string(),
            temporal => spelt(value_type, &temporal.to_string(), notation).ok()?,
        },
    };
    // It goes into XML, JSON and content lines as it is. An `&` can only have been there before.
    let is_inert = !respelt.contains(['<', '"', '\\']);
    (is_inert && check(value_type, &respelt, notation).is_ok()).then_some(respelt)
}

/// What the scheme of a well-formed URI wants and does not find, and where that is said.
#[inline]
pub(super) fn scheme_fault(text: &str) -> Option<(&'static str, &'static str)> {
    let (scheme, rest) = text.split_at_checked(4)?;
    if scheme.eq_ignore_ascii_case("tel:") {
        let number = rest.split(';').next().unwrap_or_default();
        let is_global = number.strip_prefix('+').is_some_and(|digits| {
            digits.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'.' | b'(' | b')')) && !digits.is_empty()
        });
        return (!is_global && !ascii::contains(rest.as_bytes(), ";phone-context="))
            .then_some(("a number that begins with +, or a phone-context", "RFC 3966 section 5.1"));
    }
    if scheme.eq_ignore_ascii_case("geo:") {
        return (Uri::as_written(text).as_geo().is_none() && !ascii::contains(rest.as_bytes(), ";crs="))
            .then_some(("a latitude and a longitude on the globe", "RFC 5870 section 3.3"));
    }
    let (head, data) = ascii::strip_prefix(text, "data:").map(|rest| rest.split_once(',').unwrap_or((rest, "!")))?;
    let is_damaged = || media::base64_digits(data).is_none_or(|digits| digits.len() % 4 == 1) && !data.contains('%');
    (ascii::contains(head.as_bytes(), ";base64") && is_damaged())
        .then_some(("base64 after the comma", "RFC 2045 section 6.8"))
}
