//! The rules of vCard that the compiler holds a contact type against.

use proc_macro2::TokenStream;
use quote::quote;
use vcard_codegen::__private::names;

use super::parse::{Claim, Contact, Mode, Plain, Role};
use crate::field::{Count, Field, Requirement};

pub(super) fn checks(contact: &Contact<'_>, root: &TokenStream) -> TokenStream {
    let (name, module) = (contact.name, quote!(#root::__private::contact));
    let fields = quote!(<#name as #root::contact::Contact>::FIELDS);
    let of_fields = contact.used_fields().enumerate().map(|(index, (field, role))| {
        let own = if let Role::Property(claim) = role { of_claim(field, claim) } else { Vec::new() };
        let apart = clashes(field, role).into_iter().map(|(clash, message)| {
            let condition = quote!(!#module::Field::clashes(#fields, #index, #module::Clash::#clash));
            Requirement::new(&field.syntax.ty, condition, message)
        });
        Requirement::check(root, own.into_iter().chain(apart))
    });
    let has_name = (contact.mode == Mode::Whole).then(|| {
        let message = format!(
            "every vCard has an FN, but a `{name}` may have none; add a field of the type `FormattedName`, \
             or mark the struct `#[vcard(read_only)]`, or `#[vcard(part)]` if it is only flattened into others"
        );
        Requirement::new(name, quote!(#module::Field::Part(#fields).has_name()), message)
    });
    of_fields.chain([Requirement::check(root, has_name)]).collect()
}

fn of_plain(field: &Field<'_>, claim: &Claim, plain: &Plain) -> Vec<Requirement> {
    let (constant, property, item) = (&field.constant, claim.property_name(field), field.item_name());
    let is_bytes = item == "Vec";
    let mut requirements = Vec::new();
    let listing = |start: String| quote!(#constant.claim.with_component_names(#start).as_str());
    let has_part = quote!(#constant.claim.has_part());
    if let Some(name) = &plain.component {
        let message = format!("the value of `{property}` has no components; remove `component`");
        requirements.push(Requirement::new(name, quote!(#constant.claim.has_components()), message));
        let start = format!("`{property}` has no component `{}`; it has ", name.value());
        requirements.push(Requirement::computed(name, has_part, listing(start)));
    } else {
        let start = format!("the value of `{property}` has components; add `component = \"…\"` with one of ");
        requirements.push(Requirement::computed(&plain.property, has_part, listing(start)));
    }
    let value =
        plain.component.as_ref().map_or("the value".to_owned(), |name| format!("the component `{}`", name.value()));
    let message = if is_bytes {
        format!(
            "`Vec<u8>` is embedded data, which {value} of `{property}` is not; for a list of numbers use a wider type"
        )
    } else {
        format!("`{item}` cannot hold {value} of `{property}`; use `String` or a type of that value, or add `from_str`")
    };
    requirements.push(Requirement::new(field.item, quote!(#constant.claim.can_hold()), message));
    if matches!(field.count, Count::Many | Count::NonEmpty) {
        let message = format!("a vCard has at most one `{property}`, and {value} is no list; use `Option<{item}>`");
        requirements.push(Requirement::new(&field.syntax.ty, quote!(#constant.claim.has_several()), message));
        let message = format!("`preferred` chooses one instance, and {value} is no list; use `Option<{item}>`");
        let is_list = quote!(#constant.claim.has_list_component());
        requirements.extend(claim.preferred.as_ref().map(|key| Requirement::new(key, is_list, message)));
    }
    requirements
}

fn of_claim(field: &Field<'_>, claim: &Claim) -> Vec<Requirement> {
    let (constant, item) = (&field.constant, claim.property_name(field));
    let of_count = match field.count {
        _ if claim.plain.is_some() => None,
        Count::One | Count::Optional => None,
        Count::Many | Count::NonEmpty => Some((
            quote!(#constant.claim.repeats()),
            format!(
                "a vCard has at most one `{item}`; use `Option<{item}>`, or `Alternatives<{item}>` for its ALTID alternatives"
            ),
        )),
        Count::Alternatives => Some((
            quote!(!#constant.claim.repeats()),
            format!("a vCard can have any number of `{item}`; use `Vec<{item}>`"),
        )),
    };
    let mut requirements =
        Vec::from_iter(of_count.map(|(holds, message)| Requirement::new(&field.syntax.ty, holds, message)));
    requirements.extend(claim.plain.iter().flat_map(|plain| of_plain(field, claim, plain)));
    for (key, types) in [("type", &claim.types), ("not", &claim.excluded)] {
        let Some((given, types)) = types else { continue };
        let message = format!("the vCard property `{item}` has no TYPE parameter; remove `{key}`");
        requirements.push(Requirement::new(given, quote!(#constant.claim.allows_types()), message));
        for value in types.iter().filter(|value| !names::is_extension(value)) {
            let message = format!(
                "`{value}` is no TYPE of the vCard property `{item}`; use one that it lists, or a private one such as `x-{value}`"
            );
            requirements.push(Requirement::new(given, quote!(#constant.claim.lists_type(#value)), message));
        }
    }
    if let Some(key) = &claim.preferred {
        let message = format!("the vCard property `{item}` has no PREF parameter; remove `preferred`");
        requirements.push(Requirement::new(key, quote!(#constant.claim.allows_pref()), message));
    }
    if field.count == Count::Alternatives {
        let message =
            format!("the vCard property `{item}` has no ALTID parameter, and so no alternatives; use `Option<{item}>`");
        requirements.push(Requirement::new(&field.syntax.ty, quote!(#constant.claim.allows_alt_id()), message));
    }
    requirements
}

/// The ways in which the field could want the same as an earlier one.
fn clashes(field: &Field<'_>, role: &Role) -> Vec<(TokenStream, String)> {
    let item = if let Role::Property(claim) = role { claim.property_name(field) } else { field.item_name() };
    match role {
        Role::Property(_) => vec![
            (
                quote!(Component),
                format!("an earlier field holds this component of the same `{item}`; remove one of the two"),
            ),
            (
                quote!(OnceOnly),
                format!("a vCard has at most one `{item}`, and an earlier field holds it; remove one of the two"),
            ),
            (
                quote!(List),
                format!(
                    "an earlier field takes every such `{item}`; remove one of the two, or select by `type = \"…\"`"
                ),
            ),
        ],
        Role::Part => vec![
            (
                quote!(Component),
                format!("`{item}` and an earlier field hold the same component of a property; remove one"),
            ),
            (
                quote!(OnceOnly),
                format!(
                    "`{item}` and an earlier field hold the same property, of which a vCard has at most one; remove one"
                ),
            ),
            (quote!(List), format!("`{item}` and an earlier field both take every instance of a property; remove one")),
            (quote!(Rest), format!("`{item}` and an earlier field both keep the `rest`; remove one")),
        ],
        Role::Rest => vec![(quote!(Rest), "an earlier field keeps the `rest`; remove one of the two".to_owned())],
        Role::Skipped(_) => Vec::new(),
    }
}
