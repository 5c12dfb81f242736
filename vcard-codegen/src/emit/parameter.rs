//! A newtype for each parameter that no enumeration stands for.

use proc_macro2::TokenStream;
use quote::quote;

use super::descriptor;
use super::tokens::{cited, default_root, exact_derives, ident, value_path};
use super::traits::{self, ParameterBodies, Source};
use crate::model::{Model, Parameter, Syntax};

pub(crate) fn all(model: &Model) -> TokenStream {
    model.parameters.iter().filter(|parameter| !parameter.structural && !parameter.enumerated).map(one).collect()
}

/// Whether `vcard-types` defines the type by hand, because it has arithmetic of its own.
pub(crate) fn is_hand_written(parameter: &Parameter) -> bool {
    matches!(parameter.syntax, Some(Syntax::Pref | Syntax::Pid))
}

fn one(parameter: &Parameter) -> TokenStream {
    let (root, name) = (default_root(), ident(&parameter.rust));
    let bodies = |to_text: TokenStream| ParameterBodies {
        descriptor: descriptor::parameter_ref(&root, parameter),
        from_text: quote!(text.parse()),
        to_text,
        everywhere: parameter.everywhere || !parameter.registered,
        tokens: None,
        is_type: false,
    };
    if is_hand_written(parameter) {
        return traits::parameter(
            &root,
            &name,
            &bodies(quote!(::vcard_types::__private::display(self))),
            Source::Table,
        );
    }
    let role = traits::parameter(
        &root,
        &name,
        &bodies(quote!(::vcard_types::__private::Scalar::to_text(&self.0))),
        Source::Table,
    );
    let docs = cited(&parameter.doc, Some(&parameter.name), &parameter.reference);
    let inner = value_path(&parameter.value);
    let new = if parameter.syntax.is_some() {
        quote! {
            /// Makes the parameter, if `value` follows its grammar.
            pub fn new(value: impl Into<#inner>) -> ::core::result::Result<Self, ::vcard_types::value::ValueError> {
                ::vcard_types::__private::Scalar::to_text(&value.into()).parse()
            }
        }
    } else {
        quote! {
            /// Makes the parameter.
            pub fn new(value: impl Into<#inner>) -> Self {
                Self(value.into())
            }
        }
    };
    let alias = (parameter.name != parameter.rust).then_some(&parameter.name).into_iter();
    let exact = exact_derives(std::slice::from_ref(&parameter.value));
    quote! {
        #docs
        #(#[doc(alias = #alias)])*
        #[derive(Debug, Clone, PartialEq, #exact)]
        #[allow(dead_code)]
        pub struct #name(#inner);
        #[allow(dead_code)]
        impl #name {
            #new
            /// The value.
            pub fn value(&self) -> &#inner {
                &self.0
            }
        }
        ::vcard_types::__parameter_newtype!(#name);
        #role
    }
}
