//! Writes whole cards, and the lines of 3.0 and 2.1.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::line::{TextOptions, end_line, push_extension_name, push_parameters};
use super::older::{Body, Older, older};
use super::standard;
use crate::base::quoted_printable;
use crate::card::vcard::rank;
use crate::convert::legacy;
use crate::convert::media::{self, FormatName, MEDIA_TYPE};
use crate::descriptor::registry::{self, parameters};
use crate::descriptor::{LegacyRules, ParameterDescriptor};
use crate::format::codec::Encode;
use crate::format::text::read::CardDecoder;
use crate::parameter::builder::{Key, PREF};
use crate::property::{AnyProperty, KindValue, Name};
use crate::raw::{self, fold};
use crate::scan::ascii;
use crate::{Charset, Error, Finding, Limits, Rule, VCard, Version};

#[derive(Debug)]
pub(crate) struct TextEncoder {
    version: Version,
    options: TextOptions,
    text: String,
    scratch: String,
    /// How many cards are open around the one being written.
    depth: usize,
}

/// Where a property stands among those of its name.
#[derive(Debug, Clone, Copy)]
struct Standing {
    is_first: bool,
    /// The lowest PREF among them.
    best_rank: u8,
}

impl Encode for TextEncoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        match self.version {
            Version::V4 => out.extend_from_slice(self.standard_card(card).as_bytes()),
            _ => self.older_card(card, out, findings),
        }
        Ok(())
    }
}

impl TextEncoder {
    pub(crate) fn new(version: Version, options: TextOptions) -> Self {
        Self { version, options, text: String::new(), scratch: String::new(), depth: 0 }
    }

    pub(crate) fn standard_card(&mut self, card: &VCard) -> &str {
        self.text.clear();
        self.text.push_str("BEGIN:VCARD\r\nVERSION:4.0\r\n");
        card.properties.iter().for_each(|any| self.standard_line(any));
        self.text.push_str("END:VCARD\r\n");
        &self.text
    }

    #[inline]
    fn standard_line(&mut self, any: &AnyProperty) {
        let start = self.text.len();
        standard::push_property(any, &mut self.text);
        end_line(start, &self.options, &mut self.scratch, &mut self.text);
    }

    /// Appends the line or lines of one property, without a card around them.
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
            self.standard_line(any);
            return out.extend_from_slice(self.text.as_bytes());
        }
        self.older_property(any, Standing { is_first: true, best_rank: 1 }, card, out, findings);
    }

    fn older_card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) {
        let line_end = self.options.line_end;
        out.extend(["BEGIN:VCARD", line_end, "VERSION:", self.version.as_str(), line_end].concat().bytes());
        if card.name().is_none() {
            let is_person = card.kind().is_none_or(|kind| *kind.value() == KindValue::Individual);
            self.property(&Name::guessed(card.formatted_name(), is_person).into(), out, findings);
        }
        let mut best_ranks: HashMap<&str, u8> = HashMap::new();
        for any in card.properties.iter().filter(|any| any.parameters().first(PREF).is_some()) {
            let best = best_ranks.entry(any.name()).or_insert(u8::MAX);
            *best = rank(any.parameters()).min(*best);
        }
        let mut seen = [false; 256];
        for any in &card.properties {
            let is_first = any
                .registered()
                .and_then(|found| found.index)
                .is_none_or(|index| !std::mem::replace(&mut seen[usize::from(index)], true));
            let best_rank = any.parameters().first(PREF).and_then(|_| best_ranks.get(any.name()).copied()).unwrap_or(1);
            self.older_property(any, Standing { is_first, best_rank }, &card.properties, out, findings);
        }
        out.extend(["END:VCARD", line_end].concat().bytes());
    }

    fn older_property(
        &mut self,
        any: &AnyProperty,
        standing: Standing,
        card: &[AnyProperty],
        out: &mut Vec<u8>,
        findings: &mut Vec<Finding>,
    ) {
        let parts = legacy::downgrade(any, standing.is_first, card);
        for part in parts.as_deref().unwrap_or(std::slice::from_ref(any)) {
            let is_primary = standing.is_first || part.registered().is_none_or(|found| found.cardinality.repeats());
            let mut form = older(part, self.version, is_primary, self.depth < Limits::new().nested_cards - 1);
            let nested = if let Body::Card(text) = form.body { only_card(text) } else { None };
            if matches!(form.body, Body::Card(_)) && nested.is_none() {
                form = older(part, self.version, is_primary, false);
            }
            if form.joins_lists {
                findings.push(Finding::new(
                    Rule::LOSSY,
                    None,
                    format!("2.1 has no lists within {}, so their items are joined with commas", part.name()),
                ));
            }
            self.text.clear();
            self.older_head(part, &form, standing.best_rank);
            match (&form.body, nested) {
                (Body::Text(text), _) => self.text_body(text, out),
                (Body::Base64 { digits, .. }, _) => self.base64_body(digits, out),
                (Body::Card(_), nested) => {
                    if !self.text.is_empty() {
                        out.extend([&self.text, ":", self.options.line_end].concat().bytes());
                    }
                    self.depth += 1;
                    nested.iter().for_each(|nested| self.older_card(nested, out, findings));
                    self.depth -= 1;
                }
            }
        }
    }

    /// Puts all before the colon into `self.text`, but for what says how text is encoded.
    fn older_head(&mut self, any: &AnyProperty, form: &Older<'_>, best_rank: u8) {
        let (version, own, out) = (self.version, any.parameters(), &mut self.text);
        let top = any.registered().and_then(|found| found.media);
        push_extension_name(own.group(), form.name, version, out);
        if let Some(value_type) = form.value_type {
            out.push_str(";VALUE=");
            out.push_str(value_type);
        }
        let inline_type = if let Body::Base64 { media_type, .. } = form.body { Some(media_type) } else { None };
        out.extend(inline_type.map(|_| if version == Version::V3 { ";ENCODING=b" } else { ";ENCODING=BASE64" }));
        let linked_type =
            own.first(MEDIA_TYPE).filter(|_| top.is_some() && matches!(any.value(), crate::value::ValueRef::Uri(_)));
        let format = inline_type.or(linked_type).map(|media_type| media::format_name(media_type, top, version));
        let token = if let Some(FormatName::Token(token)) = &format { Some(&**token) } else { None };
        let is_preferred = own.pref().is_some_and(|pref| pref.get() == best_rank);
        let types = token.into_iter().chain(own.types()).chain(is_preferred.then_some("pref"));
        push_types(types, version, out);
        // TYPE=pref alone reads back as PREF=1, and a format's token as its MEDIATYPE.
        let is_said = |key: Key<'_>, value: &str| {
            (key == PREF && value == "1") || (key == MEDIA_TYPE && (token.is_some() || inline_type.is_some()))
        };
        let unsaid_type = inline_type
            .filter(|_| matches!(format, Some(FormatName::Parameter)))
            .map(|media_type| (MEDIA_TYPE, media_type));
        let entries = own
            .others()
            .filter(|&(key, value)| !is_said(key, value))
            .chain(unsaid_type)
            .chain(form.marks.iter().map(|(key, value)| (*key, &**value)));
        let rules = registry::property(form.name.as_bytes()).and_then(|found| found.legacy_rules(version));
        push_parameters(entries, version, |key| older_name(key, rules, version), out);
    }

    fn text_body(&mut self, text: &str, out: &mut Vec<u8>) {
        let TextOptions { folds, line_end, charset } = self.options;
        let is_v2 = self.version == Version::V2_1;
        let text = if is_v2 && text.contains('\n') { &text.replace('\n', "\r\n") } else { text };
        // 2.1 encodes the value alone, and 3.0 the whole line.
        let parts = [if is_v2 { "" } else { &self.text }, text];
        let is_ascii = parts.iter().all(|part| part.is_ascii());
        let code_page = charset.filter(|&charset| !is_ascii && parts.iter().all(|part| reads_back(part, charset)));
        if !is_ascii && (is_v2 || charset.is_some()) {
            self.text.extend([";CHARSET=", code_page.map_or("UTF-8", |charset| charset.name())]);
        }
        let encoding = code_page.map_or(encoding_rs::UTF_8, |charset| charset.0);
        let is_too_long = folds && self.text.len() + 1 + text.len() > fold::WIDTH;
        if is_v2
            && (is_too_long
                || text.ends_with([' ', '='])
                || !text.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic()))
        {
            self.text.push_str(";ENCODING=QUOTED-PRINTABLE:");
            let column = self.text.len();
            quoted_printable::encode(&encoding.encode(text).0, column, folds.then_some(line_end), &mut self.text);
            self.text.push_str(line_end);
            return out.extend_from_slice(self.text.as_bytes());
        }
        self.text.extend([":", text]);
        end_line(0, &self.options, &mut self.scratch, &mut self.text);
        out.extend_from_slice(&encoding.encode(&self.text).0);
    }

    fn base64_body(&mut self, digits: &str, out: &mut Vec<u8>) {
        let line_end = self.options.line_end;
        self.text.push(':');
        // In 2.1 the data starts on a line of its own, and a blank line ends it.
        let is_v2 = self.version == Version::V2_1;
        if is_v2 && self.options.folds {
            out.extend([&self.text, line_end].concat().bytes());
            self.text.replace_range(.., " ");
        }
        let digits = media::whole_bytes(digits);
        self.text.extend([digits, media::padding(digits)]);
        end_line(0, &self.options, &mut self.scratch, &mut self.text);
        self.text.extend(is_v2.then_some(line_end));
        out.extend_from_slice(self.text.as_bytes());
    }
}

/// Whether `charset` holds `text`, in bytes that no reader will take for UTF-8.
fn reads_back(text: &str, charset: Charset) -> bool {
    let (bytes, _, is_damaged) = charset.0.encode(text);
    !is_damaged
        && (bytes.is_ascii() || str::from_utf8(&bytes).is_err())
        && charset.0.decode_without_bom_handling(&bytes).0 == text
}

/// 2.1 writes the words that it knows bare, and 3.0 writes a list. Both prefer upper case.
fn push_types<'a>(types: impl Iterator<Item = &'a str>, version: Version, out: &mut String) {
    for (index, value) in types.enumerate() {
        let is_listed = registry::type_bit(value.as_bytes()).is_some() || value == "pref";
        out.push_str(match (version, index) {
            (Version::V2_1, _)
                if value == "pref"
                    || is_v2_word(value)
                    || (ascii::starts_with(value.as_bytes(), "X-") && ascii::is_token(value)) =>
            {
                ";"
            }
            (Version::V2_1, _) | (_, 0) => ";TYPE=",
            _ => ",",
        });
        let start = out.len();
        crate::format::text::caret::encode(value, false, version, out);
        if is_listed {
            out[start..].make_ascii_uppercase();
        }
    }
}

fn is_v2_word(value: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let properties = registry::PROPERTIES.iter().filter(|found| found.v2.is_some());
        let sets = properties.filter_map(|found| found.use_of(&parameters::TYPE)?.enumeration);
        let tokens = sets.flat_map(|set| set.tokens()).map(|token| (token.as_str(), token.versions()));
        let formats = registry::MEDIA_FORMATS.iter().map(|format| (format.token, format.versions));
        tokens.chain(formats).filter(|(_, versions)| versions.contains(&Version::V2_1)).map(|(word, _)| word).collect()
    });
    WORDS.contains(value)
}

/// A parameter that the version lacks gets an `X-`, and one that only it allows here loses its own.
fn older_name<'a>(key: Key<'a>, rules: Option<&LegacyRules>, version: Version) -> (&'static str, &'a str) {
    match (key.descriptor(), key.name().strip_prefix("X-")) {
        (Some(known), _) if !known.versions.contains(&version) => ("X-", key.name()),
        (None, Some(name))
            if ParameterDescriptor::named(name).zip(rules).is_some_and(|(known, rules)| rules.allows(known)) =>
        {
            ("", name)
        }
        _ => ("", key.name()),
    }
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
