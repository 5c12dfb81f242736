//! The derives work whatever is in scope, and whatever is not.
#![no_implicit_prelude]

mod elsewhere {
    pub(super) use ::vcard_types as library;
}

#[allow(dead_code)]
mod traps {
    pub struct Result;
    pub struct Option;
    pub struct Vec;
    pub struct Ok;
    pub struct Err;
    pub struct Some;
    pub struct None;
    pub struct Error;
    pub struct Value;
    pub trait Clone {}
    pub trait Default {}
    pub mod core {}
    pub mod vcard_types {}
}

#[allow(unused_imports)]
use self::traps::*;

#[derive(::vcard_types::Parameter, ::core::clone::Clone)]
#[vcard(vendor = 32473)]
struct Any(u8);

#[derive(::vcard_types::Parameter, ::core::clone::Clone)]
#[vcard(name = "TYPE")]
enum Use {
    Work,
}

#[derive(::vcard_types::PropertyValue, ::core::clone::Clone)]
enum Shade {
    Ok,
    None,
    #[vcard(other)]
    Err(::std::string::String),
}

#[derive(::vcard_types::Property, ::core::clone::Clone)]
#[vcard(crate = "elsewhere::library", vendor = 32473)]
struct Clashing {
    value: Shade,
    r#type: ::core::option::Option<u8>,
    text: ::std::vec::Vec<u8>,
    #[vcard(parameter)]
    parameters: Any,
    #[vcard(parameter)]
    uses: ::std::vec::Vec<Use>,
}

#[derive(::vcard_types::Property, ::core::clone::Clone)]
enum XEither {
    Ok(u8),
    Err(bool),
}

macro_rules! declared {
    ($name:ident, $wire:expr, $field:ident: $type:ty) => {
        #[derive(::vcard_types::Property, ::core::clone::Clone)]
        #[vcard(name = $wire)]
        struct $name {
            $field: $type,
        }
    };
}
declared!(Declared, "X-DECLARED", value: ::std::vec::Vec<u8>);

#[derive(::vcard_types::Contact)]
struct Contact {
    source: ::vcard_types::property::FormattedName,
    sink: ::std::vec::Vec<Clashing>,
    #[vcard(default)]
    default: ::core::option::Option<XEither>,
    declared: Declared,
}

#[::core::prelude::v1::test]
fn nothing_is_taken_from_the_users_scope() {
    use ::vcard_types::Contact as _;
    let card = super::support::card(
        "VND-32473-CLASHING;VND-32473-ANY=1:none;2;3,4\nX-EITHER;VALUE=boolean:TRUE\nX-DECLARED:5,6",
    );
    ::core::assert_eq!(Contact::from_vcard(&card).unwrap().to_vcard(), card);
}
