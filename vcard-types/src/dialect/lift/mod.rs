//! From a card in any program's spellings to its facts in the standard meaning.

mod interpret;
pub(crate) mod respell;
mod unite;

use std::collections::HashMap;

use super::item::{CAPTION, Grouping, Item, LABEL_PROPERTY, Loss, parameter_key, take};
use super::vocabulary::Vocabulary;
use super::{notation, phonetic};
use crate::VCard;
use crate::descriptor::parameter::Syntax;
use crate::property::AnyProperty;
pub(crate) use unite::without_repeats;

/// What one group of a card holds.
#[derive(Debug, Default)]
struct Group {
    /// How many properties it has, apart from labels and country codes.
    members: usize,
    /// The place of its first label.
    label: Option<usize>,
    /// How many further labels and country codes it has.
    satellites: usize,
}

pub(crate) fn lift(card: &VCard, vocabulary: &'static Vocabulary, losses: &mut Vec<Loss>) -> Vec<Item> {
    let all = &card.properties;
    let is_satellite = |any: &AnyProperty| {
        any.name() == LABEL_PROPERTY || vocabulary.satellite(any.name()).is_some_and(|(_, row)| row.grouped)
    };
    let mut groups: HashMap<String, Group> = HashMap::new();
    for (place, any) in all.iter().enumerate() {
        let Some(name) = any.group() else { continue };
        let group = groups.entry(name.to_ascii_lowercase()).or_default();
        if any.name() == LABEL_PROPERTY && group.label.is_none() {
            group.label = Some(place);
        } else if is_satellite(any) {
            group.satellites += 1;
        } else {
            group.members += 1;
        }
    }
    let mut items = Vec::with_capacity(all.len());
    for (place, any) in all.iter().enumerate() {
        let group = any.group().and_then(|name| groups.get(&name.to_ascii_lowercase()));
        if is_satellite(any) {
            if group.is_none_or(|group| group.members == 0 || group.label != Some(place)) {
                items.push(Item::new(any.clone(), Some(place)));
            }
            continue;
        }
        let of_group = group.and_then(|group| group.label).map(|label| notation::text(all[label].value()));
        let mut item = Item::new(any.clone(), Some(place));
        item.label = take(item.property.parameters_mut(), CAPTION).or_else(|| of_group.clone());
        item.label.take_if(|label| label.trim().is_empty());
        let facts = respell::respell(item, vocabulary);
        let is_shared = facts.len() > 1 || group.is_some_and(|group| group.members > 1);
        for mut item in facts {
            interpret::interpret(&mut item, vocabulary, losses);
            item.grouping = match group {
                Some(_) if is_shared => Grouping::Shared(item.label.is_some() && item.label == of_group),
                Some(group) if group.label.is_some() && group.satellites == 0 => Grouping::Tie,
                _ => Grouping::Own,
            };
            items.push(item);
        }
    }
    join_satellites(&mut items, &groups, vocabulary);
    without_repeats(&mut items);
    unite::settle_once_only(&mut items, all, vocabulary);
    phonetic::join(&mut items);
    items
}

/// Makes parameters of the properties that stand for one, as X-ABADR does for the CC of its address.
fn join_satellites(items: &mut Vec<Item>, groups: &HashMap<String, Group>, vocabulary: &Vocabulary) {
    if !items.iter().any(|item| vocabulary.satellite(item.name()).is_some()) {
        return;
    }
    let group_of = |item: &Item| item.property.group().map(str::to_ascii_lowercase);
    let mut hosts: HashMap<(&str, Option<String>), usize> = HashMap::new();
    for (place, item) in items.iter().enumerate() {
        let Some(terms) = item.terms else { continue };
        hosts.entry((terms.fact.name, None)).or_insert(place);
        hosts.entry((terms.fact.name, group_of(item))).or_insert(place);
    }
    let mut stays = vec![true; items.len()];
    for place in 0..items.len() {
        let Some((fact, row)) = vocabulary.satellite(items[place].name()) else { continue };
        let (key, group) = (parameter_key(row.name), group_of(&items[place]));
        let Some(descriptor) = key.descriptor().filter(|_| row.grouped == group.is_some()) else { continue };
        let Some(&host) = hosts.get(&(fact, group.clone())) else { continue };
        let mut value = notation::text(items[place].property.value());
        if descriptor.syntax == Some(Syntax::CountryCode) {
            value.make_ascii_uppercase();
        }
        let fits =
            !value.is_empty() && descriptor.validate(&value).is_ok() && !(descriptor.list && value.contains(','));
        if !fits || items[host].parameters().values_of(key).any(|own| own != value) {
            continue;
        }
        items[host].property.parameters_mut().replace(key, Some(&value));
        stays[place] = false;
        if group.and_then(|name| groups.get(&name)).is_some_and(|group| group.members == 1 && group.satellites == 1) {
            items[host].grouping = Grouping::Tie;
        }
    }
    let mut stays = stays.into_iter();
    items.retain(|_| stays.next().unwrap_or(true));
}
