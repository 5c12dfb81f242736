//! The components that RFC 9554 added to N and ADR, which the older versions lack.

use std::borrow::Cow;

use super::marks::{FILLED, MORE_COMPONENTS};
use super::older::Marks;
use crate::parameter::Parameters;
use crate::value::escape::Escapes;
use crate::value::layout::{Layout, Presence};
use crate::value::parse::ValueParser;
use crate::value::{Structured, Value, ValueRef};

/// What the newer components say that the one at `index` should repeat.
fn repeated(layout: &Layout, value: &Structured, index: usize) -> String {
    let newer = layout.components().iter().zip(value.components()).filter(|(own, _)| own.repeated_in == Some(index));
    newer.flat_map(|(_, items)| items).filter(|item| !item.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The components that the older versions know. The others go into a parameter, and fill an older
/// component that should repeat them but is empty.
pub(super) fn older_components<'a>(layout: &Layout, value: &'a Structured) -> (Cow<'a, Structured>, Marks<'a>) {
    let (count, mut marks) = (layout.always_written, Marks::new());
    let has_extended = layout.components().last().is_some_and(|last| last.presence == Presence::Extended);
    if !has_extended || value.components().nth(count).is_none() {
        return (Cow::Borrowed(value), marks);
    }
    let known =
        layout.components().iter().zip(value.components()).take(count).enumerate().map(|(index, (own, items))| {
            let filling = if items.is_empty() { repeated(layout, value, index) } else { String::new() };
            if filling.is_empty() {
                return items.map(str::to_owned).collect();
            }
            marks.push((FILLED, own.element.into()));
            vec![filling]
        });
    let known = Cow::Owned(known.collect());
    let more: Structured = value.components().skip(count).collect();
    if more.components().any(|items| !items.is_empty()) {
        marks.push((MORE_COMPONENTS, ValueRef::Structured(&more).printed().into()));
    }
    (known, marks)
}

/// The way back.
pub(crate) fn with_more_components(layout: &Layout, known: Structured, parameters: &mut Parameters) -> Structured {
    let Some(more) = parameters.first(MORE_COMPONENTS) else { return known };
    if layout.components().is_empty() || known.components().count() != layout.always_written {
        return known;
    }
    let text = format!("{};{more}", ValueRef::Structured(&known));
    let Ok(Value::Structured(whole)) = ValueParser::default().parse(layout, None, &text, Escapes::Standard) else {
        return known;
    };
    let unfilled = whole.components().enumerate().map(|(index, items)| {
        let is_marked =
            |own: &crate::descriptor::Component| parameters.values_of(FILLED).any(|name| name == own.element);
        let was_filled =
            layout.components().get(index).is_some_and(is_marked) && items.join(",") == repeated(layout, &whole, index);
        items.take(if was_filled { 0 } else { usize::MAX })
    });
    let unfilled = unfilled.collect();
    parameters.rebuild(|key, _| key != MORE_COMPONENTS && key != FILLED, |_| {});
    unfilled
}
