//! What generated code calls. None of it is for people, and any of it may change.

pub use crate::descriptor::parameter::{Syntax, parameter_use};
pub use crate::descriptor::registry::{enumerations, parameters, properties};
pub use crate::parameter::fields::*;
pub use crate::parameter::parameters::{all_valid, first_text, first_valid, texts};
pub use crate::property::any::{find, into_extension, store};
#[cfg(feature = "serde")]
pub use crate::serde::support as serde;
pub use crate::value::any::{Owned, Stored};
pub use crate::value::custom::codec::*;
pub use crate::value::layout::{Presence, blank, enumeration, layout, sequence, set_component, token};
pub use crate::value::scalar::{Scalar, display};

use crate::parameter::Pref;

pub mod profile {
    pub use crate::descriptor::pattern::Pattern;
    pub use crate::descriptor::profile::*;
}

pub mod contact {
    pub use crate::contact::support::*;
}

/// Only `pref!` calls this, in a constant, so the panic is a compile error.
#[track_caller]
pub const fn checked_pref(rank: u8) -> Pref {
    match Pref::new(rank) {
        Some(pref) => pref,
        None => panic!("a vCard PREF is from 1 (most preferred) to 100 (least preferred)"),
    }
}
pub use crate::descriptor::own_rules::{OwnRules, Siblings};
