//! The trait implementations that make a type a property or a parameter. Registered properties,
//! vendor tables and derives all get theirs here.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::model::Property;

/// What a type was made from.
#[derive(Debug, Clone, Copy)]
pub enum Source {
    /// A row of a table.
    Table,
    /// A user's type.
    Derive,
}

impl Source {
    /// Keeps the compiler from listing a table's types under an error about another type. A derive
    /// does without, since `no_implicit_prelude` refuses the attribute.
    pub(crate) fn hint(self) -> Option<TokenStream> {
        matches!(self, Self::Table).then(|| quote!(#[diagnostic::do_not_recommend]))
    }
}

/// The parts of `impl Property` that depend on how the type holds its data.
#[derive(Debug)]
pub struct PropertyBodies {
    /// A `&'static PropertyDescriptor`.
    pub descriptor: TokenStream,
    /// From `parameters: Parameters` and `value: Value` to `Result<Self, ValueError>`.
    pub from_parts: TokenStream,
    /// From `self` to `(Parameters, Value)`.
    pub into_parts: TokenStream,
}

/// `Property`, the conversion to `AnyProperty`, and the markers of the cardinality.
pub fn property(
    root: &TokenStream,
    property: &Property,
    name: &Ident,
    bodies: &PropertyBodies,
    source: Source,
) -> TokenStream {
    let hint = source.hint();
    let PropertyBodies { descriptor, from_parts, into_parts } = bodies;
    let (found, find, into_any) = if property.registered {
        let find = quote! {
            match any {
                #root::property::AnyProperty::#name(found) => ::core::option::Option::Some(found),
                _ => ::core::option::Option::None,
            }
        };
        (quote!(&'a Self), find, quote!(Self::#name(property)))
    } else {
        (
            quote!(::core::result::Result<Self, #root::Error>),
            quote!(#root::__private::find(any)),
            quote!(#root::__private::into_extension(property)),
        )
    };
    let count = if property.cardinality.repeats() { quote!(Repeats) } else { quote!(OnceOnly) };
    // A card can always lack a vendor's property, whatever its table demands.
    let optional = (!property.registered || !property.cardinality.is_required())
        .then(|| quote!(#hint impl #root::property::Removable for #name {}));
    quote! {
        #hint
        impl #root::property::Property for #name {
            const DESCRIPTOR: &'static #root::descriptor::PropertyDescriptor = #descriptor;
            type Found<'a> = #found;
            #[inline]
            fn find(any: &#root::property::AnyProperty) -> ::core::option::Option<Self::Found<'_>> {
                #find
            }
            #[inline]
            fn from_parts(
                parameters: #root::parameter::Parameters,
                value: #root::value::Value,
            ) -> ::core::result::Result<Self, #root::value::ValueError> {
                #from_parts
            }
            #[inline]
            fn into_parts(self) -> (#root::parameter::Parameters, #root::value::Value) {
                #into_parts
            }
        }
        impl ::core::convert::From<#name> for #root::property::AnyProperty {
            #[inline]
            fn from(property: #name) -> Self {
                #into_any
            }
        }
        #hint
        impl #root::property::#count for #name {}
        #optional
    }
}

/// The parts of `impl Parameter` that depend on how the type holds its data.
#[derive(Debug)]
pub struct ParameterBodies {
    /// A `&'static ParameterDescriptor`.
    pub descriptor: TokenStream,
    /// From `text: &str` to `Result<Self, ValueError>`.
    pub from_text: TokenStream,
    /// From `&self` to `Text`.
    pub to_text: TokenStream,
    /// Whether every property allows it.
    pub everywhere: bool,
    /// A `&'static Enumeration`, if the type is one.
    pub tokens: Option<TokenStream>,
    /// Whether the type is a set of TYPE values.
    pub is_type: bool,
}

/// `Parameter`, and `AllowedOn` for every property or for the derived ones that have a field for it.
pub fn parameter(root: &TokenStream, name: &Ident, bodies: &ParameterBodies, source: Source) -> TokenStream {
    let hint = source.hint();
    let ParameterBodies { descriptor, from_text, to_text, everywhere, tokens, is_type } = bodies;
    let where_declared = |marker: TokenStream| {
        quote! {
            #[doc(hidden)]
            #hint
            impl<AnyDerived: #root::__private::Declares<#name>> #root::parameter::#marker<AnyDerived> for #name {}
        }
    };
    let allowed = match everywhere {
        true => quote!(#hint impl<AnyProperty> #root::parameter::AllowedOn<AnyProperty> for #name {}),
        false => where_declared(quote!(AllowedOn)),
    };
    let (as_type, tokens) = (is_type.then(|| where_declared(quote!(TypeOf))), tokens.iter());
    quote! {
        #hint
        impl #root::parameter::Parameter for #name {
            const DESCRIPTOR: &'static #root::descriptor::ParameterDescriptor = #descriptor;
            #(
                const TOKENS: ::core::option::Option<&'static #root::descriptor::Enumeration> =
                    ::core::option::Option::Some(#tokens);
            )*
            #[inline]
            fn from_text(text: &str) -> ::core::result::Result<Self, #root::value::ValueError> {
                #from_text
            }
            #[inline]
            fn to_text(&self) -> #root::value::Text {
                #to_text
            }
        }
        #allowed
        #as_type
    }
}
