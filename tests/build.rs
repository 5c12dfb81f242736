//! Generates the types of a vendor's table that uses every feature, as a vendor's crate would.

fn main() -> Result<(), vcard_codegen::Error> {
    vcard_codegen::build("tests/suite/derive/marina.rnc")?;
    vcard_codegen::build("tests/suite/derive/every.toml")
}
