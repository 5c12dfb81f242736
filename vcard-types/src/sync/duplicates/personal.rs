//! Joins cards that share a mobile number or a personal address, and whose names are only alike.
//!
//! Such a line has few holders, so their names can be compared in pairs at a linear cost.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::find::Finder;
use super::likeness::{Fit, Likenesses, nicknames};
use super::reach::{Line, Reach};

/// A line with more holders than this is nobody's own.
const HOLDERS: usize = 8;
/// A name that fitted two sets in the first round may find that they have become one.
const ROUNDS: usize = 2;

/// A card that a set may join, and the set's own entry for the line that they share.
type Offer<'a> = (usize, Reach<'a>, Fit);

impl<'a> Finder<'a> {
    /// For each wanted line that a few sets share, one entry of each of their names. The strongest lines are first.
    pub(super) fn contested(&mut self, reaches: &[Reach<'a>], wanted: impl Fn(Line) -> bool) -> Vec<Vec<Reach<'a>>> {
        let mut lines = Vec::new();
        for group in reaches.chunk_by(|one, other| one.key == other.key) {
            if group.len() == 1 || !wanted(group[0].line) {
                continue;
            }
            let mut holders: Vec<_> = group.iter().map(|reach| (self.sets.root(reach.card), *reach)).collect();
            if holders.iter().all(|(root, _)| *root == holders[0].0) {
                continue;
            }
            // Of the cards with one name, one that gives a nickname says the most.
            let lacks_nickname = |card: usize| nicknames(self.cards[card]).next().is_none();
            holders.sort_by_cached_key(|(root, reach)| (*root, reach.name, lacks_nickname(reach.card)));
            holders.dedup_by_key(|(root, reach)| (*root, reach.name));
            if holders.len() <= HOLDERS {
                holders.sort_by_key(|(_, reach)| reach.place());
                lines.push(holders.into_iter().map(|(_, reach)| reach).collect::<Vec<_>>());
            }
        }
        lines.sort_by_key(|holders| (holders[0].line, holders[0].place()));
        lines
    }

    /// A set goes by its fullest name, so that no chain of like names can tie two people together.
    pub(super) fn by_personal_lines(&mut self, reaches: &[Reach<'a>], names: &mut Likenesses<'a>) {
        for _ in 0..ROUNDS {
            let lines = self.contested(reaches, |line| line != Line::Shared);
            let mut held = BTreeMap::<usize, Vec<(Reach<'a>, &[Reach<'a>])>>::new();
            for holders in &lines {
                for reach in holders {
                    held.entry(self.sets.root(reach.card)).or_default().push((*reach, holders));
                }
            }
            let mut heads: HashMap<usize, usize> = held.keys().map(|&root| (root, root)).collect();
            for card in 0..self.cards.len() {
                if let Some(head) = heads.get_mut(&self.sets.root(card)) {
                    *head = names.fuller(*head, card);
                }
            }
            let mut seekers: Vec<_> = held.into_iter().collect();
            seekers.sort_by_cached_key(|(root, _)| Reverse(names.of(heads[root]).weight()));
            let before = self.joins.len();
            for (card, lines) in seekers {
                let head = heads[&self.sets.root(card)];
                let offers = self.offers(head, &lines, names);
                let mut others: Vec<usize> = offers.iter().map(|offer| heads[&self.sets.root(offer.0)]).collect();
                others.sort_unstable();
                others.dedup();
                let strengths = offers.iter().map(|(other, reach, _)| (*other, reach.line == Line::Mobile));
                if others.len() > HOLDERS || !names.all_fit(&others) || !self.may_join(card, strengths) {
                    continue;
                }
                for (other, reach, fit) in offers {
                    self.join(other, reach.card, || reach.evidence(fit == Fit::Compatible));
                }
                let head = others.into_iter().fold(head, |head, other| names.fuller(head, other));
                heads.insert(self.sets.root(card), head);
            }
            if self.joins.len() == before {
                break;
            }
        }
    }

    /// The cards of other sets on `lines` that the name on the card `head` may stand for.
    fn offers(
        &mut self,
        head: usize,
        lines: &[(Reach<'a>, &[Reach<'a>])],
        names: &mut Likenesses<'a>,
    ) -> Vec<Offer<'a>> {
        let mut offers = Vec::new();
        for &(own, holders) in lines {
            for other in holders.iter().map(|reach| reach.card) {
                if self.sets.root(other) == self.sets.root(head) {
                    continue;
                }
                let (facts, other_facts) = self.facts(head, other);
                let is_born_alike = facts.full_birthday().is_some_and(|day| Some(day) == other_facts.full_birthday());
                match names.fit(head, other) {
                    // Brothers and sisters have like names, and may both give a parent's number.
                    Some(Fit::GivenNameMistyped) if facts.have_own_mobiles(other_facts) => {}
                    Some(Fit::GivenNameAlone) if !is_born_alike => {}
                    Some(fit) => offers.push((other, own, fit)),
                    None => {}
                }
            }
        }
        // Two cards without a name may each belong to another person, so a named one goes before them.
        if offers.iter().any(|offer| !names.of(offer.0).is_nameless()) {
            offers.retain(|offer| !names.of(offer.0).is_nameless());
        }
        offers
    }
}
