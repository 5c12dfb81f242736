//! The names by which flags refer to a property or to a part of one.

use std::str::FromStr;

use vcard_types::descriptor::{ParameterDescriptor, PropertyDescriptor, Shape};
use vcard_types::property::{AnyProperty, FormattedName};
use vcard_types::value::ValueRef;
use vcard_types::{Property, VCard};

use crate::report::words::suggestion;
use crate::{captions, readable};

/// A property's name, or the start of several with `*` after it.
#[derive(Debug, Clone)]
pub struct PropertyName {
    /// In upper case.
    name: String,
    is_prefix: bool,
}

impl PropertyName {
    pub fn droppable(text: &str) -> Result<Self, String> {
        let name: Self = text.parse()?;
        if name.is::<FormattedName>() {
            return Err("every card needs its FN".to_owned());
        }
        Ok(name)
    }

    pub fn fits(&self, property: &AnyProperty) -> bool {
        if self.is_prefix { property.name().starts_with(&self.name) } else { property.name() == self.name }
    }

    pub fn is<P: Property>(&self) -> bool {
        !self.is_prefix && self.name == P::DESCRIPTOR.name()
    }
}

impl FromStr for PropertyName {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let (name, is_prefix) = text.strip_suffix('*').map_or((text, false), |start| (start, true));
        let name = name.to_ascii_uppercase();
        // A card can hold any name, and `*` is the way to ask for one that is not registered.
        let is_free = is_prefix || name.starts_with("X-") || name.starts_with("VND-");
        let is_name = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
        if (is_free && is_name) || PropertyDescriptor::named(&name).is_some() {
            return Ok(Self { name, is_prefix });
        }
        Err(format!("no property is called {text:?}{}", hint(text)))
    }
}

/// Suggests the property that people call `wrong`, as TEL for `phone`, or else one that is spelt alike.
fn hint(wrong: &str) -> String {
    let known = || PropertyDescriptor::all().iter().map(|known| known.name());
    let (captions, word) = (captions::all(), wrong.to_lowercase());
    let is_called_so = |name: &&str| captions.get(*name).is_some_and(|it| it.to_lowercase().ends_with(&word));
    if let Some(name) = known().find(is_called_so).filter(|_| word.len() > 3) {
        return format!("; did you mean {name}?");
    }
    let is_near = |name: &&str| word.len() > 3 && strsim::damerau_levenshtein(&name.to_lowercase(), &word) <= 2;
    match suggestion(wrong, known()) {
        hint if hint.is_empty() => known().find(is_near).map_or(hint, |name| format!("; did you mean {name}?")),
        hint => hint,
    }
}

/// `ADR`, `ADR.locality` or `TEL.type`.
#[derive(Debug, Clone)]
pub struct Field {
    pub name: PropertyName,
    part: Part,
}

#[derive(Debug, Clone, Copy)]
enum Part {
    Value,
    Component(usize),
    Parameter(&'static str),
}

impl FromStr for Field {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let Some((name, part)) = text.trim().split_once('.') else {
            return Ok(Self { name: text.parse()?, part: Part::Value });
        };
        let name: PropertyName = name.parse()?;
        let components = match PropertyDescriptor::named(&name.name).map(|known| known.layout().shape()) {
            Some(Shape::Components(components)) => components,
            _ => &[],
        };
        if let Some(index) = components.iter().position(|known| known.name().eq_ignore_ascii_case(part)) {
            return Ok(Self { name, part: Part::Component(index) });
        }
        if let Some(parameter) = ParameterDescriptor::named(part) {
            return Ok(Self { name, part: Part::Parameter(parameter.name()) });
        }
        let parameters = ParameterDescriptor::all().iter().map(|known| known.name());
        let components: Vec<&str> = components.iter().map(|known| known.name()).collect();
        let mut hint = suggestion(part, parameters.chain(components.iter().copied()));
        if hint.is_empty() && !components.is_empty() {
            hint = format!("; its components are {}", components.join(", "));
        }
        Err(format!("{} has no component or parameter {part:?}{hint}", name.name))
    }
}

impl Field {
    pub fn is_whole_value(&self) -> bool {
        matches!(self.part, Part::Value)
    }

    pub fn properties<'a>(&self, card: &'a VCard) -> impl Iterator<Item = &'a AnyProperty> {
        card.properties().iter().filter(|property| self.name.fits(property))
    }

    /// What this part of `property` is made of, without what is blank. A date is in the extended notation.
    pub fn items(&self, property: &AnyProperty) -> Vec<String> {
        let mut items: Vec<String> = match (self.part, property.value()) {
            (Part::Parameter(name), _) => {
                property.parameters().iter().filter(|(found, _)| *found == name).map(|(_, it)| it.into()).collect()
            }
            (Part::Component(index), ValueRef::Structured(parts)) => parts.component(index).map(Into::into).collect(),
            (Part::Component(_), _) => Vec::new(),
            (_, ValueRef::Structured(parts)) => parts.components().flatten().map(Into::into).collect(),
            (_, ValueRef::TextList(items)) => items.iter().map(Into::into).collect(),
            (_, ValueRef::Date(date)) => vec![format!("{date:#}")],
            (_, ValueRef::DateTime(moment)) => vec![format!("{moment:#}")],
            (_, ValueRef::DateAndOrTime(moment)) => vec![format!("{moment:#}")],
            (_, ValueRef::Timestamp(moment)) => vec![format!("{moment:#}")],
            (_, ValueRef::Uri(uri)) if uri.as_data().is_none() && uri.as_tel().is_none() => vec![uri.to_string()],
            _ => vec![readable::value(property)],
        };
        items.retain(|item| !item.trim().is_empty());
        items
    }

    /// The text of the most preferred property that has this part.
    pub fn preferred(&self, card: &VCard) -> Option<String> {
        let rank = |property: &AnyProperty| property.parameters().pref().map_or(u8::MAX, |pref| pref.get());
        let filled = self.properties(card).map(|it| (rank(it), self.items(it))).filter(|(_, items)| !items.is_empty());
        filled.min_by_key(|(rank, _)| *rank).map(|(_, items)| items.join(", "))
    }
}
