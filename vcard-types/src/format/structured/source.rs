//! The characters of a document, and positions in it.

use super::form::{Deviation, DeviationKind};
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::{Charset, Position};

/// A document as UTF-8. `declared` is its own word on its encoding, and `given` the caller's.
pub(crate) fn decode(
    mut bytes: Vec<u8>,
    declared: Option<Charset>,
    given: Option<Charset>,
    deviations: &mut Vec<Deviation>,
) -> String {
    let has_mark = bytes.starts_with(BYTE_ORDER_MARK);
    bytes.drain(..if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
    // A declaration that could be read at all is not in UTF-16, whatever it says.
    let declared = declared.filter(|declared| !has_mark && declared.0.output_encoding() != encoding_rs::UTF_8);
    let (bytes, good) = match declared {
        Some(_) => (bytes, 0),
        None => match String::from_utf8(bytes) {
            Ok(text) => return text,
            Err(error) => {
                let good = error.utf8_error().valid_up_to();
                (error.into_bytes(), good)
            }
        },
    };
    let known = declared.or(given);
    let charset = known.unwrap_or_else(|| likeliest(&bytes));
    let (text, is_damaged) = charset.0.decode_without_bom_handling(&bytes);
    if is_damaged || known.is_none() {
        let offset = if is_damaged { text.find('\u{fffd}').unwrap_or(0) } else { text.floor_char_boundary(good) };
        let damage = if is_damaged { ", with U+FFFD for what that lacks" } else { "" };
        let message =
            format!("some bytes are no characters in the document's encoding; it is read as {charset}{damage}");
        deviations.push(Deviation::new(DeviationKind::Encoding, Locator::default().locate(&text, offset), message));
    }
    text.into_owned()
}

/// UTF-8 if most of the bytes beyond ASCII are that, and otherwise a code page.
fn likeliest(bytes: &[u8]) -> Charset {
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (good + chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count(), bad + chunk.invalid().len())
    });
    if good > 4 * bad { Charset(encoding_rs::UTF_8) } else { Charset::detect(bytes) }
}

/// Turns offsets into positions. It only moves forward, so all lookups together take linear time.
#[derive(Debug, Clone, Default)]
pub(crate) struct Locator {
    offset: usize,
    /// Both count from 0.
    line: u64,
    column: usize,
}

impl Locator {
    /// The position of `offset`, or of the last one if that lies further on.
    pub(crate) fn locate(&mut self, text: &str, offset: usize) -> Position {
        let bytes = text.as_bytes();
        for (index, &byte) in bytes.get(self.offset..offset).unwrap_or_default().iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(self.offset + index + 1) != Some(&b'\n')) {
                (self.line, self.column) = (self.line + 1, 0);
            } else {
                self.column += usize::from(byte & 0xc0 != 0x80);
            }
        }
        self.offset = self.offset.max(offset.min(bytes.len()));
        Position::new(self.line + 1, self.column + 1)
    }
}
