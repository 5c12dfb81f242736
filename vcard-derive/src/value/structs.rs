//! The value of a struct: its one field, or a component for each.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Error, Result};
use vcard_codegen::__private::emit::descriptor;
use vcard_codegen::__private::model::Component;

use super::conversion::{Conversion, codec};
use crate::attributes::Attributes;
use crate::field::{Count, Field, Requirement};
use crate::name::Name;

/// What the only field of a struct may be.
#[derive(Clone, Copy)]
pub(crate) enum Lone {
    /// Anything that a property can hold.
    Whole,
    Single,
}

/// `others` initialise the fields that are no part of the value.
pub(crate) fn of_fields(
    name: &Ident,
    fields: &[Field<'_>],
    others: &[TokenStream],
    lone: Lone,
    root: &TokenStream,
) -> Result<Conversion> {
    let attributes =
        fields.iter().map(|field| Attributes::parse(&field.syntax.attrs, "a value", &["name", "from_str"]));
    let attributes: Vec<Attributes> = attributes.collect::<Result<_>>()?;
    match (fields, &attributes[..]) {
        ([], _) => {
            Err(Error::new_spanned(name, format!("`{name}` has no value; add a field, as in `struct {name}(String);`")))
        }
        ([field], [attributes]) if field.count != Count::Optional && attributes.get("name").is_none() => {
            whole(field, attributes, others, lone, root)
        }
        _ => components(fields, &attributes, others, root),
    }
}

fn whole(
    field: &Field<'_>,
    attributes: &Attributes,
    others: &[TokenStream],
    lone: Lone,
    root: &TokenStream,
) -> Result<Conversion> {
    let Field { member, constant, .. } = field;
    let is_list = field.count == Count::Many;
    let maker = if matches!(lone, Lone::Whole) && !is_list { "property_value" } else { "single_value" };
    let mut items = codec(field, attributes, maker, root)?;
    let (layout, read, write) = if is_list {
        let message = format!(
            "a vCard list holds texts, numbers, dates or times, and no `{}`; let the property repeat instead",
            field.item_name()
        );
        items.extend(Requirement::check(
            root,
            [Requirement::new(&field.syntax.ty, quote!(#constant.forms_lists()), message)],
        ));
        (quote!(list_layout()), quote!(read_list), quote!(write_list))
    } else {
        (quote!(layout), quote!(read), quote!(write))
    };
    Ok(Conversion {
        items,
        layout: quote!(#constant.#layout),
        read: quote!(::core::result::Result::Ok(Self { #member: #constant.#read(value)?, #(#others,)* })),
        write: quote!(#constant.#write(&self.#member)),
        is_single: !is_list,
        tokens: None,
    })
}

fn components(
    fields: &[Field<'_>],
    attributes: &[Attributes],
    others: &[TokenStream],
    root: &TokenStream,
) -> Result<Conversion> {
    let (mut items, mut elements) = (TokenStream::new(), Vec::new());
    let (mut described, mut reads, mut writes) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (field, attributes)) in fields.iter().zip(attributes).enumerate() {
        let Field { member, constant, count, .. } = field;
        let element = element(field, attributes, &elements, fields.len())?;
        elements.push(element.clone());
        let (list, required) = (*count == Count::Many, *count == Count::One);
        let rust = field.name();
        let stated = Component { element, rust, value: "text".to_owned(), list, required, ..Component::default() };
        let (stated, slice) = (descriptor::component(root, &stated), field.slice());
        let read = format_ident!("read_{}", count.method());
        items.extend(codec(field, attributes, "single_value", root)?);
        described.push(quote!(#constant.component(#stated)));
        reads.push(quote!(#member: #constant.#read(&value, #index)?));
        writes.push(quote!(#constant.write_component(#slice)));
    }
    Ok(Conversion {
        items,
        layout: quote! {
            #root::__private::layout(
                &[#root::value::ValueType::Text],
                #root::descriptor::Shape::Components(const { &[#(#described),*] }),
                ::core::option::Option::None,
            )
        },
        read: quote! {
            let value: #root::value::Structured = #root::__private::unwrap_value(value)?;
            ::core::result::Result::Ok(Self { #(#reads,)* #(#others,)* })
        },
        write: quote!(#root::__private::join_components([#(#writes),*])),
        is_single: false,
        tokens: None,
    })
}

/// The name of a component's xCard element.
fn element(field: &Field<'_>, attributes: &Attributes, taken: &[String], field_count: usize) -> Result<String> {
    let Some(rust) = &field.syntax.ident else {
        let message = match field_count {
            1 if field.count == Count::Optional => {
                "a property always has a value; put the `Option` around the property, in your contact type"
            }
            _ => "the components of a vCard value have names; use a struct with named fields",
        };
        return Err(Error::new_spanned(&field.syntax.ty, message));
    };
    let name = Name::of(attributes, rust)?;
    let element = name.text.to_ascii_lowercase();
    let fault = if !element.starts_with(|first: char| first.is_ascii_alphabetic()) {
        "does not begin with a letter"
    } else if element == "parameters" {
        "is what xCard calls a property's parameters"
    } else if taken.contains(&element) {
        "is taken by another component"
    } else {
        return Ok(element);
    };
    Err(name.error(format!("the name `{element}` {fault}; give another with `#[vcard(name = \"…\")]`")))
}
