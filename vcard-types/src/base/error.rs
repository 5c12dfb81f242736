//! The library's error.

use std::{fmt, io};

use super::finding::{Position, printable, write_place};

/// Why a card could not be read, written or converted.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    position: Option<Position>,
    card: Option<usize>,
    property: Option<String>,
    cause: Option<io::Error>,
}

/// The class of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or output failed.
    Io,
    /// The input is in no format that holds contacts.
    UnknownFormat,
    /// This build or this format cannot do what was asked.
    Unsupported,
    /// The input is damaged, or strict reading refused it.
    Malformed,
    /// One of the [`Limits`](crate::Limits) was exceeded.
    Limit,
    /// A property is there, but does not fit the type that was asked for.
    InvalidValue,
    /// A property that is needed is not there.
    MissingProperty,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = printable(message.into());
        Self(Box::new(Details { kind, message, position: None, card: None, property: None, cause: None }))
    }

    /// `what` reads on as "… than the limit", and `setting` is the method of `Limits`.
    #[cold]
    pub(crate) fn limit(what: &str, limit: usize, setting: &str) -> Self {
        Self::new(ErrorKind::Limit, format!("{what} than the limit of {limit} ({})", setting.replace('_', "-")))
    }

    #[cold]
    pub(crate) fn not_contacts(what: &str) -> Self {
        Self::new(ErrorKind::UnknownFormat, format!("found no vCard; the input seems to be {what}"))
    }

    /// The faults of a table or a schema that is loaded at run time, on one line.
    #[cfg(feature = "schema")]
    pub(crate) fn in_table(faults: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Malformed, faults.to_string().replace('\n', "; "))
    }

    pub(crate) fn at(mut self, position: impl Into<Option<Position>>) -> Self {
        self.0.position = self.0.position.or(position.into());
        self
    }

    pub(crate) fn in_card(mut self, card: usize) -> Self {
        self.0.card = Some(card);
        self
    }

    pub(crate) fn of_property(mut self, name: &str) -> Self {
        self.0.property = Some(printable(name.to_owned()));
        self
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the place. It holds no control characters.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where in the input it happened.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    /// Which card it cost, counted from 1.
    pub fn card(&self) -> Option<usize> {
        self.0.card
    }

    /// The name of the property at fault.
    pub fn property(&self) -> Option<&str> {
        self.0.property.as_deref()
    }

    /// The failure behind an error of the kind [`ErrorKind::Io`].
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.cause.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, self.0.card, self.0.position)?;
        if let Some(property) = &self.0.property {
            write!(f, "{property}: ")?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, cause.to_string());
        error.0.cause = Some(cause);
        error
    }
}

impl From<Error> for io::Error {
    fn from(mut error: Error) -> Self {
        error.0.cause.take().unwrap_or_else(|| Self::new(io::ErrorKind::InvalidData, error))
    }
}
