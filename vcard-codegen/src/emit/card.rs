//! The enum over all properties, and the card's accessors.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{constant, doc, ident};
use crate::model::{Cardinality, Model, Property};

fn typed(model: &Model) -> impl Iterator<Item = (u8, &Property)> {
    (0..=u8::MAX).zip(&model.properties).filter(|(_, property)| !property.structural)
}

pub(crate) fn any_property(model: &Model) -> TokenStream {
    let names: Vec<_> = typed(model).map(|(_, property)| ident(&property.rust)).collect();
    let indexes: Vec<_> = typed(model).map(|(index, _)| index).collect();
    let descriptors = typed(model).map(|(_, property)| constant(&property.name));
    let docs = typed(model).map(|(_, property)| doc(&format!("`{}`.", property.name)));
    quote! {
        /// Any one property of a card.
        #[derive(Debug, Clone, PartialEq)]
        #[non_exhaustive]
        pub enum AnyProperty {
            #(#docs #names(#names),)*
            /// A property that the registry lacks, or one whose value could not be typed.
            Extension(Extension),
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
            /// Puts a value into the type of the registry's property `index`, or hands both back.
            #[inline]
            pub(crate) fn assemble(index: u8, parameters: Parameters, value: Value) -> Result<Self, (Parameters, Value)> {
                match index {
                    #(#indexes => match Stored::take(value) {
                        Ok(value) => Ok(Self::#names(#names { parameters, value })),
                        Err(value) => Err((parameters, value)),
                    },)*
                    _ => Err((parameters, value)),
                }
            }
            pub(crate) fn into_parts(self) -> (Parameters, Value) {
                match self {
                    #(Self::#names(property) => property.into_parts(),)*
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
