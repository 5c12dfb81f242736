//! The rule against two cards with one UID.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::rules::Validator;
use super::run::Offset;
use crate::Rule;
use crate::base::finding::{printable, quoted};
use crate::descriptor::registry::properties;
use crate::value::Uri;

/// The UIDs of several inputs that make one book, such as the files of a folder. A clone shares them.
///
/// ```
/// use vcard_types::check::{Checker, SeenUids};
///
/// let card = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\nUID:urn:example:1\r\nEND:VCARD\r\n";
/// let (checker, seen) = (Checker::new(), SeenUids::new());
/// let first = checker.check(card.as_bytes()).among(&seen, "a.vcf").next().ok_or("no card")??;
/// let second = checker.check(card.as_bytes()).among(&seen, "b.vcf").next().ok_or("no card")??;
/// assert!(first.diagnostics().is_empty());
/// assert!(second.diagnostics()[0].finding().message().starts_with("card 1 of a.vcf, at line 1, has the UID"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct SeenUids(Arc<Mutex<Table>>);

/// It takes 32 bytes for each UID.
#[derive(Debug, Default)]
struct Table {
    /// From a keyed hash of 128 bits to the first card that has the UID. A table that grows is held
    /// twice for a moment, so there are many.
    seen: [HashMap<[u64; 2], Holder>; 32],
    keys: [RandomState; 2],
    /// The name of each input.
    inputs: Vec<String>,
}

impl Table {
    /// The number of the next input, or of the last if `start` shows that it goes on.
    fn number_for(&self, start: Offset) -> u32 {
        u32::try_from(self.inputs.len().saturating_sub(usize::from(start.cards > 0))).unwrap_or(u32::MAX)
    }
}

#[derive(Debug, Clone, Copy)]
struct Holder {
    input: u32,
    card: u32,
    line: u32,
}

impl SeenUids {
    /// None so far.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty set for another thread, which this one can [`absorb`](Self::absorb).
    #[doc(hidden)]
    #[must_use]
    pub fn fork(&self) -> Self {
        Self(Arc::new(Mutex::new(Table { keys: self.table().keys.clone(), ..Table::default() })))
    }

    /// Takes over the UIDs of a fork whose first input began at `start`, unless both sets have one of them.
    #[doc(hidden)]
    pub fn absorb(&self, fork: &Self, start: Offset) -> bool {
        let (fork, mut table) = (std::mem::take(&mut *fork.table()), self.table());
        if table.seen.iter().zip(&fork.seen).any(|(own, other)| other.keys().any(|hash| own.contains_key(hash))) {
            return false;
        }
        let first = table.number_for(start);
        table.inputs.truncate(first as usize);
        table.inputs.extend(fork.inputs);
        for (own, other) in table.seen.iter_mut().zip(fork.seen) {
            own.extend(other.into_iter().map(|(hash, it)| (hash, Holder { input: first + it.input, ..it })));
        }
        true
    }

    pub(super) fn add_input(&self, name: String, start: Offset) -> Uids {
        let mut table = self.table();
        let input = table.number_for(start);
        table.inputs.truncate(input as usize);
        table.inputs.push(printable(name));
        Uids { all: self.clone(), input }
    }

    fn table(&self) -> MutexGuard<'_, Table> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The UIDs so far, as one input sees them.
#[derive(Debug, Default)]
pub(super) struct Uids {
    all: SeenUids,
    input: u32,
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
        let mut table = self.uids.all.table();
        let hash = table.keys.each_ref().map(|key| key.hash_one(&*normal));
        let here = Holder {
            input: self.uids.input,
            card: u32::try_from(self.card).unwrap_or(u32::MAX),
            line: u32::try_from(self.line).unwrap_or(u32::MAX),
        };
        let Holder { input, card, line } = *table.seen[hash[0] as usize % 32].entry(hash).or_insert(here);
        if (input, card) != (here.input, here.card) {
            let of = if input == here.input { String::new() } else { format!(" of {}", table.inputs[input as usize]) };
            let message = format!("card {card}{of}, at line {line}, has the UID {} too", quoted(uid));
            validator
                .fault(Rule::DUPLICATE_UID, place, message)
                .with_reference(Rule::DUPLICATE_UID.reference())
                .with_property(properties::UID.name);
        }
    }
}
