//! An xCard schema against the tables.

use super::departure::DepartureKind::{self, Accepts, Differs, Missing, Refuses, Unknown};
use super::departure::{Departure, Departures};
use super::probe::{Probe, samples};
use crate::error::{Error, Place};
use crate::model::{Component, Enumeration, Parameter, ParameterUse, Presence, Property, Shape, Version};
use crate::outline::{ChildOutline, Outline, ParameterOutline, PropertyOutline};
use crate::reconcile::{has_element, value_elements};
use crate::relaxng::{self, Schema, Validator};
use crate::tables::registry_tables;

const XCARD_NAMESPACE: &str = "urn:ietf:params:xml:ns:vcard-4.0";

/// Holds an xCard schema against the tables. Its definitions may have any names.
///
/// Names and structure are compared in full. The grammar of values is tried with samples.
///
/// # Errors
///
/// The schema is not correct RELAX NG, or has no `vcard` element.
pub fn schema(schema: &Schema) -> Result<Vec<Departure>, Error> {
    let model = registry_tables()?;
    let outline = Validator::new(schema).and_then(|_| Outline::of(schema)).map_err(|error| unusable(&error))?;
    let everywhere = model.parameters.iter().filter(|parameter| parameter.everywhere).cloned().collect();
    let (probe, mut departures) = (Probe::new(schema, &outline.namespace), Departures::default());
    whole_card(&outline, &model.properties, &mut departures);
    let mut comparison = Comparison { probe, everywhere, property: "", departures };
    for property in model.properties.iter().filter(|property| has_element(property)) {
        if let Some(found) = outline.properties.iter().find(|found| found.element == property.element) {
            comparison.property = &property.name;
            comparison.parameters(property, found);
            comparison.value(property, found);
        }
    }
    Ok(comparison.departures.finish())
}

fn unusable(error: &relaxng::Error) -> Error {
    let file = error.path().map_or_else(|| "schema".to_owned(), |path| path.display().to_string());
    Error::new(Place { file, line: error.line() }, error.message())
}

fn whole_card(outline: &Outline, properties: &[Property], departures: &mut Departures) {
    let mut add = |kind, line, message: &str| departures.add(kind, line, None, message);
    if outline.namespace != XCARD_NAMESPACE {
        add(Differs, outline.line, &format!("the namespace is {:?}, expected {XCARD_NAMESPACE:?}", outline.namespace));
    }
    for property in properties {
        let is_named = outline.properties.iter().any(|found| found.element == property.element);
        if has_element(property) && !is_named {
            add(Missing, outline.line, &format!("the property {} ({})", property.name, property.reference));
        } else if property.foreign_element && !outline.wildcards.foreign {
            add(Refuses, outline.line, &format!("elements of other namespaces (the property {})", property.name));
        }
    }
    for found in &outline.properties {
        if !properties.iter().any(|property| has_element(property) && property.element == found.element) {
            add(Unknown, found.line, &format!("the property element <{}>", found.element));
        }
    }
    if !outline.wildcards.own {
        add(Refuses, outline.line, "extension properties");
    }
    if !outline.has_groups {
        add(Refuses, outline.line, "groups");
    }
}

struct Comparison<'a> {
    probe: Probe,
    everywhere: Vec<Parameter>,
    /// The name of the property that is being compared.
    property: &'a str,
    departures: Departures,
}

impl Comparison<'_> {
    fn add(&mut self, kind: DepartureKind, line: usize, message: impl AsRef<str>) {
        self.departures.add(kind, line, Some(self.property), message.as_ref());
    }

    fn parameters(&mut self, property: &Property, found: &PropertyOutline) {
        let everywhere = self.everywhere.iter().cloned();
        let everywhere = everywhere.map(|parameter| ParameterUse { parameter, ..ParameterUse::default() });
        let uses: Vec<ParameterUse> = property.parameters.iter().cloned().chain(everywhere).collect();
        let Some(container) = &found.container else { return self.add(Refuses, found.line, "any parameter at all") };
        if !container.optional && !uses.iter().any(|used| used.required) {
            self.add(Refuses, container.line, "a property without <parameters>");
        }
        if container.ordered {
            self.add(Refuses, container.line, "parameters in another order");
        }
        if !container.wildcards.own {
            self.add(Refuses, container.line, "extension parameters");
        }
        let is_for =
            |used: &ParameterUse, other: &ParameterOutline| used.parameter.name.to_lowercase() == other.element;
        for used in &uses {
            match found.parameters.iter().find(|other| is_for(used, other)) {
                Some(other) => self.parameter(used, other),
                None => self.add(Missing, container.line, format!("the parameter {}", used.parameter.name)),
            }
        }
        for other in found.parameters.iter().filter(|other| !uses.iter().any(|used| is_for(used, other))) {
            self.add(Unknown, other.line, format!("the parameter element <{}>", other.element));
        }
    }

    fn parameter(&mut self, used: &ParameterUse, found: &ParameterOutline) {
        let (parameter, name) = (&used.parameter, &used.parameter.name);
        if parameter.list && !found.repeats {
            self.add(Refuses, found.line, format!("a repeated {name}"));
        }
        if used.required == found.optional {
            self.add(if used.required { Accepts } else { Refuses }, found.line, format!("a property without {name}"));
        }
        let types = value_elements(&parameter.value).into_iter().chain(parameter.or_uri.then_some("uri"));
        let owner = format!(" of {name}");
        for child in self.value_types(found.line, &types.collect::<Vec<_>>(), &found.children, &owner) {
            self.repetition(child, parameter.list, &format!("values of {name}"));
            self.tokens(child, used.enumeration.as_ref().or(parameter.enumeration.as_ref()), &format!("{name} value"));
        }
    }

    fn value(&mut self, property: &Property, found: &PropertyOutline) {
        let layout = &property.layout;
        if let Shape::Components(components) = &layout.shape {
            return self.components(components, found);
        }
        let types: Vec<&str> = layout.types.iter().flat_map(|name| value_elements(name)).collect();
        for child in self.value_types(found.line, &types, &found.children, "") {
            self.repetition(child, !matches!(layout.shape, Shape::Single), "values");
            self.tokens(child, layout.enumeration.as_ref(), "value");
        }
    }

    /// Compares the value elements, and returns those that both sides have.
    fn value_types<'c>(
        &mut self,
        line: usize,
        types: &[&str],
        children: &'c [ChildOutline],
        owner: &str,
    ) -> Vec<&'c ChildOutline> {
        for name in types.iter().filter(|&name| !children.iter().any(|child| child.element == *name)) {
            self.add(Missing, line, format!("the value type {name}{owner}"));
        }
        let (shared, surplus): (Vec<_>, Vec<_>) = children.iter().partition(|child| types.contains(&&*child.element));
        for child in surplus {
            self.add(Unknown, child.line, format!("the value element <{}>{owner}", child.element));
        }
        for child in &shared {
            let (valid, invalid) = samples(&child.element);
            for (kind, texts) in [(Refuses, valid), (Accepts, invalid)] {
                for text in texts {
                    if self.probe.accepts(child, text) == (kind == Accepts) {
                        self.add(kind, child.line, format!("the {} {text}", child.element));
                    }
                }
            }
        }
        shared
    }

    fn components(&mut self, components: &[Component], found: &PropertyOutline) {
        for component in components {
            let name = &component.element;
            let Some(child) = found.children.iter().find(|child| child.element == *name) else {
                self.add(Missing, found.line, format!("the component <{name}>"));
                continue;
            };
            // xCard demands an empty element only for the components that are lists.
            let may_be_absent = component.presence != Presence::Always || (!component.required && !component.list);
            if may_be_absent && !child.optional {
                self.add(Refuses, child.line, format!("a value without <{name}>"));
            }
            self.repetition(child, component.list, &format!("<{name}>"));
            self.tokens(child, component.enumeration.as_ref(), &format!("<{name}> value"));
        }
        for child in found.children.iter().filter(|child| !components.iter().any(|it| it.element == child.element)) {
            self.add(Unknown, child.line, format!("the component <{}>", child.element));
        }
    }

    fn repetition(&mut self, child: &ChildOutline, repeats: bool, what: &str) {
        if child.repeats != repeats {
            self.add(if repeats { Refuses } else { Accepts }, child.line, format!("several {what}"));
        }
    }

    fn tokens(&mut self, child: &ChildOutline, set: Option<&Enumeration>, what: &str) {
        let Some(set) = set else { return };
        let tokens = set.tokens.iter().filter(|token| token.versions.contains(&Version::V4));
        let tokens: Vec<&str> = tokens.map(|token| token.value.as_str()).collect();
        for token in &tokens {
            let upper = token.to_ascii_uppercase();
            let other_case = if upper == *token { token.to_ascii_lowercase() } else { upper };
            if !self.probe.accepts(child, token) {
                self.add(Missing, child.line, format!("the {what} {token}"));
            } else if !self.probe.accepts(child, &other_case) {
                self.add(Refuses, child.line, format!("a {what} in another letter case"));
            }
        }
        if self.probe.accepts(child, "x-unlisted") != set.open {
            self.add(if set.open { Refuses } else { Accepts }, child.line, format!("a {what} that is not listed"));
        }
        let is_known = |value: &str| value.is_empty() || tokens.iter().any(|token| token.eq_ignore_ascii_case(value));
        for value in child.values.iter().filter(|value| !is_known(value)) {
            self.add(Unknown, child.line, format!("the {what} {}", value.escape_debug()));
        }
    }
}
