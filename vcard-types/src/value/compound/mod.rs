//! Values of several texts: lists and components, each stored as one packed string.

pub(crate) mod list;
pub(crate) mod packed;
pub(crate) mod packer;
