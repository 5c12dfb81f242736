//! The error for a value that is malformed or impossible.

use std::borrow::Cow;
use std::fmt;

/// How many characters of the offending text an error keeps.
const SHOWN_CHARACTERS: usize = 60;

/// A value was not what its type expects.
///
/// The message is safe to print: the offending text is cut short and its control characters are
/// escaped.
///
/// ```
/// use vcard_types::value::ValueError;
///
/// let error = ValueError::new("a badge number", "none\n");
/// assert_eq!(error.to_string(), r#"expected a badge number, found "none\n""#);
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ValueError(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Details {
    expected: Cow<'static, str>,
    found: Box<str>,
    is_cut: bool,
    reason: Option<String>,
}

impl ValueError {
    /// Makes an error. `expected` is a noun phrase, such as "a badge number".
    #[cold]
    pub fn new(expected: impl Into<Cow<'static, str>>, found: &str) -> Self {
        let cut = found.char_indices().nth(SHOWN_CHARACTERS);
        Self(Box::new(Details {
            expected: expected.into(),
            found: cut.map_or(found, |(end, _)| &found[..end]).into(),
            is_cut: cut.is_some(),
            reason: None,
        }))
    }

    /// Says that the value is that of a parameter.
    pub(crate) fn in_parameter(mut self, name: &str) -> Self {
        self.0.expected = format!("{} in the parameter {name}", self.0.expected).into();
        self
    }

    /// Adds why the value is wrong. The reason is printed as it is, so it must hold no input text.
    pub(crate) fn because(mut self, reason: impl fmt::Display) -> Self {
        self.0.reason = Some(reason.to_string());
        self
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}, found {:?}", self.0.expected, self.0.found)?;
        if self.0.is_cut {
            f.write_str("...")?;
        }
        match &self.0.reason {
            Some(reason) => write!(f, ": {reason}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for ValueError {}
