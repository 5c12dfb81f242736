//! Names, texts, lists and dates.

use std::collections::HashSet;

use super::exporter::Exporter;
use super::typed_in;
use crate::outlook::mapi::{html, rtf};
use crate::outlook::mapping::SORT_AS;
use crate::outlook::mapping::days;
use crate::outlook::mapping::display::{PRODUCT, full_name};
use crate::outlook::rules::TextRule;
use crate::outlook::table::{CLASSES, DATE_RULES, LIST_RULES, NAME_PARTS, TEXT_RULES, key};
use crate::parameter::Parameters;
use crate::property::{FormattedName, Mailer, ProductId, Revision};
use crate::value::{Structured, TextList, Timestamp, Value};

pub fn formatted_name(exporter: &mut Exporter<'_>) {
    exporter.take(key::DISPLAY_NAME);
    let name = full_name(&exporter.contact.properties);
    // A card without FN derives one from what else it has.
    if !name.is_empty() {
        exporter.push(FormattedName::new(name));
    }
}

pub fn name(exporter: &mut Exporter<'_>) {
    let parts = NAME_PARTS.map(|key| items(exporter.take_text(key).unwrap_or_default()));
    let mut parameters = Parameters::new();
    if let Some(text) = typed_in::file_as(&exporter.contact.properties) {
        // SORT-AS has one text for the family name and one for the given name.
        let text = text.replace(['\r', '\n'], " ");
        for part in text.splitn(2, ',') {
            parameters.append(SORT_AS, part.replace(',', "").trim());
        }
    }
    exporter.add_with("N", parameters, parts.into_iter().collect::<Structured>());
}

/// Undoes the joining of a list on import. A comma with a space after it is a person's own.
fn items(text: &str) -> Vec<&str> {
    if text.contains(", ") { vec![text] } else { text.split(',').collect() }
}

pub fn organization(exporter: &mut Exporter<'_>) {
    let (company, department) = (exporter.take_text(key::COMPANY_NAME), exporter.take_text(key::DEPARTMENT_NAME));
    if company.or(department).is_some() {
        let units = department.into_iter().flat_map(|department| department.split("; "));
        let parts = [company.unwrap_or_default()].into_iter().chain(units);
        exporter.add("ORG", &[], parts.map(|part| [part]).collect::<Structured>());
    }
}

pub fn by_table(exporter: &mut Exporter<'_>) {
    for rule in DATE_RULES {
        if let Some(day) = days::stored_day(exporter.take(rule.utc).copied(), exporter.take(rule.local).copied()) {
            exporter.add(rule.names.written, &[], format!("{day:#}"));
        }
    }
    for rule in TEXT_RULES {
        for &slot in rule.slots {
            match exporter.take_text(slot) {
                Some(text) => add_text(exporter, rule, text),
                None if slot == key::BODY => rich_note(exporter, rule),
                None => {}
            }
        }
    }
    for rule in LIST_RULES {
        let mut seen = HashSet::new();
        let values = rule.copies.iter().filter_map(|key| exporter.take(*key)).flatten();
        let values: TextList = values.filter(|value| !value.trim().is_empty() && seen.insert(*value)).collect();
        if !values.is_empty() {
            exporter.add(rule.names.written, &[], values);
        }
    }
}

fn add_text(exporter: &mut Exporter<'_>, rule: &TextRule, text: &str) {
    // Outlook ends every note with a line break of its own.
    let text = text.trim_end_matches(['\r', '\n']);
    let value: Value = if rule.join == Some(",") { TextList::from(items(text)).into() } else { text.into() };
    exporter.add(rule.names.written, rule.written_type.as_slice(), value);
}

fn rich_note(exporter: &mut Exporter<'_>, rule: &TextRule) {
    let has_text = |text: &String| !text.trim().is_empty();
    let rtf = exporter.take(key::RTF_COMPRESSED).filter(|stored| !stored.is_empty()).map(|stored| rtf::to_text(stored));
    let text = rtf.iter().flatten().find(|text| has_text(text)).cloned();
    match (text.or_else(|| html::note(&exporter.contact.properties).filter(has_text)), rtf) {
        (Some(text), _) => add_text(exporter, rule, &text),
        (None, Some(Err(why))) => exporter.report.lossy(format!("the note is dropped: its RTF cannot be read ({why})")),
        (None, _) => {}
    }
}

pub fn bookkeeping(exporter: &mut Exporter<'_>) {
    if let Some(&sensitivity) = exporter.take(key::SENSITIVITY) {
        let known = CLASSES.iter().find(|(_, known)| *known == sensitivity).map(|(class, _)| *class);
        // Whatever else it means, it is not public.
        let class = known.unwrap_or_else(|| {
            exporter.report.lossy(format!("PidTagSensitivity {sensitivity} has no CLASS, and becomes PRIVATE"));
            "PRIVATE"
        });
        exporter.add("CLASS", &[], class);
    }
    let changed = exporter.take(key::LAST_MODIFICATION_TIME).map(|time| time.unix_seconds());
    if let Some(Ok(changed)) = changed.map(Timestamp::from_unix_seconds) {
        exporter.push(Revision::new(changed));
    }
    exporter.push(Mailer::new(PRODUCT));
    exporter.push(ProductId::new(PRODUCT));
}
