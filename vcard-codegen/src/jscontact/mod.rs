//! Turns the JSContact table into the types, the schema and the mappings of `vcard_types::jscontact`.

mod mappings;
mod table;
mod types;

/// Generates Rust source from the text of `jscontact.toml`: the public types, and the private tables.
///
/// # Errors
///
/// Names the first row that is malformed or refers to something that the table lacks.
pub fn generate(table: &str) -> Result<(String, String), String> {
    let located = |message: String| format!("jscontact.toml: {message}");
    let table = table::Table::load(table).map_err(located)?;
    let (public, mut private) = types::all(&table).map_err(located)?;
    private.extend(mappings::all(&table).map_err(located)?);
    Ok((crate::emit::format(public), crate::emit::format(private)))
}
