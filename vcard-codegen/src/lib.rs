//! Generates typed vCard properties from TOML tables and RELAX NG schemas.
//!
//! `vcard-types` runs it over the IANA registry. A vendor runs it over a table of its own, from
//! `build.rs`:
//!
//! ```no_run
//! fn main() -> Result<(), vcard_codegen::Error> {
//!     vcard_codegen::build("badge.toml")
//! }
//! ```
//!
//! [`VendorTable`] shows what a table looks like, and [`relaxng`] reads schemas.

#[cfg(feature = "_dialects")]
#[doc(hidden)]
pub mod dialect;
#[cfg(feature = "validate")]
pub mod diff;
mod emit;
mod error;
mod import;
#[cfg(feature = "_jscontact")]
#[doc(hidden)]
pub mod jscontact;
mod model;
mod names;
mod outline;
#[cfg(feature = "_outlook")]
#[doc(hidden)]
pub mod outlook;
mod profile;
mod reconcile;
pub mod relaxng;
mod resolve;
mod table;
mod tables;
mod text_file;

pub use error::Error;
pub use tables::{VendorTable, build};

/// For the sibling crates, which are pinned to this exact version. Any of it may change.
#[doc(hidden)]
pub mod __private {
    pub use crate::tables::{registry, registry_tables};
    pub use crate::text_file::read as read_text;

    pub mod emit {
        pub use crate::emit::{descriptor, format, registry_files, tokens, traits};
    }

    pub mod model {
        pub use crate::model::*;
    }

    pub mod profile {
        pub use crate::profile::model::*;
        pub use crate::profile::{built_in, built_in_names};
    }

    pub mod names {
        pub use crate::names::{PRELUDE, is_extension, is_identifier, is_token, unprefixed};
    }
}
