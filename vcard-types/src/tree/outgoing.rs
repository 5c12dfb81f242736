//! The names under which xCard and jCard hold a property.

use compact_str::CompactString;

use crate::Version;
use crate::property::AnyProperty;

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
