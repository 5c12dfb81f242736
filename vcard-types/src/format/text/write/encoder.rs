//! Writes whole cards, and the lines of 3.0 and 2.1.

use std::mem::take;

use super::line::{
    TextOptions, end_line, has_forbidden, push_extension_name, push_name, push_parameters, remove_forbidden,
};
use super::older_type::push_type;
use super::older_value::push_body;
use super::standard;
use crate::base::quoted_printable;
use crate::convert::downgrade::{Part, downgrade, downgrade_property};
use crate::convert::media;
use crate::convert::older::{Body, Older, older};
use crate::convert::older_parameters::COMPONENT_ORDER;
use crate::dialect::Spellings;
use crate::format::codec::Encode;
use crate::format::text::read::CardDecoder;
use crate::property::AnyProperty;
use crate::raw::{self, fold};
use crate::scan::ascii;
use crate::vendor;
use crate::{Charset, Error, Finding, Limits, Rule, VCard, Version};

/// The room that is made for each line of a card, so that the text seldom has to grow.
const USUAL_LINE: usize = 64;

#[derive(Debug)]
pub(crate) struct TextEncoder {
    version: Version,
    options: TextOptions,
    text: String,
    value: String,
    scratch: String,
    /// How many cards are open around the one being written.
    depth: usize,
}

impl Encode for TextEncoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        match self.version {
            Version::V4 => out.extend_from_slice(self.standard_card(card, findings).as_bytes()),
            _ => self.older_card(card, out, findings),
        }
        Ok(())
    }
}

impl TextEncoder {
    pub(crate) fn new(version: Version, options: TextOptions) -> Self {
        Self { version, options, text: String::new(), value: String::new(), scratch: String::new(), depth: 0 }
    }

    pub(crate) fn standard_card(&mut self, card: &VCard, findings: &mut Vec<Finding>) -> &str {
        // One look at the whole text is much quicker than one at each line, and nearly always enough.
        self.standard_lines(card, None);
        if has_forbidden(&self.text) {
            self.standard_lines(card, Some(findings));
        }
        &self.text
    }

    fn standard_lines(&mut self, card: &VCard, mut findings: Option<&mut Vec<Finding>>) {
        self.text.clear();
        self.text.reserve(USUAL_LINE * (card.properties.len() + 1));
        self.text.push_str("BEGIN:VCARD\r\nVERSION:4.0\r\n");
        card.properties.iter().for_each(|any| self.standard_line(any, findings.as_deref_mut()));
        self.text.push_str("END:VCARD\r\n");
    }

    /// With `findings`, it removes control characters.
    #[inline]
    fn standard_line(&mut self, any: &AnyProperty, findings: Option<&mut Vec<Finding>>) {
        let start = self.text.len();
        standard::push_property(any, &self.options.style, &mut self.text);
        if let Some(findings) = findings {
            remove_forbidden(any.name(), start, &mut self.text, findings);
        }
        end_line(start, &self.options, &mut self.scratch, &mut self.text);
    }

    /// Appends the line or lines of one property, without a card around them.
    #[cfg(feature = "check")]
    pub(crate) fn property(&mut self, any: &AnyProperty, out: &mut Vec<u8>, findings: &mut Vec<Finding>) {
        self.property_among(any, &[], out, findings);
    }

    /// The same for a property that joins `card`, which decides on the forms that need a group.
    pub(crate) fn property_among(
        &mut self,
        any: &AnyProperty,
        card: &[AnyProperty],
        out: &mut Vec<u8>,
        findings: &mut Vec<Finding>,
    ) {
        if self.version == Version::V4 {
            self.text.clear();
            self.standard_line(any, Some(findings));
            return out.extend_from_slice(self.text.as_bytes());
        }
        downgrade_property(any, card, &Spellings::USUAL).iter().for_each(|part| self.older_line(part, out, findings));
    }

    fn older_card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) {
        let line_end = self.options.line_end;
        push_all(["BEGIN:VCARD", line_end, "VERSION:", self.version.as_str(), line_end], out);
        downgrade(card, &Spellings::USUAL).iter().for_each(|part| self.older_line(part, out, findings));
        push_all(["END:VCARD", line_end], out);
    }

    fn older_line(&mut self, part: &Part<'_>, out: &mut Vec<u8>, findings: &mut Vec<Finding>) {
        let mut form = older(part, self.version, &Spellings::USUAL, self.depth < Limits::new().nested_cards - 1);
        let nested = if let Body::Card(text) = form.body { only_card(text) } else { None };
        if matches!(form.body, Body::Card(_)) && nested.is_none() {
            form = older(part, self.version, &Spellings::USUAL, false);
        }
        self.text.clear();
        self.older_head(part, &form);
        let name = part.property.name();
        let colon = self.text.len();
        let is_text = !matches!(form.body, Body::Card(_) | Body::Base64 { .. });
        let joins_lists = is_text && {
            self.text.push(':');
            push_body(&form.body, self.version, &mut self.text)
        };
        let is_plain = is_text && self.is_plain_line();
        if !is_plain {
            self.value.clear();
            self.value.push_str(self.text.get(colon + 1..).unwrap_or_default());
            self.text.truncate(colon);
            if has_forbidden(&self.text) {
                remove_forbidden(name, 0, &mut self.text, findings);
            }
        }
        if part.property.parameters().first(COMPONENT_ORDER).is_some() {
            let message = format!("{name} loses its JSCOMPS, the order of its components, which garbles it on iOS");
            findings.push(Finding::new(Rule::LOSSY, None, message));
        }
        if joins_lists {
            let message = format!("2.1 has no lists within {name}, so their items are joined with commas");
            findings.push(Finding::new(Rule::LOSSY, None, message));
        }
        if is_plain {
            end_line(0, &self.options, &mut self.scratch, &mut self.text);
            out.extend_from_slice(self.text.as_bytes());
        } else if let Some(nested) = nested {
            if !self.text.is_empty() {
                push_all([&self.text, ":", self.options.line_end], out);
            }
            self.depth += 1;
            self.older_card(&nested, out, findings);
            self.depth -= 1;
        } else if let Body::Base64 { digits, .. } = &form.body {
            self.base64_body(digits, out);
        } else {
            let mut value = take(&mut self.value);
            // 2.1 holds any character in quoted-printable.
            if self.version == Version::V3 && has_forbidden(&value) {
                remove_forbidden(name, 0, &mut value, findings);
            }
            if !self.text_body(&value, out)
                && let Some(charset) = self.options.charset
            {
                let message = format!("{name} cannot be written safely in {}, so it stays UTF-8", charset.label());
                findings.push(Finding::new(Rule::LOSSY, None, message));
            }
            self.value = value;
        }
    }

    /// Whether the line in `self.text` can stand as it is, with no code page and no quoted-printable.
    fn is_plain_line(&self) -> bool {
        let fits_v2 = || (!self.options.folds || self.text.len() <= fold::WIDTH) && !self.text.ends_with([' ', '=']);
        ascii::is_printable(&self.text) && (self.version == Version::V3 || fits_v2())
    }

    /// Puts all before the colon into `self.text`, but for what says how text is encoded.
    fn older_head(&mut self, part: &Part<'_>, form: &Older<'_>) {
        let (version, out) = (self.version, &mut self.text);
        let own = part.property.parameters();
        match part.property.registered() {
            Some(known) if known.name == form.name => push_name(own.group(), form.name, out),
            _ => push_extension_name(own.group(), vendor::spelling(form.name), version, out),
        }
        if let Some(value_type) = form.value_type {
            out.push_str(";VALUE=");
            out.push_str(value_type);
        }
        if matches!(form.body, Body::Base64 { .. }) {
            out.push_str(if version == Version::V3 { ";ENCODING=b" } else { ";ENCODING=BASE64" });
        }
        if own.is_empty() && form.marks.is_empty() && !matches!(form.body, Body::Base64 { .. }) {
            return;
        }
        let parameters = form.parameters(part, version);
        let style = &self.options.style;
        let mut is_first = true;
        style.in_order(|| parameters.types(), |value| push_type(value, take(&mut is_first), version, style, out));
        push_parameters(parameters.others(), version, |key| parameters.prefix_and_name(key), out);
    }

    /// Tells whether the line is ASCII or in the code page that was asked for.
    fn text_body(&mut self, text: &str, out: &mut Vec<u8>) -> bool {
        let TextOptions { folds, line_end, charset, style } = self.options;
        let is_v2 = self.version == Version::V2_1;
        let text = if is_v2 && text.contains('\n') { &text.replace('\n', "\r\n") } else { text };
        // 2.1 encodes the value alone, and 3.0 the whole line.
        let parts = [if is_v2 { "" } else { &self.text }, text];
        let is_ascii = parts.iter().all(|part| part.is_ascii());
        let code_page = charset.filter(|&charset| {
            // The shifts of ISO-2022-JP use the bytes that end a parameter.
            let has_safe_head = parts[0].is_ascii() || charset.0.is_ascii_compatible();
            !is_ascii && has_safe_head && parts.iter().all(|part| reads_back(part, charset, is_v2))
        });
        if !is_ascii && (is_v2 || charset.is_some() || style.declares_charset) {
            self.text.extend([";CHARSET=", code_page.map_or("UTF-8", Charset::label)]);
        }
        let encoding = code_page.map_or(encoding_rs::UTF_8, |charset| charset.0);
        let is_too_long = folds && self.text.len() + 1 + text.len() > fold::WIDTH;
        if is_v2 && (is_too_long || text.ends_with([' ', '=']) || !ascii::is_printable(text)) {
            self.text.push_str(";ENCODING=QUOTED-PRINTABLE:");
            out.extend_from_slice(self.text.as_bytes());
            let has_trail_bytes = code_page.is_some() && !encoding.is_single_byte();
            let bytes = encoding.encode(text).0;
            quoted_printable::encode(&bytes, self.text.len(), folds.then_some(line_end), has_trail_bytes, out);
            out.extend_from_slice(line_end.as_bytes());
            return is_ascii || code_page.is_some();
        }
        self.text.extend([":", text]);
        end_line(0, &self.options, &mut self.scratch, &mut self.text);
        out.extend_from_slice(&encoding.encode(&self.text).0);
        is_ascii || code_page.is_some()
    }

    fn base64_body(&mut self, digits: &str, out: &mut Vec<u8>) {
        let line_end = self.options.line_end;
        self.text.push(':');
        // In 2.1 the data starts on a line of its own, and a blank line ends it.
        let is_v2 = self.version == Version::V2_1;
        if is_v2 && self.options.folds {
            push_all([&self.text, line_end], out);
            self.text.replace_range(.., " ");
        }
        let digits = media::whole_bytes(digits);
        self.text.extend([digits, media::padding(digits)]);
        end_line(0, &self.options, &mut self.scratch, &mut self.text);
        self.text.extend(is_v2.then_some(line_end));
        out.extend_from_slice(self.text.as_bytes());
    }
}

/// Whether `charset` holds `text`, in bytes that no reader will take for UTF-8. Unless they are to
/// be quoted, no byte of a character may be a backslash, which a reader would take for an escape.
fn reads_back(text: &str, charset: Charset, is_quoted: bool) -> bool {
    let (bytes, _, is_damaged) = charset.0.encode(text);
    let backslashes = |bytes: &[u8]| memchr::memchr_iter(b'\\', bytes).count();
    !is_damaged
        && charset.has(&bytes)
        && (is_quoted || backslashes(&bytes) == backslashes(text.as_bytes()))
        && (bytes.is_ascii() || str::from_utf8(&bytes).is_err())
        && charset.0.decode_without_bom_handling(&bytes).0 == text
}

fn push_all<const N: usize>(texts: [&str; N], out: &mut Vec<u8>) {
    texts.iter().for_each(|text| out.extend_from_slice(text.as_bytes()));
}

/// The card that `text` is, if it is one card and nothing else.
fn only_card(text: &str) -> Option<VCard> {
    let mut reader = raw::Reader::new(text.as_bytes());
    let card = reader
        .next_card()?
        .ok()
        .filter(|card| card.end().is_some() && card.as_bytes().trim_ascii_end() == text.as_bytes().trim_ascii_end())?;
    CardDecoder::default().decode_alone(card, None).ok().map(|properties| VCard { properties })
}
