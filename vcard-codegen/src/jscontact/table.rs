//! The rows of `jscontact.toml`, and its notation for types.

use std::collections::BTreeMap;

use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    shared: BTreeMap<String, Member>,
    #[serde(rename = "object")]
    pub objects: Vec<Object>,
    #[serde(rename = "enumeration")]
    pub enumerations: Vec<Enumeration>,
    #[serde(rename = "mapping")]
    pub mappings: BTreeMap<String, Mapping>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Object {
    pub name: String,
    pub doc: String,
    pub section: String,
    #[serde(default)]
    pub is_tagged: bool,
    #[serde(default)]
    pub any_of: Vec<String>,
    /// After loading, the shared ones are among them.
    #[serde(default)]
    pub members: Vec<Member>,
    #[serde(default)]
    shares: Vec<String>,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Member {
    #[serde(default)]
    pub name: String,
    #[serde(rename = "type")]
    pub signature: String,
    pub doc: String,
    pub rust: Option<String>,
    #[serde(default)]
    pub required: bool,
    pub parameter: Option<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Enumeration {
    pub name: String,
    pub doc: String,
    pub values: Vec<String>,
    #[serde(default)]
    pub vcard: BTreeMap<String, String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mapping {
    pub form: Option<String>,
    pub to: String,
    pub kind: Option<String>,
    pub is_default: bool,
    pub is_named: bool,
    pub value: Option<String>,
    pub text: Option<String>,
    pub parameters: Vec<String>,
    pub vcard: BTreeMap<String, String>,
    pub components: Vec<String>,
    pub fallbacks: Vec<Fallback>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fallback {
    pub place: usize,
    pub kinds: Vec<String>,
}

/// A type in the notation of RFC 9553 section 1.3.2.
pub enum Signature<'a> {
    Named(&'a str),
    List(&'a str),
    Map(&'a str, &'a str),
}

impl<'a> Signature<'a> {
    pub fn of(text: &'a str) -> Self {
        match text.strip_suffix(']').and_then(|text| text.split_once('[')) {
            None => Self::Named(text),
            Some((item, "")) => Self::List(item),
            Some((key, value)) => Self::Map(key, value),
        }
    }

    /// The type itself, or that of its items or values.
    pub fn inner(&self) -> &'a str {
        let (Self::Named(name) | Self::List(name) | Self::Map(_, name)) = self;
        name
    }
}

impl Table {
    pub fn load(text: &str) -> Result<Self, String> {
        let mut table: Self = toml::from_str(text).map_err(|error| error.to_string())?;
        for object in &mut table.objects {
            for name in &object.shares {
                let shared = table.shared.get(name).ok_or_else(|| format!("{}: {name} is not shared", object.name))?;
                object.members.push(Member { name: name.clone(), ..shared.clone() });
            }
            object.any_of.iter().try_for_each(|name| object.member(name).map(drop))?;
        }
        Ok(table)
    }

    pub fn object(&self, name: &str) -> Result<&Object, String> {
        self.objects.iter().find(|object| object.name == name).ok_or_else(|| format!("there is no object {name}"))
    }

    pub fn enumeration(&self, name: &str) -> Result<&Enumeration, String> {
        self.enumerations.iter().find(|found| found.name == name).ok_or_else(|| format!("there is no type {name}"))
    }
}

impl Object {
    pub fn member(&self, name: &str) -> Result<&Member, String> {
        self.members.iter().find(|member| member.name == name).ok_or_else(|| format!("{} has no {name}", self.name))
    }
}

impl Member {
    pub fn inner(&self) -> &str {
        Signature::of(&self.signature).inner()
    }
}
