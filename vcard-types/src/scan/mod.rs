//! Searches in bytes, which every layer shares.

pub(crate) mod ascii;
pub(crate) mod block;
