//! Makes the value of a property, and the property, from what plain fields hold.

use super::part::{Form, Part, Plain};
use super::read::is_number;
use super::value::{UUID_PREFIX, convert};
use crate::contact::field::Claim;
use crate::contact::typed::drop_envelope_label;
use crate::convert::media::{MEDIA_TYPE, UNKNOWN};
use crate::descriptor::registry::parameters;
use crate::parameter::Parameters;
use crate::parameter::builder::{ELEMENTS, Key, VALUE};
use crate::property::{AnyProperty, Extension};
use crate::value::custom::codec::plain_text;
use crate::value::layout::{Shape, blank, padded, set_component};
use crate::value::parse::ValueParser;
use crate::value::{Items, Structured, Text, Uri, Value, ValueType};

/// `old` with `values` as the field's part of it. `None` means that the property is gone.
pub(super) fn with_part(claim: &Claim, plain: &Plain, old: Option<Value>, mut values: Vec<Value>) -> Option<Value> {
    let layout = &claim.descriptor.layout;
    let of_type = |wanted: ValueType| move |value: Value| convert(&value, wanted).unwrap_or(value);
    match plain.part {
        Part::Whole => Some(whole(claim, plain, old.as_ref(), values.pop()?)),
        Part::Items => {
            // A field for one value holds only the first item.
            match old.filter(|_| !claim.is_list()) {
                Some(Value::TextList(items)) => values.extend(items.iter().skip(1).map(Value::from)),
                Some(Value::List(items)) => values.extend(items.into_iter().skip(1)),
                _ => {}
            }
            match layout.default_type() {
                _ if values.is_empty() => None,
                ValueType::Text => Some(Value::TextList(values.into_iter().map(plain_text).collect())),
                other => Some(Value::List(values.into_iter().map(of_type(other)).collect())),
            }
        }
        part => {
            let value_type = claim.component().map_or(ValueType::Text, |component| component.value_type);
            let texts: Vec<Text> = values.into_iter().map(of_type(value_type)).map(plain_text).collect();
            let mut value = if let Some(Value::Structured(old)) = old { old } else { blank(layout) };
            if let Part::Component(index) = part {
                set_component(&mut value, layout, index, texts);
            } else {
                let units = texts.iter().map(|unit| vec![unit.as_str()]);
                value = [value.component(0).collect()].into_iter().chain(units).collect();
            }
            Some(value.into())
        }
    }
}

/// `new` as one of the property's types, and as the type of `old` where it can be.
fn whole(claim: &Claim, plain: &Plain, old: Option<&Value>, new: Value) -> Value {
    let layout = &claim.descriptor.layout;
    let old_uri = if let Some(Value::Uri(uri)) = old { Some(uri) } else { None };
    match (plain.form, &new) {
        (_, Value::Structured(value)) if matches!(layout.shape, Shape::Components(_)) => {
            padded(value, layout.components()).into()
        }
        (Form::Bytes, Value::Uri(uri)) => {
            old_uri.and_then(|old| of_old_media_type(old, uri)).map_or(new.clone(), Value::Uri)
        }
        (Form::Text, Value::Text(text)) if is_number(claim, plain) => {
            old_uri.and_then(|old| renumbered(old, text)).map_or(new.clone(), Value::Uri)
        }
        (Form::Text, Value::Text(text)) => {
            let old_type = old.map(|old| old.view().value_type()).filter(|&found| found != ValueType::Text);
            let mut types = old_type.into_iter().chain(layout.types.iter().copied());
            let was_text = matches!(old, Some(Value::Text(_)));
            let urn = as_urn(plain, text).filter(|_| layout.default_type() == ValueType::Uri && !was_text);
            urn.or_else(|| types.find_map(|wanted| convert(&new, wanted).ok())).unwrap_or_else(|| {
                // Readers keep `www.example.com` among the URLs too.
                let is_uri = layout.types.contains(&ValueType::Uri) && !text.contains(char::is_control);
                if is_uri { Uri::as_written(text).into() } else { new.clone() }
            })
        }
        _ if layout.types.contains(&new.view().value_type()) => new,
        _ => {
            let others = layout.types.iter().filter(|&&wanted| wanted != ValueType::Text);
            others.chain(layout.types).find_map(|&wanted| convert(&new, wanted).ok()).unwrap_or(new)
        }
    }
}

/// New data with the media type of the old, if its own first bytes do not tell one.
fn of_old_media_type(old: &Uri, new: &Uri) -> Option<Uri> {
    let data = new.as_data().filter(|data| data.media_type() == UNKNOWN)?;
    Some(Uri::data(old.as_data()?.media_type(), &data.bytes().ok()?))
}

/// The URI `old` with another number, if that is a valid one which reads back as `number`.
fn renumbered(old: &Uri, number: &str) -> Option<Uri> {
    let Some(tel) = old.as_tel() else { return number.parse().ok().filter(|uri: &Uri| uri.as_tel().is_none()) };
    let context = match number.starts_with('+') {
        true => None,
        false => Some(format!(";phone-context={}", tel.phone_context()?)),
    };
    let is_kept = |parameter: &&str| !parameter.to_ascii_lowercase().starts_with("phone-context=");
    let others = old.as_str().split(';').skip(1).filter(is_kept).map(|parameter| format!(";{parameter}"));
    let uri = Uri::tel(&[number.to_owned()].into_iter().chain(others).chain(context).collect::<String>()).ok()?;
    (uri.as_tel()?.number() == number).then_some(uri)
}

/// A UUID as a URN, if the field reads that back as the same.
fn as_urn(plain: &Plain, text: &str) -> Option<Value> {
    let is_uuid = text.split('-').map(str::len).eq([8, 4, 4, 4, 12])
        && text.bytes().all(|byte| byte == b'-' || byte.is_ascii_hexdigit());
    if !is_uuid {
        return None;
    }
    let urn = Value::Uri(format!("{UUID_PREFIX}{text}").parse().ok()?);
    ((plain.recode)(urn.clone()).ok()? == Value::from(text)).then_some(urn)
}

/// The property with `value`, and with what still holds of the parameters of `original`, whose value was `old`.
pub(super) fn property(
    claim: &Claim,
    original: Option<&AnyProperty>,
    old: Option<&Value>,
    value: Value,
) -> AnyProperty {
    let descriptor = claim.descriptor;
    let mut parameters = original.map_or_else(Parameters::new, |original| original.parameters().clone());
    if !parameters.is_empty() {
        drop_stale(claim, &mut parameters, old, &value);
    }
    let layout = &descriptor.layout;
    let is_typed = |value: &Value| layout.types.contains(&value.view().value_type());
    let checked = match &value {
        Value::List(items) => items.iter().all(is_typed).then(|| value.clone()),
        _ if !is_typed(&value) => None,
        _ if layout.enumeration.is_some() || !layout.has_plain_components => {
            ValueParser::default().conform(layout, &value).ok()
        }
        _ => Some(value.clone()),
    };
    match checked {
        Some(value) => AnyProperty::typed(descriptor, parameters, value),
        // The text is kept, as a reader keeps a malformed value.
        None => Extension::named(descriptor.name, parameters, Value::Unknown(value.view().printed().into())).into(),
    }
}

/// Removes the parameters that described the old value and do not describe the new one.
fn drop_stale(claim: &Claim, parameters: &mut Parameters, old: Option<&Value>, new: &Value) {
    let mut stale = vec![VALUE, ELEMENTS];
    let uses = claim.descriptor.parameters.iter();
    let for_other_type = uses.filter(|used| used.only_with.is_some_and(|only| only != new.view().value_type()));
    stale.extend(for_other_type.map(|used| Key::of(used.parameter)));
    match (old, new) {
        (_, Value::Uri(uri)) if uri.as_data().is_some() => stale.push(MEDIA_TYPE),
        (Some(Value::Structured(old)), Value::Structured(new)) => {
            drop_envelope_label(parameters);
            // JSCOMPS refers to the items by their places.
            let counts = |value: &Structured| value.components().map(Items::count).collect::<Vec<_>>();
            stale.extend((counts(old) != counts(new)).then_some(Key::of(&parameters::JSCOMPS)));
        }
        _ => {}
    }
    parameters.rebuild(|key, _| !stale.contains(&key), |_| {});
}
