//! A profile as a contact type. The struct carries `#[derive(Contact)]`, as a hand-written one does.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::tokens::{cited, constant, default_root, doc, ident, option, same_variant, versions};
use crate::model::{Model, Severity};
use crate::profile::model::{Constraint, Field, Part, Pattern, Profile, Requirement, Subject, Test};

pub(super) fn contact_type(profile: &Profile, model: &Model) -> TokenStream {
    let (name, constant) = (ident(&profile.rust), format_ident!("{}_PROFILE", constant(&profile.rust)));
    let own_fields = || profile.fields().filter(|(requirement, _)| requirement.when.is_empty());
    let fields = own_fields().map(|(requirement, field)| struct_field(requirement, field));
    let formatted_name = (!own_fields().any(|(_, field)| field.property.is_formatted_name())).then(|| {
        let name = ident(Profile::NAME_FIELD);
        quote! {
            /// The name to show, which every card has.
            pub #name: ::vcard_types::property::FormattedName,
        }
    });
    let (docs, rest, facts) =
        (cited(&profile.doc, None, &profile.reference), ident(Profile::REST_FIELD), facts(profile, model));
    quote! {
        #docs
        #[derive(Debug, Clone, PartialEq, ::vcard_types::Contact)]
        #[vcard_profile(#constant)]
        pub struct #name {
            #formatted_name
            #(#fields,)*
            /// The properties that no other field holds.
            #[vcard(rest)]
            pub #rest: ::vcard_types::contact::Rest,
        }

        static #constant: ::vcard_types::__private::profile::Profile = {
            use ::vcard_types::__private::profile as p;
            #facts
        };
    }
}

fn struct_field(requirement: &Requirement, field: &Field) -> TokenStream {
    let (name, item) = (ident(&field.name), ident(&field.property.rust));
    let item = if field.property.registered { quote!(::vcard_types::property::#item) } else { quote!(#item) };
    // A card that only earns a warning still has to fit the struct.
    let is_binding = requirement.severity == Severity::Error;
    let is_required = (is_binding && field.cardinality.is_required()) || field.property.is_formatted_name();
    let whole = match (is_required, field.cardinality.repeats()) {
        (true, false) => item,
        (false, false) => quote!(::core::option::Option<#item>),
        (true, true) => quote!(::vcard_types::contact::NonEmpty<#item>),
        (false, true) => quote!(::std::vec::Vec<#item>),
    };
    let types = field.types.join(",");
    let attribute = (!types.is_empty()).then(|| quote!(#[vcard(type = #types)]));
    let docs = doc(if requirement.doc.is_empty() { &field.property.doc } else { &requirement.doc });
    quote!(#docs #attribute pub #name: #whole)
}

fn facts(profile: &Profile, model: &Model) -> TokenStream {
    let Profile { name, denied, .. } = profile;
    let requirements = profile.requirements.iter().map(requirement);
    let properties = model.properties.iter().map(|property| ident(&property.rust));
    let parameters = model.parameters.iter().map(|parameter| {
        let set = model.enumerations.iter().find(|set| set.parameter.as_ref() == Some(&parameter.name));
        ident(set.map_or(&parameter.rust, |set| &set.rust))
    });
    quote! {
        p::Profile {
            name: #name,
            requirements: &[#(#requirements),*],
            denied: &[#(#denied),*],
            properties: &[#(<#properties as ::vcard_types::Property>::DESCRIPTOR),*],
            parameters: &[#(<#parameters as ::vcard_types::Parameter>::DESCRIPTOR),*],
        }
    }
}

fn requirement(requirement: &Requirement) -> TokenStream {
    let Requirement { summary, doc, reference, .. } = requirement;
    let severity = same_variant(requirement.severity);
    let when = requirement.when.iter().map(|condition| {
        let (property, values) = (descriptor(&condition.property), &condition.values);
        quote!(p::Condition { property: #property, values: &[#(#values),*] })
    });
    let test = match &requirement.test {
        Test::Field(field) => field_test(field),
        Test::Forbidden(subject) => {
            let property = descriptor(subject);
            quote!(Forbidden(#property))
        }
        Test::NoOthers => quote!(NoOthers),
        Test::Versions(allowed) => {
            let allowed = versions(&default_root(), allowed);
            quote!(Versions(#allowed))
        }
        Test::Bytes(most) => quote!(Bytes(#most)),
        Test::Cards(most) => quote!(Cards(#most)),
    };
    quote! {
        p::Requirement {
            test: p::Test::#test,
            when: &[#(#when),*],
            severity: ::vcard_types::Severity::#severity,
            summary: #summary,
            doc: #doc,
            reference: #reference,
            ..p::Requirement::EMPTY
        }
    }
}

fn descriptor(subject: &Subject) -> TokenStream {
    match subject {
        Subject::Registered(name) => {
            let name = constant(name);
            quote!(&::vcard_types::__private::properties::#name)
        }
        Subject::Own { rust, .. } => {
            let rust = ident(rust);
            quote!(<#rust as ::vcard_types::Property>::DESCRIPTOR)
        }
        Subject::Undeclared(name) => quote!(&p::undeclared(#name)),
    }
}

fn field_test(field: &Field) -> TokenStream {
    let (property, types) = (descriptor(&Subject::of(&field.property)), &field.types);
    let min = usize::from(field.cardinality.is_required());
    let max = if field.cardinality.repeats() { quote!(usize::MAX) } else { quote!(1) };
    let constraints = field.constraints.iter().map(constraint);
    quote! {
        Field(p::Field {
            property: #property,
            types: &[#(#types),*],
            min: #min,
            max: #max,
            constraints: &[#(#constraints),*],
        })
    }
}

fn constraint(constraint: &Constraint) -> TokenStream {
    let Constraint { is_required, values, ignores_case, expected, .. } = constraint;
    let part = match &constraint.part {
        Part::Value => quote!(Value),
        Part::Component(index) => quote!(Component(#index)),
        Part::Parameter(name) => quote!(Parameter(#name)),
    };
    let pattern = option(constraint.pattern.as_ref().map(pattern));
    quote! {
        p::Constraint {
            part: p::Part::#part,
            is_required: #is_required,
            values: &[#(#values),*],
            ignores_case: #ignores_case,
            pattern: #pattern,
            expected: #expected,
        }
    }
}

fn pattern(pattern: &Pattern) -> TokenStream {
    let numbers = |numbers: &[u16]| numbers.iter().copied().map(Literal::u16_unsuffixed).collect::<Vec<_>>();
    let (ascii, next) = (numbers(&pattern.ascii), numbers(&pattern.next));
    let ranges = pattern.ranges.iter().map(|&(first, class)| {
        let (first, class) = (Literal::u32_unsuffixed(first), Literal::u16_unsuffixed(class));
        quote!((#first, #class))
    });
    let Pattern { classes, accepts, .. } = pattern;
    quote! {
        p::Pattern {
            ascii: &[#(#ascii),*],
            ranges: &[#(#ranges),*],
            classes: #classes,
            next: &[#(#next),*],
            accepts: &[#(#accepts),*],
        }
    }
}
