//! The reader and the writer, which pick a format and drive it.

mod reader;
mod writer;

pub use reader::Reader;
pub use writer::Writer;
