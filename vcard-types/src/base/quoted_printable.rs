//! Quoted-printable within one content line (RFC 2045 section 6.7).
//!
//! The crates for mail decode whole bodies into new buffers and break lines their own way; here the
//! first line follows a name, and the lines have been joined already.

use crate::scan::ascii::find;

/// The longest physical line, with its soft break.
const WIDTH: usize = 76;

#[inline(always)]
pub(crate) fn hex_byte(high: u8, low: u8) -> Option<u8> {
    static DIGITS: [u8; 256] = {
        let (mut digits, mut byte) = ([u8::MAX; 256], 0u8);
        while byte.is_ascii() {
            if let Some(digit) = (byte as char).to_digit(16) {
                digits[byte as usize] = digit as u8;
            }
            byte += 1;
        }
        digits
    };
    let (high, low) = (DIGITS[usize::from(high)], DIGITS[usize::from(low)]);
    (high | low < 16).then_some(high << 4 | low)
}

/// Appends the bytes that `encoded` stands for. An `=` that begins no escape is text, unless it is
/// the last soft break.
pub(crate) fn decode(encoded: &[u8], out: &mut Vec<u8>) {
    decode_with::<false>(encoded, out);
}

/// The same for UTF-8, where the usual CR LF can become LF on the way.
pub(crate) fn decode_utf8(encoded: &[u8], out: &mut Vec<u8>) {
    decode_with::<true>(encoded, out);
}

fn decode_with<const JOINS_BREAKS: bool>(mut encoded: &[u8], out: &mut Vec<u8>) {
    out.reserve(encoded.len());
    loop {
        while let [b'=', high, low, rest @ ..] = encoded
            && let Some(byte) = hex_byte(*high, *low)
        {
            if !(JOINS_BREAKS && byte == b'\r' && rest.starts_with(b"=0A") && out.last() != Some(&b'\r')) {
                out.push(byte);
            }
            encoded = rest;
        }
        match encoded {
            [] => return,
            [b'=', rest @ ..] if rest.trim_ascii_start().is_empty() => return,
            [_, rest @ ..] => {
                let (plain, rest) = encoded.split_at(1 + find(rest, [b'=']).unwrap_or(rest.len()));
                out.extend_from_slice(plain);
                encoded = rest;
            }
        }
    }
}

/// Appends `bytes` to a line that has `column` octets so far, with soft breaks if `line_end` is given.
/// With `has_trail_bytes`, a backslash may be half of a character, and must not look like an escape.
pub(crate) fn encode(
    bytes: &[u8],
    mut column: usize,
    line_end: Option<&str>,
    has_trail_bytes: bool,
    out: &mut Vec<u8>,
) {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let width = if line_end.is_some() { WIDTH } else { usize::MAX };
    let (mut line_start, mut is_first_line) = (0, true);
    for (at, &byte) in bytes.iter().enumerate() {
        if column + 3 >= width {
            out.push(b'=');
            out.extend_from_slice(line_end.unwrap_or_default().as_bytes());
            (column, line_start, is_first_line) = (0, at, false);
        }
        // Readers drop a blank at either end of a line, and stop at a line like `END:VCARD`.
        let is_plain = (byte | 0x20).is_ascii_lowercase()
            || match byte {
                b' ' => at > line_start && at + 1 < bytes.len(),
                b':' => is_first_line,
                b'\\' => !has_trail_bytes,
                _ => byte.is_ascii_graphic() && byte != b'=',
            };
        if is_plain {
            out.push(byte);
            column += 1;
        } else {
            out.extend_from_slice(&[b'=', DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 0xf)]]);
            column += 3;
        }
    }
}
