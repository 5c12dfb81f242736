//! From a value's bytes to its characters: ENCODING, CHARSET and UTF-8.

use std::borrow::Cow;

use super::head::{Head, Stated};
use crate::base::finding::quoted;
use crate::base::quoted_printable;
use crate::base::unicode::Form;
use crate::check::fault::{Fault, Place};
use crate::check::rules::Validator;
use crate::convert::media;
use crate::descriptor::registry::parameters;
use crate::format::builder::{Characters, Encoding, charset_named, is_utf8_label};
use crate::parameter::Parameters;
use crate::parameter::builder::TYPE;
use crate::raw::Line;
use crate::scan::ascii;
use crate::value::{Uri, ValueType};
use crate::{Charset, Rule, Severity, Version};

/// A value as it stands in its line, unfolded.
pub(super) struct Encoded<'a> {
    pub(super) line: Line<'a>,
    pub(super) head: &'a Head<'a>,
    pub(super) bytes: &'a [u8],
    pub(super) place: Place,
    pub(super) is_utf8_card: bool,
}

impl Encoded<'_> {
    /// What ENCODING says. It is absent if nobody knows that encoding.
    pub(super) fn encoding(&self, validator: &mut Validator<'_>) -> Option<Encoding> {
        let Some(stated) = &self.head.encoding else { return Some(Encoding::Plain) };
        let (encoding, version) = (Encoding::named(stated.word), validator.version);
        let is_short = stated.word.len() == 1;
        let is_allowed = match (version, encoding) {
            (Version::V2_1, None) => ascii::starts_with(stated.word.as_bytes(), "X-"),
            (Version::V2_1, Some(_)) => !is_short,
            (Version::V3, Some(_)) => is_short,
            _ => false,
        };
        // Those that have to be decoded are reported with the result.
        let is_reported_later = encoding == Some(Encoding::QuotedPrintable)
            || (encoding == Some(Encoding::Base64) && version == Version::V4);
        if !is_allowed && !is_reported_later {
            let fault = not_allowed(validator, stated);
            match encoding {
                Some(Encoding::Base64) => {
                    fault.replace("rename the encoding", Some(if is_short { "BASE64" } else { "b" }))
                }
                Some(_) => fault.edit("remove ENCODING", stated.whole.clone(), ""),
                None => fault,
            };
        }
        encoding
    }

    pub(super) fn check_base64(&self, validator: &mut Validator<'_>) {
        let text = simdutf8::basic::from_utf8(self.bytes).unwrap_or("\u{fffd}");
        let digits = media::base64_digits(text).filter(|digits| digits.len() % 4 != 1);
        if let (Version::V4, Some(stated)) = (validator.version, &self.head.encoding) {
            return self.inline_data_in_v4(validator, stated, text, digits.as_deref());
        }
        let Some(digits) = digits else {
            let is_stray = |byte: &u8| !byte.is_ascii_whitespace() && *byte != b'=' && !ascii::is_base64(&[*byte]);
            let (at, message) = match self.bytes.iter().position(is_stray) {
                Some(at) => (at, "found a character that base64 does not have"),
                None => (self.bytes.len().saturating_sub(1), "the base64 is cut short, or has padding before its end"),
            };
            validator.fault(Rule::INVALID_BASE64, self.place.start + at..self.place.start + at + 1, message);
            return;
        };
        let tail = text.trim_end_matches(|c: char| c == '=' || c.is_ascii_whitespace()).len();
        let padding = media::padding(&digits);
        if text[tail..].matches('=').count() != padding.len() {
            let message = format!("expected {} of `=` at the end of the base64", ["none", "one", "two"][padding.len()]);
            validator
                .fault(Rule::INVALID_BASE64, self.place.start + tail..self.place.end, message)
                .replace("mend the padding", Some(padding));
        }
        let (span, bytes) = (self.line.span, self.line.card.bytes);
        let next = span.next as usize;
        let ends_blank = bytes[..span.end as usize]
            .iter()
            .rev()
            .find(|&&byte| !ascii::is_blank(byte))
            .is_some_and(|byte| b"\r\n".contains(byte));
        let is_blank_next =
            bytes[next..].iter().find(|&&byte| !ascii::is_blank(byte)).is_none_or(|byte| b"\r\n".contains(byte));
        if validator.version == Version::V2_1 && !ends_blank && !is_blank_next {
            let fault = validator.fault(
                Rule::INVALID_BASE64,
                self.place.end..self.place.end,
                "expected a blank line after the base64",
            );
            fault.edit("add a blank line", next..next, "\r\n");
        }
    }

    /// The inline data of 3.0 under VERSION:4.0.
    fn inline_data_in_v4(&self, validator: &mut Validator<'_>, stated: &Stated<'_>, text: &str, digits: Option<&str>) {
        let holds_uri = validator.value_types().first() == Some(&ValueType::Uri);
        let top = validator.descriptor().and_then(|own| own.media);
        let fault = not_allowed(validator, stated);
        if holds_uri && Uri::is_valid_text(text) {
            fault.edit("remove ENCODING", stated.whole.clone(), "");
        }
        let Some(digits) = digits.filter(|_| holds_uri) else { return };
        let named = self.head.format.as_ref().and_then(|format| {
            let mut parameters = Parameters::new();
            parameters.append(TYPE, format.word);
            Some((format, media::take_format(&mut parameters, top)?))
        });
        let Some(media_type) =
            named.as_ref().map(|(_, media_type)| media_type.as_str()).or_else(|| media::sniff(digits))
        else {
            return;
        };
        let action = "write the data as a `data:` URI";
        remove(fault, action, [Some(stated), named.as_ref().map(|(format, _)| *format), self.head.value_type.as_ref()]);
        fault.edit(action, self.place.clone(), format!("data:{media_type};base64,{digits}{}", media::padding(digits)));
    }

    /// The value's characters, read as a lenient reader would.
    pub(super) fn characters<'b>(
        &'b self,
        validator: &mut Validator<'_>,
        encoding: Encoding,
        characters: &mut Characters,
        decoded: &'b mut Vec<u8>,
    ) -> Cow<'b, str> {
        let (is_literal, mut bytes) = (encoding != Encoding::QuotedPrintable, self.bytes);
        if !is_literal {
            decoded.clear();
            quoted_printable::decode(bytes, decoded);
            bytes = decoded;
        }
        let declared = characters.in_force(self.charset(validator), bytes);
        let (text, is_certain) = match simdutf8::basic::from_utf8(bytes).ok().filter(|_| is_utf8_label(declared, bytes))
        {
            Some(text) => (Cow::Borrowed(text), true),
            None => {
                let mut doubts = Vec::new();
                characters.has_reported = false;
                (characters.decode(bytes, declared, is_literal, &self.line, &mut doubts).into(), doubts.is_empty())
            }
        };
        let is_plain = |c: char| !c.is_control() || matches!(c, '\t' | '\r' | '\n');
        let rewritten = || {
            (is_certain && text.chars().all(is_plain) && !text.contains("\\\r") && !text.contains("\\\n"))
                .then(|| text.replace("\r\n", "\n").replace(['\r', '\n'], "\\n"))
        };
        match &self.head.encoding {
            Some(stated) if !is_literal && validator.version != Version::V2_1 => {
                let is_utf8_card = validator.version == Version::V4 || self.is_utf8_card;
                let fault = not_allowed(validator, stated);
                if let Some(plain) = rewritten().filter(|plain| is_utf8_card || plain.is_ascii()) {
                    let action = "write the text without quoted-printable";
                    remove(fault, action, [Some(stated), self.head.charset.as_ref(), None]);
                    fault.edit(action, self.place.clone(), plain);
                }
            }
            _ => {
                if !is_literal {
                    self.check_quoted_printable(validator);
                }
                if text.as_bytes() != bytes
                    || (validator.version == Version::V2_1 && declared.is_none() && !bytes.is_ascii())
                {
                    self.report_characters(validator, bytes, declared, is_certain, rewritten);
                } else if !is_certain {
                    validator.fault(
                        Rule::INVALID_ENCODING,
                        self.place.clone(),
                        "the value is UTF-8, but CHARSET names something else",
                    );
                }
            }
        }
        text
    }

    fn charset(&self, validator: &mut Validator<'_>) -> Option<Charset> {
        let stated = self.head.charset.as_ref()?;
        let charset = charset_named(stated.word);
        if validator.version != Version::V2_1 {
            validator.parameter_of_other_version(&parameters::CHARSET, stated.whole.start + 1..stated.whole.end);
        } else if charset.is_none() {
            let message = format!("{} is not a known character set", quoted(stated.word));
            validator
                .fault(Rule::UNREGISTERED_VALUE, stated.place.clone(), message)
                .with_reference(parameters::CHARSET.reference);
        }
        charset.flatten()
    }

    /// Checks `bytes`, which are neither what the version takes for granted nor plainly declared.
    #[cold]
    fn report_characters(
        &self,
        validator: &mut Validator<'_>,
        bytes: &[u8],
        declared: Option<Charset>,
        is_certain: bool,
        rewritten: impl FnOnce() -> Option<String>,
    ) {
        let valid = str::from_utf8(bytes)
            .map_or_else(|error| error.valid_up_to(), |_| bytes.iter().take_while(|byte| byte.is_ascii()).count());
        let start = self.place.start + if bytes.len() == self.bytes.len() && valid < bytes.len() { valid } else { 0 };
        let (place, is_transcoded) = (start..start + 1, self.line.card.frame.form != Form::Bytes);
        let is_utf8 = str::from_utf8(bytes).is_ok();
        match (validator.version, declared) {
            (Version::V4, _) => {
                let fault = validator.fault(Rule::INVALID_ENCODING, place, "found bytes that are not UTF-8");
                if let Some(text) = rewritten() {
                    remove(fault, "write the text in UTF-8", [self.head.charset.as_ref(), None, None]);
                    fault.edit("write the text in UTF-8", self.place.clone(), text);
                }
            }
            (_, Some(declared)) if !is_certain => {
                validator.fault(
                    Rule::INVALID_ENCODING,
                    place,
                    format!("found bytes that are not {declared}, which CHARSET names"),
                );
            }
            (_, Some(_)) => {}
            // What carries a 3.0 or 2.1 card may name its character set, and so may the caller.
            _ if is_certain && (is_transcoded || validator.settings.charset.is_some()) => {}
            _ => {
                let message = if is_utf8 {
                    "found text beyond ASCII without a CHARSET"
                } else {
                    "found bytes that are not UTF-8, and no CHARSET"
                };
                let fault = validator.fault(Rule::INVALID_ENCODING, place, message).with_severity(Severity::Warning);
                if is_utf8 && self.head.charset.is_none() {
                    fault.edit("add CHARSET=UTF-8", self.head.end..self.head.end, ";CHARSET=UTF-8");
                }
            }
        }
    }

    fn check_quoted_printable(&self, validator: &mut Validator<'_>) {
        let is_wrong = |&at: &usize| match self.bytes[at + 1..] {
            [high, low, ..] if quoted_printable::hex_byte(high, low).is_some() => false,
            _ => !self.bytes[at + 1..].trim_ascii_start().is_empty(),
        };
        let mut wrong =
            memchr::memchr_iter(b'=', self.bytes).filter(is_wrong).map(|at| self.place.start + at).peekable();
        if let Some(&first) = wrong.peek() {
            let fault = validator.fault(
                Rule::INVALID_QUOTED_PRINTABLE,
                first..first + 1,
                "expected two hexadecimal digits after `=`",
            );
            wrong.for_each(|at| _ = fault.edit("write `=` as `=3D`", at..at + 1, "=3D"));
        }
    }
}

fn not_allowed<'j>(validator: &'j mut Validator<'_>, stated: &Stated<'_>) -> &'j mut Fault {
    let (message, reference) = match validator.version {
        Version::V4 => ("4.0 has no ENCODING", ""),
        Version::V3 => ("the only ENCODING of 3.0 is b", "RFC 2426 section 5"),
        Version::V2_1 => ("expected the ENCODING 7BIT, 8BIT, QUOTED-PRINTABLE or BASE64", ""),
    };
    validator
        .fault(Rule::ENCODING_NOT_ALLOWED, stated.place.clone(), format!("{message}, found {}", quoted(stated.word)))
        .with_reference(reference)
}

/// Makes the removal of these parameters part of a repair.
fn remove(fault: &mut Fault, action: &'static str, mut parameters: [Option<&Stated<'_>>; 3]) {
    parameters.sort_by_key(|stated| stated.map(|stated| stated.whole.start));
    parameters.into_iter().flatten().for_each(|stated| _ = fault.edit(action, stated.whole.clone(), ""));
}
