//! Changes one property of another program's file, and leaves every other byte as it is: encoding,
//! line ends, folds, order and case.
//!
//! ```
//! use vcard_types::edit::Document;
//! use vcard_types::property::{Note, Telephone};
//!
//! let export = "begin:vcard\nversion:3.0\nfn:Ada Quill\ntel;type=CELL:555-0100\nend:vcard";
//! let mut document = Document::read(export.as_bytes())?;
//! for card in document.cards_mut() {
//!     card.edit(|telephone: &mut Telephone| telephone.set_value("555-0199"))?;
//!     card.push(Note::new("New number"))?;
//! }
//! let expected = "begin:vcard\nversion:3.0\nfn:Ada Quill\ntel;type=CELL:555-0199\nNOTE:New number\nend:vcard";
//! assert_eq!(document.to_bytes(), expected.as_bytes());
//! # Ok::<(), vcard_types::Error>(())
//! ```
//!
//! A [`Document`] holds the whole file. To stream a large one, take the sections of a
//! [`raw::Reader`](crate::raw::Reader) and make a [`Card`] of those that are to change.

mod card;
mod diff;
mod document;
mod lines;

pub use card::Card;
pub use document::Document;
