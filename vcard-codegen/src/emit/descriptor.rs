//! Constant expressions that describe properties, parameters and values at run time.
//!
//! `root` is the path of `vcard-types`. Every literal ends in `..EMPTY`, so that code from one
//! release of the generator still compiles when a later library has more fields.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::tokens::{constant, ident, option, same_variant, variant, versions};
use crate::model::{Component, Enumeration, Layout, Legacy, OwnRules, Parameter, ParameterUse, Property, Shape};

/// A `ValueType`.
pub fn value_type(root: &TokenStream, name: &str) -> TokenStream {
    let name = variant(name);
    quote!(#root::value::ValueType::#name)
}

/// An `Enumeration`.
pub fn enumeration(root: &TokenStream, set: &Enumeration) -> TokenStream {
    let open = set.open;
    let tokens = set.tokens.iter().map(|token| {
        let (value, alias, versions) = (&token.value, option(token.alias.as_ref()), versions(root, &token.versions));
        quote!(#root::__private::token(#value, #alias, #versions))
    });
    quote!(#root::__private::enumeration(const { &[#(#tokens),*] }, #open))
}

fn enumeration_ref(root: &TokenStream, set: Option<&Enumeration>) -> TokenStream {
    option(set.map(|set| {
        let (name, literal) = (constant(&set.rust), enumeration(root, set));
        if set.registered { quote!(&#root::__private::enumerations::#name) } else { quote!(const { &#literal }) }
    }))
}

/// A `Layout`.
pub fn layout(root: &TokenStream, layout: &Layout) -> TokenStream {
    let types = layout.types.iter().map(|name| value_type(root, name));
    let enumeration = enumeration_ref(root, layout.enumeration.as_ref());
    let shape = match &layout.shape {
        Shape::Components(components) => {
            let components = components.iter().map(|part| component(root, part));
            quote!(Components(const { &[#(#components),*] }))
        }
        plain => same_variant(plain).into_token_stream(),
    };
    quote!(#root::__private::layout(&[#(#types),*], #root::descriptor::Shape::#shape, #enumeration))
}

/// A `Component`.
pub fn component(root: &TokenStream, component: &Component) -> TokenStream {
    let Component { element, list, required, .. } = component;
    let value_type = value_type(root, &component.value);
    let enumeration = enumeration_ref(root, component.enumeration.as_ref());
    let discouraged = flags([("discouraged", component.discouraged)]);
    let repeated_in = component.repeated_in.map(|place| quote!(repeated_in: ::core::option::Option::Some(#place),));
    let presence = same_variant(component.presence);
    let rust = &component.rust;
    let rust = (!rust.is_empty() && *rust != element.replace('-', "_")).then(|| quote!(rust: #rust,));
    quote! {
        #root::descriptor::Component {
            element: #element,
            #rust
            value_type: #value_type,
            enumeration: #enumeration,
            presence: #root::__private::Presence::#presence,
            list: #list,
            required: #required,
            #discouraged
            #repeated_in
            ..#root::descriptor::Component::EMPTY
        }
    }
}

/// The fields among `flags` that are set.
fn flags<const N: usize>(flags: [(&str, bool); N]) -> TokenStream {
    let set = flags.iter().filter(|(_, is_set)| *is_set).map(|(name, _)| ident(name));
    quote!(#(#set: true,)*)
}

/// A `ParameterDescriptor`. `index` is its place in the registry.
pub fn parameter(root: &TokenStream, parameter: &Parameter, index: Option<u8>) -> TokenStream {
    let Parameter { name, doc, reference, .. } = parameter;
    let (index, versions) = (option(index), versions(root, &parameter.versions));
    let value_type = value_type(root, &parameter.value);
    let syntax = option(parameter.syntax.map(same_variant).map(|name| quote!(#root::__private::Syntax::#name)));
    let enumeration = enumeration_ref(root, parameter.enumeration.as_ref());
    let flags = flags([
        ("list", parameter.list),
        ("everywhere", parameter.everywhere),
        ("structural", parameter.structural),
        ("or_uri", parameter.or_uri),
        ("backslash_escapes", parameter.backslash_escapes),
    ]);
    quote! {
        #root::descriptor::ParameterDescriptor {
            index: #index,
            name: #name,
            doc: #doc,
            reference: #reference,
            versions: #versions,
            value_type: #value_type,
            syntax: #syntax,
            enumeration: #enumeration,
            #flags
            ..#root::descriptor::ParameterDescriptor::EMPTY
        }
    }
}

/// A `&'static ParameterDescriptor`.
pub fn parameter_ref(root: &TokenStream, of: &Parameter) -> TokenStream {
    let (name, literal) = (constant(&of.name), parameter(root, of, None));
    if of.registered { quote!(&#root::__private::parameters::#name) } else { quote!(const { &#literal }) }
}

/// A `ParameterUse`.
pub fn parameter_use(root: &TokenStream, used: &ParameterUse) -> TokenStream {
    let parameter = parameter_ref(root, &used.parameter);
    let only_with = used.only_with.as_ref().map(|name| value_type(root, name)).map(|name| quote!(.for_type(#name)));
    let enumeration =
        used.enumeration.as_ref().map(|set| enumeration_ref(root, Some(set))).map(|set| quote!(.with_tokens(#set)));
    let required = used.required.then(|| quote!(.mandatory()));
    let required_with =
        used.required_with.as_ref().map(|name| value_type(root, name)).map(|name| quote!(.mandatory_with(#name)));
    quote!(#root::__private::parameter_use(#parameter) #only_with #enumeration #required #required_with)
}

fn legacy(root: &TokenStream, legacy: Option<&Legacy>) -> TokenStream {
    option(legacy.map(|Legacy { reference, values, parameters, required }| {
        let values = values.iter().map(|name| value_type(root, name));
        let parameters = parameters.iter().map(|name| constant(name));
        quote! {
            #root::descriptor::LegacyRules {
                reference: #reference,
                value_types: &[#(#values),*],
                parameters: &[#(&#root::__private::parameters::#parameters),*],
                required: #required,
            }
        }
    }))
}

fn own_rules(root: &TokenStream, rules: &OwnRules) -> TokenStream {
    let OwnRules { usual_schemes, maps_pid_sources, whole_in_v3, implied_unless, .. } = rules;
    let [fixed_value, needs_kind, implied_type] =
        [&rules.fixed_value, &rules.needs_kind, &rules.implied_type].map(|text| option(text.as_ref()));
    let siblings = option(rules.siblings.map(same_variant).map(|name| quote!(#root::__private::Siblings::#name)));
    quote! {
        own_rules: &#root::__private::OwnRules {
            fixed_value: #fixed_value,
            needs_kind: #needs_kind,
            usual_schemes: &[#(#usual_schemes),*],
            siblings: #siblings,
            maps_pid_sources: #maps_pid_sources,
            whole_in_v3: #whole_in_v3,
            implied_type: #implied_type,
            implied_unless: &[#(#implied_unless),*],
        },
    }
}

/// A `PropertyDescriptor`. A table states the `layout` and the parameter `uses`, while a derive
/// asks the fields' types for them, so the caller gives both as expressions.
pub fn property(
    root: &TokenStream,
    property: &Property,
    index: Option<u8>,
    layout: &TokenStream,
    uses: &[TokenStream],
) -> TokenStream {
    let Property { name, element, alias, doc, reference, .. } = property;
    let (index, versions) = (option(index), versions(root, &property.versions));
    let cardinality = same_variant(property.cardinality);
    let (media, example) = (option(property.media.as_ref()), option(property.example.as_ref()));
    let (v3, v2) = (legacy(root, property.v3.as_ref()), legacy(root, property.v2.as_ref()));
    let flags = flags([
        ("structural", property.structural),
        ("bookkeeping", property.bookkeeping),
        ("foreign_element", property.foreign_element),
        ("single_parameters", property.single_parameters),
        ("exclusive_types", property.exclusive_types),
    ]);
    let forbidden: Vec<_> = property.forbidden_parameters.iter().map(|of| parameter_ref(root, of)).collect();
    let forbidden = (!forbidden.is_empty()).then(|| quote!(forbidden_parameters: const { &[#(#forbidden),*] },));
    let own_rules = property.own_rules.as_ref().map(|rules| own_rules(root, rules));
    let discouraged = property.discouraged_value.as_ref().map(|name| value_type(root, name));
    let discouraged = discouraged.map(|name| quote!(discouraged_value: ::core::option::Option::Some(#name),));
    quote! {
        #root::descriptor::PropertyDescriptor {
            index: #index,
            name: #name,
            element: #element,
            alias: #alias,
            doc: #doc,
            reference: #reference,
            versions: #versions,
            cardinality: #root::descriptor::Cardinality::#cardinality,
            layout: #layout,
            parameters: const { &[#(#uses),*] },
            media: #media,
            example: #example,
            v3: #v3,
            v2: #v2,
            #forbidden
            #own_rules
            #discouraged
            #flags
            ..#root::descriptor::PropertyDescriptor::EMPTY
        }
    }
}

/// The `PropertyDescriptor` of a table's row.
pub(crate) fn table_property(root: &TokenStream, row: &Property, index: Option<u8>) -> TokenStream {
    let uses: Vec<TokenStream> = row.parameters.iter().map(|used| parameter_use(root, used)).collect();
    property(root, row, index, &layout(root, &row.layout), &uses)
}
