//! What a value may look like: its types, its shape and its tokens.
//!
//! Generated code in other crates fills these structs, so their fields are public but hidden.

use super::compound::list::{EMPTY_COMPONENT, Structured, push_component};
use super::{ValueError, ValueType};
use crate::Version;

/// The types and the shape of a property's value.
#[derive(Debug, Clone, Copy)]
pub struct Layout {
    pub(crate) types: &'static [ValueType],
    pub(crate) shape: Shape,
    pub(crate) enumeration: Option<&'static Enumeration>,
    /// How many components are written even if they are empty.
    pub(crate) always_written: usize,
    /// Whether any text will do for each component.
    pub(crate) has_plain_components: bool,
}

/// How a value is divided.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Shape {
    /// Not at all.
    Single,
    /// Into items, by commas.
    List,
    /// Into any number of like components, by semicolons.
    Sequence,
    /// Into these components, by semicolons.
    Components(&'static [Component]),
}

/// One component of a structured value.
#[derive(Debug, Clone, Copy)]
pub struct Component {
    #[doc(hidden)]
    pub element: &'static str,
    /// Its name in Rust, where that differs.
    #[doc(hidden)]
    pub rust: &'static str,
    #[doc(hidden)]
    pub value_type: ValueType,
    #[doc(hidden)]
    pub enumeration: Option<&'static Enumeration>,
    #[doc(hidden)]
    pub presence: Presence,
    #[doc(hidden)]
    pub list: bool,
    #[doc(hidden)]
    pub required: bool,
    /// It should be left empty.
    #[doc(hidden)]
    pub discouraged: bool,
    /// The place of the older component that should hold its text too.
    #[doc(hidden)]
    pub repeated_in: Option<usize>,
}

/// When an empty component is written.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Always,
    /// Only before a component that is used.
    Optional,
    /// Only where one of the extended components is used.
    Extended,
}

/// A set of tokens.
#[derive(Debug, Clone, Copy)]
pub struct Enumeration {
    tokens: &'static [Token],
    open: bool,
}

/// One member of an [`Enumeration`].
#[derive(Debug, Clone, Copy)]
pub struct Token {
    value: &'static str,
    /// Another spelling, which the older versions use.
    pub(crate) alias: Option<&'static str>,
    versions: &'static [Version],
}

#[doc(hidden)]
pub const fn layout(types: &'static [ValueType], shape: Shape, enumeration: Option<&'static Enumeration>) -> Layout {
    let (mut always_written, mut has_plain_components, mut index) = (1, true, 0);
    while let Shape::Components(components) = shape
        && index < components.len()
    {
        let component = &components[index];
        index += 1;
        always_written = if matches!(component.presence, Presence::Always) { index } else { always_written };
        has_plain_components &= matches!(component.value_type, ValueType::Text) && component.enumeration.is_none();
    }
    Layout { types, shape, enumeration, always_written, has_plain_components }
}

#[doc(hidden)]
pub const fn enumeration(tokens: &'static [Token], open: bool) -> Enumeration {
    Enumeration { tokens, open }
}

#[doc(hidden)]
pub const fn token(value: &'static str, alias: Option<&'static str>, versions: &'static [Version]) -> Token {
    Token { value, alias, versions }
}

impl Layout {
    /// The allowed types, with the default first.
    pub const fn value_types(&self) -> &'static [ValueType] {
        self.types
    }

    /// How the value is divided.
    pub const fn shape(&self) -> Shape {
        self.shape
    }

    /// The tokens that the value is chosen from.
    pub const fn enumeration(&self) -> Option<&'static Enumeration> {
        self.enumeration
    }

    #[inline]
    pub(crate) fn default_type(&self) -> ValueType {
        self.types.first().copied().unwrap_or(ValueType::Text)
    }

    pub(crate) fn components(&self) -> &'static [Component] {
        if let Shape::Components(components) = self.shape { components } else { &[] }
    }
}

/// How many components to write, where the first `used` ones hold all the text.
#[inline]
pub(crate) fn written_count(components: &[Component], used: usize) -> usize {
    match used.checked_sub(1).map(|last| components.get(last)) {
        Some(Some(last)) if last.presence == Presence::Extended => components.len(),
        _ => used.max(
            components.iter().rposition(|component| component.presence == Presence::Always).map_or(1, |last| last + 1),
        ),
    }
}

/// A value with every component empty.
#[doc(hidden)]
pub fn blank(layout: &Layout) -> Structured {
    Structured::from_packed(&EMPTY_COMPONENT.repeat(written_count(layout.components(), 0)))
}

/// A value with one text in each component.
#[doc(hidden)]
pub fn sequence(components: impl IntoIterator<Item = impl AsRef<str>>) -> Structured {
    components.into_iter().map(|text| [text]).collect()
}

/// Replaces one component, and leaves as many as are to be written.
#[doc(hidden)]
pub fn set_component(
    value: &mut Structured,
    layout: &Layout,
    index: usize,
    items: impl IntoIterator<Item = impl AsRef<str>>,
) {
    let mut packed = String::new();
    (0..index).for_each(|before| push_component(&mut packed, value.component(before)));
    push_component(&mut packed, items);
    value.components().skip(index + 1).for_each(|after| push_component(&mut packed, after));
    *value = padded(&Structured::from_packed(&packed), layout.components());
}

/// `value` with as many components as are to be written.
pub(crate) fn padded(value: &Structured, components: &[Component]) -> Structured {
    let used =
        value.components().enumerate().filter(|(_, items)| !items.is_empty()).last().map_or(0, |(last, _)| last + 1);
    value.components().chain(std::iter::repeat(Default::default())).take(written_count(components, used)).collect()
}

impl Component {
    #[doc(hidden)]
    pub const EMPTY: Self = Self {
        element: "",
        rust: "",
        value_type: ValueType::Text,
        enumeration: None,
        presence: Presence::Always,
        list: false,
        required: false,
        discouraged: false,
        repeated_in: None,
    };

    /// The name of its xCard element.
    pub const fn name(&self) -> &'static str {
        self.element
    }

    /// The place of the older component that should hold its text too, as the street does a house number.
    pub const fn repeated_in(&self) -> Option<usize> {
        self.repeated_in
    }

    /// The type of its items.
    pub const fn value_type(&self) -> ValueType {
        self.value_type
    }

    /// The tokens that its items are chosen from.
    pub const fn enumeration(&self) -> Option<&'static Enumeration> {
        self.enumeration
    }

    /// Whether it can have several items.
    pub const fn is_list(&self) -> bool {
        self.list
    }
}

impl Enumeration {
    /// The listed tokens.
    pub const fn tokens(&self) -> &'static [Token] {
        self.tokens
    }

    /// Whether other tokens are allowed too.
    pub const fn is_open(&self) -> bool {
        self.open
    }

    /// The place of `text`, in any case, among the tokens.
    #[doc(hidden)]
    #[inline(never)]
    pub fn position(&self, text: &str) -> Option<usize> {
        self.tokens.iter().position(|token| token.value.eq_ignore_ascii_case(text))
    }

    /// The error for a `text` that is none of the tokens.
    #[doc(hidden)]
    pub fn refusal(&self, text: &str) -> ValueError {
        ValueError::new(
            format!("one of {}", self.tokens.iter().map(Token::as_str).collect::<Vec<_>>().join(", ")),
            text,
        )
    }

    /// The listed spelling of `text`, or `text` itself if the set is open.
    pub(crate) fn spelling<'a>(&self, text: &'a str) -> Result<&'a str, ValueError> {
        let word = text.trim_ascii();
        let is_meant = |token: &&Token| {
            token.value.eq_ignore_ascii_case(word) || token.alias.is_some_and(|alias| alias.eq_ignore_ascii_case(word))
        };
        match self.tokens.iter().find(is_meant) {
            Some(token) => Ok(token.value),
            None if self.open => Ok(text),
            None => Err(self.refusal(text)),
        }
    }
}

impl Token {
    /// The token as a card spells it.
    pub const fn as_str(&self) -> &'static str {
        self.value
    }

    /// The versions that define it.
    pub const fn versions(&self) -> &'static [Version] {
        self.versions
    }
}
