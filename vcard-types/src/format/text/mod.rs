//! The text format in its three versions. It knows the shapes of values and lists no properties.

pub(crate) mod caret;
pub(crate) mod read;
pub(crate) mod write;

use super::table::Codec;
use crate::{Format, Version};

pub(super) const CODEC: Codec = Codec {
    decoder: |window, options| Box::new(read::TextDecoder::new(window, options)),
    encoder: |options| {
        let version = if let Format::Text(version) = options.format { version } else { Version::V4 };
        Box::new(write::TextEncoder::new(version, options.text))
    },
    is_vcard: true,
};
