//! The value of an enum: one of a set of tokens, or one of several value types.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{DataEnum, Error, Fields, Result, Variant};
use vcard_codegen::__private::emit::descriptor;
use vcard_codegen::__private::model::{Enumeration, Token, Version};

use super::conversion::{Conversion, codec};
use crate::attributes::Attributes;
use crate::field::{Field, Requirement};
use crate::name::Name;

pub(super) fn of_variants(name: &Ident, data: &DataEnum, root: &TokenStream) -> Result<Conversion> {
    if data.variants.is_empty() {
        return Err(Error::new_spanned(name, format!("`{name}` has no value; add a variant")));
    }
    let has_tokens = data.variants.iter().any(|variant| matches!(variant.fields, Fields::Unit));
    if has_tokens { tokens(data, root) } else { choice(data, root) }
}

/// The one field of a variant, and the definition of its `Codec`.
fn payload<'a>(variant: &'a Variant, number: usize, root: &TokenStream) -> Result<(Field<'a>, TokenStream)> {
    let mut fields = variant.fields.iter().zip(variant.fields.members());
    let (Some((syntax, member)), None) = (fields.next(), fields.next()) else {
        let message = format!("expected one value in this variant, as in `{}(String)`", variant.ident);
        return Err(Error::new_spanned(&variant.ident, message));
    };
    let field = Field::new(syntax, member, number, &[]);
    let definition = codec(&field, &Attributes::parse(&syntax.attrs, "a value", &["from_str"])?, "single_value", root)?;
    Ok((field, definition))
}

fn tokens(data: &DataEnum, root: &TokenStream) -> Result<Conversion> {
    let (mut set, mut variants, mut catch_all) = (Enumeration::default(), Vec::new(), None);
    for variant in &data.variants {
        let attributes = Attributes::parse(&variant.attrs, "a token", &["name", "other"])?;
        if attributes.alone("other", &[])? {
            if catch_all.replace((&variant.ident, payload(variant, 0, root)?)).is_some() {
                return Err(Error::new_spanned(&variant.ident, "only one variant can take the `other` tokens"));
            }
            continue;
        }
        if !matches!(variant.fields, Fields::Unit) {
            let message =
                "a token holds no value; mark this variant `#[vcard(other)]` if it is to take all unlisted tokens";
            return Err(Error::new_spanned(&variant.fields, message));
        }
        let name = Name::of(&attributes, &variant.ident)?;
        if set.tokens.iter().any(|token| token.value.eq_ignore_ascii_case(&name.text)) {
            return Err(name.error(format!("the token `{}` is listed twice; tokens are equal in any case", name.text)));
        }
        set.tokens.push(Token { value: name.text, versions: Version::ALL.to_vec(), ..Token::default() });
        variants.push(&variant.ident);
    }
    set.open = catch_all.is_some();
    let literal = descriptor::enumeration(root, &set);
    let mut items = quote!(const VCARD_TOKENS: &#root::descriptor::Enumeration = &#literal;);
    let mut unlisted = quote!(::core::result::Result::Err(#root::__private::token_refusal(VCARD_TOKENS, value)));
    let mut write_other = TokenStream::new();
    if let Some((variant, (Field { member, constant, item, .. }, definition))) = catch_all {
        let is_text = quote!(#constant.has_type(#root::value::ValueType::Text));
        items.extend(definition);
        items.extend(Requirement::check(
            root,
            [Requirement::new(item, is_text, "a token is text; use `String` or `Text`")],
        ));
        unlisted = quote!(::core::result::Result::Ok(Self::#variant { #member: #constant.read(value)? }));
        write_other = quote!(Self::#variant { #member: held } => #constant.write(held),);
    }
    let (positions, values) = (0..variants.len(), set.tokens.iter().map(|token| &token.value));
    Ok(Conversion {
        items,
        layout: single_layout(&[quote!(#root::value::ValueType::Text)], &quote!(Some(VCARD_TOKENS)), root),
        read: quote! {
            match #root::__private::token_position(VCARD_TOKENS, &value) {
                #(::core::option::Option::Some(#positions) => ::core::result::Result::Ok(Self::#variants),)*
                _ => #unlisted,
            }
        },
        write: quote! {
            match &self {
                #(Self::#variants => #root::__private::token_value(#values),)*
                #write_other
            }
        },
        is_single: true,
        tokens: Some(quote!(VCARD_TOKENS)),
    })
}

fn choice(data: &DataEnum, root: &TokenStream) -> Result<Conversion> {
    let (mut items, mut types) = (TokenStream::new(), Vec::new());
    let (mut reads, mut writes) = (Vec::new(), Vec::new());
    for (number, variant) in data.variants.iter().enumerate() {
        Attributes::parse(&variant.attrs, "a variant that VALUE chooses", &[])?;
        let (Field { member, constant, item, .. }, definition) = payload(variant, number, root)?;
        let message = "an earlier variant has the same vCard value type, so VALUE cannot tell them apart; remove one";
        let distinct =
            types.iter().map(|earlier| Requirement::new(item, quote!(!#constant.has_type(#earlier)), message));
        items.extend([definition, Requirement::check(root, distinct)]);
        let name = &variant.ident;
        types.push(quote!(#constant.value_type()));
        reads.push(quote! {
            if #constant.has_type(value.view().value_type()) {
                return ::core::result::Result::Ok(Self::#name { #member: #constant.read(value)? });
            }
        });
        writes.push(quote!(Self::#name { #member: held } => #constant.write(held)));
    }
    Ok(Conversion {
        items,
        layout: single_layout(&types, &quote!(None), root),
        read: quote!(#(#reads)* ::core::result::Result::Err(#root::__private::wrong_type(value))),
        write: quote!(match &self { #(#writes,)* }),
        is_single: false,
        tokens: None,
    })
}

fn single_layout(types: &[TokenStream], tokens: &TokenStream, root: &TokenStream) -> TokenStream {
    quote! {
        #root::__private::layout(const { &[#(#types),*] }, #root::descriptor::Shape::Single, ::core::option::Option::#tokens)
    }
}
