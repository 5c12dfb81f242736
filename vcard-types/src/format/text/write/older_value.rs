//! Values with the escapes of 3.0 and 2.1.

use crate::Version;
use crate::convert::older::Body;
use crate::value::escape::{Escapes, Stops, escape_v2, translate};
use crate::value::{Structured, ValueRef};

/// Appends a body that is neither data nor a card. In 2.1 the text may have line breaks. It tells
/// whether a list within a component had to become one text.
pub(super) fn push_body(body: &Body<'_>, version: Version, out: &mut String) -> bool {
    match body {
        Body::Value(value) => push_value(*value, version, out),
        Body::Text(text) => push_value(ValueRef::Text(text), version, out),
        Body::Literal(text) => out.push_str(text),
        Body::Opaque(value) => push_value(ValueRef::Unknown(&value.printed()), version, out),
        Body::Components(value) if version == Version::V2_1 => return push_v2_components(value, out),
        Body::Components(value) => ValueRef::Structured(value).print(out),
        Body::Base64 { .. } | Body::Card(_) => {}
    }
    false
}

fn push_value(value: ValueRef<'_>, version: Version, out: &mut String) {
    match (version, value) {
        (Version::V2_1, ValueRef::Text(text)) => escape_v2(text, Stops::NONE, false, out),
        (Version::V2_1, ValueRef::TextList(_) | ValueRef::Unknown(_)) => {
            translate(&value.printed(), Escapes::Standard, out)
        }
        _ => value.print(out),
    }
}

fn push_v2_components(value: &Structured, out: &mut String) -> bool {
    let (mut components, mut joins_lists) = (value.components().peekable(), false);
    while let Some(items) = components.next() {
        let is_list = items.clone().nth(1).is_some();
        joins_lists |= is_list;
        let joined = if is_list { &items.join(",") } else { items.first().unwrap_or_default() };
        if !joined.is_empty() {
            escape_v2(joined, Stops { semicolon: true, comma: false }, components.peek().is_some(), out);
        }
        if components.peek().is_some() {
            out.push(';');
        }
    }
    joins_lists
}
