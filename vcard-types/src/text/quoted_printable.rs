//! Quoted-printable within one content line (RFC 2045 section 6.7).
//!
//! The crates for mail decode whole bodies into new buffers and break lines their own way; here the
//! first line follows a name, and the lines have been joined already.

use crate::ascii::find;

/// The longest physical line, with its soft break.
const WIDTH: usize = 76;

#[inline]
pub(crate) fn hex_byte(high: u8, low: u8) -> Option<u8> {
    Some((char::from(high).to_digit(16)? << 4 | char::from(low).to_digit(16)?) as u8)
}

/// Appends the bytes that `encoded` stands for. An `=` that begins no escape is text, unless it is
/// the last soft break.
pub(crate) fn decode(mut encoded: &[u8], out: &mut Vec<u8>) {
    while let Some(at) = if encoded.first() == Some(&b'=') { Some(0) } else { find(encoded, [b'=']) } {
        out.extend_from_slice(&encoded[..at]);
        encoded = &encoded[at + 1..];
        match encoded.split_first_chunk().and_then(|(&[high, low], rest)| Some((hex_byte(high, low)?, rest))) {
            Some((byte, rest)) => {
                out.push(byte);
                encoded = rest;
            }
            None if encoded.trim_ascii_start().is_empty() => return,
            None => out.push(b'='),
        }
    }
    out.extend_from_slice(encoded);
}

/// Appends `bytes` to a line that has `column` octets so far, with soft breaks if `line_end` is given.
pub(crate) fn encode(bytes: &[u8], mut column: usize, line_end: Option<&str>, out: &mut String) {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let mut line_start = 0;
    for (at, &byte) in bytes.iter().enumerate() {
        if let Some(line_end) = line_end.filter(|_| column + 3 >= WIDTH) {
            out.push('=');
            out.push_str(line_end);
            (column, line_start) = (0, at);
        }
        // Readers drop a blank at either end of a line, and stop at a line like `END:VCARD`.
        let is_plain = match byte {
            b' ' => at > line_start && at + 1 < bytes.len(),
            b':' => line_start == 0,
            _ => byte.is_ascii_graphic() && byte != b'=',
        };
        match is_plain {
            true => out.push(char::from(byte)),
            false => {
                out.extend([b'=', DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 0xf)]].map(char::from))
            }
        }
        column += if is_plain { 1 } else { 3 };
    }
}
