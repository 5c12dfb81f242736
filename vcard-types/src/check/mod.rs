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
mod locate;
mod report;

pub use checker::{Checker, Fixes, Reports};
pub use report::{Diagnostic, Fixed, Report};
