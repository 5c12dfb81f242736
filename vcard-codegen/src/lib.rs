//! The generator.

pub mod outline;
pub mod relaxng;
