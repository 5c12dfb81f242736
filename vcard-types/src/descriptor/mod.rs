//! The tables of `spec/` at run time: what each property and parameter may be.
//!
//! ```
//! use vcard_types::descriptor::{Cardinality, PropertyDescriptor};
//!
//! let birthday = PropertyDescriptor::named("bday").ok_or("not registered")?;
//! assert_eq!(birthday.cardinality(), Cardinality::AtMostOne);
//! assert_eq!(birthday.reference(), "RFC 6350 section 6.2.5");
//! # Ok::<(), &str>(())
//! ```

pub(crate) mod own_rules;
pub(crate) mod parameter;
pub(crate) mod pattern;
pub(crate) mod profile;
pub(crate) mod property;
pub(crate) mod registry;
mod template;
mod template_schema;

pub use crate::value::layout::{Component, Enumeration, Layout, Shape, Token};
pub use parameter::{ParameterDescriptor, ParameterUse};
pub use profile::Requirement;
pub use property::{Cardinality, LegacyRules, PropertyDescriptor};
