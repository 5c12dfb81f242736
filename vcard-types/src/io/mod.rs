//! The reader and the writer, which pick a format and drive it.

#[cfg(feature = "csv")]
mod csv;
#[cfg(feature = "ldif")]
mod ldif;
mod reader;
mod writer;

pub use reader::Reader;
pub use writer::Writer;
