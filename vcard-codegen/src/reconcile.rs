//! Holds the tables against the xCard schema, and takes names and orders from the schema.

use std::collections::BTreeSet;

use crate::error::{Error, Faults, Place};
use crate::model::{Enumeration, Model, Parameter, ParameterUse, Presence, Property, Shape, Version};
use crate::outline::{ChildOutline, Outline, PropertyOutline};

pub(crate) fn reconcile(model: &mut Model, outline: &Outline, schema_file: &str) -> Result<(), Error> {
    let everywhere = model.parameters.iter().filter(|parameter| parameter.everywhere).cloned().collect();
    let mut comparison = Comparison { schema_file, everywhere, faults: Faults::default() };
    for found in &outline.properties {
        if !model.property(&found.element).is_some_and(has_element) {
            comparison.fault(
                found.line,
                format!("found <{}>, expected a 4.0 property of that name in the tables", found.element),
            );
        }
    }
    for property in model.properties.iter_mut().filter(|property| has_element(property)) {
        match outline.properties.iter().find(|found| found.element.eq_ignore_ascii_case(&property.name)) {
            Some(found) => comparison.property(property, found),
            None => comparison
                .faults
                .add(&property.place, format!("expected an element <{}> in {schema_file}", property.element)),
        }
    }
    comparison.faults.finish()
}

pub(crate) fn has_element(property: &Property) -> bool {
    property.versions.contains(&Version::V4) && !property.structural && !property.foreign_element
}

/// The elements in which xCard holds a value of this type.
pub(crate) fn value_elements(value_type: &str) -> Vec<&str> {
    match value_type {
        "date-and-or-time" => vec!["date", "date-time", "time"],
        other => vec![other],
    }
}

struct Comparison<'a> {
    schema_file: &'a str,
    everywhere: Vec<Parameter>,
    faults: Faults,
}

impl Comparison<'_> {
    fn fault(&mut self, line: usize, message: String) {
        self.faults.add(&Place { file: self.schema_file.to_owned(), line }, message);
    }

    /// Reports what only one side has.
    fn same<'s>(
        &mut self,
        (line, place): (usize, &Place),
        what: &str,
        in_schema: impl Iterator<Item = &'s str>,
        in_table: impl Iterator<Item = &'s str>,
    ) {
        let in_schema: BTreeSet<String> = in_schema.map(str::to_ascii_lowercase).collect();
        let in_table: BTreeSet<String> = in_table.map(str::to_ascii_lowercase).collect();
        for missing in in_table.difference(&in_schema) {
            self.fault(line, format!("expected the {what} `{missing}`, which {place} has"));
        }
        for surplus in in_schema.difference(&in_table) {
            self.fault(line, format!("found the {what} `{surplus}`, expected it at {place} too"));
        }
    }

    fn tokens(&mut self, place: &Place, children: &[ChildOutline], set: Option<&Enumeration>) {
        let (Some(set), [child]) = (set, children) else { return };
        let registered = set.tokens.iter().filter(|token| token.versions.contains(&Version::V4));
        let listed = child.values.iter().map(String::as_str).filter(|value| !value.is_empty());
        self.same((child.line, place), "value", listed, registered.map(|token| token.value.as_str()));
        if set.open && !child.open {
            self.fault(child.line, format!("expected any token beside the listed ones, since {} is open", set.rust));
        }
    }

    fn property(&mut self, property: &mut Property, found: &PropertyOutline) {
        property.element.clone_from(&found.element);
        self.parameters(property, found);
        let at = (found.line, &property.place);
        let children = found.children.iter().map(|child| child.element.as_str());
        let Shape::Components(components) = &mut property.layout.shape else {
            self.same(
                at,
                "value element",
                children,
                property.layout.types.iter().flat_map(|name| value_elements(name)),
            );
            self.tokens(&property.place, &found.children, property.layout.enumeration.as_ref());
            let repeats = !matches!(property.layout.shape, Shape::Single);
            for child in found.children.iter().filter(|child| child.repeats != repeats) {
                self.fault(
                    child.line,
                    format!("expected <{}> to repeat exactly where {} gives a `shape`", child.element, at.1),
                );
            }
            return;
        };
        self.same(at, "component", children, components.iter().map(|component| component.element.as_str()));
        components.sort_by_key(|component| found.children.iter().position(|child| child.element == component.element));
        for component in components.iter() {
            let Some(child) = found.children.iter().find(|child| child.element == component.element) else { continue };
            self.tokens(at.1, std::slice::from_ref(child), component.enumeration.as_ref());
            if child.repeats != component.list || (component.presence != Presence::Always && !child.optional) {
                self.fault(
                    child.line,
                    format!("expected <{}> to follow the `list` and `presence` of {}", child.element, at.1),
                );
            }
        }
    }

    fn parameters(&mut self, property: &mut Property, found: &PropertyOutline) {
        for parameter in &self.everywhere {
            property.parameters.push(ParameterUse { parameter: parameter.clone(), ..ParameterUse::default() });
        }
        let in_schema = found.parameters.iter().map(|parameter| parameter.element.as_str());
        let in_table = property.parameters.iter().map(|used| used.parameter.name.as_str());
        self.same((found.line, &property.place), "parameter", in_schema, in_table);
        let position = |used: &ParameterUse| {
            found.parameters.iter().position(|other| other.element.eq_ignore_ascii_case(&used.parameter.name))
        };
        property.parameters.sort_by_key(position);
        for used in &property.parameters {
            let Some(other) = position(used).map(|index| &found.parameters[index]) else { continue };
            let parameter = &used.parameter;
            let elements = value_elements(&parameter.value).into_iter().chain(parameter.or_uri.then_some("uri"));
            let children = other.children.iter().map(|child| child.element.as_str());
            self.same((other.line, &parameter.place), "value element", children, elements);
            self.tokens(&property.place, &other.children, used.enumeration.as_ref());
        }
    }
}
