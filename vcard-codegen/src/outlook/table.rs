//! The shape of `outlook.toml`, whose comments explain each key.

use std::collections::BTreeMap;

use heck::ToShoutySnakeCase;
use serde::Deserialize;
use toml::Spanned;

/// The canonical name of a property, and where the table mentions it.
pub type Reference = Spanned<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    pub sets: BTreeMap<String, Spanned<String>>,
    pub properties: BTreeMap<Reference, Property>,
    pub name: Name,
    pub class: BTreeMap<String, i32>,
    pub text: Vec<Text>,
    pub list: Vec<List>,
    pub date: Vec<Date>,
    pub typed: Vec<Typed>,
    #[serde(default)]
    pub overflow: Vec<Typed>,
    pub address: Vec<Address>,
    pub mailing: Mailing,
    pub email: Vec<Email>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Property {
    pub set: Option<String>,
    pub id: Option<u32>,
    pub name: Option<String>,
    #[serde(rename = "type")]
    pub value_type: Type,
    #[serde(default)]
    pub derived: bool,
    pub doc: String,
}

/// The variants are spelt as in MS-OXCDATA, the table and the messages.
#[derive(Deserialize, Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    PtypInteger16,
    PtypInteger32,
    PtypBoolean,
    PtypTime,
    PtypString,
    PtypBinary,
    PtypMultipleInteger32,
    PtypMultipleString,
    PtypMultipleBinary,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Name {
    pub parts: [Reference; 5],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Text {
    pub vcard: String,
    #[serde(default)]
    pub aliases: Vec<String>,
    #[serde(rename = "type")]
    pub written_type: Option<String>,
    pub slots: Vec<Reference>,
    pub join: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct List {
    pub vcard: String,
    #[serde(default)]
    pub aliases: Vec<String>,
    pub copies: Vec<Reference>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Date {
    pub vcard: String,
    #[serde(default)]
    pub aliases: Vec<String>,
    pub utc: Reference,
    pub local: Reference,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Typed {
    pub vcard: String,
    pub types: Vec<String>,
    #[serde(default)]
    pub also: Vec<String>,
    #[serde(default)]
    pub unless: Vec<String>,
    #[serde(default)]
    pub default: bool,
    pub slots: Vec<Reference>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Address {
    pub types: Vec<String>,
    #[serde(default)]
    pub also: Vec<String>,
    #[serde(default)]
    pub default: bool,
    pub id: i32,
    pub whole: Reference,
    pub parts: [Reference; 6],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mailing {
    pub whole: Reference,
    pub parts: [Reference; 6],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Email {
    pub address: Reference,
    pub address_type: Reference,
    pub display_name: Reference,
    pub original_display_name: Reference,
    pub entry_id: Reference,
}

/// `PidTagDisplayName` gives `DISPLAY_NAME`.
pub fn constant_name(canonical: &str) -> String {
    let mut prefixes = ["PidTag", "PidLid", "PidName"].into_iter();
    let bare = prefixes.find_map(|prefix| canonical.strip_prefix(prefix));
    bare.unwrap_or(canonical).to_shouty_snake_case()
}

/// The digits of a GUID as one number.
pub fn parse_guid(text: &str) -> Option<u128> {
    let well_formed = text.split('-').map(str::len).eq([8, 4, 4, 4, 12]);
    let number = u128::from_str_radix(&text.replace('-', ""), 16).ok();
    number.filter(|_| well_formed)
}
