//! Why two cards are taken for one contact, and why that may be in doubt.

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
    /// This e-mail address, with a name that is missing or not the same.
    EmailAlone(String),
    /// This telephone number, with a name that is missing or not the same.
    TelephoneAlone(String),
    /// The name. It never joins two cards.
    Name,
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uid => f.write_str("the same UID"),
            Self::Content => f.write_str("the same content"),
            Self::Email(address) => write!(f, "a compatible name and the e-mail address {}", quoted(address)),
            Self::Telephone(number) => write!(f, "a compatible name and the number {}", quoted(number)),
            Self::EmailAlone(address) => write!(f, "the e-mail address {}", quoted(address)),
            Self::TelephoneAlone(number) => write!(f, "the number {}", quoted(number)),
            Self::Name => f.write_str("the same name"),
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

/// Why two cards were not joined. It displays as the end of a sentence: `different birthdays`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubt {
    /// Their birthdays differ.
    Birthdays,
    /// Each has a mobile number of its own.
    Mobiles,
    /// Their names are not alike.
    Names,
    /// One of them fits a third card just as well.
    Ambiguous,
    /// Their names are only alike, and a household or a firm may share the number or address.
    SharedLine,
    /// They share no number and no e-mail address.
    NoSharedLine,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Birthdays => "different birthdays",
            Self::Mobiles => "different mobile numbers",
            Self::Names => "different names",
            Self::Ambiguous => "another card fits as well",
            Self::SharedLine => "a household or a firm may share that",
            Self::NoSharedLine => "no number or e-mail address in common",
        })
    }
}

/// Two cards that may well be one contact, and are left for a person to judge. They are counted as in a [`Join`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Review {
    pair: Join,
    doubt: Doubt,
}

impl Review {
    pub(super) fn new(one: usize, other: usize, evidence: Evidence, doubt: Doubt) -> Self {
        Self { pair: Join::new(one, other, evidence), doubt }
    }

    /// The card that comes first.
    pub fn earlier(&self) -> usize {
        self.pair.earlier
    }

    /// The card that may repeat it.
    pub fn later(&self) -> usize {
        self.pair.later
    }

    /// What they have in common.
    pub fn evidence(&self) -> &Evidence {
        &self.pair.evidence
    }

    /// Why they were not joined.
    pub fn doubt(&self) -> Doubt {
        self.doubt
    }
}
