//! The value of a derived type, and `#[derive(PropertyValue)]`.

mod conversion;
mod enums;
mod structs;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Error, Result};

pub(crate) use self::conversion::Conversion;
pub(crate) use self::structs::{Lone, of_fields};
use crate::attributes::Attributes;
use crate::field::{Field, PLAIN_WRAPPERS};

/// The conversion of a type that is nothing but a value.
pub(crate) fn of_type(input: &DeriveInput, root: &TokenStream) -> Result<Conversion> {
    match &input.data {
        Data::Struct(data) => {
            of_fields(&input.ident, &Field::all(&data.fields, PLAIN_WRAPPERS), &[], Lone::Single, root)
        }
        Data::Enum(data) => enums::of_variants(&input.ident, data, root),
        Data::Union(data) => {
            Err(Error::new_spanned(data.union_token, "a union has no vCard form; use a struct or an enum"))
        }
    }
}

pub(crate) fn expand(input: &DeriveInput, root: &TokenStream) -> Result<TokenStream> {
    Attributes::parse(&input.attrs, "a value", &["crate"])?;
    let Conversion { items, layout, read, write, is_single, .. } = of_type(input, root)?;
    let name = &input.ident;
    let single = is_single.then(|| quote!(impl #root::__private::SingleValue for #name {}));
    Ok(quote! {
        #items
        impl #root::__private::PropertyValue for #name {
            const LAYOUT: #root::descriptor::Layout = #layout;
            fn from_value(value: #root::value::Value) -> ::core::result::Result<Self, #root::value::ValueError> {
                #read
            }
            fn to_value(&self) -> #root::value::Value {
                #write
            }
        }
        #single
    })
}
