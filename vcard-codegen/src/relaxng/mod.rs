//! RELAX NG schemas in the compact syntax.
//!
//! ```
//! use vcard_codegen::relaxng::Schema;
//!
//! Schema::parse("start = element note { attribute lang { text }?, text }")?;
//!
//! let error = Schema::parse("start = element note {\n  body\n}").unwrap_err();
//! assert_eq!((error.line(), error.column()), (2, 3));
//! assert_eq!(error.message(), "`body` is not defined");
//! # Ok::<(), vcard_codegen::relaxng::Error>(())
//! ```

mod error;
pub(crate) mod name;
mod parse;
pub(crate) mod pattern;
mod resolve;
mod schema;
mod source;
mod syntax;
#[cfg(feature = "validate")]
mod validate;

pub use error::Error;
pub use schema::Schema;
#[cfg(feature = "validate")]
pub use validate::{Validator, Violation, ViolationKind};
