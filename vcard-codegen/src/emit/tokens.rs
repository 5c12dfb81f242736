//! Small pieces that all emitters share.

use heck::{ToShoutySnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::model::{Enumeration, Parameter, Version};

/// How generated code names `vcard-types`, unless a derive is told otherwise.
pub fn default_root() -> TokenStream {
    quote!(::vcard_types)
}

/// An identifier whose spelling has been checked.
pub fn ident(name: &str) -> Ident {
    format_ident!("{name}")
}

pub(crate) fn constant(name: &str) -> Ident {
    ident(&name.to_shouty_snake_case())
}

pub(crate) fn variant(name: &str) -> Ident {
    ident(&name.to_upper_camel_case())
}

/// The variant that has the same name as `value` of one of the model's own enums.
pub(crate) fn same_variant(value: impl std::fmt::Debug) -> Ident {
    ident(&format!("{value:?}"))
}

/// An `Option` expression that needs no prelude.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

pub(crate) fn versions(root: &TokenStream, versions: &[Version]) -> TokenStream {
    let versions = versions.iter().map(same_variant);
    quote!(&[#(#root::Version::#versions),*])
}

pub(crate) fn doc(text: &str) -> TokenStream {
    let lines = text.split('\n').map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

/// `text`, and then a paragraph that gives the wire name and cites the section.
pub(crate) fn cited(text: &str, name: Option<&str>, reference: &str) -> TokenStream {
    let link = match reference.split(' ').collect::<Vec<_>>()[..] {
        ["RFC", number, "section", section] => {
            format!("[{reference}](https://www.rfc-editor.org/rfc/rfc{number}#section-{section})")
        }
        _ => reference.to_owned(),
    };
    let parts: Vec<String> =
        name.map(|name| format!("`{name}`")).into_iter().chain([link]).filter(|part| !part.is_empty()).collect();
    if parts.is_empty() { doc(text) } else { doc(&format!("{text}\n\n{}.", parts.join(", "))) }
}

/// The Rust type of a value type.
pub(crate) fn value_path(value_type: &str) -> TokenStream {
    match value_type {
        "boolean" => quote!(bool),
        "integer" => quote!(i64),
        "float" => quote!(f64),
        other => {
            let name = variant(other);
            quote!(::vcard_types::value::#name)
        }
    }
}

pub(crate) fn enumeration_path(set: &Enumeration) -> TokenStream {
    let name = ident(&set.rust);
    match (set.registered, &set.parameter) {
        (false, _) => quote!(#name),
        (true, Some(_)) => quote!(::vcard_types::parameter::#name),
        (true, None) => quote!(::vcard_types::property::#name),
    }
}

pub(crate) fn parameter_path(parameter: &Parameter) -> TokenStream {
    let name = ident(&parameter.rust);
    if parameter.registered { quote!(::vcard_types::parameter::#name) } else { quote!(#name) }
}

/// The descriptor of the registered parameter `name`.
pub(crate) fn parameter_descriptor(name: &str) -> TokenStream {
    let name = constant(name);
    quote!(&::vcard_types::__private::parameters::#name)
}

/// Whether one of these value types has neither `Eq` nor `Hash` in Rust.
pub(crate) fn has_float(value_types: &[String]) -> bool {
    value_types.iter().any(|value_type| value_type == "float")
}

/// The derives `Eq` and `Hash`, if a type that holds these value types can have them.
pub(crate) fn exact_derives(value_types: &[String]) -> Option<TokenStream> {
    (!has_float(value_types)).then(|| quote!(Eq, Hash))
}
