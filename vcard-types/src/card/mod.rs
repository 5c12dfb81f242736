//! The typed card, and how one is put together from what a format read.

pub(crate) mod assemble;
pub(crate) mod breach;
mod constraints;
pub(crate) mod requirements;
pub(crate) mod vcard;

pub use vcard::VCard;
