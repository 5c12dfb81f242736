//! A struct and a description for each object, and an enum and a list for each enumeration.

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::table::{Enumeration, Member, Object, Signature, Table};

/// The strings that have a grammar. Each is a variant of the library's `Syntax`.
const SYNTAXES: &[&str] = &[
    "String",
    "NonEmptyString",
    "Id",
    "Uri",
    "GeoUri",
    "AddrSpec",
    "LanguageTag",
    "UTCDateTime",
    "MediaType",
    "CountryCode",
    "Script",
    "TimeZone",
    "CalendarScale",
];

/// The public items, and the private ones.
pub fn all(table: &Table) -> Result<(TokenStream, TokenStream), String> {
    let (mut public, mut private) = (TokenStream::new(), TokenStream::new());
    for object in &table.objects {
        public.extend(structure(table, object)?);
        private.extend(description(table, object)?);
    }
    for found in &table.enumerations {
        let (name, values) = (constant(&found.name), &found.values);
        public.extend(enumeration(found));
        private.extend(quote!(pub(crate) const #name: &[&str] = &[#(#values),*];));
    }
    Ok((public, private))
}

pub fn constant(name: &str) -> Ident {
    format_ident!("{}", name.to_shouty_snake_case())
}

/// The Rust type of a signature, and its value in the library's `Type`.
pub fn resolve(table: &Table, signature: &str) -> Result<(TokenStream, TokenStream), String> {
    let name = match Signature::of(signature) {
        Signature::Named(name) => name,
        Signature::List(item) => {
            let (rust, item) = resolve(table, item)?;
            return Ok((quote!(Vec<#rust>), quote!(Type::List(&#item))));
        }
        Signature::Map(key, "true") => {
            let (rust, key) = resolve(table, key)?;
            return Ok((quote!(BTreeSet<#rust>), quote!(Type::Map(&#key, &Type::True))));
        }
        Signature::Map(key, value) => {
            let ((rust_key, key), (rust_value, value)) = (resolve(table, key)?, resolve(table, value)?);
            return Ok((quote!(BTreeMap<#rust_key, #rust_value>), quote!(Type::Map(&#key, &#value))));
        }
    };
    let (rust, constant) = (format_ident!("{}", name.to_upper_camel_case()), constant(name));
    Ok(match name {
        _ if SYNTAXES.contains(&name) => (quote!(String), quote!(Type::Text(Syntax::#rust))),
        "Boolean" => (quote!(bool), quote!(Type::Boolean)),
        "Pref" => (quote!(u8), quote!(Type::Integer(1, 100))),
        "Month" => (quote!(u8), quote!(Type::Integer(1, 12))),
        "Day" => (quote!(u8), quote!(Type::Integer(1, 31))),
        "Position" => (quote!(u64), quote!(Type::Integer(1, LARGEST_INTEGER))),
        "UnsignedInt" => (quote!(u64), quote!(Type::Integer(0, LARGEST_INTEGER))),
        "Version" => (quote!(Version), quote!(Type::Version)),
        "Date" => (quote!(AnniversaryDate), quote!(Type::Date)),
        "PatchObject" => (quote!(BTreeMap<String, Value>), quote!(Type::Patches)),
        "Parameters" => (quote!(BTreeMap<String, Value>), quote!(Type::Parameters)),
        "JCardProp" => (quote!(Value), quote!(Type::JCardProperty)),
        _ if table.object(name).is_ok() => (quote!(#rust), quote!(Type::Object(&#constant))),
        _ => table.enumeration(name).map(|_| (quote!(#rust), quote!(Type::Token(#constant))))?,
    })
}

fn description(table: &Table, object: &Object) -> Result<TokenStream, String> {
    let Object { name, any_of, is_tagged, .. } = object;
    let mut members = Vec::new();
    for Member { name, signature, required, .. } in &object.members {
        let (_, value) = resolve(table, signature)?;
        members.push(quote!(Member { name: #name, value: #value, is_required: #required }));
    }
    let (constant, reference) = (constant(name), format!("RFC 9553 section {}", object.section));
    Ok(quote! {
        pub(crate) static #constant: Object = Object {
            name: #name,
            reference: #reference,
            is_tagged: #is_tagged,
            any_of: &[#(#any_of),*],
            members: &[#(#members),*],
        };
    })
}

fn structure(table: &Table, object: &Object) -> Result<TokenStream, String> {
    let (mut fields, mut arguments, mut initial, mut idents) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for member in &object.members {
        let ident = format_ident!("{}", member.rust.clone().unwrap_or_else(|| member.name.to_snake_case()));
        let (rust, _) = resolve(table, &member.signature)?;
        let has_empty = member.signature.ends_with(']') || ["Boolean", "Parameters"].contains(&&*member.signature);
        let held = if member.required || has_empty { rust.clone() } else { quote!(Option<#rust>) };
        let doc = format!(" `{}`: {}", member.name, member.doc);
        fields.push(quote!(#[doc = #doc] pub #ident: #held));
        if member.required {
            arguments.push(quote!(#ident: impl Into<#rust>));
            initial.push(quote!(#ident: #ident.into()));
        } else {
            initial.push(quote!(#ident: Default::default()));
        }
        idents.push(ident);
    }
    let (name, constant) = (format_ident!("{}", object.name), constant(&object.name));
    let doc = format!(" {} RFC 9553 section {}.", object.doc, object.section);
    let names = object.members.iter().map(|member| &member.name);
    let constructor = if arguments.is_empty() {
        quote!()
    } else {
        quote! {
            impl #name {
                /// Takes the required members, and leaves the others absent.
                pub fn new(#(#arguments),*) -> Self {
                    Self { #(#initial,)* extra: BTreeMap::new() }
                }
            }
        }
    };
    let default = arguments.is_empty().then(|| quote!(Default,));
    Ok(quote! {
        #[doc = #doc]
        #[derive(Debug, Clone, #default PartialEq, Eq)]
        #[non_exhaustive]
        pub struct #name {
            #(#fields,)*
            /// The unknown and the vendors' members, by their names.
            pub extra: BTreeMap<String, Value>,
        }

        #constructor

        impl Json for #name {
            fn read(node: Node<'_>) -> Result<Self, Misfit> {
                let extra = extra_members(node, &schema::#constant)?;
                Ok(Self { #(#idents: member(node, #names)?,)* extra })
            }

            fn write(&self) -> Value {
                object(&schema::#constant, &[#(&self.#idents),*], &self.extra)
            }
        }
    })
}

fn enumeration(found: &Enumeration) -> TokenStream {
    let (name, doc, values) = (format_ident!("{}", found.name), format!(" {}", found.doc), &found.values);
    let variants: Vec<Ident> = values.iter().map(|value| format_ident!("{}", value.to_upper_camel_case())).collect();
    let docs = values.iter().map(|value| format!(" `{value}`."));
    quote! {
        #[doc = #doc]
        #[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum #name {
            #(#[doc = #docs] #variants,)*
            /// A vendor's value, or one that was registered later.
            Other(String),
        }

        impl #name {
            /// The value as JSON spells it.
            pub fn as_str(&self) -> &str {
                match self {
                    #(Self::#variants => #values,)*
                    Self::Other(text) => text,
                }
            }
        }

        impl From<&str> for #name {
            fn from(text: &str) -> Self {
                match text {
                    #(#values => Self::#variants,)*
                    _ => Self::Other(text.to_owned()),
                }
            }
        }

        word!(#name);
    }
}
