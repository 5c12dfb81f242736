//! Which part of a value a plain field holds, and whether its type can hold it. The compiler runs this.

use crate::contact::field::Claim;
use crate::value::layout::{Component, Enumeration, Layout, Shape};
use crate::value::{Value, ValueError, ValueType};

/// What a plain field holds of its property's value.
#[derive(Debug, Clone, Copy)]
pub struct Plain {
    pub(in crate::contact) part: Part,
    pub(super) form: Form,
    /// The layout of the field's type.
    pub(super) layout: Layout,
    /// Reads a value as the field's type and writes it again, if the type can hold it.
    pub(super) recode: fn(Value) -> Result<Value, ValueError>,
}

/// How the field's type relates to a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// It is a value of its layout.
    Value,
    /// It is the text of a value of any type.
    Text,
    /// It is the content of a `data:` URI.
    Bytes,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Whole,
    /// The items of a list.
    Items,
    Component(usize),
    /// All components of a sequence but the first.
    Units,
    /// The value has no component of the name that was asked for.
    Unknown,
}

/// The components of a sequence, named as those of ORG.
const SEQUENCE: [(&str, Part); 3] =
    [("name", Part::Component(0)), ("unit", Part::Component(1)), ("units", Part::Units)];

impl Part {
    /// The part of `value` that a type with the layout `field` holds.
    pub(super) const fn of(value: &Layout, component: Option<&str>, field: &Layout) -> Self {
        let Some(name) = component else {
            return match (value.shape, field.shape) {
                (Shape::List, Shape::Single) => Self::Items,
                (Shape::Sequence, Shape::Single) => Self::Component(0),
                _ => Self::Whole,
            };
        };
        let mut index = 0;
        while let Shape::Components(components) = value.shape
            && index < components.len()
        {
            if is_spelt_like(name, components[index].element) || is_spelt_like(name, components[index].rust) {
                return Self::Component(index);
            }
            index += 1;
        }
        while matches!(value.shape, Shape::Sequence) && index < SEQUENCE.len() {
            if is_spelt_like(name, SEQUENCE[index].0) {
                return SEQUENCE[index].1;
            }
            index += 1;
        }
        Self::Unknown
    }

    pub(in crate::contact) const fn is_component(self) -> bool {
        !matches!(self, Self::Whole | Self::Items)
    }

    pub(in crate::contact) const fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Component(one), Self::Component(other)) => one == other,
            (Self::Units, Self::Units | Self::Component(1..)) | (Self::Component(1..), Self::Units) => true,
            _ => false,
        }
    }
}

/// Whether two names are equal, with `_` for `-`.
const fn is_spelt_like(one: &str, other: &str) -> bool {
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    if one.is_empty() {
        return false;
    }
    while let ([first, rest @ ..], [other_first, other_rest @ ..]) = (one, other)
        && (*first == *other_first || matches!((*first, *other_first), (b'_', b'-') | (b'-', b'_')))
    {
        (one, other) = (rest, other_rest);
    }
    one.is_empty() && other.is_empty()
}

impl Claim {
    pub(super) const fn component(&self) -> Option<&'static Component> {
        match (self.descriptor.layout.shape, self.part()) {
            (Shape::Components(components), Part::Component(index)) => Some(&components[index]),
            _ => None,
        }
    }

    /// The name of a plain field's part.
    pub(in crate::contact) fn part_name(&self) -> Option<&'static str> {
        let part = self.plain.as_ref()?.part;
        let in_sequence = || SEQUENCE.iter().find(|(_, listed)| *listed == part).map(|(name, _)| *name);
        Some(self.component().map(Component::name).or_else(in_sequence).unwrap_or("value"))
    }

    pub const fn has_list_component(&self) -> bool {
        matches!(self.part(), Part::Units) || matches!(self.component(), Some(Component { list: true, .. }))
    }

    /// Whether a card can have several values for the field.
    pub const fn has_several(&self) -> bool {
        self.repeats() || matches!(self.part(), Part::Items) || self.has_list_component()
    }

    pub const fn has_components(&self) -> bool {
        matches!(self.descriptor.layout.shape, Shape::Components(_) | Shape::Sequence)
    }

    /// Whether the field names a component that is there, or needs none.
    pub const fn has_part(&self) -> bool {
        let Some(plain) = &self.plain else { return true };
        let needs_component =
            self.has_components() && matches!((plain.part, plain.layout.shape), (Part::Whole, Shape::Single));
        !needs_component && !matches!(plain.part, Part::Unknown)
    }

    /// The types and the tokens of what the field holds.
    const fn wanted(&self) -> (&'static [ValueType], Option<&'static Enumeration>) {
        match self.component() {
            Some(component) => (std::slice::from_ref(&component.value_type), component.enumeration),
            None => (self.descriptor.layout.types, self.descriptor.layout.enumeration),
        }
    }

    /// Whether the field's type can hold at least some of the values.
    pub const fn can_hold(&self) -> bool {
        let Some(Plain { part, form, layout, .. }) = &self.plain else { return true };
        let (types, tokens) = self.wanted();
        let shape = if matches!(part, Part::Whole) { self.descriptor.layout.shape } else { Shape::Single };
        match (form, layout.shape, shape) {
            (Form::Text, ..) => true,
            (Form::Bytes, ..) => {
                (self.descriptor.media.is_some() || self.descriptor.index.is_none()) && share_type(layout.types, types)
            }
            (_, Shape::Single, Shape::Single) | (_, Shape::List, Shape::List) => match (layout.enumeration, tokens) {
                (Some(own), Some(tokens)) => share_token(own, tokens),
                _ => share_type(layout.types, types),
            },
            (_, Shape::Components(own), Shape::Components(components)) => own.len() <= components.len(),
            (_, Shape::Components(_) | Shape::Sequence, Shape::Components(_) | Shape::Sequence) => true,
            _ => false,
        }
    }

    /// `start`, and then the names of the components.
    pub const fn with_component_names(&self, start: &str) -> Message {
        let (mut message, mut index) = (Message::new(start), 0);
        while let Shape::Components(components) = self.descriptor.layout.shape
            && index < components.len()
        {
            let Component { rust, element, .. } = components[index];
            message.push_item(index, if rust.is_empty() { element } else { rust });
            index += 1;
        }
        while matches!(self.descriptor.layout.shape, Shape::Sequence) && index < SEQUENCE.len() {
            message.push_item(index, SEQUENCE[index].0);
            index += 1;
        }
        message
    }
}

const fn share_type(field: &[ValueType], value: &[ValueType]) -> bool {
    use ValueType::{Date, DateAndOrTime, DateTime, Time, Timestamp};
    let mut pair = 0;
    while pair < field.len() * value.len() {
        match (field[pair / value.len()], value[pair % value.len()]) {
            (Date | Time | DateTime | Timestamp, DateAndOrTime)
            | (DateAndOrTime, Date | Time | DateTime | Timestamp)
            | (DateTime, Timestamp)
            | (Timestamp, DateTime) => return true,
            (one, other) if one as u8 == other as u8 => return true,
            _ => pair += 1,
        }
    }
    false
}

const fn share_token(field: &Enumeration, value: &Enumeration) -> bool {
    let (field, value, mut pair) = (field.tokens(), value.tokens(), 0);
    while pair < field.len() * value.len() {
        if field[pair / value.len()].as_str().eq_ignore_ascii_case(value[pair % value.len()].as_str()) {
            return true;
        }
        pair += 1;
    }
    false
}

/// The text of a compile error, put together in a constant.
#[derive(Debug)]
pub struct Message {
    bytes: [u8; 1024],
    length: usize,
}

impl Message {
    const fn new(start: &str) -> Self {
        let mut message = Self { bytes: [0; 1024], length: 0 };
        message.push(start);
        message
    }

    const fn push_item(&mut self, index: usize, name: &str) {
        self.push(if index == 0 { "`" } else { ", `" });
        self.push(name);
        self.push("`");
    }

    /// Leaves out a text that does not fit.
    const fn push(&mut self, text: &str) {
        let free = self.bytes.split_at_mut(self.length).1;
        if text.len() <= free.len() {
            free.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            self.length += text.len();
        }
    }

    pub const fn as_str(&self) -> &str {
        if let Ok(text) = str::from_utf8(self.bytes.split_at(self.length).0) { text } else { "" }
    }
}
