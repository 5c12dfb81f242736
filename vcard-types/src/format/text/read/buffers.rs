//! Turns the parts of a line into characters: unfolds them, and undoes ENCODING and CHARSET.

use std::ops::Range;

use super::characters::{declared_in, is_utf8_label};
use super::parameters::{Encoding, Spelling};
use super::pass::Pass;
use crate::base::quoted_printable;
use crate::convert::media;
use crate::raw::Line;
use crate::raw::fold::unfold;
use crate::scan::ascii;

/// Holds a part while it is read, unless it can be borrowed from the card.
#[derive(Debug, Default)]
pub(crate) struct Buffers {
    unfolded: Vec<u8>,
    decoded: Vec<u8>,
    text: String,
}

impl Buffers {
    #[inline(always)]
    pub(crate) fn parameters<'a, 'p: 'a>(&'a mut self, line: Line<'a>, pass: &mut Pass<'p>) -> &'a str {
        let is_whole = |text: &&str| !line.span.is_folded || ascii::find(text.as_bytes(), [b'\r', b'\n']).is_none();
        match pass.text.and_then(|text| text.get(line.parameter_range())).filter(is_whole) {
            Some(text) => text,
            None => self.decoded(line, line.parameter_range(), None, pass),
        }
    }

    /// `holds_text` tells that base64 is to be undone too, which then changes `spelling`.
    pub(crate) fn value<'a>(
        &'a mut self,
        line: Line<'a>,
        spelling: &mut Spelling,
        holds_text: bool,
        pass: &mut Pass<'_>,
    ) -> &'a str {
        self.decoded(line, line.value_range(), Some((spelling, holds_text)), pass)
    }

    fn decoded<'a>(
        &'a mut self,
        line: Line<'a>,
        range: Range<usize>,
        value: Option<(&mut Spelling, bool)>,
        pass: &mut Pass<'_>,
    ) -> &'a str {
        let mut bytes = &line.card.bytes[range];
        if line.span.is_folded {
            self.unfolded.clear();
            unfold(bytes, line.folding(value.is_some()), &mut self.unfolded);
            bytes = &self.unfolded;
        }
        let (mut charset, mut is_literal) = (None, true);
        if value.is_none() && pass.text.is_none() && str::from_utf8(bytes).is_err() {
            charset = declared_in(&[bytes, b":"].concat());
        }
        if let Some((spelling, holds_text)) = value {
            charset = spelling.charset;
            self.decoded.clear();
            match spelling.encoding {
                Encoding::QuotedPrintable => {
                    quoted_printable::decode(bytes, &mut self.decoded);
                    is_literal = false;
                }
                Encoding::Base64 if holds_text => {
                    let digits = str::from_utf8(bytes).ok().and_then(media::base64_digits);
                    is_literal = digits.is_none_or(|digits| {
                        base64_simd::STANDARD_NO_PAD.decode_append(digits.as_bytes(), &mut self.decoded).is_err()
                    });
                    spelling.encoding = if is_literal { Encoding::Base64 } else { Encoding::Plain };
                }
                _ => {}
            }
            bytes = if is_literal { bytes } else { &self.decoded };
        }
        let has_returns = |text: &str| !is_literal && ascii::find(text.as_bytes(), [b'\r']).is_some();
        match simdutf8::basic::from_utf8(bytes).ok().filter(|_| is_utf8_label(charset, bytes)) {
            Some(text) if !has_returns(text) => return text,
            Some(text) => plain_breaks(text, &mut self.text),
            None => {
                plain_breaks(&pass.characters.decode(bytes, charset, is_literal, line, pass.findings), &mut self.text)
            }
        }
        &self.text
    }
}

fn plain_breaks(mut text: &str, out: &mut String) {
    out.clear();
    while let Some(at) = ascii::find(text.as_bytes(), [b'\r']) {
        out.push_str(&text[..at]);
        out.push('\n');
        text = text[at + 1..].strip_prefix('\n').unwrap_or(&text[at + 1..]);
    }
    out.push_str(text);
}
