//! `data:` URIs (RFC 2397).

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::Uri;
use crate::value::error::ValueError;

const BASE64_MARK: &str = ";base64";

const ENCODED_IN_MEDIA_TYPE: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'=').remove(b'+').remove(b'-').remove(b'.').remove(b'_');

/// The content of a `data:` URI (RFC 2397), such as an embedded photo, from [`Uri::as_data`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct DataUri<'a> {
    media_type: &'a str,
    is_base64: bool,
    payload: &'a str,
}

impl<'a> DataUri<'a> {
    /// The media type as written, with its parameters; `text/plain` if the URI names no type.
    pub fn media_type(&self) -> &'a str {
        match self.media_type.as_bytes() {
            [] | [b';', ..] => "text/plain",
            _ => self.media_type,
        }
    }

    /// Decodes the content. Fails for malformed base64; missing padding and spaces are forgiven.
    pub fn bytes(&self) -> Result<Vec<u8>, ValueError> {
        let data = self.payload.split_once('#').map_or(self.payload, |(data, _fragment)| data);
        let bytes: Cow<'_, [u8]> =
            if data.contains('%') { percent_decode_str(data).into() } else { data.as_bytes().into() };
        if !self.is_base64 {
            return Ok(bytes.into_owned());
        }
        base64_simd::forgiving_decode_to_vec(&bytes).map_err(|_| ValueError::new("base64 data", data))
    }

    /// All that follows the comma, as written and unchecked, if the URI calls it base64.
    pub(crate) fn base64(&self) -> Option<&'a str> {
        self.is_base64.then_some(self.payload)
    }
}

impl Uri {
    /// Makes a `data:` URI in base64. What a URI cannot hold of the media type is percent-encoded.
    ///
    /// ```
    /// use vcard_types::value::Uri;
    ///
    /// let uri = Uri::data("image/gif", b"GIF89a");
    /// assert_eq!(uri, "data:image/gif;base64,R0lGODlh");
    /// let data = uri.as_data().ok_or("not a data URI")?;
    /// assert_eq!(data.media_type(), "image/gif");
    /// assert_eq!(data.bytes()?, b"GIF89a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn data(media_type: &str, bytes: &[u8]) -> Self {
        let mut text = String::from("data:");
        for part in media_type.split(';') {
            text.extend(utf8_percent_encode(part.trim_ascii(), ENCODED_IN_MEDIA_TYPE));
            text.push(';');
        }
        text.push_str("base64,");
        text.reserve_exact(base64_simd::STANDARD.encoded_length(bytes.len()));
        base64_simd::STANDARD.encode_append(bytes, &mut text);
        Self::from_string_unchecked(text)
    }

    /// The content of a `data:` URI, or `None` if the scheme is another or the comma is missing.
    pub fn as_data(&self) -> Option<DataUri<'_>> {
        let (header, payload) = self.after("data:")?.split_once(',')?;
        let (media_type, is_base64) = match header.split_at_checked(header.len().saturating_sub(BASE64_MARK.len())) {
            Some((media_type, mark)) if mark.eq_ignore_ascii_case(BASE64_MARK) => (media_type, true),
            _ => (header, false),
        };
        Some(DataUri { media_type, is_base64, payload })
    }
}
