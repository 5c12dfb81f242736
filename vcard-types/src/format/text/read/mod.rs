//! Takes raw cards of any version apart for the card builder.

mod card;
mod headless;
mod line;
mod list;
mod parameters;
pub(crate) mod strays;
mod stream;
pub(crate) mod surroundings;

pub(crate) use card::CardDecoder;
#[cfg(feature = "outlook")]
pub(crate) use card::first_card;
pub(super) use stream::TextDecoder;
#[cfg(feature = "check")]
pub(crate) use {card::assumed_version, parameters::declared_charset};
