//! Compares and merges cards by what they mean: each is lifted to one spelling, and the result gets
//! the cards' own spellings back.

mod agreement;
mod lift;
mod lower;
mod recover;
mod restore;
mod units;

use std::borrow::Cow;
use std::collections::HashSet;
use std::ptr;

pub(super) use lift::lift;
pub(super) use recover::recover;

use self::units::Lifted;
use super::card::{self, Change, Spelling};
use super::catalog::Catalog;
use super::conflict::ConflictResolver;
use super::{content, uid};
use crate::VCard;
use crate::property::{AnyProperty, ClientPidMap, Kind, KindValue, Name, Uid};
use crate::vendor::apple;

pub(super) fn merge(
    base: Option<&VCard>,
    first: &VCard,
    second: &VCard,
    spelling: Spelling,
    catalog: &Catalog,
    conflict_resolver: &mut ConflictResolver<'_>,
) -> VCard {
    if first == second {
        return first.clone();
    }
    let [own_first, mut own_second] = [first, second]
        .map(|card| base.map_or(Cow::Borrowed(card), |base| lift::without_stale_dates(card, base, catalog)));
    if spelling == Spelling::OfFirst && brings_nothing(second, first, base, catalog) {
        return own_first.into_owned();
    }
    if spelling == Spelling::OfFirst && base.is_some_and(|base| has_gained_derived_name(second, base)) {
        own_second.to_mut().properties.retain(|any| !any.is::<Name>());
    }
    let (mut old, mut sides) = (base.map(Lifted::new), [&own_first, &own_second].map(|card| Lifted::new(card)));
    if agreement::are_spelt_alike(&old.iter().chain(&sides).collect::<Vec<_>>(), catalog) {
        old = base.map(Lifted::in_own_dialect);
        sides = [&own_first, &own_second].map(|card| Lifted::in_own_dialect(card));
    }
    let [one, other] = sides;
    let old = old.as_ref().map(|old| &*old.card);
    let merged = card::merge(old, &one.card, &other.card, spelling, catalog, conflict_resolver);

    if spelling == Spelling::OfFirst {
        if says_just_the_same(&merged, &one.card) {
            return own_first.into_owned();
        }
        let restored = restore::restore(merged, [&one, &other], spelling, catalog);
        // A later REV or another PRODID alone is no reason to rewrite a card.
        return if says_just_the_same(&restored, &own_first) { own_first.into_owned() } else { restored };
    }
    if one.is_as_written() && other.is_as_written() {
        return merged;
    }
    let first_leads = match base {
        Some(base) if base == first || base == second => base == second,
        _ => first.properties.iter().map(ToString::to_string).ge(second.properties.iter().map(ToString::to_string)),
    };
    restore::restore(merged, if first_leads { [&one, &other] } else { [&other, &one] }, spelling, catalog)
}

/// Fast path for the many cards that the second side has at most respelt.
fn brings_nothing(second: &VCard, first: &VCard, base: Option<&VCard>, catalog: &Catalog) -> bool {
    let brings_uid = uid::of(second).is_some_and(|own| uid::of(first).map(uid::key) != Some(uid::key(own)));
    let old = base.unwrap_or(first);
    // The digests leave out identifiers, and an N that could have been derived.
    if brings_uid || second.get::<ClientPidMap>().is_some() || old.name().is_some() != second.name().is_some() {
        return false;
    }
    let digest = |card: &VCard| content::card(card, catalog);
    old == second || digest(old) == digest(second) || digest(&lift(old)) == digest(&lift(second))
}

/// Whether `card` has an N only because its version demands one.
fn has_gained_derived_name(card: &VCard, base: &VCard) -> bool {
    let mut names = card.properties.iter().filter(|any| any.is::<Name>()).peekable();
    base.name().is_none() && names.peek().is_some() && names.all(|name| content::is_derived_name(name, base))
}

/// Whether `merged` has the properties of `card` to the letter, apart from those that go without saying.
fn says_just_the_same(merged: &VCard, card: &VCard) -> bool {
    let said = |card: &'_ VCard| -> Vec<usize> {
        (0..card.properties.len()).filter(|&place| !goes_without_saying(&card.properties[place], card)).collect()
    };
    let (ours, theirs) = (said(merged), said(card));
    if ours.len() != theirs.len() {
        return false;
    }
    let sorted = |card: &VCard, places: &[usize]| {
        let mut lines: Vec<String> = places.iter().map(|&place| card.properties[place].to_string()).collect();
        lines.sort_unstable();
        lines
    };
    ours.iter().zip(&theirs).all(|(&our, &their)| merged.properties[our] == card.properties[their])
        || sorted(merged, &ours) == sorted(card, &theirs)
}

/// Whether a program or a version may add or drop it without a user's doing.
fn goes_without_saying(any: &AnyProperty, card: &VCard) -> bool {
    let is_default_kind =
        <Kind as crate::Property>::find(any).is_some_and(|kind| *kind.value() == KindValue::Individual);
    content::is_bookkeeping(any) || any.is::<apple::Uid>() || is_default_kind || content::is_derived_name(any, card)
}

/// What a card says, in the standard spelling.
pub(super) fn facts(card: &VCard) -> Vec<AnyProperty> {
    lift(card).properties.iter().filter(|any| !content::is_bookkeeping(any)).cloned().collect()
}

/// The old and the new property of each change in what a card says, in the standard spelling.
pub(super) fn changes(old: &VCard, new: &VCard, catalog: &Catalog) -> Vec<[Option<AnyProperty>; 2]> {
    if old == new {
        return Vec::new();
    }
    let [old, new] = [old, new].map(lift);
    let is_idle = |change: &Change<'_>| match *change {
        Change::Added(any) => goes_without_saying(any, &new),
        Change::Removed(any) => goes_without_saying(any, &old),
        Change::Edited { new, .. } => content::is_bookkeeping(new) || new.is::<apple::Uid>(),
    };
    let changes = card::diff(&old, &new, catalog).into_iter().filter(|change| !is_idle(change));
    changes.map(|change| [change.before().cloned(), change.after().cloned()]).collect()
}

/// Whether `card` says something else about its contact than `base`.
pub(super) fn is_edited(base: &VCard, card: &VCard, catalog: &Catalog) -> bool {
    changes(base, card, catalog).iter().flatten().flatten().any(|any| !any.is::<Uid>())
}

/// The changes between the properties as they are written, without those that only respell a fact.
pub(super) fn diff<'a>(old: &'a VCard, new: &'a VCard, catalog: &Catalog) -> Vec<Change<'a>> {
    let mut written = card::diff(old, new, catalog);
    let sides = [old, new].map(Lifted::new);
    if written.is_empty() || sides.iter().all(Lifted::is_as_written) {
        return written;
    }
    let addresses = |change: Change<'_>| [change.before().map(ptr::from_ref), change.after().map(ptr::from_ref)];
    let meant = card::diff(&sides[0].card, &sides[1].card, catalog);
    let changed: HashSet<_> = meant.iter().copied().flat_map(addresses).flatten().collect();
    let mut unchanged = HashSet::new();
    for side in &sides {
        let (clusters, units) = side.units(catalog);
        for unit in units {
            let mut facts = unit.facts.iter().flat_map(|&fact| &clusters[fact].members);
            if !facts.any(|&place| changed.contains(&ptr::from_ref(&side.card.properties[place]))) {
                unchanged.extend(unit.sources.iter().map(|&place| ptr::from_ref(&side.original.properties[place])));
            }
        }
    }
    written.retain(|&change| {
        !meant.is_empty() && !addresses(change).into_iter().flatten().all(|any| unchanged.contains(&any))
    });
    written
}
