//! jCard, RFC 7095.

mod card;
mod document;
mod elements;
mod write;

use super::codec::{Cards, Document, Encode, ReadOptions};
use super::structured::feed::Feeder;
use super::structured::{form, json_feed, source};
use crate::Error;

/// The cards as they are written.
pub(crate) fn as_written(document: Document, options: &ReadOptions) -> Result<form::Cards, Error> {
    let mut deviations = Vec::new();
    let text = source::decode(document.bytes, None, options.charset, &mut deviations);
    Ok(Box::new(document::Splitter::new(text, options.limits, deviations)?))
}

pub(crate) fn read(document: Document, options: &ReadOptions) -> Result<Cards, Error> {
    Ok(Feeder::new(json_feed::feed, options.limits).cards(as_written(document, options)?))
}

pub(crate) fn encoder() -> Result<Box<dyn Encode>, Error> {
    Ok(Box::<write::JCardEncoder>::default())
}
