//! Takes raw cards of any version apart for the card builder.

mod card;
mod headless;
mod line;
mod parameters;
mod selection;

pub(crate) use card::CardDecoder;
#[cfg(feature = "check")]
pub(crate) use card::assumed_version;
pub(crate) use headless::headless_cards;
pub(crate) use selection::Selection;
