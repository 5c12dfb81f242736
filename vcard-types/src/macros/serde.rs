//! Gives generated types their serde implementations, where the `serde` feature is on.
//!
//! The macros expand in other crates too, so the feature is tested here and not in their bodies.

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($name:ty, |$value:ident, $serializer:ident| $serialize:expr, |$deserializer:ident| $deserialize:expr) => {
        impl $crate::__private::serde::Serialize for $name {
            fn serialize<__S: $crate::__private::serde::Serializer>(
                &self,
                $serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                let $value = self;
                $serialize
            }
        }

        impl<'de> $crate::__private::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::__private::serde::Deserializer<'de>>(
                $deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $deserialize
            }
        }
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($($any:tt)*) => {};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __serde_property {
    ($name:ident) => {
        $crate::__serde!(
            $name,
            |property, serializer| $crate::__private::serde::serialize_property(property, serializer),
            |deserializer| $crate::__private::serde::deserialize_property(deserializer)
        );
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __serde_text {
    ($name:ident) => {
        $crate::__serde!($name, |value, serializer| serializer.collect_str(value), |deserializer| {
            $crate::__private::serde::deserialize_text(deserializer)
        });
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __serde_choice {
    ($name:ident, $($variant:ident($type:ty)),*) => {
        $crate::__serde!(
            $name,
            |value, serializer| {
                $crate::__private::serde::Serialize::serialize(&$crate::__private::Stored::view(value), serializer)
            },
            |deserializer| $crate::__private::serde::deserialize_choice(deserializer)
        );
    };
}
