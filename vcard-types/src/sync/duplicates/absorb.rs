//! Makes one card of duplicates, without dropping a value.

use std::collections::HashSet;

use crate::VCard;
use crate::property::{AnyProperty, ClientPidMap, Uid};
use crate::sync::catalog::Catalog;
use crate::sync::conflict::{Conflict, ConflictResolver, Keep};
use crate::sync::digest::Digest;
use crate::sync::{card, content, pid, uid};

/// The first UID among `cards` is that of the result.
pub(in crate::sync) fn absorb(mut cards: Vec<VCard>, catalog: &Catalog) -> Option<VCard> {
    let survivor = cards.iter().position(|card| uid::of(card).is_some()).unwrap_or(0);
    let key = uid::of(cards.get(survivor)?).map(uid::key);
    for (_, card) in cards.iter_mut().enumerate().filter(|&(place, _)| place != survivor) {
        if key.is_none() || uid::of(card).map(uid::key) != key {
            give_up_identity(card);
        }
    }
    let mut card = merged(cards.len(), &mut cards.into_iter(), catalog)?;
    drop_repeats(&mut card, catalog, |_| true);
    Some(card)
}

/// Merges the next `count` cards by halves, since adding each to one that grows would cost the square.
fn merged(count: usize, cards: &mut impl Iterator<Item = VCard>, catalog: &Catalog) -> Option<VCard> {
    if count <= 1 {
        return cards.next();
    }
    let half = count.next_power_of_two() / 2;
    let (first, second) = (merged(half, cards, catalog)?, merged(count - half, cards, catalog)?);
    let mut conflict_resolver = ConflictResolver {
        preference: Some(Keep::Both),
        favours_first: true,
        decide: &mut Conflict::kept,
        conflicts: Vec::new(),
    };
    Some(card::merge(None, &first, &second, card::Spelling::Impartial, catalog, &mut conflict_resolver))
}

/// A PID means something only under its own UID: a client gives `1.1` to a property of every card.
fn give_up_identity(card: &mut VCard) {
    let has_uid = uid::of(card).is_some();
    let without_identity = |mut any: AnyProperty| {
        pid::set_pids(&mut any, &[]);
        match any.is::<Uid>() {
            true => has_uid.then(|| card::set_aside(any)),
            false => (!any.is::<ClientPidMap>()).then_some(any),
        }
    };
    card.properties = std::mem::take(&mut card.properties).into_iter().filter_map(without_identity).collect();
}

/// Drops each property, among those that `may_go`, that says just what an earlier one says.
pub(super) fn drop_repeats(card: &mut VCard, catalog: &Catalog, may_go: impl Fn(&AnyProperty) -> bool) {
    let mut seen = HashSet::with_capacity(card.properties.len());
    card.properties.retain(|any| {
        let place = (any.group().map(str::to_ascii_lowercase), any.parameters().alt_id());
        !may_go(any) || seen.insert(Digest::of((content::whole(any, content::value(any, catalog)), place)))
    });
}
