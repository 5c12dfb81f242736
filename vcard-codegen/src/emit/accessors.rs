//! The methods of a property's struct: constructors, its value and its own parameters.

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::parameter::is_hand_written;
use super::tokens::{doc, enumeration_path, ident, parameter_path, value_path};
use crate::model::{Component, ParameterUse, Property, Shape};
use crate::names;

pub(crate) fn is_type(used: &ParameterUse) -> bool {
    used.parameter.name == "TYPE"
}

/// What a constructor takes for a value type. All but text are concrete, so that `parse()?` infers.
fn argument(value_type: &str) -> TokenStream {
    let path = value_path(value_type);
    if value_type == "text" { quote!(impl Into<#path>) } else { path }
}

pub(crate) fn value(property: &Property, stored: &TokenStream) -> TokenStream {
    let layout = &property.layout;
    let default = layout.types[0].as_str();
    let texts = quote!(impl Into<::vcard_types::value::TextList>);
    let (taken, stored_value) = match (&layout.shape, &layout.enumeration) {
        (Shape::Components(components), _) => return structured(components),
        (Shape::Sequence, _) => (texts, quote!(::vcard_types::__private::sequence(&value.into()))),
        (Shape::List, _) if default == "text" => (texts, quote!(value.into())),
        (Shape::List, _) | (_, Some(_)) => (stored.clone(), quote!(value)),
        _ if default == "text" || property.choice.is_some() => (argument(default), quote!(value.into())),
        _ => (stored.clone(), quote!(value)),
    };
    let is_converted = stored_value.to_string() != "value";
    let field = if is_converted { quote!(value: #stored_value) } else { quote!(value) };
    let getter = match (&layout.shape, default) {
        (Shape::Single, "text") if layout.enumeration.is_none() && property.choice.is_none() => {
            quote!(&str { self.value.as_str() })
        }
        (Shape::List, item) if item != "text" => {
            let item = value_path(item);
            quote!(&[#item] { &self.value })
        }
        _ => quote!(&#stored { &self.value }),
    };
    let common = |setter_takes: &TokenStream, setter_stores: &TokenStream| {
        quote! {
            /// The value.
            #[inline]
            pub fn value(&self) -> #getter
            /// Replaces the value, and keeps the group and the parameters.
            #[inline]
            pub fn set_value(&mut self, value: #setter_takes) {
                self.value = #setter_stores;
            }
        }
    };
    if property.choice.is_none() {
        let common = common(&taken, &stored_value);
        return quote! {
            /// Makes the property, without parameters.
            #[allow(clippy::redundant_field_names)]
            #[inline]
            pub fn new(value: #taken) -> Self {
                Self { parameters: Default::default(), #field }
            }
            #common
        };
    }
    let constructors = layout.types.iter().enumerate().map(|(index, value_type)| {
        let name = if index == 0 { ident("new") } else { format_ident!("from_{}", value_type.to_snake_case()) };
        let docs = doc(&format!("Makes the property with a value of the type `{value_type}`."));
        let (taken, path) = (argument(value_type), value_path(value_type));
        let typed = if value_type == "text" { quote!(Into::<#path>::into(value)) } else { quote!(value) };
        quote! {
            #docs
            #[inline]
            pub fn #name(value: #taken) -> Self {
                Self { parameters: Default::default(), value: #typed.into() }
            }
        }
    });
    let common = common(&quote!(impl Into<#stored>), &quote!(value.into()));
    quote!(#(#constructors)* #common)
}

fn structured(components: &[Component]) -> TokenStream {
    let layout = quote!(&<Self as ::vcard_types::property::Property>::DESCRIPTOR.layout);
    let (mut required, mut calls, mut methods) = (Vec::new(), Vec::new(), Vec::new());
    for (index, component) in components.iter().enumerate() {
        let name = ident(&component.rust);
        let (set, with) = (format_ident!("set_{name}"), format_ident!("with_{name}"));
        let typed = component.enumeration.as_ref().map(enumeration_path);
        let typed = typed.or((component.value != "text").then(|| value_path(&component.value)));
        let items = quote!(self.value.component(#index));
        let (getter, taken, given) = match (typed, component.list) {
            (None, true) => (
                quote!(::vcard_types::value::Items<'_> { #items }),
                quote!(impl Into<::vcard_types::value::TextList>),
                quote!(value.into().iter()),
            ),
            (None, false) => (
                quote!(Option<&str> { #items.first() }),
                argument("text"),
                quote!([Into::<::vcard_types::value::Text>::into(value)]),
            ),
            (Some(path), true) => (
                quote!(impl Iterator<Item = #path> + '_ { #items.filter_map(|item| ::vcard_types::__private::Scalar::from_text(item).ok()) }),
                quote!(impl IntoIterator<Item = #path>),
                quote!(value.into_iter().map(|item| ::vcard_types::__private::Scalar::to_text(&item))),
            ),
            (Some(path), false) => (
                quote!(Option<#path> { ::vcard_types::__private::Scalar::from_text(#items.first()?).ok() }),
                path,
                quote!([::vcard_types::__private::Scalar::to_text(&value)]),
            ),
        };
        if component.required {
            required.push(quote!(#name: #taken));
            calls.push(quote!(.#with(#name)));
        }
        let (docs, set_docs, with_docs) = (
            doc(&component.doc),
            doc(&format!("Replaces [`{name}`](Self::{name}).")),
            doc(&format!("The property with this [`{name}`](Self::{name}).")),
        );
        methods.push(quote! {
            #docs
            #[inline]
            pub fn #name(&self) -> #getter
            #set_docs
            #[inline]
            pub fn #set(&mut self, value: #taken) {
                ::vcard_types::__private::set_component(&mut self.value, #layout, #index, #given);
            }
            #with_docs
            #[must_use]
            #[inline]
            pub fn #with(mut self, value: #taken) -> Self {
                self.#set(value);
                self
            }
        });
    }
    quote! {
        /// Makes the property with every optional component empty.
        #[allow(clippy::new_without_default)]
        #[inline]
        pub fn new(#(#required),*) -> Self {
            Self { parameters: Default::default(), value: ::vcard_types::__private::blank(#layout) } #(#calls)*
        }
        /// All components, by position.
        #[inline]
        pub fn value(&self) -> &::vcard_types::value::Structured {
            &self.value
        }
        #(#methods)*
    }
}

pub(crate) fn parameters(property: &Property) -> TokenStream {
    property.parameters.iter().filter(|used| !used.parameter.everywhere).map(parameter).collect()
}

fn parameter(used: &ParameterUse) -> TokenStream {
    let parameter = &used.parameter;
    let path = used.enumeration.as_ref().map_or_else(|| parameter_path(parameter), enumeration_path);
    if is_type(used) {
        return quote!(::vcard_types::__type_methods!(#path););
    }
    let noun = parameter.rust.to_snake_case();
    let name = if parameter.list && !noun.ends_with('s') { ident(&names::plural(&noun)) } else { ident(&noun) };
    let descriptor = quote!(<#path as ::vcard_types::parameter::Parameter>::DESCRIPTOR);
    let is_own_type = used.enumeration.is_some() || is_hand_written(parameter);
    let inner = value_path(&parameter.value);
    let (find_typed, find_text) = match parameter.list {
        true => (ident("all_valid"), ident("texts")),
        false => (ident("first_valid"), ident("first_text")),
    };
    let typed = quote!(::vcard_types::__private::#find_typed::<#path>(&self.parameters));
    let (item, found) = if is_own_type {
        (path.clone(), typed)
    } else if parameter.value == "text" {
        (quote!(&str), quote!(::vcard_types::__private::#find_text(&self.parameters, #descriptor)))
    } else {
        (inner, quote!(#typed.map(|found| found.value().to_owned())))
    };
    let getter = match parameter.list {
        true => quote!(impl Iterator<Item = #item> + '_ { #found }),
        false => quote!(Option<#item> { #found }),
    };
    let (taken, given) = if is_own_type || parameter.syntax.is_some() {
        (path, quote!(value))
    } else {
        (argument(&parameter.value), quote!(#path::new(value)))
    };
    let (change, verb, call) =
        if parameter.list { ("add", "Adds a value to", quote!(add)) } else { ("set", "Replaces", quote!(set)) };
    let (change, with) = (format_ident!("{change}_{noun}"), format_ident!("with_{noun}"));
    let limit = used
        .only_with
        .as_ref()
        .map(|value_type| format!(" It belongs only on a value of the type `{value_type}`."))
        .unwrap_or_default();
    let docs = doc(&format!("`{}`. {}{limit}", parameter.name, parameter.doc));
    let (change_docs, with_docs) =
        (doc(&format!("{verb} `{}`.", parameter.name)), doc(&format!("The property with this `{}`.", parameter.name)));
    quote! {
        #docs
        #[inline]
        pub fn #name(&self) -> #getter
        #change_docs
        #[inline]
        pub fn #change(&mut self, value: #taken) {
            self.parameters.#call(#given);
        }
        #with_docs
        #[inline]
        #[must_use]
        pub fn #with(mut self, value: #taken) -> Self {
            self.#change(value);
            self
        }
    }
}
