//! A dialect's table as it is written. `docs/programs.md` describes the keys.
#![allow(missing_docs)]

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use serde::Deserialize;

/// Gives the Rust expression for a value, in the types of `vcard_types::dialect`.
pub(super) trait Emit {
    fn emit(&self) -> TokenStream;
}

macro_rules! literals {
    ($($type:ty),*) => {$(
        impl Emit for $type {
            fn emit(&self) -> TokenStream {
                quote!(#self)
            }
        }
    )*};
}

literals!(String, bool, usize);

impl<T: Emit> Emit for Vec<T> {
    fn emit(&self) -> TokenStream {
        let items = self.iter().map(Emit::emit);
        quote!(&[#(#items),*])
    }
}

/// The fields in the second pair of braces serve only the generator and the reference page.
macro_rules! rows {
    ($($name:ident { $($field:ident: $type:ty),* $(,)? } { $($own:ident: $own_type:ty),* $(,)? })*) => {$(
        #[derive(Debug, Clone, Default, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name {
            $(pub $field: $type,)*
            $(pub $own: $own_type,)*
        }

        impl Emit for $name {
            fn emit(&self) -> TokenStream {
                let names = [$(format_ident!("{}", stringify!($field))),*];
                let values = [$(self.$field.emit()),*];
                quote!($name { #(#names: #values),* })
            }
        }
    )*};
}

macro_rules! choices {
    ($($name:ident { $default:ident, $($variant:ident),* $(,)? })*) => {$(
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        pub enum $name {
            #[default]
            $default,
            $($variant,)*
        }

        impl Emit for $name {
            fn emit(&self) -> TokenStream {
                let variant = format_ident!("{}", format!("{self:?}"));
                quote!($name::#variant)
            }
        }
    )*};
}

rows! {
    Table {
        name: String, title: String, version: String, standard_in_v4: bool,
        shows: Vec<String>, hides_unlisted: bool, stores_hidden: bool,
        shows_labels: bool, wrapped_labels: bool, no_groups: bool, one_preferred: bool,
        extension: String, pause: String, wait: String, digits_only: bool,
        date: String, date_without_year: String, shows_stand_in_year: bool, no_times: bool,
        company_in_org: bool, short_group_name: bool, label_as_street: bool, double_escapes: bool,
        type_order: Vec<String>, separate_types: bool, declares_charset: bool, unfolded: bool,
        limit: Vec<Limit>, fact: Vec<Fact>,
    } { doc: String, evidence: Option<Evidence>, tested: String, based_on: String, row_property: String }

    Limit { on: Subject, names: Vec<String>, version: String, most: usize, refuses: bool, says: String }
    { evidence: Option<Evidence> }

    Fact {
        name: String, notation: Notation, implied: Vec<String>, custom_types: bool, kinds_add_up: bool,
        surplus: String, surplus_label: String, sounds: usize,
        hidden: bool, most: usize, split: bool, join: bool,
        kinds: Vec<String>, hides_other_kinds: bool, label_type: bool,
        scheme: String, services: Vec<Service>, service_parameter: bool, other_schemes: String,
        no_links: bool, media_types: Vec<String>,
        writes: Vec<Spelling>, reads: Vec<Spelling>, parameters: Vec<ParameterSpelling>,
    } { doc: String, note: String, evidence: Option<Evidence>, property: String, row: String }

    Spelling {
        fact: String, is: Vec<String>, service: String, means: String,
        property: String, types: Vec<String>, label: String, columns: String, value: String,
        parts: Vec<String>, list: bool, most: usize, not_exported: bool, not_imported: bool,
    } {}

    Service { name: String, scheme: String, aliases: Vec<String> } {}

    ParameterSpelling {
        name: String, parameter: String, property: String, grouped: bool, version: String, not_exported: bool,
    } {}
}

choices! {
    Notation { Plain, Number, Date, Account, Profile }
    Subject {
        Invalid, Version, MixedVersions, Missing, Repeated, RepeatedUid, Property, Misread, Parameter, Language,
        Encoding, BareEncoding, LowerCaseName, LowerCasePref, ByteOrderMark, StrayText, UndeclaredCharset, NotUtf8,
        Cards, CardBytes, PhotoBytes, Characters,
    }
}

/// How a fact is known.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Evidence {
    Run,
    Source,
    /// The default, because the author of a table is taken to know the program.
    #[default]
    Documentation,
    Export,
    Report,
    Unconfirmed,
}

impl Evidence {
    /// Whether it is enough to call something an error.
    pub(super) fn confirms(self) -> bool {
        matches!(self, Self::Run | Self::Source | Self::Documentation)
    }
}

impl Table {
    pub(super) fn find(&self, name: &str) -> Option<&Fact> {
        self.fact.iter().find(|fact| fact.name == name)
    }
}
