//! Generates the types of tables that use every feature, as a vendor's crate would.

fn main() -> Result<(), vcard_codegen::Error> {
    vcard_codegen::build("tests/suite/derive/marina.rnc")?;
    vcard_codegen::build("tests/suite/derive/every.toml")?;
    vcard_codegen::build("tests/suite/profiles/staff.toml")?;
    vcard_codegen::build("tests/suite/profiles/drafted.toml")?;
    vcard_codegen::build("../spec/profiles/icann-rdap.toml")?;
    vcard_codegen::build("stored/2/profile/branch.toml")
}
