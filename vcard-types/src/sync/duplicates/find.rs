//! Finds the cards that are one contact.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::evidence::{Evidence, Join};
use super::name::PersonName;
use crate::VCard;
use crate::property::AnyProperty;
use crate::sync::catalog::Catalog;
use crate::sync::digest::Digest;
use crate::sync::partition::Partition;
use crate::sync::{content, uid};

/// A short name that fits more different names than this is taken to be ambiguous at once.
const FULLER_NAMES: usize = 8;

/// Sets of cards, and the joins that made them.
pub(in crate::sync) struct Finder<'a> {
    cards: &'a [&'a VCard],
    pub(in crate::sync) sets: Partition,
    pub(in crate::sync) joins: Vec<Join>,
}

/// One e-mail address or number of a card that has a name.
#[derive(Clone, Copy)]
struct Reach<'a> {
    key: Digest,
    name: Digest,
    card: usize,
    property: &'a AnyProperty,
}

impl Reach<'_> {
    fn evidence(&self) -> Evidence {
        match self.property {
            AnyProperty::Telephone(telephone) => Evidence::Telephone(telephone.number().to_owned()),
            other => Evidence::Email(other.value().as_str().unwrap_or_default().to_owned()),
        }
    }
}

impl<'a> Finder<'a> {
    pub(in crate::sync) fn new(cards: &'a [&'a VCard]) -> Self {
        Self { cards, sets: Partition::new(cards.len()), joins: Vec::new() }
    }

    fn join(&mut self, one: usize, other: usize, evidence: impl FnOnce() -> Evidence) {
        if self.sets.unite(one, other) {
            self.joins.push(Join::new(one, other, evidence()));
        }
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

    pub(in crate::sync) fn by_content(&mut self, catalog: &Catalog) {
        self.join_by(&Evidence::Content, |card| Some(content::card(card, catalog)));
    }

    /// Joins cards that have compatible names and an e-mail address or a number in common.
    pub(in crate::sync) fn by_name_and_reach(&mut self) {
        let mut reaches = self.reaches();
        reaches.sort_unstable_by_key(|reach| (reach.key, reach.name, reach.card));
        // One card stands for all that have its name at one address.
        let (mut repeats, mut contested) = (Vec::new(), Vec::new());
        for sharing in reaches.chunk_by(|one, other| one.key == other.key) {
            let is_contested = sharing[0].name != sharing[sharing.len() - 1].name;
            for namesakes in sharing.chunk_by(|one, other| one.name == other.name) {
                repeats.extend(namesakes[1..].iter().map(|reach| (namesakes[0].card, *reach)));
                contested.extend(namesakes.iter().filter(|_| is_contested));
            }
        }
        repeats.sort_by_key(|(first, reach)| (reach.card, *first, std::ptr::from_ref(reach.property)));
        repeats.into_iter().for_each(|(first, reach)| self.join(first, reach.card, || reach.evidence()));
        self.by_shorter_names(contested);
    }

    fn reaches(&self) -> Vec<Reach<'a>> {
        let mut reaches = Vec::new();
        let mut numbers: Vec<(Digest, Option<u16>, usize)> = Vec::new();
        for (card, &found) in self.cards.iter().enumerate() {
            let Some(name) = PersonName::of(found).key() else { continue };
            for property in found {
                let key = match property {
                    AnyProperty::Email(email) if email.value().contains('@') => {
                        Digest::of(content::email_address(email.value()))
                    }
                    AnyProperty::Telephone(_) => {
                        let Some(phone) = content::phone(property) else { continue };
                        let key = Digest::of(phone.national);
                        numbers.push((key, phone.country, reaches.len()));
                        key
                    }
                    _ => continue,
                };
                reaches.push(Reach { key, name, card, property });
            }
        }
        // A number without a country goes with those that have one, unless they have several.
        numbers.sort_unstable();
        for alike in numbers.chunk_by(|one, other| one.0 == other.0) {
            if alike.iter().find_map(|number| number.1) != alike[alike.len() - 1].1 {
                alike.iter().for_each(|&(key, country, place)| reaches[place].key = Digest::of((key, country)));
            }
        }
        reaches
    }

    /// Joins a name such as `A. Quill` to the fuller one, unless it fits two that do not fit each
    /// other. Fuller names go first, so that no chain of short ones can tie two people together.
    fn by_shorter_names(&mut self, mut contested: Vec<Reach<'a>>) {
        let seen: HashSet<Digest> = contested.iter().map(|reach| reach.name).collect();
        contested.sort_unstable_by_key(|reach| (reach.card, std::ptr::from_ref(reach.property)));
        let mut names = Names { cards: self.cards, known: HashMap::new() };
        // For each address and name, the cards of a fuller name at that address.
        let mut fuller: HashMap<(Digest, Digest), Vec<usize>> = HashMap::new();
        for own in contested.chunk_by(|one, other| one.card == other.card) {
            let card = own[0].card;
            for form in PersonName::shorter_forms(self.cards[card]).into_iter().filter(|form| seen.contains(form)) {
                own.iter().for_each(|reach| fuller.entry((reach.key, form)).or_default().push(card));
            }
        }
        contested.retain(|reach| fuller.contains_key(&(reach.key, reach.name)));
        if contested.is_empty() {
            return;
        }

        // The card with the fullest name of each set, by the set's root.
        let mut heads: Vec<usize> = (0..self.cards.len()).collect();
        for card in 0..heads.len() {
            let root = self.sets.root(card);
            if root != card && names.of(card).weight > names.of(heads[root]).weight {
                heads[root] = card;
            }
        }
        let mut seekers: Vec<_> = contested
            .into_iter()
            .map(|reach| ((Reverse(names.of(reach.card).weight), self.sets.root(reach.card)), reach))
            .collect();
        seekers.sort_by_key(|&(turn, _)| turn);
        for set in seekers.chunk_by(|one, other| one.0 == other.0) {
            let offers = |&(_, reach): &(_, Reach<'a>)| {
                fuller.remove(&(reach.key, reach.name)).into_iter().flatten().map(move |card| (card, reach))
            };
            let offers: Vec<(usize, Reach<'a>)> = set.iter().flat_map(offers).collect();
            let own = set[0].1.card;
            let involved = offers.iter().map(|&(card, _)| card).chain([own]);
            if let Some(head) = names.fullest(involved.map(|card| heads[self.sets.root(card)])) {
                offers.into_iter().for_each(|(card, reach)| self.join(card, reach.card, || reach.evidence()));
                heads[self.sets.root(own)] = head;
            }
        }
    }
}

/// The names of cards, each worked out once.
struct Names<'a> {
    cards: &'a [&'a VCard],
    known: HashMap<usize, KnownName>,
}

struct KnownName {
    key: Option<Digest>,
    weight: usize,
    shorter_forms: Option<Vec<Digest>>,
}

impl Names<'_> {
    fn of(&mut self, card: usize) -> &mut KnownName {
        self.known.entry(card).or_insert_with(|| {
            let name = PersonName::of(self.cards[card]);
            KnownName { key: name.key(), weight: name.weight(), shorter_forms: None }
        })
    }

    /// The card whose name all the others are forms of.
    fn fullest(&mut self, cards: impl Iterator<Item = usize>) -> Option<usize> {
        let mut different: Vec<(usize, Option<Digest>)> = Vec::new();
        for card in cards {
            let key = self.of(card).key;
            if different.iter().all(|&(_, found)| found != key) {
                different.push((card, key));
            }
            if different.len() > FULLER_NAMES {
                return None;
            }
        }
        different.iter().map(|&(card, _)| card).find(|&card| {
            let found = self.cards[card];
            let forms = self.of(card).shorter_forms.get_or_insert_with(|| PersonName::shorter_forms(found));
            different.iter().all(|&(other, key)| other == card || key.is_some_and(|key| forms.contains(&key)))
        })
    }
}
