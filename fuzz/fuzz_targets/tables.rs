//! The loader of vendor tables, and the emitter behind it.
#![no_main]

use std::sync::LazyLock;

use vcard_codegen::__private::{model::Model, registry_tables};
use vcard_codegen::VendorTable;

static REGISTRY: LazyLock<Model> = LazyLock::new(|| registry_tables().expect("our own tables load"));

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(table) = VendorTable::with_registry("table.toml", text, &REGISTRY) {
        // Code that does not parse is passed on unformatted, as one line.
        assert!(!table.to_rust().contains("# [derive"));
    }
});
