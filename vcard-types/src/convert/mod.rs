//! From one version of vCard to another.

pub(crate) mod legacy;
pub(crate) mod media;
