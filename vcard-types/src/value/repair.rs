//! The repairs of single values. The reader and `fix` both ask here.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::scalar::parse_scalar;
use super::temporal::repair::{has_two_readings, repair_date_time};
use super::{DateAndOrTime, Time, Timestamp, Uri, Value, ValueError, ValueType};
use crate::scan::ascii;

/// What a malformed value means.
#[derive(Debug)]
pub(crate) struct Repair {
    pub(crate) value: Value,
    /// Nothing was rounded or made up, so the repair may replace the original.
    pub(crate) is_exact: bool,
}

/// The value that `text`, which has no escapes, plainly stands for.
#[cold]
pub(crate) fn repair(value_type: ValueType, text: &str) -> Option<Repair> {
    let exact = |value| Repair { value, is_exact: true };
    match value_type {
        ValueType::Uri => uri(text).map(Value::Uri).map(exact),
        ValueType::LanguageTag => parse_scalar(value_type, &text.replace('_', "-")).ok().map(exact),
        _ if value_type.is_temporal() => temporal(value_type, text),
        _ => None,
    }
}

/// Adds to `error` why a date that looks plain was not repaired.
pub(crate) fn with_doubt(error: ValueError, value_type: ValueType, text: &str) -> ValueError {
    if value_type.is_temporal() && has_two_readings(text) {
        return error.because("it is not certain whether the day or the month comes first");
    }
    error
}

fn uri(text: &str) -> Option<Uri> {
    match ascii::strip_prefix(text, "tel:") {
        Some(number) => Uri::tel(number).ok(),
        None => percent_encoded(text)?.parse().ok(),
    }
}

/// A web address with the percent-encoding that a browser would give all after its host.
fn percent_encoded(text: &str) -> Option<String> {
    const UNSAFE: &AsciiSet =
        &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');
    let host = text.find("://")? + "://".len();
    let (start, path) = text.split_at(host + text[host..].find(['/', '?', '#'])?);
    (!path.contains(['\\', '\n']) && !path.contains("://"))
        .then(|| format!("{start}{}", utf8_percent_encode(path, UNSAFE)))
}

/// A timestamp that lacks its time gets midnight UTC.
fn temporal(value_type: ValueType, written: &str) -> Option<Repair> {
    let repaired = repair_date_time(written);
    let text = repaired.as_deref().unwrap_or(written);
    let is_exact = !has_fraction(written);
    if let Ok(value) = parse_scalar(value_type, text) {
        return Some(Repair { value, is_exact });
    }
    if value_type != ValueType::Timestamp {
        return None;
    }
    let partial: DateAndOrTime = text.parse().ok()?;
    let given = partial.time().or_else(|| "00Z".parse().ok())?;
    let time = Time::new(given.hour()?, given.minute().unwrap_or(0), given.second().unwrap_or(0)).ok()?;
    let time = given.zone().map_or(Ok(time), |zone| time.with_zone(zone)).ok()?;
    let value = Value::Timestamp(Timestamp::new(partial.date()?, time).ok()?);
    Some(Repair { value, is_exact: is_exact && partial.time().is_some() })
}

/// Whether the seconds of a time go on with a fraction other than zero.
fn has_fraction(text: &str) -> bool {
    text.match_indices(['.', ',']).any(|(at, _)| {
        let clock = text[..at].rsplit(|c: char| !c.is_ascii_digit() && c != ':').next().unwrap_or_default();
        clock.matches(char::is_numeric).count() == 6
            && text[at + 1..].trim_start_matches('0').starts_with(char::is_numeric)
    })
}
