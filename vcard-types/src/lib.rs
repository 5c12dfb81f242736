//! Strongly typed vCard 4.0, 3.0 and 2.1, xCard, jCard and Outlook contacts.
//!
//! ```
//! use vcard_types::property::{Birthday, Email, FormattedName};
//! use vcard_types::{Reader, VCard};
//!
//! let mut card = VCard::new(FormattedName::new("Ada Quill"));
//! card.push(Email::new("ada@example.com")); // compiles only for a property that repeats
//! card.set(Birthday::new("--1210".parse()?));
//!
//! let text = card.to_string();
//! for card in Reader::new(text.as_bytes()) {
//!     assert_eq!(card?.preferred::<Email>().map(Email::value), Some("ada@example.com"));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | See |
//! | --- | --- |
//! | Read and write any format | [`read_file`], [`write_file`], [`Reader`], [`Writer`], [`VCard`] |
//! | Build and query a card | [`property`], [`parameter`], [`value`], [`vendor`] |
//! | Declare your own property or contact type | [`Property`](trait@Property), [`contact`] |
//! | Change one property of a file and keep every other byte | [`edit`], [`raw`] |
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `derive` (default) | The derive macros |
//! | `check` | The module `check`, which finds and repairs what is wrong with a file, and strict reading |
//! | `dialects` | The module `dialect`: cards as Apple, Android, Outlook and other programs read them |
//! | `jcard`, `xcard` | Those formats |
//! | `csv`, `ldif` | Those formats, and the modules of the same names with their settings |
//! | `jscontact` | That format, and the module `jscontact` with its types |
//! | `outlook` | `.msg` files, `mapi-json` and the module `outlook` |
//! | `sync` | The module `sync`: merging books and finding duplicates |
//! | `schema` | Vendor tables and RELAX NG schemas for a check, loaded at run time |
//! | `serde`, `jiff` | Trait implementations and conversions for those crates |

// Generated code names this crate the same way inside it and outside.
extern crate self as vcard_types;

mod base;
mod card;
#[cfg(feature = "check")]
pub mod check;
pub mod contact;
mod convert;
pub mod descriptor;
#[cfg(feature = "dialects")]
pub mod dialect;
#[cfg(not(feature = "dialects"))]
mod dialect;
pub mod edit;
mod format;
mod io;
#[cfg(feature = "jscontact")]
pub mod jscontact;
mod macros;
#[cfg(feature = "outlook")]
pub mod outlook;
pub mod parameter;
pub mod property;
pub mod raw;
mod scan;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "sync")]
pub mod sync;
pub mod value;
pub mod vendor;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use base::charset::Charset;
pub use base::error::{Error, ErrorKind};
pub use base::finding::{Finding, Position, Rule, Severity};
pub use base::limits::Limits;
pub use base::version::Version;
pub use card::VCard;
pub use contact::Contact;
pub use format::Format;
#[cfg(feature = "csv")]
pub use format::csv;
#[cfg(feature = "ldif")]
pub use format::ldif;
pub use io::{Reader, Writer, read_file, write_file};
pub use parameter::Parameter;
pub use property::Property;
#[cfg(feature = "derive")]
pub use vcard_derive::{Contact, Parameter, Property, PropertyValue};
