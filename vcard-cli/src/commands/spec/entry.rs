//! What there is to say about a property, a parameter or a value type, for a terminal and for the manual.

use vcard_types::Version;
use vcard_types::descriptor::{
    Cardinality, Component, Enumeration, ParameterDescriptor, ParameterUse, PropertyDescriptor, Shape,
};
use vcard_types::value::ValueType;

use crate::report::words::{link, wrapped};

const LABEL_WIDTH: usize = 16;

/// Its texts mark names with backticks.
pub struct Entry {
    pub name: &'static str,
    kind: &'static str,
    pub doc: &'static str,
    reference: &'static str,
    /// The cells of its row in a listing.
    pub row: Vec<String>,
    facts: Vec<(String, String)>,
}

impl Entry {
    fn new(name: &'static str, kind: &'static str, doc: &'static str, reference: &'static str) -> Self {
        Self { name, kind, doc, reference, row: Vec::new(), facts: Vec::new() }
    }

    fn add(&mut self, label: impl Into<String>, text: impl Into<String>) {
        self.facts.extend(Some((label.into(), text.into())).filter(|(_, text)| !text.is_empty()));
    }

    pub fn of_property(property: &PropertyDescriptor) -> Self {
        let mut entry = Self::new(property.name(), "property", property.doc(), property.reference());
        let (layout, cardinality) = (property.layout(), property.cardinality());
        entry.row = vec![format!("`{cardinality}`"), codes(layout.value_types()), joined(property.versions())];
        entry.add("Versions", joined(property.versions()));
        entry.add("Cardinality", format!("`{cardinality}` ({})", in_words(cardinality)));
        entry.add("Value", value_types(layout.value_types()));
        match layout.shape() {
            Shape::List => entry.add("Shape", "a list, with commas between its items"),
            Shape::Sequence => entry.add("Shape", "any number of components, with semicolons between them"),
            Shape::Components(components) => entry.add_components(components),
            _ => {}
        }
        entry.add_tokens("Values", layout.enumeration());
        let uses = property.parameters().iter().filter(|used| !used.parameter().is_allowed_everywhere());
        entry.add("Parameters", joined(uses.map(parameter_use)));
        let common = property.parameters().iter().map(ParameterUse::parameter).filter(|it| it.is_allowed_everywhere());
        entry.add("As everywhere", codes(common.map(ParameterDescriptor::name)));
        for used in property.parameters() {
            entry.add_tokens(used.parameter().name(), used.enumeration());
        }
        for &version in property.versions().iter().rev() {
            let Some(rules) = property.legacy_rules(version) else { continue };
            let parameters = codes(rules.parameters().iter().map(|parameter| parameter.name()));
            let parts = [
                rules.is_required().then(|| "required".to_owned()),
                Some(value_types(rules.value_types())),
                (!parameters.is_empty()).then(|| format!("with {parameters}")),
                Some(rules.reference().to_owned()),
            ];
            entry.add(format!("In {version}"), parts.into_iter().flatten().collect::<Vec<_>>().join("; "));
        }
        entry
    }

    pub fn of_parameter(parameter: &ParameterDescriptor) -> Self {
        let mut entry = Self::new(parameter.name(), "parameter", parameter.doc(), parameter.reference());
        let value = format!("`{}`{}", parameter.value_type(), if parameter.is_list() { ", a list" } else { "" });
        entry.row = vec![value.clone(), joined(parameter.versions())];
        entry.add("Versions", joined(parameter.versions()));
        entry.add("Value", value);
        let uses: Vec<_> =
            modern().filter_map(|property| Some((property.name(), use_of(property, parameter)?))).collect();
        let names = uses.iter().map(|(name, _)| name);
        entry.add("Properties", if parameter.is_allowed_everywhere() { "all".to_owned() } else { codes(names) });
        let mut sets: Vec<(String, Vec<&str>)> = Vec::new();
        for (name, set) in uses.iter().filter_map(|(name, used)| Some((name, modern_tokens(used.enumeration()?)))) {
            match sets.iter_mut().find(|(known, _)| *known == set) {
                Some((_, names)) => names.push(name),
                None => sets.push((set, vec![name])),
            }
        }
        let is_alone = sets.len() == 1;
        for (set, names) in sets {
            entry.add("Values", if is_alone { set } else { format!("on {}: {set}", codes(names)) });
        }
        for version in [Version::V3, Version::V2_1] {
            let has_it = |property: &&&PropertyDescriptor| {
                let listed = property.legacy_rules(version).map(|rules| rules.parameters()).unwrap_or_default();
                listed.iter().any(|other| other.name() == parameter.name())
            };
            entry.add(
                format!("In {version}"),
                codes(PropertyDescriptor::all().iter().filter(has_it).map(|it| it.name())),
            );
        }
        entry
    }

    pub fn of_value_type(value_type: ValueType) -> Self {
        let mut entry = Self::new(value_type.name(), "value type", value_type.doc(), value_type.reference());
        entry.row = vec![joined(value_type.versions())];
        entry.add("Versions", joined(value_type.versions()));
        let properties = modern().filter(|it| it.layout().value_types().contains(&value_type));
        entry.add("Properties", codes(properties.map(PropertyDescriptor::name)));
        let parameters = ParameterDescriptor::all().iter().filter(|it| it.value_type() == value_type);
        entry.add("Parameters", codes(parameters.map(|it| it.name())));
        for version in [Version::V3, Version::V2_1] {
            let has_it = |property: &&&PropertyDescriptor| {
                property.legacy_rules(version).is_some_and(|rules| rules.value_types().contains(&value_type))
            };
            entry.add(
                format!("In {version}"),
                codes(PropertyDescriptor::all().iter().filter(has_it).map(|it| it.name())),
            );
        }
        entry
    }

    fn add_components(&mut self, components: &[Component]) {
        let one = |component: &Component| match (component.value_type(), component.is_list()) {
            (ValueType::Text, false) => format!("`{}`", component.name()),
            (ValueType::Text, true) => format!("`{}` (list)", component.name()),
            (other, _) => format!("`{}` ({other})", component.name()),
        };
        self.add("Components", joined(components.iter().map(one)));
        for component in components {
            self.add_tokens(component.name(), component.enumeration());
        }
    }

    fn add_tokens(&mut self, label: &str, set: Option<&Enumeration>) {
        let Some(set) = set else { return };
        self.add(label, modern_tokens(set));
        let older = set.tokens().iter().filter(|token| !token.versions().contains(&Version::V4));
        let older = older.map(|token| format!("`{}` ({})", token.as_str(), joined(token.versions())));
        self.add(format!("{label}, older"), joined(older));
    }

    pub fn to_text(&self) -> String {
        let mut text = format!("{} ({})\n{}\n\n", self.name, self.kind, wrapped(self.doc, 0));
        let facts = self.facts.iter().map(|(label, fact)| (label.as_str(), fact.as_str()));
        for (label, fact) in facts.chain([("Reference", self.reference)]) {
            text += &format!("  {label:LABEL_WIDTH$} {}\n", wrapped(&fact.replace('`', ""), LABEL_WIDTH + 3));
        }
        text.replace('`', "")
    }

    pub fn to_markdown(&self) -> String {
        let facts: String = self.facts.iter().map(|(label, fact)| format!("- **{label}:** {fact}\n")).collect();
        format!("## {}\n\n{} {}.\n\n{facts}", self.name, self.doc, link(self.reference))
    }
}

fn modern() -> impl Iterator<Item = &'static PropertyDescriptor> {
    PropertyDescriptor::all().iter().copied().filter(|property| property.versions().contains(&Version::V4))
}

fn use_of(property: &PropertyDescriptor, parameter: &ParameterDescriptor) -> Option<&'static ParameterUse> {
    property.parameters().iter().find(|used| used.parameter().name() == parameter.name())
}

fn parameter_use(used: &ParameterUse) -> String {
    let required = if used.is_required() { " (required)" } else { "" };
    let only = used.only_with().map(|value_type| format!(" (with {value_type})")).unwrap_or_default();
    format!("`{}`{required}{only}", used.parameter().name())
}

fn modern_tokens(set: &Enumeration) -> String {
    let tokens = set.tokens().iter().filter(|token| token.versions().contains(&Version::V4));
    let tokens = tokens.map(|token| format!("`{}`", token.as_str()));
    joined(tokens.chain(set.is_open().then(|| "or an extension".to_owned())))
}

fn value_types(types: &[ValueType]) -> String {
    match types {
        [default, others @ ..] if !others.is_empty() => format!("`{default}` (default), {}", codes(others)),
        _ => codes(types),
    }
}

fn in_words(cardinality: Cardinality) -> &'static str {
    match cardinality {
        Cardinality::ExactlyOne => "exactly one",
        Cardinality::AtMostOne => "at most one",
        Cardinality::AtLeastOne => "at least one",
        Cardinality::Any => "any number",
    }
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn codes(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    joined(items.into_iter().map(|item| format!("`{item}`")))
}
