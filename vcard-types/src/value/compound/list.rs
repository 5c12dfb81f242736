//! Lists of texts, and values with components.

use std::fmt;

use compact_str::CompactString;

use super::packed;
use crate::value::text::{Text, with_plain_breaks};

/// Texts that a card separates with commas.
///
/// A card cannot tell one empty text from none, so both are the empty list.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct TextList(CompactString);

/// Components that a card separates with semicolons, each a list of texts.
///
/// ```
/// use vcard_types::value::Structured;
///
/// let value: Structured = [vec!["Quill"], vec![], vec!["Ann", "Bea"]].into_iter().collect();
/// assert_eq!(value.component(0).first(), Some("Quill"));
/// assert_eq!(value.component(2).to_string(), "Ann, Bea");
/// assert_eq!(value.components().count(), 3);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Structured(CompactString);

/// The texts of a list or of one component. It displays them joined with `, `.
#[derive(Clone, Default)]
pub struct Items<'a>(&'a str);

/// A component with nothing in it: one empty text, flagged as the first of its component.
pub(crate) const EMPTY_COMPONENT: &str = "\u{1}";

impl<'a> Items<'a> {
    /// The first text, unless there is none.
    pub fn first(&self) -> Option<&'a str> {
        self.clone().next()
    }

    /// Whether there is no text.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The texts with `separator` between them.
    pub fn join(&self, separator: &str) -> String {
        self.clone().collect::<Vec<_>>().join(separator)
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        packed::pop(&mut self.0).map(|(text, _)| text)
    }
}

impl fmt::Display for Items<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.join(", "))
    }
}

impl fmt::Debug for Items<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// Appends one component. The flag marks its first text.
pub(crate) fn push_component(out: &mut String, items: impl IntoIterator<Item = impl AsRef<str>>) {
    let start = out.len();
    for item in items {
        let is_first = out.len() == start;
        packed::push(out, &with_plain_breaks(item.as_ref()), is_first);
    }
    if out.len() == start {
        out.push_str(EMPTY_COMPONENT);
    }
}

impl TextList {
    /// For one packed component.
    #[inline]
    pub(crate) fn from_packed(packed: &str) -> Self {
        Self(if packed == EMPTY_COMPONENT { CompactString::default() } else { CompactString::new(packed) })
    }

    /// The texts.
    pub fn iter(&self) -> Items<'_> {
        Items(&self.0)
    }

    /// Whether there is no text.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<S: AsRef<str>> FromIterator<S> for TextList {
    fn from_iter<I: IntoIterator<Item = S>>(items: I) -> Self {
        let mut packed = String::new();
        push_component(&mut packed, items);
        Self::from_packed(&packed)
    }
}

impl<'a> IntoIterator for &'a TextList {
    type Item = &'a str;
    type IntoIter = Items<'a>;

    fn into_iter(self) -> Items<'a> {
        self.iter()
    }
}

macro_rules! list_of_one {
    ($($text:ty),*) => {$(
        impl From<$text> for TextList {
            fn from(text: $text) -> Self {
                [text].into_iter().collect()
            }
        }
    )*};
}
list_of_one!(&str, String, &String, Text);

impl<S: AsRef<str>, const N: usize> From<[S; N]> for TextList {
    fn from(items: [S; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<S: AsRef<str>> From<Vec<S>> for TextList {
    fn from(items: Vec<S>) -> Self {
        items.into_iter().collect()
    }
}

impl From<Items<'_>> for TextList {
    fn from(items: Items<'_>) -> Self {
        items.collect()
    }
}

impl fmt::Display for TextList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.iter(), f)
    }
}

impl fmt::Debug for TextList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.iter(), f)
    }
}

impl Structured {
    /// For packed components. There is always at least one.
    #[inline]
    pub(crate) fn from_packed(packed: &str) -> Self {
        Self(CompactString::new(if packed.is_empty() { EMPTY_COMPONENT } else { packed }))
    }

    /// Every text, and whether it begins a component. An empty component has one empty text.
    #[inline]
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&str, bool)> {
        let mut rest = self.0.as_str();
        std::iter::from_fn(move || packed::pop(&mut rest))
    }

    /// The components, the empty ones included. There is always at least one.
    pub fn components(&self) -> impl Iterator<Item = Items<'_>> + Clone {
        let mut rest = self.0.as_str();
        std::iter::from_fn(move || {
            let mut end = packed::text_at(rest.as_bytes(), 0)?.0.end;
            while let Some((item, false)) = packed::text_at(rest.as_bytes(), end) {
                end = item.end;
            }
            let component = &rest[..end];
            rest = &rest[end..];
            Some(Items(if component == EMPTY_COMPONENT { "" } else { component }))
        })
    }

    /// The component at `index`, counted from 0. One that is not there is empty.
    pub fn component(&self, index: usize) -> Items<'_> {
        self.components().nth(index).unwrap_or_default()
    }
}

impl<C: IntoIterator<Item: AsRef<str>>> FromIterator<C> for Structured {
    fn from_iter<I: IntoIterator<Item = C>>(components: I) -> Self {
        let mut packed = String::new();
        components.into_iter().for_each(|items| push_component(&mut packed, items));
        Self::from_packed(&packed)
    }
}

/// The components that are not empty, joined with `, `.
impl fmt::Display for Structured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.components().flatten().collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Debug for Structured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.components()).finish()
    }
}
