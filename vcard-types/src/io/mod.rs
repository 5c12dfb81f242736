//! The reader and the writer, which pick a format and drive it.

#[cfg(feature = "csv")]
mod csv;
mod file;
#[cfg(feature = "ldif")]
mod ldif;
mod reader;
mod writer;

pub use file::{read_file, write_file};
pub use reader::Reader;
pub use writer::Writer;
