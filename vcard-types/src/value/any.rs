//! A value of any type, owned or borrowed.

use super::{
    Date, DateAndOrTime, DateTime, LanguageTag, Structured, Text, TextList, Time, Timestamp, Uri, UtcOffset, ValueType,
};

/// A value of any type.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `text`.
    Text(Text),
    /// `uri`.
    Uri(Uri),
    /// `text`, as a list.
    TextList(TextList),
    /// `text`, with components.
    Structured(Structured),
    /// `date`.
    Date(Date),
    /// `time`.
    Time(Time),
    /// `date-time`.
    DateTime(DateTime),
    /// `date-and-or-time`.
    DateAndOrTime(DateAndOrTime),
    /// `timestamp`.
    Timestamp(Timestamp),
    /// `boolean`.
    Boolean(bool),
    /// `integer`.
    Integer(i64),
    /// `float`.
    Float(f64),
    /// `utc-offset`.
    UtcOffset(UtcOffset),
    /// `language-tag`.
    LanguageTag(LanguageTag),
    /// Several dates, times or numbers of one type.
    List(Box<[Value]>),
    /// A value of unknown type, as vCard 4.0 spells it: with its escapes.
    Unknown(Text),
}

/// A borrowed [`Value`]. It displays as vCard 4.0 spells it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum ValueRef<'a> {
    /// `text`.
    Text(&'a str),
    /// `uri`.
    Uri(&'a Uri),
    /// `text`, as a list.
    TextList(&'a TextList),
    /// `text`, with components.
    Structured(&'a Structured),
    /// `date`.
    Date(Date),
    /// `time`.
    Time(Time),
    /// `date-time`.
    DateTime(DateTime),
    /// `date-and-or-time`.
    DateAndOrTime(DateAndOrTime),
    /// `timestamp`.
    Timestamp(Timestamp),
    /// `boolean`.
    Boolean(bool),
    /// `integer`.
    Integer(i64),
    /// `float`.
    Float(f64),
    /// `utc-offset`.
    UtcOffset(UtcOffset),
    /// `language-tag`.
    LanguageTag(&'a LanguageTag),
    /// Several dates, times or numbers of one type.
    List(&'a [Value]),
    /// A value of unknown type, as vCard 4.0 spells it: with its escapes.
    Unknown(&'a str),
}

/// A type in which a property holds its value.
#[doc(hidden)]
pub trait Stored: Sized {
    /// Unwraps a value of this type, or hands another back.
    fn take(value: Value) -> Result<Self, Value>;
    fn view(&self) -> ValueRef<'_>;
    fn into_value(self) -> Value;
}

macro_rules! variants {
    ($($variant:ident($type:ty) as $value_type:ident, |$value:ident| $view:expr;)*) => {
        impl Value {
            /// Borrows the value.
            #[inline]
            pub fn view(&self) -> ValueRef<'_> {
                match self {
                    $(Self::$variant(value) => value.view(),)*
                    Self::List(items) => ValueRef::List(items),
                    Self::Unknown(text) => ValueRef::Unknown(text),
                }
            }
        }

        impl ValueRef<'_> {
            /// The type that VALUE would name.
            #[inline]
            pub fn value_type(&self) -> ValueType {
                match self {
                    $(Self::$variant(_) => ValueType::$value_type,)*
                    Self::List(items) => items.first().map_or(ValueType::Unknown, |item| item.view().value_type()),
                    Self::Unknown(_) => ValueType::Unknown,
                }
            }

            /// Copies the value.
            pub fn to_value(&self) -> Value {
                match *self {
                    $(Self::$variant(value) => Value::$variant(value.to_owned().into()),)*
                    Self::List(items) => Value::List(items.into()),
                    Self::Unknown(text) => Value::Unknown(text.into()),
                }
            }
        }

        $(
            impl From<$type> for Value {
                fn from(value: $type) -> Self {
                    Self::$variant(value)
                }
            }

            impl Stored for $type {
                #[inline]
                fn take(value: Value) -> Result<Self, Value> {
                    if let Value::$variant(value) = value { Ok(value) } else { Err(value) }
                }

                #[inline]
                fn view(&self) -> ValueRef<'_> {
                    let $value = self;
                    ValueRef::$variant($view)
                }

                #[inline]
                fn into_value(self) -> Value {
                    Value::$variant(self)
                }
            }
        )*
    };
}

variants! {
    Text(Text) as Text, |value| value;
    Uri(Uri) as Uri, |value| value;
    TextList(TextList) as Text, |value| value;
    Structured(Structured) as Text, |value| value;
    Date(Date) as Date, |value| *value;
    Time(Time) as Time, |value| *value;
    DateTime(DateTime) as DateTime, |value| *value;
    DateAndOrTime(DateAndOrTime) as DateAndOrTime, |value| *value;
    Timestamp(Timestamp) as Timestamp, |value| *value;
    Boolean(bool) as Boolean, |value| *value;
    Integer(i64) as Integer, |value| *value;
    Float(f64) as Float, |value| *value;
    UtcOffset(UtcOffset) as UtcOffset, |value| *value;
    LanguageTag(LanguageTag) as LanguageTag, |value| value;
}

impl<'a> ValueRef<'a> {
    /// The text, the URI or the language tag.
    pub fn as_str(&self) -> Option<&'a str> {
        match *self {
            Self::Text(text) => Some(text),
            Self::Uri(uri) => Some(uri.as_str()),
            Self::LanguageTag(tag) => Some(tag.as_str()),
            _ => None,
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

/// What a vendor's property needs of its value. It is never borrowed in place, so a list will do.
#[doc(hidden)]
pub trait Owned: Sized {
    fn unwrap(value: Value) -> Result<Self, Value>;
    fn wrap(self) -> Value;
}

impl<T: Stored> Owned for T {
    fn unwrap(value: Value) -> Result<Self, Value> {
        T::take(value)
    }

    fn wrap(self) -> Value {
        self.into_value()
    }
}

impl<T: Stored> Owned for Vec<T> {
    fn unwrap(value: Value) -> Result<Self, Value> {
        match value {
            Value::List(items) => items.into_iter().map(T::take).collect(),
            other => Err(other),
        }
    }

    fn wrap(self) -> Value {
        Value::List(self.into_iter().map(T::into_value).collect())
    }
}
