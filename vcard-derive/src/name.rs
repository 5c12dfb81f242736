//! The names that a derived type has on the wire.

use std::sync::LazyLock;

use heck::ToKebabCase;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::{Error, Lit, Result};
use vcard_codegen::__private::model::{Model, Property};
use vcard_codegen::__private::{names, registry_tables};

use crate::attributes::{Attributes, Entry};

/// The registry. `vcard-types` is built from the same tables, so they cannot fail to load here.
pub(crate) static REGISTRY: LazyLock<Model> = LazyLock::new(|| registry_tables().unwrap_or_default());

/// A name and the token that it stems from.
pub(crate) struct Name {
    pub(crate) text: String,
    span: Span,
}

impl Name {
    /// What `name = "…"` says, or else `rust` in kebab case.
    pub(crate) fn of(attributes: &Attributes, rust: &Ident) -> Result<Self> {
        let (name, advice) = match attributes.string("name")? {
            Some(given) => (Self { text: given.value(), span: given.span() }, ""),
            None => (
                Self { text: rust.unraw().to_string().to_kebab_case(), span: rust.span() },
                "; give one with `#[vcard(name = \"…\")]`",
            ),
        };
        if !names::is_token(&name.text) {
            return Err(name.error(format!(
                "{:?} is no vCard name; expected ASCII letters, digits and hyphens{advice}",
                name.text
            )));
        }
        Ok(name)
    }

    pub(crate) fn error(&self, message: String) -> Error {
        Error::new(self.span, message)
    }

    /// The name of a property or a parameter: in upper case, and with the vendor's prefix.
    pub(crate) fn with_vendor(attributes: &Attributes, rust: &Ident) -> Result<Self> {
        let mut name = Self::of(attributes, rust)?;
        name.text.make_ascii_uppercase();
        if let Some(vendor) = attributes.get("vendor") {
            let number = enterprise_number(vendor)?;
            if names::is_extension(&name.text) && attributes.get("name").is_some() {
                return Err(name.error(format!("`{}` has a prefix of its own; remove that, or `vendor`", name.text)));
            }
            name.text = format!("VND-{number}-{}", name.text);
        }
        Ok(name)
    }

    pub(crate) fn check_property(&self) -> Result<()> {
        let own_type = |found: &Property| match found.structural {
            true => "leave it to the library".to_owned(),
            false => format!("use `vcard_types::property::{}`", found.rust),
        };
        if !names::is_extension(&self.text) {
            return Err(self.not_an_extension("property", REGISTRY.property(&self.text).map(own_type)));
        }
        // The tables are only loaded for a name that can be an alias.
        match self.text.starts_with("X-").then(|| REGISTRY.behind_alias(&self.text)).flatten() {
            Some(found) => Err(self.error(format!(
                "`{}` stands for the registered property {} where a card cannot hold that; {}, or choose another name",
                self.text,
                found.name,
                own_type(found)
            ))),
            None => Ok(()),
        }
    }

    pub(crate) fn check_parameter(&self) -> Result<()> {
        if names::is_extension(&self.text) {
            return Ok(());
        }
        let own_type = REGISTRY.parameter(&self.text).map(|found| match (found.structural, found.enumerated) {
            (true, _) => "leave it to the library".to_owned(),
            (_, true) => "use an enum of tokens".to_owned(),
            _ => format!("use `vcard_types::parameter::{}`", found.rust),
        });
        Err(self.not_an_extension("parameter", own_type))
    }

    fn not_an_extension(&self, kind: &str, registered: Option<String>) -> Error {
        let name = &self.text;
        self.error(match registered {
            Some(advice) => {
                format!("{name} is a registered vCard {kind}; {advice}, or add `vendor = …` for one of your own")
            }
            None if name.starts_with("VND-") || name == "X-" => {
                format!(
                    "`{name}` is not a whole name; expected `X-NAME`, or `VND-32473-NAME` with your enterprise number"
                )
            }
            None => format!(
                "the name of an extension {kind} begins with `VND-` or `X-`; \
                 add `vendor = …` with your IANA enterprise number, or write `name = \"X-{name}\"`"
            ),
        })
    }
}

fn enterprise_number(entry: &Entry) -> Result<u32> {
    let number = match entry.literal() {
        Some(Lit::Int(number)) => number.base10_parse::<u32>().ok().filter(|&number| number > 0),
        _ => None,
    };
    number.ok_or_else(|| entry.error("expected an IANA enterprise number from 1 to 4294967295, as in `vendor = 32473`"))
}
