//! An enum for each set of tokens.

use proc_macro2::TokenStream;
use quote::quote;

use super::descriptor;
use super::tokens::{cited, constant, default_root, doc, ident, parameter_descriptor};
use super::traits::{self, ParameterBodies, Source};
use crate::model::{Enumeration, Model};

/// The enums that stand for parameters, and those that are values.
pub(crate) fn all(model: &Model) -> (TokenStream, TokenStream) {
    let emit = |for_parameter: bool| {
        let sets = model.enumerations.iter().filter(|set| set.parameter.is_some() == for_parameter);
        sets.map(|set| one(model, set)).collect()
    };
    (emit(true), emit(false))
}

fn one(model: &Model, set: &Enumeration) -> TokenStream {
    let name = ident(&set.rust);
    let docs = cited(&set.doc, set.parameter.as_deref(), &set.reference);
    let variants: Vec<_> = set.tokens.iter().map(|token| ident(&token.rust)).collect();
    let values: Vec<_> = set.tokens.iter().map(|token| &token.value).collect();
    let variant_docs = set.tokens.iter().map(|token| doc(format!("`{}`. {}", token.value, token.doc).trim_end()));
    let indexes = (0..set.tokens.len()).map(proc_macro2::Literal::usize_unsuffixed);
    let described = if set.registered {
        let name = constant(&set.rust);
        quote!(::vcard_types::__private::enumerations::#name)
    } else {
        let literal = descriptor::enumeration(&default_root(), set);
        quote!(const { #literal })
    };
    let (other, other_as_str, unlisted, copy) = if set.open {
        let other = quote! {
            /// A token that is not listed. `parse` makes one.
            #[non_exhaustive]
            Other {
                /// The token as it was written.
                token: ::vcard_types::value::Text,
            },
        };
        (
            other,
            quote!(Self::Other { token } => token.as_str(),),
            quote!(Ok(Self::Other { token: text.into() })),
            quote!(),
        )
    } else {
        (quote!(), quote!(), quote!(Err(#described.refusal(text))), quote!(Copy,))
    };
    let role = set.parameter.as_ref().map(|parameter| {
        let own = model.parameter(parameter).filter(|parameter| !parameter.registered);
        let bodies = ParameterBodies {
            descriptor: own
                .map_or_else(|| parameter_descriptor(parameter), |own| descriptor::parameter_ref(&default_root(), own)),
            from_text: quote!(text.parse()),
            to_text: quote!(self.as_str().into()),
            everywhere: own.is_some(),
            tokens: Some(quote!(&#described)),
            is_type: parameter == "TYPE",
        };
        traits::parameter(&default_root(), &name, &bodies, Source::Table)
    });
    quote! {
        #docs
        #[derive(Debug, Clone, #copy PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum #name {
            #(#variant_docs #variants,)*
            #other
        }
        impl #name {
            /// The token as a card spells it.
            pub fn as_str(&self) -> &str {
                match self {
                    #(Self::#variants => #values,)*
                    #other_as_str
                }
            }
        }
        impl ::core::str::FromStr for #name {
            type Err = ::vcard_types::value::ValueError;
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                match #described.position(text) {
                    #(Some(#indexes) => Ok(Self::#variants),)*
                    _ => #unlisted,
                }
            }
        }
        ::vcard_types::__token_enum!(#name, #described);
        #role
    }
}
