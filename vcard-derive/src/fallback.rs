//! What is implemented for a type with a mistake, so that its uses give no further errors.
//!
//! The error stands in the place of the trait's constant, which keeps the compiler from judging
//! any rule that depends on that constant.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, parse_quote};

/// Implements each trait with its items. Those of `for_any` have the parameter `AnyOther`.
fn implement(input: &DeriveInput, traits: &[(TokenStream, TokenStream)], for_any: &[TokenStream]) -> TokenStream {
    let (name, mut wider) = (&input.ident, input.generics.clone());
    let (parameters, arguments, _) = input.generics.split_for_impl();
    wider.make_where_clause().predicates.push(parse_quote!(#name #arguments: 'static));
    wider.params.push(parse_quote!(AnyOther));
    let (wider_parameters, _, bounds) = wider.split_for_impl();
    let plain =
        traits.iter().map(|(path, items)| quote!(impl #parameters #path for #name #arguments #bounds { #items }));
    plain
        .chain(for_any.iter().map(|path| quote!(impl #wider_parameters #path for #name #arguments #bounds {})))
        .collect()
}

pub(crate) fn property(input: &DeriveInput, root: &TokenStream, error: &Error) -> TokenStream {
    let (error, parameters, value) =
        (error.to_compile_error(), quote!(#root::parameter::Parameters), quote!(#root::value::Value));
    let items = quote! {
        const DESCRIPTOR: &'static #root::descriptor::PropertyDescriptor = #error;
        type Found<'found> = ::core::result::Result<Self, #root::Error>;
        fn find(_: &#root::property::AnyProperty) -> ::core::option::Option<Self::Found<'_>> { ::core::unreachable!() }
        fn from_parts(_: #parameters, _: #value) -> ::core::result::Result<Self, #root::value::ValueError> {
            ::core::unreachable!()
        }
        fn into_parts(self) -> (#parameters, #value) { ::core::unreachable!() }
    };
    let traits = [
        (quote!(#root::property::Property), items),
        (quote!(#root::property::Repeats), quote!()),
        (quote!(#root::property::OnceOnly), quote!()),
        (quote!(#root::property::Removable), quote!()),
    ];
    let (name, (generics, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    let implementations = implement(input, &traits, &[quote!(#root::__private::Declares<AnyOther>)]);
    quote! {
        #implementations
        impl #generics ::core::convert::From<#name #arguments> for #root::property::AnyProperty #bounds {
            fn from(_: #name #arguments) -> Self { ::core::unreachable!() }
        }
    }
}

pub(crate) fn parameter(input: &DeriveInput, root: &TokenStream, error: &Error) -> TokenStream {
    let error = error.to_compile_error();
    let items = quote! {
        const DESCRIPTOR: &'static #root::descriptor::ParameterDescriptor = #error;
        fn from_text(_: &str) -> ::core::result::Result<Self, #root::value::ValueError> { ::core::unreachable!() }
        fn to_text(&self) -> #root::value::Text { ::core::unreachable!() }
    };
    let markers = [quote!(#root::parameter::AllowedOn<AnyOther>), quote!(#root::parameter::TypeOf<AnyOther>)];
    implement(input, &[(quote!(#root::parameter::Parameter), items)], &markers)
}

pub(crate) fn value(input: &DeriveInput, root: &TokenStream, error: &Error) -> TokenStream {
    let error = error.to_compile_error();
    let items = quote! {
        const LAYOUT: #root::descriptor::Layout = #error;
        fn from_value(_: #root::value::Value) -> ::core::result::Result<Self, #root::value::ValueError> {
            ::core::unreachable!()
        }
        fn to_value(&self) -> #root::value::Value { ::core::unreachable!() }
    };
    implement(
        input,
        &[(quote!(#root::__private::PropertyValue), items), (quote!(#root::__private::SingleValue), quote!())],
        &[],
    )
}

pub(crate) fn contact(input: &DeriveInput, root: &TokenStream, error: &Error) -> TokenStream {
    let (error, module) = (error.to_compile_error(), quote!(#root::__private::contact));
    let read = quote! {
        const FIELDS: &'static [#module::Field] = #error;
        fn read_fields(_: &mut #module::Source<'_>) -> ::core::result::Result<Self, #root::Error> { ::core::unreachable!() }
    };
    let write = quote!(fn write_fields<'sink>(&'sink self, _: &mut #module::Sink<'sink>) {});
    let traits = [
        (quote!(#root::contact::Contact), read),
        (quote!(#module::WriteFields), write),
        (quote!(#root::contact::Writable), quote!()),
    ];
    implement(input, &traits, &[])
}
