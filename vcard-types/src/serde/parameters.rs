//! Parameters as the object that jCard has for them.

use serde::de::{self, Deserialize, Deserializer};
use serde::ser::{Serialize, Serializer};

use super::loose::Entries;
use crate::base::finding::quoted;
use crate::format::structured::json::JsonParameters;
use crate::parameter::builder::{Builder, GROUP};
use crate::parameter::parameters::key_of;
use crate::parameter::{Group, Parameters};
use crate::scan::ascii::is_token;

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        JsonParameters(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parameters {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (mut entries, mut builder, mut upper) =
            (Entries::deserialize(deserializer)?, Builder::default(), String::new());
        if let Some(group) = entries.take_group() {
            builder.push(GROUP, group.text.parse::<Group>().map_err(de::Error::custom)?.as_str());
        }
        for entry in &entries.0 {
            let (name, key) = (&entry.name.text, key_of(&entry.name.text, &mut upper));
            if !is_token(name) || key.descriptor().is_some_and(|found| found.structural) {
                return Err(de::Error::custom(format!("a parameter cannot be named {}", quoted(name))));
            }
            entry.values.iter().for_each(|value| builder.push_text(key, &value.text));
        }
        Ok(Self::from(&mut builder))
    }
}
