//! The entry points: load tables, and turn them into Rust.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::error::{Error, Place};
use crate::model::Model;
use crate::outline::Outline;
use crate::relaxng::Schema;
use crate::table::Table;
use crate::{emit, import, profile, reconcile, resolve};

/// A vendor's table of properties and parameters, and perhaps a profile, loaded and checked.
///
/// ```
/// let table = vcard_codegen::VendorTable::parse("badge.toml", r#"
///     vendor = 32473
///
///     [[property]]
///     name = "BADGE"
///     doc = "The number on the employee's badge."
///     cardinality = "*1"
///     values = ["integer"]
/// "#)?;
/// assert!(table.to_rust().contains("pub struct Badge"));
/// # Ok::<(), vcard_codegen::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct VendorTable {
    model: Model,
}

impl VendorTable {
    /// Reads a table from its text. `file` names it in messages, and a profile that it extends is
    /// looked for beside that.
    ///
    /// If `file` ends in `.rnc`, the text is a RELAX NG schema of xCard elements:
    ///
    /// ```
    /// let schema = "element x-shoe-size { element integer { xsd:integer } }";
    /// assert!(vcard_codegen::VendorTable::parse("shoes.rnc", schema)?.to_rust().contains("pub struct ShoeSize"));
    /// # Ok::<(), vcard_codegen::Error>(())
    /// ```
    pub fn parse(file: &str, text: &str) -> Result<Self, Error> {
        if import::is_schema(file) {
            return import::model(file, Schema::parse(text), &registry_tables()?).map(|model| Self { model });
        }
        Self::with_registry(file, text, &registry_tables()?)
    }

    /// Reads a table in UTF-8 or UTF-16, or a schema from a `.rnc` file and those that it includes.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = path.as_ref().display().to_string();
        if import::is_schema(&file) {
            return import::model(&file, Schema::from_file(path), &registry_tables()?).map(|model| Self { model });
        }
        let text = crate::text_file::read(path.as_ref()).map_err(|error| Error::in_file(&file, error))?;
        Self::parse(&file, &text)
    }

    #[doc(hidden)]
    pub fn with_registry(file: &str, text: &str, registry: &Model) -> Result<Self, Error> {
        resolve::resolve(&profile::with_ancestors(Table::parse(file, text)?)?, Some(registry))
            .map(|model| Self { model })
    }

    /// The table's types as formatted Rust, for a crate that depends on `vcard-types`.
    pub fn to_rust(&self) -> String {
        emit::vendor_file(&self.model)
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Model {
        &self.model
    }
}

/// Generates a vendor table's types from a build script. `badge.toml` becomes `badge.rs` in
/// `OUT_DIR`, for `include!(concat!(env!("OUT_DIR"), "/badge.rs"));`. A second table that would give the
/// same file is an error. A RELAX NG schema, such as `lockers.rnc`, serves as a table too.
///
/// ```no_run
/// fn main() -> Result<(), vcard_codegen::Error> {
///     vcard_codegen::build("badge.toml")
/// }
/// ```
pub fn build(table: impl AsRef<Path>) -> Result<(), Error> {
    let table = table.as_ref();
    let file = table.display().to_string();
    println!("cargo::rerun-if-changed={file}");
    let loaded = VendorTable::from_file(table)?;
    for ancestor in loaded.model.profile.iter().flat_map(|profile| &profile.ancestor_files) {
        println!("cargo::rerun-if-changed={ancestor}");
    }
    for included in import::included_files(&file) {
        println!("cargo::rerun-if-changed={}", included.display());
    }
    let code = loaded.to_rust();
    let folder = std::env::var_os("OUT_DIR")
        .ok_or_else(|| Error::in_file(&file, "OUT_DIR is not set; call this from build.rs"))?;
    let target = PathBuf::from(folder).join(table.file_name().unwrap_or_default()).with_extension("rs");
    reserve(&target, table)?;
    std::fs::write(&target, code).map_err(|error| Error::in_file(&target.display().to_string(), error))
}

/// Refuses a `target` that this build script has already made from another file.
fn reserve(target: &Path, source: &Path) -> Result<(), Error> {
    static SOURCES: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut sources = SOURCES.lock().unwrap_or_else(PoisonError::into_inner);
    // Many file systems ignore case.
    let earlier = sources.entry(target.to_string_lossy().to_lowercase()).or_insert_with(|| source.to_owned());
    if earlier.canonicalize().ok() == source.canonicalize().ok() {
        return Ok(());
    }
    let name = target.file_name().unwrap_or_default().display();
    let message =
        format!("`{name}` in OUT_DIR is already made from {}; rename one of the two files", earlier.display());
    Err(Error::in_file(&source.display().to_string(), message))
}

/// The tables of `vcard-spec`, without the schema's orders.
pub fn registry_tables() -> Result<Model, Error> {
    resolve_registry(vcard_spec::TABLES.iter().map(|file| (file.path, file.text)))
}

/// The registry that `tables` and `schema` describe, each given as its name and its text.
pub fn registry<'a>(
    tables: impl IntoIterator<Item = (&'a str, &'a str)>,
    schema: (&str, &str),
) -> Result<Model, Error> {
    let (file, text) = schema;
    let mut model = resolve_registry(tables)?;
    let outline = Schema::parse(text)
        .and_then(|schema| Outline::of(&schema))
        .map_err(|error| Error::new(Place { file: file.to_owned(), line: error.line() }, error.message()))?;
    reconcile::reconcile(&mut model, &outline, file)?;
    Ok(model)
}

fn resolve_registry<'a>(tables: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Model, Error> {
    let tables: Result<Vec<Table>, Error> = tables.into_iter().map(|(file, text)| Table::parse(file, text)).collect();
    resolve::resolve(&tables?, None)
}
