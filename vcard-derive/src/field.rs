//! What the derives ask about a field, and how they point the compiler at it.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Fields, GenericArgument, Member, PathArguments, Type};

/// How many values the type of a field holds, as far as its spelling tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
    NonEmpty,
    Alternatives,
}

impl Count {
    /// Its part in the names of the functions that read a field.
    pub(crate) fn method(self) -> &'static str {
        match self {
            Self::One => "one",
            Self::Optional => "optional",
            Self::Many => "many",
            Self::NonEmpty => "non_empty",
            Self::Alternatives => "alternatives",
        }
    }
}

pub(crate) struct Field<'a> {
    pub(crate) syntax: &'a syn::Field,
    pub(crate) member: Member,
    pub(crate) count: Count,
    /// The type within `Option` or a list.
    pub(crate) item: &'a Type,
    /// The constant that holds what the compiler knows about the type.
    pub(crate) constant: Ident,
}

/// The wrappers that a property's fields can have.
pub(crate) const PLAIN_WRAPPERS: &[(&str, Count)] = &[("Option", Count::Optional), ("Vec", Count::Many)];

impl<'a> Field<'a> {
    pub(crate) fn all(fields: &'a Fields, wrappers: &[(&str, Count)]) -> Vec<Self> {
        let numbered = fields.iter().zip(fields.members()).enumerate();
        numbered.map(|(number, (syntax, member))| Self::new(syntax, member, number, wrappers)).collect()
    }

    pub(crate) fn new(syntax: &'a syn::Field, member: Member, number: usize, wrappers: &[(&str, Count)]) -> Self {
        let (count, item) = unwrapped(&syntax.ty, wrappers).unwrap_or((Count::One, &syntax.ty));
        Self { syntax, member, count, item, constant: format_ident!("VCARD_FIELD_{number}") }
    }

    /// Its name, or its number in a tuple.
    pub(crate) fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(number) => number.index.to_string(),
        }
    }

    /// What the field holds, as a slice.
    pub(crate) fn slice(&self) -> TokenStream {
        let member = &self.member;
        self.slice_of(&quote!(self.#member))
    }

    /// What a `value` of the field's type holds, as a slice.
    pub(crate) fn slice_of(&self, value: &TokenStream) -> TokenStream {
        match self.count {
            Count::One => quote!(::core::slice::from_ref(&#value)),
            Count::Optional => quote!(#value.as_slice()),
            _ => quote!(&#value),
        }
    }

    /// Defines the constant as the `kind` that `maker` gives for the type `of`. Both are in `module`.
    pub(crate) fn define(&self, module: &TokenStream, kind: &str, maker: &str, of: &Type) -> TokenStream {
        let (constant, kind, maker) = (&self.constant, format_ident!("{kind}"), format_ident!("{maker}"));
        quote!(const #constant: #module::#kind<#of> = #module::#maker::<#of>();)
    }

    /// The last name in the item's type, for a message.
    pub(crate) fn item_name(&self) -> String {
        last_segment(self.item).map_or_else(|| self.item.to_token_stream().to_string(), |last| last.ident.to_string())
    }
}

fn last_segment(of: &Type) -> Option<&syn::PathSegment> {
    match of {
        Type::Group(group) => last_segment(&group.elem),
        Type::Paren(inner) => last_segment(&inner.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}

fn unwrapped<'a>(of: &'a Type, wrappers: &[(&str, Count)]) -> Option<(Count, &'a Type)> {
    let last = last_segment(of)?;
    let &(_, count) = wrappers.iter().find(|(name, _)| last.ident == name)?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    if let GenericArgument::Type(item) = arguments.args.first()? { Some((count, item)) } else { None }
}

/// A rule that only the compiler can judge, since it is about what a type is and not how it is spelt.
pub(crate) struct Requirement {
    at: TokenStream,
    condition: TokenStream,
    message: TokenStream,
}

impl Requirement {
    pub(crate) fn new(at: impl ToTokens, condition: TokenStream, message: impl Into<String>) -> Self {
        Self::computed(at, condition, message.into().into_token_stream())
    }

    /// `message` is a constant expression.
    pub(crate) fn computed(at: impl ToTokens, condition: TokenStream, message: TokenStream) -> Self {
        Self { at: at.into_token_stream(), condition, message }
    }

    /// A constant that fails to compile at the first of `requirements` that does not hold.
    pub(crate) fn check(root: &TokenStream, requirements: impl IntoIterator<Item = Self>) -> TokenStream {
        let calls: Vec<TokenStream> = requirements.into_iter().map(|requirement| requirement.call(root)).collect();
        if calls.is_empty() { TokenStream::new() } else { quote!(const _: () = { #(#calls;)* };) }
    }

    /// The call begins and ends where `at` does, so that the error underlines all of that.
    fn call(self, root: &TokenStream) -> TokenStream {
        let Self { at, condition, message } = self;
        let mut spans = at.into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        let last = spans.last().unwrap_or(first);
        let function = respanned(quote!(#root::__private::require), first);
        quote_spanned!(last=> #function(#condition, #message))
    }
}

fn respanned(tokens: TokenStream, span: Span) -> TokenStream {
    let respan = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respanned(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(respan).collect()
}
