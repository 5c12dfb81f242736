//! Generates the types of tables that use every feature, as a vendor's crate would, and prepares the cookbook's tests.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    vcard_codegen::build("tests/suite/derive/marina.rnc")?;
    vcard_codegen::build("tests/suite/derive/every.toml")?;
    vcard_codegen::build("tests/suite/profiles/staff.toml")?;
    vcard_codegen::build("tests/suite/profiles/drafted.toml")?;
    vcard_codegen::build("../spec/profiles/icann-rdap.toml")?;
    vcard_codegen::build("stored/2/profile/branch.toml")?;
    cookbook()
}

/// The recipes read and write files, so each must run in a scratch folder. The page would show a hidden doctest line.
fn cookbook() -> Result<(), Box<dyn Error>> {
    const PAGE: &str = "../docs/cookbook.md";
    const MAIN: &str = "fn main() -> Result<(), Box<dyn std::error::Error>> {";
    println!("cargo::rerun-if-changed={PAGE}");
    let in_scratch_folder = format!("{MAIN} let _folder = vcard_tests::manual::enter_scratch_folder();");
    let page = fs::read_to_string(PAGE)?.replace(MAIN, &in_scratch_folder);
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("cookbook.md"), page)?)
}
