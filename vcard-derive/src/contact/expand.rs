//! The trait implementations of a contact type.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use vcard_codegen::__private::emit::tokens::option;

use super::parse::{Claim, Contact, Mode, Plain, Role};
use crate::field::Field;

pub(super) fn implementations(contact: &Contact<'_>, root: &TokenStream) -> TokenStream {
    let (name, module) = (contact.name, quote!(#root::__private::contact));
    let definitions = contact.used_fields().map(|(field, role)| definition(field, role, contact.mode, &module));
    let described = contact.used_fields().map(|(field, role)| description(field, role, &module));
    let reads = contact.fields.iter().map(|(field, role)| read(field, role));
    let writes = contact.used_fields().map(|(field, role)| write(field, role));
    let write_fields = (contact.mode != Mode::ReadOnly).then(|| {
        quote! {
            impl #module::WriteFields for #name {
                fn write_fields<'a>(&'a self, _sink: &mut #module::Sink<'a>) {
                    #(#writes;)*
                }
            }
        }
    });
    let profile = contact.profile.as_ref().map(|profile| quote!(#module::Field::Profile(&#profile)));
    let described = described.chain(profile);
    let admission = contact.profile.as_ref().map(|_| quote!(_source.admit()?;));
    let writable = (contact.mode == Mode::Whole).then(|| quote!(impl #root::contact::Writable for #name {}));
    quote! {
        #(#definitions)*
        impl #root::contact::Contact for #name {
            const FIELDS: &'static [#module::Field] = &[#(#described),*];
            fn read_fields(_source: &mut #module::Source<'_>) -> ::core::result::Result<Self, #root::Error> {
                #admission
                ::core::result::Result::Ok(Self { #(#reads,)* })
            }
        }
        #write_fields
        #writable
    }
}

fn definition(field: &Field<'_>, role: &Role, mode: Mode, module: &TokenStream) -> TokenStream {
    let whole = |maker| field.define(module, "PartField", maker, &field.syntax.ty);
    match role {
        Role::Part if mode == Mode::ReadOnly => whole("read_only_part"),
        Role::Part => whole("part"),
        Role::Rest => whole("rest"),
        Role::Property(claim) if claim.plain.is_some() => {
            claim.plain.iter().map(|plain| plain_definition(field, plain, module)).collect()
        }
        _ => field.define(module, "PropertyField", "property", field.item),
    }
}

fn plain_definition(field: &Field<'_>, plain: &Plain, module: &TokenStream) -> TokenStream {
    let (Field { constant, item, .. }, property) = (field, &plain.property);
    let maker = if plain.is_parsed { quote!(parsed) } else { quote!(plain) };
    let component = option(plain.component.as_ref());
    quote! {
        const #constant: #module::PlainField<#item> =
            #module::#maker::<#item>(#module::property::<#property>().claim, #component);
    }
}

fn description(field: &Field<'_>, role: &Role, module: &TokenStream) -> TokenStream {
    let constant = &field.constant;
    let Role::Property(claim) = role else { return quote!(#constant.field) };
    let Claim { types, excluded, label, preferred, is_lenient, default, .. } = &**claim;
    let (name, label, has_default) = (field.name(), option(label.as_ref()), default.is_some());
    let excluded = excluded.iter().flat_map(|(_, types)| types);
    let (count, is_preferred) = (format_ident!("{}", format!("{:?}", field.count)), preferred.is_some());
    let types = types.iter().flat_map(|(_, types)| types);
    quote! {
        #module::Field::Property(#module::Claim {
            name: #name,
            count: #module::Count::#count,
            types: &[#(#types),*],
            excluded: &[#(#excluded),*],
            label: #label,
            has_default: #has_default,
            is_preferred: #is_preferred,
            is_lenient: #is_lenient,
            ..#constant.claim
        })
    }
}

fn read(field: &Field<'_>, role: &Role) -> TokenStream {
    let Field { member, constant, count, syntax, .. } = field;
    let (method, whole_type) = (format_ident!("{}", count.method()), &syntax.ty);
    let value = match role {
        Role::Skipped(default) => default.clone(),
        Role::Part | Role::Rest => quote!((#constant.read)(_source)?),
        Role::Property(claim) => match &claim.default {
            None => quote!(#constant.#method(_source)?),
            Some(default) => quote! {
                if _source.skip_if_absent() {
                    let default: #whole_type = #default;
                    default
                } else {
                    #constant.#method(_source)?
                }
            },
        },
    };
    quote!(#member: #value)
}

fn write(field: &Field<'_>, role: &Role) -> TokenStream {
    let Field { member, constant, item, syntax, .. } = field;
    let Role::Property(claim) = role else { return quote!((#constant.write)(&self.#member, _sink)) };
    let (slice, whole_type) = (field.slice(), &syntax.ty);
    if claim.plain.is_none() {
        let clone = quote_spanned!(item.span()=> <#item as ::core::clone::Clone>::clone);
        return quote!(#constant.write(#slice, #clone, _sink));
    }
    let Some(default) = &claim.default else {
        return quote!(#constant.write(#slice, ::core::option::Option::None, _sink));
    };
    let defaults = field.slice_of(&quote!(default));
    quote! {{
        let default: #whole_type = #default;
        let defaults: &[#item] = #defaults;
        #constant.write(#slice, ::core::option::Option::Some(defaults), _sink)
    }}
}
