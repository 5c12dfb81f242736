//! Between a card and a Contact object, by MS-OXVCARD.

mod days;
pub(crate) mod display;
pub(crate) mod export;
pub(crate) mod import;
mod media;
mod postal;
