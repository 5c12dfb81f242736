//! The enum over all properties, and the card's accessors.

use std::collections::BTreeMap;

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tokens::{constant, doc, has_float, ident, value_path, variant};
use crate::model::{Cardinality, Model, Property, Shape};

fn typed(model: &Model) -> impl Iterator<Item = (u8, &Property)> {
    (0..=u8::MAX).zip(&model.properties).filter(|(_, property)| !property.structural)
}

pub(crate) fn any_property(model: &Model) -> TokenStream {
    let names: Vec<_> = typed(model).map(|(_, property)| ident(&property.rust)).collect();
    let constructors = constructors(model);
    let descriptors = typed(model).map(|(_, property)| constant(&property.name));
    let docs = typed(model).map(|(_, property)| doc(&format!("`{}`.", property.name)));
    // A float has no hash. Equal properties still have equal parameters.
    let hashed = typed(model).map(|(_, property)| {
        if has_float(&property.layout.types) { quote!(property.parameters) } else { quote!(property) }
    });
    quote! {
        /// Any one property of a card.
        #[derive(Debug, Clone, PartialEq)]
        #[non_exhaustive]
        pub enum AnyProperty {
            #(#docs #names(#names),)*
            /// A property that the registry lacks, or one whose value could not be typed.
            Extension(Extension),
        }
        impl ::core::hash::Hash for AnyProperty {
            fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                ::core::mem::discriminant(self).hash(state);
                match self {
                    #(Self::#names(property) => #hashed.hash(state),)*
                    Self::Extension(property) => property.hash(state),
                }
            }
        }
        impl AnyProperty {
            /// The descriptor of a registered, well-formed property.
            #[inline]
            pub(crate) fn registered(&self) -> Option<&'static PropertyDescriptor> {
                match self {
                    #(Self::#names(_) => Some(&properties::#descriptors),)*
                    Self::Extension(_) => None,
                }
            }
            /// The group and the parameters.
            #[inline]
            pub fn parameters(&self) -> &Parameters {
                match self {
                    #(Self::#names(property) => &property.parameters,)*
                    Self::Extension(property) => property.parameters(),
                }
            }
            /// The group and the parameters, without the compiler's check of which are allowed.
            #[inline]
            pub fn parameters_mut(&mut self) -> &mut Parameters {
                match self {
                    #(Self::#names(property) => &mut property.parameters,)*
                    Self::Extension(property) => property.parameters_mut(),
                }
            }
            /// The value.
            #[inline]
            pub fn value(&self) -> ValueRef<'_> {
                match self {
                    #(Self::#names(property) => property.value.view(),)*
                    Self::Extension(property) => property.value(),
                }
            }
            #constructors
            pub(crate) fn into_parts(self) -> (Parameters, Value) {
                match self {
                    #(Self::#names(#names { parameters, value }) => (parameters, value.into_value()),)*
                    Self::Extension(property) => property.into_parts(),
                }
            }
        }
        #(
            impl Registered for #names {
                #[inline]
                fn find_mut(any: &mut AnyProperty) -> Option<&mut Self> {
                    if let AnyProperty::#names(found) = any { Some(found) } else { None }
                }
            }
        )*
    }
}

/// `typed`, and a function for each variant of `Value`, which spares a reader the way through that enum.
fn constructors(model: &Model) -> TokenStream {
    let mut arms: BTreeMap<Ident, (TokenStream, TokenStream)> = BTreeMap::new();
    for (index, property) in typed(model) {
        let (name, layout) = (ident(&property.rust), &property.layout);
        let types = match layout.shape {
            Shape::Single => layout.types.iter().map(String::as_str).collect(),
            Shape::List => vec!["text-list"],
            Shape::Sequence | Shape::Components(_) => vec!["structured"],
        };
        let arm = match (&layout.shape, &layout.enumeration, &property.choice) {
            (Shape::Single, Some(_), _) => {
                quote! {
                    Some(#index) => match value.parse() {
                        Ok(value) => Self::#name(#name { parameters, value }),
                        Err(_) => Self::described(descriptor, parameters, value.into()),
                    },
                }
            }
            (Shape::Single, _, Some(_)) => {
                quote!(Some(#index) => Self::#name(#name { parameters, value: value.into() }),)
            }
            _ => quote!(Some(#index) => Self::#name(#name { parameters, value }),),
        };
        for value_type in types {
            let (_, all) = arms.entry(variant(value_type)).or_insert_with(|| (value_path(value_type), quote!()));
            all.extend(arm.clone());
        }
    }
    let (variants, (payloads, arms)): (Vec<_>, (Vec<_>, Vec<_>)) = arms.into_iter().unzip();
    let functions: Vec<_> =
        variants.iter().map(|variant| format_ident!("of_{}", variant.to_string().to_snake_case())).collect();
    quote! {
        /// Puts a value that fits the layout into the property's type.
        pub(crate) fn typed(descriptor: &'static PropertyDescriptor, parameters: Parameters, value: Value) -> Self {
            match value {
                #(Value::#variants(value) => Self::#functions(descriptor, parameters, value),)*
                other => Self::described(descriptor, parameters, other),
            }
        }
        #(
            #[inline(always)]
            pub(crate) fn #functions(descriptor: &'static PropertyDescriptor, parameters: Parameters, value: #payloads) -> Self {
                match descriptor.index {
                    #arms
                    _ => Self::described(descriptor, parameters, value.into()),
                }
            }
        )*
    }
}

pub(crate) fn accessors(model: &Model) -> TokenStream {
    let methods = typed(model).map(|(_, property)| {
        let (name, accessor) = (ident(&property.rust), ident(&property.accessor));
        let (lead, rest) = match property.cardinality {
            Cardinality::Any | Cardinality::AtLeastOne => (
                "Every",
                quote!(impl Iterator<Item = &crate::property::#name> { self.all::<crate::property::#name>() }),
            ),
            Cardinality::AtMostOne | Cardinality::ExactlyOne => {
                ("The", quote!(Option<&crate::property::#name> { self.get::<crate::property::#name>() }))
            }
        };
        let docs = doc(&format!("{lead} `{}`. {}", property.name, property.doc));
        quote! {
            #docs
            #[inline]
            pub fn #accessor(&self) -> #rest
        }
    });
    quote! {
        /// The registered properties, by their cardinality.
        impl VCard {
            #(#methods)*
        }
    }
}
