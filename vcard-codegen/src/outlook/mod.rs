//! Turns the Outlook table into the typed keys and mapping rules of `vcard_types::outlook`.

mod check;
mod emit;
mod table;

use std::fmt;

/// Generates Rust source from the text of `outlook.toml`.
///
/// # Errors
///
/// Returns every fault of the table, each with its line.
pub fn generate(table: &str) -> Result<String, Error> {
    let locate = |faults: Vec<check::Fault>| {
        let line = |offset| crate::text_file::line_at(table, offset);
        let faults = faults.into_iter();
        Error(faults.map(|(at, message)| (line(at), message)).collect())
    };
    let loaded: table::Table = toml::from_str(table).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        locate(vec![(offset, error.message().to_owned())])
    })?;
    let faults = check::faults(&loaded);
    if !faults.is_empty() {
        return Err(locate(faults));
    }
    let file = syn::parse2(emit::file(&loaded))
        .map_err(|error| locate(vec![(0, format!("the output is not Rust: {error}"))]))?;
    let source = prettyplease::unparse(&file);
    Ok(format!("// @generated from outlook.toml\n\n{source}"))
}

/// The faults of an Outlook table.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(Vec<(usize, String)>);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut faults = self.0.iter();
        faults.try_for_each(|(line, message)| writeln!(f, "outlook.toml:{line}: {message}"))
    }
}

impl std::error::Error for Error {}
