//! `vcard spec profile`, and the profile that an argument names.

use std::path::Path;

use vcard_codegen::__private::profile::{built_in, built_in_names};
use vcard_codegen::VendorTable;

use crate::outcome::{Failure, printable};

/// The name and the text of the table that `argument` stands for. A built-in name comes before a file.
pub fn source(argument: &Path) -> Result<(String, String), Failure> {
    let name = argument.display().to_string();
    if let Some(file) = built_in(&name) {
        return Ok((file.path.to_owned(), file.text.to_owned()));
    }
    let text = vcard_codegen::__private::read_text(argument).map_err(|error| {
        Failure::new(format_args!("{name}: {error}; expected a table or one of {}", built_in_names().join(", ")))
    })?;
    Ok((name, text))
}

/// Whether a name that is no property's stands for a profile.
pub fn is_meant(name: &str) -> bool {
    built_in(name).is_some() || Path::new(name).extension().is_some_and(|ending| ending == "toml")
}

pub fn print(argument: &Path, as_schema: bool) -> Result<String, Failure> {
    let (name, text) = source(argument)?;
    let table = VendorTable::parse(&name, &text).map_err(Failure::new)?;
    let text = if as_schema { table.profile_schema() } else { table.profile_page() };
    let text = text.ok_or_else(|| Failure::new(format_args!("{name}: the table has no `[profile]`")))?;
    Ok(text.lines().map(|line| printable(line) + "\n").collect())
}
