//! `#[derive(Property)]`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Data, DeriveInput, Error, Result};
use vcard_codegen::__private::emit::descriptor;
use vcard_codegen::__private::emit::traits::{self, PropertyBodies, Source};
use vcard_codegen::__private::model::{Cardinality, Property, Version};

use crate::attributes::{Attributes, summary};
use crate::field::{Count, Field, PLAIN_WRAPPERS, Requirement};
use crate::name::Name;
use crate::value::{self, Conversion, Lone};

pub(crate) fn expand(input: &DeriveInput, root: &TokenStream) -> Result<TokenStream> {
    let (name, model) = (&input.ident, lower(input)?);
    let mut fields = Fields::default();
    let conversion = match &input.data {
        Data::Struct(data) => {
            fields = Fields::sort(Field::all(&data.fields, PLAIN_WRAPPERS))?;
            value::of_fields(name, &fields.value, &fields.reads(), Lone::Whole, root)?
        }
        _ => value::of_type(input, root)?,
    };
    let Conversion { items, layout, read, write, .. } = conversion;
    let (definitions, writes) = (fields.definitions(name, &model, root), fields.writes());
    let literal = descriptor::property(root, &model, None, &layout, &fields.uses());
    let bodies = PropertyBodies {
        descriptor: quote!(&#literal),
        from_parts: quote! {
            let _parameters = &mut { parameters };
            #read
        },
        into_parts: quote! {
            let mut parameters = #root::parameter::Parameters::new();
            let _parameters = &mut parameters;
            #(#writes;)*
            (parameters, #write)
        },
    };
    let implementations = traits::property(root, &model, name, &bodies, Source::Derive);
    Ok(quote!(#items #definitions #implementations))
}

/// The row that a table would have for the type, without what its fields say.
fn lower(input: &DeriveInput) -> Result<Property> {
    let known = ["vendor", "name", "cardinality", "reference", "example", "crate"];
    let attributes = Attributes::parse(&input.attrs, "a property", &known)?;
    let name = Name::with_vendor(&attributes, &input.ident)?;
    name.check_property()?;
    Ok(Property {
        element: name.text.to_ascii_lowercase(),
        alias: name.text.clone(),
        name: name.text,
        rust: input.ident.to_string(),
        doc: summary(&input.attrs),
        reference: attributes.text("reference")?.unwrap_or_default(),
        versions: Version::ALL.to_vec(),
        cardinality: cardinality(&attributes)?,
        example: attributes.text("example")?,
        ..Property::default()
    })
}

fn cardinality(attributes: &Attributes) -> Result<Cardinality> {
    let Some(entry) = attributes.get("cardinality") else { return Ok(Cardinality::Any) };
    let given = attributes.text("cardinality").ok().flatten();
    let all = [Cardinality::Any, Cardinality::AtMostOne, Cardinality::AtLeastOne, Cardinality::ExactlyOne];
    all.into_iter().find(|cardinality| given.as_deref() == Some(cardinality.as_str())).ok_or_else(|| {
        entry.error(r#"expected a vCard cardinality: "*" (any number), "*1" (at most one), "1*" (at least one) or "1" (exactly one)"#)
    })
}

/// The fields of a struct, by what they hold.
#[derive(Default)]
struct Fields<'a> {
    value: Vec<Field<'a>>,
    parameters: Vec<Field<'a>>,
    group: Option<Field<'a>>,
    rest: Option<Field<'a>>,
}

const SAME_PARAMETER: &str = "an earlier field holds the same parameter; keep one, as a `Vec` if it has several values";

impl<'a> Fields<'a> {
    fn sort(all: Vec<Field<'a>>) -> Result<Self> {
        let mut fields = Self::default();
        for field in all {
            let known = ["parameter", "group", "rest", "name", "from_str"];
            let attributes = Attributes::parse(&field.syntax.attrs, "the field of a property", &known)?;
            let spelling = |field: &Field<'_>| field.item.to_token_stream().to_string();
            let (key, slot) = if attributes.alone("parameter", &[])? {
                if fields.parameters.iter().any(|earlier| spelling(earlier) == spelling(&field)) {
                    return Err(Error::new_spanned(field.item, SAME_PARAMETER));
                }
                fields.parameters.push(field);
                continue;
            } else if attributes.alone("group", &[])? {
                ("group", &mut fields.group)
            } else if attributes.alone("rest", &[])? {
                ("rest", &mut fields.rest)
            } else {
                fields.value.push(field);
                continue;
            };
            if slot.replace(field).is_some() {
                return Err(Error::new_spanned(attributes.flag(key)?, format!("only one field can hold the `{key}`")));
            }
        }
        Ok(fields)
    }

    fn definitions(&self, name: &Ident, model: &Property, root: &TokenStream) -> TokenStream {
        let (module, mut items) = (quote!(#root::__private), TokenStream::new());
        for (index, field) in self.parameters.iter().enumerate() {
            let item = field.item;
            items.extend([
                field.define(&module, "ParameterField", "parameter_field", item),
                quote!(impl #module::Declares<#item> for #name {}),
                Requirement::check(root, requirements(field, &self.parameters[..index], model)),
            ]);
        }
        for (field, maker) in [(&self.group, "group_field"), (&self.rest, "rest_field")] {
            items.extend(field.as_ref().map(|field| field.define(&module, "Kept", maker, &field.syntax.ty)));
        }
        items
    }

    fn uses(&self) -> Vec<TokenStream> {
        let usage = |Field { constant, count, .. }: &Field<'_>| match count {
            Count::One => quote!(#constant.usage.mandatory()),
            _ => quote!(#constant.usage),
        };
        self.parameters.iter().map(usage).collect()
    }

    /// Each field takes its own out of `_parameters`, so the rest comes last.
    fn reads(&self) -> Vec<TokenStream> {
        let parameters = self.parameters.iter().map(|Field { member, constant, count, .. }| {
            let take = format_ident!("take_{}", count.method());
            quote!(#member: #constant.#take(_parameters)?)
        });
        let kept = self.group.iter().chain(&self.rest);
        parameters
            .chain(kept.map(|Field { member, constant, .. }| quote!(#member: (#constant.take)(_parameters))))
            .collect()
    }

    /// The rest comes first, and each field adds its own to `_parameters`.
    fn writes(&self) -> Vec<TokenStream> {
        let kept = self.rest.iter().chain(&self.group);
        let kept = kept.map(|Field { member, constant, .. }| quote!((#constant.put)(&self.#member, _parameters)));
        let parameters = self.parameters.iter().map(|field| {
            let (constant, slice) = (&field.constant, field.slice());
            quote!(#constant.put(_parameters, #slice))
        });
        kept.chain(parameters).collect()
    }
}

fn requirements(field: &Field<'_>, earlier: &[Field<'_>], model: &Property) -> Vec<Requirement> {
    let (constant, at, item) = (&field.constant, &field.syntax.ty, field.item_name());
    let mut requirements = Vec::new();
    if !model.cardinality.repeats() {
        let message = format!(
            "PID is not allowed on {}, which a vCard has only once (RFC 6350 section 5.5); remove this field, or the `cardinality`",
            model.name
        );
        requirements.push(Requirement::new(at, quote!(!#constant.is_pid()), message));
    }
    if field.count == Count::Many {
        let message = format!(
            "the parameter `{item}` has one value; use `Option<{item}>`, or mark a parameter of your own `#[vcard(list)]`"
        );
        requirements.push(Requirement::new(at, quote!(#constant.is_list()), message));
    }
    requirements.extend(earlier.iter().map(|Field { constant: other, .. }| {
        Requirement::new(at, quote!(!#constant.is(#other.usage.parameter())), SAME_PARAMETER)
    }));
    requirements
}
