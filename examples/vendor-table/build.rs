fn main() -> Result<(), vcard_codegen::Error> {
    vcard_codegen::build("lockers.rnc")?;
    vcard_codegen::build("staff.toml")
}
