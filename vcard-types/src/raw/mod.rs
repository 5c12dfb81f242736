//! Content lines as they are written, in any version: borrowed, undecoded and lossless.
//!
//! Use this level to pick a few lines out of a large book, or to pass cards on untouched. It
//! allocates nothing per card.
//!
//! ```
//! use vcard_types::raw;
//!
//! let input = "BEGIN:VCARD\nVERSION:3.0\nitem1.EMAIL;type=WORK:ada@\n example.com\nEND:VCARD\n";
//! let mut reader = raw::Reader::new(input.as_bytes());
//! while let Some(card) = reader.next_card() {
//!     let card = card?;
//!     let email = card.lines().find(|line| line.is_named("EMAIL")).ok_or("no address")?;
//!     assert_eq!(&*email.value(), b"ada@example.com");
//!     assert_eq!(email.position().line(), 3);
//!     assert_eq!(card.as_bytes(), input.as_bytes());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod card;
pub(crate) mod fold;
pub(crate) mod head;
pub(crate) mod head_cache;
pub(crate) mod physical;
mod reader;
mod scan;
pub(crate) mod span;

pub use card::{Card, Line, Outside};
pub(crate) use reader::Sections;
pub use reader::{Reader, Section};
