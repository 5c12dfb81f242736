//! Cards that are one contact, with or without a shared UID.

mod absorb;
mod deduplicator;
mod evidence;
mod find;
mod links;
mod name;

pub(super) use absorb::absorb;
pub use deduplicator::{Deduplicated, Deduplicator};
pub use evidence::{Evidence, Join};
pub(super) use find::Finder;
