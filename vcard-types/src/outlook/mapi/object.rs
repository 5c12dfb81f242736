//! The property bags.

use std::collections::BTreeMap;

use super::id::{Id, Key};
use super::value::{Stored, Value};

/// The MAPI properties of a contact or of one attachment.
///
/// Properties that have no [`Key`] are kept too, and are written again.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Properties {
    pub(in crate::outlook) values: BTreeMap<Id, Value>,
    /// Members of `mapi-json` whose name or value is not understood, as they were written.
    pub(in crate::outlook) unresolved: BTreeMap<String, serde_json::Value>,
}

impl Properties {
    /// Creates an empty bag.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value of a property, if it is set and has the key's type.
    pub fn get<T: Stored>(&self, key: Key<T>) -> Option<&T> {
        self.values.get(&key.descriptor.id).and_then(T::within)
    }

    /// Sets or replaces a property.
    pub fn set<T: Stored>(&mut self, key: Key<T>, value: impl Into<T>) {
        self.unresolved.remove(key.name());
        let id = key.descriptor.id.clone();
        self.values.insert(id, value.into().into_value());
    }

    /// Removes a property, and tells whether it was set.
    pub fn remove<T>(&mut self, key: Key<T>) -> bool {
        self.unresolved.remove(key.name()).is_some() | self.values.remove(&key.descriptor.id).is_some()
    }

    /// A string that says something. Outlook stores many that are empty or one line end.
    pub(in crate::outlook) fn text(&self, key: Key<String>) -> Option<&str> {
        let text = self.get(key).map(String::as_str);
        text.filter(|text| !text.trim().is_empty())
    }

    pub(in crate::outlook) fn set_if_absent<T: Stored>(&mut self, key: Key<T>, value: impl Into<T>) {
        if self.get(key).is_none() {
            self.set(key, value);
        }
    }

    /// Sets a string, unless one is there or the new one is empty.
    pub(in crate::outlook) fn fill(&mut self, key: Key<String>, text: &str) {
        if self.text(key).is_none() && !text.trim().is_empty() {
            self.set(key, text);
        }
    }
}

/// A contact as Outlook and Exchange hold it: MAPI properties and attachments.
///
/// The [module's documentation](crate::outlook) has an example.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ContactObject {
    pub(in crate::outlook) properties: Properties,
    pub(in crate::outlook) attachments: Vec<Properties>,
}

impl ContactObject {
    /// Creates a contact with no properties.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value of a property, if it is set and has the key's type.
    pub fn get<T: Stored>(&self, key: Key<T>) -> Option<&T> {
        self.properties.get(key)
    }

    /// Sets or replaces a property.
    pub fn set<T: Stored>(&mut self, key: Key<T>, value: impl Into<T>) {
        self.properties.set(key, value);
    }

    /// Removes a property, and tells whether it was set.
    pub fn remove<T>(&mut self, key: Key<T>) -> bool {
        self.properties.remove(key)
    }

    /// The attachments, of which one may be the photo.
    pub fn attachments(&self) -> &[Properties] {
        &self.attachments
    }

    /// The attachments, to add, change or remove one.
    pub fn attachments_mut(&mut self) -> &mut Vec<Properties> {
        &mut self.attachments
    }
}
