//! A property that has no type of its own here.

use compact_str::CompactString;

use crate::descriptor::{Component, PropertyDescriptor, registry};
use crate::parameter::builder::{ELEMENTS, VALUE};
use crate::parameter::{Parameter, Parameters};
use crate::scan::ascii::is_token;
use crate::value::{Structured, Value, ValueError, ValueRef, ValueType};

/// A property that the registry lacks, or a registered one whose value could not be typed.
///
/// Its value is [`Value::Unknown`] unless the input or a derived type said what it is. Two are
/// equal if they have the same name and parameters, and vCard 4.0 spells their values alike.
///
/// ```
/// use vcard_types::property::Extension;
/// use vcard_types::value::Value;
///
/// let desk = Extension::new("x-desk", Value::Integer(12))?;
/// assert_eq!(desk.name(), "X-DESK");
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone)]
pub struct Extension {
    name: Name,
    parameters: Parameters,
    value: Value,
}

#[derive(Clone)]
enum Name {
    /// In upper case.
    Plain(CompactString),
    /// A derived type or a vendor's table made the property, and its value fits this.
    Described(&'static PropertyDescriptor),
}

/// Whether a property of this name would open or close a card.
pub(crate) fn is_delimiter(name: &str) -> bool {
    name.eq_ignore_ascii_case("BEGIN") || name.eq_ignore_ascii_case("END")
}

/// The name in upper case, as an `X-` name if it is a delimiter's, and with a hyphen for all that
/// would break a content line. Other odd characters stay, such as the `/` and `_` that 2.1 allows.
pub(crate) fn repaired_name(name: &str) -> CompactString {
    let breaks_line = |c: char| c.is_control() || c.is_whitespace() || ":;.,=\"(\u{feff}".contains(c);
    let prefix = if name.is_empty() || is_delimiter(name) { "X-" } else { "" };
    prefix.chars().chain(name.chars().map(|c| if breaks_line(c) { '-' } else { c.to_ascii_uppercase() })).collect()
}

/// Puts components that came from xCard in the places that their element names have in `components`.
pub(crate) fn by_element_names(components: &[Component], parameters: &mut Parameters, value: Value) -> Value {
    if components.is_empty() || parameters.first(ELEMENTS).is_none() {
        return value;
    }
    let given: Structured = match &value {
        Value::Structured(given) => given.clone(),
        Value::TextList(items) => [items].into_iter().collect(),
        Value::Text(text) => [[text]].into_iter().collect(),
        _ => return value,
    };
    let names: Vec<&str> = parameters.values_of(ELEMENTS).collect();
    let is_known = |name: &&str| components.iter().any(|component| component.element == *name);
    if names.len() != given.components().count() || !names.iter().all(is_known) {
        return value;
    }
    let placed = components.iter().map(|component| {
        names
            .iter()
            .zip(given.components())
            .filter(|(name, _)| **name == component.element)
            .flat_map(|(_, items)| items)
    });
    let value = Value::Structured(placed.collect());
    parameters.replace(ELEMENTS, None);
    value
}

/// A name as every reader accepts it, with two hyphens for each odd character. No registered name
/// has those.
pub(crate) fn portable_name(name: &str) -> String {
    // The grammar lets a name begin with a hyphen, but XML does not.
    let prefix = if name.starts_with(|c: char| c.is_ascii_alphanumeric()) { "" } else { "X" };
    prefix.to_owned() + &name.split(|c: char| !c.is_ascii_alphanumeric() && c != '-').collect::<Vec<_>>().join("--")
}

impl Extension {
    /// Makes a property. The name must not be a registered one: those have their own types.
    pub fn new(name: &str, value: impl Into<Value>) -> Result<Self, ValueError> {
        let is_taken = registry::property(name.as_bytes()).is_some()
            || PropertyDescriptor::behind_alias(name.as_bytes(), crate::Version::V4).is_some();
        if !is_token(name) || is_delimiter(name) || is_taken {
            return Err(ValueError::new("a name of letters, digits and hyphens that is not registered", name));
        }
        Ok(Self::named(name, Parameters::new(), value.into()))
    }

    /// For a name that cannot break a content line.
    #[inline]
    pub(crate) fn named(name: &str, parameters: Parameters, value: Value) -> Self {
        let mut name = CompactString::new(name);
        name.make_ascii_uppercase();
        Self::in_upper_case(name, parameters, value)
    }

    #[inline]
    pub(crate) fn in_upper_case(name: CompactString, parameters: Parameters, value: Value) -> Self {
        Self { name: Name::Plain(name), parameters, value }
    }

    pub(crate) fn described(descriptor: &'static PropertyDescriptor, parameters: Parameters, value: Value) -> Self {
        Self { name: Name::Described(descriptor), parameters, value }
    }

    /// The descriptor of the derived or generated type that it was made from.
    #[inline]
    pub(crate) fn descriptor(&self) -> Option<&'static PropertyDescriptor> {
        if let Name::Described(descriptor) = self.name { Some(descriptor) } else { None }
    }

    /// The name, in upper case.
    #[inline]
    pub fn name(&self) -> &str {
        match &self.name {
            Name::Plain(name) => name,
            Name::Described(descriptor) => descriptor.name,
        }
    }

    /// The value.
    #[inline]
    pub fn value(&self) -> ValueRef<'_> {
        self.value.view()
    }

    /// Replaces the value, and keeps the group and the parameters.
    pub fn set_value(&mut self, value: impl Into<Value>) {
        self.name = Name::Plain(self.name().into());
        self.parameters.replace(VALUE, None);
        self.value = value.into();
    }

    /// The name of the value's type. For an unknown value it is what VALUE said, if anything.
    pub(crate) fn value_type_name(&self) -> &str {
        match (self.value().value_type(), self.parameters.first(VALUE)) {
            (ValueType::Unknown, Some(stated)) => stated,
            (value_type, _) => value_type.name(),
        }
    }

    /// The group and the parameters.
    #[inline]
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// The group and the parameters, to be changed.
    pub fn parameters_mut(&mut self) -> &mut Parameters {
        &mut self.parameters
    }

    /// The property with this parameter.
    #[must_use]
    pub fn with_parameter<P: Parameter>(mut self, parameter: P) -> Self {
        self.parameters.set(parameter);
        self
    }

    pub(crate) fn into_parts(self) -> (Parameters, Value) {
        (self.parameters, self.value)
    }
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        // Element names only tell how xCard spells the value.
        let bare = |extension: &Self| {
            let mut parameters = extension.parameters.clone();
            parameters.replace(ELEMENTS, None);
            parameters
        };
        self.name() == other.name()
            && (self.parameters == other.parameters || bare(self) == bare(other))
            && self.value().printed() == other.value().printed()
    }
}

impl Eq for Extension {}

impl std::hash::Hash for Extension {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.name(), &self.parameters, self.value().printed()).hash(state);
    }
}

impl std::fmt::Debug for Extension {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Extension")
            .field("name", &self.name())
            .field("parameters", &self.parameters)
            .field("value", &self.value)
            .finish()
    }
}
