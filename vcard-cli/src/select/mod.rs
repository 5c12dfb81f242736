//! The flags that choose cards and properties.

mod condition;
mod field;

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;
use vcard_types::VCard;
use vcard_types::property::AnyProperty;
use vcard_types::vendor::apple;

use condition::Condition;
pub use field::{Field, PropertyName};

#[derive(Debug, clap::Args)]
pub struct CardFilter {
    /// Take only cards that meet this: EMAIL, !PHOTO, KIND=org, FN~ida, ADR.locality~fenby. Several must all hold
    #[arg(long = "where", value_name = "CONDITION")]
    conditions: Vec<Condition>,
}

impl CardFilter {
    pub fn admits(&self, card: &VCard) -> bool {
        self.conditions.iter().all(|condition| condition.holds_for(card))
    }
}

#[derive(Debug, clap::Args)]
pub struct PropertyFilter {
    /// Leave out these properties, and their labels. `X-*` stands for all that begin so
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = PropertyName::droppable)]
    drop: Vec<PropertyName>,
    /// Keep only these properties, their labels and FN
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    only: Vec<PropertyName>,
}

impl PropertyFilter {
    pub fn apply(&self, card: &mut VCard) {
        if self.drop.is_empty() && self.only.is_empty() {
            return;
        }
        let is_among = |names: &[PropertyName], property: &AnyProperty| names.iter().any(|name| name.fits(property));
        let is_chosen =
            |it: &AnyProperty| !is_among(&self.drop, it) && (self.only.is_empty() || is_among(&self.only, it));
        let group = |property: &AnyProperty| property.group().map(str::to_ascii_lowercase);
        let described = || card.properties().iter().filter(|property| !describes_group(property));
        let groups: HashSet<String> = described().filter_map(group).collect();
        let kept_groups: HashSet<String> = described().filter(|it| is_chosen(it)).filter_map(group).collect();
        card.retain(|property| match group(property) {
            Some(group) if describes_group(property) && groups.contains(&group) => {
                kept_groups.contains(&group) && !is_among(&self.drop, property)
            }
            _ => is_chosen(property),
        });
    }
}

/// Whether a property only says something about the others of its group.
pub fn describes_group(property: &AnyProperty) -> bool {
    property.is::<apple::Label>() || property.is::<apple::AddressFormat>()
}

/// `text` in lower case and without accents, for searching and sorting.
pub fn folded(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    // The marks of other scripts are vowels or change the sound, so they stay.
    let is_accent = |c: &char| matches!(c, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{64b}'..='\u{652}');
    let mut folded = String::with_capacity(text.len());
    for c in text.nfkd().flat_map(char::to_lowercase).filter(|c| !is_accent(c)).nfc() {
        // Unicode does not take these letters apart.
        match c {
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'þ' => folded.push_str("th"),
            'ø' => folded.push('o'),
            'ł' => folded.push('l'),
            'đ' | 'ð' => folded.push('d'),
            'ħ' => folded.push('h'),
            'ı' => folded.push('i'),
            'ς' => folded.push('σ'),
            '’' => folded.push('\''),
            _ => folded.push(c),
        }
    }
    folded
}
