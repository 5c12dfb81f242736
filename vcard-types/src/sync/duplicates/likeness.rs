//! How far two names may differ, and still be one person's.

use std::collections::HashMap;

use super::name::{PersonName, is_syllabic, words};
use super::remark;
use super::typo::is_typo;
use crate::VCard;
use crate::property::{FormattedName, Nickname};
use crate::sync::digest::Digest;
use crate::vendor::{android, apple};

/// What programs show for a card without a name.
const NO_NAME: [&str; 8] =
    ["noname", "unknown", "unnamed", "unbekannt", "ohnenamen", "sansnom", "inconnu", "sinnombre"];
/// A longer text is no name that a person typed, and is compared only as a whole.
const LONGEST_NAME: usize = 256;
const NICKNAMES: usize = 8;

/// How one name stands for another. The closest is first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It is the same name, or a shorter form of it.
    Compatible,
    /// It has a remark, is a nickname or a part of the name, or has a typing error in the family name.
    Near,
    GivenNameMistyped,
    Nameless,
    /// The family names differ, as after a marriage.
    GivenNameAlone,
}

/// A card's name, ready to be compared.
#[derive(Default)]
pub(super) struct Likeness {
    /// Without remarks.
    name: PersonName,
    key: Option<Digest>,
    /// The words of FN without remarks, in their order.
    shown: Vec<String>,
    remarks: Vec<String>,
    shorter_forms: Vec<Digest>,
    /// By the nicknames and the maiden name that the card gives.
    other_names: Vec<Digest>,
}

impl Likeness {
    pub(super) fn of(card: &VCard) -> Self {
        let text = card.formatted_name().value();
        if is_stand_in(text) && card.name().is_none_or(|name| is_stand_in(&name.spelt_out())) {
            return Self::default();
        }
        let length = text.len() + card.name().map_or(0, |name| name.spelt_out().len());
        if length > LONGEST_NAME {
            return Self { key: Some(Digest::of(text)), ..Self::default() };
        }
        let (plain, remarks) = remark::split(card).unzip();
        let (plain, remarks) = (plain.as_ref().unwrap_or(card), remarks.unwrap_or_default());
        let name = PersonName::of(plain);
        // `Robert "Bob" Marl` gives a nickname too.
        let quoted = remarks.iter().filter(|_| text.contains(['"', '“'])).cloned();
        let nicknames = nicknames(card).chain(quoted).filter(|nickname| nickname.len() <= LONGEST_NAME);
        let family = name.family().join(" ");
        let mut others: Vec<_> = nicknames.take(NICKNAMES).flat_map(|own| [format!("{own} {family}"), own]).collect();
        if let Some((given, Ok(maiden))) = name.given().first().zip(card.get::<apple::MaidenName>()) {
            others.push(format!("{given} {}", maiden.value()));
        }
        let key_of = |text: &String| PersonName::of(&VCard::new(FormattedName::new(text.as_str()))).key();
        Self {
            key: name.key(),
            shown: words(plain.formatted_name().value(), false),
            remarks: remarks.iter().flat_map(|remark| words(remark, false)).collect(),
            shorter_forms: PersonName::shorter_forms(plain),
            other_names: others.iter().filter_map(key_of).collect(),
            name,
        }
    }

    pub(super) fn is_nameless(&self) -> bool {
        self.key.is_none()
    }

    pub(super) fn is_couple(&self) -> bool {
        self.name.is_couple()
    }

    /// Whether it is more than a given name.
    pub(super) fn is_full(&self) -> bool {
        self.name.words().count() > 1 || self.name.words().any(is_syllabic)
    }

    pub(super) fn name(&self) -> &PersonName {
        &self.name
    }

    pub(super) fn remarks(&self) -> &[String] {
        &self.remarks
    }

    pub(super) fn weight(&self) -> usize {
        self.name.weight()
    }

    /// Whether `other` has this name as a nickname or a maiden name.
    pub(super) fn is_other_name_of(&self, other: &Self) -> bool {
        self.key != other.key && self.key.is_some_and(|key| other.other_names.contains(&key))
    }

    /// Whether `other` is this name, or a fuller form of it.
    pub(super) fn is_form_of(&self, other: &Self) -> bool {
        self.key == other.key || self.key.is_some_and(|key| other.shorter_forms.contains(&key))
    }

    /// How this name may stand for `other`.
    pub(super) fn fit(&self, other: &Self) -> Option<Fit> {
        if self.is_nameless() {
            return Some(Fit::Nameless);
        }
        let [own, others] = [self, other].map(|name| name.remarks.iter().find(|word| remark::is_relative(word)));
        if own.zip(others).is_some_and(|(own, others)| own != others) {
            return None;
        }
        if self.is_form_of(other) {
            return Some(if self.remarks == other.remarks { Fit::Compatible } else { Fit::Near });
        }
        if self.is_other_name_of(other) {
            return Some(Fit::Near);
        }
        if self.is_couple() || other.is_couple() || self.name.is_marked_unlike(&other.name) {
            return None;
        }
        if !self.name.is_marked() && !self.name.family().is_empty() && self.name.words().eq(other.name.family()) {
            return Some(Fit::Near);
        }
        if self.name.words().chain(other.name.words()).any(is_syllabic) {
            return None;
        }
        if self.is_part_of(other) {
            return Some(Fit::Near);
        }
        let has_same_given_name = !self.name.given().is_empty() && self.name.given() == other.name.given();
        self.typo(other).or(has_same_given_name.then_some(Fit::GivenNameAlone))
    }

    /// Whether `other` only adds words at the end, or spells out the family name of which this has the initial.
    fn is_part_of(&self, other: &Self) -> bool {
        let is_harmless = |word: &String| !remark::is_relative(word) && !remark::names_another(word);
        let added = other.shown.strip_prefix(&self.shown[..]);
        if self.shown.len() > 1 && added.is_some_and(|added| !added.is_empty() && added.iter().all(is_harmless)) {
            return true;
        }
        let (own, others) = (self.name.family(), other.name.family());
        let is_within = |word: &String| {
            others.iter().any(|whole| whole == word || (word.chars().count() == 1 && whole.starts_with(word.as_str())))
        };
        let has_given_name = self.name.given().first().is_some_and(|given| given.chars().count() > 1);
        has_given_name
            && self.name.given().first() == other.name.given().first()
            && other.name.given().starts_with(self.name.given())
            && own.iter().all(is_within)
            && others.iter().filter(|word| !own.contains(word)).all(is_harmless)
    }

    fn typo(&self, other: &Self) -> Option<Fit> {
        let (mut own, mut others) = (Vec::new(), other.name.words().collect::<Vec<_>>());
        for word in self.name.words() {
            match others.iter().position(|found| *found == word) {
                Some(place) => _ = others.swap_remove(place),
                None => own.push(word),
            }
        }
        let (&[own], &[others]) = (&own[..], &others[..]) else { return None };
        // Only a given name in full shows that Ivanov and Ivanova are not man and wife.
        let is_family_name = |name: &PersonName, word: &str| {
            name.family().iter().any(|found| found == word)
                && name.given().iter().any(|given| given.chars().count() > 1)
        };
        let is_given_name = !(is_family_name(&self.name, own) && is_family_name(&other.name, others));
        is_typo(own, others, is_given_name).then_some(if is_given_name { Fit::GivenNameMistyped } else { Fit::Near })
    }
}

/// Whether a text is empty, or is a number, an address or a word that stands in for a name.
pub(super) fn is_stand_in(text: &str) -> bool {
    let is_address = text.contains('@') && !text.trim().contains(' ');
    let is_number = text.chars().all(|c| c.is_numeric() || (c.is_ascii() && !c.is_alphabetic()) || c.is_whitespace());
    is_address || is_number || NO_NAME.contains(&words(text, false).concat().as_str())
}

pub(super) fn nicknames(card: &VCard) -> impl Iterator<Item = String> {
    let rows = card.all::<android::Custom>().flatten().filter_map(|row| {
        let is_nickname = row.value().component(0).first()?.ends_with("/nickname");
        row.value().component(1).first().filter(|_| is_nickname).map(str::to_owned)
    });
    card.all::<Nickname>().flat_map(|nickname| nickname.value().iter()).map(str::to_owned).chain(rows)
}

/// The likenesses of a book's cards, each worked out once.
pub(super) struct Likenesses<'a> {
    cards: &'a [&'a VCard],
    known: HashMap<usize, Likeness>,
}

impl<'a> Likenesses<'a> {
    pub(super) fn new(cards: &'a [&'a VCard]) -> Self {
        Self { cards, known: HashMap::new() }
    }

    pub(super) fn of(&mut self, card: usize) -> &Likeness {
        self.known.entry(card).or_insert_with(|| Likeness::of(self.cards[card]))
    }

    fn pair(&mut self, one: usize, other: usize) -> (&Likeness, &Likeness) {
        self.of(one);
        self.of(other);
        (&self.known[&one], &self.known[&other])
    }

    pub(super) fn fit(&mut self, one: usize, other: usize) -> Option<Fit> {
        let (one, other) = self.pair(one, other);
        one.fit(other)
    }

    /// Whether, of each two of these cards, one has a name that may stand for the other's.
    pub(super) fn all_fit(&mut self, cards: &[usize]) -> bool {
        let fits = |one: &Likeness, other: &Likeness| one.fit(other).is_some_and(|fit| fit != Fit::GivenNameAlone);
        cards.iter().enumerate().all(|(place, &card)| {
            cards[..place].iter().all(|&other| {
                let (one, other) = self.pair(card, other);
                fits(one, other) || fits(other, one)
            })
        })
    }

    /// The card with the fuller name, or else the first.
    pub(super) fn fuller(&mut self, first: usize, second: usize) -> usize {
        let (one, other) = self.pair(first, second);
        let is_fuller = !other.is_other_name_of(one) && other.weight() > one.weight();
        if is_fuller || one.is_other_name_of(other) { second } else { first }
    }
}
