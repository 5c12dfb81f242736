//! The words that all layouts share, from `spec/layouts/words.toml`, and how words are compared.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::property::AnyProperty;

pub(crate) static WORDS: LazyLock<Words> = LazyLock::new(|| {
    let mut words: Words = toml::from_str(vcard_spec::LAYOUT_WORDS.text).expect("the built-in table is valid");
    for label in &mut words.labels {
        label.keys = label.names.iter().map(|name| key(name)).collect();
    }
    let keys = words.date_fillers.iter_mut().chain(&mut words.totals);
    keys.for_each(|word| *word = key(word));
    words
});

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Words {
    pub(crate) preference_mark: String,
    pub(crate) contexts: Vec<String>,
    labels: Vec<Label>,
    pub(crate) date_fillers: Vec<String>,
    pub(crate) formula_errors: Vec<String>,
    pub(crate) placeholders: Vec<String>,
    pub(crate) totals: Vec<String>,
    pub(crate) unnamed: String,
    pub(crate) person_classes: Vec<String>,
    pub(crate) group_classes: Vec<String>,
    pub(crate) machine_classes: Vec<String>,
    pub(crate) secrets: Vec<String>,
}

/// A label that stands for TYPE values, or for another property.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Label {
    names: Vec<String>,
    #[serde(skip)]
    keys: Vec<String>,
    of: Option<String>,
    #[serde(default)]
    pub(crate) types: Vec<String>,
    pub(crate) becomes: Option<String>,
}

impl Words {
    fn labels_of(&self, property: &str) -> impl Iterator<Item = &Label> {
        self.labels.iter().filter(move |label| label.of.as_deref().is_none_or(|of| of == property))
    }

    /// What `text` means as the label of a property.
    pub(crate) fn label(&self, property: &str, text: &str) -> Option<&Label> {
        let wanted = key(text);
        self.labels_of(property).find(|label| label.keys.contains(&wanted))
    }

    /// The label that says most about `any`, in a column for `property`.
    pub(crate) fn label_for(&self, property: &str, any: &AnyProperty) -> Option<&str> {
        let fits = |label: &&Label| match &label.becomes {
            Some(name) => name == any.name(),
            None => !label.types.is_empty() && label.types.iter().all(|wanted| any.parameters().has_type(wanted)),
        };
        self.labels_of(property).find(fits)?.names.first().map(String::as_str)
    }
}

/// A word without what people and programs vary: case, accents, spaces and punctuation.
pub(crate) fn key(text: &str) -> String {
    let mut key = String::with_capacity(text.len());
    for c in text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase) {
        match c {
            'à'..='å' => key.push('a'),
            'ç' => key.push('c'),
            'è'..='ë' => key.push('e'),
            'ì'..='ï' => key.push('i'),
            'ñ' => key.push('n'),
            'ò'..='ö' | 'ø' => key.push('o'),
            'ù'..='ü' => key.push('u'),
            'ß' => key.push_str("ss"),
            _ => key.push(c),
        }
    }
    key
}

/// A cell without the blanks and invisible marks around it. DOS ends a file with U+001A.
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0'))
}
