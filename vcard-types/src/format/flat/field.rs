//! The place in a card that a column stands for, such as `ADR.locality;TYPE=home`.

use crate::base::finding::quoted;
use crate::descriptor::{Component, PropertyDescriptor, Shape, registry};
use crate::parameter::Parameters;
use crate::scan::ascii;
use crate::value::ValueType;

/// The parameter that holds an address as it is printed.
pub(super) const LABEL: &str = "LABEL";
/// The component of an address that has lines.
pub(super) const STREET: &str = "street";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    /// The whole value. For an organisation, that is its name.
    Value,
    Component(usize),
    /// A unit of an organisation.
    Unit,
    Year,
    Month,
    Day,
    /// The parameter LABEL.
    Label,
    /// A label such as `Work`, which stands for TYPE values or is the user's own.
    Type,
    /// The service that gives a URI its scheme.
    Scheme,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Field {
    /// In upper case.
    pub(crate) name: String,
    pub(crate) part: Part,
    pub(crate) parameters: Parameters,
}

impl Field {
    /// Reads `NAME[.part][;PARAMETER=value]…`.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let mut pieces = text.split(';').map(str::trim);
        let head = pieces.next().unwrap_or_default();
        let (name, part) = head.split_once('.').unwrap_or((head, ""));
        let mut field = Self { name: name.to_ascii_uppercase(), part: Part::Value, parameters: Parameters::new() };
        let is_extension = ["X-", "VND-"].iter().any(|prefix| field.name.starts_with(prefix) && name != *prefix);
        if !field.descriptor().map_or(is_extension && ascii::is_token(name), |found| !found.structural) {
            return Err(format!("expected a property such as EMAIL, or an X- or VND- name, found {}", quoted(name)));
        }
        let parts = field.parts();
        field.part =
            parts.iter().find(|(word, _)| word.eq_ignore_ascii_case(part)).map(|found| found.1).ok_or_else(|| {
                let spell =
                    |word: &str| if word.is_empty() { field.name.clone() } else { format!("{}.{word}", field.name) };
                let names: Vec<String> = parts.iter().map(|(word, _)| spell(word)).collect();
                format!("expected one of {}, found {}", names.join(", "), quoted(head))
            })?;
        for piece in pieces {
            let (name, value) = piece
                .split_once('=')
                .ok_or_else(|| format!("expected a parameter such as TYPE=work, found {}", quoted(piece)))?;
            field.parameters.add_named(name.trim(), value.trim()).map_err(|error| error.to_string())?;
        }
        Ok(field)
    }

    /// The field that keeps a column which no layout knows. `fallback` stands in for a name that ASCII cannot spell.
    pub(crate) fn unknown(column: &str, fallback: &str) -> Self {
        let words: Vec<String> =
            column.split(|c: char| !c.is_alphanumeric()).map(super::words::key).filter(|key| !key.is_empty()).collect();
        let mut name = words.join("-").to_ascii_uppercase();
        let mut parameters = Parameters::new();
        if !ascii::is_token(&name) || name.len() > 64 {
            name = fallback.to_owned();
            if !column.is_empty() {
                let _ = parameters.add_named("X-NAME", &column.chars().take(200).collect::<String>());
            }
        }
        if !name.starts_with("X-") && !name.starts_with("VND-") {
            name.insert_str(0, "X-");
        }
        Self { name, part: Part::Value, parameters }
    }

    /// The parts that the property has, by the word after the dot.
    fn parts(&self) -> Vec<(&'static str, Part)> {
        let mut parts = Vec::new();
        if !self.has_components() {
            parts.push(("", Part::Value));
        } else {
            parts.extend(self.components().iter().enumerate().map(|(at, found)| (found.element, Part::Component(at))));
        }
        if self.components().iter().any(|component| component.element == STREET) {
            parts.push(("label", Part::Label));
        }
        if self.is_sequence() {
            parts.push(("unit", Part::Unit));
        }
        match self.value_type() {
            ValueType::DateAndOrTime => {
                parts.extend([("year", Part::Year), ("month", Part::Month), ("day", Part::Day)])
            }
            ValueType::Uri => parts.push(("scheme", Part::Scheme)),
            _ => {}
        }
        parts.push(("type", Part::Type));
        parts
    }

    pub(crate) fn descriptor(&self) -> Option<&'static PropertyDescriptor> {
        registry::property(self.name.as_bytes())
    }

    pub(crate) fn value_type(&self) -> ValueType {
        self.descriptor().map_or(ValueType::Unknown, |found| found.layout.default_type())
    }

    pub(crate) fn components(&self) -> &'static [Component] {
        self.descriptor().map_or(&[], |found| found.layout.components())
    }

    /// Whether its components have a column each. GENDER's do not: it is one code, or else one text.
    pub(crate) fn has_components(&self) -> bool {
        self.components().first().is_some_and(|first| first.enumeration.is_none())
    }

    pub(crate) fn is_sequence(&self) -> bool {
        self.descriptor().is_some_and(|found| matches!(found.layout.shape, Shape::Sequence))
    }

    pub(crate) fn is(&self, descriptor: &PropertyDescriptor) -> bool {
        self.name == descriptor.name
    }

    /// A text that is equal for the parts of one property.
    pub(crate) fn property_key(&self) -> String {
        format!("{}{:?}", self.name, self.parameters)
    }

    /// Whether both are parts of one property, or the same field.
    pub(crate) fn is_of_one_property(&self, other: &Self) -> bool {
        self.name == other.name && self.parameters == other.parameters
    }
}
