//! Turns raw cards of any version into typed properties.

mod card;
mod characters;
mod parameters;
mod selection;
mod value;

pub(crate) use card::CardDecoder;
pub(crate) use selection::Selection;
