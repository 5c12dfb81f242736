//! Points MEMBER and RELATED at the cards that survive.

use std::collections::HashMap;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::absorb::drop_repeats;
use crate::VCard;
use crate::property::{AnyProperty, Related};
use crate::sync::catalog::Catalog;
use crate::sync::digest::Digest;
use crate::sync::{content, uid};
use crate::value::{Uri, Value};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'@');

/// Where the links to absorbed cards lead now.
#[derive(Default)]
pub(super) struct Redirects(HashMap<Digest, Uri>);

/// The URI that links to a card. For a UID that is none, programs write `urn:uuid:` before it.
fn link_to(uid: &str) -> Uri {
    uid.parse().unwrap_or_else(|_| Uri::as_written(&format!("{}{}", uid::UUID_URN, utf8_percent_encode(uid, ESCAPED))))
}

impl Redirects {
    /// Notes that the first UID among `cards` replaces the others.
    pub(super) fn add(&mut self, cards: &[VCard]) {
        let mut uids = cards.iter().filter_map(uid::of);
        let Some(survivor) = uids.next() else { return };
        let (key, link) = (uid::key(survivor), link_to(survivor));
        for old in uids.filter(|old| uid::key(old) != key) {
            self.0.extend([old, link_to(old).as_str()].map(|old| (uid::key(old), link.clone())));
        }
    }

    /// Links that come to be the same become one.
    pub(super) fn apply(&self, card: &mut VCard, catalog: &Catalog) {
        let mut has_changed = false;
        for any in card.properties.iter_mut().filter(|any| !self.0.is_empty() && content::is_link(any)) {
            let old = any.value().as_str().map_or_else(|| uid::key(&any.value().printed()), uid::key);
            let Some(link) = self.0.get(&old).cloned() else { continue };
            match any {
                AnyProperty::Member(member) => member.value = link,
                AnyProperty::Related(related) => {
                    let was_text = related.value().as_uri().is_none();
                    related.value = if was_text { Related::from_text(link.as_str()) } else { Related::new(link) }.value;
                }
                AnyProperty::Extension(extension) => extension.set_value(Value::Unknown(link.as_str().into())),
                _ => continue,
            }
            has_changed = true;
        }
        if has_changed {
            drop_repeats(card, catalog, content::is_link);
        }
    }
}
