fn main() -> Result<(), vcard_codegen::Error> {
    vcard_codegen::build("club.toml")
}
