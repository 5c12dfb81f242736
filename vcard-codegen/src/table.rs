//! The TOML tables as they are written, with the position of every reference.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use crate::error::{Error, Place};
use crate::model::{Cardinality, OwnRules, Presence, Severity, Spellings, Syntax, Version};

pub(crate) type Word = Spanned<String>;

/// One parsed file.
#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) file: String,
    line_starts: Vec<usize>,
    /// For rows that stem from a schema, the place that each offset stands for.
    places: Vec<Place>,
    pub(crate) rows: Rows,
}

impl Table {
    pub(crate) fn parse(file: &str, text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let line_starts = text.match_indices('\n').map(|(at, _)| at + 1).collect();
        let mut table = Self { file: file.to_owned(), line_starts, places: Vec::new(), rows: Rows::default() };
        table.rows = toml::from_str(&text)
            .map_err(|error| Error::new(table.place_at(error.span().map_or(0, |span| span.start)), error.message()))?;
        Ok(table)
    }

    /// A table whose words have indexes into `places` for their spans.
    pub(crate) fn of_rows(file: &str, rows: Rows, places: Vec<Place>) -> Self {
        Self { file: file.to_owned(), line_starts: Vec::new(), places, rows }
    }

    pub(crate) fn place<T>(&self, of: &Spanned<T>) -> Place {
        self.place_at(of.span().start)
    }

    pub(crate) fn place_at(&self, offset: usize) -> Place {
        if let Some(place) = self.places.get(offset) {
            return place.clone();
        }
        let line = self.line_starts.partition_point(|&start| start <= offset) + 1;
        Place { file: self.file.clone(), line }
    }
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rows {
    /// The version of the table format.
    pub(crate) format: Option<Spanned<u32>>,
    /// An enterprise number that gives unprefixed names their `VND-n-`.
    pub(crate) vendor: Option<Spanned<u32>>,
    pub(crate) value_type: Vec<ValueTypeRow>,
    pub(crate) parameter: Vec<ParameterRow>,
    pub(crate) enumeration: Vec<EnumerationRow>,
    pub(crate) property: Vec<PropertyRow>,
    pub(crate) media_type: Vec<MediaTypeRow>,
    pub(crate) rule: Vec<RuleRow>,
    pub(crate) spellings: Option<Spellings>,
    pub(crate) profile: Option<Spanned<crate::profile::table::ProfileRow>>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ValueTypeRow {
    pub(crate) name: Word,
    pub(crate) doc: String,
    pub(crate) reference: String,
    pub(crate) versions: Vec<Version>,
    #[serde(default)]
    pub(crate) list: bool,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ParameterRow {
    pub(crate) name: Word,
    pub(crate) rust: Option<Word>,
    pub(crate) doc: String,
    #[serde(default)]
    pub(crate) reference: String,
    pub(crate) versions: Option<Vec<Version>>,
    pub(crate) value: Option<Word>,
    pub(crate) syntax: Option<Syntax>,
    pub(crate) enumeration: Option<Word>,
    #[serde(default)]
    pub(crate) list: bool,
    #[serde(default)]
    pub(crate) everywhere: bool,
    #[serde(default)]
    pub(crate) structural: bool,
    #[serde(default)]
    pub(crate) or_uri: bool,
    #[serde(default)]
    pub(crate) backslash_escapes: bool,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct EnumerationRow {
    pub(crate) rust: Word,
    pub(crate) doc: String,
    #[serde(default)]
    pub(crate) reference: String,
    pub(crate) parameter: Option<Word>,
    pub(crate) extends: Option<Word>,
    #[serde(default)]
    pub(crate) open: bool,
    pub(crate) values: Vec<TokenRow>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct TokenRow {
    pub(crate) value: Word,
    pub(crate) rust: Option<Word>,
    pub(crate) doc: Option<String>,
    pub(crate) alias: Option<String>,
    pub(crate) versions: Option<Vec<Version>>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PropertyRow {
    pub(crate) name: Word,
    pub(crate) rust: Option<Word>,
    pub(crate) accessor: Option<Word>,
    pub(crate) doc: String,
    #[serde(default)]
    pub(crate) reference: String,
    pub(crate) versions: Option<Vec<Version>>,
    #[serde(default)]
    pub(crate) cardinality: Cardinality,
    pub(crate) values: Vec<Word>,
    pub(crate) choice: Option<Word>,
    pub(crate) shape: Option<Word>,
    pub(crate) enumeration: Option<Word>,
    #[serde(default)]
    pub(crate) components: Vec<ComponentRow>,
    #[serde(default)]
    pub(crate) parameters: Vec<Word>,
    #[serde(default)]
    pub(crate) required_parameters: Vec<Word>,
    #[serde(default)]
    pub(crate) forbidden_parameters: Vec<Word>,
    #[serde(default)]
    pub(crate) single_parameters: bool,
    #[serde(default)]
    pub(crate) exclusive_types: bool,
    pub(crate) discouraged_value: Option<Word>,
    #[serde(default)]
    pub(crate) enumerations: BTreeMap<String, Word>,
    pub(crate) alias: Option<Word>,
    pub(crate) media: Option<String>,
    pub(crate) example: Option<String>,
    #[serde(default)]
    pub(crate) structural: bool,
    #[serde(default)]
    pub(crate) bookkeeping: bool,
    #[serde(default)]
    pub(crate) foreign_element: bool,
    pub(crate) own_rules: Option<OwnRules>,
    pub(crate) v3: Option<LegacyRow>,
    pub(crate) v2: Option<LegacyRow>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ComponentRow {
    pub(crate) element: Word,
    pub(crate) rust: Option<Word>,
    pub(crate) doc: String,
    pub(crate) value: Option<Word>,
    pub(crate) enumeration: Option<Word>,
    #[serde(default)]
    pub(crate) presence: Presence,
    #[serde(default)]
    pub(crate) list: bool,
    #[serde(default)]
    pub(crate) required: bool,
    #[serde(default)]
    pub(crate) discouraged: bool,
    pub(crate) repeated_in: Option<Word>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LegacyRow {
    pub(crate) reference: String,
    pub(crate) values: Vec<Word>,
    #[serde(default)]
    pub(crate) parameters: Vec<Word>,
    #[serde(default)]
    pub(crate) required: bool,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct MediaTypeRow {
    pub(crate) token: Word,
    pub(crate) name: String,
    pub(crate) base64_prefix: Option<String>,
    pub(crate) versions: Vec<Version>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RuleRow {
    pub(crate) name: Word,
    pub(crate) severity: Severity,
    pub(crate) reference: String,
    pub(crate) summary: String,
    pub(crate) help: String,
    #[serde(default)]
    pub(crate) wrong: String,
    #[serde(default)]
    pub(crate) right: String,
}
