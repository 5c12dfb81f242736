//! The registered properties and parameters, and lookups by name in any case.
#![allow(missing_docs, clippy::needless_update)]

use super::parameter::ParameterDescriptor;
use super::property::PropertyDescriptor;
use crate::Version;
use crate::value::ValueType;

/// A TYPE token by which 2.1 and 3.0 name a format.
#[derive(Debug)]
pub(crate) struct MediaFormat {
    pub(crate) token: &'static str,
    pub(crate) media_type: &'static str,
    pub(crate) base64_prefix: Option<&'static str>,
    pub(crate) versions: &'static [Version],
}

include!(concat!(env!("OUT_DIR"), "/registry.rs"));

impl PropertyDescriptor {
    /// Every registered property of every version.
    pub fn all() -> &'static [&'static Self] {
        PROPERTIES
    }

    /// The registered property of this name, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        property(name.as_bytes())
    }

    /// The property that an `X-` name stands for in `version`. That is so only where a writer may
    /// have had to fall back on it: other programs' `X-NOTE` is no NOTE.
    pub(crate) fn behind_alias(name: &[u8], version: Version) -> Option<&'static Self> {
        aliased_property(name).filter(|found| match found.legacy_rules(version) {
            None => !found.versions.contains(&version),
            Some(rules) => {
                let has_alternatives = !found.cardinality.repeats() && found.allows(&parameters::ALTID);
                has_alternatives
                    || [ValueType::Binary, ValueType::Float, ValueType::UtcOffset, ValueType::Vcard]
                        .iter()
                        .any(|&narrow| rules.has(narrow))
            }
        })
    }
}

impl ParameterDescriptor {
    /// Every registered parameter of every version.
    pub fn all() -> &'static [&'static Self] {
        PARAMETERS
    }

    /// The registered parameter of this name, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        parameter(name.as_bytes())
    }
}
