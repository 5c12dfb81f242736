//! Reads a contact type's fields and attributes.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Data, DataStruct, DeriveInput, Error, Expr, ExprPath, Fields, LitStr, Result};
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
    Property(Box<Claim>),
    Part,
    Rest,
    /// With the expression that gives its value.
    Skipped(TokenStream),
}

/// Which instances a field takes.
pub(super) struct Claim {
    pub(super) types: Option<Types>,
    pub(super) excluded: Option<Types>,
    pub(super) label: Option<LitStr>,
    pub(super) preferred: Option<Ident>,
    pub(super) is_lenient: bool,
    pub(super) default: Option<TokenStream>,
    pub(super) plain: Option<Plain>,
}

/// An attribute's value, and the TYPE values in it: sorted, and in lower case.
pub(super) type Types = (LitStr, Vec<String>);

/// What a field holds that is no property itself.
pub(super) struct Plain {
    pub(super) property: ExprPath,
    pub(super) component: Option<LitStr>,
    pub(super) is_parsed: bool,
}

impl Claim {
    /// The last name in the path of the property, for a message.
    pub(super) fn property_name(&self, field: &Field<'_>) -> String {
        let named = self.plain.as_ref().and_then(|plain| plain.property.path.segments.last());
        named.map_or_else(|| field.item_name(), |last| last.ident.to_string())
    }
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
        let fields =
            Field::all(fields, WRAPPERS).into_iter().map(|mut field| role(&mut field).map(|role| (field, role)));
        Ok(Self { name: &input.ident, mode, profile, fields: fields.collect::<Result<_>>()? })
    }

    /// The fields that have to do with the card.
    pub(super) fn used_fields(&self) -> impl Iterator<Item = &(Field<'a>, Role)> {
        self.fields.iter().filter(|(_, role)| !matches!(role, Role::Skipped(_)))
    }
}

fn role(field: &mut Field<'_>) -> Result<Role> {
    let known = [
        "property",
        "component",
        "from_str",
        "type",
        "not",
        "label",
        "preferred",
        "default",
        "lenient",
        "flatten",
        "rest",
        "skip",
    ];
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
    let plain = plain(field, &attributes)?;
    let preferred = attributes.flag("preferred")?.cloned();
    let has_component = plain.as_ref().is_some_and(|plain| plain.component.is_some());
    if preferred.is_some() && !has_component && !matches!(field.count, Count::One | Count::Optional) {
        let item = field.item_name();
        return Err(Error::new_spanned(
            preferred,
            format!("`preferred` chooses one instance; use `{item}` or `Option<{item}>`"),
        ));
    }
    let (types, excluded) = (types(&attributes, "type")?, types(&attributes, "not")?);
    if let (Some((_, wanted)), Some((given, excluded))) = (&types, &excluded)
        && let Some(both) = excluded.iter().find(|value| wanted.contains(value))
    {
        return Err(Error::new_spanned(given, format!("`{both}` is in both `type` and `not`; remove one")));
    }
    let label = attributes.string("label")?.cloned();
    if let Some(empty) = label.as_ref().filter(|label| label.value().trim().is_empty()) {
        return Err(Error::new_spanned(empty, "expected a caption, as in `label = \"Boat\"`"));
    }
    let is_lenient = attributes.flag("lenient")?.is_some();
    Ok(Role::Property(Box::new(Claim { types, excluded, label, preferred, is_lenient, default, plain })))
}

fn plain(field: &mut Field<'_>, attributes: &Attributes) -> Result<Option<Plain>> {
    let Some(entry) = attributes.get("property") else {
        let Some(Entry { key, .. }) = attributes.get("component").or(attributes.get("from_str")) else {
            return Ok(None);
        };
        let message = format!("`{key}` is for a plain field; name its property too, as in `property = Name`");
        return Err(Error::new_spanned(key, message));
    };
    let Some(Expr::Path(property)) = entry.expression() else {
        return Err(entry.error("expected the type of a property, as in `property = Email`"));
    };
    if field.count == Count::Alternatives {
        let message = "`Alternatives` holds whole properties; use `Option` for the first, or remove `property`";
        return Err(Error::new_spanned(&field.syntax.ty, message));
    }
    let is_parsed = attributes.flag("from_str")?.is_some();
    // Bytes are one value.
    if field.count == Count::Many && field.item_name() == "u8" && !is_parsed {
        (field.count, field.item) = (Count::One, &field.syntax.ty);
    }
    Ok(Some(Plain { property: property.clone(), component: attributes.string("component")?.cloned(), is_parsed }))
}

fn by_default(key: &Ident) -> TokenStream {
    quote_spanned!(key.span()=> ::core::default::Default::default())
}

fn types(attributes: &Attributes, key: &str) -> Result<Option<Types>> {
    let Some(given) = attributes.string(key)? else { return Ok(None) };
    let mut types: Vec<String> = given.value().split(',').map(|value| value.trim().to_ascii_lowercase()).collect();
    if !types.iter().all(|value| names::is_token(value)) {
        return Err(Error::new_spanned(
            given,
            format!("expected TYPE values between commas, as in `{key} = \"work,cell\"`"),
        ));
    }
    types.sort();
    types.dedup();
    Ok(Some((given.clone(), types)))
}
