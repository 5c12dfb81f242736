//! The `[profile]` of a table as it is written.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use crate::model::{Cardinality, Severity, Version};
use crate::table::Word;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ProfileRow {
    pub(crate) rust: Option<Word>,
    #[serde(default)]
    pub(crate) doc: String,
    #[serde(default)]
    pub(crate) reference: String,
    pub(crate) extends: Option<Word>,
    #[serde(default)]
    pub(crate) deny: Vec<Word>,
    #[serde(default)]
    pub(crate) fields: Vec<FieldRow>,
    #[serde(default)]
    pub(crate) requirement: Vec<Spanned<RequirementRow>>,
    #[serde(default)]
    forbidden: Vec<Word>,
    others: Option<Spanned<bool>>,
    versions: Option<Spanned<Vec<Version>>>,
    max_bytes: Option<Spanned<usize>>,
    max_cards: Option<Spanned<usize>>,
}

impl ProfileRow {
    /// The requirements on the whole card that stand in `[profile]` itself.
    pub(crate) fn own_requirement(&self) -> RequirementRow {
        RequirementRow {
            forbidden: self.forbidden.clone(),
            others: self.others.clone(),
            versions: self.versions.clone(),
            max_bytes: self.max_bytes.clone(),
            max_cards: self.max_cards.clone(),
            ..RequirementRow::default()
        }
    }
}

/// Requirements on the whole card that share a severity, a reason and a condition.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct RequirementRow {
    pub(crate) forbidden: Vec<Word>,
    pub(crate) others: Option<Spanned<bool>>,
    pub(crate) versions: Option<Spanned<Vec<Version>>>,
    pub(crate) max_bytes: Option<Spanned<usize>>,
    pub(crate) max_cards: Option<Spanned<usize>>,
    pub(crate) when: Conditions,
    pub(crate) severity: Option<Severity>,
    pub(crate) doc: String,
    pub(crate) reference: String,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct FieldRow {
    pub(crate) name: Word,
    pub(crate) property: Word,
    #[serde(rename = "type")]
    pub(crate) types: Option<Word>,
    pub(crate) cardinality: Option<Spanned<Cardinality>>,
    values: Option<Spanned<Vec<Word>>>,
    pattern: Option<Word>,
    expected: Option<String>,
    #[serde(default)]
    pub(crate) required_components: Vec<Word>,
    #[serde(default)]
    pub(crate) required_parameters: Vec<Word>,
    #[serde(default)]
    pub(crate) components: BTreeMap<Word, TextsRow>,
    #[serde(default)]
    pub(crate) parameters: BTreeMap<Word, TextsRow>,
    #[serde(default)]
    pub(crate) when: Conditions,
    pub(crate) severity: Option<Severity>,
    #[serde(default)]
    pub(crate) doc: String,
    #[serde(default)]
    pub(crate) reference: String,
}

impl FieldRow {
    /// What the value may be, if the row says.
    pub(crate) fn value(&self) -> Option<TextsRow> {
        let row =
            TextsRow { values: self.values.clone(), pattern: self.pattern.clone(), expected: self.expected.clone() };
        (row.values.is_some() || row.pattern.is_some()).then_some(row)
    }
}

/// The texts that a value, a component or a parameter may have.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct TextsRow {
    pub(crate) values: Option<Spanned<Vec<Word>>>,
    pub(crate) pattern: Option<Word>,
    pub(crate) expected: Option<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ConditionRow {
    pub(crate) property: Word,
    #[serde(default)]
    pub(crate) values: Vec<String>,
}

/// One condition, or an array of them.
#[derive(Debug, Default)]
pub(crate) struct Conditions(pub(crate) Vec<ConditionRow>);

// An untagged enum would lose the positions.
impl<'de> Deserialize<'de> for Conditions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

impl<'de> Visitor<'de> for Conditions {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a condition such as { property = \"KIND\", values = [\"org\"] }, or an array of them")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self, A::Error> {
        ConditionRow::deserialize(MapAccessDeserializer::new(map)).map(|row| Self(vec![row]))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, array: A) -> Result<Self, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(array)).map(Self)
    }
}
