//! Gives each entry a name that no other has, and finds the entries that a group's members stand for.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;

use super::Layout;
use super::dn::{self, CN, Dn, MAIL, UID, folded};
use super::lines::Attribute;
use crate::format::flat::spool::Spool;
use crate::value::Uri;

const UUID_URN: &str = "urn:uuid:";

#[derive(Default)]
pub(super) struct Names {
    layout: Layout,
    /// The hashes of the names so far. A collision only costs a needless number.
    taken: HashSet<u64>,
    /// For a name that has come more than once, the last number after it.
    numbers: HashMap<u64, usize>,
    /// The name of each entry after each URI that may stand for it. A record's number is the length of the URI.
    links: Spool,
}

/// A UID as the URI by which MEMBER points to it. Older versions write a bare UUID, or any text.
fn as_uri(uid: &str) -> Option<String> {
    [uid.to_owned(), format!("{UUID_URN}{uid}")].into_iter().find(|uri| Uri::is_valid_text(uri))
}

/// What is equal for URIs that stand for one entry.
fn link_key(uri: &str) -> String {
    dn::address_of(uri).map_or_else(|| as_uri(uri).unwrap_or_default(), |address| dn::mailto(&address)).to_lowercase()
}

impl Names {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, ..Self::default() }
    }

    fn under_base(&self, relative: &Dn) -> String {
        if self.layout.base.is_empty() { relative.to_string() } else { format!("{relative},{}", self.layout.base) }
    }

    /// The attribute and the value that name the entry with this URI as its UID.
    fn naming(&self, uri: &str) -> (&'static str, String) {
        // An entry that was read from under this base keeps its name.
        if let Some(mut dn) = Dn::of_url(uri).filter(|dn| dn.is_valid && !dn.parts.is_empty()) {
            let first = dn.parts.remove(0);
            let attribute = [CN, UID].into_iter().find(|name| *name == first.attribute);
            if let Some(attribute) = attribute.filter(|_| dn.normalized() == Dn::parse(&self.layout.base).normalized())
            {
                return (attribute, first.value);
            }
        }
        (UID, uri.to_owned())
    }

    /// Marks a name as taken, and gives its hash if it was that before.
    fn take(&mut self, dn: &Dn) -> Option<u64> {
        let mut hasher = DefaultHasher::new();
        dn.normalized().hash(&mut hasher);
        let hash = hasher.finish();
        (!self.taken.insert(hash)).then_some(hash)
    }

    /// Names an entry, and adds to its attributes the value that the name needs. It tells whether the name holds
    /// the UID.
    pub(super) fn name(&mut self, uid: Option<&str>, attributes: &mut Vec<Attribute>) -> io::Result<(String, bool)> {
        let uri = uid.and_then(as_uri);
        let by_uid =
            uri.as_deref().filter(|_| !self.layout.is_thunderbird).and_then(|uri| self.by_uid(uri, attributes));
        let has_uid = by_uid.is_some();
        let relative = by_uid.unwrap_or_else(|| self.by_common_name(attributes));
        let name = self.under_base(&relative);
        let addresses = attributes.iter().filter(|attribute| attribute.is(MAIL)).map(|mail| dn::mailto(&mail.text()));
        for key in uri.into_iter().chain(addresses).map(|uri| link_key(&uri)) {
            self.links.push(key.len(), format!("{key}{name}").as_bytes())?;
        }
        Ok((name, has_uid))
    }

    fn by_uid(&mut self, uri: &str, attributes: &mut Vec<Attribute>) -> Option<Dn> {
        let (attribute, value) = self.naming(uri);
        let present = attributes.iter().find(|own| own.is(attribute) && folded(&own.text()) == folded(&value));
        let dn = Dn::of([(attribute, &*present.map_or(value.as_str().into(), Attribute::text))]);
        if self.take(&dn).is_some() {
            return None;
        }
        if present.is_none() {
            attributes.push(Attribute::new(attribute, value));
        }
        Some(dn)
    }

    fn by_common_name(&mut self, attributes: &mut Vec<Attribute>) -> Dn {
        let first = |name| attributes.iter().find(|own| own.is(name)).map(|own| own.text().into_owned());
        let (name, address) = (first(CN).unwrap_or_default(), first(MAIL).filter(|_| self.layout.is_thunderbird));
        let named =
            |name: &str| Dn::of([(CN, name)].into_iter().chain(address.as_deref().map(|address| (MAIL, address))));
        let Some(hash) = self.take(&named(&name)) else { return named(&name) };
        loop {
            let number = self.numbers.entry(hash).and_modify(|number| *number += 1).or_insert(2);
            let numbered = format!("{name} ({number})");
            if self.take(&named(&numbered)).is_none() {
                let is_present = attributes.iter().any(|own| own.is(CN) && folded(&own.text()) == folded(&numbered));
                // Thunderbird would show the last `cn`, and does not ask that a name's values are in the entry.
                if !is_present && !self.layout.is_thunderbird {
                    attributes.push(Attribute::new(CN, numbered.as_str()));
                }
                return named(&numbered);
            }
        }
    }

    /// The name that an entry with this URI would have. It reads back as that URI.
    pub(super) fn presumed(&self, uri: &str) -> String {
        let (attribute, value) = match dn::address_of(uri).filter(|address| address.is_ascii() && !address.is_empty()) {
            Some(address) => (MAIL, address),
            None => self.naming(uri),
        };
        self.under_base(&Dn::of([(attribute, value.as_str())]))
    }

    /// Replaces each URI by the name of the first entry that it stands for, or else by its presumed name.
    pub(super) fn resolve(mut self, uris: Vec<&mut String>) -> io::Result<()> {
        let mut found: HashMap<String, Option<String>> = uris.iter().map(|uri| (link_key(uri), None)).collect();
        std::mem::take(&mut self.links).drain(|length, bytes| {
            let (key, name) = bytes.split_at(length);
            if let Some(slot @ None) = found.get_mut(&*String::from_utf8_lossy(key)) {
                *slot = Some(String::from_utf8_lossy(name).into_owned());
            }
            Ok(())
        })?;
        for uri in uris {
            *uri = found[&link_key(uri)].clone().unwrap_or_else(|| self.presumed(uri));
        }
        Ok(())
    }
}
