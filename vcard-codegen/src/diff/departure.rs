//! One difference between a file and the tables.

use std::collections::HashMap;
use std::fmt;

/// One way in which a file departs from the tables.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Departure {
    kind: DepartureKind,
    line: usize,
    message: String,
    properties: Vec<String>,
}

/// The class of a [`Departure`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum DepartureKind {
    /// The tables have something that the file lacks.
    Missing,
    /// The file has something that the tables lack.
    Unknown,
    /// The schema refuses a form that vCard allows.
    Refuses,
    /// The schema accepts a form that vCard forbids.
    Accepts,
    /// Both have it, and say different things about it.
    Differs,
}

impl Departure {
    /// The class of the departure.
    pub fn kind(&self) -> DepartureKind {
        self.kind
    }

    /// The first line of the file where it shows, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What it is about, such as `the parameter LANGUAGE`.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The properties on which it shows, if it is about a part of a property.
    pub fn properties(&self) -> &[String] {
        &self.properties
    }
}

impl fmt::Display for DepartureKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Missing => "missing",
            Self::Unknown => "unknown",
            Self::Refuses => "refuses",
            Self::Accepts => "accepts",
            Self::Differs => "differs",
        })
    }
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.kind, self.message)?;
        match self.properties.is_empty() {
            true => Ok(()),
            false => write!(f, ", on {}", self.properties.join(", ")),
        }
    }
}

/// Collects departures, and joins those that differ only in their property.
#[derive(Default)]
pub(super) struct Departures {
    found: Vec<Departure>,
    places: HashMap<(DepartureKind, String), usize>,
}

impl Departures {
    pub(super) fn add(&mut self, kind: DepartureKind, line: usize, property: Option<&str>, message: &str) {
        let place = *self.places.entry((kind, message.to_owned())).or_insert(self.found.len());
        if place == self.found.len() {
            self.found.push(Departure { kind, line, message: message.to_owned(), properties: Vec::new() });
        }
        let departure = &mut self.found[place];
        departure.line = departure.line.min(line);
        if let Some(property) = property.filter(|&name| !departure.properties.iter().any(|known| known == name)) {
            departure.properties.push(property.to_owned());
        }
    }

    pub(super) fn finish(mut self) -> Vec<Departure> {
        self.found.sort_by_key(|departure| (departure.kind, departure.line));
        self.found
    }
}
