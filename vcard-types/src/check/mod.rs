//! Holds cards against the rules of their own version, and repairs them.
//!
//! ```
//! use vcard_types::Rule;
//! use vcard_types::check::Checker;
//!
//! let input = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\n";
//! for report in Checker::new().check(input.as_bytes()) {
//!     let report = report?;
//!     assert_eq!(report.display_name(), "Ada Quill");
//!     assert_eq!(report.diagnostics()[0].finding().rule(), Rule::MISSING_END);
//! }
//! # Ok::<(), vcard_types::Error>(())
//! ```

mod checker;
mod fault;
mod fix;
#[cfg(feature = "jscontact")]
mod jscontact;
#[cfg(feature = "schema")]
mod loading;
mod locate;
pub(crate) mod profile;
mod report;
mod rules;
mod run;
#[cfg(feature = "schema")]
mod schema;
mod settings;
pub(crate) mod strict;
#[cfg(any(feature = "jcard", feature = "xcard"))]
mod structured;
#[cfg(feature = "schema")]
mod tables;
mod text;
mod uids;

pub use checker::Checker;
pub use report::{Diagnostic, Fixed, Report};
pub use run::{Fixes, Reports};
pub use uids::SeenUids;
