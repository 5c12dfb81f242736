//! Weighs whether a card that is gone from the base and a new one, which share no UID, are one contact.

use std::collections::{BTreeMap, HashSet};

use super::catalog::Catalog;
use super::content;
use super::digest::Digest;
use crate::VCard;
use crate::property::{Address, AnyProperty, Birthday, Email, FormattedName, Name, Telephone};
use crate::value::ValueRef;

/// How two cards compare, counted in kinds of properties other than the name.
#[derive(Default)]
pub(super) struct Likeness {
    /// The kinds of which they have a value in common.
    agreements: usize,
    /// The kinds that both have, but with no value in common.
    clashes: usize,
    /// The kinds that only one has.
    gaps: usize,
    birthdays_clash: bool,
    shares_personal_reach: bool,
    shares_given_name: bool,
}

impl Likeness {
    pub(super) fn of(old: &VCard, new: &VCard, catalog: &Catalog) -> Self {
        let mut kinds: BTreeMap<&str, [HashSet<Digest>; 2]> = BTreeMap::new();
        for (which, card) in [old, new].into_iter().enumerate() {
            for any in card.properties.iter().filter(|any| is_evidence(any)) {
                kinds.entry(any.name()).or_default()[which].insert(key(any, catalog));
            }
        }
        let mut likeness = Self::default();
        for [old, new] in kinds.values() {
            if old.is_empty() || new.is_empty() {
                likeness.gaps += 1;
            } else if old.is_disjoint(new) {
                likeness.clashes += 1;
            } else {
                likeness.agreements += 1;
            }
        }
        let is_shared = |any: &AnyProperty| {
            kinds.get(any.name()).is_some_and(|sides| sides.iter().all(|keys| keys.contains(&key(any, catalog))))
        };
        likeness.shares_personal_reach = old.properties.iter().any(|any| is_personal(any) && is_shared(any));
        likeness.birthdays_clash = birthday(old).zip(birthday(new)).is_some_and(|(old, new)| old != new);
        likeness.shares_given_name = given_name(old).is_some_and(|name| Some(name) == given_name(new));
        likeness
    }

    /// For two cards of one name: whether the rest does not speak against them.
    pub(super) fn allows_match_by_name(&self) -> bool {
        // A card that is as it was but for its only number has been edited.
        let is_one_edit = self.clashes == 1 && self.gaps == 0 && !self.birthdays_clash;
        self.clashes <= self.agreements || is_one_edit
    }

    /// For two cards without a name: whether they share something, and differ in nothing that both have.
    pub(super) fn allows_match_without_name(&self) -> bool {
        self.agreements > 0 && self.clashes == 0
    }

    /// For two cards that share a number or an address: whether they can be one under two names. A
    /// family or an office shares its landline and its street.
    pub(super) fn allows_renaming(&self) -> bool {
        match (self.shares_given_name, self.shares_personal_reach) {
            (true, true) => true,
            _ if self.birthdays_clash => false,
            (true, false) => self.clashes <= self.agreements,
            (false, true) => self.clashes < self.agreements,
            (false, false) => self.clashes == 0 && self.gaps == 0,
        }
    }
}

/// The numbers, e-mail addresses and postal addresses of a card, each once.
pub(super) fn reaches(card: &VCard, catalog: &Catalog) -> HashSet<Digest> {
    let is_reach = |any: &&AnyProperty| any.is::<Telephone>() || any.is::<Email>() || any.is::<Address>();
    card.properties.iter().filter(is_reach).filter(|any| !content::is_blank(any)).map(|any| key(any, catalog)).collect()
}

/// Programs add extensions and categories of their own to every card, so those tell nothing.
fn is_evidence(any: &AnyProperty) -> bool {
    let is_name = any.is::<FormattedName>() || any.is::<Name>();
    let is_list = matches!(any.value(), ValueRef::TextList(_));
    any.registered().is_some() && !is_name && !is_list && !content::is_about_card(any)
}

fn key(any: &AnyProperty, catalog: &Catalog) -> Digest {
    content::phone(any).map_or_else(|| content::value(any, catalog), |phone| Digest::of(phone.national))
}

/// An e-mail address, or a number that is not known to be that of a place.
fn is_personal(any: &AnyProperty) -> bool {
    let has = |kind: &str| any.parameters().has_type(kind);
    any.is::<Email>() || any.is::<Telephone>() && (has("cell") || !["home", "work", "fax"].into_iter().any(has))
}

fn birthday(card: &VCard) -> Option<(u16, u8, u8)> {
    card.get::<Birthday>()?.value().as_date_and_or_time()?.date()?.complete()
}

fn given_name(card: &VCard) -> Option<String> {
    let given = card.name().and_then(|name| name.given().first()).filter(|given| !given.trim().is_empty());
    given.unwrap_or(card.formatted_name().value()).split_whitespace().next().map(str::to_lowercase)
}
