//! Texts that Outlook works out from the name, unless a person has typed others.

use std::collections::HashSet;

use super::exporter::Exporter;
use crate::base::finding::quoted;
use crate::outlook::mapi::id::Key;
use crate::outlook::mapi::object::Properties;
use crate::outlook::mapping::display::{CUSTOM_FILE_UNDER, file_under, full_name};
use crate::outlook::table::{NAME_PARTS, key};

/// What Outlook adds to the name in order to tell the three addresses apart.
const SLOT_WORDS: [&str; 5] = ["e", "mail", "email", "2", "3"];

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

/// The words from which Outlook makes these texts.
fn name_words(properties: &Properties) -> HashSet<String> {
    let keys = NAME_PARTS.into_iter().chain([key::COMPANY_NAME, key::FILE_UNDER, key::NICKNAME]);
    let name = full_name(properties);
    keys.filter_map(|key| properties.text(key)).chain([name.as_str()]).flat_map(words).collect()
}

/// "File as", if a person typed it and it is not what the name gives anyway.
pub fn file_as(properties: &Properties) -> Option<&str> {
    let text = properties.text(key::FILE_UNDER)?.trim();
    let name = full_name(properties);
    let is_typed = properties.get(key::FILE_UNDER_ID).is_none_or(|id| *id == CUSTOM_FILE_UNDER);
    (is_typed && text != name.trim() && text != file_under(properties, &name).trim()).then_some(text)
}

/// Reports the name under which an e-mail address is shown, if it says more than the contact's name and `addresses`.
pub fn display_name(exporter: &mut Exporter<'_>, key: Key<String>, addresses: [&str; 2]) {
    let Some(text) = exporter.contact.properties.text(key) else { return };
    let mut known = name_words(&exporter.contact.properties);
    known.extend(addresses.into_iter().chain(SLOT_WORDS).flat_map(words));
    if !words(text).all(|word| known.contains(&word)) {
        dropped(exporter, key, text);
    }
}

/// Reports initials that are not those of the name.
pub fn initials(exporter: &mut Exporter<'_>) {
    let Some(text) = exporter.contact.properties.text(key::INITIALS) else { return };
    let known: HashSet<char> =
        name_words(&exporter.contact.properties).iter().filter_map(|word| word.chars().next()).collect();
    if !text.to_lowercase().chars().filter(|c| c.is_alphanumeric()).all(|c| known.contains(&c)) {
        dropped(exporter, key::INITIALS, text);
    }
}

pub fn dropped(exporter: &mut Exporter<'_>, key: Key<String>, text: &str) {
    exporter.report.lossy(format!("{} {} is dropped: MS-OXVCARD has no rule for it", key.name(), quoted(text)));
}
