//! Runs the generator over `vcard-spec`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use vcard_codegen::__private::{emit, registry};
use vcard_codegen::VendorTable;
use vcard_spec::{TABLES, VENDOR_TABLES, XCARD_SCHEMA};

fn main() -> Result<(), Box<dyn Error>> {
    // The tables are compiled into this script, so Cargo already reruns it when they change.
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let model = registry(TABLES.iter().map(|file| (file.path, file.text)), (XCARD_SCHEMA.path, XCARD_SCHEMA.text))?;
    for (name, code) in emit::registry_files(&model) {
        fs::write(out.join(name), code)?;
    }
    fs::create_dir_all(out.join("vendor"))?;
    let (mut descriptors, mut spellings) = (String::new(), Vec::new());
    for file in VENDOR_TABLES {
        let table = VendorTable::with_registry(file.path, file.text, &model)?;
        fs::write(out.join(Path::new(file.path).with_extension("rs")), table.to_rust())?;
        let respelt = table.model().properties.iter().filter(|row| row.spelling != row.name);
        spellings.extend(respelt.map(|row| row.spelling.clone()));
        let module = Path::new(file.path).file_stem().unwrap_or_default().display();
        descriptors.extend(table.model().properties.iter().map(|row| format!("{module}::{}::DESCRIPTOR, ", row.rust)));
    }
    fs::write(out.join("vendor_spellings.rs"), format!("&{spellings:?}"))?;
    fs::write(out.join("vendor_descriptors.rs"), format!("&[{descriptors}]"))?;
    #[cfg(feature = "dialects")]
    {
        use vcard_codegen::dialect;
        let tables = dialect::load(vcard_spec::DIALECTS.iter().map(|file| (file.path, file.text)), &model)?;
        fs::write(out.join("dialects.rs"), dialect::generate(&tables))?;
    }
    #[cfg(feature = "jscontact")]
    {
        let (types, schema) = vcard_codegen::jscontact::generate(vcard_spec::JSCONTACT.text)?;
        fs::write(out.join("jscontact_types.rs"), types)?;
        fs::write(out.join("jscontact_schema.rs"), schema)?;
    }
    #[cfg(feature = "outlook")]
    fs::write(out.join("outlook.rs"), vcard_codegen::outlook::generate(vcard_spec::OUTLOOK.text)?)?;
    Ok(())
}
