//! The parameters and the value of an xCard property: RFC 6351, section 6.

use super::names::{UNKNOWN, is_value_element};
use crate::Error;
use crate::descriptor::{Component, Shape, registry};
use crate::format::structured::feed::Parts;
use crate::format::structured::form::{Item, Kind, Property, Word};
use crate::parameter::builder::ELEMENTS;
use crate::value::ValueType;

pub(crate) fn feed(property: &Property, parts: &mut Parts<'_, '_>) -> Result<(), Error> {
    for parameter in &property.parameters {
        parts.parameter(&parameter.name, parameter.values.iter().map(text_of))?;
    }
    let shape = registry::property(property.name.text.as_bytes()).map(|found| found.layout.shape());
    let type_name = property.value_type.as_ref().map(|word| word.text.as_str());
    let has_elements = property.values.iter().any(|item| item.element().is_some());
    match shape {
        Some(Shape::Components(components)) if type_name.is_none() && has_elements => {
            known_components(components, &property.values, parts);
        }
        None if type_name.is_none() && has_elements => unknown_components(property, parts)?,
        _ => {
            let declared = parts.begin_value(type_name);
            let is_divided = matches!(shape, Some(Shape::Sequence | Shape::Components(_)))
                || property.values.iter().any(|item| matches!(item.kind, Kind::Array(_)));
            for (index, item) in property.values.iter().flat_map(Item::parts).enumerate() {
                match (index, is_divided) {
                    (0, _) => {}
                    (_, true) => parts.next_component(),
                    (_, false) => parts.next_item(),
                }
                let value_type = match item.element() {
                    Some(UNKNOWN) => ValueType::Unknown,
                    Some(name) if shape.is_none() && is_value_element(name) => declared,
                    _ if declared == ValueType::Uri => declared,
                    _ => ValueType::Text,
                };
                parts.value(value_type, text_of(item));
            }
        }
    }
    Ok(())
}

fn text_of(item: &Item) -> &str {
    match &item.kind {
        Kind::Element { spelling: Some(spelling), .. } => spelling,
        // XML Schema has two ways to write each truth value.
        Kind::Element { name, .. } if name == "boolean" && item.text == "1" => "true",
        Kind::Element { name, .. } if name == "boolean" && item.text == "0" => "false",
        _ => &item.text,
    }
}

fn push_items<'a>(items: impl Iterator<Item = &'a Item>, parts: &mut Parts<'_, '_>) {
    for (index, item) in items.enumerate() {
        if index > 0 {
            parts.next_item();
        }
        parts.value(ValueType::Text, &item.text);
    }
}

/// Finds each component by its name, so any order will do and any may be missing.
fn known_components(components: &[Component], values: &[Item], parts: &mut Parts<'_, '_>) {
    parts.begin_value(None);
    let named =
        |wanted| values.iter().filter(move |item| item.element().is_some_and(|name| name.eq_ignore_ascii_case(wanted)));
    for (index, component) in components.iter().enumerate() {
        if index > 0 {
            parts.next_component();
        }
        push_items(named(component.element), parts);
    }
    for surplus in named(UNKNOWN) {
        parts.next_component();
        parts.value(ValueType::Unknown, &surplus.text);
    }
}

/// Each run of elements of one name is a component. Their names are kept in a parameter.
fn unknown_components(property: &Property, parts: &mut Parts<'_, '_>) -> Result<(), Error> {
    let runs = || property.values.chunk_by(|left, right| left.element() == right.element());
    let name = Word { position: property.position, text: ELEMENTS.name().into() };
    parts.parameter(&name, runs().filter_map(|run| run[0].element()))?;
    parts.begin_value(Some(ValueType::Text.name()));
    for (index, run) in runs().enumerate() {
        if index > 0 {
            parts.next_component();
        }
        push_items(run.iter(), parts);
    }
    Ok(())
}
