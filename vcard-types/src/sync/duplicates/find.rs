//! Finds the cards that are one contact.

use std::collections::{BTreeMap, HashMap};

use super::evidence::{Evidence, Join, Review};
use super::facts::Facts;
use super::likeness::Likenesses;
use super::name::PersonName;
use super::reach::{self, Line, Reach};
use super::region::Region;
use crate::VCard;
use crate::sync::catalog::Catalog;
use crate::sync::digest::Digest;
use crate::sync::partition::Partition;
use crate::sync::{content, uid};

/// Sets of cards, and the joins that made them.
pub(in crate::sync) struct Finder<'a> {
    pub(super) cards: &'a [&'a VCard],
    pub(in crate::sync) sets: Partition,
    pub(in crate::sync) joins: Vec<Join>,
    /// Of each set, at its root.
    facts: Vec<Facts>,
}

impl<'a> Finder<'a> {
    pub(in crate::sync) fn new(cards: &'a [&'a VCard]) -> Self {
        let facts = vec![Facts::default(); cards.len()];
        Self { cards, sets: Partition::new(cards.len()), joins: Vec::new(), facts }
    }

    pub(super) fn join(&mut self, one: usize, other: usize, evidence: impl FnOnce() -> Evidence) {
        let roots = [one, other].map(|card| self.sets.root(card));
        if self.sets.unite(one, other) {
            let absorbed = std::mem::take(&mut self.facts[roots[0].max(roots[1])]);
            self.facts[roots[0].min(roots[1])].add(&absorbed);
            self.joins.push(Join::new(one, other, evidence()));
        }
    }

    /// The facts of the sets of two cards.
    pub(super) fn facts(&mut self, one: usize, other: usize) -> (&Facts, &Facts) {
        let [one, other] = [one, other].map(|card| self.sets.root(card));
        (&self.facts[one], &self.facts[other])
    }

    /// Whether nothing speaks against joining `card` with all `others`, each of which comes with
    /// whether the evidence for it is strong.
    pub(super) fn may_join(&mut self, card: usize, others: impl Iterator<Item = (usize, bool)>) -> bool {
        let mut roots = BTreeMap::<usize, bool>::new();
        others.for_each(|(other, is_strong)| *roots.entry(self.sets.root(other)).or_default() |= is_strong);
        let own = self.sets.root(card);
        roots.remove(&own);
        let (mut earlier, mut were_strong) = (Facts::default(), true);
        roots.into_iter().all(|(root, is_strong)| {
            let facts = &self.facts[root];
            were_strong &= is_strong;
            let doubt = self.facts[own].against(facts, is_strong).or(earlier.against(facts, were_strong));
            earlier.add(facts);
            doubt.is_none()
        })
    }

    fn join_by(&mut self, evidence: &Evidence, key: impl Fn(&VCard) -> Option<Digest>) {
        let mut firsts = HashMap::with_capacity(self.cards.len());
        for (index, card) in self.cards.iter().enumerate() {
            if let Some(key) = key(card) {
                self.join(*firsts.entry(key).or_insert(index), index, || evidence.clone());
            }
        }
    }

    pub(in crate::sync) fn by_uid(&mut self) {
        self.join_by(&Evidence::Uid, |card| uid::of(card).map(uid::key));
        self.join_by(&Evidence::Uid, |card| uid::of(card).map(uid::bare_key));
    }

    fn names(&self) -> Vec<Option<Digest>> {
        self.cards.iter().map(|card| PersonName::of(card).key()).collect()
    }

    /// Joins cards that have compatible names and an e-mail address or a number in common. Nothing
    /// counts against it, since between two copies of a book any fact may have been edited.
    pub(in crate::sync) fn by_name_and_reach(&mut self) {
        let reaches = reach::all(self.cards, &self.names(), None);
        self.by_same_name(&reaches);
        self.by_shorter_names(&reaches);
    }

    /// Joins the duplicates within one book, and gives the pairs that remain in doubt.
    pub(super) fn by_all_evidence(&mut self, catalog: &Catalog, region: Option<Region>) -> Vec<Review> {
        let names = self.names();
        let mut reaches = reach::all(self.cards, &names, region);
        self.facts = self.cards.iter().map(|card| Facts::of(card)).collect();
        let mut mobiles: Vec<&Reach<'a>> = reaches.iter().filter(|reach| reach.line == Line::Mobile).collect();
        mobiles.sort_by_key(|reach| reach.place());
        mobiles.into_iter().for_each(|reach| self.facts[reach.card].add_mobile(reach.key));
        reaches.chunk_by_mut(|one, other| one.key == other.key).for_each(|holders| self.find_household(holders));

        self.by_uid();
        self.join_by(&Evidence::Content, |card| Some(content::card(card, catalog)));
        self.by_same_name(&reaches);
        self.by_shorter_names(&reaches);
        let mut likenesses = Likenesses::new(self.cards);
        self.by_personal_lines(&reaches, &mut likenesses);
        self.reviews(&reaches, &names, &mut likenesses)
    }

    /// An address is a household's if it is on cards with different names and different mobile numbers.
    fn find_household(&self, holders: &mut [Reach<'a>]) {
        if holders[0].line != Line::PersonalEmail {
            return;
        }
        let telling = || holders.iter().filter(|reach| reach.name.is_some() && self.facts[reach.card].has_mobile());
        let differ = |one: &Reach<'a>, other: &Reach<'a>| {
            one.name != other.name && self.facts[one.card].against(&self.facts[other.card], false).is_some()
        };
        if telling().next().is_some_and(|first| telling().any(|other| differ(first, other))) {
            holders.iter_mut().for_each(|reach| reach.line = Line::Shared);
        }
    }

    /// Personal lines go first, so that each card is with its own person before a household's number is weighed.
    fn by_same_name(&mut self, reaches: &[Reach<'a>]) {
        let groups = reaches.chunk_by(|one, other| (one.key, one.name) == (other.key, other.name));
        let mut groups: Vec<_> = groups.filter(|group| group.len() > 1 && group[0].name.is_some()).collect();
        groups.sort_by_key(|group| (group[0].line, group[0].place()));
        for namesakes in groups {
            let (first, is_strong) = (namesakes[0].card, namesakes[0].line != Line::Shared);
            if self.may_join(first, namesakes.iter().map(|reach| (reach.card, is_strong))) {
                namesakes.iter().for_each(|reach| self.join(first, reach.card, || reach.evidence(true)));
                continue;
            }
            // They are several people, and only a birthday tells which card is whose.
            let mut firsts = HashMap::new();
            for reach in namesakes {
                if let Some(birthday) = self.facts[self.sets.root(reach.card)].full_birthday() {
                    self.join(*firsts.entry(birthday).or_insert(reach.card), reach.card, || reach.evidence(true));
                }
            }
        }
    }
}
