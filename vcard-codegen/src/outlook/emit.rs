//! Writes a checked table as tokens. The types that they name are in `vcard_types::outlook`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::table::{Property, Reference, Table, Type, Typed, constant_name, parse_guid};

pub fn file(table: &Table) -> TokenStream {
    let sets = table.sets.iter().map(|(name, guid)| {
        let name = format_ident!("{}", constant_name(name));
        let number = hex(parse_guid(guid.get_ref()).unwrap_or_default());
        quote! { pub(super) const #name: Guid = Guid(#number); }
    });
    let count = table.properties.len();
    let descriptors = table.properties.iter().map(descriptor);
    let keys = table.properties.iter().enumerate().map(key_definition);
    let rules = rules(table);
    quote! {
        #(#sets)*

        /// Sorted by name.
        pub(super) static DESCRIPTORS: [Descriptor; #count] = [#(#descriptors),*];

        /// The properties of a Contact object and of its attachments.
        ///
        /// Each constant is the canonical name without its `PidTag`, `PidLid` or `PidName`.
        pub mod key {
            use super::{DESCRIPTORS, Key, Time};
            #(#keys)*
        }

        #rules
    }
}

fn descriptor((name, property): (&Reference, &Property)) -> TokenStream {
    let (name, derived) = (name.get_ref(), property.derived);
    let number = hex(property.id.unwrap_or_default().into());
    let set = property.set.as_deref().map(constant_name);
    let id = match (set.map(|set| format_ident!("{set}")), &property.name) {
        (None, _) => quote! { Id::Tag(#number) },
        (Some(set), None) => quote! { Id::Lid(#set, #number) },
        (Some(set), Some(name)) => quote! { Id::Name(#set, Cow::Borrowed(#name)) },
    };
    let rust_type = rust_type(property.value_type);
    quote! {
        Descriptor { name: #name, id: #id, code: <#rust_type as Stored>::CODE, derived: #derived }
    }
}

fn key_definition((index, (name, property)): (usize, (&Reference, &Property))) -> TokenStream {
    let id = property.id.unwrap_or_default();
    let place = match (&property.set, &property.name) {
        (None, _) => format!("id 0x{id:04X}"),
        (Some(set), None) => format!("LID 0x{id:04X} in `{set}`"),
        (Some(set), Some(name)) => format!("`{name}` in `{set}`"),
    };
    let doc = format!(" {}", property.doc);
    let facts = format!(" `{name}`: {place}, `{:?}`.", property.value_type);
    let (alias, constant) = (name.get_ref(), constant(name));
    let rust_type = rust_type(property.value_type);
    quote! {
        #[doc = #doc]
        #[doc = ""]
        #[doc = #facts]
        #[doc(alias = #alias)]
        pub const #constant: Key<#rust_type> = Key::new(&DESCRIPTORS[#index]);
    }
}

fn rules(table: &Table) -> TokenStream {
    let name = keys(&table.name.parts);
    let classes = table.class.iter().map(|(name, n)| quote! { (#name, #n) });
    let texts = table.text.iter().map(|rule| {
        let (names, slots) = (names(&rule.vcard, &rule.aliases), keys(&rule.slots));
        let (written_type, join) = (optional(&rule.written_type), optional(&rule.join));
        quote! { TextRule { names: #names, written_type: #written_type, slots: &#slots, join: #join } }
    });
    let lists = table.list.iter().map(|rule| {
        let (names, copies) = (names(&rule.vcard, &rule.aliases), keys(&rule.copies));
        quote! { ListRule { names: #names, copies: &#copies } }
    });
    let dates = table.date.iter().map(|rule| {
        let names = names(&rule.vcard, &rule.aliases);
        let (utc, local) = (key(&rule.utc), key(&rule.local));
        quote! { DateRule { names: #names, utc: #utc, local: #local } }
    });
    let typed_rule = |rule: &Typed| {
        let (name, slots) = (&rule.vcard, keys(&rule.slots));
        let selector = selector(&rule.types, &rule.also, &rule.unless, rule.default);
        quote! { TypedRule { name: #name, selector: #selector, slots: &#slots } }
    };
    let (typed, overflow) = (table.typed.iter().map(typed_rule), table.overflow.iter().map(typed_rule));
    let addresses = table.address.iter().map(|rule| {
        let (id, keys) = (rule.id, address_keys(&rule.whole, &rule.parts));
        let selector = selector(&rule.types, &rule.also, &[], rule.default);
        quote! { AddressRule { selector: #selector, id: #id, keys: #keys } }
    });
    let mailing = address_keys(&table.mailing.whole, &table.mailing.parts);
    let emails = table.email.iter().map(|rule| {
        let (address, address_type) = (key(&rule.address), key(&rule.address_type));
        let (display_name, entry_id) = (key(&rule.display_name), key(&rule.entry_id));
        let original_display_name = key(&rule.original_display_name);
        quote! {
            EmailKeys {
                address: #address,
                address_type: #address_type,
                display_name: #display_name,
                original_display_name: #original_display_name,
                entry_id: #entry_id,
            }
        }
    });
    quote! {
        pub(super) static NAME_PARTS: [Key<String>; 5] = #name;
        pub(super) static CLASSES: &[(&str, i32)] = &[#(#classes),*];
        pub(super) static TEXT_RULES: &[TextRule] = &[#(#texts),*];
        pub(super) static LIST_RULES: &[ListRule] = &[#(#lists),*];
        pub(super) static DATE_RULES: &[DateRule] = &[#(#dates),*];
        pub(super) static TYPED_RULES: &[TypedRule] = &[#(#typed),*];
        pub(super) static OVERFLOW_RULES: &[TypedRule] = &[#(#overflow),*];
        pub(super) static ADDRESS_RULES: &[AddressRule] = &[#(#addresses),*];
        pub(super) static MAILING_ADDRESS: AddressKeys = #mailing;
        pub(super) static EMAILS: &[EmailKeys] = &[#(#emails),*];
    }
}

fn selector(types: &[String], also: &[String], unless: &[String], default: bool) -> TokenStream {
    quote! {
        Selector { types: &[#(#types),*], also: &[#(#also),*], unless: &[#(#unless),*], default: #default }
    }
}

fn address_keys(whole: &Reference, parts: &[Reference]) -> TokenStream {
    let (whole, parts) = (key(whole), keys(parts));
    quote! { AddressKeys { whole: #whole, parts: #parts } }
}

fn names(written: &str, aliases: &[String]) -> TokenStream {
    quote! { Names { written: #written, aliases: &[#(#aliases),*] } }
}

fn optional(text: &Option<String>) -> TokenStream {
    match text {
        Some(text) => quote! { Some(#text) },
        None => quote! { None },
    }
}

fn constant(name: &Reference) -> Ident {
    format_ident!("{}", constant_name(name.get_ref()))
}

fn key(name: &Reference) -> TokenStream {
    let constant = constant(name);
    quote! { key::#constant }
}

fn keys(names: &[Reference]) -> TokenStream {
    let keys = names.iter().map(key);
    quote! { [#(#keys),*] }
}

fn hex(number: u128) -> syn::LitInt {
    syn::LitInt::new(&format!("0x{number:04X}"), proc_macro2::Span::call_site())
}

fn rust_type(value_type: Type) -> TokenStream {
    match value_type {
        Type::PtypInteger16 => quote! { i16 },
        Type::PtypInteger32 => quote! { i32 },
        Type::PtypBoolean => quote! { bool },
        Type::PtypTime => quote! { Time },
        Type::PtypString => quote! { String },
        Type::PtypBinary => quote! { Vec<u8> },
        Type::PtypMultipleInteger32 => quote! { Vec<i32> },
        Type::PtypMultipleString => quote! { Vec<String> },
        Type::PtypMultipleBinary => quote! { Vec<Vec<u8>> },
    }
}
