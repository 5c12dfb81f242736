//! A property as vCard 4.0 writes it.

use super::line::{push_extension_name, push_name, push_parameters};
use crate::Version;
use crate::dialect::TextStyle;
use crate::format::text::caret;
use crate::property::AnyProperty;

/// Appends one unfolded content line, without its line end.
#[inline]
pub(crate) fn push_property(any: &AnyProperty, style: &TextStyle, out: &mut String) {
    let parameters = any.parameters();
    match any {
        AnyProperty::Extension(extension) => {
            push_extension_name(parameters.group(), extension.name(), Version::V4, out)
        }
        _ => push_name(parameters.group(), any.name_in(Version::V4), out),
    }
    if let Some(value_type) = any.stated_type() {
        out.push_str(";VALUE=");
        out.push_str(value_type);
    }
    if !parameters.is_empty() {
        let mut is_first = true;
        let push_type = |value| {
            if std::mem::take(&mut is_first) {
                out.push_str(";TYPE=")
            } else {
                out.push(',')
            }
            caret::encode(value, false, Version::V4, out);
        };
        style.in_order(|| parameters.types(), push_type);
        push_parameters(parameters.others(), Version::V4, |key| ("", key.name()), out);
    }
    out.push(':');
    any.value().print(out);
}

/// The property as one unfolded content line of vCard 4.0.
impl std::fmt::Display for AnyProperty {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut line = String::new();
        push_property(self, &TextStyle::default(), &mut line);
        f.write_str(&line)
    }
}
