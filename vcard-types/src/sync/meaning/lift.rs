//! Gives each fact of a card one spelling.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::units::{clusters, part_of};
use crate::VCard;
use crate::property::{AnyProperty, FormattedName};
use crate::sync::catalog::Catalog;
use crate::sync::content;
use crate::value::{TextList, ValueRef};

/// The card in the standard dialect, without empty properties, and with each list on one line.
pub(in crate::sync) fn lift(card: &VCard) -> Cow<'_, VCard> {
    let mut card = Cow::Borrowed(card);
    if card.properties.iter().any(is_empty) {
        drop_empty(card.to_mut());
    }
    if card.properties.iter().filter(|any| list(any).is_some()).nth(1).is_some() {
        join_lists(card.to_mut());
    }
    card
}

fn is_empty(any: &AnyProperty) -> bool {
    content::is_blank(any) && !any.is::<FormattedName>()
}

/// The label of an empty property goes with it.
fn drop_empty(card: &mut VCard) {
    let group = |any: &AnyProperty| any.group().map(str::to_ascii_lowercase);
    let subjects = || card.properties.iter().filter(|any| !content::is_caption(any));
    let mut emptied: HashSet<String> = subjects().filter(|any| is_empty(any)).filter_map(group).collect();
    subjects().filter(|any| !is_empty(any)).filter_map(group).for_each(|group| _ = emptied.remove(&group));
    card.properties.retain(|any| !is_empty(any) && group(any).is_none_or(|group| !emptied.contains(&group)));
}

/// The items of a list that nothing sets apart from another of its name.
fn list(any: &AnyProperty) -> Option<&TextList> {
    match any.value() {
        ValueRef::TextList(list) if any.registered().is_some() && any.parameters().is_empty() => Some(list),
        _ => None,
    }
}

fn join_lists(card: &mut VCard) {
    let mut lists: HashMap<&str, Vec<&TextList>> = HashMap::new();
    for (name, list) in card.properties.iter().filter_map(|any| Some((any.name(), list(any)?))) {
        lists.entry(name).or_default().push(list);
    }
    let mut joined = Vec::with_capacity(card.properties.len());
    for any in &card.properties {
        let Some(descriptor) = any.registered().filter(|_| list(any).is_some()) else {
            joined.push(any.clone());
            continue;
        };
        if let Some(lists) = lists.remove(any.name()) {
            let mut seen = HashSet::new();
            let items: TextList =
                lists.into_iter().flat_map(TextList::iter).filter(|&item| seen.insert(item)).collect();
            joined.push(AnyProperty::typed(descriptor, any.parameters().clone(), items.into()));
        }
    }
    card.properties = joined;
}

/// A date that is written twice for the sake of different programs comes back with only one spelling
/// edited. This drops the other, which is the one that still has the date of the base.
pub(super) fn without_stale_dates<'a>(
    card: &'a VCard,
    base: &VCard,
    lifted_base: &VCard,
    catalog: &Catalog,
) -> Cow<'a, VCard> {
    let is_single_date = |any: &AnyProperty| {
        matches!(any.value(), ValueRef::DateAndOrTime(_)) && any.registered().is_some() && catalog.is_once_only(any)
    };
    let is_registered = |&place: &usize| card.properties[place].registered().is_some();
    let dates: HashMap<&str, usize> = (0..card.properties.len())
        .filter(|&place| is_single_date(&card.properties[place]) && card.properties[place].group().is_none())
        .map(|place| (card.properties[place].name(), place))
        .collect();
    if dates.is_empty() || (0..card.properties.len()).all(|place| is_registered(&place)) || card == base {
        return Cow::Borrowed(card);
    }
    let value = |any: &AnyProperty| content::value(any, catalog);
    let old_dates: HashSet<_> = lifted_base.properties.iter().filter(|any| is_single_date(any)).map(value).collect();
    let known: HashSet<_> = clusters(base, catalog).into_iter().map(|cluster| cluster.key).collect();
    let (mut stale, mut repeated) = (HashSet::new(), HashSet::new());
    for cluster in clusters(card, catalog).iter().filter(|cluster| !cluster.members.iter().any(is_registered)) {
        let part = part_of(card, &cluster.members);
        for twin in lift(&part).properties.iter().filter(|any| is_single_date(any)) {
            let Some(&own) = dates.get(twin.name()) else { continue };
            let [own_value, twin_value] = [&card.properties[own], twin].map(value);
            if own_value == twin_value {
                repeated.insert(own);
            } else if old_dates.contains(&twin_value) {
                stale.extend(cluster.members.iter().copied());
            } else if old_dates.contains(&own_value) && !known.contains(&cluster.key) {
                stale.insert(own);
            }
        }
    }
    // Where both spellings still agree, a further date is a new one.
    stale.retain(|place| !repeated.contains(place));
    if stale.is_empty() {
        return Cow::Borrowed(card);
    }
    let fresh = card.properties.iter().enumerate().filter(|(place, _)| !stale.contains(place));
    Cow::Owned(VCard { properties: fresh.map(|(_, any)| any.clone()).collect() })
}
