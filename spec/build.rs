//! Lists the tables of `dialects/`, so that a new one changes no Rust file.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=dialects");
    let mut files = Vec::new();
    for entry in fs::read_dir("dialects")? {
        let name = entry?.file_name().into_string().map_err(|_| "the name of a table is not UTF-8")?;
        if name.ends_with(".toml") {
            let path = format!("dialects/{name}");
            let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))");
            files.push(format!("File {{ path: {path:?}, text: {text} }}"));
        }
    }
    files.sort();
    let out = env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?;
    Ok(fs::write(Path::new(&out).join("dialects.rs"), format!("&[{}]", files.join(", ")))?)
}
