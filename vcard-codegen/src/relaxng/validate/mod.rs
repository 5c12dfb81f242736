//! Validation of XML documents, by derivatives of patterns.

mod automaton;
mod datatype;
mod describe;
mod document;
mod grammar;
mod limits;
mod restrictions;
mod run;
mod terms;
mod violation;

use std::fmt;
use std::sync::{Mutex, PoisonError};

use super::error::Error;
use super::schema::Schema;
use automaton::Automaton;
use grammar::Grammar;
pub use violation::{Violation, ViolationKind};

const DEFAULT_MAX_DEPTH: usize = 256;

/// An automaton that has grown beyond this is not kept for the next document.
const MAX_KEPT_WEIGHT: usize = 1_000_000;

/// Holds XML documents against a [`Schema`].
///
/// It remembers the steps that it has worked out, so keep one for many documents. Threads
/// can share it.
///
/// ```
/// use vcard_codegen::relaxng::{Schema, Validator};
///
/// let schema = Schema::parse("element pet { element age { xsd:byte } }")?;
/// let validator = Validator::new(&schema)?;
/// assert!(validator.validate("<pet><age>7</age></pet>").is_empty());
///
/// let violations = validator.validate("<pet>\n  <age>old</age>\n</pet>");
/// assert_eq!(
///     violations[0].to_string(),
///     "2:8: found the text `old`, expected a value of type `byte`",
/// );
/// # Ok::<(), vcard_codegen::relaxng::Error>(())
/// ```
pub struct Validator {
    grammar: Grammar,
    max_depth: usize,
    idle: Mutex<Vec<Automaton>>,
}

impl Validator {
    /// Prepares `schema` for validation.
    ///
    /// # Errors
    ///
    /// An unknown datatype, a facet or literal that does not fit its datatype, or a pattern
    /// that section 7 of the RELAX NG specification forbids.
    pub fn new(schema: &Schema) -> Result<Self, Error> {
        restrictions::check(schema)?;
        Ok(Self { grammar: Grammar::new(schema)?, max_depth: DEFAULT_MAX_DEPTH, idle: Mutex::default() })
    }

    /// Sets how deep elements may nest. The default is 256.
    #[must_use]
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// All that is wrong with `xml`, in document order. A valid document gives nothing.
    ///
    /// External entities are never read.
    #[must_use]
    pub fn validate(&self, xml: &str) -> Vec<Violation> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut violations = match document::parse(xml, self.max_depth) {
            Err(violation) => vec![violation],
            Ok(document) => {
                let kept = idle().pop();
                let mut automaton = kept.unwrap_or_else(|| Automaton::new(&self.grammar));
                let found = run::run(&self.grammar, &mut automaton, &document, self.max_depth);
                if automaton.weight() < MAX_KEPT_WEIGHT {
                    idle().push(automaton);
                }
                found
            }
        };
        violation::locate(&mut violations, xml);
        violations
    }
}

impl fmt::Debug for Validator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Validator").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}
