//! From one version of vCard to another. Nothing here knows bytes, escapes or folds.

pub(crate) mod components;
pub(crate) mod dates;
pub(crate) mod downgrade;
mod label;
pub(crate) mod marks;
pub(crate) mod media;
pub(crate) mod older;
pub(crate) mod older_parameters;
pub(crate) mod upgrade;
pub(crate) mod uris;
