//! The types that the generator makes of `spec/parameters.toml` and `spec/enumerations.toml`.

use crate::value::rank::{Pid, Pref};

include!(concat!(env!("OUT_DIR"), "/parameter.rs"));
