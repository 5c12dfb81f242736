//! The tables that the library consults at run time, and the lookups by name.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::descriptor;
use super::tokens::{cited, constant, default_root, doc, option, same_variant, variant, versions};
use crate::model::{LabelledDate, Model, OmittedYear, Rule};

/// As many TYPE values as one word has bits. Any further ones are stored as text.
const TYPE_BITS: usize = 64;

/// The body of a function from `name: &[u8]`, in any case, to `Option` of the entry's result.
///
/// A name of up to eight bytes is compared as one integer, and a longer one by its first eight.
fn lookup<'a>(entries: impl Iterator<Item = (&'a str, TokenStream)>) -> TokenStream {
    let mut by_length: BTreeMap<usize, Vec<TokenStream>> = BTreeMap::new();
    for (name, result) in entries {
        let name = name.to_ascii_lowercase();
        let (head, tail) = name.as_bytes().split_at(name.len().min(8));
        let key: Literal = format!("0x{:x}", head.iter().rev().fold(0u64, |key, &byte| key << 8 | u64::from(byte)))
            .parse()
            .unwrap_or(Literal::u64_unsuffixed(0));
        let tail = (!tail.is_empty()).then(|| Literal::byte_string(tail)).into_iter();
        by_length
            .entry(name.len())
            .or_default()
            .push(quote!(#key #(if name[8..].eq_ignore_ascii_case(#tail))* => Some(#result),));
    }
    let arms = by_length.iter().map(|(length, arms)| {
        let (length, head) = (Literal::usize_unsuffixed(*length), Literal::usize_unsuffixed(*length.min(&8)));
        quote!(#length => match crate::scan::ascii::lowercase_word::<#head>(name) { #(#arms)* _ => None },)
    });
    quote!(match name.len() { #(#arms)* _ => None })
}

pub(crate) fn value_types(model: &Model) -> TokenStream {
    let types = &model.value_types;
    let variants: Vec<_> = types.iter().map(|row| variant(&row.name)).collect();
    let docs = types.iter().map(|row| cited(&row.doc, Some(&row.name), &row.reference));
    let (names, references, lists) =
        (types.iter().map(|row| &row.name), types.iter().map(|row| &row.reference), types.iter().map(|row| row.list));
    let summaries = types.iter().map(|row| &row.doc);
    let versions = types.iter().map(|row| versions(&default_root(), &row.versions));
    let lookup = lookup(types.iter().zip(&variants).map(|(row, variant)| (row.name.as_str(), quote!(Self::#variant))));
    quote! {
        /// A type that the VALUE parameter can name.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ValueType {
            #(#docs #variants,)*
        }
        impl ValueType {
            /// Every value type.
            pub const ALL: &[Self] = &[#(Self::#variants),*];
            /// The name, in lower case.
            pub const fn name(self) -> &'static str {
                match self { #(Self::#variants => #names,)* }
            }
            /// What it holds, in one line.
            pub const fn doc(self) -> &'static str {
                match self { #(Self::#variants => #summaries,)* }
            }
            /// The section that defines the type.
            pub const fn reference(self) -> &'static str {
                match self { #(Self::#variants => #references,)* }
            }
            /// The versions that have the type.
            pub const fn versions(self) -> &'static [::vcard_types::Version] {
                match self { #(Self::#variants => #versions,)* }
            }
            /// Whether an extension can hold several values of the type, between commas.
            pub(crate) const fn forms_lists(self) -> bool {
                const LISTS: &[bool] = &[#(#lists),*];
                LISTS[self as usize]
            }
            /// The type of this name, in any case.
            pub fn named(name: &str) -> Option<Self> {
                let name = name.as_bytes();
                #lookup
            }
        }
    }
}

pub(crate) fn rules(model: &Model) -> TokenStream {
    let names = model.rules.iter().map(|rule| constant(&rule.name));
    let constants = model.rules.iter().map(|rule| {
        let Rule { name, reference, summary, help, wrong, right, .. } = rule;
        let (constant, severity, docs) =
            (constant(name), same_variant(rule.severity), doc(&format!("`{name}`. {summary}")));
        quote! {
            #docs
            pub const #constant: Self = Self(&Facts {
                name: #name,
                severity: Severity::#severity,
                reference: #reference,
                summary: #summary,
                help: #help,
                wrong: #wrong,
                right: #right,
            });
        }
    });
    quote! {
        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[#(Self::#names),*];
            #(#constants)*
        }
    }
}

pub(crate) fn spellings(model: &Model) -> TokenStream {
    let LabelledDate { property, label_property, label, group } = &model.spellings.anniversary;
    let OmittedYear { parameter, year } = &model.spellings.omitted_year;
    quote! {
        impl Spellings {
            /// For a card that is written for no program in particular.
            pub(crate) const USUAL: Self = Self {
                anniversary: LabelledDate { property: #property, label_property: #label_property, label: #label, group: #group },
                omitted_year: OmittedYear { parameter: #parameter, year: #year },
            };
        }
    }
}

pub(crate) fn descriptors(model: &Model) -> TokenStream {
    let root = default_root();
    let set_names = model.enumerations.iter().map(|set| constant(&set.rust));
    let sets = model.enumerations.iter().map(|set| descriptor::enumeration(&root, set));
    let parameter_names: Vec<_> = model.parameters.iter().map(|row| constant(&row.name)).collect();
    let parameters =
        (0..=u8::MAX).zip(&model.parameters).map(|(index, row)| descriptor::parameter(&root, row, Some(index)));
    let property_names: Vec<_> = model.properties.iter().map(|row| constant(&row.name)).collect();
    let properties =
        (0..=u8::MAX).zip(&model.properties).map(|(index, row)| descriptor::table_property(&root, row, Some(index)));
    let by_parameter = lookup(
        model
            .parameters
            .iter()
            .zip(&parameter_names)
            .map(|(row, name)| (row.name.as_str(), quote!(&parameters::#name))),
    );
    let named = || model.properties.iter().zip(&property_names).map(|(row, name)| (row, quote!(&properties::#name)));
    let by_name = lookup(named().map(|(row, result)| (row.name.as_str(), result)));
    let by_alias = lookup(named().map(|(row, result)| (row.alias.as_str(), result)));
    let (types, media_types) = (type_tokens(model), media_types(model));
    quote! {
        pub mod enumerations {
            #(pub static #set_names: ::vcard_types::descriptor::Enumeration = #sets;)*
        }
        pub mod parameters {
            #(pub static #parameter_names: ::vcard_types::descriptor::ParameterDescriptor = #parameters;)*
        }
        pub mod properties {
            #(pub static #property_names: ::vcard_types::descriptor::PropertyDescriptor = #properties;)*
        }
        pub(crate) static PARAMETERS: &[&ParameterDescriptor] = &[#(&parameters::#parameter_names),*];
        pub(crate) static PROPERTIES: &[&PropertyDescriptor] = &[#(&properties::#property_names),*];
        #[inline]
        pub(crate) fn parameter(name: &[u8]) -> Option<&'static ParameterDescriptor> {
            #by_parameter
        }
        pub(crate) fn property(name: &[u8]) -> Option<&'static PropertyDescriptor> {
            #by_name
        }
        pub(crate) fn aliased_property(name: &[u8]) -> Option<&'static PropertyDescriptor> {
            #by_alias
        }
        #types
        #media_types
    }
}

fn type_tokens(model: &Model) -> TokenStream {
    let sets = model.enumerations.iter().filter(|set| set.parameter.as_deref() == Some("TYPE"));
    let mut tokens: Vec<&str> = Vec::new();
    for token in sets.flat_map(|set| &set.tokens) {
        if !tokens.contains(&token.value.as_str()) && tokens.len() < TYPE_BITS {
            tokens.push(&token.value);
        }
    }
    let lookup = lookup(tokens.iter().zip(0u32..).map(|(token, bit)| (*token, quote!(#bit))));
    quote! {
        /// The TYPE values that have a bit of their own, by that bit.
        pub(crate) static TYPE_TOKENS: &[&str] = &[#(#tokens),*];
        pub(crate) fn type_bit(name: &[u8]) -> Option<u32> {
            #lookup
        }
    }
}

fn media_types(model: &Model) -> TokenStream {
    let rows = model.media_types.iter().map(|row| {
        let (token, name, prefix) = (&row.token, &row.name, option(row.base64_prefix.as_ref()));
        let versions = versions(&default_root(), &row.versions);
        quote!(MediaFormat { token: #token, media_type: #name, base64_prefix: #prefix, versions: #versions })
    });
    quote!(pub(crate) static MEDIA_FORMATS: &[MediaFormat] = &[#(#rows),*];)
}
