//! An application's own contact types, which the compiler holds against vCard's rules.
//!
//! ```
//! use vcard_types::property::{Birthday, Email, FormattedName};
//! use vcard_types::{Contact, Property, Reader, VCard};
//! # let file = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Bram Quill\r\nEND:VCARD\r\n".as_bytes();
//!
//! let mut card = VCard::new(FormattedName::new("Ada Quill")); // there is no card without FN
//! card.push(Email::new("ada@example.com"));                   // compiles only for a property that repeats
//! card.set(Birthday::new("--1210".parse()?));                 // replaces
//! let address: Option<&str> = card.preferred::<Email>().map(|email| email.value());
//! assert_eq!(card.emails().count(), 1);
//! assert!(card.birthday().is_some());
//!
//! let again: VCard = card.to_string().parse()?;               // Display writes 4.0
//! for card in Reader::new(file) {                             // any io::Read; streams
//!     let card: VCard = card?;                                // an error costs one card, never the rest
//! }
//!
//! #[derive(Property, Debug, Clone, PartialEq)]
//! #[vcard(vendor = 32473, name = "BADGE", cardinality = "*1")] // VND-32473-BADGE
//! struct Badge(u32);
//!
//! #[derive(Contact)]
//! struct Employee {
//!     name: FormattedName,
//!     emails: Vec<Email>,
//!     birthday: Option<Birthday>, // Vec<Birthday> does not compile
//!     badge: Option<Badge>,
//! }
//! let employee = Employee::from_vcard(&card)?;
//! let card: VCard = employee.to_vcard();
//! # assert_eq!(address, Some("ada@example.com"));
//! # assert_eq!(card, again);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A field can also be a plain Rust value that names its property:
//!
//! ```
//! use vcard_types::contact::Rest;
//! use vcard_types::property::{FormattedName, Name, Telephone};
//! use vcard_types::{Contact, VCard};
//!
//! #[derive(Contact)]
//! struct Client {
//!     #[vcard(property = FormattedName)]
//!     name: String,
//!     #[vcard(property = Name, component = "family")]
//!     family: Option<String>,
//!     #[vcard(property = Telephone, not = "fax")]
//!     phones: Vec<String>,
//!     #[vcard(rest)]
//!     rest: Rest,
//! }
//!
//! let card: VCard = "BEGIN:VCARD\nVERSION:4.0\nFN:Ada Quill\nN:Quill;Ada;;;\nEND:VCARD".parse()?;
//! let mut client = Client::from_vcard(&card)?;
//! client.family = Some("Reed".into());
//! assert!(client.to_vcard().to_string().contains("N:Reed;Ada;;;"));
//! # Ok::<(), vcard_types::Error>(())
//! ```

#[cfg(feature = "check")]
mod check;
mod contacts;
#[doc(hidden)]
mod field;
mod key;
mod lists;
#[doc(hidden)]
mod plain;
mod plan;
mod profile;
#[doc(hidden)]
mod read;
mod rest;
#[cfg(feature = "serde")]
mod stored;
#[doc(hidden)]
pub(crate) mod support;
mod traits;
mod typed;
pub(crate) mod update;
#[doc(hidden)]
mod write;

pub use contacts::Contacts;
pub use lists::{Alternatives, NonEmpty};
pub use rest::Rest;
pub use traits::{Contact, Writable};
