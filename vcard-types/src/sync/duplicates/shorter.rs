//! Joins a name such as `A. Quill` to the fuller one at the same number or address.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::find::Finder;
use super::name::PersonName;
use super::reach::{Line, Reach};
use crate::VCard;
use crate::sync::digest::Digest;

/// A short name that fits more different names than this is taken to be ambiguous at once.
const FULLER_NAMES: usize = 8;

impl<'a> Finder<'a> {
    /// A name that fits two that do not fit each other joins neither. Fuller names go first, so that
    /// no chain of short ones can tie two people together.
    pub(super) fn by_shorter_names(&mut self, reaches: &[Reach<'a>]) {
        let groups = reaches.chunk_by(|one, other| one.key == other.key);
        let groups = groups.filter(|group| group[0].name != group[group.len() - 1].name);
        let mut contested: Vec<Reach<'a>> = groups.flatten().filter(|reach| reach.name.is_some()).copied().collect();
        let seen: HashSet<Digest> = contested.iter().filter_map(|reach| reach.name).collect();
        contested.sort_unstable_by_key(Reach::place);
        let mut names = Names { cards: self.cards, known: HashMap::new() };
        // For each address and name, the cards of a fuller name at that address.
        let mut fuller: HashMap<(Digest, Option<Digest>), Vec<usize>> = HashMap::new();
        for own in contested.chunk_by(|one, other| one.card == other.card) {
            let card = own[0].card;
            for form in PersonName::shorter_forms(self.cards[card]).into_iter().filter(|form| seen.contains(form)) {
                own.iter().for_each(|reach| fuller.entry((reach.key, Some(form))).or_default().push(card));
            }
        }
        // Namesakes that were kept apart are several people, so their name says nothing at that address.
        let mut owners = HashMap::new();
        for reach in &contested {
            let (place, root) = ((reach.key, reach.name), self.sets.root(reach.card));
            if fuller.contains_key(&place) && *owners.entry(place).or_insert(root) != root {
                fuller.remove(&place);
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
            if !self.may_join(own, offers.iter().map(|(card, reach)| (*card, reach.line == Line::Mobile))) {
                continue;
            }
            let involved = offers.iter().map(|&(card, _)| card).chain([own]);
            if let Some(head) = names.fullest(involved.map(|card| heads[self.sets.root(card)])) {
                offers.into_iter().for_each(|(card, reach)| self.join(card, reach.card, || reach.evidence(true)));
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
