//! The content line of an xCard property: RFC 6351, section 6.

use super::names::{UNKNOWN, is_value_element};
use crate::descriptor::{Component, Shape, registry};
use crate::format::structured::feed::Line;
use crate::format::structured::form::{Item, Kind, Property, Word};
use crate::parameter::builder::ELEMENTS;
use crate::value::ValueType;

pub(crate) fn feed(property: &Property, line: &mut Line<'_>) {
    for parameter in &property.parameters {
        line.parameter(&parameter.name, parameter.values.iter().map(text_of));
    }
    let shape = registry::property(property.name.text.as_bytes()).map(|found| found.layout.shape());
    let type_name = property.value_type.as_ref().map(|word| word.text.as_str());
    let has_elements = property.values.iter().any(|item| item.element().is_some());
    match shape {
        Some(Shape::Components(components)) if type_name.is_none() && has_elements => {
            known_components(components, &property.values, line);
        }
        None if type_name.is_none() && has_elements => unknown_components(property, line),
        _ => {
            let declared = line.begin_value(type_name);
            let is_divided = matches!(shape, Some(Shape::Sequence | Shape::Components(_)))
                || property.values.iter().any(|item| matches!(item.kind, Kind::Array(_)));
            for (index, item) in property.values.iter().flat_map(Item::parts).enumerate() {
                match (index, is_divided) {
                    (0, _) => {}
                    (_, true) => line.next_component(),
                    (_, false) => line.next_item(),
                }
                let value_type = match item.element() {
                    Some(UNKNOWN) => ValueType::Unknown,
                    Some(name) if shape.is_none() && is_value_element(name) => declared,
                    _ if declared == ValueType::Uri => declared,
                    _ => ValueType::Text,
                };
                line.value(value_type, text_of(item));
            }
        }
    }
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

fn push_items<'a>(items: impl Iterator<Item = &'a Item>, line: &mut Line<'_>) {
    for (index, item) in items.enumerate() {
        if index > 0 {
            line.next_item();
        }
        line.value(ValueType::Text, &item.text);
    }
}

/// Finds each component by its name, so any order will do and any may be missing.
fn known_components(components: &[Component], values: &[Item], line: &mut Line<'_>) {
    line.begin_value(None);
    let named =
        |wanted| values.iter().filter(move |item| item.element().is_some_and(|name| name.eq_ignore_ascii_case(wanted)));
    for (index, component) in components.iter().enumerate() {
        if index > 0 {
            line.next_component();
        }
        push_items(named(component.element), line);
    }
    for surplus in named(UNKNOWN) {
        line.next_component();
        line.value(ValueType::Unknown, &surplus.text);
    }
}

/// Each run of elements of one name is a component. Their names are kept in a parameter.
fn unknown_components(property: &Property, line: &mut Line<'_>) {
    let runs = || property.values.chunk_by(|left, right| left.element() == right.element());
    let name = Word { position: property.position, text: ELEMENTS.name().into() };
    line.parameter(&name, runs().filter_map(|run| run[0].element()));
    line.begin_value(Some(ValueType::Text.name()));
    for (index, run) in runs().enumerate() {
        if index > 0 {
            line.next_component();
        }
        push_items(run.iter(), line);
    }
}
