//! Outlook and Exchange contacts: the mapping of MS-OXVCARD, `.msg` files and `mapi-json`.
//!
//! To convert, give [`Format::Msg`](crate::Format::Msg) or [`Format::MapiJson`](crate::Format::MapiJson) to a
//! [`Writer`](crate::Writer); a [`Reader`](crate::Reader) recognises both. A [`ContactObject`] is for the MAPI
//! properties themselves.
//!
//! ```
//! use vcard_types::VCard;
//! use vcard_types::outlook::{ContactObject, key};
//!
//! let card: VCard = "BEGIN:VCARD\nVERSION:4.0\nFN:Ada Quill\nTEL;TYPE=cell:555 0100\nUID:urn:x:1\nEND:VCARD".parse()?;
//! let (mut contact, findings) = ContactObject::from_vcard(&card);
//! assert_eq!(contact.get(key::MOBILE_TELEPHONE_NUMBER).map(String::as_str), Some("555 0100"));
//! assert!(findings[0].message().contains("UID"));
//!
//! contact.set(key::OFFICE_LOCATION, "Attic");
//! let (file, _) = contact.to_msg()?;
//! let (again, _) = ContactObject::from_msg(&file)?;
//! assert_eq!(again.get(key::OFFICE_LOCATION), contact.get(key::OFFICE_LOCATION));
//! # Ok::<(), vcard_types::Error>(())
//! ```

pub(crate) mod mapi;
pub(crate) mod mapping;
pub(crate) mod msg;
pub(crate) mod report;
mod rules;
mod table;

pub use mapi::id::Key;
pub use mapi::object::{ContactObject, Properties};
pub use mapi::time::Time;
pub use table::key;
