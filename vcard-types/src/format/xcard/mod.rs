//! xCard, RFC 6351.

mod card;
mod document;
pub(crate) mod feed;
mod foreign;
pub(crate) mod guard;
mod markup;
mod names;
mod split;
mod write;

use super::codec::{Cards, Document, Encode, ReadOptions};
use super::structured::feed::Feeder;
use super::structured::{form, source};
use crate::{Charset, Error};

/// The cards as they are written.
pub(crate) fn as_written(document: Document, options: &ReadOptions) -> Result<form::Cards, Error> {
    let mut deviations = Vec::new();
    let declared = declared_encoding(&document.bytes).filter(|_| !document.is_transcoded);
    let xml = source::decode(document.bytes, declared, options.charset, &mut deviations);
    Ok(Box::new(document::Book::new(xml, options.limits, deviations)?))
}

pub(crate) fn read(document: Document, options: &ReadOptions) -> Result<Cards, Error> {
    Ok(Feeder::new(feed::feed, options.limits).cards(as_written(document, options)?))
}

pub(crate) fn encoder() -> Result<Box<dyn Encode>, Error> {
    Ok(Box::<write::XCardEncoder>::default())
}

/// What the XML declaration says, if that is a known character set.
pub(crate) fn declared_encoding(bytes: &[u8]) -> Option<Charset> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Charset::labelled(rest.split(['"', '\'']).nth(1)?)
}
