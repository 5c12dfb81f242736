//! Writes xCard, with one property on each line.

use super::foreign;
use super::markup::Markup;
use super::names::{self, CARRIED_SURPLUS, CARRIED_TYPE, CARRIED_XML, GROUP, NAMESPACE, PARAMETERS, SPELLING, UNKNOWN};
use crate::descriptor::registry::properties;
use crate::descriptor::{ParameterDescriptor, PropertyDescriptor};
use crate::format::codec::Encode;
use crate::format::structured::outgoing::{lowercase, name_of, type_name};
use crate::parameter::Parameters;
use crate::parameter::builder::{ELEMENTS, Key, TYPE};
use crate::property::AnyProperty;
use crate::scan::ascii;
use crate::value::{DateAndOrTime, Items, Structured, Uri, ValueRef, ValueType};
use crate::{Error, Finding, Rule, VCard};

#[derive(Debug, Default)]
pub(super) struct XCardEncoder {
    out: Markup,
    scratch: String,
    has_begun: bool,
}

impl Encode for XCardEncoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        let card = crate::format::structured::outgoing::with_portable_names(card);
        self.begin();
        self.out.text.push_str("  <vcard>\n");
        for run in card.properties().chunk_by(|left, right| left.group() == right.group()) {
            let group = run[0].group();
            if let Some(group) = group {
                self.out.text.push_str("    <group");
                self.out.attribute("name", group);
                self.out.text.push_str(">\n");
            }
            for any in run {
                self.out.text.push_str(if group.is_some() { "      " } else { "    " });
                self.property(any);
                self.out.text.push('\n');
                findings.extend(self.out.lost.take().map(|lost| loss(any, lost)));
            }
            self.out.text.extend(group.map(|_| "    </group>\n"));
        }
        self.out.text.push_str("  </vcard>\n");
        out.extend_from_slice(self.out.text.as_bytes());
        Ok(())
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        self.begin();
        self.out.text.push_str("</vcards>\n");
        out.extend_from_slice(self.out.text.as_bytes());
        Ok(())
    }
}

#[cold]
fn loss(any: &AnyProperty, lost: char) -> Finding {
    let message = format!(
        "{} has U+{:04X}, which XML cannot hold; each such character becomes U+FFFD",
        any.name(),
        u32::from(lost)
    );
    Finding::new(Rule::LOSSY, None, message)
}

/// How a value is written.
enum Body<'a> {
    /// In the elements of its type.
    Values,
    /// In the components of a registered property.
    Registered(&'static PropertyDescriptor, &'a Structured),
    /// In components of these names.
    Named(Vec<&'a str>),
    /// In a row of `<text>`, which a parameter tells from a list.
    Row,
    /// As vCard 4.0 spells it, with its type in a parameter.
    Carried,
}

fn body(any: &AnyProperty) -> Body<'_> {
    let value = any.value();
    if let Some(descriptor) = any.registered() {
        return match value {
            ValueRef::Structured(value) if !descriptor.layout.components().is_empty() => {
                Body::Registered(descriptor, value)
            }
            _ => Body::Values,
        };
    }
    let count = match value {
        ValueRef::Structured(value) => value.components().count(),
        ValueRef::Text(_) | ValueRef::TextList(_) => 1,
        ValueRef::Unknown(_) if !names::is_value_element(type_name(any)) => return Body::Carried,
        _ => return Body::Values,
    };
    let elements: Vec<&str> = match any.descriptor() {
        Some(descriptor) => descriptor.layout.components().iter().take(count).map(|found| found.element).collect(),
        None => any.parameters().values_of(ELEMENTS).collect(),
    };
    let reads_back = elements.len() == count
        && elements.iter().all(|&name| names::is_plain(name) && !name.eq_ignore_ascii_case(PARAMETERS))
        && elements.windows(2).all(|pair| pair[0] != pair[1])
        && (count > 1 || !names::is_value_element(elements[0]));
    match value {
        _ if reads_back => Body::Named(elements),
        _ if count == 1 => Body::Values,
        ValueRef::Structured(value) if value.texts().count() == count => Body::Row,
        _ => Body::Carried,
    }
}

/// The element of one property, without its group, if XML can hold all of it.
#[cfg(feature = "check")]
pub(super) fn element(any: &AnyProperty) -> Option<String> {
    let mut encoder = XCardEncoder::default();
    encoder.property(any);
    encoder.out.lost.is_none().then_some(encoder.out.text)
}

impl XCardEncoder {
    fn begin(&mut self) {
        self.out.text.clear();
        if !std::mem::replace(&mut self.has_begun, true) {
            self.out.text.extend(["<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<vcards xmlns=\"", NAMESPACE, "\">\n"]);
        }
    }

    fn property(&mut self, any: &AnyProperty) {
        let name = match any.registered() {
            Some(descriptor) if descriptor.foreign_element => {
                let has_parameters = any.parameters().iter().next().is_some();
                match any.value().as_str().filter(|_| !has_parameters).and_then(foreign::embeddable) {
                    Some(element) => return self.out.text.push_str(&element),
                    None => CARRIED_XML.into(),
                }
            }
            Some(_) => name_of(any),
            None => names::encode(name_of(any), &[GROUP, CARRIED_XML, "vcard"]),
        };
        let body = body(any);
        self.out.open(&name);
        self.parameters(any, &body);
        match (body, any.value()) {
            (Body::Registered(descriptor, value), _) => {
                let components = descriptor.layout.components().iter().zip(value.components());
                components.for_each(|(component, items)| self.items(component.element, items));
            }
            (Body::Named(names), ValueRef::Structured(value)) => {
                names.into_iter().zip(value.components()).for_each(|(name, items)| self.items(name, items));
            }
            (Body::Named(names), value) => self.value(names[0], value),
            (Body::Carried, value) => self.out.element(UNKNOWN, &value.printed()),
            // xCard has an element for each form. Only a reader that knows the property can join them again.
            (Body::Values, ValueRef::DateAndOrTime(value)) if any.descriptor().is_some() => {
                let value = match value {
                    DateAndOrTime::Date(date) => ValueRef::Date(date),
                    DateAndOrTime::Time(time) => ValueRef::Time(time),
                    DateAndOrTime::DateTime(both) => ValueRef::DateTime(both),
                };
                self.value(value.value_type().name(), value);
            }
            (Body::Values | Body::Row, value) => self.value(type_name(any), value),
        }
        self.out.close(&name);
    }

    fn items(&mut self, name: &str, items: Items<'_>) {
        if items.is_empty() {
            self.out.element(name, "");
        }
        items.for_each(|item| self.out.element(name, item));
    }

    fn value(&mut self, name: &str, value: ValueRef<'_>) {
        match value {
            ValueRef::Text(text) | ValueRef::Unknown(text) => self.out.element(name, text),
            ValueRef::Uri(uri) => self.out.element(name, uri.as_str()),
            ValueRef::LanguageTag(tag) => self.in_lower_case(name, tag.as_str()),
            ValueRef::TextList(list) => self.items(name, list.iter()),
            ValueRef::Structured(value) => value.components().for_each(|items| self.items(name, items)),
            ValueRef::List([]) => self.out.element(name, ""),
            ValueRef::List(items) => items.iter().for_each(|item| self.value(name, item.view())),
            ValueRef::Boolean(value) => self.out.element(name, if value { "true" } else { "false" }),
            _ => {
                self.scratch.clear();
                value.print(&mut self.scratch);
                self.out.element(name, &self.scratch);
            }
        }
    }

    /// The published schema wants lower case. The card's own spelling goes where no schema looks.
    fn in_lower_case(&mut self, name: &str, word: &str) {
        if !ascii::is_token(word) || !word.bytes().any(|byte| byte.is_ascii_uppercase()) {
            return self.out.element(name, word);
        }
        self.out.element(name, &lowercase(word));
        self.out.text.extend(["<?", SPELLING, " ", word, "?>"]);
    }

    fn parameters(&mut self, any: &AnyProperty, body: &Body<'_>) {
        let carried = match body {
            Body::Carried | Body::Row => Some((CARRIED_TYPE, type_name(any).to_owned())),
            Body::Registered(descriptor, value) => surplus(descriptor, value).map(|text| (CARRIED_SURPLUS, text)),
            _ => None,
        };
        let start = self.out.text.len();
        self.out.open(PARAMETERS);
        let opened = self.out.text.len();
        if !any.parameters().is_empty() {
            self.own_parameters(any, matches!(body, Body::Named(_)) && any.descriptor().is_none());
        }
        if let Some((name, text)) = carried {
            self.out.open(name);
            self.out.element("text", &text);
            self.out.close(name);
        }
        // The published schema demands the element on SOURCE even if it is empty (erratum 2994).
        if self.out.text.len() == opened && !any.is_named_like(&properties::SOURCE) {
            self.out.text.truncate(start);
        } else {
            self.out.close(PARAMETERS);
        }
    }

    /// First those that the schema lists, in its order.
    fn own_parameters(&mut self, any: &AnyProperty, has_used_elements: bool) {
        let (parameters, listed) = (any.parameters(), any.descriptor().map_or(&[][..], |found| found.parameters));
        for used in listed {
            let key = Key::of(used.parameter);
            self.parameter(key, Some(used.parameter), parameters.values_of(key));
        }
        let is_written = |key: Key<'_>| {
            listed.iter().any(|used| Key::of(used.parameter) == key) || (has_used_elements && key == ELEMENTS)
        };
        if !is_written(TYPE) {
            self.parameter(TYPE, TYPE.descriptor(), parameters.types());
        }
        self.unlisted_parameters(parameters, is_written);
    }

    fn unlisted_parameters(&mut self, parameters: &Parameters, is_written: impl Fn(Key<'_>) -> bool) {
        let mut rest = parameters.others().filter(|&(key, _)| !is_written(key)).peekable();
        while let Some(&(key, _)) = rest.peek() {
            let values = std::iter::from_fn(|| rest.next_if(|&(found, _)| found == key).map(|(_, value)| value));
            self.parameter(key, key.descriptor(), values);
        }
    }

    fn parameter<'a>(
        &mut self,
        key: Key<'_>,
        known: Option<&ParameterDescriptor>,
        values: impl Iterator<Item = &'a str>,
    ) {
        let mut values = values.peekable();
        if values.peek().is_none() {
            return;
        }
        let mut name = names::encode(lowercase(key.name()), &[CARRIED_TYPE, CARRIED_SURPLUS]);
        self.out.open(&name);
        for (index, value) in values.enumerate() {
            let Some(known) = known else {
                self.out.element(UNKNOWN, value);
                continue;
            };
            // The schema has room for one value, so any others go under another spelling of the name.
            if index == 1 && !known.list {
                self.out.close(&name);
                name = names::encode(name.clone(), &[&name]);
                self.out.open(&name);
            }
            let is_token = known.enumeration.is_some_and(|set| set.position(value).is_some());
            let value_type = if known.or_uri && Uri::is_valid_text(value) { ValueType::Uri } else { known.value_type };
            // XML Schema reads `1` as true, and vCard does not.
            let is_odd = value_type == ValueType::Boolean && known.validate(value).is_err();
            let value_type = if is_odd { ValueType::Unknown } else { value_type };
            match is_token || matches!(value_type, ValueType::LanguageTag | ValueType::Boolean) {
                true => self.in_lower_case(value_type.name(), value),
                false => self.out.element(value_type.name(), value),
            }
        }
        self.out.close(&name);
    }
}

/// The components for which the schema has no element.
fn surplus(descriptor: &PropertyDescriptor, value: &Structured) -> Option<String> {
    let mut rest = value.components().skip(descriptor.layout.components().len()).peekable();
    rest.peek()?;
    Some(ValueRef::Structured(&rest.collect()).printed())
}
