//! The keys and rules that are generated from `spec/outlook.toml`.

use std::borrow::Cow;

use super::mapi::id::{Descriptor, Guid, Id, Key};
use super::mapi::time::Time;
use super::mapi::value::Stored;
use super::rules::{AddressKeys, AddressRule, DateRule, EmailKeys, ListRule, Names, Selector, TextRule, TypedRule};

include!(concat!(env!("OUT_DIR"), "/outlook.rs"));

pub(super) fn by_name(name: &str) -> Option<&'static Descriptor> {
    let index = DESCRIPTORS.binary_search_by_key(&name, |descriptor| descriptor.name);
    DESCRIPTORS.get(index.ok()?)
}

pub(super) fn by_id(id: &Id) -> Option<&'static Descriptor> {
    DESCRIPTORS.iter().find(|descriptor| descriptor.id == *id)
}

/// A property's name for messages.
pub(super) fn label(id: &Id) -> String {
    by_id(id).map_or_else(|| format!("property {id}"), |known| known.name.to_owned())
}
