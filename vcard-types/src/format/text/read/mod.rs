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
#[cfg(any(feature = "check", feature = "sync"))]
pub(crate) use card::assumed_version;
#[cfg(feature = "outlook")]
pub(crate) use card::first_card;
#[cfg(feature = "check")]
pub(crate) use parameters::declared_charset;
pub(super) use stream::TextDecoder;
