//! Types a card that was read from xCard or jCard.
//!
//! Both RFCs define their format by its content lines. So a card is spelt as those, and the text
//! decoder does the rest: repairs and older versions then work alike in every format. Whatever
//! comes from the document is escaped or repaired here, so that one property is one line.

use super::form::{Card, Cards, Property, Word};
use crate::base::finding::quoted;
use crate::descriptor::registry::{self, parameters};
use crate::format::codec::{self, Decoded, ReadOptions};
use crate::format::text::caret;
use crate::format::text::read::CardDecoder;
use crate::parameter::Group;
use crate::property::AnyProperty;
use crate::property::extension::{is_delimiter, portable_name, repaired_name};
use crate::scan::ascii;
use crate::value::escape::escape;
use crate::value::text::with_plain_breaks;
use crate::value::{ValueRef, ValueType};
use crate::{Error, ErrorKind, Finding, Limits, Position, Rule, VCard, Version, raw};

/// BEGIN and VERSION come before the line of the first property.
const FIRST_LINE: u64 = 3;

/// Gives a property's line its parameters and its value, as one format has them.
pub(crate) type Feed = fn(&Property, &mut Line<'_>);

/// A content line that is being spelt: first parameters, then [`begin_value`](Self::begin_value).
pub(crate) struct Line<'a> {
    text: &'a mut String,
    pub(crate) findings: &'a mut Vec<Finding>,
    position: Position,
    /// Whether it has an ENCODING, which may make a last `=` join the next line.
    is_encoded: bool,
}

impl Line<'_> {
    /// Adds the values of a parameter of the document.
    pub(crate) fn parameter<'v>(&mut self, name: &Word, values: impl Iterator<Item = &'v str>) {
        let known = registry::parameter(name.text.as_bytes());
        // The document's characters are decoded already.
        if !self.is_encoded && known.is_some_and(|known| known.is(&parameters::CHARSET)) {
            return;
        }
        let name = match known {
            Some(known) if known.is(&parameters::VALUE) => "X-VALUE".into(),
            _ if ascii::is_token(&name.text) => name.text.clone(),
            _ => {
                self.findings.push(odd_name(name));
                portable_name(if name.text.is_empty() { "X-?" } else { &name.text }).into()
            }
        };
        let has_backslashes = known.is_some_and(|known| known.backslash_escapes);
        for (index, value) in values.enumerate() {
            match index > 0 && known.is_none_or(|known| known.list) {
                true => self.text.push(','),
                false => self.text.extend([";", &name, "="]),
            }
            caret::encode(&with_plain_breaks(value), has_backslashes, Version::V4, self.text);
        }
    }

    /// Ends the parameters with the type of the value, and tells how its text is to be spelt.
    pub(crate) fn begin_value(&mut self, type_name: Option<&str>) -> ValueType {
        let value_type = type_name.and_then(ValueType::named);
        if let Some(name) = type_name.filter(|name| !name.is_empty() && value_type != Some(ValueType::Unknown)) {
            self.text.push_str(";VALUE=");
            caret::encode(&with_plain_breaks(name), false, Version::V4, self.text);
        }
        self.text.push(':');
        value_type.unwrap_or(ValueType::Unknown)
    }

    /// Appends a value, or an item of one.
    pub(crate) fn value(&mut self, value_type: ValueType, text: &str) {
        let text = with_plain_breaks(text);
        match value_type {
            ValueType::Unknown => ValueRef::Unknown(&text).print(self.text),
            ValueType::Uri if ascii::find(text.as_bytes(), [b'\\', b'\n']).is_none() => self.text.push_str(&text),
            // A long URI may be wrapped like any text of a document (RFC 3986, appendix C).
            ValueType::Uri if text.contains('\n') => {
                let message = "a URI cannot hold a line break; its lines are joined";
                self.findings.push(Finding::new(Rule::INVALID_VALUE, self.position, message));
                text.split('\n').for_each(|part| escape(part.trim_ascii(), self.text));
            }
            _ => escape(&text, self.text),
        }
    }

    pub(crate) fn next_item(&mut self) {
        self.text.push(',');
    }

    pub(crate) fn next_component(&mut self) {
        self.text.push(';');
    }

    fn name(&mut self, property: &Property) {
        if let Some(group) = property.group.as_ref().filter(|group| !group.text.is_empty()) {
            self.findings.extend((!ascii::is_token(&group.text)).then(|| odd_name(group)));
            self.text.extend([Group::repaired(&group.text).as_str(), "."]);
        }
        let name = &property.name;
        if ascii::is_token(&name.text) && !is_delimiter(&name.text) {
            return self.text.push_str(&name.text);
        }
        let repaired = repaired_name(&name.text);
        let prefix = if repaired.starts_with(char::is_alphanumeric) { "" } else { "X-" };
        // The text decoder reports what stays odd.
        if ascii::is_token(&repaired) {
            let message =
                format!("a property cannot be named {}; it is kept as {prefix}{repaired}", quoted(&name.text));
            self.findings.push(Finding::new(Rule::INVALID_NAME, name.position, message));
        }
        self.text.extend([prefix, &repaired]);
    }

    fn end(self) {
        if self.is_encoded && self.text.trim_ascii_end().ends_with('=') && is_quoted_printable(self.text) {
            self.text.truncate(self.text.trim_ascii_end().len());
            self.text.push_str("3D");
        }
        self.text.push_str("\r\n");
    }
}

/// Whether the last line of `text` says that it is quoted-printable.
fn is_quoted_printable(text: &str) -> bool {
    crate::raw::physical::is_soft_broken(text.rsplit('\n').next().unwrap_or_default().as_bytes())
}

#[cold]
fn odd_name(name: &Word) -> Finding {
    let message = format!("expected letters, digits and hyphens, found the name {}", quoted(&name.text));
    Finding::new(Rule::INVALID_NAME, name.position, message)
}

fn is_version(property: &Property) -> bool {
    registry::property(property.name.text.as_bytes()).is_some_and(|found| found.structural)
}

/// The version by whose rules a card is read. 2.1 differs from 3.0 only in how text is spelt.
fn version_of(card: &Card, findings: &mut Vec<Finding>) -> Version {
    let mut version = None;
    for property in card.properties.iter().filter(|property| is_version(property)) {
        let (text, position) =
            property.values.first().map_or(("", property.position), |item| (&item.text, item.position));
        if version.is_some() {
            let message = format!("found another version, {}; it is dropped", quoted(text));
            findings.push(Finding::new(Rule::CARDINALITY, property.position, message));
            continue;
        }
        let is_older = Version::recognise(text.as_bytes()).is_some_and(|found| found != Version::V4);
        let read_as = *version.insert(if is_older { Version::V3 } else { Version::V4 });
        if text != Version::V4.as_str() {
            let message = format!("expected the version 4.0, found {}; the card is read as {read_as}", quoted(text));
            findings.push(Finding::new(Rule::UNKNOWN_VERSION, position, message));
        }
    }
    version.unwrap_or_default()
}

/// Types one card after another, with buffers that it keeps.
pub(crate) struct Feeder {
    feed: Feed,
    limits: Limits,
    text: String,
    decoder: CardDecoder,
}

impl Feeder {
    pub(crate) fn new(feed: Feed, limits: Limits) -> Self {
        // Sizes were held against the document, and escapes must not count against them.
        let limits = limits.line_bytes(usize::MAX).card_bytes(usize::MAX).properties(usize::MAX);
        // Nor must the VALUE that each line gets.
        let limits = limits.parameter_values(limits.parameter_values.saturating_add(1));
        Self { feed, limits, text: String::new(), decoder: CardDecoder::default() }
    }

    pub(crate) fn cards(mut self, cards: Cards) -> codec::Cards {
        Box::new(cards.map(move |card| match card {
            Ok(card) => self.card(&card),
            Err(error) => {
                Decoded { position: error.position(), card: Err(error), origins: Vec::new(), findings: Vec::new() }
            }
        }))
    }

    pub(crate) fn card(&mut self, card: &Card) -> Decoded {
        let mut findings: Vec<Finding> =
            card.deviations.iter().filter_map(|deviation| deviation.finding(card.format)).collect();
        let version = version_of(card, &mut findings);
        let properties: Vec<&Property> = card.properties.iter().filter(|property| !is_version(property)).collect();
        self.spell_card(version, &properties, &mut findings);
        let place = |position: Position| {
            let index = position.line().checked_sub(FIRST_LINE).and_then(|index| usize::try_from(index).ok());
            index.and_then(|index| properties.get(index)).map_or(card.position, |property| {
                property
                    .values
                    .first()
                    .filter(|_| position.column() > 1)
                    .map_or(property.position, |item| item.position)
            })
        };
        let before = findings.len();
        let typed = self.decode(&mut findings).map(|properties| VCard { properties }).map_err(|error| {
            Error::new(error.kind(), error.message()).at(error.position().map_or(card.position, place))
        });
        findings[before..].iter_mut().for_each(|finding| finding.position = finding.position.map(place));
        findings.sort_by_key(|finding| finding.position);
        let mut origins = std::mem::take(&mut self.decoder.assembly.origins);
        origins.iter_mut().for_each(|origin| origin.position = origin.position.map(place));
        Decoded { card: typed, position: Some(card.position), origins, findings }
    }

    /// The card as text, with one line for each of `properties`.
    pub(crate) fn spell_card(
        &mut self,
        version: Version,
        properties: &[&Property],
        findings: &mut Vec<Finding>,
    ) -> &str {
        self.text.clear();
        self.text.extend(["BEGIN:VCARD\r\nVERSION:", version.as_str(), "\r\n"]);
        for property in properties {
            let is_encoded =
                property.parameters.iter().any(|found| found.name.text.eq_ignore_ascii_case(parameters::ENCODING.name));
            let mut line = Line { text: &mut self.text, findings, position: property.position, is_encoded };
            line.name(property);
            (self.feed)(property, &mut line);
            line.end();
        }
        self.text.push_str("END:VCARD\r\n");
        &self.text
    }

    fn decode(&mut self, findings: &mut Vec<Finding>) -> Result<Vec<AnyProperty>, Error> {
        let mut reader = raw::Reader::new(self.text.as_bytes()).limits(self.limits);
        let card = reader.next_card().unwrap_or_else(|| Err(Error::new(ErrorKind::Malformed, "expected a card")))?;
        let options = ReadOptions { limits: self.limits, charset: None };
        self.decoder.decode(card, self.text.get(..card.as_bytes().len()), &options, None, findings)
    }
}
