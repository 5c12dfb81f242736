//! The pairs that are likely to be one contact, but were not joined.

use std::collections::{HashMap, HashSet};

use super::evidence::{Doubt, Evidence, Review};
use super::find::Finder;
use super::likeness::{Fit, Likenesses};
use super::name::words;
use super::reach::{Line, Reach};
use crate::VCard;
use crate::property::{Address, Email, Organization, Telephone};
use crate::sync::digest::Digest;

/// A name on more sets of cards than this is too common to mean anything.
const NAMESAKES: usize = 4;

impl<'a> Finder<'a> {
    /// One for each such pair of sets, in the order of the cards.
    pub(super) fn reviews(
        &mut self,
        reaches: &[Reach<'a>],
        keys: &[Option<Digest>],
        names: &mut Likenesses<'a>,
    ) -> Vec<Review> {
        let mut reviews = Vec::new();
        for holders in self.contested(reaches, |_| true) {
            for (place, later) in holders.iter().enumerate() {
                for earlier in &holders[..place] {
                    reviews.extend(self.on_one_line(earlier.card, later, holders.len(), names));
                }
            }
        }
        self.namesakes(keys, names, &mut reviews);
        let mut seen = HashSet::new();
        reviews.retain(|review| {
            let [one, other] = [review.earlier(), review.later()].map(|card| self.sets.root(card));
            one != other && seen.insert((one.min(other), one.max(other)))
        });
        reviews.sort_by_key(|review| (review.earlier(), review.later()));
        reviews
    }

    fn on_one_line(
        &mut self,
        card: usize,
        reach: &Reach<'a>,
        holders: usize,
        names: &mut Likenesses<'a>,
    ) -> Option<Review> {
        let fit = [names.fit(card, reach.card), names.fit(reach.card, card)].into_iter().flatten().min();
        let fit = fit.filter(|&fit| fit != Fit::GivenNameAlone);
        let is_couple = [card, reach.card].into_iter().any(|card| names.of(card).is_couple());
        let (facts, other) = self.facts(card, reach.card);
        let doubt = match (fit, facts.against(other, false), reach.line) {
            // A parent and a child.
            (_, Some(Doubt::Birthdays), Line::Shared) => return None,
            // The number of a household or a firm, on a card of its own.
            (Some(Fit::Nameless), _, Line::Shared) if holders > 2 => return None,
            (Some(_), Some(doubt), _) => doubt,
            (Some(Fit::Compatible), None, _) => Doubt::Ambiguous,
            (Some(_), None, Line::Shared) => Doubt::SharedLine,
            (Some(Fit::GivenNameMistyped), None, _) if facts.have_own_mobiles(other) => Doubt::Mobiles,
            (Some(_), None, _) => Doubt::Ambiguous,
            (None, Some(_), _) | (None, None, Line::Shared) => return None,
            (None, None, _) if is_couple || facts.have_own_mobiles(other) => return None,
            (None, None, _) => Doubt::Names,
        };
        Some(Review::new(card, reach.card, reach.evidence(fit == Some(Fit::Compatible)), doubt))
    }

    /// Adds the sets that have one full name and no line in common.
    fn namesakes(&mut self, keys: &[Option<Digest>], names: &mut Likenesses<'a>, reviews: &mut Vec<Review>) {
        let mut by_name = HashMap::<Digest, Vec<usize>>::with_capacity(keys.len());
        for (card, key) in keys.iter().enumerate() {
            let Some(cards) = key.map(|key| by_name.entry(key).or_default()) else { continue };
            let root = self.sets.root(card);
            if cards.len() <= NAMESAKES && cards.iter().all(|&other| self.sets.root(other) != root) {
                cards.push(card);
            }
        }
        let mut groups: Vec<_> = by_name.into_values().filter(|cards| (2..=NAMESAKES).contains(&cards.len())).collect();
        groups.sort_unstable();
        for cards in groups.iter().filter(|cards| names.of(cards[0]).is_full()) {
            for (place, &later) in cards.iter().enumerate() {
                for &earlier in &cards[..place] {
                    let is_likely = fit_together(self.cards[earlier], self.cards[later]);
                    let (facts, other) = self.facts(earlier, later);
                    let is_born_alike = facts.full_birthday().is_some_and(|day| Some(day) == other.full_birthday());
                    if is_born_alike || (is_likely && facts.against(other, false).is_none()) {
                        reviews.push(Review::new(earlier, later, Evidence::Name, Doubt::NoSharedLine));
                    }
                }
            }
        }
    }
}

/// Whether two cards agree in an employer or a street, or each has the kind of line that the other lacks.
fn fit_together(one: &VCard, other: &VCard) -> bool {
    let employer = |card: &VCard| Some(words(card.get::<Organization>()?.name(), false));
    let street = |card: &VCard| Some(words(card.get::<Address>()?.street().first()?, false));
    let agree = |fact: &dyn Fn(&VCard) -> Option<Vec<String>>| {
        fact(one).is_some_and(|words| !words.is_empty() && Some(words) == fact(other))
    };
    let both_have_numbers = one.get::<Telephone>().and(other.get::<Telephone>()).is_some();
    let both_have_emails = one.get::<Email>().and(other.get::<Email>()).is_some();
    agree(&employer) || agree(&street) || !(both_have_numbers || both_have_emails)
}
