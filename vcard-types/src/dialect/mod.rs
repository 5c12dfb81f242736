//! Cards as Apple, Android, Outlook and other programs read them.
//!
//! A [`Dialect`] is a table that says how a program spells each fact. A card from any program is
//! first lifted to the standard meaning, and then written in the spellings of the target.
//!
//! ```
//! use vcard_types::dialect::Dialect;
//! use vcard_types::{VCard, Writer};
//!
//! let from_iphone: VCard = "BEGIN:VCARD\nVERSION:3.0\nN:Quill;Ada;;;\nFN:Ada Quill\n\
//!     item1.X-ABRELATEDNAMES:Bo Reed\nitem1.X-ABLabel:_$!<Spouse>!$_\nEND:VCARD".parse()?;
//! let mut writer = Writer::new(Vec::new(), Dialect::ANDROID.version()).dialect(Dialect::ANDROID);
//! writer.write(&from_iphone)?;
//! assert!(String::from_utf8(writer.finish()?)?.contains("vnd.android.cursor.item/relation;Bo Reed;14"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod spellings;
mod style;

pub(crate) use spellings::Spellings;
pub(crate) use style::TextStyle;

#[cfg(feature = "dialects")]
mod handle;
#[cfg(feature = "dialects")]
pub(crate) mod item;
#[cfg(feature = "dialects")]
pub(crate) mod lift;
#[cfg(feature = "dialects")]
pub(crate) mod limits;
#[cfg(feature = "dialects")]
pub(crate) mod lower;
#[cfg(feature = "dialects")]
pub(crate) mod notation;
#[cfg(feature = "dialects")]
pub(crate) mod pass;
#[cfg(feature = "dialects")]
mod phonetic;
#[cfg(feature = "dialects")]
pub(crate) mod table;
#[cfg(feature = "dialects")]
pub(crate) mod vocabulary;

#[cfg(feature = "dialects")]
pub use handle::Dialect;
