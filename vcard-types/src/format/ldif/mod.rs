//! Contacts as LDIF (RFC 2849): the entries of an LDAP directory, and Thunderbird's address books.
//!
//! A [`Reader`](crate::Reader) needs no settings for it. A [`Layout`] says what a [`Writer`](crate::Writer) writes.
//!
//! ```
//! use vcard_types::ldif::Layout;
//! use vcard_types::{Format, VCard, Writer};
//!
//! let card: VCard = "dn: cn=Ada Quill\ncn: Ada Quill\nsn: Quill\nuserPassword: secret\n".parse()?;
//! assert!(!card.to_string().contains("secret"));
//!
//! let mut writer = Writer::new(Vec::new(), Format::Ldif).ldif(Layout::directory("dc=example,dc=com")?);
//! writer.write(&card)?;
//! assert!(writer.finish()?.starts_with(b"dn: cn=Ada Quill,dc=example,dc=com\n"));
//! # Ok::<(), vcard_types::Error>(())
//! ```

mod dn;
mod entry;
mod layout;
pub(crate) mod lines;
mod names;
mod read;
mod syntax;
mod write;

pub use layout::Layout;

use super::table::Codec;

pub(super) const CODEC: Codec = Codec {
    decoder: |window, options| Box::new(read::Decoder::new(window, &options)),
    encoder: |options| Box::new(write::Encoder::new(options.ldif.clone(), options.text.folds)),
    is_vcard: false,
};
