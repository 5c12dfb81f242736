//! The names under which xCard and jCard hold a property.

use std::borrow::Cow;

use compact_str::CompactString;

use crate::convert::marks::ORIGINAL_NAME;
use crate::property::extension::portable_name;
use crate::property::{AnyProperty, Extension};
use crate::scan::ascii;
use crate::{VCard, Version};

/// The card with the names that 4.0's text would give it. 2.1 allows `X-A_B`, and these formats do not.
#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(crate) fn with_portable_names(card: &VCard) -> Cow<'_, VCard> {
    let is_odd = |any: &AnyProperty| matches!(any, AnyProperty::Extension(own) if !ascii::is_token(own.name()));
    if !card.properties.iter().any(is_odd) {
        return Cow::Borrowed(card);
    }
    let portable = |any: &AnyProperty| match any {
        AnyProperty::Extension(own) if is_odd(any) => {
            let (mut parameters, value) = own.clone().into_parts();
            parameters.append(ORIGINAL_NAME, own.name());
            Extension::named(&portable_name(own.name()), parameters, value).into()
        }
        _ => any.clone(),
    };
    Cow::Owned(VCard { properties: card.properties.iter().map(portable).collect() })
}

#[inline]
pub(crate) fn lowercase(name: &str) -> CompactString {
    let mut name = CompactString::new(name);
    name.make_ascii_lowercase();
    name
}

/// The property's name, which is its `X-` name if vCard 4.0 dropped it.
#[inline]
pub(crate) fn name_of(any: &AnyProperty) -> CompactString {
    match any.descriptor() {
        Some(found) if found.name_in(Version::V4) == found.name => CompactString::const_new(found.element),
        _ => lowercase(any.name_in(Version::V4)),
    }
}

/// The name of the value's type, stated or not.
#[inline]
pub(crate) fn type_name(any: &AnyProperty) -> &str {
    match any {
        AnyProperty::Extension(extension) => extension.value_type_name(),
        _ => any.value().value_type().name(),
    }
}
