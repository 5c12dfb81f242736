//! Contacts as CSV: the exports of Google, Outlook, Thunderbird and LinkedIn, and sheets that people type.
//!
//! A [`Reader`](crate::Reader) finds the separator, the encoding and the layout by itself. [`Options`] settle what
//! a file leaves open, and a [`Layout`] says which columns a [`Writer`](crate::Writer) writes.
//!
//! ```
//! use vcard_types::csv::{Layout, Options};
//! use vcard_types::{Format, Reader, Writer};
//!
//! let sheet = "Name;Mobile;Badge\nAda Quill;+1 202 555 0100;17\n";
//! let options = Options::new().column("Badge", "X-BADGE")?;
//! let mut writer = Writer::new(Vec::new(), Format::Csv).csv(Layout::thunderbird());
//! for card in Reader::new(sheet.as_bytes()).csv(options) {
//!     let card = card?;
//!     assert_eq!(card.named("X-BADGE").count(), 1);
//!     writer.write(&card)?;
//! }
//! assert!(writer.finish()?.starts_with(b"First Name,Last Name,Display Name,"));
//! # Ok::<(), vcard_types::Error>(())
//! ```

mod catalog;
mod cell;
mod columns;
mod date_order;
mod furniture;
pub(crate) mod header;
mod layout;
mod options;
pub(crate) mod read;
mod row;
mod write;

pub use super::flat::dates::DateOrder;
pub use layout::Layout;
pub use options::Options;

use super::table::Codec;

pub(super) const CODEC: Codec = Codec {
    decoder: |window, options| Box::new(read::Decoder::new(window, &options, &Options::new())),
    encoder: |options| Box::new(write::Encoder::new(options.csv.clone().unwrap_or_default())),
    is_vcard: false,
};
