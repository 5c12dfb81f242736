//! A whole schema.

use std::path::Path;
use std::str::FromStr;

use super::error::Error;
use super::pattern::{PatternId, Patterns};
use super::resolve::{Files, resolve};
use super::source;

/// A RELAX NG schema, read from the compact syntax.
#[derive(Clone, Debug)]
pub struct Schema {
    pub(crate) patterns: Patterns,
    pub(crate) start: PatternId,
    pub(crate) files: Files,
}

impl Schema {
    /// Reads a schema that is complete in itself.
    ///
    /// # Errors
    ///
    /// The first fault in the schema. No file is opened, so `include` and `external` are
    /// faults here; [`Schema::from_file`] follows them.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::new(text, None)
    }

    /// Reads a schema in UTF-8 or UTF-16, with the local files that its `include` and
    /// `external` name. Nothing is fetched from a network.
    ///
    /// # Errors
    ///
    /// The first fault in any of the files, or that one of them cannot be read.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let text = source::read(path)
            .map_err(|reason| Error::new(Some(path), 1, 1, format!("cannot read the schema: {reason}")))?;
        Self::new(&text, Some(path))
    }

    fn new(text: &str, path: Option<&Path>) -> Result<Self, Error> {
        let (mut files, body) = Files::root(text, path)?;
        let (patterns, start) = resolve(&mut files, body)?;
        Ok(Self { patterns, start, files })
    }

    pub(crate) fn line(&self, id: PatternId) -> usize {
        self.files.line(self.patterns.location(id))
    }

    pub(crate) fn error(&self, id: PatternId, message: impl Into<String>) -> Error {
        self.files.error(self.patterns.location(id), message)
    }
}

impl FromStr for Schema {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}
