//! The xCard element of a property or a parameter, in RELAX NG's compact syntax.

use super::parameter::{ParameterDescriptor, ParameterUse, Syntax};
use super::property::PropertyDescriptor;
use crate::value::ValueType;
use crate::value::layout::{Component, Enumeration, Layout, Presence, Shape};

impl PropertyDescriptor {
    /// A RELAX NG fragment that defines `property-NAME` as its xCard element, and adds it to `start`.
    ///
    /// It needs no other definition, and several can share a file. It declares no namespace, so
    /// its elements are in the default one of the schema that includes it.
    ///
    /// ```
    /// use vcard_types::Property;
    /// use vcard_types::property::Note;
    ///
    /// assert!(Note::DESCRIPTOR.relax_ng().starts_with("property-note = element note {"));
    /// ```
    pub fn relax_ng(&self) -> String {
        let content = format!("{},\n{}", parameters(self.parameters), value(&self.layout));
        fragment("property", self.element, &content)
    }
}

impl ParameterDescriptor {
    /// A RELAX NG fragment that defines `param-NAME`, as [`PropertyDescriptor::relax_ng`] does for
    /// a property.
    pub fn relax_ng(&self) -> String {
        fragment("param", &self.name.to_ascii_lowercase(), &parameter_content(self, self.enumeration))
    }
}

fn fragment(kind: &str, name: &str, content: &str) -> String {
    format!("{kind}-{name} = {}\nstart |= {kind}-{name}\n", element(name, content))
}

fn element(name: &str, content: &str) -> String {
    if content.contains('\n') || content.len() > 70 {
        format!("element {name} {{\n  {}\n}}", content.replace('\n', "\n  "))
    } else {
        format!("element {name} {{ {content} }}")
    }
}

fn either(mut choices: Vec<String>) -> String {
    match choices.len() {
        1 => choices.remove(0),
        _ if choices.iter().map(String::len).sum::<usize>() < 70 => format!("({})", choices.join(" | ")),
        _ => format!("(\n  {}\n)", choices.join("\n| ").replace('\n', "\n  ")),
    }
}

/// The listed parameters in any order, and any others.
fn parameters(uses: &[ParameterUse]) -> String {
    let names: Vec<String> = uses.iter().map(|used| used.parameter.name.to_ascii_lowercase()).collect();
    let listed = uses.iter().zip(&names).map(|(used, name)| {
        let count = match (used.required, used.parameter.list) {
            (true, true) => "+",
            (true, false) => "",
            (false, true) => "*",
            (false, false) => "?",
        };
        format!("{}{count}\n& ", element(name, &parameter_content(used.parameter, used.enumeration)))
    });
    let others = if names.is_empty() { "*".to_owned() } else { format!("* - ({})", names.join(" | ")) };
    let content = format!("{}{}*", listed.collect::<String>(), element(&others, "element * { text }+"));
    element("parameters", &content) + if uses.iter().any(|used| used.required) { "" } else { "?" }
}

fn parameter_content(parameter: &ParameterDescriptor, tokens: Option<&Enumeration>) -> String {
    let mut choices = match parameter.syntax {
        Some(Syntax::Pref) => vec![element("integer", r#"xsd:integer { minInclusive = "1" maxInclusive = "100" }"#)],
        Some(Syntax::Positive) => vec![element(parameter.value_type.name(), "xsd:positiveInteger")],
        _ => value_elements(parameter.value_type, tokens),
    };
    choices.extend(undivided_date(parameter.value_type));
    if parameter.or_uri {
        choices.extend(value_elements(ValueType::Uri, None));
    }
    // A program that does not know an extension parameter cannot name its type (RFC 6351 section 6).
    if parameter.index.is_none() {
        choices.push(element("unknown", &content(parameter.value_type, tokens)));
    }
    either(choices) + if parameter.list { "+" } else { "" }
}

fn value(layout: &Layout) -> String {
    let elements = || either(layout.types.iter().flat_map(|&each| value_elements(each, layout.enumeration)).collect());
    match layout.shape {
        Shape::Single => elements(),
        Shape::List if layout.default_type() != ValueType::Text => {
            let mut items = value_elements(layout.default_type(), None);
            items.extend(undivided_date(layout.default_type()));
            // A list without items has no type.
            either(vec![either(items) + "+", element("unknown", "empty")])
        }
        Shape::List => elements() + "+",
        // This allows the same as a list, and lets the generator tell the two apart.
        Shape::Sequence => format!("{0},\n{0}*", elements()),
        Shape::Components(components) => components.iter().map(component).collect::<Vec<_>>().join(",\n"),
    }
}

fn component(component: &Component) -> String {
    let mut choices = vec![content(component.value_type, component.enumeration)];
    if !component.required && choices[0] != "text" {
        choices.push("empty".to_owned());
    }
    let count = match (component.presence == Presence::Always, component.list) {
        (true, true) => "+",
        (true, false) => "",
        (false, true) => "*",
        (false, false) => "?",
    };
    element(component.element, &choices.join(" | ")) + count
}

/// xCard has no element for a date-and-or-time, but one for each of its forms.
const DATE_FORMS: [ValueType; 3] = [ValueType::Date, ValueType::DateTime, ValueType::Time];

/// The items of a list and the values of a parameter share one element name, whatever their forms.
fn undivided_date(value_type: ValueType) -> Option<String> {
    (value_type == ValueType::DateAndOrTime).then(|| element(value_type.name(), "text"))
}

fn value_elements(value_type: ValueType, tokens: Option<&Enumeration>) -> Vec<String> {
    let forms = if value_type == ValueType::DateAndOrTime { &DATE_FORMS[..] } else { &[value_type] };
    forms.iter().map(|&form| element(form.name(), &content(form, tokens))).collect()
}

fn content(value_type: ValueType, tokens: Option<&Enumeration>) -> String {
    match (tokens, value_type) {
        (Some(set), _) => {
            // xCard writes the tokens of a parameter in lower case.
            let spellings = set.tokens().iter().flat_map(|token| {
                let lower = Some(token.as_str().to_ascii_lowercase()).filter(|lower| lower != token.as_str());
                [token.as_str().to_owned()].into_iter().chain(lower)
            });
            let listed = spellings.map(|spelling| format!("\"{spelling}\""));
            let others = set.is_open().then(|| r#"xsd:string { pattern = "[A-Za-z0-9\-]+" }"#.to_owned());
            listed.chain(others).collect::<Vec<_>>().join(" | ")
        }
        (None, ValueType::Boolean) => r#"xsd:boolean | "TRUE" | "FALSE""#.to_owned(),
        (None, ValueType::Integer) => "xsd:long".to_owned(),
        (None, ValueType::Float) => "xsd:decimal".to_owned(),
        (None, ValueType::DateAndOrTime) => {
            let [date, both] = [ValueType::Date, ValueType::DateTime].map(|form| content(form, None));
            format!("{date}\n| {both}\n| xsd:string {{ pattern = \"T.+\" }}")
        }
        (None, other) => in_xcard_schema(other).unwrap_or_else(|| "text".to_owned()),
    }
}

/// The content of the element that `xcard.rnc` defines for a value type, under the type's name.
fn in_xcard_schema(value_type: ValueType) -> Option<String> {
    let (_, after) = vcard_spec::XCARD_SCHEMA.text.split_once(&format!("\n{value_type} = element {value_type} {{"))?;
    let mut lines = after.lines();
    if let Some(short) = lines.next()?.strip_suffix('}') {
        return Some(short.trim().to_owned());
    }
    let inside = lines.map_while(|line| line.strip_prefix("  ")).filter(|line| !line.starts_with('#'));
    Some(inside.collect::<Vec<_>>().join("\n"))
}
