//! Turns raw cards of any version into typed properties.

mod buffers;
mod card;
mod characters;
mod head;
mod headless;
mod parameters;
mod pass;
mod property;
mod selection;
mod value;

pub(crate) use card::CardDecoder;
pub(crate) use headless::headless_cards;
pub(crate) use selection::Selection;
#[cfg(feature = "check")]
pub(crate) use {
    card::assumed_version,
    characters::{Characters, is_utf8_label},
    parameters::{Encoding, encoding_named},
};
