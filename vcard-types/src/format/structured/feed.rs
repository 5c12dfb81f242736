//! Hands a card that was read from xCard or jCard to the card builder.

use std::borrow::Cow;

use super::form::{Card, Property, Word};
use crate::base::finding::quoted;
use crate::card::assemble::Assembly;
use crate::descriptor::registry::{self, parameters};
use crate::format::builder::{Buffers, CardBuilder, Encoding, Location};
use crate::parameter::Group;
use crate::property::extension::{is_delimiter, portable_name, repaired_name};
use crate::scan::ascii;
use crate::value::escape::escape;
use crate::value::text::with_plain_breaks;
use crate::value::{ValueRef, ValueType};
use crate::{Error, Finding, Limits, Position, Rule, VCard, Version};

/// Hands over the parameters and the value of a property, as one format has them.
pub(crate) type Feed = fn(&Property, &mut Parts<'_, '_>) -> Result<(), Error>;

/// Takes the parts of one property: first its parameters, then [`begin_value`](Self::begin_value),
/// and then the items of the value without any escapes.
pub(crate) struct Parts<'a, 'b> {
    pub(crate) builder: &'a mut CardBuilder<'b>,
    /// The value in the notation of 4.0, which is how the builder takes values and keeps unknown ones.
    value: &'a mut String,
    position: Position,
    has_encoding: bool,
}

impl Parts<'_, '_> {
    pub(crate) fn parameter<'v>(
        &mut self,
        name: &Word,
        mut values: impl Iterator<Item = &'v str>,
    ) -> Result<(), Error> {
        let known = registry::parameter(name.text.as_bytes());
        // The document's characters are decoded already.
        if !self.has_encoding && known.is_some_and(|known| known.is(&parameters::CHARSET)) {
            return Ok(());
        }
        let name: Cow<'_, str> = match known {
            Some(known) if known.is(&parameters::VALUE) => "X-VALUE".into(),
            _ if known.is_some() || ascii::is_token(&name.text) => name.text.as_str().into(),
            _ => {
                self.builder.findings.push(odd_name(name));
                portable_name(if name.text.is_empty() { "X-?" } else { &name.text }).into()
            }
        };
        values.try_for_each(|value| self.builder.parameter(Some(&name), &*with_plain_breaks(value)))
    }

    /// Ends the parameters with the name of the value's type, and returns that type.
    pub(crate) fn begin_value(&mut self, type_name: Option<&str>) -> ValueType {
        let Some(name) = type_name.filter(|name| !name.is_empty()) else { return ValueType::Unknown };
        self.builder.value_type(&with_plain_breaks(name));
        ValueType::named(name).unwrap_or(ValueType::Unknown)
    }

    /// Appends a value, or an item of one.
    #[inline]
    pub(crate) fn value(&mut self, value_type: ValueType, text: &str) {
        match ascii::find(text.as_bytes(), [b'\\', b',', b';', b'\n', b'\r']) {
            None => self.value.push_str(text),
            Some(_) => self.escaped_value(value_type, text),
        }
    }

    fn escaped_value(&mut self, value_type: ValueType, text: &str) {
        let text = with_plain_breaks(text);
        match value_type {
            ValueType::Unknown => ValueRef::Unknown(&text).print(self.value),
            ValueType::Uri if ascii::find(text.as_bytes(), [b'\\', b'\n']).is_none() => self.value.push_str(&text),
            // A long URI may be wrapped like any text of a document (RFC 3986, appendix C).
            ValueType::Uri if text.contains('\n') => {
                let message = "a URI cannot hold a line break; its lines are joined";
                self.builder.findings.push(Finding::new(Rule::INVALID_VALUE, self.position, message));
                text.split('\n').for_each(|part| escape(part.trim_ascii(), self.value));
            }
            _ => escape(&text, self.value),
        }
    }

    pub(crate) fn next_item(&mut self) {
        self.value.push(',');
    }

    pub(crate) fn next_component(&mut self) {
        self.value.push(';');
    }
}

impl Location for Property {
    fn position(&self) -> Position {
        self.position
    }

    fn value_position(&self) -> Position {
        self.values.first().map_or(self.position, |item| item.position)
    }
}

fn valid_group(property: &Property, findings: &mut Vec<Finding>) -> Option<Group> {
    let group = property.group.as_ref().filter(|group| !group.text.is_empty())?;
    if !ascii::is_token(&group.text) {
        findings.push(odd_name(group));
    }
    Some(Group::repaired(&group.text))
}

/// The property's name, or one like it that a content line can have.
fn valid_name<'a>(property: &'a Property, findings: &mut Vec<Finding>) -> Cow<'a, str> {
    let name = &property.name;
    if ascii::is_token(&name.text) && !is_delimiter(&name.text) {
        return name.text.as_str().into();
    }
    let mut repaired = repaired_name(&name.text);
    let is_token = ascii::is_token(&repaired);
    if !repaired.starts_with(char::is_alphanumeric) {
        repaired.insert_str(0, "X-");
    }
    findings.push(if is_token {
        let message = format!("a property cannot be named {}; it is kept as {repaired}", quoted(&name.text));
        Finding::new(Rule::INVALID_NAME, name.position, message)
    } else {
        odd_name(&Word { position: property.position, text: repaired.clone() })
    });
    repaired.into_string().into()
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
    /// For data that an application stored, which must open whole.
    pub(crate) keeps_empty: bool,
    value: String,
    buffers: Buffers,
    pub(crate) assembly: Assembly,
}

impl Feeder {
    pub(crate) fn new(feed: Feed, limits: Limits) -> Self {
        Self {
            feed,
            limits,
            keeps_empty: false,
            value: String::new(),
            buffers: Buffers::default(),
            assembly: Assembly::default(),
        }
    }

    pub(crate) fn card(&mut self, card: &Card, findings: &mut Vec<Finding>) -> Result<VCard, Error> {
        findings.extend(card.deviations.iter().filter_map(|deviation| deviation.finding(card.format)));
        let typed = self.build(card, findings);
        findings.sort_by_key(|finding| finding.position);
        typed
    }

    /// One property of a card of 4.0, if all that reading it took were certain repairs. The inner
    /// `None` means that it is dropped.
    #[cfg(all(feature = "check", any(feature = "jcard", feature = "xcard")))]
    pub(crate) fn certain_property(
        &mut self,
        card: &Card,
        property: &Property,
    ) -> Option<Option<crate::property::AnyProperty>> {
        let mut findings = Vec::new();
        let version = card.properties.first().filter(|first| is_version(first)).and_then(|first| first.values.first());
        if is_version(property) || version.is_some_and(|item| item.text != Version::V4.as_str()) {
            return None;
        }
        self.assembly.begin(1);
        let mut builder =
            CardBuilder::new(Version::V4, &self.limits, &mut self.buffers, &mut self.assembly, &mut findings);
        add(property, self.feed, &mut self.value, &mut builder).ok()?;
        (findings.len() == self.assembly.repairs).then(|| self.assembly.properties.pop())
    }

    fn build(&mut self, card: &Card, findings: &mut Vec<Finding>) -> Result<VCard, Error> {
        let version = version_of(card, findings);
        self.assembly.begin(card.properties.len());
        let mut builder = CardBuilder::new(version, &self.limits, &mut self.buffers, &mut self.assembly, findings);
        builder.keeps_empty = self.keeps_empty;
        for property in card.properties.iter().filter(|property| !is_version(property)) {
            add(property, self.feed, &mut self.value, &mut builder).map_err(|error| error.at(property.position))?;
        }
        Ok(VCard { properties: builder.finish(card.position) })
    }
}

pub(crate) fn add(
    property: &Property,
    feed: Feed,
    value: &mut String,
    builder: &mut CardBuilder<'_>,
) -> Result<(), Error> {
    let group = valid_group(property, builder.findings);
    let name = valid_name(property, builder.findings);
    builder.begin_head(group.as_ref().map(Group::as_str), &name);
    value.clear();
    let has_encoding =
        property.parameters.iter().any(|found| found.name.text.eq_ignore_ascii_case(parameters::ENCODING.name));
    feed(property, &mut Parts { builder, value, position: property.position, has_encoding })?;
    let (head, parameters) = builder.end_head(&name, property.position);
    if head.is_literal {
        builder.value(&head, parameters, value, property);
        return Ok(());
    }
    // There is no next line here, so a last `=` is text and no soft line break.
    if head.spelling.encoding == Encoding::QuotedPrintable && value.trim_ascii_end().ends_with('=') {
        value.truncate(value.trim_ascii_end().len());
        value.push_str("3D");
    }
    builder.encoded_value(&head, parameters, value.as_bytes(), property);
    Ok(())
}
