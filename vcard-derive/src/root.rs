//! Finds the path by which the user's crate knows `vcard-types`.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Ident, Lit};
use toml::{Table, Value};
use vcard_codegen::__private::emit::tokens::default_root;

use crate::attributes;

const PACKAGE: &str = "vcard-types";

/// What `crate = "…"` says, or else the manifest. A malformed attribute is reported elsewhere.
pub(crate) fn path(attributes: &[Attribute]) -> TokenStream {
    let stated = attributes::lists(attributes).flatten().flatten().find_map(|entry| match entry.literal() {
        Some(Lit::Str(path)) if entry.key == "crate" => path.parse::<syn::Path>().ok(),
        _ => None,
    });
    stated
        .map(ToTokens::into_token_stream)
        .or_else(|| renamed().map(|name| quote!(::#name)))
        .unwrap_or_else(default_root)
}

/// The name of the dependency, if the manifest gives it another than its package's.
fn renamed() -> Option<Ident> {
    let folder = std::env::var_os("CARGO_MANIFEST_DIR")?;
    let folder = Path::new(&folder);
    let own = manifest(folder)?;
    let targets = own.get("target").and_then(Value::as_table).into_iter().flat_map(Table::values);
    let dependencies: Vec<(&String, &Value)> = std::iter::once(&own)
        .chain(targets.filter_map(Value::as_table))
        .flat_map(|section| ["dependencies", "dev-dependencies", "build-dependencies"].map(|key| section.get(key)))
        .filter_map(|table| table?.as_table())
        .flatten()
        .collect();
    if dependencies.iter().any(|(name, _)| *name == PACKAGE) {
        return None;
    }
    let workspace = folder.ancestors().find_map(|folder| manifest(folder)?.remove("workspace"));
    let (name, _) = dependencies.into_iter().find(|&(name, dependency)| {
        let inherited = dependency.get("workspace").and_then(|_| workspace.as_ref()?.get("dependencies")?.get(name));
        inherited.unwrap_or(dependency).get("package").and_then(Value::as_str) == Some(PACKAGE)
    })?;
    syn::parse_str(&name.replace('-', "_")).ok()
}

fn manifest(folder: &Path) -> Option<Table> {
    std::fs::read_to_string(folder.join("Cargo.toml")).ok()?.parse().ok()
}
