//! jCard, RFC 7095.

mod card;
mod cursor;
mod rdap;
mod split;
mod write;

use super::structured::json_feed;
use super::structured::stream::Syntax;
use super::table::Codec;
use crate::Format;

pub(super) const CODEC: Codec = Codec {
    decoder: |window, options| SYNTAX.decoder(window, options),
    encoder: |_| Box::<write::JCardEncoder>::default(),
    is_vcard: true,
};

pub(super) const SYNTAX: Syntax = Syntax {
    format: Format::JCard,
    declaration: |_| None,
    splitter: || Box::<rdap::EitherSplitter>::default(),
    feed: json_feed::feed,
    #[cfg(feature = "check")]
    extent: |json| {
        let mut values = serde_json::Deserializer::from_str(json).into_iter::<serde::de::IgnoredAny>();
        values.next()?.ok().map(|_| values.byte_offset())
    },
    #[cfg(feature = "check")]
    write: |any| serde_json::to_string(&super::structured::json::JsonProperty(any)).ok(),
};
