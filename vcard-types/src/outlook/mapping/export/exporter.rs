//! What the rules share: the card so far, and the account of what it lacks.

use std::collections::HashSet;

use crate::VCard;
use crate::base::finding::quoted;
use crate::card::assemble::{untyped_finding, warning_finding};
use crate::descriptor::registry;
use crate::outlook::mapi::id::{Id, Key};
use crate::outlook::mapi::object::ContactObject;
use crate::outlook::mapi::value::{self, Stored};
use crate::outlook::report::Report;
use crate::outlook::table::{PS_PUBLIC_STRINGS, PSETID_ADDRESS, by_id, label};
use crate::parameter::Parameters;
use crate::parameter::builder::TYPE;
use crate::property::{AnyProperty, Extension};
use crate::value::Value;
use crate::value::parse::ValueParser;

pub struct Exporter<'a> {
    pub contact: &'a ContactObject,
    pub report: &'a mut Report,
    taken: HashSet<&'static Id>,
    properties: Vec<AnyProperty>,
}

impl<'a> Exporter<'a> {
    pub fn new(contact: &'a ContactObject, report: &'a mut Report) -> Self {
        Self { contact, report, taken: HashSet::new(), properties: Vec::new() }
    }

    /// Hands a value over to the first rule that asks for it.
    pub fn take<T: Stored>(&mut self, key: Key<T>) -> Option<&'a T> {
        self.contact.get(key).filter(|_| self.taken.insert(&key.descriptor.id))
    }

    pub fn take_text(&mut self, key: Key<String>) -> Option<&'a str> {
        self.take(key).and(self.contact.properties.text(key))
    }

    pub fn push(&mut self, property: impl Into<AnyProperty>) {
        self.properties.push(property.into());
    }

    /// Adds a property just as a reader would find it in a card. `pref` may be among the types.
    pub fn add(&mut self, name: &str, types: &[&str], value: impl Into<Value>) {
        self.add_with(name, with_types(types), value);
    }

    pub fn add_with(&mut self, name: &str, parameters: Parameters, value: impl Into<Value>) {
        let spelt = Value::Unknown(value.into().view().printed().into());
        let Some(descriptor) = registry::property(name.as_bytes()) else {
            return self.push(Extension::named(name, parameters, spelt));
        };
        let mut parser = ValueParser::default();
        match parser.conform(&descriptor.layout, &spelt) {
            Ok(value) => {
                self.report.0.extend(parser.warning.map(|warning| warning_finding(descriptor, warning, &value, None)));
                self.push(AnyProperty::typed(descriptor, parameters, value));
            }
            Err(error) => {
                self.report.0.push(untyped_finding(name, &error, None));
                self.push(Extension::named(name, parameters, spelt));
            }
        }
    }

    pub fn finish(self) -> VCard {
        let properties = &self.contact.properties;
        for (id, value) in &properties.values {
            if !self.taken.contains(id) && was_entered(id, value) {
                let shown = String::within(value).map(|text| format!(" {}", quoted(text))).unwrap_or_default();
                self.report.lossy(format!("{}{shown} is dropped: MS-OXVCARD has no rule for it", label(id)));
            }
        }
        for name in properties.unresolved.keys() {
            self.report.lossy(format!("{} is dropped: its name or its value is not understood", quoted(name)));
        }
        self.properties.into_iter().collect()
    }
}

pub fn with_types(types: &[&str]) -> Parameters {
    let mut parameters = Parameters::new();
    types.iter().for_each(|value| parameters.append(TYPE, value));
    parameters
}

/// Whether a property holds something that a person entered. A file has dozens that no one did.
fn was_entered(id: &Id, value: &value::Value) -> bool {
    let is_text = matches!(value, value::Value::String(_) | value::Value::Strings(_));
    let is_blank = match value {
        value::Value::String(text) => text.trim().is_empty(),
        value::Value::Strings(texts) => texts.iter().all(|text| text.trim().is_empty()),
        value::Value::Integer16(number) => *number == 0,
        _ => false,
    };
    !is_blank
        && match (by_id(id), id) {
            (Some(known), _) => !known.derived,
            // The range of the properties that describe a person
            (None, Id::Tag(tag)) => is_text && (0x3A00..0x3B00).contains(tag),
            // From here on Outlook repeats the fax numbers, and has codes for the countries.
            (None, Id::Lid(set, lid)) => is_text && *set == PSETID_ADDRESS && *lid < 0x80B0,
            // The user-defined fields
            (None, Id::Name(set, _)) => *set == PS_PUBLIC_STRINGS,
        }
}
