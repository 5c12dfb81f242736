//! Names, texts, lists and dates.

use std::collections::HashSet;

use super::importer::{Importer, NO_ROOM, items, text, with_crlf};
use crate::outlook::mapi::time::Time;
use crate::outlook::mapping::postal::join;
use crate::outlook::mapping::{SORT_AS, Target, days};
use crate::outlook::rules::{DateRule, ListRule, TextRule, contains};
use crate::outlook::table::{CLASSES, DATE_RULES, LIST_RULES, NAME_PARTS, TEXT_RULES, key};
use crate::property::{AnyProperty, Class, FormattedName, Name, Organization, Property, Revision};
use crate::value::{DateAndOrTime, ValueRef};

const UNREADABLE: &str = "its value is malformed";

pub fn names(importer: &mut Importer<'_>) {
    if let Some(name) = importer.take_one::<FormattedName, _>(|any| Ok(text(any))) {
        for key in [key::DISPLAY_NAME, key::NORMALIZED_SUBJECT, key::CONVERSATION_TOPIC] {
            importer.set(key, &name);
        }
    }
    let Some(name) = importer.take_one::<Name, _>(|any| Name::find(any).ok_or(UNREADABLE)) else { return };
    let mut parts =
        [name.family(), name.given(), name.additional(), name.prefix(), name.suffix()].map(|part| part.join(","));
    // RFC 9554 asks writers to repeat its two components in the older ones, but not all do.
    for (index, newer) in [(0, name.secondary_surname().join(",")), (4, name.generation().join(","))] {
        if !parts[index].contains(&newer) {
            parts[index] = join([parts[index].as_str(), &newer], ",");
        }
    }
    NAME_PARTS.iter().zip(parts).for_each(|(key, part)| importer.set(*key, &part));
    if importer.target == Target::Outlook {
        importer.set(key::FILE_UNDER, &join(name.parameters().values_of(SORT_AS).map(str::trim), ", "));
    }
}

pub fn organization(importer: &mut Importer<'_>) {
    if let Some(organization) = importer.take_one::<Organization, _>(|any| Organization::find(any).ok_or(UNREADABLE)) {
        importer.set(key::COMPANY_NAME, organization.name());
        importer.set(key::DEPARTMENT_NAME, &join(organization.units(), "; "));
    }
}

pub fn class(importer: &mut Importer<'_>) {
    let sensitivity = importer.take_one::<Class, _>(|any| {
        let found = CLASSES.iter().find(|(class, _)| class.eq_ignore_ascii_case(text(any).trim()));
        found.map(|(_, sensitivity)| *sensitivity).ok_or("Outlook knows PUBLIC, PRIVATE and CONFIDENTIAL")
    });
    importer.contact.set(key::SENSITIVITY, sensitivity.unwrap_or(0));
}

pub fn revision(importer: &mut Importer<'_>) {
    let time = importer.take_one::<Revision, _>(|any| {
        let seconds = Revision::find(any).ok_or(UNREADABLE)?.value().unix_seconds();
        jiff::Timestamp::from_second(seconds).ok().and_then(Time::from_timestamp).ok_or("Outlook's times begin in 1601")
    });
    if let Some(time) = time {
        importer.contact.set(key::LAST_MODIFICATION_TIME, time);
    }
}

pub fn by_table(importer: &mut Importer<'_>) {
    TEXT_RULES.iter().for_each(|rule| texts(importer, rule));
    LIST_RULES.iter().for_each(|rule| list(importer, rule));
    DATE_RULES.iter().for_each(|rule| date(importer, rule));
}

fn texts(importer: &mut Importer<'_>, rule: &TextRule) {
    let mut joined = Vec::new();
    for any in importer.take_ranked(|any| rule.names.contains(any.name())) {
        if rule.join.is_some() {
            joined.push(text(any));
        } else if !importer.store(rule.slots, &text(any)) {
            importer.dropped(any, NO_ROOM);
            continue;
        }
        importer.kept(any, |value| contains(rule.written_type.as_slice(), value), &[]);
    }
    if let Some(separator) = rule.join {
        importer.store(rule.slots, &joined.join(separator));
    }
}

fn list(importer: &mut Importer<'_>, rule: &ListRule) {
    let (mut values, mut seen) = (Vec::new(), HashSet::new());
    for any in importer.take(|any| rule.names.contains(any.name())) {
        let trimmed = items(any).into_iter().map(|item| with_crlf(item.trim()));
        values.extend(trimmed.filter(|item| !item.is_empty() && seen.insert(item.clone())));
        importer.kept(any, |_| false, &[]);
    }
    if !values.is_empty() {
        for key in rule.copies {
            importer.contact.set(*key, values.clone());
        }
    }
}

fn date(importer: &mut Importer<'_>, rule: &DateRule) {
    for any in importer.take(|any| rule.names.contains(any.name())) {
        let value = date_of(any);
        let Some(midnight) = value.and_then(DateAndOrTime::date).and_then(days::midnight) else {
            importer.dropped(any, "Outlook holds whole Gregorian days from 1601 on, and 1604 means no year");
            continue;
        };
        if importer.contact.get(rule.local).is_some_and(|earlier| *earlier != midnight) {
            importer.dropped(any, NO_ROOM);
            continue;
        }
        let instant = days::before_noon(midnight).filter(|_| importer.target == Target::Outlook);
        importer.contact.set(rule.utc, instant.unwrap_or(midnight));
        importer.contact.set(rule.local, midnight);
        importer.kept(any, |_| false, &["CALSCALE"]);
        let time = value.and_then(DateAndOrTime::time);
        if time.is_some_and(|time| [time.hour(), time.minute(), time.second()].iter().flatten().any(|part| *part > 0)) {
            importer.report.lossy(format!("{} loses its time of day in an Outlook contact", any.name()));
        }
    }
}

fn date_of(any: &AnyProperty) -> Option<DateAndOrTime> {
    let is_gregorian = any.parameters().values("CALSCALE").all(|scale| scale.eq_ignore_ascii_case("gregorian"));
    match any.value() {
        _ if !is_gregorian => None,
        ValueRef::DateAndOrTime(value) => Some(value),
        _ => text(any).trim().parse().ok(),
    }
}
