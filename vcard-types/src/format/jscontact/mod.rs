//! JSContact, by the mapping of RFC 9555.
//!
//! Each direction converts what it can carry exactly, and keeps the rest: in `vCardProps` and
//! `vCardParams` one way, and in JSPROP the other. A card with rare parts, such as translations, is
//! also converted back and compared.

mod card;
mod decode;
mod encode;
mod jscomps;
mod marks;
pub(crate) mod split;
mod to_card;
pub(crate) mod to_vcard;
mod values;

use super::table::Codec;

pub(super) const CODEC: Codec = Codec {
    decoder: |window, options| Box::new(decode::Decoder::new(window, &options)),
    encoder: |options| Box::new(encode::Encoder::new(options.jscontact_version)),
    is_vcard: false,
};
