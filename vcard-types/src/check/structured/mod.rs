//! The front end for xCard and jCard.
//!
//! Their readers give positions, not offsets. So rules see stand-in places, which `places` turns into
//! real ones for the few that a fault needs.

mod card;
mod document;
mod fix;
mod places;
mod rewrite;
mod value;

pub(super) use card::first_error;
pub(super) use document::Reading;
pub(super) use fix::fix;
pub(super) use places::Places;
