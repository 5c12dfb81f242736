//! `#[derive(Parameter)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result};
use vcard_codegen::__private::emit::descriptor;
use vcard_codegen::__private::emit::traits::{self, ParameterBodies, Source};
use vcard_codegen::__private::model::{Parameter, Version};
use vcard_codegen::__private::names;

use crate::attributes::{Attributes, summary};
use crate::name::{Name, REGISTRY};
use crate::value::{self, Conversion};

pub(crate) fn expand(input: &DeriveInput, root: &TokenStream) -> Result<TokenStream> {
    let attributes = Attributes::parse(&input.attrs, "a parameter", &["vendor", "name", "list", "reference", "crate"])?;
    let name = Name::with_vendor(&attributes, &input.ident)?;
    let Conversion { items, layout, read, write, is_single, tokens } = value::of_type(input, root)?;
    if !is_single {
        let message = "a vCard parameter is a newtype over one value, or an enum of tokens; \
                       for several values, mark it `#[vcard(list)]` and give the property a `Vec` of it";
        return Err(Error::new_spanned(&input.ident, message));
    }
    // A property can have its own tokens for a registered parameter such as TYPE.
    let may_be_registered = tokens.is_some() && attributes.get("name").is_some() && !names::is_extension(&name.text);
    let registered =
        may_be_registered.then(|| REGISTRY.parameter(&name.text)).flatten().filter(|found| found.enumerated);
    let descriptor = match registered {
        Some(registered) => descriptor::parameter_ref(root, registered),
        None => {
            name.check_parameter()?;
            let stated = descriptor::parameter(root, &lower(input, &attributes, &name)?, None);
            quote! {
                &#root::descriptor::ParameterDescriptor {
                    value_type: #root::__private::first_type(&VCARD_LAYOUT),
                    enumeration: VCARD_LAYOUT.enumeration(),
                    ..#stated
                }
            }
        }
    };
    let bodies = ParameterBodies {
        descriptor,
        from_text: quote! {
            let value = #root::__private::plain_value(&VCARD_LAYOUT, text)?;
            #read
        },
        to_text: quote!(#root::__private::plain_text(#write)),
        everywhere: registered.is_none(),
        tokens,
        is_type: name.text == "TYPE",
    };
    let implementations = traits::parameter(root, &input.ident, &bodies, Source::Derive);
    Ok(quote! {
        #items
        const VCARD_LAYOUT: #root::descriptor::Layout = #layout;
        #implementations
    })
}

/// The row that a table would have for the type, without what its field says.
fn lower(input: &DeriveInput, attributes: &Attributes, name: &Name) -> Result<Parameter> {
    Ok(Parameter {
        name: name.text.clone(),
        doc: summary(&input.attrs),
        reference: attributes.text("reference")?.unwrap_or_default(),
        versions: Version::ALL.to_vec(),
        value: "text".to_owned(),
        list: attributes.flag("list")?.is_some(),
        ..Parameter::default()
    })
}
