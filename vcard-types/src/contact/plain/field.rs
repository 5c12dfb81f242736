//! What `#[derive(Contact)]` calls for a field with `property = …`.

use std::fmt::Display;
use std::str::FromStr;

use super::part::{Form, Part, Plain};
use super::value::{PlainValue, parse};
use crate::Error;
use crate::contact::field::Claim;
use crate::contact::lists::NonEmpty;
use crate::contact::read::Source;
use crate::contact::write::{Held, Sink};
use crate::value::layout::Layout;
use crate::value::{Text, Value, ValueError};

/// A field that holds values of the type `T`.
#[derive(Debug)]
pub struct PlainField<T> {
    pub claim: Claim,
    read: fn(Value) -> Result<T, ValueError>,
    write: fn(&T) -> Value,
}

/// `of` is the claim of a field that would hold the whole property.
pub const fn plain<T: PlainValue>(of: Claim, component: Option<&str>) -> PlainField<T> {
    let recode = |value| T::read(value).map(|read| read.write());
    PlainField { claim: claim(of, component, T::FORM, T::LAYOUT, recode), read: T::read, write: T::write }
}

pub const fn parsed<T: FromStr + Display>(of: Claim, component: Option<&str>) -> PlainField<T> {
    let recode = |value| parse::<T>(value).map(|parsed| parsed.to_string().into());
    let claim = claim(of, component, Form::Text, <Text as PlainValue>::LAYOUT, recode);
    PlainField { claim, read: parse, write: |parsed| parsed.to_string().into() }
}

const fn claim(
    of: Claim,
    component: Option<&str>,
    form: Form,
    layout: Layout,
    recode: fn(Value) -> Result<Value, ValueError>,
) -> Claim {
    let part = Part::of(&of.descriptor.layout, component, &layout);
    Claim { plain: Some(Plain { part, form, layout, recode }), ..of }
}

impl<T> PlainField<T> {
    #[inline]
    pub fn one(&self, source: &mut Source<'_>) -> Result<T, Error> {
        if let Some(value) = self.optional(source)? {
            return Ok(value);
        }
        let empty = source.had_empty_part().then(|| (self.read)("".into()).ok());
        empty.flatten().ok_or_else(|| source.missing())
    }

    #[inline]
    pub fn optional(&self, source: &mut Source<'_>) -> Result<Option<T>, Error> {
        let mut found = None;
        source.next_plain(|value| (self.read)(value).map(|value| found = Some(value)))?;
        Ok(found)
    }

    #[inline]
    pub fn many(&self, source: &mut Source<'_>) -> Result<Vec<T>, Error> {
        let mut found = Vec::new();
        source.next_plain(|value| (self.read)(value).map(|value| found.push(value)))?;
        Ok(found)
    }

    pub fn non_empty(&self, source: &mut Source<'_>) -> Result<NonEmpty<T>, Error> {
        NonEmpty::from_vec(self.many(source)?).ok_or_else(|| source.missing())
    }

    pub fn write(&self, values: &[T], default: Option<&[T]>, sink: &mut Sink<'_>) {
        let values: Vec<Value> = values.iter().map(self.write).collect();
        let is_default = default.is_some_and(|default| default.iter().map(self.write).eq(values.iter().cloned()));
        sink.fields.push(Held::Values(values, is_default));
    }
}
