//! Reads a value from the text of a content line, as its layout says, and leniently.

use super::compound::packer::{Counts, Packer};
use super::escape::{Escapes, Stops, next_item, translate, unescape_uri};
use super::layout::{Component, Layout, Shape, written_count};
use super::repair::{repair, with_doubt};
use super::scalar::parse_scalar;
use super::{Structured, Text, TextList, Time, Uri, Value, ValueError, ValueType};

/// What was wrong with a value that could still be read.
#[derive(Debug)]
pub(crate) enum ValueWarning {
    /// VALUE named this type, which the layout does not have.
    TypeNotAllowed(ValueType),
    /// It is malformed, but has one plain reading, and nothing was rounded or made up for it.
    Repaired(ValueError),
    /// It is no value of the type that it should have, and was rounded, kept or given another type.
    Invalid(ValueError),
    /// It has this many components, more than the layout.
    Surplus(usize),
    /// It has this many components: more than the usual ones, but not all that RFC 9554 adds.
    Stray(usize),
}

/// Holds the buffers that values are built in. The texts that it is given have no CR.
#[derive(Debug, Default)]
pub(crate) struct ValueParser {
    packer: Packer,
    item: String,
    /// What was wrong with the last value. The caller must take it before the next.
    pub(crate) warning: Option<ValueWarning>,
}

impl ValueParser {
    /// Reads a value of one of the layout's types. `declared` is what VALUE says.
    pub(crate) fn parse(
        &mut self,
        layout: &Layout,
        declared: Option<ValueType>,
        text: &str,
        escapes: Escapes,
    ) -> Result<Value, ValueError> {
        let expected = match declared {
            None => layout.default_type(),
            Some(declared) if layout.types.contains(&declared) => declared,
            Some(declared) => return self.parse_mislabelled(layout, declared, text, escapes),
        };
        match layout.shape {
            Shape::Single => match (self.single(expected, text, escapes), layout.enumeration) {
                (Ok(Value::Text(token)), Some(set)) => Ok(Value::Text(Text::from_plain(set.spelling(&token)?))),
                (Err(error), _) => self.recover(layout, expected, text, escapes, error),
                (value, _) => value,
            },
            Shape::List if expected == ValueType::Text => {
                self.packer.pack(text, escapes, &[], Stops { semicolon: false, comma: true });
                Ok(Value::TextList(TextList::from_packed(self.packer.packed())))
            }
            Shape::List => list(expected, text),
            Shape::Sequence => {
                self.packer.pack(text, escapes, &[], Stops { semicolon: true, comma: false });
                Ok(Value::Structured(Structured::from_packed(self.packer.packed())))
            }
            Shape::Components(_) => self.components(layout, text, escapes),
        }
    }

    /// Reads the value of a property that has no layout.
    #[inline]
    pub(crate) fn parse_extension(
        &mut self,
        declared: Option<ValueType>,
        text: &str,
        escapes: Escapes,
    ) -> Result<Value, ValueError> {
        match declared {
            None | Some(ValueType::Unknown) => Ok(self.unknown(text, escapes)),
            Some(ValueType::Text) => Ok(match self.packer.pack(text, escapes, &[], Stops::BOTH) {
                Counts { items: 1, .. } => self.single(ValueType::Text, text, escapes)?,
                Counts { components: 1, .. } => Value::TextList(TextList::from_packed(self.packer.packed())),
                _ => Value::Structured(Structured::from_packed(self.packer.packed())),
            }),
            Some(declared) if declared.forms_lists() && text.contains(',') => list(declared, text),
            Some(declared) => self.single(declared, text.trim_ascii(), escapes).or_else(|error| {
                unescape_uri(text.trim_ascii(), &mut self.item);
                let repaired =
                    repair(declared, &self.item).filter(|repaired| repaired.is_exact).ok_or_else(|| error.clone())?;
                self.warning = Some(ValueWarning::Repaired(error));
                Ok(repaired.value)
            }),
        }
    }

    /// Keeps a value as it is written, but with the escapes of 4.0.
    #[inline]
    pub(crate) fn unknown(&mut self, text: &str, escapes: Escapes) -> Value {
        Value::Unknown(match (escapes, crate::scan::ascii::find(text.as_bytes(), [b'\\', b'\n'])) {
            (_, None) => Text::from_plain(text),
            (Escapes::Standard, _) => text.replace('\n', "\\n").into(),
            (Escapes::V2_1, _) => {
                self.item.clear();
                translate(text, escapes, &mut self.item);
                Text::from_plain(&self.item)
            }
        })
    }

    /// Gives a value from elsewhere the type and the shape that `layout` wants.
    pub(crate) fn conform(&mut self, layout: &Layout, value: &Value) -> Result<Value, ValueError> {
        let declared = Some(value.view().value_type()).filter(|&found| found != ValueType::Unknown);
        self.parse(layout, declared, &value.view().printed(), Escapes::Standard)
    }

    /// Reads one free text.
    #[inline(always)]
    pub(crate) fn text(&mut self, mut text: &str, escapes: Escapes) -> Text {
        Text::from_plain(next_item(&mut text, Stops::NONE, escapes, &mut self.item).0)
    }

    fn single(&mut self, value_type: ValueType, text: &str, escapes: Escapes) -> Result<Value, ValueError> {
        match value_type {
            ValueType::Text => Ok(Value::Text(self.text(text, escapes))),
            ValueType::Uri if Uri::is_valid_text(text) => Ok(Value::Uri(Uri::as_written(text))),
            ValueType::Uri => {
                unescape_uri(text, &mut self.item);
                self.item.parse().map(Value::Uri)
            }
            other => parse_scalar(other, text),
        }
    }

    #[cold]
    fn parse_mislabelled(
        &mut self,
        layout: &Layout,
        declared: ValueType,
        text: &str,
        escapes: Escapes,
    ) -> Result<Value, ValueError> {
        if !declared.is_temporal() || !layout.types.iter().any(|allowed| allowed.is_temporal()) {
            let value = self.parse(layout, None, text, escapes)?;
            self.warning.get_or_insert(ValueWarning::TypeNotAllowed(declared));
            return Ok(value);
        }
        let expected = layout.types.iter().copied().find(|allowed| allowed.is_temporal());
        // `1022` is a year unless VALUE says that it is a time.
        match (declared, expected, text.parse::<Time>()) {
            (ValueType::Time, Some(ValueType::DateAndOrTime), Ok(time)) if matches!(layout.shape, Shape::Single) => {
                Ok(Value::DateAndOrTime(time.into()))
            }
            _ => self.parse(layout, expected, text, escapes),
        }
    }

    /// Tries repairs, and then the layout's other types, with text as the last.
    #[cold]
    fn recover(
        &mut self,
        layout: &Layout,
        expected: ValueType,
        text: &str,
        escapes: Escapes,
        error: ValueError,
    ) -> Result<Value, ValueError> {
        let trimmed = text.trim_ascii();
        // 2.1 keeps the blank of a fold, and programs indent the folds of long URIs.
        let is_wrapped = (escapes == Escapes::V2_1 && expected != ValueType::Uri)
            || crate::scan::ascii::starts_with(trimmed.as_bytes(), "data:");
        let compact = if is_wrapped { trimmed.split_ascii_whitespace().collect() } else { trimmed.to_owned() };
        if let Ok(value) = self.single(expected, &compact, escapes) {
            return Ok(value);
        }
        unescape_uri(trimmed, &mut self.item);
        if let Some(repaired) = repair(expected, &self.item) {
            self.warning =
                Some(if repaired.is_exact { ValueWarning::Repaired(error) } else { ValueWarning::Invalid(error) });
            return Ok(repaired.value);
        }
        let error = with_doubt(error, expected, trimmed);
        let mut others = layout.types.iter().filter(|&&other| other != expected && other != ValueType::Text);
        let value = others
            .find_map(|&other| self.single(other, trimmed, escapes).ok())
            .or_else(|| {
                layout
                    .types
                    .contains(&ValueType::Text)
                    .then(|| self.single(ValueType::Text, text, escapes).ok())
                    .flatten()
            })
            .or_else(|| {
                // `www.example.com` is no URI, but its owner still wants it among the URLs.
                // A line break is no part of one, and must count alike whether or not it is escaped.
                let has_break = escapes == Escapes::Standard && trimmed.split("\\\\").any(|part| part.contains("\\n"));
                unescape_uri(trimmed, &mut self.item);
                (layout.types.contains(&ValueType::Uri) && !has_break && !trimmed.contains(char::is_control))
                    .then(|| Value::Uri(Uri::as_written(&self.item)))
            });
        let value = value.ok_or_else(|| error.clone())?;
        // To call a wrong date or a damaged URI text would only hide the mistake.
        let is_prose = expected == ValueType::Uri && matches!(value, Value::Text(_)) && !text.contains(':');
        self.warning = Some(if is_prose { ValueWarning::Repaired(error) } else { ValueWarning::Invalid(error) });
        Ok(value)
    }

    /// Reads components as text, unless there are more than every version has.
    #[inline(always)]
    pub(crate) fn fitting_components(&mut self, layout: &Layout, text: &str, escapes: Escapes) -> Option<Structured> {
        let used = self.packer.pack_components(layout, text, escapes);
        (used <= layout.always_written).then(|| Structured::from_packed(self.packer.packed()))
    }

    fn components(&mut self, layout: &Layout, text: &str, escapes: Escapes) -> Result<Value, ValueError> {
        let (used, components) = (self.packer.pack_components(layout, text, escapes), layout.components());
        let value = Structured::from_packed(self.packer.packed());
        if used > components.len() {
            self.warning = Some(ValueWarning::Surplus(used));
        } else if used > layout.always_written {
            let count = self.packer.pack(text, escapes, components, Stops::BOTH).components;
            if count < written_count(components, used) {
                self.warning = Some(ValueWarning::Stray(count));
            }
        }
        if layout.has_plain_components { Ok(Value::Structured(value)) } else { typed_components(components, &value) }
    }
}

/// Holds each component against its type, and gives tokens their listed spelling.
fn typed_components(components: &[Component], value: &Structured) -> Result<Value, ValueError> {
    let described = components.iter().chain(std::iter::repeat(&Component::EMPTY));
    let checked = value.components().zip(described).map(|(items, component)| {
        if component.required && component.value_type != ValueType::Text && items.is_empty() {
            return Err(ValueError::new(format!("a value for the component {}", component.element), ""));
        }
        items
            .map(|item| match (component.enumeration, component.value_type) {
                (Some(set), _) => set.spelling(item),
                (None, ValueType::Text) => Ok(item),
                (None, value_type) => parse_scalar(value_type, item.trim_ascii()).map(|_| item.trim_ascii()),
            })
            .collect::<Result<Vec<&str>, ValueError>>()
    });
    checked.collect::<Result<Structured, ValueError>>().map(Value::Structured)
}

fn list(value_type: ValueType, text: &str) -> Result<Value, ValueError> {
    if text.is_empty() {
        return Ok(Value::List(Default::default()));
    }
    text.split(',').map(|item| parse_scalar(value_type, item.trim_ascii())).collect::<Result<_, _>>().map(Value::List)
}
