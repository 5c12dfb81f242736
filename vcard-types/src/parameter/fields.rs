//! What a derived property calls for the fields that hold its parameters and its group.

use std::collections::HashMap;

use super::builder::{GROUP, Key, TYPE};
use super::parameters::{Group, Parameters, texts};
use super::traits::Parameter;
use crate::descriptor::parameter::{ParameterDescriptor, ParameterUse, parameter_use};
use crate::descriptor::registry::parameters::PID;
use crate::value::{Text, ValueError};

/// Marks a derived property that has a field for the parameter `P`.
#[diagnostic::on_unimplemented(
    message = "the vCard property `{Self}` does not allow the parameter `{P}`",
    label = "not allowed on `{Self}`",
    note = "a derived property allows the parameters that it has a `#[vcard(parameter)]` field for"
)]
pub trait Declares<P> {}

/// The way from a parameter's values to a `P` and back. Like `Codec`, it has no bounds.
#[derive(Debug)]
pub struct ParameterField<P> {
    pub usage: ParameterUse,
    read: fn(&str) -> Result<P, ValueError>,
    write: fn(&P) -> Text,
}

pub const fn parameter_field<P: Parameter>() -> ParameterField<P> {
    ParameterField { usage: parameter_use(P::DESCRIPTOR).with_tokens(P::TOKENS), read: P::from_text, write: P::to_text }
}

impl<P> ParameterField<P> {
    pub const fn is_list(&self) -> bool {
        self.usage.parameter.list
    }

    pub const fn is_pid(&self) -> bool {
        self.is(&PID)
    }

    pub const fn is(&self, other: &ParameterDescriptor) -> bool {
        self.usage.parameter.name.eq_ignore_ascii_case(other.name)
    }

    pub fn take_one(&self, parameters: &mut Parameters) -> Result<P, ValueError> {
        self.take_optional(parameters)?
            .ok_or_else(|| ValueError::new(format!("the parameter {}", self.usage.parameter.name), ""))
    }

    pub fn take_optional(&self, parameters: &mut Parameters) -> Result<Option<P>, ValueError> {
        Ok(self.take(parameters, 1)?.pop())
    }

    pub fn take_many(&self, parameters: &mut Parameters) -> Result<Vec<P>, ValueError> {
        self.take(parameters, usize::MAX)
    }

    /// Removes the first values, and leaves any others for the field that keeps the rest.
    fn take(&self, parameters: &mut Parameters, most: usize) -> Result<Vec<P>, ValueError> {
        let descriptor = self.usage.parameter;
        let taken: Vec<P> = texts(parameters, descriptor)
            .take(most)
            .map(|text| (self.read)(text).map_err(|error| error.in_parameter(descriptor.name)))
            .collect::<Result<_, _>>()?;
        if !taken.is_empty() {
            let mut gone = 0..taken.len();
            parameters.rebuild(|key, _| key != Key::of(descriptor) || gone.next().is_none(), |_| {});
        }
        Ok(taken)
    }

    /// Puts the field's values before those that were kept.
    pub fn put(&self, parameters: &mut Parameters, values: &[P]) {
        if values.is_empty() {
            return;
        }
        let wanted = Key::of(self.usage.parameter);
        let all: Vec<Text> =
            values.iter().map(self.write).chain(parameters.values_of(wanted).map(Text::from)).collect();
        parameters
            .rebuild(|key, _| key != wanted, |builder| all.iter().for_each(|text| builder.push_text(wanted, text)));
    }
}

/// The way to a field of a type that a derive prescribes, with one error if it has another.
#[derive(Debug)]
pub struct Kept<T> {
    pub take: fn(&mut Parameters) -> T,
    pub put: fn(&T, &mut Parameters),
}

#[diagnostic::on_unimplemented(
    message = "the group of a vCard property cannot be kept in a `{Self}`",
    label = "expected `Option<vcard_types::parameter::Group>`"
)]
pub trait GroupField: Sized {
    const KEPT: Kept<Self>;
}

#[diagnostic::do_not_recommend]
impl GroupField for Option<Group> {
    const KEPT: Kept<Self> = Kept {
        take: |parameters| {
            let group = Group::repaired(parameters.group()?);
            parameters.replace(GROUP, None);
            Some(group)
        },
        put: |group, parameters| {
            if group.is_some() {
                parameters.set_group(group.clone());
            }
        },
    };
}

#[diagnostic::on_unimplemented(
    message = "the other parameters of a vCard property cannot be kept in a `{Self}`",
    label = "expected `vcard_types::parameter::Parameters`"
)]
pub trait RestField: Sized {
    const KEPT: Kept<Self>;
}

#[diagnostic::do_not_recommend]
impl RestField for Parameters {
    const KEPT: Kept<Self> = Kept { take: std::mem::take, put: |rest, parameters| parameters.clone_from(rest) };
}

pub const fn group_field<T: GroupField>() -> Kept<T> {
    T::KEPT
}

pub const fn rest_field<T: RestField>() -> Kept<T> {
    T::KEPT
}

impl Parameters {
    /// Adds what a derived type has no field for: the values that `original` has beyond `held`,
    /// which is what the type made of it. A field holds the first values of its parameter.
    pub(crate) fn add_unheld(&mut self, original: &Self, held: &Self) {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        held.keyed().for_each(|(key, _)| *counts.entry(key.name()).or_default() += 1);
        // The order of the elements that were read says nothing about a value that was written anew.
        let unheld =
            original.keyed().filter(|&(key, _)| key != super::builder::ELEMENTS).filter(|(key, _)| {
                match counts.get_mut(key.name()) {
                    Some(count @ 1..) => {
                        *count -= 1;
                        false
                    }
                    _ => true,
                }
            });
        self.rebuild(|_, _| true, |builder| unheld.for_each(|(key, value)| builder.push(key, value)));
    }

    fn keyed(&self) -> impl Iterator<Item = (Key<'_>, &str)> {
        self.types().map(|value| (TYPE, value)).chain(self.entries().filter(|&(key, _)| key != TYPE))
    }
}
