//! What a column of the list shows.

use std::str::FromStr;

use vcard_types::property::Organization;

use crate::book::Entry;
use crate::report::words::suggestion;
use crate::select::Field;

/// The columns whose names are not those of properties.
const WORDS: [&str; 4] = ["name", "phone", "org", "file"];

#[derive(Debug, Clone)]
pub struct Column {
    /// As it was asked for.
    name: String,
    content: Content,
}

#[derive(Debug, Clone)]
enum Content {
    Field(Field),
    /// Its name, without its units.
    Organization,
    File,
}

impl FromStr for Column {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = name.trim();
        let content = match &*name.to_ascii_lowercase() {
            "name" => Content::Field("FN".parse()?),
            "phone" | "number" => Content::Field("TEL".parse()?),
            "org" | "organisation" | "organization" => Content::Organization,
            "file" => Content::File,
            _ => Content::Field(name.parse().map_err(|error| match suggestion(name, WORDS.into_iter()) {
                hint if hint.is_empty() => error,
                hint => format!("no column is called {name:?}{hint}"),
            })?),
        };
        Ok(Self { name: name.to_owned(), content })
    }
}

impl Column {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn cell(&self, entry: &Entry<'_>) -> Option<String> {
        match &self.content {
            Content::Field(field) => field.preferred(entry.card),
            Content::Organization => {
                let organization = entry.card.preferred::<Organization>()?;
                let mut names = [organization.name()].into_iter().chain(organization.units());
                names.find(|name| !name.trim().is_empty()).map(str::to_owned)
            }
            Content::File => Some(entry.input.to_string()),
        }
    }
}
