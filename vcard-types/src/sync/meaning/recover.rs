//! Gives a card back what a program could not store of it.

use crate::dialect::Dialect;
use crate::property::Uid;
use crate::sync::card::Spelling;
use crate::sync::catalog::Catalog;
use crate::sync::conflict::{Conflict, ConflictResolver, Keep};
use crate::sync::uid;
use crate::{VCard, Writer};

/// `card` is what has become of `base` in the program. From what the program made of the base, the
/// card shows the user's edits and the base shows the losses, so a merge of the two has both.
pub(in crate::sync) fn recover(base: &VCard, card: &VCard, program: Dialect, catalog: &Catalog) -> VCard {
    let Some(stored) = program.stored(base) else { return card.clone() };
    let stored = as_text(&stored, program).unwrap_or(stored);
    let mut card = card.clone();
    // Some programs give each card a UID of their own.
    if uid::of(base).is_some_and(|old| uid::of(&card).is_some_and(|new| uid::key(new) != uid::key(old))) {
        card.remove::<Uid>();
    }
    let mut conflict_resolver = ConflictResolver {
        preference: Some(Keep::First),
        favours_first: true,
        decide: &mut Conflict::kept,
        conflicts: Vec::new(),
    };
    super::merge(Some(&stored), &card, base, Spelling::OfFirst, catalog, &mut conflict_resolver)
}

/// The card as it reads from the program's file, whose version may demand or lose more.
fn as_text(card: &VCard, program: Dialect) -> Option<VCard> {
    let mut writer = Writer::new(Vec::new(), program.version()).dialect(program);
    writer.write(card).ok()?;
    VCard::from_bytes(&writer.finish().ok()?).ok()
}
