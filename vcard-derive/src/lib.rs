//! Derive macros for vCard properties, parameters and contact types.
//!
//! Use them through `vcard-types`, which exports them beside the traits of the same names.

mod attributes;
mod contact;
mod fallback;
mod field;
mod name;
mod parameter;
mod property;
mod root;
mod value;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Makes a struct or an enum an extension property.
///
/// | The type | Its value |
/// | --- | --- |
/// | A struct with one field | That field: `String`, a number, `bool`, a type of `vcard_types::value`, or your own |
/// | A struct with one `Vec` field | A list |
/// | A struct with several named fields | A component for each, which is a `T`, an `Option<T>` or a `Vec<T>` |
/// | An enum of unit variants | One of a set of tokens |
/// | An enum whose variants hold a value each | The one that VALUE names, by default the first |
///
/// | In `#[vcard(…)]` | On | Meaning |
/// | --- | --- | --- |
/// | `vendor = 32473` | the type | The name begins with `VND-32473-`. |
/// | `name = "…"` | the type | The name, by default the type's in kebab case. Without `vendor` it begins with `X-`. |
/// | `cardinality = "…"` | the type | `"*"` (the default), `"*1"`, `"1*"` or `"1"`. |
/// | `reference = "…"`, `example = "…"` | the type | For the registration template. |
/// | `crate = "…"` | the type | The path of `vcard_types`, if it comes through another crate. |
/// | `parameter` | a field | It is a parameter: a `P`, an `Option<P>` or a `Vec<P>`. |
/// | `group` | a field | An `Option<Group>` that holds the group. |
/// | `rest` | a field | A `Parameters` that keeps all that no other field holds. |
/// | `from_str` | a field | It is text, by way of `FromStr` and `Display`. |
/// | `name = "…"` | a component or a token | Its name, by default its own in kebab case. |
/// | `other` | a variant with a `String` | It takes every token that is not listed. |
#[proc_macro_derive(Property, attributes(vcard))]
pub fn derive_property(input: TokenStream) -> TokenStream {
    derive(input, property::expand, fallback::property)
}

/// Makes a newtype or an enum of tokens an extension parameter, which every property allows.
///
/// It takes `vendor`, `name`, `reference`, `crate`, `from_str` and `other` as
/// [`Property`](derive@Property) does. `#[vcard(list)]` lets a property have several values of it.
/// An enum with `#[vcard(name = "TYPE")]` is a set of TYPE values for your own properties.
#[proc_macro_derive(Parameter, attributes(vcard))]
pub fn derive_parameter(input: TokenStream) -> TokenStream {
    derive(input, parameter::expand, fallback::parameter)
}

/// Lets a struct or an enum be the value of derived properties.
///
/// It can have any form that [`Property`](derive@Property) takes, without parameters. A newtype or
/// an enum of tokens can also be a component or a list item.
#[proc_macro_derive(PropertyValue, attributes(vcard))]
pub fn derive_property_value(input: TokenStream) -> TokenStream {
    derive(input, value::expand, fallback::value)
}

/// Makes a struct an application's view of a card.
///
/// A field is a property `P`, an `Option<P>`, a `Vec<P>`, a `NonEmpty<P>` or an `Alternatives<P>`.
/// With `property`, it is a plain `T`, `Option<T>`, `Vec<T>` or `NonEmpty<T>` that holds only the
/// value. One field must be a `FormattedName` that is always there.
///
/// | In `#[vcard(…)]` | On | Meaning |
/// | --- | --- | --- |
/// | `read_only` | the struct | It needs no `FormattedName`, and has no `to_vcard`. |
/// | `part` | the struct | The same, but it is written where another struct flattens it. |
/// | `crate = "…"` | the struct | The path of `vcard_types`, if it comes through another crate. |
/// | `property = P` | a field | It holds the value of `P`: `String`, a number, `bool`, `Vec<u8>`, a value type or enum, or a date or time of jiff 1. |
/// | `component = "family"` | a plain field | It holds one component of the value. |
/// | `from_str` | a plain field | It is any type with `FromStr` and `Display`. |
/// | `type = "work,cell"` | a field | It takes only instances with these TYPE values, and writes them. |
/// | `not = "fax,cell"` | a field | It takes only instances with none of these TYPE values. |
/// | `label = "Boat"` | a field | It takes only instances with this caption, and writes it. |
/// | `preferred` | a field | It takes the instance with the lowest PREF, and not the first. |
/// | `default`, `default = expression` | a field | Its value where the card has no instance. |
/// | `lenient` | a field | It passes over malformed instances, which are otherwise errors. |
/// | `flatten` | a field | Another contact type, whose fields count as this one's. |
/// | `rest` | a field | A `Rest` that keeps all else, so that nothing is lost. |
/// | `skip` | a field | It is no part of the card, and gets its default. |
// `vcard_profile` is only for generated code.
#[proc_macro_derive(Contact, attributes(vcard, vcard_profile))]
pub fn derive_contact(input: TokenStream) -> TokenStream {
    derive(input, contact::expand, fallback::contact)
}

type Tokens = proc_macro2::TokenStream;

fn derive(
    input: TokenStream,
    expand: fn(&DeriveInput, &Tokens) -> syn::Result<Tokens>,
    fallback: fn(&DeriveInput, &Tokens, &syn::Error) -> Tokens,
) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let root = root::path(&input.attrs);
    let items = match input.generics.params.first() {
        Some(first) => Err(syn::Error::new_spanned(first, "a vCard type cannot be generic; name each field's type")),
        None => expand(&input, &root),
    };
    let items = items.unwrap_or_else(|error| fallback(&input, &root, &error));
    quote::quote!(const _: () = { #items };).into()
}
