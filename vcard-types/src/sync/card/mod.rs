//! Merges the copies of one card: index them, match their properties, decide each case, compose.

mod align;
mod bundles;
mod cases;
mod compose;
mod copies;
mod diff;
mod parameters;
mod resolve;
mod sources;

pub use diff::Change;
pub(super) use diff::diff;
pub(super) use resolve::set_aside;

use super::catalog::Catalog;
use super::conflict::ConflictResolver;
use crate::VCard;

pub(super) fn merge(
    base: Option<&VCard>,
    first: &VCard,
    second: &VCard,
    catalog: &Catalog,
    conflict_resolver: &mut ConflictResolver<'_>,
) -> VCard {
    if first == second {
        return first.clone();
    }
    let copies = copies::Copies::new([base, Some(first), Some(second)], catalog);
    let alignment = align::Alignment::new(&copies, conflict_resolver.keeps_both());
    let mut resolver = resolve::Resolver::new(&copies, alignment.properties.rows().count(), conflict_resolver);
    cases::gather(&copies, &alignment).for_each(|case| resolver.resolve(&case));
    compose::compose(&copies, &alignment, resolver.kept)
}
