//! Runs the Rust examples of the README and the manual as doctests.

use std::path::Path;
use std::{env, fs};

use tempfile::TempDir;

/// Moves the process into a temporary folder with a copy of `examples/`, so that an example can name its files as a
/// reader would, and write some without touching the checkout.
#[must_use = "the folder is removed when this is dropped"]
pub fn enter_scratch_folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    copy_folder(&crate::shared::workspace().join("examples"), &folder.path().join("examples"));
    env::set_current_dir(&folder).unwrap();
    folder
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap() {
        let entry = entry.unwrap();
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    conformance: "docs/conformance.md",
    contact_types: "docs/contact-types.md",
    csv: "docs/csv.md",
    duplicates: "docs/duplicates.md",
    extensions: "docs/extensions.md",
    jscontact: "docs/jscontact.md",
    ldif: "docs/ldif.md",
    limits: "docs/limits.md",
    model: "docs/model.md",
    programs: "docs/programs.md",
    sync: "docs/sync.md",
    outlook: "docs/outlook.md",
    profiles: "docs/profiles.md",
    relaxng: "docs/relaxng.md",
    versions: "docs/versions.md",
    xcard_and_jcard: "docs/xcard-and-jcard.md",
}

#[cfg(doctest)]
#[doc = include_str!(concat!(env!("OUT_DIR"), "/cookbook.md"))]
mod cookbook {}
