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

pub(crate) use card::{CardDecoder, assumed_version};
pub(crate) use characters::{Characters, is_utf8_label};
pub(crate) use headless::headless_cards;
pub(crate) use parameters::{Encoding, encoding_named};
pub(crate) use selection::Selection;
