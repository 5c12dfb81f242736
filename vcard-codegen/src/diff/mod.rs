//! How an xCard schema, or IANA's registry, departs from the tables.
//!
//! ```
//! use vcard_codegen::diff::{self, DepartureKind};
//! use vcard_codegen::relaxng::Schema;
//!
//! let schema = Schema::parse(r#"
//!     default namespace = "urn:ietf:params:xml:ns:vcard-4.0"
//!     element vcard { element uid { element uri { text } } }
//! "#)?;
//! let departures = diff::schema(&schema)?;
//! let found = departures.iter().find(|it| it.message() == "the value type text").ok_or("not found")?;
//! assert_eq!((found.kind(), found.line()), (DepartureKind::Missing, 3));
//! assert_eq!(found.properties(), ["UID"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod departure;
mod probe;
mod registry;
mod schema;

pub use departure::{Departure, DepartureKind};
pub use registry::registry;
pub use schema::schema;
