//! Properties: a type for each registered one, and [`Extension`] for all others.

pub(crate) mod any;
mod conveniences;
pub(crate) mod extension;
mod generated;
mod names;
mod traits;

pub use any::AnyProperty;
pub use extension::Extension;
pub use generated::*;
pub use traits::{OnceOnly, Property, Registered, Removable, Repeats};
