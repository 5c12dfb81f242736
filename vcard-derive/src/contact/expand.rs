//! The trait implementations of a contact type.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::parse::{Claim, Contact, Mode, Role};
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
        _ => field.define(module, "PropertyField", "property", field.item),
    }
}

fn description(field: &Field<'_>, role: &Role, module: &TokenStream) -> TokenStream {
    let constant = &field.constant;
    let Role::Property(Claim { types, preferred, is_lenient, .. }) = role else { return quote!(#constant.field) };
    let (count, is_preferred) = (format_ident!("{}", format!("{:?}", field.count)), preferred.is_some());
    let types = types.iter().flat_map(|(_, types)| types);
    quote! {
        #module::Field::Property(#module::Claim {
            count: #module::Count::#count,
            types: &[#(#types),*],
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
        Role::Property(Claim { default: None, .. }) => quote!(#constant.#method(_source)?),
        Role::Property(Claim { default: Some(default), .. }) => quote! {
            if _source.skip_if_absent() {
                let default: #whole_type = #default;
                default
            } else {
                #constant.#method(_source)?
            }
        },
    };
    quote!(#member: #value)
}

fn write(field: &Field<'_>, role: &Role) -> TokenStream {
    let Field { member, constant, item, .. } = field;
    if !matches!(role, Role::Property(_)) {
        return quote!((#constant.write)(&self.#member, _sink));
    }
    let (slice, clone) = (field.slice(), quote_spanned!(item.span()=> <#item as ::core::clone::Clone>::clone));
    quote!(#constant.write(#slice, #clone, _sink))
}
