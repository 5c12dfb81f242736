//! The words, Rust names and enumerations of the rows.

use std::collections::HashSet;

use heck::ToUpperCamelCase;

use super::Importer;
use super::content::Content;
use crate::names;
use crate::relaxng::pattern::PatternId;
use crate::table::{EnumerationRow, TokenRow, Word};

/// `wanted`, or else the first free identifier with a number after it. A schema cannot give another name.
pub(super) fn claim(taken: &mut HashSet<String>, wanted: &str) -> String {
    let numbered = (2..).map(|number| format!("{wanted}{number}"));
    let mut candidates = std::iter::once(wanted.to_owned()).chain(numbered);
    let name = candidates.find(|name| !taken.contains(name)).unwrap_or_default();
    taken.insert(name.clone());
    name
}

/// `name` in camel case, after `prefix` if it is no identifier alone.
fn camel(name: &str, prefix: &str) -> String {
    let name = name.to_upper_camel_case();
    if names::is_identifier(&name) { name } else { format!("{prefix}{name}") }
}

impl Importer<'_> {
    /// A word that has the place of the pattern `id`.
    pub(super) fn word(&mut self, id: PatternId, text: &str) -> Word {
        self.places.push(self.place(id));
        Word::new(self.places.len() - 1..self.places.len(), text.to_owned())
    }

    pub(super) fn comment(&self, id: PatternId) -> Option<String> {
        self.schema.files.documentation(self.schema.patterns.location(id)).map(str::to_owned)
    }

    /// The Rust name for an extension. `kind` tells it from a type that has the name already.
    pub(super) fn type_name(&mut self, name: &str, kind: &str) -> String {
        let short = camel(names::unprefixed(&name.to_ascii_uppercase()), kind);
        let wanted = if self.type_names.contains(&short) { short + kind } else { short };
        claim(&mut self.type_names, &wanted)
    }

    /// Adds the enumeration of the tokens of `content`, if it has any, under a name like `wanted`.
    pub(super) fn enumeration(&mut self, content: &Content<'_>, wanted: &str, parameter: Option<&str>) -> Option<Word> {
        let &(id, _) = content.tokens.first()?;
        let name = claim(&mut self.type_names, wanted);
        let mut variants = HashSet::from_iter(content.is_open.then(|| "Other".to_owned()));
        let values = content.tokens.iter().map(|&(id, token)| TokenRow {
            value: self.word(id, token),
            rust: Some(self.word(id, &claim(&mut variants, &camel(token, "Value")))),
            doc: self.comment(id),
            alias: None,
            versions: None,
        });
        let row = EnumerationRow {
            values: values.collect(),
            rust: self.word(id, &name),
            doc: "The tokens that the schema lists.".to_owned(),
            reference: String::new(),
            parameter: parameter.map(|parameter| self.word(id, parameter)),
            extends: None,
            open: content.is_open,
        };
        self.rows.enumeration.push(row);
        Some(self.word(id, &name))
    }
}
