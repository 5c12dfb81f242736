//! When two UIDs, or a UID and a link, name one card.

use super::digest::Digest;
use crate::VCard;
use crate::scan::ascii::strip_prefix;
use crate::value::Uri;

pub(super) const UUID_URN: &str = "urn:uuid:";

/// Equal for equivalent URIs, and for a `urn:uuid:` and the bare text that older versions write.
pub(super) fn key(uid: &str) -> Digest {
    let uid = uid.trim();
    let normal = uid.contains(':').then(|| Uri::as_written(uid).normalized());
    let text = normal.as_ref().map_or(uid, Uri::as_str);
    let bare = strip_prefix(text, UUID_URN);
    let is_uuid = || text.len() >= 32 && text.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-');
    match bare.is_some() || is_uuid() {
        true => Digest::of(bare.unwrap_or(text).to_ascii_lowercase()),
        false => Digest::of(text),
    }
}

/// Equal for any text with and without `urn:uuid:`. It adds to [`key`], since text that is no UUID
/// keeps its case while the URN does not.
pub(super) fn bare_key(uid: &str) -> Digest {
    Digest::of(strip_prefix(uid, UUID_URN).unwrap_or(uid))
}

/// The card's UID. An empty one is none.
pub(super) fn of(card: &VCard) -> Option<&str> {
    let text = card.uid()?.value().as_str().trim();
    (!strip_prefix(text, UUID_URN).unwrap_or(text).is_empty()).then_some(text)
}
