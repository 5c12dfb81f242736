//! Plain, resolved facts. The tables and the derive macros both lower to these, and the emitters
//! read nothing else. The fields are those of docs/tables.md.
#![allow(missing_docs)]

use serde::Deserialize;

pub use crate::error::Place;

#[derive(Debug, Clone, Default)]
pub struct Model {
    pub value_types: Vec<ValueType>,
    pub parameters: Vec<Parameter>,
    pub enumerations: Vec<Enumeration>,
    pub properties: Vec<Property>,
    pub media_types: Vec<MediaType>,
    pub rules: Vec<Rule>,
    pub spellings: Spellings,
    pub profile: Option<crate::profile::model::Profile>,
}

impl Model {
    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.name.eq_ignore_ascii_case(name))
    }

    pub fn property(&self, name: &str) -> Option<&Property> {
        self.properties.iter().find(|property| property.name.eq_ignore_ascii_case(name))
    }

    /// The property that is written under the `X-` name `name` where a version lacks it, where it is
    /// surplus, or where an older version has only a narrow type for it.
    pub fn behind_alias(&self, name: &str) -> Option<&Property> {
        self.properties.iter().find(|property| property.alias == name).filter(|property| {
            let mut older_types = property.v3.iter().chain(&property.v2).flat_map(|rules| &rules.values);
            property.versions.len() < Version::ALL.len()
                || !property.cardinality.repeats()
                || older_types.any(|name| !["text", "uri", "phone-number"].contains(&name.as_str()))
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
pub enum Version {
    #[serde(rename = "2.1")]
    V2_1,
    #[serde(rename = "3.0")]
    V3,
    #[serde(rename = "4.0")]
    V4,
}

impl Version {
    pub const ALL: [Self; 3] = [Self::V2_1, Self::V3, Self::V4];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::V2_1 => "2.1",
            Self::V3 => "3.0",
            Self::V4 => "4.0",
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
pub enum Cardinality {
    #[serde(rename = "1")]
    ExactlyOne,
    #[serde(rename = "*1")]
    AtMostOne,
    #[serde(rename = "1*")]
    AtLeastOne,
    #[default]
    #[serde(rename = "*")]
    Any,
}

impl Cardinality {
    pub fn repeats(self) -> bool {
        matches!(self, Self::AtLeastOne | Self::Any)
    }

    pub fn is_required(self) -> bool {
        matches!(self, Self::ExactlyOne | Self::AtLeastOne)
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::ExactlyOne => "1",
            Self::AtMostOne => "*1",
            Self::AtLeastOne => "1*",
            Self::Any => "*",
        }
    }
}

/// A grammar that narrows a parameter's value type.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Syntax {
    Pref,
    Pid,
    Positive,
    MediaType,
    CountryCode,
    Script,
    Identifier,
    NonEmpty,
}

/// When an empty component is written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Presence {
    #[default]
    Always,
    /// Only before a component that is used.
    Optional,
    /// Only where one of the extended components is used.
    Extended,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Debug, Clone)]
pub struct ValueType {
    pub name: String,
    pub doc: String,
    pub reference: String,
    pub versions: Vec<Version>,
    pub list: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Parameter {
    pub place: Place,
    /// Defined by `vcard-types` itself.
    pub registered: bool,
    pub name: String,
    pub rust: String,
    pub doc: String,
    pub reference: String,
    pub versions: Vec<Version>,
    pub value: String,
    pub syntax: Option<Syntax>,
    /// The tokens on a property that names no set of its own.
    pub enumeration: Option<Enumeration>,
    /// Enumerations stand for it, so it has no type of its own.
    pub enumerated: bool,
    pub list: bool,
    pub everywhere: bool,
    pub structural: bool,
    pub or_uri: bool,
    pub backslash_escapes: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Enumeration {
    pub registered: bool,
    pub rust: String,
    pub doc: String,
    pub reference: String,
    pub parameter: Option<String>,
    pub open: bool,
    pub tokens: Vec<Token>,
}

#[derive(Debug, Clone, Default)]
pub struct Token {
    pub value: String,
    pub rust: String,
    pub doc: String,
    pub alias: Option<String>,
    pub versions: Vec<Version>,
}

#[derive(Debug, Clone, Default)]
pub struct Property {
    pub place: Place,
    pub registered: bool,
    pub name: String,
    /// The name as its table writes it.
    pub spelling: String,
    /// The name of its xCard element and of its jCard entry.
    pub element: String,
    /// Its name in the versions that lack it.
    pub alias: String,
    pub rust: String,
    pub accessor: String,
    pub doc: String,
    pub reference: String,
    pub versions: Vec<Version>,
    pub cardinality: Cardinality,
    pub layout: Layout,
    /// The name of the enum over its value types, where it has several.
    pub choice: Option<String>,
    /// In the order in which xCard writes them.
    pub parameters: Vec<ParameterUse>,
    pub forbidden_parameters: Vec<Parameter>,
    pub single_parameters: bool,
    pub exclusive_types: bool,
    pub discouraged_value: Option<String>,
    pub media: Option<String>,
    pub example: Option<String>,
    pub structural: bool,
    pub bookkeeping: bool,
    pub foreign_element: bool,
    pub own_rules: Option<OwnRules>,
    pub v3: Option<Legacy>,
    pub v2: Option<Legacy>,
}

/// What the standards say of one property alone.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct OwnRules {
    pub fixed_value: Option<String>,
    pub needs_kind: Option<String>,
    pub usual_schemes: Vec<String>,
    pub siblings: Option<Siblings>,
    pub maps_pid_sources: bool,
    pub whole_in_v3: bool,
    pub implied_type: Option<String>,
    pub implied_unless: Vec<String>,
}

/// How several instances of a property must differ.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Siblings {
    DifferInLanguage,
    RankedWithinLanguage,
    OnePreferred,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spellings {
    pub anniversary: LabelledDate,
    pub omitted_year: OmittedYear,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LabelledDate {
    pub property: String,
    pub label_property: String,
    pub label: String,
    pub group: String,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OmittedYear {
    pub parameter: String,
    pub year: u16,
}

#[derive(Debug, Clone, Default)]
pub struct Layout {
    /// The default comes first.
    pub types: Vec<String>,
    pub shape: Shape,
    pub enumeration: Option<Enumeration>,
}

#[derive(Debug, Clone, Default)]
pub enum Shape {
    #[default]
    Single,
    /// Items between commas.
    List,
    /// Any number of like components between semicolons.
    Sequence,
    Components(Vec<Component>),
}

#[derive(Debug, Clone, Default)]
pub struct Component {
    pub element: String,
    pub rust: String,
    pub doc: String,
    pub value: String,
    pub enumeration: Option<Enumeration>,
    pub presence: Presence,
    pub list: bool,
    pub required: bool,
    pub discouraged: bool,
    /// The place of the component that should hold its text too.
    pub repeated_in: Option<usize>,
}

#[derive(Debug, Clone, Default)]
pub struct ParameterUse {
    pub parameter: Parameter,
    pub only_with: Option<String>,
    pub enumeration: Option<Enumeration>,
    pub required: bool,
    /// The one value type with which it is required.
    pub required_with: Option<String>,
}

/// A property as 3.0 or 2.1 defines it.
#[derive(Debug, Clone)]
pub struct Legacy {
    pub reference: String,
    pub values: Vec<String>,
    pub parameters: Vec<String>,
    pub required: bool,
}

#[derive(Debug, Clone)]
pub struct MediaType {
    pub token: String,
    pub name: String,
    pub base64_prefix: Option<String>,
    pub versions: Vec<Version>,
}

#[derive(Debug, Clone)]
pub struct Rule {
    pub name: String,
    pub severity: Severity,
    pub reference: String,
    pub summary: String,
    pub help: String,
    pub wrong: String,
    pub right: String,
}
