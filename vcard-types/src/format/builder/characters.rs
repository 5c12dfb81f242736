//! Finds the characters that a value's bytes stand for.

use encoding_rs::UTF_8;

use super::location::Location;
use crate::{Charset, Finding, Rule};

/// What is known about the code page of one card.
#[derive(Debug, Default)]
pub(crate) struct Characters {
    /// What the caller said.
    pub(crate) given: Option<Charset>,
    /// What the file's first bytes outside UTF-8 looked like.
    pub(crate) of_file: Option<Charset>,
    /// What this card's bytes look like, quoted-printable included.
    pub(crate) of_card: Option<Charset>,
    /// One finding for each card is enough.
    pub(crate) has_reported: bool,
}

fn strictly(charset: Charset, bytes: &[u8]) -> Option<String> {
    // In UTF-16 the mark, and not the label, tells the byte order.
    let marked = encoding_rs::Encoding::for_bom(bytes).filter(|_| charset.0.output_encoding() != charset.0);
    let (encoding, mark) = marked.unwrap_or((charset.0, 0));
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Into::into)
}

/// Whether `bytes` in `declared` are simply UTF-8, so that nothing needs deciding.
#[inline]
pub(crate) fn is_utf8_label(declared: Option<Charset>, bytes: &[u8]) -> bool {
    declared.is_none_or(|declared| declared.0 == UTF_8 || (declared.0.is_ascii_compatible() && bytes.is_ascii()))
}

impl Characters {
    /// Decodes bytes that are not UTF-8, or that declare something else. `is_literal` tells that
    /// they stood in the file as they are, and not in quoted-printable or base64.
    #[cold]
    pub(crate) fn decode(
        &mut self,
        bytes: &[u8],
        declared: Option<Charset>,
        is_literal: bool,
        location: &dyn Location,
        findings: &mut Vec<Finding>,
    ) -> String {
        let was_unicode = is_literal && location.is_transcoded();
        // A card whose lines could be found at all is not in UTF-16, whatever it says.
        let declared =
            declared.filter(|declared| declared.0 != UTF_8 && !(is_literal && declared.0.output_encoding() == UTF_8));
        let as_declared = declared.filter(|_| !was_unicode).and_then(|declared| strictly(declared, bytes));
        let (text, message) = match (str::from_utf8(bytes), declared, as_declared) {
            (Ok(text), Some(declared), Some(as_declared)) if !is_plainly_utf8(text, declared) => return as_declared,
            (Ok(text), Some(declared), _) if !was_unicode => {
                (text.to_owned(), format!("the value declares CHARSET={declared}, but it is UTF-8 and is read as that"))
            }
            (Ok(text), ..) => return text.to_owned(),
            (Err(_), _, Some(as_declared)) => return as_declared,
            (Err(_), ..) if was_unicode || (self.given.is_none() && is_damaged_utf8(bytes)) => {
                findings.push(Finding::new(
                    Rule::INVALID_ENCODING,
                    location.position(),
                    "some bytes are no characters; each is read as U+FFFD",
                ));
                return String::from_utf8_lossy(bytes).into_owned();
            }
            (Err(_), ..) => {
                let charset = self.guess(bytes, is_literal, location);
                let (text, is_damaged) = charset.0.decode_without_bom_handling(bytes);
                match (self.given, is_damaged) {
                    (Some(_), false) => return text.into(),
                    (_, true) => self.has_reported = false,
                    _ => {}
                }
                let damage = if is_damaged { ", with U+FFFD for what that lacks" } else { "" };
                (
                    text.into(),
                    format!("the text is neither UTF-8 nor in a declared CHARSET; it is read as {charset}{damage}"),
                )
            }
        };
        if !std::mem::replace(&mut self.has_reported, true) {
            findings.push(Finding::new(Rule::INVALID_ENCODING, location.position(), message));
        }
        text
    }

    fn guess(&mut self, bytes: &[u8], is_literal: bool, location: &dyn Location) -> Charset {
        if let Some(given) = self.given {
            return given;
        }
        if let Some(of_file) =
            self.of_file.filter(|&of_file| (is_literal || self.of_card.is_none()) && strictly(of_file, bytes).is_some())
        {
            return of_file;
        }
        *self.of_card.get_or_insert_with(|| {
            let sample = location.card_sample();
            Charset::detect(if str::from_utf8(&sample).is_ok() { bytes } else { &sample })
        })
    }
}

/// Text in a code page is hardly ever valid UTF-8 by chance, except for a character or two of a
/// double-byte one, which then look like two-byte sequences.
fn is_plainly_utf8(text: &str, declared: Charset) -> bool {
    let is_long = || text.chars().any(|c| c.len_utf8() > 2) || text.chars().filter(|c| !c.is_ascii()).count() > 3;
    declared.0.is_ascii_compatible() && !text.is_ascii() && (declared.0.is_single_byte() || is_long())
}

/// Whether so much of it is good UTF-8 that the rest is damage, as where a value was cut short.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (good + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), bad + usize::from(!chunk.invalid().is_empty()))
    });
    good >= 3 * bad
}
