//! Reads, writes, checks and merges contacts, with types that the compiler checks.
//!
//! It takes vCard 4.0, 3.0 and 2.1 as real phones write them. [Cargo features](#features) add xCard, jCard, JSContact,
//! CSV, LDIF and Outlook's `.msg`. Whatever the format, a contact is read into a [`VCard`], and all that had to be
//! repaired or left out on the way is reported as a [`Finding`].
//!
//! # Open a file, and save it in another version
//!
//! ```no_run
//! use vcard_types::property::Email;
//! use vcard_types::{Version, read_file, write_file};
//!
//! let cards = read_file("phone.vcf")?;
//! for card in &cards {
//!     let email = card.preferred::<Email>().map_or("no address", Email::value);
//!     println!("{}: {email}", card.formatted_name().value());
//! }
//! for loss in write_file("book.vcf", &cards, Version::V4)? {
//!     eprintln!("{loss}");
//! }
//! # Ok::<(), vcard_types::Error>(())
//! ```
//!
//! # Build a card
//!
//! ```
//! use vcard_types::VCard;
//! use vcard_types::property::{Birthday, Email, FormattedName};
//!
//! let mut card = VCard::new(FormattedName::new("Ada Quill"));
//! card.push(Email::new("ada@example.com")); // `push` compiles only for a property that may repeat
//! card.set(Birthday::new("--1210".parse()?)); // 10 December, without a year
//!
//! let text = card.to_string();
//! assert!(text.contains("BDAY:--1210\r\n"));
//! assert_eq!(text.parse::<VCard>()?, card);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Use a struct and a property of your own
//!
//! This needs the default feature `derive`.
//!
//! ```
//! # #[cfg(feature = "derive")] {
//! use vcard_types::property::{Email, FormattedName};
//! use vcard_types::{Contact, Property, VCard};
//!
//! #[derive(Property, Debug, PartialEq, Clone)]
//! #[vcard(vendor = 32473, cardinality = "*1")] // at most one VND-32473-BADGE
//! struct Badge(u32);
//!
//! #[derive(Contact)]
//! struct Employee {
//!     #[vcard(property = FormattedName)]
//!     name: String,
//!     #[vcard(property = Email, type = "work")]
//!     email: Option<String>,
//!     badge: Option<Badge>,
//! }
//!
//! let card: VCard = "BEGIN:VCARD\nVERSION:3.0\nFN:Ada Quill\nVND-32473-BADGE:7\nEND:VCARD".parse()?;
//! let ada = Employee::from_vcard(&card)?;
//! assert_eq!((ada.name.as_str(), ada.email, ada.badge), ("Ada Quill", None, Some(Badge(7))));
//! # }
//! # Ok::<(), vcard_types::Error>(())
//! ```
//!
//! # Find out what is wrong with a file
//!
//! This needs the feature `check`.
//!
//! ```
//! # #[cfg(feature = "check")] {
//! use vcard_types::check::Checker;
//!
//! let file = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\nBDAY:19850230\r\nEND:VCARD\r\n";
//! for report in Checker::new().check(file.as_bytes()) {
//!     let report = report?;
//!     let finding = report.diagnostics()[0].finding();
//!     assert_eq!(finding.rule().name(), "invalid-value");
//!     assert_eq!(finding.position().map(|at| at.line()), Some(4));
//! }
//! # }
//! # Ok::<(), vcard_types::Error>(())
//! ```
//!
//! # Where to go next
//!
//! | To | See | Feature |
//! | --- | --- | --- |
//! | Read a large file card by card, or go on after a damaged card | [`Reader`] | |
//! | Write to any output, in any [`Format`] | [`Writer`] | |
//! | Look up or set a name, a number, an address or a date | [`VCard`], [`property`], [`parameter`], [`value`] | |
//! | Save a photo | [`Uri::as_data`](value::Uri::as_data) | |
//! | Use the `X-` properties of Apple, Android and Microsoft | [`vendor`] | |
//! | Change one line of a file and keep every other byte | [`edit`] | |
//! | Scan the lines of a file without decoding them | [`raw`] | |
//! | Read cards into a struct of your own | [`contact`] | `derive` |
//! | Declare a property or a parameter of your own | [`Property`](trait@Property), [`Parameter`](trait@Parameter) | `derive` |
//! | Check or repair a file, or hold it against a company's rules | [`check`] | `check` |
//! | Write cards that an iPhone, Android or Outlook will show | [`dialect`] | `dialects` |
//! | Merge two books, compare them, or find duplicates | [`sync`] | `sync` |
//! | Import or export a spreadsheet | [`csv`] | `csv` |
//! | Import or export an LDAP directory | [`ldif`] | `ldif` |
//! | Work with the JSON of a JMAP server | [`jscontact`] | `jscontact` |
//! | Work with the fields of an Outlook contact | [`outlook`] | `outlook` |
//!
//! The repository's `docs/cookbook.md` has whole programs for the common tasks.
//!
//! # Features
//!
//! Only `derive` is on by default. An item that needs another feature says so on its page, or on that of its module.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `derive` | `#[derive(Contact)]`, `#[derive(Property)]`, `#[derive(PropertyValue)]` and `#[derive(Parameter)]` |
//! | `check` | The module [`check`], and `Reader::strict` |
//! | `schema` | Profiles, vendors' tables, dialect tables and RELAX NG schemas that are loaded at run time. It includes `check` and `xcard` |
//! | `dialects` | The module [`dialect`], `Writer::dialect`, and the methods of [`VCard`] that translate between programs, such as `to_standard` |
//! | `sync` | The module [`sync`]. It includes `dialects` |
//! | `xcard` | Reading and writing [`Format::XCard`] |
//! | `jcard` | Reading and writing [`Format::JCard`], and reading RDAP responses |
//! | `jscontact` | Reading and writing [`Format::JsContact`], the module [`jscontact`] and `Writer::jscontact_version`. It includes `jcard` |
//! | `csv` | Reading and writing [`Format::Csv`], the module [`csv`], `Reader::csv` and `Writer::csv`. It includes `dialects` |
//! | `ldif` | Reading and writing [`Format::Ldif`], the module [`ldif`] and `Writer::ldif`. It includes `dialects` |
//! | `outlook` | Reading and writing [`Format::Msg`] and [`Format::MapiJson`], and the module [`outlook`] |
//! | `serde` | `Serialize` and `Deserialize` for cards, properties, parameters and values |
//! | `jiff` | Conversions between the dates and times of [`value`] and those of jiff 1, which a contact type can then have as fields |
//!
// A link to a module that this build lacks leads to the table of features.
#![cfg_attr(not(feature = "check"), doc = "[`check`]: #features")]
#![cfg_attr(not(feature = "csv"), doc = "[`csv`]: #features")]
#![cfg_attr(not(feature = "dialects"), doc = "[`dialect`]: #features")]
#![cfg_attr(not(feature = "jscontact"), doc = "[`jscontact`]: #features")]
#![cfg_attr(not(feature = "ldif"), doc = "[`ldif`]: #features")]
#![cfg_attr(not(feature = "outlook"), doc = "[`outlook`]: #features")]
#![cfg_attr(not(feature = "sync"), doc = "[`sync`]: #features")]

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
