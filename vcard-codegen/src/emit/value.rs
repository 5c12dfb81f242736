//! The enums over the value types that a property can choose from.

use std::collections::BTreeSet;

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::tokens::{doc, exact_derives, ident, value_path, variant};
use crate::model::Model;

pub(crate) fn choices(model: &Model) -> TokenStream {
    let mut seen = BTreeSet::new();
    let named =
        model.properties.iter().filter_map(|property| Some((property.choice.as_ref()?, &property.layout.types)));
    named.filter(|(name, _)| seen.insert(*name)).map(|(name, types)| choice(name, types)).collect()
}

fn choice(name: &str, types: &[String]) -> TokenStream {
    let name = ident(name);
    let docs = doc(&format!("A value of the type `{}`, as VALUE chooses.", types.join("` or `")));
    let variants: Vec<_> = types.iter().map(|value_type| variant(value_type)).collect();
    let paths: Vec<_> = types.iter().map(|value_type| value_path(value_type)).collect();
    let variant_docs = types.iter().map(|value_type| doc(&format!("`VALUE={value_type}`.")));
    let getters = types.iter().map(|value_type| format_ident!("as_{}", value_type.to_snake_case()));
    let getter_docs = types.iter().map(|value_type| doc(&format!("The value, if its type is `{value_type}`.")));
    let as_str = types.iter().all(|value_type| value_type == "text" || value_type == "uri").then(|| {
        quote! {
            /// The value, whichever type it has.
            pub fn as_str(&self) -> &str {
                match self {
                    #(Self::#variants(value) => value.as_str(),)*
                }
            }
        }
    });
    let from_str = types.iter().any(|value_type| value_type == "text").then(|| {
        quote! {
            impl From<&str> for #name {
                fn from(text: &str) -> Self {
                    Self::Text(text.into())
                }
            }
        }
    });
    let exact = exact_derives(types);
    quote! {
        #docs
        #[derive(Debug, Clone, PartialEq, #exact)]
        #[non_exhaustive]
        pub enum #name {
            #(#variant_docs #variants(#paths),)*
        }
        impl #name {
            #as_str
            #(
                #getter_docs
                pub fn #getters(&self) -> Option<&#paths> {
                    if let Self::#variants(value) = self { Some(value) } else { None }
                }
            )*
        }
        #from_str
        ::vcard_types::__choice_enum!(#name, #(#variants(#paths)),*);
    }
}
