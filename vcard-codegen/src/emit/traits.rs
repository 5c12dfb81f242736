//! The trait implementations that make a type a property or a parameter. Registered properties,
//! vendor tables and derives all get theirs here.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::model::Property;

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
pub fn property(root: &TokenStream, property: &Property, name: &Ident, bodies: &PropertyBodies) -> TokenStream {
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
        .then(|| quote!(impl #root::property::Removable for #name {}));
    quote! {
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
pub fn parameter(root: &TokenStream, name: &Ident, bodies: &ParameterBodies) -> TokenStream {
    parameter_impls(root, name, bodies, &quote!(#[diagnostic::do_not_recommend]))
}

/// The same without a hint for the compiler's messages, which `no_implicit_prelude` would refuse.
pub fn derived_parameter(root: &TokenStream, name: &Ident, bodies: &ParameterBodies) -> TokenStream {
    parameter_impls(root, name, bodies, &TokenStream::new())
}

fn parameter_impls(root: &TokenStream, name: &Ident, bodies: &ParameterBodies, hint: &TokenStream) -> TokenStream {
    let ParameterBodies { descriptor, from_text, to_text, everywhere, tokens, is_type } = bodies;
    let where_declared = |marker: TokenStream| {
        quote! {
            #[doc(hidden)]
            #hint
            impl<AnyDerived: #root::__private::Declares<#name>> #root::parameter::#marker<AnyDerived> for #name {}
        }
    };
    let allowed = match everywhere {
        true => quote!(impl<AnyProperty> #root::parameter::AllowedOn<AnyProperty> for #name {}),
        false => where_declared(quote!(AllowedOn)),
    };
    let (as_type, tokens) = (is_type.then(|| where_declared(quote!(TypeOf))), tokens.iter());
    quote! {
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
