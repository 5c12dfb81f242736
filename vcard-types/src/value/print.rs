//! Values as the text formats spell them.

use std::fmt;

use super::escape::escape;
use super::scalar::Scalar;
use super::{Value, ValueRef};
use crate::scan::ascii;

impl ValueRef<'_> {
    /// Appends the value as vCard 4.0 spells it. What it appends has no line break.
    #[inline]
    pub(crate) fn print(&self, out: &mut String) {
        match *self {
            Self::Text(text) => escape(text, out),
            Self::Uri(uri) => replacing(uri.as_str(), b'\\', "\\\\", out),
            Self::Structured(value) => {
                for (index, (text, begins_component)) in value.texts().enumerate() {
                    if index > 0 {
                        out.push(if begins_component { ';' } else { ',' });
                    }
                    if !text.is_empty() {
                        escape(text, out);
                    }
                }
            }
            Self::TextList(list) => separated(list.iter(), out, escape),
            Self::List(items) => separated(items.iter(), out, |item, out| item.view().print(out)),
            Self::Date(date) => date.push_basic(out),
            Self::Time(time) => time.push_basic(out),
            Self::DateTime(value) => value.push_basic(out),
            Self::DateAndOrTime(value) => value.push_basic(out),
            Self::Timestamp(value) => value.push_basic(out),
            Self::UtcOffset(offset) => offset.push_basic(out),
            Self::Boolean(value) => out.push_str(&value.to_text()),
            Self::Integer(value) => out.push_str(&value.to_text()),
            Self::Float(value) => out.push_str(&value.to_text()),
            Self::LanguageTag(tag) => out.push_str(tag.as_str()),
            Self::Unknown(text) => replacing(text, b'\n', "\\n", out),
        }
    }

    pub(crate) fn printed(&self) -> String {
        let mut out = String::new();
        self.print(&mut out);
        out
    }
}

#[inline]
fn replacing(text: &str, byte: u8, by: &str, out: &mut String) {
    match ascii::find(text.as_bytes(), [byte]) {
        None => out.push_str(text),
        Some(_) => out.push_str(&text.replace(char::from(byte), by)),
    }
}

fn separated<T>(items: impl Iterator<Item = T>, out: &mut String, print: impl Fn(T, &mut String)) {
    for (index, item) in items.enumerate() {
        if index > 0 {
            out.push(',');
        }
        print(item, out);
    }
}

impl fmt::Display for ValueRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.printed())
    }
}

/// The value as vCard 4.0 spells it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
