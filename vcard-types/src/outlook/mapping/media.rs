//! The kinds of binary data that a contact can hold.

use base64_simd::STANDARD as BASE64;

use crate::convert::media;

pub const CERTIFICATE: &str = "application/pkix-cert";
pub const SIGNED_DATA: &str = "application/pkcs7-mime";

/// The media types that MS-OXVCARD section 2.1.3.2.4 allows, with their extensions. Where two rows
/// match, the first is the usual spelling.
const PHOTO_FORMATS: [(&str, &str); 6] = [
    ("image/jpeg", ".jpg"),
    ("image/png", ".png"),
    ("image/gif", ".gif"),
    ("image/bmp", ".bmp"),
    ("image/jpeg", ".jpeg"),
    ("image/jpg", ".jpg"),
];

/// The extension of a photo of this media type.
pub fn photo_extension(media_type: &str) -> Option<&'static str> {
    PHOTO_FORMATS.iter().find(|(known, _)| known.eq_ignore_ascii_case(media_type)).map(|(_, extension)| *extension)
}

/// The media type of a photo with this extension.
pub fn photo_type(extension: &str) -> Option<&'static str> {
    PHOTO_FORMATS.iter().find(|(_, known)| known.eq_ignore_ascii_case(extension)).map(|(media_type, _)| *media_type)
}

/// The media type that the first bytes give away.
pub fn sniff(bytes: &[u8]) -> Option<&'static str> {
    media::sniff(&BASE64.encode_to_string(&bytes[..bytes.len().min(24)]))
}
