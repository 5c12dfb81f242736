//! Synchronisation by RFC 6350 section 7, three-way merges, and duplicates.
//!
//! A [`Merger`] merges two copies of a card or a book, and lists the differences between them.
//! [`Originals`] writes a result with the bytes of all that did not change.
//! A [`Deduplicator`] joins the duplicates within one book. A client that edits cards calls
//! [`stamp`] on them, so that its properties can be followed through later edits.
//!
//! ```
//! use vcard_types::property::{Email, FormattedName};
//! use vcard_types::sync::{self, Merger};
//!
//! let mut laptop = vcard_types::VCard::new(FormattedName::new("Ada Quill"));
//! sync::stamp(&mut laptop, &"https://laptop.example/".parse()?, None);
//! let mut phone = laptop.clone();
//! phone.push(Email::new("ada@example.org"));
//! sync::stamp(&mut phone, &"https://phone.example/".parse()?, Some(&laptop));
//!
//! let merged = Merger::new().merge_cards(None, &laptop, &phone).into_result();
//! assert!(merged.to_string().contains("EMAIL;PID=1.2:ada@example.org"));
//! # Ok::<(), vcard_types::value::ValueError>(())
//! ```

mod book_diff;
mod books;
mod card;
mod catalog;
mod chains;
mod conflict;
mod content;
mod digest;
mod duplicates;
mod likeness;
mod meaning;
mod merged;
mod merger;
mod originals;
mod pairing;
mod partition;
mod phone;
mod pid;
mod slot;
mod uid;

pub use book_diff::CardDiff;
pub use card::Change;
pub use conflict::{Conflict, Keep};
pub use duplicates::{Deduplicated, Deduplicator, Doubt, Evidence, Join, Region, Review};
pub use merged::{Deletion, Merged, Origin};
pub use merger::Merger;
pub use originals::{Originals, is_cut_off};
pub use pid::{simplify, stamp};
