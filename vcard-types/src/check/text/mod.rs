//! The front end for content lines, in all three versions.
//!
//! Within a folded line, rules count bytes as if the unfolded line stood in its place. `offsets`
//! turns those places into real ones once the card is done.

pub(super) mod book;
mod card;
mod encoding;
mod head;
mod layout;
mod offsets;
pub(super) mod outside;
mod property;
mod rewrite;
pub(super) mod value;

pub(super) use card::TextValidator;
