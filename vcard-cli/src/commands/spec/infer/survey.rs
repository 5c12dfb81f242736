//! What the cards have in common. It keeps counts, and no text of any card but names.

use std::collections::{BTreeMap, BTreeSet};

use vcard_types::descriptor::{ParameterDescriptor, PropertyDescriptor};
use vcard_types::property::AnyProperty;
use vcard_types::{Finding, Format, Rule, VCard, Version};

use super::value::Values;

/// The most names of extensions that are kept, and the longest.
const MOST_NAMES: usize = 1000;
const LONGEST_NAME: usize = 100;

#[derive(Debug, Default)]
pub struct Survey {
    pub cards: u64,
    pub properties: BTreeMap<String, Usage>,
    /// The extension parameters, each with whether it may hold a list.
    pub parameters: BTreeMap<String, bool>,
    pub versions: BTreeSet<&'static str>,
    /// A card states no version, or is in a format that has none.
    pub has_versionless_card: bool,
    /// A card may have had no FN before it was read.
    pub may_lack_name: bool,
    pub has_more_names: bool,
}

/// How the cards use one property.
#[derive(Debug, Default)]
pub struct Usage {
    /// The cards that have it, and the most instances on one.
    pub cards: u64,
    pub most: usize,
    pub is_grouped: bool,
    /// It is registered, and an instance could not be typed.
    pub is_malformed: bool,
    /// For an extension: its values, and the registered parameters on it.
    pub values: Values,
    pub parameters: BTreeSet<&'static str>,
}

impl Survey {
    pub fn add(&mut self, card: &VCard, format: Option<Format>, findings: &[Finding]) {
        let has = |rule: Rule| findings.iter().any(|finding| finding.rule() == rule);
        let version = match format {
            Some(Format::Text(version)) => Some(version),
            Some(Format::XCard | Format::JCard) => Some(Version::V4),
            _ => None,
        };
        self.cards += 1;
        self.versions.extend(version.map(Version::as_str));
        self.has_versionless_card |= version.is_none() || has(Rule::MISSING_VERSION) || has(Rule::UNKNOWN_VERSION);
        self.may_lack_name |= version == Some(Version::V2_1) || has(Rule::MISSING_PROPERTY);
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for any in card.properties() {
            *counts.entry(any.name()).or_default() += 1;
            self.add_property(any, format == Some(Version::V4.into()));
        }
        for (name, count) in counts {
            if let Some(usage) = self.properties.get_mut(name) {
                usage.cards += 1;
                usage.most = usage.most.max(count);
            }
        }
    }

    fn add_property(&mut self, any: &AnyProperty, is_v4_text: bool) {
        let is_registered = PropertyDescriptor::named(any.name()).is_some();
        let has_room = |count: usize, name: &str| count < MOST_NAMES && name.len() <= LONGEST_NAME;
        if !is_registered && !self.properties.contains_key(any.name()) && !has_room(self.properties.len(), any.name()) {
            self.has_more_names = true;
            return;
        }
        let usage = self.properties.entry(any.name().to_owned()).or_default();
        usage.is_grouped |= any.group().is_some();
        if is_registered {
            usage.is_malformed |= matches!(any, AnyProperty::Extension(_));
        } else {
            usage.values.add(any.value(), is_v4_text);
        }
        let mut previous = "";
        for (name, value) in any.parameters().iter() {
            let is_list = std::mem::replace(&mut previous, name) == name || value.contains(',');
            if let Some(registered) = ParameterDescriptor::named(name) {
                usage.parameters.extend((!registered.is_allowed_everywhere()).then_some(registered.name()));
            } else if self.parameters.contains_key(name) || has_room(self.parameters.len(), name) {
                *self.parameters.entry(name.to_owned()).or_default() |= is_list;
            }
        }
    }
}
