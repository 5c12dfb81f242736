//! Holds the value, the components and the parameters of one property against a profile's field.

use std::borrow::Cow;

use super::breach::Breach;
use crate::Rule;
use crate::base::finding::quoted;
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::profile::{Condition, Constraint, Field, Part};
use crate::parameter::Parameters;
use crate::property::AnyProperty;
use crate::property::any::conform;
use crate::property::extension::by_element_names;
use crate::value::{Value, ValueError, ValueRef};

/// The value of an extension, typed by its description.
fn typed(any: &AnyProperty, descriptor: &PropertyDescriptor) -> Result<Value, ValueError> {
    let (mut parameters, value) = any.clone().into_parts();
    conform(descriptor, &by_element_names(descriptor.layout.components(), &mut parameters, value))
}

/// The items of a list, or else the value as one text. Nothing in them is escaped.
fn texts(value: ValueRef<'_>) -> Vec<Cow<'_, str>> {
    match value {
        ValueRef::TextList(list) if list.is_empty() => vec!["".into()],
        ValueRef::TextList(list) => list.iter().map(Cow::from).collect(),
        ValueRef::List(items) => items.iter().flat_map(|item| texts(item.view())).collect(),
        ValueRef::Structured(value) => {
            vec![value.components().map(|items| items.join(",")).collect::<Vec<_>>().join(";").into()]
        }
        _ => vec![value.as_str().map_or_else(|| value.printed().into(), Cow::from)],
    }
}

impl Condition {
    pub(super) fn is_met_by(&self, any: &AnyProperty) -> bool {
        let is_listed = |text: &str| self.values.iter().any(|value| value.eq_ignore_ascii_case(text.trim()));
        any.is_named_like(self.property)
            && match any.value() {
                _ if self.values.is_empty() => true,
                // It may be one text or a list.
                ValueRef::Unknown(text) => is_listed(text) || text.split(',').any(is_listed),
                value => texts(value).iter().any(|text| is_listed(text)),
            }
    }
}

impl Field {
    /// Whether the name and the TYPE values of `any` are those that the field asks for.
    #[inline]
    pub(crate) fn matches(&self, any: &AnyProperty) -> bool {
        any.is_named_like(self.property) && self.types.iter().all(|value| any.parameters().has_type(value))
    }

    /// What the field selects, for a message.
    pub(super) fn label(&self) -> String {
        match self.types {
            [] => self.property.name.to_owned(),
            types => format!("{} with TYPE={}", self.property.name, types.join(",")),
        }
    }

    /// Reports at most one breach for each part of `any`, which is the card's property at `index`.
    pub(super) fn check(&self, any: &AnyProperty, index: usize, mut report: impl FnMut(Breach)) {
        let converted = any.registered().is_none().then(|| typed(any, self.property));
        let value = match &converted {
            None => any.value(),
            Some(Ok(value)) => value.view(),
            Some(Err(error)) => {
                let message = format!("{}: {error}", self.property.name);
                return report(Breach::at_value(Rule::PROFILE_VALUE, index, message).same_as(Rule::INVALID_VALUE));
            }
        };
        let mut faulty: Vec<Part> = Vec::new();
        for constraint in self.constraints {
            if !faulty.contains(&constraint.part)
                && let Some(breach) = self.breach(constraint, any.parameters(), value, index)
            {
                faulty.push(constraint.part);
                report(breach);
            }
        }
    }

    fn breach(
        &self,
        constraint: &Constraint,
        parameters: &Parameters,
        value: ValueRef<'_>,
        index: usize,
    ) -> Option<Breach> {
        let (name, expected) = (self.property.name, constraint.expected);
        match constraint.part {
            Part::Value => {
                let wrong = texts(value).into_iter().find(|text| !constraint.allows(text))?;
                let message = format!("{}: expected {expected}, found {}", self.label(), quoted(&wrong));
                Some(Breach::at_value(Rule::PROFILE_VALUE, index, message))
            }
            Part::Component(place) => {
                let ValueRef::Structured(value) = value else { return None };
                let element = self.property.layout.components().get(place)?.element;
                let mut items = value.component(place).filter(|item| !item.is_empty()).peekable();
                if constraint.is_required && items.peek().is_none() {
                    let message = format!("the component `{element}` of {name} is required, but it is empty");
                    return Some(Breach::at_value(Rule::PROFILE_MISSING_PART, index, message));
                }
                let wrong = items.find(|item| !constraint.allows(item))?;
                let message =
                    format!("the component `{element}` of {name}: expected {expected}, found {}", quoted(wrong));
                Some(Breach::at_value(Rule::PROFILE_VALUE, index, message))
            }
            Part::Parameter(parameter) => {
                if parameters.values(parameter).any(|text| constraint.allows(text)) {
                    return None;
                }
                let found: Vec<&str> = parameters.values(parameter).collect();
                if found.is_empty() {
                    let message = format!("{name} lacks the required parameter {parameter}");
                    return constraint.is_required.then(|| Breach::at_name(Rule::PROFILE_MISSING_PART, index, message));
                }
                let message = format!(
                    "the parameter {parameter} of {name}: expected {expected}, found {}",
                    quoted(&found.join(","))
                );
                Some(Breach::at_name(Rule::PROFILE_VALUE, index, message))
            }
        }
    }
}
