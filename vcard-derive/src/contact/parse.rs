//! Reads a contact type's fields and attributes.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Data, DataStruct, DeriveInput, Error, Fields, LitStr, Result};
use vcard_codegen::__private::names;

use crate::attributes::{Attributes, Entry};
use crate::field::{Count, Field};

const WRAPPERS: &[(&str, Count)] = &[
    ("Option", Count::Optional),
    ("Vec", Count::Many),
    ("NonEmpty", Count::NonEmpty),
    ("Alternatives", Count::Alternatives),
];

pub(super) struct Contact<'a> {
    pub(super) name: &'a Ident,
    pub(super) mode: Mode,
    /// The static in which the generator describes the type's profile.
    pub(super) profile: Option<TokenStream>,
    pub(super) fields: Vec<(Field<'a>, Role)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Whole,
    Part,
    ReadOnly,
}

pub(super) enum Role {
    Property(Claim),
    Part,
    Rest,
    /// With the expression that gives its value.
    Skipped(TokenStream),
}

/// Which instances a field takes.
pub(super) struct Claim {
    /// The attribute's value, and the TYPE values in it: sorted, and in lower case.
    pub(super) types: Option<(LitStr, Vec<String>)>,
    pub(super) preferred: Option<Ident>,
    pub(super) is_lenient: bool,
    pub(super) default: Option<TokenStream>,
}

impl<'a> Contact<'a> {
    pub(super) fn parse(input: &'a DeriveInput) -> Result<Self> {
        let attributes = Attributes::parse(&input.attrs, "a contact", &["read_only", "part", "crate"])?;
        let profile = input.attrs.iter().find(|attribute| attribute.path().is_ident("vcard_profile"));
        let profile = profile.map(syn::Attribute::parse_args).transpose()?;
        let mode = match (attributes.alone("read_only", &["crate"])?, attributes.flag("part")?) {
            (true, _) => Mode::ReadOnly,
            (_, Some(_)) => Mode::Part,
            _ => Mode::Whole,
        };
        let Data::Struct(DataStruct { fields: fields @ (Fields::Named(_) | Fields::Unnamed(_)), .. }) = &input.data
        else {
            return Err(Error::new_spanned(&input.ident, "a contact is a struct with a field for each vCard property"));
        };
        let fields = Field::all(fields, WRAPPERS).into_iter().map(|field| role(&field).map(|role| (field, role)));
        Ok(Self { name: &input.ident, mode, profile, fields: fields.collect::<Result<_>>()? })
    }

    /// The fields that have to do with the card.
    pub(super) fn used_fields(&self) -> impl Iterator<Item = &(Field<'a>, Role)> {
        self.fields.iter().filter(|(_, role)| !matches!(role, Role::Skipped(_)))
    }
}

fn role(field: &Field<'_>) -> Result<Role> {
    let known = ["type", "preferred", "default", "lenient", "flatten", "rest", "skip"];
    let attributes = Attributes::parse(&field.syntax.attrs, "the field of a contact", &known)?;
    let default = attributes
        .get("default")
        .map(|Entry { key, value }| value.as_ref().map_or_else(|| by_default(key), ToTokens::to_token_stream));
    if attributes.alone("flatten", &[])? {
        return Ok(Role::Part);
    }
    if attributes.alone("rest", &[])? {
        return Ok(Role::Rest);
    }
    if let (true, Some(key)) = (attributes.alone("skip", &["default"])?, attributes.flag("skip")?) {
        return Ok(Role::Skipped(default.unwrap_or_else(|| by_default(key))));
    }
    let preferred = attributes.flag("preferred")?.cloned();
    if preferred.is_some() && !matches!(field.count, Count::One | Count::Optional) {
        let item = field.item_name();
        return Err(Error::new_spanned(
            preferred,
            format!("`preferred` chooses one instance; use `{item}` or `Option<{item}>`"),
        ));
    }
    let types = attributes.string("type")?.map(|given| types(given).map(|types| (given.clone(), types))).transpose()?;
    Ok(Role::Property(Claim { types, preferred, is_lenient: attributes.flag("lenient")?.is_some(), default }))
}

fn by_default(key: &Ident) -> TokenStream {
    quote_spanned!(key.span()=> ::core::default::Default::default())
}

fn types(given: &LitStr) -> Result<Vec<String>> {
    let mut types: Vec<String> = given.value().split(',').map(|value| value.trim().to_ascii_lowercase()).collect();
    if !types.iter().all(|value| names::is_token(value)) {
        return Err(Error::new_spanned(given, "expected TYPE values between commas, as in `type = \"work,cell\"`"));
    }
    types.sort();
    types.dedup();
    Ok(types)
}
