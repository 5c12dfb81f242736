//! xcard.

use crate::codec::{Cards, Document, Encode, ReadOptions};
use crate::{Error, Format};

pub(crate) fn read(_: Document, _: &ReadOptions) -> Result<Cards, Error> {
    Err(Format::XCard.not_built())
}

pub(crate) fn encoder() -> Result<Box<dyn Encode>, Error> {
    Err(Format::XCard.not_built())
}
