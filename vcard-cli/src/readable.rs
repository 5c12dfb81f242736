//! Values as a person reads them.

use indicatif::HumanBytes;
use vcard_types::descriptor::{Component, Shape};
use vcard_types::property::{AnyProperty, Name, Telephone};
use vcard_types::value::{Date, DateAndOrTime, Structured, Time, Uri, ValueRef, Zone};

use crate::outcome::printable;

/// `text` on one line, without anything that a terminal would act on.
pub fn line(text: &str) -> String {
    let parts: Vec<&str> = text.split(['\r', '\n', '\t']).map(str::trim).filter(|part| !part.is_empty()).collect();
    printable(&parts.join(" "))
}

/// The value without escapes. It can have several lines, and control characters.
pub fn value(property: &AnyProperty) -> String {
    match property.value() {
        ValueRef::Structured(parts) if property.is::<Name>() => name(property, parts),
        ValueRef::Structured(parts) => components(property, parts),
        ValueRef::Text(text) if property.is::<Telephone>() => text.strip_prefix("tel:").unwrap_or(text).to_owned(),
        other => plain(other),
    }
}

fn plain(value: ValueRef<'_>) -> String {
    match value {
        ValueRef::Text(text) => text.to_owned(),
        ValueRef::Unknown(text) => unescaped(text),
        ValueRef::Uri(found) => uri(found),
        ValueRef::TextList(items) => items.iter().join(", "),
        ValueRef::Date(day) => moment(day.into()),
        ValueRef::Time(clock) => moment(clock.into()),
        ValueRef::DateTime(both) => moment(both.into()),
        ValueRef::Timestamp(both) => moment(both.into()),
        ValueRef::DateAndOrTime(either) => moment(either),
        ValueRef::UtcOffset(offset) => format!("UTC{offset:#}"),
        other => other.to_string(),
    }
}

/// The family name, a comma and the other parts.
fn name(property: &AnyProperty, parts: &Structured) -> String {
    let Ok(name) = property.clone().decode::<Name>() else { return components(property, parts) };
    let given = [name.prefix(), name.given(), name.additional()].map(|items| items.join(" "));
    joined([name.family().join(" "), joined(given, " "), name.suffix().join(", ")], ", ")
}

/// The components that are not empty, without those whose text another one repeats.
fn components(property: &AnyProperty, parts: &Structured) -> String {
    let described = match property.descriptor().map(|found| found.layout().shape()) {
        Some(Shape::Components(described)) => described,
        _ => &[],
    };
    let shown = parts.components().enumerate().map(|(index, items)| {
        let text = joined(items, ", ");
        let other = described.get(index).and_then(Component::repeated_in);
        if other.is_some_and(|other| parts.component(other).join(", ").contains(&text)) { String::new() } else { text }
    });
    joined(shown, ", ")
}

fn joined<S: AsRef<str>>(parts: impl IntoIterator<Item = S>, separator: &str) -> String {
    let parts: Vec<S> = parts.into_iter().collect();
    let filled: Vec<&str> = parts.iter().map(|part| part.as_ref().trim()).filter(|part| !part.is_empty()).collect();
    filled.join(separator)
}

fn uri(uri: &Uri) -> String {
    if let Some(data) = uri.as_data() {
        let size = data.bytes().map_or_else(|_| "damaged".to_owned(), |it| HumanBytes(it.len() as u64).to_string());
        return format!("{}, {size}", data.media_type());
    }
    let Some(tel) = uri.as_tel() else { return uri.to_string() };
    let number = percent_encoding::percent_decode_str(tel.number()).decode_utf8_lossy();
    tel.extension().map_or_else(|| number.to_string(), |extension| format!("{number} ext. {extension}"))
}

fn moment(moment: DateAndOrTime) -> String {
    joined([moment.date().map(date), moment.time().map(time)].into_iter().flatten(), ", ")
}

fn date(date: Date) -> String {
    let month = date.month().and_then(month_name);
    let day = date.day().map(|day| if month.is_some() { day.to_string() } else { format!("day {day}") });
    joined([day, month, date.year().map(|year| year.to_string())].into_iter().flatten(), " ")
}

fn month_name(month: u8) -> Option<String> {
    Some(jiff::civil::Date::new(2000, month.try_into().ok()?, 1).ok()?.strftime("%B").to_string())
}

fn time(time: Time) -> String {
    let Some(hour) = time.hour() else { return format!("{time:#}") };
    let second = time.second().filter(|&second| second > 0).map(|second| format!(":{second:02}"));
    let zone = time.zone().map(|zone| match zone {
        Zone::Utc => " UTC".to_owned(),
        Zone::Offset(offset) => format!(" UTC{offset:#}"),
    });
    format!("{hour:02}:{:02}{}{}", time.minute().unwrap_or(0), second.unwrap_or_default(), zone.unwrap_or_default())
}

/// A value of unknown type, taken for text.
fn unescaped(text: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text.chars().peekable());
    while let Some(c) = rest.next() {
        plain.push(match rest.next_if(|next| c == '\\' && matches!(next, '\\' | ',' | ';' | 'n' | 'N')) {
            Some('n' | 'N') => '\n',
            Some(escaped) => escaped,
            None => c,
        });
    }
    plain
}
