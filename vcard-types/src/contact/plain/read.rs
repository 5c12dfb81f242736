//! The values that a plain field sees in one instance.

use super::part::{Form, Part, Plain};
use crate::contact::field::Claim;
use crate::descriptor::registry::properties;
use crate::property::{AnyProperty, Telephone};
use crate::value::{Text, Value, ValueError, ValueRef};
use crate::{Error, ErrorKind};

/// Hands the whole value of `any` to `take`.
#[inline]
pub(in crate::contact) fn read_whole(
    claim: &Claim,
    plain: &Plain,
    any: AnyProperty,
    take: &mut impl FnMut(Value) -> Result<(), ValueError>,
) -> Result<(), Error> {
    let value = match any {
        AnyProperty::Telephone(telephone) if plain.form == Form::Text => number(&telephone),
        AnyProperty::Extension(_) => (claim.value_of)(any)?,
        _ => any.into_parts().1,
    };
    take(value).map_err(|error| refusal(claim, &error))
}

/// Hands the items or the component of `any` to `take`.
pub(in crate::contact) fn read_part(
    claim: &Claim,
    plain: &Plain,
    joins_items: bool,
    any: &AnyProperty,
    take: &mut impl FnMut(Value) -> Result<(), ValueError>,
) -> Result<(), Error> {
    // Its instance may have been taken for another field's sake.
    if claim.is_lenient && !is_held(claim, plain, joins_items, any) {
        return Ok(());
    }
    let decoded;
    let value = if any.registered().is_some() {
        any.value()
    } else {
        decoded = (claim.value_of)(any.clone())?;
        decoded.view()
    };
    each_value(claim, plain, joins_items, value, take).map_err(|error| refusal(claim, &error))
}

/// Whether the field's type can hold all that it sees in `any`.
pub(in crate::contact) fn is_held(claim: &Claim, plain: &Plain, joins_items: bool, any: &AnyProperty) -> bool {
    (claim.value_of)(any.clone()).and_then(|value| verify(claim, plain, joins_items, &value)).is_ok()
}

pub(in crate::contact) fn verify(claim: &Claim, plain: &Plain, joins_items: bool, value: &Value) -> Result<(), Error> {
    each_value(claim, plain, joins_items, value.view(), &mut |value| (plain.recode)(value).map(drop))
        .map_err(|error| refusal(claim, &error))
}

pub(super) fn values(claim: &Claim, plain: &Plain, joins_items: bool, value: &Value) -> Vec<Value> {
    let mut found = Vec::new();
    let _ = each_value(claim, plain, joins_items, value.view(), &mut |value| {
        found.push(value);
        Ok(())
    });
    found
}

fn each_value(
    claim: &Claim,
    plain: &Plain,
    joins_items: bool,
    value: ValueRef<'_>,
    take: &mut impl FnMut(Value) -> Result<(), ValueError>,
) -> Result<(), ValueError> {
    let most = if claim.is_list() { usize::MAX } else { 1 };
    match (plain.part, value) {
        (Part::Items, ValueRef::TextList(items)) => items.iter().take(most).map(text).try_for_each(take),
        (Part::Items, ValueRef::List(items)) => items.iter().take(most).cloned().try_for_each(take),
        (Part::Component(index), ValueRef::Structured(value)) => each_item(value.component(index), joins_items, take),
        (Part::Units, ValueRef::Structured(value)) => {
            each_item(value.components().skip(1).flatten(), joins_items, take)
        }
        (Part::Whole, ValueRef::Uri(uri)) if is_number(claim, plain) => take(number(&Telephone::from_uri(uri.clone()))),
        (Part::Whole, ValueRef::Text(text)) if is_number(claim, plain) => take(number(&Telephone::new(text))),
        (Part::Whole, _) => take(value.to_value()),
        _ => Ok(()),
    }
}

fn each_item<'a>(
    mut items: impl Iterator<Item = &'a str>,
    joins_items: bool,
    take: &mut impl FnMut(Value) -> Result<(), ValueError>,
) -> Result<(), ValueError> {
    if !joins_items {
        return items.map(text).try_for_each(take);
    }
    match (items.next(), items.next()) {
        (Some(first), Some(second)) => {
            take([first, second].into_iter().chain(items).collect::<Vec<_>>().join(", ").into())
        }
        (Some(only), None) => take(text(only)),
        _ => Ok(()),
    }
}

/// Whether the field holds a telephone's number.
pub(super) fn is_number(claim: &Claim, plain: &Plain) -> bool {
    plain.form == Form::Text && claim.descriptor.is(&properties::TEL)
}

#[inline]
fn number(telephone: &Telephone) -> Value {
    text(telephone.number())
}

#[inline]
fn text(text: &str) -> Value {
    Value::Text(Text::from_plain(text))
}

#[cold]
fn refusal(claim: &Claim, error: &ValueError) -> Error {
    let message = format!("the field `{}` cannot hold the value: {error}", claim.name);
    Error::new(ErrorKind::InvalidValue, message).of_property(claim.descriptor.name)
}
