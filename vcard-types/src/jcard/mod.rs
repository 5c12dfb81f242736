//! jCard, RFC 7095.

mod write;

use crate::codec::{Cards, Document, Encode, ReadOptions};
use crate::{Error, Format};

pub(crate) fn read(_: Document, _: &ReadOptions) -> Result<Cards, Error> {
    Err(Format::JCard.not_built())
}

pub(crate) fn encoder() -> Result<Box<dyn Encode>, Error> {
    Ok(Box::<write::JCardEncoder>::default())
}
