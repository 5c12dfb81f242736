//! The value of an xCard or jCard property.

use super::places::Places;
use crate::check::fault::{Fault, Place};
use crate::check::rules::Validator;
use crate::check::text::value::{self as text, Source};
use crate::descriptor::{Component, Shape};
use crate::format::structured::form::{Item, Kind, Property};
use crate::value::ValueType;
use crate::value::layout::{Presence, written_count};
use crate::{Format, Rule, Version};

pub(super) fn check<'a>(validator: &mut Validator<'_>, property: &'a Property, places: &mut Places<'a>) {
    let Some(first) = property.values.first() else { return };
    let (place, default) = (places.item(first), validator.value_types().first().copied());
    let stated = property
        .value_type
        .as_ref()
        .map(|word| (word, ValueType::named(&word.text).filter(|named| named.versions().contains(&Version::V4))));
    let value_type = match (stated, default) {
        (None | Some((_, Some(ValueType::Unknown))), None) => return,
        (None | Some((_, Some(ValueType::Unknown))), Some(default)) => default,
        (Some((_, Some(named))), _) if validator.allows_type(named) => named,
        (Some((word, _)), None) => return validator.unlisted_type(&word.text, places.word(word)),
        (Some((word, _)), Some(_)) => {
            validator.type_not_allowed(&word.text, places.word(word));
            return;
        }
    };
    if first.element() == Some(ValueType::Unknown.name()) || matches!(stated, Some((_, Some(ValueType::Unknown)))) {
        // A converter that does not know a property passes its text on as the content line had it.
        let format = std::mem::replace(&mut validator.format, Version::V4.into());
        text::check(
            validator,
            &Source { text: &first.text, place, unchanged: Some(0) },
            value_type,
            &mut String::new(),
        );
        validator.format = format;
        return;
    }
    validator.begin_value(value_type, &place);
    let mut value = Value { validator, places, value_type };
    let count = match (value.validator.descriptor().map(|own| own.layout.shape), value.validator.format) {
        (Some(Shape::Components(components)), Format::XCard) => value.elements(components, property),
        (Some(shape), Format::JCard) => value.json(shape, &property.values),
        _ => {
            property.values.iter().flat_map(Item::parts).flat_map(Item::parts).for_each(|item| value.item(0, item));
            property.values.len()
        }
    };
    validator.end_value(count, &place);
}

#[cold]
pub(super) fn invalid_structure<'j>(
    validator: &'j mut Validator<'_>,
    place: Place,
    message: impl Into<String>,
) -> &'j mut Fault {
    let reference = if validator.format == Format::XCard { "RFC 6351 section 5" } else { "" };
    validator.fault(Rule::INVALID_STRUCTURE, place, message).with_reference(reference)
}

/// The text of an item as a content line would have it, if it is one that the grammars apply to.
pub(super) fn text_of<'a>(validator: &mut Validator<'_>, item: &'a Item, place: &Place) -> Option<&'a str> {
    if let Some(control) = item.text.bytes().find(|byte| byte.is_ascii_control() && !b"\t\r\n".contains(byte)) {
        validator.fault(Rule::CONTROL_CHARACTER, place.clone(), format!("found the control character U+{control:04X}"));
    }
    // The reader has held the kinds of JSON against the type. XML Schema has its own numbers and truth values.
    match (&item.kind, item.element(), item.text.as_str()) {
        (Kind::Number | Kind::Boolean | Kind::Null | Kind::Other, ..) => None,
        (_, Some("boolean"), "0" | "1") => Some("true"),
        (_, Some("float"), text) if text.parse::<f64>().is_ok_and(f64::is_finite) => None,
        (_, _, text) => Some(text),
    }
}

struct Value<'a, 'j, 's> {
    validator: &'j mut Validator<'s>,
    places: &'j mut Places<'a>,
    value_type: ValueType,
}

impl<'a> Value<'a, '_, '_> {
    fn item(&mut self, index: usize, item: &'a Item) {
        let place = self.places.item(item);
        // jCard allows an integer to have decimals and an exponent, but not to be out of range.
        let is_too_large = || {
            let whole = item.text.split('.').next().unwrap_or_default();
            match item.text.contains(['e', 'E']) {
                true => !item.text.parse::<f64>().is_ok_and(|number| number.abs() < 2f64.powi(63)),
                false => whole.parse::<i64>().is_err(),
            }
        };
        let number = matches!(item.kind, Kind::Number)
            && (self.value_type == ValueType::Text || (self.value_type == ValueType::Integer && is_too_large()));
        if let Some(text) = text_of(self.validator, item, &place).or(number.then_some(&item.text)) {
            self.validator.item(index, text, place);
        }
    }

    fn invalid_structure(&mut self, item: &Item, expected: &str) {
        let message = format!("{} takes {expected}", self.validator.name());
        invalid_structure(self.validator, self.places.at(item.position), message);
    }

    /// Returns the number of components.
    fn json(&mut self, shape: Shape, values: &'a [Item]) -> usize {
        if !matches!(shape, Shape::List)
            && let Some(second) = values.get(1)
        {
            self.invalid_structure(
                second,
                if matches!(shape, Shape::Single) { "one value" } else { "its components in one array" },
            );
        }
        let is_array = |item: &&Item| matches!(item.kind, Kind::Array(_));
        if matches!(shape, Shape::Single | Shape::List) {
            values
                .iter()
                .filter(is_array)
                .take(1)
                .for_each(|array| self.invalid_structure(array, "no array as its value"));
            values.iter().filter(|item| !is_array(item)).for_each(|item| self.item(0, item));
            return 1;
        }
        let components = if values.len() == 1 { values[0].parts() } else { values };
        for (index, component) in components.iter().enumerate() {
            let is_list = matches!(shape, Shape::Components(all) if all.get(index).is_none_or(|one| one.list));
            if !is_list && component.parts().len() > 1 {
                self.invalid_structure(component, "no list in this component");
            }
            component.parts().iter().for_each(|item| self.item(index, item));
        }
        components.len().max(1)
    }

    /// Returns the number of components that a content line would have.
    fn elements(&mut self, components: &[Component], property: &'a Property) -> usize {
        let (mut used, mut missing) = (0, Vec::new());
        for (index, component) in components.iter().enumerate() {
            let is_it = |item: &&Item| item.element().is_some_and(|name| name.eq_ignore_ascii_case(component.element));
            let mut count = 0;
            for item in property.values.iter().filter(is_it) {
                (count, used) = (count + 1, index + 1);
                if count == 2 && !component.list {
                    self.invalid_structure(item, &format!("one <{}>", component.element));
                }
                self.item(index, item);
            }
            // The errata leave open whether <sex> may be absent.
            if count == 0 && component.presence == Presence::Always && component.enumeration.is_none() {
                missing.push(format!("<{}>", component.element));
            }
        }
        if used > 0 && !missing.is_empty() {
            let message = format!(
                "{} lacks {}; an unused component is an empty element",
                self.validator.name(),
                missing.join(", ")
            );
            self.validator
                .fault(Rule::COMPONENT_COUNT, self.places.word(&property.name), message)
                .with_reference("RFC 6351 appendix A");
        }
        let has_surplus = property.values.iter().any(|item| item.element() == Some(ValueType::Unknown.name()));
        if has_surplus { components.len() + 1 } else { written_count(components, used) }
    }
}
