//! The parameters and the value of a jCard property: RFC 7095, sections 4 and 5.2.

use std::borrow::Cow;

use super::feed::Parts;
use super::form::{Item, Kind, Property};
use crate::descriptor::{Shape, registry};
use crate::value::ValueType;
use crate::{Error, Finding, Rule};

pub(crate) fn feed(property: &Property, parts: &mut Parts<'_, '_>) -> Result<(), Error> {
    let mut type_name = property.value_type.as_ref().map(|word| word.text.as_str());
    for parameter in &property.parameters {
        // A `value` has no place among the parameters, but may be all that names the type.
        if let ([only], true) = (&parameter.values[..], parameter.name.text.eq_ignore_ascii_case("value"))
            && type_name.is_none_or(|name| name == "unknown" || name.eq_ignore_ascii_case(&only.text))
        {
            type_name = Some(&only.text);
            continue;
        }
        parts.parameter(&parameter.name, parameter.values.iter().map(|item| item.text.as_str()))?;
    }
    value(property, type_name, parts);
    Ok(())
}

fn value(property: &Property, type_name: Option<&str>, parts: &mut Parts<'_, '_>) {
    let value_type = match (parts.begin_value(type_name), &property.values[..]) {
        (value_type, [only]) if !matches!(only.kind, Kind::Array(_)) && type_name.is_some() => {
            return push_item(only, value_type, parts);
        }
        // Within a list or a structure, separators need their escapes whatever the type.
        (ValueType::Unknown | ValueType::Uri, _) => ValueType::Text,
        (value_type, _) => value_type,
    };
    let shape = registry::property(property.name.text.as_bytes()).map(|found| found.layout.shape());
    let has_components = matches!(shape, Some(Shape::Sequence | Shape::Components(_)));
    let is_list = matches!(shape, Some(Shape::List));
    for (index, value) in property.values.iter().enumerate() {
        for (place, component) in value.parts().iter().enumerate() {
            match (index, place) {
                (0, 0) => {}
                // Programs mix up the two forms, but a registered property has only one of them.
                _ if has_components || (place > 0 && !is_list) => parts.next_component(),
                _ => parts.next_item(),
            }
            for (count, item) in component.parts().iter().enumerate() {
                if count > 0 {
                    parts.next_item();
                }
                push_item(item, value_type, parts);
            }
        }
    }
}

fn push_item(item: &Item, value_type: ValueType, parts: &mut Parts<'_, '_>) {
    let text = match item.kind {
        Kind::Number => plain_number(item, value_type, parts.builder.findings),
        _ => Cow::Borrowed(item.text.as_str()),
    };
    parts.value(value_type, &text);
}

/// A number without an exponent, and an integer without decimals too.
fn plain_number<'a>(item: &'a Item, value_type: ValueType, findings: &mut Vec<Finding>) -> Cow<'a, str> {
    let text = item.text.as_str();
    match (value_type, text.parse::<f64>().ok().filter(|number| number.is_finite())) {
        (ValueType::Float, Some(number)) if text.contains(['e', 'E']) => number.to_string().into(),
        (ValueType::Integer, Some(number)) if text.contains(['e', 'E', '.']) => {
            // Digits are taken as they are where they can be, since a float holds only 53 bits.
            let whole = match text.split_once('.') {
                Some((whole, _)) if !text.contains(['e', 'E']) => whole.to_owned(),
                _ => number.trunc().to_string(),
            };
            if number.fract() != 0.0 {
                let message = format!("an integer has no decimals; {number} is read as {whole}");
                findings.push(Finding::new(Rule::LOSSY, item.position, message));
            }
            whole.into()
        }
        _ => text.into(),
    }
}
