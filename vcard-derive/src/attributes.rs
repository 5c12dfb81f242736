//! Reads `#[vcard(…)]`, and refuses what is unknown, repeated or of the wrong form.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, ExprLit, Lit, LitStr, Meta, Result, Token};

/// `key` or `key = value`.
pub(crate) struct Entry {
    pub(crate) key: Ident,
    pub(crate) value: Option<Expr>,
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let key = Ident::parse_any(input)?;
        let value = input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Self { key, value })
    }
}

/// The attributes of one type, field or variant.
pub(crate) struct Attributes(Vec<Entry>);

/// The entries of each `#[vcard(…)]`.
pub(crate) fn lists(attributes: &[Attribute]) -> impl Iterator<Item = Result<Punctuated<Entry, Token![,]>>> {
    let own = attributes.iter().filter(|attribute| attribute.path().is_ident("vcard"));
    own.map(|attribute| attribute.parse_args_with(Punctuated::parse_terminated))
}

impl Attributes {
    /// `place` reads on from "on", and `known` are the keys that are allowed there.
    pub(crate) fn parse(attributes: &[Attribute], place: &str, known: &[&str]) -> Result<Self> {
        let mut found = Self(Vec::new());
        for list in lists(attributes) {
            for entry in list? {
                let key = entry.key.to_string();
                if !known.contains(&key.as_str()) {
                    let expected = if known.is_empty() { "none".to_owned() } else { listed(known) };
                    let message = format!("unknown attribute `{key}` on {place}; expected {expected}");
                    return Err(Error::new_spanned(entry.key, message));
                }
                if found.get(&key).is_some() {
                    return Err(Error::new_spanned(entry.key, format!("`{key}` is given twice; remove one")));
                }
                found.0.push(entry);
            }
        }
        if let Some(path) = found.string("crate")? {
            let message = "expected the path of `vcard_types`, such as \"my_crate::vcard\"";
            path.parse::<syn::Path>().map_err(|_| Error::new_spanned(path, message))?;
        }
        Ok(found)
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Entry> {
        self.0.iter().find(|entry| entry.key == key)
    }

    /// The key, if it is given. It takes no value.
    pub(crate) fn flag(&self, key: &str) -> Result<Option<&Ident>> {
        match self.get(key) {
            Some(Entry { value: Some(value), .. }) => {
                Err(Error::new_spanned(value, format!("`{key}` takes no value; write `#[vcard({key})]`")))
            }
            entry => Ok(entry.map(|entry| &entry.key)),
        }
    }

    pub(crate) fn string(&self, key: &str) -> Result<Option<&LitStr>> {
        let Some(entry) = self.get(key) else { return Ok(None) };
        match entry.literal() {
            Some(Lit::Str(text)) => Ok(Some(text)),
            _ => Err(entry.error(&format!("expected a string, as in `{key} = \"…\"`"))),
        }
    }

    pub(crate) fn text(&self, key: &str) -> Result<Option<String>> {
        Ok(self.string(key)?.map(LitStr::value))
    }

    /// Refuses all keys beside `key` and its `companions`, if it is given.
    pub(crate) fn alone(&self, key: &str, companions: &[&str]) -> Result<bool> {
        let is_given = self.flag(key)?.is_some();
        let is_odd = |entry: &&Entry| entry.key != key && !companions.iter().any(|companion| entry.key == companion);
        match self.0.iter().find(is_odd).filter(|_| is_given) {
            Some(Entry { key: odd, .. }) => {
                Err(Error::new_spanned(odd, format!("`{odd}` does not go with `{key}`; remove one")))
            }
            None => Ok(is_given),
        }
    }
}

impl Entry {
    pub(crate) fn expression(&self) -> Option<&Expr> {
        let mut value = self.value.as_ref()?;
        // What `macro_rules!` substitutes comes in a group without delimiters.
        while let Expr::Group(group) = value {
            value = &group.expr;
        }
        Some(value)
    }

    pub(crate) fn literal(&self) -> Option<&Lit> {
        if let Expr::Lit(ExprLit { lit, .. }) = self.expression()? { Some(lit) } else { None }
    }

    /// An error at the value, or at the key if there is none.
    pub(crate) fn error(&self, message: &str) -> Error {
        self.value
            .as_ref()
            .map_or_else(|| Error::new_spanned(&self.key, message), |value| Error::new_spanned(value, message))
    }
}

fn listed(keys: &[&str]) -> String {
    match keys {
        [before @ .., last] if !before.is_empty() => format!("`{}` or `{last}`", before.join("`, `")),
        _ => format!("`{}`", keys.concat()),
    }
}

/// The first paragraph of the doc comment, as one line.
pub(crate) fn summary(attributes: &[Attribute]) -> String {
    let texts = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            _ => None,
        },
        _ => None,
    });
    let whole = texts.collect::<Vec<_>>().join("\n");
    whole.trim().lines().map(str::trim).take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}
