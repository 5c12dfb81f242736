//! A struct for each property.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{
    cited, constant, default_root, doc, enumeration_path, exact_derives, ident, parameter_path, value_path,
};
use super::traits::{self, PropertyBodies, Source};
use super::{accessors, descriptor, value};
use crate::model::{Model, Property, Shape};

pub(crate) fn all(model: &Model) -> TokenStream {
    let choices = value::choices(model);
    let properties = model.properties.iter().filter(|property| !property.structural).map(one);
    quote!(#choices #(#properties)*)
}

/// The type of the field that holds the value.
fn stored_type(property: &Property) -> TokenStream {
    let layout = &property.layout;
    let default = value_path(&layout.types[0]);
    match (&layout.shape, &layout.enumeration, &property.choice) {
        (Shape::Single, Some(set), _) => enumeration_path(set),
        (Shape::Single, _, Some(choice)) => {
            let name = ident(choice);
            quote!(#name)
        }
        (Shape::Single, ..) => default,
        (Shape::List, ..) if layout.types[0] == "text" => quote!(::vcard_types::value::TextList),
        (Shape::List, ..) => quote!(Vec<#default>),
        (Shape::Sequence | Shape::Components(_), ..) => quote!(::vcard_types::value::Structured),
    }
}

fn one(property: &Property) -> TokenStream {
    let (root, name) = (default_root(), ident(&property.rust));
    let docs = cited(&property.doc, Some(&property.name), &property.reference);
    let cardinality = doc(&format!("Cardinality `{}`.", property.cardinality.as_str()));
    let alias = (property.name != property.rust).then_some(&property.name).into_iter();
    let stored = stored_type(property);
    let descriptor = if property.registered {
        let name = constant(&property.name);
        quote!(&::vcard_types::__private::properties::#name)
    } else {
        let literal = descriptor::table_property(&root, property, None);
        quote!(&#literal)
    };
    let bodies = PropertyBodies {
        descriptor,
        from_parts: quote!(Ok(Self { parameters, value: ::vcard_types::__private::store(value)? })),
        into_parts: quote!((self.parameters, ::vcard_types::__private::Owned::wrap(self.value))),
    };
    let role = traits::property(&root, property, &name, &bodies, Source::Table);
    let (value, parameters) = (accessors::value(property, &stored), accessors::parameters(property));
    let allowed = allowed(property);
    let exact = exact_derives(&property.layout.types);
    quote! {
        #docs
        #cardinality
        #(#[doc(alias = #alias)])*
        #[derive(Debug, Clone, PartialEq, #exact)]
        pub struct #name {
            pub(crate) parameters: ::vcard_types::parameter::Parameters,
            pub(crate) value: #stored,
        }
        #[allow(dead_code)]
        impl #name {
            #value
            #parameters
        }
        ::vcard_types::__property_struct!(#name);
        #role
        #allowed
    }
}

/// The markers that admit each listed parameter and TYPE value.
fn allowed(property: &Property) -> TokenStream {
    let name = ident(&property.rust);
    let listed = property.parameters.iter().filter(|used| used.parameter.registered && !used.parameter.everywhere);
    listed
        .flat_map(|used| {
            let general = used
                .parameter
                .enumeration
                .iter()
                .filter(|general| used.enumeration.as_ref().is_some_and(|own| own.rust != general.rust));
            let mut types: Vec<TokenStream> = used.enumeration.iter().chain(general).map(enumeration_path).collect();
            if types.is_empty() {
                types.push(parameter_path(&used.parameter));
            }
            let as_type = if accessors::is_type(used) { types.as_slice() } else { &[] };
            quote! {
                #(#[diagnostic::do_not_recommend] impl ::vcard_types::parameter::AllowedOn<#name> for #types {})*
                #(#[diagnostic::do_not_recommend] impl ::vcard_types::parameter::TypeOf<#name> for #as_type {})*
            }
        })
        .collect()
}
