//! Why two cards are taken for one contact.

use std::fmt;

use crate::base::finding::quoted;

/// What two cards have in common. It displays as the end of a sentence: `the same UID`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Evidence {
    /// Equivalent UIDs.
    Uid,
    /// All that they say about the contact.
    Content,
    /// Names that fit, and this e-mail address.
    Email(String),
    /// Names that fit, and this telephone number.
    Telephone(String),
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uid => f.write_str("the same UID"),
            Self::Content => f.write_str("the same content"),
            Self::Email(address) => write!(f, "a compatible name and the e-mail address {}", quoted(address)),
            Self::Telephone(number) => write!(f, "a compatible name and the number {}", quoted(number)),
        }
    }
}

/// Two cards that are one contact. Cards are counted from 0, in the order in which they were given.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Join {
    earlier: usize,
    later: usize,
    evidence: Evidence,
}

impl Join {
    pub(super) fn new(one: usize, other: usize, evidence: Evidence) -> Self {
        Self { earlier: one.min(other), later: one.max(other), evidence }
    }

    /// The card that comes first.
    pub fn earlier(&self) -> usize {
        self.earlier
    }

    /// The card that repeats it.
    pub fn later(&self) -> usize {
        self.later
    }

    /// What they have in common.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }
}
