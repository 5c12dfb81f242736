//! The RELAX NG parser and validator. A NUL separates the schema from a document.
#![no_main]

use vcard_codegen::relaxng::{Schema, Validator};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (schema, document) = text.split_once('\0').unwrap_or((text, "<a b='1'>c<d/></a>"));
    std::hint::black_box(vcard_codegen::VendorTable::parse("fuzz.rnc", schema).map(|table| table.to_rust()).ok());
    if let Ok(validator) = Schema::parse(schema).and_then(|schema| Validator::new(&schema)) {
        std::hint::black_box(validator.validate(document));
    }
});
