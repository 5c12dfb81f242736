//! How Rust's types and a user's own become values.

#[doc(hidden)]
pub(crate) mod codec;

use super::any::Stored;
use super::layout::{Layout, Shape, layout};
use super::{
    Date, DateAndOrTime, DateTime, LanguageTag, Structured, Text, TextList, Time, Timestamp, Uri, UtcOffset, Value,
    ValueError, ValueType,
};

/// Lets a type of your own be the value, a component or a list item of a derived property, or the
/// value of a derived parameter.
///
/// ```
/// use vcard_types::value::{CustomValue, ValueError};
///
/// struct Percent(u8);
///
/// impl CustomValue for Percent {
///     type Base = u8;
///
///     fn from_base(number: u8) -> Result<Self, ValueError> {
///         match number {
///             0..=100 => Ok(Self(number)),
///             _ => Err(ValueError::new("a percentage", &number.to_string())),
///         }
///     }
///
///     fn to_base(&self) -> u8 {
///         self.0
///     }
/// }
/// assert!(Percent::from_base(101).is_err());
/// ```
pub trait CustomValue: Sized {
    /// What a card holds in its place: `String`, an integer, a float, `bool`, or a type of this
    /// module that is one value, such as [`Uri`] or [`Date`].
    type Base: SingleValue;

    /// Checks and converts what was read.
    fn from_base(base: Self::Base) -> Result<Self, ValueError>;

    /// What is to be written.
    fn to_base(&self) -> Self::Base;
}

/// A type that can be the whole value of a derived property.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of a vCard property",
    label = "not a vCard value",
    note = "use `String`, a number, `bool` or a type of `vcard_types::value`",
    note = "for another type, mark the field `#[vcard(from_str)]`, derive `PropertyValue` or implement `CustomValue`"
)]
pub trait PropertyValue: Sized {
    const LAYOUT: Layout;
    fn from_value(value: Value) -> Result<Self, ValueError>;
    fn to_value(&self) -> Value;
}

/// Marks a value of one type, without items or components.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a single vCard value",
    label = "a component, a list item, a choice and a parameter each hold a single value",
    note = "use `String`, a number, `bool`, or a type of `vcard_types::value` such as `Uri` or `Date`",
    note = "for another type, mark the field `#[vcard(from_str)]`, derive `PropertyValue` or implement `CustomValue`"
)]
pub trait SingleValue: PropertyValue {}

#[diagnostic::do_not_recommend]
impl<T: CustomValue> PropertyValue for T {
    const LAYOUT: Layout = T::Base::LAYOUT;

    fn from_value(value: Value) -> Result<Self, ValueError> {
        T::Base::from_value(value).and_then(T::from_base)
    }

    fn to_value(&self) -> Value {
        self.to_base().to_value()
    }
}

#[diagnostic::do_not_recommend]
impl<T: CustomValue> SingleValue for T {}

/// Unwraps a value that has been read by the layout of `T`.
#[doc(hidden)]
pub fn unwrap_value<T: Stored>(value: Value) -> Result<T, ValueError> {
    T::take(value).map_err(wrong_type)
}

/// The error for a value whose type the layout lacks.
#[doc(hidden)]
pub fn wrong_type(value: Value) -> ValueError {
    ValueError::new("a value of one of the property's types", &value.to_string())
}

/// `as` gives the value type and the shape; then come the way in and the way out.
macro_rules! values {
    ($($type:ty as $value_type:ident $shape:ident),* => $read:expr, $write:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl PropertyValue for $type {
            const LAYOUT: Layout = layout(&[ValueType::$value_type], Shape::$shape, None);

            fn from_value(value: Value) -> Result<Self, ValueError> {
                unwrap_value(value).and_then($read)
            }

            fn to_value(&self) -> Value {
                let write: fn(&Self) -> Value = $write;
                write(self)
            }
        }
    )*};
}

macro_rules! single_values {
    ($($type:ty as $value_type:ident),* => $read:expr, $write:expr) => {
        values!($($type as $value_type Single),* => $read, $write);
        $(
            #[diagnostic::do_not_recommend]
            impl SingleValue for $type {}
        )*
    };
}

values!(TextList as Text List, Structured as Text Sequence => Ok, |value| value.clone().into());

single_values! {
    Text as Text, Date as Date, Time as Time, DateTime as DateTime, DateAndOrTime as DateAndOrTime,
    Timestamp as Timestamp, UtcOffset as UtcOffset, LanguageTag as LanguageTag, bool as Boolean, i64 as Integer,
    f64 as Float
    => Ok, |value| value.view().to_value()
}

single_values!(String as Text => |text: Text| Ok(text.into()), |text| text.as_str().into());

// A lenient reading keeps text that is no URI, but a derived type tells malformed from well-formed.
single_values! {
    Uri as Uri => |uri: Uri| if uri.is_valid() { Ok(uri) } else { uri.as_str().parse() }, |uri| uri.clone().into()
}

// vCard's integers end at `i64::MAX`. A larger one keeps its digits, and is malformed to a reader.
single_values! {
    i8 as Integer, i16 as Integer, i32 as Integer, isize as Integer,
    u8 as Integer, u16 as Integer, u32 as Integer, u64 as Integer, usize as Integer
    => |number: i64| Self::try_from(number).map_err(|_| out_of_range(number, Self::MIN as i128, Self::MAX as i128)),
    |&number| {
        let wide = number as i128;
        i64::try_from(wide).map_or_else(|_| Value::Unknown(wide.to_string().into()), Value::Integer)
    }
}

// By way of its digits, 0.1 stays 0.1 and does not become 0.10000000149011612.
single_values! {
    f32 as Float
    => |number: f64| {
        let digits = number.to_string();
        digits.parse().ok().filter(|narrow: &f32| narrow.is_finite()).ok_or_else(|| ValueError::new("a 32-bit float", &digits))
    },
    |&number| Value::Float(number.to_string().parse().unwrap_or(number.into()))
}

fn out_of_range(number: i64, least: i128, most: i128) -> ValueError {
    ValueError::new(format!("a whole number from {least} to {}", most.min(i64::MAX.into())), &number.to_string())
}
