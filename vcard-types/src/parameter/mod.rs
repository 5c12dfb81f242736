//! Parameters: a type for each, and the set that a property has.

pub(crate) mod builder;
#[doc(hidden)]
pub(crate) mod fields;
mod generated;
pub(crate) mod parameters;
mod traits;

pub use crate::value::rank::{Pid, Pref};
pub use generated::*;
pub use parameters::{Group, Parameters};
pub use traits::{AllowedOn, Parameter, TypeOf};
