//! Merges the copies of one card: index them, match their properties, decide each case, compose.

mod align;
mod bundles;
mod cases;
mod components;
mod compose;
mod copies;
mod diff;
mod parameters;
mod prop_ids;
mod resolve;
mod sources;

pub use diff::Change;
pub(super) use diff::diff;
pub(super) use resolve::set_aside;

use super::catalog::Catalog;
use super::conflict::ConflictResolver;
use crate::VCard;

/// Whose spelling stands where both sides mean the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// One that does not depend on which side is first.
    Impartial,
    OfFirst,
}

pub(super) fn merge(
    base: Option<&VCard>,
    first: &VCard,
    second: &VCard,
    spelling: Spelling,
    catalog: &Catalog,
    conflict_resolver: &mut ConflictResolver<'_>,
) -> VCard {
    if first == second {
        return first.clone();
    }
    let mut copies = copies::Copies::new([base, Some(first), Some(second)], catalog);
    let alignment = align::Alignment::new(&copies, conflict_resolver.keeps_both());
    copies.excuse_moved_preferences(&alignment.properties);
    let mut resolver = resolve::Resolver::new(&copies, spelling, conflict_resolver);
    cases::gather(&copies, &alignment).for_each(|case| resolver.resolve(&case));
    compose::compose(&copies, &alignment, resolver.kept)
}
