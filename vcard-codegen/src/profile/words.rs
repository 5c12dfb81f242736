//! Requirements in words.

use super::model::{Condition, Constraint, Field, Part, Pattern, Requirement, Test};
use crate::model::Cardinality;

/// What a requirement demands, in one line.
pub(super) fn summary(requirement: &Requirement) -> String {
    let demand = match &requirement.test {
        Test::Field(field) => of_field(field),
        Test::Forbidden(subject) => format!("No {}", subject.name()),
        Test::NoOthers => "No property that no field holds".to_owned(),
        Test::Versions(versions) => format!("The version {}", either(versions.iter().map(|it| it.as_str().to_owned()))),
        Test::Bytes(most) => format!("At most {most} bytes"),
        Test::Cards(1) => "One card in a file".to_owned(),
        Test::Cards(most) => format!("At most {most} cards in a file"),
    };
    let conditions: Vec<String> = requirement.when.iter().map(condition).collect();
    if conditions.is_empty() { demand } else { format!("{demand}, if {}", conditions.join(" and ")) }
}

/// What the values and the pattern allow.
pub(super) fn texts(values: &[String], pattern: Option<&Pattern>) -> String {
    let listed =
        either(values.iter().map(|value| if value.is_empty() { "nothing".to_owned() } else { format!("{value:?}") }));
    match pattern {
        Some(pattern) if values.is_empty() => format!("text that matches `{}`", pattern.source),
        Some(pattern) => format!("{listed} that matches `{}`", pattern.source),
        None => listed,
    }
}

fn either(words: impl Iterator<Item = String>) -> String {
    let words: Vec<String> = words.collect();
    match words.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}

fn condition(condition: &Condition) -> String {
    match condition.values[..] {
        [] => format!("the card has {}", condition.property.name()),
        _ => format!("{} has {}", condition.property.name(), texts(&condition.values, None)),
    }
}

fn of_field(field: &Field) -> String {
    let count = match field.cardinality {
        Cardinality::ExactlyOne => "Exactly one",
        Cardinality::AtMostOne => "At most one",
        Cardinality::AtLeastOne => "At least one",
        Cardinality::Any => "Any number of",
    };
    let types = if field.types.is_empty() { String::new() } else { format!(" with TYPE={}", field.types.join(",")) };
    let constraints: Vec<String> = field.constraints.iter().map(|it| format!("; {}", constraint(field, it))).collect();
    format!("{count} {}{types}{}", field.property.name, constraints.concat())
}

fn constraint(field: &Field, constraint: &Constraint) -> String {
    let part = match &constraint.part {
        Part::Value => "the value".to_owned(),
        Part::Component(index) => format!("the component `{}`", field.property.components()[*index].element),
        Part::Parameter(name) => format!("the parameter {name}"),
    };
    match &constraint.values[..] {
        _ if constraint.is_required => format!("{part} is required"),
        [only] if only.is_empty() => format!("{part} is empty"),
        _ => format!("{part} is {}", constraint.expected),
    }
}
