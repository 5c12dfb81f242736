//! The mappings from vCard properties, with every name resolved against the objects.

use heck::ToUpperCamelCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::table::{Fallback, Mapping, Member, Object, Signature, Table};
use super::types::{constant, resolve};

pub fn all(table: &Table) -> Result<TokenStream, String> {
    let mut sorted: Vec<(&String, &Mapping)> = table.mappings.iter().collect();
    sorted.sort_by_key(|(_, mapping)| &mapping.to);
    let (mut rows, mut arms) = (Vec::new(), Vec::new());
    for run in sorted.chunk_by(|one, other| one.1.to == other.1.to) {
        let (start, end, (parent, member)) = (rows.len(), rows.len() + run.len(), path(run[0].1));
        arms.push(quote!((#parent, #member) => &MAPPINGS[#start..#end],));
        for (property, mapping) in run {
            rows.push(row(table, property, mapping).map_err(|message| format!("{property}: {message}"))?);
        }
    }
    let count = rows.len();
    Ok(quote! {
        pub(crate) static MAPPINGS: [Mapping; #count] = [#(#rows),*];

        /// Those that lead to one member. `parent` is empty for a member of the Card itself.
        pub(crate) fn mappings_to(parent: &str, member: &str) -> &'static [Mapping] {
            match (parent, member) {
                #(#arms)*
                _ => &[],
            }
        }
    })
}

fn path(mapping: &Mapping) -> (&str, &str) {
    mapping.to.split_once('/').unwrap_or(("", &mapping.to))
}

fn optional(tokens: Option<impl quote::ToTokens>) -> TokenStream {
    tokens.map_or_else(|| quote!(None), |tokens| quote!(Some(#tokens)))
}

fn target(table: &Table, parent: &str, member: &Member) -> Result<TokenStream, String> {
    let (name, (_, value)) = (&member.name, resolve(table, &member.signature)?);
    Ok(quote!(Target { parent: #parent, name: #name, value: #value }))
}

fn row(table: &Table, property: &str, mapping: &Mapping) -> Result<TokenStream, String> {
    let Mapping { kind, is_default, is_named, components, .. } = mapping;
    let (form, (parent, name)) = (mapping.form.as_deref().unwrap_or("entry"), path(mapping));
    let card = table.object("Card")?;
    let holder = if parent.is_empty() { card } else { table.object(card.member(parent)?.inner())? };
    let member = holder.member(name)?;
    let mut object = if ["scalar", "keys"].contains(&form) { holder } else { table.object(member.inner())? };
    if let Some(kind) = kind {
        has_values(table, object, [kind])?;
    }
    if !components.is_empty() {
        let kinds = components.iter().chain(mapping.fallbacks.iter().flat_map(|fallback| &fallback.kinds));
        has_values(table, table.object(object.member("components")?.inner())?, kinds)?;
    }
    if form == "place" {
        object = table.object(object.member("place")?.inner())?;
    }
    let within = |name: &Option<String>| name.as_ref().map(|name| target(table, "", object.member(name)?)).transpose();
    let (to, value, text) = (target(table, parent, member)?, within(&mapping.value)?, within(&mapping.text)?);
    let (value, text, kind) = (optional(value), optional(text), optional(kind.as_ref()));
    let (parameters, types) = parameters(table, object, mapping)?;
    let words = mapping.vcard.iter().map(|(word, vcard)| quote!((#word, #vcard)));
    let fallbacks = mapping.fallbacks.iter().map(|Fallback { place, kinds }| quote!((#place, &[#(#kinds),*])));
    let (property, form) = (constant(property), format_ident!("{}", form.to_upper_camel_case()));
    let has_label = object.member("label").is_ok();
    Ok(quote! {
        Mapping {
            property: &properties::#property,
            form: Form::#form,
            to: #to,
            kind: #kind,
            is_default: #is_default,
            is_named: #is_named,
            has_label: #has_label,
            value: #value,
            text: #text,
            parameters: &[#(#parameters),*],
            types: &[#(#types),*],
            words: &[#(#words),*],
            components: &[#(#components),*],
            fallbacks: &[#(#fallbacks),*],
        }
    })
}

/// Fails unless each of `values` is a `kind` of the object.
fn has_values<'a>(table: &Table, object: &Object, values: impl IntoIterator<Item = &'a String>) -> Result<(), String> {
    let kinds = table.enumeration(object.member("kind")?.inner())?;
    let stranger = values.into_iter().find(|value| !kinds.values.contains(value));
    stranger.map_or(Ok(()), |value| Err(format!("{} has no value {value}", kinds.name)))
}

/// The member for each parameter, and the set and the key for each value of TYPE.
fn parameters(
    table: &Table,
    object: &Object,
    mapping: &Mapping,
) -> Result<(Vec<TokenStream>, Vec<TokenStream>), String> {
    let mut members: Vec<(&str, &Member)> = object.members.iter().map(|member| ("", member)).collect();
    for outer in &object.members {
        if let Ok(inner) = table.object(&outer.signature) {
            members.extend(inner.members.iter().map(|member| (outer.name.as_str(), member)));
        }
    }
    let (mut parameters, mut types) = (Vec::new(), Vec::new());
    for name in &mapping.parameters {
        let holders: Vec<_> = members.iter().filter(|(_, member)| member.parameter.as_ref() == Some(name)).collect();
        if holders.is_empty() {
            return Err(format!("no member of {} holds {name}", object.name));
        }
        for (parent, member) in holders {
            let Signature::Map(keys, _) = Signature::of(&member.signature) else {
                let (name, target) = (constant(name), target(table, parent, member)?);
                parameters.push(quote!((&parameters::#name, #target)));
                continue;
            };
            let (set, keys) = (&member.name, table.enumeration(keys)?);
            types.extend(keys.values.iter().map(|key| {
                let token = keys.vcard.get(key).unwrap_or(key);
                quote!(TypeValue { token: #token, set: #set, key: #key })
            }));
        }
    }
    Ok((parameters, types))
}
