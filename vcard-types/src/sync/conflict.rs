//! What two sides disagree on.

use std::fmt;

use super::uid;
use crate::VCard;
use crate::base::finding::quoted;
use crate::property::AnyProperty;

/// What a conflict leaves in the result.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keep {
    /// What the first card has.
    First,
    /// What the second card has.
    Second,
    /// Both. Where a property cannot repeat, the one that would have lost gets an `X-` name, and an
    /// edit outlives a deletion.
    Both,
}

/// A property or a card on which the two sides differ, and which the base does not settle.
///
/// A side is usually one property. It is several where a group or an ALTID set is at stake as a
/// whole, and none where that side has deleted what the other has edited. It displays as one line
/// with both values.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Conflict {
    pub(super) card: CardName,
    pub(super) is_of_card: bool,
    pub(super) sides: [Vec<AnyProperty>; 3],
    pub(super) kept: Keep,
}

/// What a report says of a card. It is shared, since a card can have any number of conflicts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct CardName(std::sync::Arc<(String, Option<String>)>);

impl CardName {
    pub(super) fn of(card: &VCard) -> Self {
        Self((card.formatted_name().value().to_owned(), uid::of(card).map(str::to_owned)).into())
    }
}

impl Conflict {
    /// The card's FN.
    pub fn formatted_name(&self) -> &str {
        &self.card.0.0
    }

    /// The card's UID.
    pub fn uid(&self) -> Option<&str> {
        self.card.0.1.as_deref()
    }

    /// The property's name, or `None` if one side deleted the whole card and the other edited it.
    pub fn property(&self) -> Option<&str> {
        self.sides.iter().flatten().next().filter(|_| !self.is_of_card).map(AnyProperty::name)
    }

    /// What the base has.
    pub fn base(&self) -> &[AnyProperty] {
        &self.sides[0]
    }

    /// What the first side has.
    pub fn first(&self) -> &[AnyProperty] {
        &self.sides[1]
    }

    /// What the second side has.
    pub fn second(&self) -> &[AnyProperty] {
        &self.sides[2]
    }

    /// What is kept. A function that decides conflicts sees here what would be kept without it.
    pub fn kept(&self) -> Keep {
        self.kept
    }

    fn describe(&self, side: &[AnyProperty]) -> String {
        // Text is shown whole, so that the loser can be had back from a report. Inline data is not.
        let show = |any: &AnyProperty| match any.value() {
            crate::value::ValueRef::Uri(uri) if uri.as_data().is_some() => quoted(&any.to_string()),
            _ => format!("{:?}", any.to_string()),
        };
        match side {
            [] => "deleted it".to_owned(),
            _ => format!("has {}", side.iter().map(show).collect::<Vec<_>>().join(", ")),
        }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kept = match self.kept {
            Keep::First => "the first wins",
            Keep::Second => "the second wins",
            Keep::Both => "both are kept",
        };
        let (card, subject) = (quoted(self.formatted_name()), self.property().unwrap_or("the card"));
        let (first, second) = (self.describe(self.first()), self.describe(self.second()));
        f.write_str(&crate::base::finding::printable(format!(
            "{card}: {subject}: the first {first}; the second {second}; {kept}"
        )))
    }
}

/// Settles conflicts and keeps the list of them.
pub(super) struct ConflictResolver<'a> {
    pub(super) preference: Option<Keep>,
    /// Where REV does not tell. A merge cannot have that, since either side may be the first.
    pub(super) favours_first: bool,
    pub(super) decide: &'a mut dyn FnMut(&Conflict) -> Keep,
    pub(super) conflicts: Vec<Conflict>,
}

impl ConflictResolver<'_> {
    /// `conflict` says what is kept by default.
    pub(super) fn settle(&mut self, mut conflict: Conflict) -> Keep {
        conflict.kept = self.preference.unwrap_or(conflict.kept);
        let kept = (self.decide)(&conflict);
        self.conflicts.push(Conflict { kept, ..conflict });
        kept
    }

    pub(super) fn keeps_both(&self) -> bool {
        self.preference == Some(Keep::Both)
    }
}
