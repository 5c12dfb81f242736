//! The registration templates of RFC 6350 section 10.2, filled in from descriptors.

use super::parameter::{ParameterDescriptor, ParameterUse, Syntax};
use super::property::PropertyDescriptor;
use crate::value::ValueType;
use crate::value::layout::{Component, Enumeration, Layout, Shape};

impl PropertyDescriptor {
    /// The template of RFC 6350 section 10.2.3, by which a property is registered with IANA.
    ///
    /// ```
    /// use vcard_types::Property;
    /// use vcard_types::property::Note;
    ///
    /// assert!(Note::DESCRIPTOR.registration_template().contains("Cardinality: *\n"));
    /// ```
    pub fn registration_template(&self) -> String {
        let (namespace, name) = split_namespace(self.name);
        let parameters = self.parameters.iter().map(|used| format!(", {}", used.parameter.name));
        let example = self.example.map_or_else(|| self.sample(), |given| self.example_line(given));
        template(&[
            ("Namespace", namespace.to_owned()),
            ("Property name", name.to_owned()),
            ("Purpose", self.doc.to_owned()),
            ("Value type", describe_value(&self.layout)),
            ("Cardinality", self.cardinality.to_string()),
            ("Property parameters", format!("VALUE{}", parameters.collect::<String>())),
            ("Description", notes(self.parameters.iter().filter_map(describe_use), self.reference)),
            ("Format definition", self.grammar()),
            ("Example(s)", format!("\n{example}")),
        ])
    }

    fn grammar(&self) -> String {
        let types = self.layout.types.iter().map(|value_type| format!("\"VALUE={value_type}\""));
        let parameters = self.parameters.iter().map(|used| parameter_rule_name(used.parameter));
        let choices: Vec<String> = types.chain(parameters).chain(["any-param".to_owned()]).collect();
        let own = self.parameters.iter().filter(|used| used.parameter.index.is_none());
        let own: String = own.map(|used| format!("\n{}", used.parameter.grammar())).collect();
        format!("\n{0}-param = {1}\n{0}-value = {2}{own}", self.name, choices.join(" / "), value_rule(&self.layout))
    }

    /// An example may be a whole content line, or only a value.
    fn example_line(&self, given: &str) -> String {
        let after_name = crate::scan::ascii::strip_prefix(given, self.name);
        if after_name.is_some_and(|rest| rest.starts_with([':', ';'])) { given.to_owned() } else { self.line(given) }
    }

    fn sample(&self) -> String {
        let item = sample(self.layout.default_type(), self.layout.enumeration);
        self.line(&match self.layout.shape {
            Shape::Single => item.to_owned(),
            Shape::List => format!("{item},{item}"),
            Shape::Sequence => format!("{item};{item}"),
            Shape::Components(components) => {
                joined(components.iter().map(|part| sample(part.value_type, part.enumeration).to_owned()), ";")
            }
        })
    }

    fn line(&self, value: &str) -> String {
        let required = self.parameters.iter().filter(|used| used.required);
        let required: String = required.map(|used| format!(";{}", used.parameter.sample(used.enumeration))).collect();
        format!("{}{required}:{value}", self.name)
    }
}

impl ParameterDescriptor {
    /// The template of RFC 6350 section 10.2.4, by which a parameter is registered with IANA.
    pub fn registration_template(&self) -> String {
        let (namespace, name) = split_namespace(self.name);
        let count = if self.list { "one or more values" } else { "one value" };
        let holds = format!("It has {count} of the type {}{}.", self.value_type, describe_tokens(self.enumeration));
        template(&[
            ("Namespace", namespace.to_owned()),
            ("Parameter name", name.to_owned()),
            ("Purpose", self.doc.to_owned()),
            ("Description", notes([holds].into_iter(), self.reference)),
            ("Format definition", format!("\n{}", self.grammar())),
            ("Example(s)", format!("\nNOTE;{}:example", self.sample(self.enumeration))),
        ])
    }

    fn grammar(&self) -> String {
        let item = match (self.enumeration, self.value_type) {
            (None, ValueType::Text) => "param-value".to_owned(),
            (None, ValueType::Uri) => "DQUOTE URI DQUOTE".to_owned(),
            (tokens, value_type) => item_rule(value_type, tokens),
        };
        format!(
            "{} = \"{}=\" {}",
            parameter_rule_name(self),
            self.name,
            if self.list { repeated(&item, ',') } else { item }
        )
    }

    fn sample(&self, tokens: Option<&Enumeration>) -> String {
        let value = match self.syntax {
            Some(Syntax::Pref | Syntax::Pid | Syntax::Positive) => "1",
            Some(Syntax::MediaType) => "image/png",
            Some(Syntax::CountryCode) => "NZ",
            Some(Syntax::Script) => "Latn",
            Some(Syntax::Identifier | Syntax::NonEmpty) | None => sample(self.value_type, tokens),
        };
        let quote = if value.contains(':') { "\"" } else { "" };
        format!("{}={quote}{value}{quote}", self.name)
    }
}

/// A paragraph for each field. The lines after a field's first are indented.
fn template(fields: &[(&str, String)]) -> String {
    let paragraph = |(label, text): &(&str, String)| {
        let gap = if text.is_empty() || text.starts_with('\n') { "" } else { " " };
        format!("{label}:{gap}{}\n", text.replace('\n', "\n   "))
    };
    joined(fields.iter().map(paragraph), "\n")
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// A vendor's `VND-number-`, or nothing, and the name after it.
fn split_namespace(name: &str) -> (&str, &str) {
    let after_number = name.strip_prefix("VND-").and_then(|rest| rest.split_once('-')).map_or(name, |(_, rest)| rest);
    name.split_at(name.len() - after_number.len())
}

fn notes(sentences: impl Iterator<Item = String>, reference: &str) -> String {
    let text = joined(sentences.chain((!reference.is_empty()).then(|| format!("See {reference}."))), " ");
    if text.is_empty() { "No special notes.".to_owned() } else { text }
}

fn describe_use(used: &ParameterUse) -> Option<String> {
    let facts = [
        used.required.then(|| "is required".to_owned()),
        used.only_with.map(|value_type| format!("is allowed only with a {value_type} value")),
        used.enumeration.map(|set| format!("is a token{}", describe_tokens(Some(set)))),
    ];
    let facts = joined(facts.into_iter().flatten(), " and ");
    (!facts.is_empty()).then(|| format!("{} {facts}.", used.parameter.name))
}

fn describe_tokens(set: Option<&Enumeration>) -> String {
    let Some(set) = set else { return String::new() };
    let others = if set.is_open() { ", or another" } else { "" };
    format!(" ({}{others})", joined(set.tokens().iter().map(|token| token.as_str().to_owned()), ", "))
}

fn describe_value(layout: &Layout) -> String {
    let (default, tokens) = (layout.default_type(), describe_tokens(layout.enumeration));
    match (layout.shape, layout.types) {
        (Shape::Single, [_, others @ ..]) if !others.is_empty() => {
            let others = joined(others.iter().map(ValueType::to_string), ", ");
            format!("A single {default} value by default. VALUE can name another type: {others}.")
        }
        (Shape::Single, _) => format!("A single {default} value{tokens}."),
        (Shape::List, _) => format!("One or more {default} values{tokens}, separated by commas."),
        (Shape::Sequence, _) => {
            "A single structured text value: any number of components, separated by semicolons.".to_owned()
        }
        (Shape::Components(components), _) => {
            let describe = |part: &Component| {
                let count = if part.list {
                    "list of "
                } else if part.required {
                    ""
                } else {
                    "optional "
                };
                format!("\n{}: {count}{}{}", part.element, part.value_type, describe_tokens(part.enumeration))
            };
            format!(
                "A single structured text value with these components:{}",
                joined(components.iter().map(describe), "")
            )
        }
    }
}

fn parameter_rule_name(parameter: &ParameterDescriptor) -> String {
    // RFC 6350 spells out the rules of those of its parameters that share a name with a property.
    let is_spelt_out = ["GEO", "TZ"].contains(&parameter.name);
    format!("{}-{}", parameter.name.to_ascii_lowercase(), if is_spelt_out { "parameter" } else { "param" })
}

fn value_rule(layout: &Layout) -> String {
    match layout.shape {
        Shape::Single => {
            joined(layout.types.iter().map(|&value_type| item_rule(value_type, layout.enumeration)), " / ")
        }
        Shape::List => repeated(&item_rule(layout.default_type(), layout.enumeration), ','),
        Shape::Sequence => repeated("component", ';'),
        Shape::Components(components) => joined(components.iter().map(component_rule), " \";\" "),
    }
}

fn component_rule(component: &Component) -> String {
    match (component.enumeration, component.value_type, component.list) {
        (None, ValueType::Text, true) => "list-component".to_owned(),
        (None, ValueType::Text, false) => "component".to_owned(),
        (tokens, value_type, is_list) => {
            let item = item_rule(value_type, tokens);
            let items = if is_list { repeated(&item, ',') } else { item };
            if component.required { items } else { format!("[{items}]") }
        }
    }
}

fn repeated(rule: &str, separator: char) -> String {
    format!("{rule} *(\"{separator}\" {rule})")
}

fn item_rule(value_type: ValueType, tokens: Option<&Enumeration>) -> String {
    match (tokens, value_type) {
        (Some(set), _) => {
            let listed = set.tokens().iter().map(|token| format!("\"{}\"", token.as_str()));
            format!("({})", joined(listed.chain(set.is_open().then(|| "iana-token / x-name".to_owned())), " / "))
        }
        (None, ValueType::Uri) => "URI".to_owned(),
        (None, ValueType::LanguageTag) => "Language-Tag".to_owned(),
        (None, other) => other.to_string(),
    }
}

fn sample(value_type: ValueType, tokens: Option<&Enumeration>) -> &'static str {
    tokens.and_then(|set| set.tokens().first()).map(|token| token.as_str()).unwrap_or(match value_type {
        ValueType::Uri => "https://example.com/",
        ValueType::Date | ValueType::DateAndOrTime => "20240229",
        ValueType::Time => "093000",
        ValueType::DateTime | ValueType::Timestamp => "20240229T093000Z",
        ValueType::Boolean => "TRUE",
        ValueType::Integer => "7",
        ValueType::Float => "1.5",
        ValueType::UtcOffset => "+0100",
        ValueType::LanguageTag => "en",
        _ => "example",
    })
}
