//! The library.

#[cfg(feature = "outlook")]
pub mod outlook;
pub mod value;
