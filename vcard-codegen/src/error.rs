//! What is wrong with a table, and where.

use std::fmt;

/// Every fault that was found in the tables or the schema, each with its file and line.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    faults: Vec<(Place, String)>,
}

/// A line of a table or of the schema.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Place {
    /// The file's name as the caller gave it.
    pub file: String,
    /// Counted from 1; 0 stands for the file as a whole.
    pub line: usize,
}

impl Error {
    pub(crate) fn new(place: Place, message: impl Into<String>) -> Self {
        Self { faults: vec![(place, message.into())] }
    }

    pub(crate) fn in_file(file: &str, message: impl fmt::Display) -> Self {
        Self::new(Place { file: file.to_owned(), line: 0 }, message.to_string())
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => f.write_str(&self.file),
            line => write!(f, "{}:{line}", self.file),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.faults.iter().map(|(place, message)| format!("{place}: {message}")).collect();
        f.write_str(&lines.join("\n"))
    }
}

// A build script's `main` prints its error with Debug.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Collects faults, so that one run reports them all.
#[derive(Debug, Default)]
pub(crate) struct Faults(Vec<(Place, String)>);

impl Faults {
    pub(crate) fn add(&mut self, place: &Place, message: impl Into<String>) {
        self.0.push((place.clone(), message.into()));
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        if self.0.is_empty() { Ok(()) } else { Err(Error { faults: self.0 }) }
    }
}
