//! `pref!`, and the parts of generated types that are the same for all.

mod serde;

/// A [`Pref`](crate::parameter::Pref) from a constant, whose range the compiler checks.
///
/// ```
/// assert_eq!(vcard_types::pref!(2).get(), 2);
/// ```
#[macro_export]
macro_rules! pref {
    ($rank:expr) => {{
        const PREF: $crate::parameter::Pref = $crate::__private::checked_pref($rank);
        PREF
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __property_struct {
    ($name:ident) => {
        #[allow(dead_code)]
        impl $name {
            /// The group.
            #[inline]
            pub fn group(&self) -> Option<&str> {
                self.parameters.group()
            }

            /// Replaces or removes the group.
            #[inline]
            pub fn set_group(&mut self, group: Option<$crate::parameter::Group>) {
                self.parameters.set_group(group);
            }

            /// The property in this group.
            #[inline]
            #[must_use]
            pub fn with_group(mut self, group: $crate::parameter::Group) -> Self {
                self.set_group(Some(group));
                self
            }

            /// All parameters, known and unknown.
            #[inline]
            pub fn parameters(&self) -> &$crate::parameter::Parameters {
                &self.parameters
            }

            /// All parameters, without the compiler's check of which are allowed.
            #[inline]
            pub fn parameters_mut(&mut self) -> &mut $crate::parameter::Parameters {
                &mut self.parameters
            }

            /// The parameter `P`. Absent is `None`, and malformed is `Some(Err(_))`.
            pub fn parameter<P: $crate::parameter::AllowedOn<Self>>(
                &self,
            ) -> Option<::core::result::Result<P, $crate::value::ValueError>> {
                self.parameters.get()
            }

            /// Replaces a parameter that this property allows.
            pub fn set_parameter<P: $crate::parameter::AllowedOn<Self>>(&mut self, parameter: P) {
                self.parameters.set(parameter);
            }

            /// The property with a parameter that it allows.
            #[must_use]
            pub fn with_parameter<P: $crate::parameter::AllowedOn<Self>>(mut self, parameter: P) -> Self {
                self.parameters.set(parameter);
                self
            }
        }
        $crate::__serde_property!($name);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __type_methods {
    ($own:ty) => {
        /// `TYPE`. What the property is used for.
        #[inline]
        pub fn types(&self) -> impl Iterator<Item = $own> + '_ {
            $crate::__private::all_valid(&self.parameters)
        }

        /// Whether `TYPE` has this value.
        pub fn has_type(&self, value: impl $crate::parameter::TypeOf<Self>) -> bool {
            self.parameters.has_type(&$crate::parameter::Parameter::to_text(&value))
        }

        /// Adds a value to `TYPE`.
        pub fn add_type(&mut self, value: impl $crate::parameter::TypeOf<Self>) {
            self.parameters.add(value);
        }

        /// The property with this `TYPE` added.
        #[must_use]
        pub fn with_type(mut self, value: impl $crate::parameter::TypeOf<Self>) -> Self {
            self.parameters.add(value);
            self
        }
    };
}

/// Lets a generated enum be the value of a derived property.
#[doc(hidden)]
#[macro_export]
macro_rules! __stored_value {
    ($name:ident, [$($value_type:ident),*], $enumeration:expr, $read:expr) => {
        #[diagnostic::do_not_recommend]
        impl $crate::__private::PropertyValue for $name {
            const LAYOUT: $crate::descriptor::Layout = $crate::__private::layout(
                &[$($crate::value::ValueType::$value_type),*],
                $crate::descriptor::Shape::Single,
                $enumeration,
            );

            #[inline]
            fn from_value(value: $crate::value::Value) -> ::core::result::Result<Self, $crate::value::ValueError> {
                ($read)(value)
            }

            #[inline]
            fn to_value(&self) -> $crate::value::Value {
                $crate::__private::Stored::view(self).to_value()
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __token_enum {
    ($name:ident, $enumeration:expr) => {
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl $crate::__private::Scalar for $name {
            #[inline]
            fn from_text(text: &str) -> ::core::result::Result<Self, $crate::value::ValueError> {
                text.parse()
            }

            #[inline]
            fn to_text(&self) -> $crate::value::Text {
                self.as_str().into()
            }
        }

        impl $crate::__private::Stored for $name {
            fn take(value: $crate::value::Value) -> ::core::result::Result<Self, $crate::value::Value> {
                value.view().as_str().and_then(|text| text.parse().ok()).ok_or(value)
            }

            fn view(&self) -> $crate::value::ValueRef<'_> {
                $crate::value::ValueRef::Text(self.as_str())
            }

            #[inline]
            fn into_value(self) -> $crate::value::Value {
                self.as_str().into()
            }
        }

        $crate::__stored_value!($name, [Text], Some(&$enumeration), |value| {
            $crate::__private::plain_text(value).parse()
        });
        #[diagnostic::do_not_recommend]
        impl $crate::__private::SingleValue for $name {}
        $crate::__serde_text!($name);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __parameter_newtype {
    ($name:ident) => {
        impl ::core::str::FromStr for $name {
            type Err = $crate::value::ValueError;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                <Self as $crate::parameter::Parameter>::DESCRIPTOR.validate(text)?;
                $crate::__private::Scalar::from_text(text).map(Self)
            }
        }

        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(&$crate::__private::Scalar::to_text(&self.0))
            }
        }
        $crate::__serde_text!($name);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __choice_enum {
    ($name:ident, $($variant:ident($type:ty)),*) => {
        impl $crate::__private::Stored for $name {
            #[inline]
            fn take(value: $crate::value::Value) -> ::core::result::Result<Self, $crate::value::Value> {
                match value {
                    $($crate::value::Value::$variant(value) => Ok(Self::$variant(value)),)*
                    other => Err(other),
                }
            }

            #[inline]
            fn view(&self) -> $crate::value::ValueRef<'_> {
                match self {
                    $(Self::$variant(value) => $crate::__private::Stored::view(value),)*
                }
            }

            #[inline]
            fn into_value(self) -> $crate::value::Value {
                match self {
                    $(Self::$variant(value) => value.into(),)*
                }
            }
        }

        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self {
                    $(Self::$variant(value) => ::core::fmt::Display::fmt(value, f),)*
                }
            }
        }

        $(impl From<$type> for $name {
            #[inline]
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        })*
        $crate::__stored_value!($name, [$($variant),*], None, $crate::__private::unwrap_value);
        $crate::__serde_choice!($name, $($variant($type)),*);
    };
}
