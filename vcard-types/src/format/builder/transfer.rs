//! Undoes a value's ENCODING and CHARSET.

use super::characters::{Characters, is_utf8_label};
use super::location::Location;
use super::spelling::{Encoding, Spelling};
use crate::Finding;
use crate::base::quoted_printable;
use crate::convert::media;
use crate::scan::ascii;

/// Holds a value while it is read, unless it can be borrowed from the input.
#[derive(Debug, Default)]
pub(super) struct Transfer {
    decoded: Vec<u8>,
    text: String,
}

impl Transfer {
    /// The characters of a value, without any CR. Base64 is undone only if the property
    /// `holds_text`, and `spelling` then says so.
    pub(super) fn decode<'a>(
        &'a mut self,
        mut bytes: &'a [u8],
        spelling: &mut Spelling,
        holds_text: bool,
        characters: &mut Characters,
        location: &dyn Location,
        findings: &mut Vec<Finding>,
    ) -> &'a str {
        self.decoded.clear();
        let is_literal = match spelling.encoding {
            Encoding::QuotedPrintable => {
                match spelling.charset.filter(|charset| charset.0 == encoding_rs::UTF_8) {
                    Some(_) => quoted_printable::decode_utf8(bytes, &mut self.decoded),
                    None => quoted_printable::decode(bytes, &mut self.decoded),
                }
                false
            }
            Encoding::Base64 if holds_text && decode_base64(bytes, &mut self.decoded) => {
                spelling.encoding = Encoding::Plain;
                false
            }
            _ => true,
        };
        if !is_literal {
            bytes = &self.decoded;
        }
        let charset = characters.in_force(spelling.charset, bytes);
        match simdutf8::basic::from_utf8(bytes) {
            Ok(text) if is_utf8_label(charset, bytes) => {
                if is_literal || ascii::find(bytes, [b'\r']).is_none() {
                    return text;
                }
                plain_breaks(text, &mut self.text);
            }
            _ => {
                let text = characters.decode(bytes, charset, is_literal, location, findings);
                plain_breaks(&text, &mut self.text);
            }
        }
        &self.text
    }
}

/// Tells whether `bytes` were base64.
fn decode_base64(bytes: &[u8], out: &mut Vec<u8>) -> bool {
    let digits = str::from_utf8(bytes).ok().and_then(media::base64_digits);
    // Spare bits in the last digit mean nothing.
    let decoded = digits.and_then(|digits| base64_simd::forgiving_decode_to_vec(digits.as_bytes()).ok());
    decoded.map(|decoded| *out = decoded).is_some()
}

fn plain_breaks(text: &str, out: &mut String) {
    out.clear();
    let mut start = 0;
    for at in ascii::Marks::new(text.as_bytes(), [b'\r']) {
        out.push_str(&text[start..at]);
        start = at + 1;
        if !text[start..].starts_with('\n') {
            out.push('\n');
        }
    }
    out.push_str(&text[start..]);
}
