//! Any one property, and the way from and to its own type.

use super::extension::{Extension, by_element_names};
use super::generated::*;
use super::traits::{Property, Registered, Repeats};
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::{self, properties};
use crate::parameter::Parameters;
use crate::value::any::{Owned, Stored};
use crate::value::parse::{ValueParser, ValueWarning};
use crate::value::{Value, ValueError, ValueRef, ValueType};
use crate::{Error, ErrorKind, Version};

include!(concat!(env!("OUT_DIR"), "/any_property.rs"));

impl Eq for AnyProperty {}

impl AnyProperty {
    /// The name, in upper case.
    #[inline]
    pub fn name(&self) -> &str {
        match self {
            Self::Extension(extension) => extension.name(),
            _ => self.registered().map_or("", |descriptor| descriptor.name),
        }
    }

    /// What describes the property: the registry, or the derived type that it was made from. An
    /// extension that was read from a file has none.
    #[inline]
    pub fn descriptor(&self) -> Option<&'static PropertyDescriptor> {
        match self {
            Self::Extension(extension) => extension.descriptor(),
            _ => self.registered(),
        }
    }

    /// The group.
    pub fn group(&self) -> Option<&str> {
        self.parameters().group()
    }

    /// Whether it has the name of the property `P`, well-formed or not.
    #[inline]
    pub fn is<P: Property>(&self) -> bool {
        self.is_named_like(P::DESCRIPTOR)
    }

    /// Turns it into its own type. It is an error if it has another name or a value that does not fit.
    pub fn decode<P: Property>(self) -> Result<P, Error> {
        let wanted = P::DESCRIPTOR;
        if !self.is::<P>() {
            return Err(Error::new(
                ErrorKind::MissingProperty,
                format!("expected {}, found {}", wanted.name, self.name()),
            ));
        }
        let is_typed = self.registered().is_some();
        let (mut parameters, value) = self.into_parts();
        let value = by_element_names(wanted.layout.components(), &mut parameters, value);
        let value = if is_typed { Ok(value) } else { conform(wanted, &value) };
        value
            .and_then(|value| P::from_parts(parameters, value))
            .map_err(|error| Error::new(ErrorKind::InvalidValue, error.to_string()).of_property(wanted.name))
    }

    #[inline]
    pub(crate) fn is_named_like(&self, descriptor: &PropertyDescriptor) -> bool {
        match self {
            Self::Extension(extension) => extension.name() == descriptor.name,
            _ => self.registered().is_some_and(|own| own.is(descriptor)),
        }
    }

    /// The registry's entry for its name, also where its value could not be typed.
    #[inline]
    pub(crate) fn registry_entry(&self) -> Option<&'static PropertyDescriptor> {
        match self {
            Self::Extension(extension) => registry::property(extension.name().as_bytes()),
            _ => self.registered(),
        }
    }

    /// The name under which `version` holds it.
    #[inline]
    pub(crate) fn name_in(&self, version: Version) -> &str {
        self.registered().map_or_else(|| self.name(), |descriptor| descriptor.name_in(version))
    }

    /// The name of the value's type, unless a reader would assume it.
    #[inline]
    pub(crate) fn stated_type(&self) -> Option<&str> {
        let (name, value_type) = match self {
            Self::Extension(extension) => (extension.value_type_name(), extension.value().value_type()),
            _ => {
                let value_type = self.value().value_type();
                (value_type.name(), value_type)
            }
        };
        let is_assumed = match value_type {
            ValueType::Unknown => name == value_type.name(),
            _ => self.descriptor().is_some_and(|descriptor| descriptor.layout.default_type() == value_type),
        };
        (!is_assumed).then_some(name)
    }

    #[cold]
    fn described(descriptor: &'static PropertyDescriptor, parameters: Parameters, value: Value) -> Self {
        Extension::described(descriptor, parameters, value).into()
    }

    /// The property as an extension of this name, with its value as unknown text.
    pub(crate) fn renamed(self, name: &str) -> Self {
        let text = self.value().printed();
        Extension::named(name, self.into_parts().0, Value::Unknown(text.into())).into()
    }
}

/// Reads an extension's value by a layout. What a lenient reader would only report is an error
/// here if it would cost text.
pub(crate) fn conform(descriptor: &PropertyDescriptor, value: &Value) -> Result<Value, ValueError> {
    let mut parser = ValueParser::default();
    let typed = parser.conform(&descriptor.layout, value)?;
    match parser.warning {
        Some(ValueWarning::Surplus(_)) => Err(ValueError::new(
            format!("at most {} components", descriptor.layout.components().len()),
            &value.to_string(),
        )),
        _ => Ok(typed),
    }
}

impl From<Extension> for AnyProperty {
    #[inline]
    fn from(extension: Extension) -> Self {
        Self::Extension(extension)
    }
}

#[diagnostic::do_not_recommend]
impl Repeats for Extension {}

/// `Property::find` for a type that the registry lacks.
#[doc(hidden)]
pub fn find<P: Property>(any: &AnyProperty) -> Option<Result<P, Error>> {
    any.is::<P>().then(|| any.clone().decode())
}

#[doc(hidden)]
pub fn into_extension<P: Property>(property: P) -> AnyProperty {
    let (parameters, value) = property.into_parts();
    Extension::described(P::DESCRIPTOR, parameters, value).into()
}

/// Unwraps a value into the field of a generated struct.
#[doc(hidden)]
#[inline(never)]
pub fn store<T: Owned>(value: Value) -> Result<T, ValueError> {
    T::unwrap(value).map_err(|value| ValueError::new("a value of one of the property's types", &value.to_string()))
}
