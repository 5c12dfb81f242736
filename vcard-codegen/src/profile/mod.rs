//! Profiles: what a card must and must not have, beyond the rules of vCard.

mod field;
pub(crate) mod model;
mod narrow;
mod page;
#[cfg(feature = "patterns")]
mod pattern;
mod resolve;
mod schema;
pub(crate) mod table;
mod words;

use std::path::Path;

use crate::VendorTable;
use crate::error::Error;
use crate::table::Table;
pub(crate) use resolve::resolve;

/// The profile of a table, in other forms.
impl VendorTable {
    /// A reference page in Markdown, if the table has a profile.
    ///
    /// ```
    /// let table = vcard_codegen::VendorTable::parse("club.toml", "[profile]\nforbidden = ['PHOTO']")?;
    /// assert!(table.profile_page().is_some_and(|page| page.contains("No PHOTO")));
    /// assert!(table.profile_schema().is_some_and(|schema| schema.contains("start = element vcards")));
    /// # Ok::<(), vcard_codegen::Error>(())
    /// ```
    pub fn profile_page(&self) -> Option<String> {
        self.model().profile.as_ref().map(|profile| page::markdown(profile, self.model()))
    }

    /// A RELAX NG schema for xCard in the compact syntax, if the table has a profile. It accepts
    /// the cards that meet the profile. Its first comment lists what it cannot hold against the others.
    pub fn profile_schema(&self) -> Option<String> {
        self.model().profile.as_ref().map(schema::compact)
    }
}

/// The most profiles in one line of `extends`. A profile that extends itself reaches it too.
const LONGEST_LINE: usize = 16;

/// A profile goes by the name of its file, without folder and ending.
pub(crate) fn name_of(file: &str) -> String {
    Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The table of the built-in profile of this name.
pub fn built_in(name: &str) -> Option<&'static vcard_spec::File> {
    vcard_spec::PROFILES.iter().find(|file| name_of(file.path).eq_ignore_ascii_case(name))
}

/// The names of the built-in profiles.
pub fn built_in_names() -> Vec<String> {
    vcard_spec::PROFILES.iter().map(|file| name_of(file.path)).collect()
}

/// The tables whose profiles `table` extends, the furthest first, and then `table` itself.
pub(crate) fn with_ancestors(table: Table) -> Result<Vec<Table>, Error> {
    let mut tables = vec![table];
    while let Some(name) = tables[0].rows.profile.as_ref().and_then(|row| row.get_ref().extends.as_ref()) {
        let refusal = |message: String| Error::new(tables[0].place(name), message);
        if tables.len() == LONGEST_LINE {
            return Err(refusal(format!("the profile extends itself, or more than {LONGEST_LINE} others")));
        }
        let parent = match built_in(name.get_ref()) {
            Some(file) => Table::parse(file.path, file.text)?,
            None => {
                let path = Path::new(&tables[0].file).with_file_name(name.get_ref());
                let text = crate::text_file::read(&path).map_err(|error| {
                    let names = built_in_names().join(", ");
                    refusal(format!("cannot read {}: {error}; expected a table or one of {names}", path.display()))
                })?;
                Table::parse(&path.display().to_string(), &text)?
            }
        };
        if parent.rows.profile.is_none() {
            return Err(refusal(format!("{} has no `[profile]` to extend", parent.file)));
        }
        tables.insert(0, parent);
    }
    Ok(tables)
}
