//! The rule against two cards with one UID.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use super::rules::Validator;
use crate::Rule;
use crate::base::finding::quoted;
use crate::descriptor::registry::properties;
use crate::value::Uri;

/// The UIDs of a book so far, in 24 bytes each.
#[derive(Debug, Default)]
pub(super) struct Uids {
    /// From a keyed hash of 128 bits to the number and the line of the card. A table that grows
    /// is held twice for a moment, so there are many.
    seen: [HashMap<[u64; 2], (u32, u32)>; 32],
    keys: [RandomState; 2],
}

/// Which card of a book is being checked.
pub(super) struct CardInBook<'a> {
    pub(super) uids: &'a mut Uids,
    pub(super) card: usize,
    pub(super) line: u64,
}

impl CardInBook<'_> {
    pub(super) fn check_uid(self, validator: &mut Validator<'_>) {
        let Some((uid, place)) = validator.uid() else { return };
        if validator.settings.allowed.contains(&Rule::DUPLICATE_UID) {
            return;
        }
        let is_normal =
            uid.bytes().fold(true, |all, byte| all & !byte.is_ascii_uppercase() & (byte != b'%') & (byte != b'/'));
        let normal: Cow<'_, str> =
            if is_normal { uid.into() } else { Uri::as_written(uid).normalized().as_str().to_owned().into() };
        let hash = self.uids.keys.each_ref().map(|key| key.hash_one(&*normal));
        let here = (u32::try_from(self.card).unwrap_or(u32::MAX), u32::try_from(self.line).unwrap_or(u32::MAX));
        let (card, line) = *self.uids.seen[hash[0] as usize % 32].entry(hash).or_insert(here);
        if card != here.0 {
            let message = format!("card {card}, at line {line}, has the UID {} too", quoted(uid));
            validator
                .fault(Rule::DUPLICATE_UID, place, message)
                .with_reference(Rule::DUPLICATE_UID.reference())
                .with_property(properties::UID.name);
        }
    }
}
