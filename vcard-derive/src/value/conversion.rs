//! The code that turns a value into a derived type and back.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

use crate::attributes::Attributes;
use crate::field::Field;

pub(crate) struct Conversion {
    /// The constants that the expressions use.
    pub(crate) items: TokenStream,
    /// A `Layout`.
    pub(crate) layout: TokenStream,
    /// From `value: Value` to `Result<Self, ValueError>`.
    pub(crate) read: TokenStream,
    /// From `self` to `Value`.
    pub(crate) write: TokenStream,
    /// It is one value of one type.
    pub(crate) is_single: bool,
    /// A `&'static Enumeration`, if the type is an enum of tokens.
    pub(crate) tokens: Option<TokenStream>,
}

/// Defines the `Codec` of a field with `maker`, unless the field is marked `from_str`.
pub(super) fn codec(
    field: &Field<'_>,
    attributes: &Attributes,
    maker: &str,
    root: &TokenStream,
) -> Result<TokenStream> {
    let maker = if attributes.flag("from_str")?.is_some() { "parsed_value" } else { maker };
    Ok(field.define(&quote!(#root::__private), "Codec", maker, field.item))
}
