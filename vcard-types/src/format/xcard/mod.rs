//! xCard, RFC 6351.

mod card;
mod document;
mod feed;
mod foreign;
pub(crate) mod guard;
mod markup;
mod names;
mod node;
mod plain;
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
    #[cfg(feature = "check")]
    extent: plain_element_length,
    #[cfg(feature = "check")]
    write: write::element,
};

/// The length of the element that `xml` begins with. What is written in its place has no prefixes,
/// declarations or comments, so it must have none either.
#[cfg(feature = "check")]
fn plain_element_length(xml: &str) -> Option<usize> {
    use quick_xml::events::Event;
    let (mut tokens, mut depth) = (guard::tokens(xml), 0_usize);
    loop {
        match tokens.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag)
                if tag.name().0.contains(':') || tag.attributes_raw().contains('=') =>
            {
                return None;
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.checked_sub(1)?,
            Event::Comment(_) | Event::Eof => return None,
            _ => {}
        }
        if depth == 0 {
            return usize::try_from(tokens.buffer_position()).ok();
        }
    }
}

/// What the XML declaration says, if that is a known character set.
fn declared_encoding(bytes: &[u8]) -> Option<Charset> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Charset::labelled(rest.split(['"', '\'']).nth(1)?)
}
