//! xCard, RFC 6351.

mod card;
mod document;
mod feed;
mod foreign;
pub(crate) mod guard;
mod markup;
mod names;
mod split;
mod write;

use super::structured::stream::Syntax;
use super::table::Codec;
use crate::{Charset, Format};

pub(super) const CODEC: Codec = Codec {
    decoder: |window, options| SYNTAX.decoder(window, options),
    encoder: |_| Box::<write::XCardEncoder>::default(),
    is_vcard: true,
};

pub(crate) const SYNTAX: Syntax = Syntax {
    format: Format::XCard,
    declaration: declared_encoding,
    splitter: || Box::<document::Book>::default(),
    feed: feed::feed,
};

/// What the XML declaration says, if that is a known character set.
fn declared_encoding(bytes: &[u8]) -> Option<Charset> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Charset::labelled(rest.split(['"', '\'']).nth(1)?)
}
