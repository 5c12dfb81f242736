//! The shapes of the mapping rules. `spec/outlook.toml` has the rules, and explains each field.

use super::mapi::id::Key;
use super::mapi::time::Time;

pub struct Names {
    pub written: &'static str,
    pub aliases: &'static [&'static str],
}

impl Names {
    pub fn contains(&self, name: &str) -> bool {
        self.written.eq_ignore_ascii_case(name) || contains(self.aliases, name)
    }
}

pub struct TextRule {
    pub names: Names,
    pub written_type: Option<&'static str>,
    pub slots: &'static [Key<String>],
    pub join: Option<&'static str>,
}

pub struct ListRule {
    pub names: Names,
    pub copies: &'static [Key<Vec<String>>],
}

pub struct DateRule {
    pub names: Names,
    pub utc: Key<Time>,
    pub local: Key<Time>,
}

pub struct Selector {
    pub types: &'static [&'static str],
    pub also: &'static [&'static str],
    pub unless: &'static [&'static str],
    pub default: bool,
}

impl Selector {
    pub fn fits(&self, types: &[impl AsRef<str>]) -> bool {
        let has = |wanted: &&str| contains(types, wanted);
        (self.types.iter().all(has) || self.also.iter().any(has)) && !self.unless.iter().any(has)
    }

    /// Whether this is the slot for what has no better one. Its `types` tell a person nothing.
    pub fn is_spare(&self) -> bool {
        self.default && !self.also.is_empty()
    }

    pub fn names(&self, type_value: &str) -> bool {
        contains(self.types, type_value) || contains(self.also, type_value)
    }
}

pub struct TypedRule {
    pub name: &'static str,
    pub selector: Selector,
    pub slots: &'static [Key<String>],
}

pub struct AddressRule {
    pub selector: Selector,
    pub id: i32,
    pub keys: AddressKeys,
}

pub struct AddressKeys {
    pub whole: Key<String>,
    pub parts: [Key<String>; 6],
}

pub struct EmailKeys {
    pub address: Key<String>,
    pub address_type: Key<String>,
    pub display_name: Key<String>,
    pub original_display_name: Key<String>,
    pub entry_id: Key<Vec<u8>>,
}

/// Whether a word is in a list, in any case.
pub fn contains(words: &[impl AsRef<str>], word: &str) -> bool {
    words.iter().any(|w| w.as_ref().eq_ignore_ascii_case(word))
}
