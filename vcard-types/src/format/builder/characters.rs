//! Finds the characters that a value's bytes stand for.

use encoding_rs::{ISO_2022_JP, UTF_8};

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
    /// The code page of all values without a CHARSET, even those that are UTF-8 by chance.
    pub(crate) implied: Option<Charset>,
    /// One finding for each card is enough.
    pub(crate) has_reported: bool,
}

fn strictly(charset: Charset, bytes: &[u8]) -> Option<String> {
    // In UTF-16 the mark, and not the label, tells the byte order.
    let marked = encoding_rs::Encoding::for_bom(bytes).filter(|_| charset.0.output_encoding() != charset.0);
    let (encoding, mark) = marked.unwrap_or((charset.0, 0));
    if encoding == ISO_2022_JP {
        return encoding
            .decode_without_bom_handling_and_without_replacement(&without_idle_shifts(bytes))
            .map(Into::into);
    }
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Into::into)
}

/// Each line of ISO-2022-JP ends in ASCII, so a fold leaves two shifts in a row, which the decoder refuses.
fn without_idle_shifts(mut bytes: &[u8]) -> Vec<u8> {
    let mut kept = Vec::with_capacity(bytes.len());
    while let Some(at) = memchr::memmem::find(bytes, b"\x1b(B\x1b") {
        kept.extend_from_slice(&bytes[..at]);
        bytes = &bytes[at + 3..];
    }
    [&kept, bytes].concat()
}

/// UTF-8 in which characters beyond U+FFFF stand as two surrogates (CESU-8), as Java's streams have them.
fn with_joined_surrogates(mut bytes: &[u8]) -> Option<String> {
    let mut text = String::new();
    loop {
        let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        text.push_str(valid);
        let [0xed, one @ 0xa0..=0xaf, two @ 0x80..=0xbf, 0xed, three @ 0xb0..=0xbf, four @ 0x80..=0xbf, rest @ ..] =
            &bytes[valid.len()..]
        else {
            return (valid.len() == bytes.len()).then_some(text);
        };
        let half = |high: &u8, low: &u8| u32::from(high & 0xf) << 6 | u32::from(low & 0x3f);
        text.push(char::from_u32(0x10000 + (half(one, two) << 10 | half(three, four)))?);
        bytes = rest;
    }
}

/// Whether `bytes` in `declared` are simply UTF-8, so that nothing needs deciding.
#[inline]
pub(crate) fn is_utf8_label(declared: Option<Charset>, bytes: &[u8]) -> bool {
    declared.is_none_or(|declared| declared.0 == UTF_8 || (declared.0.is_ascii_compatible() && bytes.is_ascii()))
}

impl Characters {
    /// For a card that is UTF-8 as a whole, or not.
    #[inline]
    pub(crate) fn of_card(given: Option<Charset>, of_file: Option<Charset>, is_utf8: bool) -> Self {
        // Text in a single-byte code page is never UTF-8 by chance, and ISO-2022-JP always is.
        let applies = |charset: &Charset| charset.0 == ISO_2022_JP || !(is_utf8 || charset.0.is_single_byte());
        Self { given, of_file, implied: given.or(of_file).filter(applies), ..Self::default() }
    }

    /// The code page that holds for `bytes`, if they declare `declared`.
    #[inline]
    pub(crate) fn in_force(&self, declared: Option<Charset>, bytes: &[u8]) -> Option<Charset> {
        let is_read_by = |implied: &Charset| {
            let is_other = |text: &str| !implied.is_belied_by(text) && strictly(*implied, bytes).is_some();
            str::from_utf8(bytes).is_ok_and(is_other)
        };
        declared.or_else(|| self.implied.filter(is_read_by))
    }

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
        let says_utf8 = declared.is_some_and(|declared| declared.0 == UTF_8);
        if str::from_utf8(bytes).is_err()
            && let Some(text) = with_joined_surrogates(bytes)
        {
            let message = "a character is encoded as two surrogates, which UTF-8 forbids; they are joined";
            findings.push(Finding::new(Rule::INVALID_ENCODING, location.position(), message));
            return text;
        }
        // A card whose lines could be found at all is not in UTF-16, whatever it says.
        let declared =
            declared.filter(|declared| declared.0 != UTF_8 && !(is_literal && declared.0.output_encoding() == UTF_8));
        let as_declared = declared.filter(|_| !was_unicode).and_then(|declared| strictly(declared, bytes));
        let (text, message) = match (str::from_utf8(bytes), declared, as_declared) {
            (Ok(text), Some(declared), Some(as_declared)) if !declared.is_belied_by(text) => return as_declared,
            (Ok(text), Some(declared), _) if !was_unicode => {
                (text.to_owned(), format!("the value declares CHARSET={declared}, but it is UTF-8 and is read as that"))
            }
            (Ok(text), ..) => return text.to_owned(),
            (Err(_), _, Some(as_declared)) => return as_declared,
            (Err(_), ..) if was_unicode || (self.given.is_none() && is_damaged_utf8(bytes, says_utf8)) => {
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

/// Whether so much of it is good UTF-8 that the rest is damage, as where a value was cut short.
fn is_damaged_utf8(bytes: &[u8], says_utf8: bool) -> bool {
    // Half a surrogate pair is three bad bytes, and no code page's doing.
    let halves = bytes.windows(3).filter(|three| matches!(three, [0xed, 0xa0..=0xbf, 0x80..=0xbf])).count();
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (good + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), bad + usize::from(!chunk.invalid().is_empty()))
    });
    good >= 3 * bad || (says_utf8 && good >= bad.saturating_sub(3 * halves))
}
