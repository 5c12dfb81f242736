//! Cards that are one contact, with or without a shared UID.

mod absorb;
mod deduplicator;
mod dialling;
mod evidence;
mod facts;
mod find;
mod joined;
mod likeness;
mod links;
mod name;
mod personal;
mod reach;
mod region;
mod remark;
mod review;
mod shorter;
mod typo;

pub(super) use absorb::absorb;
pub use deduplicator::{Deduplicated, Deduplicator};
pub use evidence::{Doubt, Evidence, Join, Review};
pub(super) use find::Finder;
pub use region::Region;
