//! What a program needs of a card as a whole, before each fact is spelt.

use std::collections::{HashMap, HashSet};

use super::Target;
use crate::card::vcard::rank;
use crate::descriptor::registry::{parameters, properties};
use crate::dialect::item::{Grouping, Item, Loss, SERVICE_TYPE, move_up, property};
use crate::dialect::lift::without_repeats;
use crate::dialect::limits::{self, is_blank};
use crate::dialect::notation::{account, number::Number};
use crate::dialect::phonetic;
use crate::dialect::table::{Fact, Subject};
use crate::parameter::builder::{Key, PREF};
use crate::property::{Address, FormattedName, Kind, KindValue, Name, Organization, Property};
use crate::value::{Structured, TextList, Uri, Value, ValueRef, layout};
use crate::{VCard, Version};

pub(super) fn arrange(items: &mut Vec<Item>, target: &Target, losses: &mut Vec<Loss>) {
    let (table, version) = (target.spellings, target.version);
    let mut is_changed = false;
    for fact in table.fact {
        is_changed |= fact.split && split_lists(items, fact);
        is_changed |= fact.join && join_lists(items, fact);
        is_changed |= !fact.other_schemes.is_empty() && move_other_schemes(items, fact, target);
    }
    if table.label_as_street {
        items.iter_mut().for_each(label_as_street);
    }
    if is_changed {
        without_repeats(items);
    }
    if target.table.limit_on(Subject::Missing, properties::FN.name, version).is_some() {
        derive_formatted_name(items);
    }
    complete_names(items, target);
    if version != Version::V4 || phonetic::parts().any(|part| !target.is_standard() && target.shows(part.name)) {
        phonetic::split(items, target.vocabulary);
    }
    for fact in table.fact.iter().filter(|fact| fact.most > 0) {
        preferred_first(items, fact.name, fact.most);
    }
    if table.one_preferred && version != Version::V4 {
        break_ties(items);
    }
    set_aside(items, target, losses);
}

fn list<'a>(item: &'a Item, fact: &Fact) -> Option<&'a TextList> {
    match item.property.value() {
        ValueRef::TextList(list) if item.name() == fact.name => Some(list),
        _ => None,
    }
}

/// Gives each item of a list a property of its own. It tells whether there was such a list.
fn split_lists(items: &mut Vec<Item>, fact: &Fact) -> bool {
    let count = items.len();
    for item in std::mem::take(items) {
        let Some(texts) = list(&item, fact).filter(|list| list.iter().nth(1).is_some()) else {
            items.push(item);
            continue;
        };
        let grouping = if item.grouping == Grouping::Own { Grouping::Shared(false) } else { item.grouping };
        for text in texts {
            let property = property(fact.name, item.parameters().clone(), Value::TextList([text].into()));
            let (kinds, label) = (item.kinds.clone(), item.label.clone());
            items.push(Item { terms: item.terms, kinds, label, grouping, ..Item::new(property, item.origin) });
        }
    }
    items.len() != count
}

/// Puts into the first list the items of all that have no other parameters than it has.
fn join_lists(items: &mut Vec<Item>, fact: &Fact) -> bool {
    let Some(host) = items.iter().position(|item| list(item, fact).is_some()) else { return false };
    let first = items[host].clone();
    let is_alike = |item: &mut Item| {
        let has_same_words = item.kinds == first.kinds && item.label == first.label;
        list(item, fact).is_some() && has_same_words && item.parameters() == first.parameters()
    };
    let guests: Vec<Item> = items.extract_if(host + 1.., is_alike).collect();
    if guests.is_empty() {
        return false;
    }
    let mut seen = HashSet::new();
    let texts = [&first].into_iter().chain(&guests).filter_map(|item| list(item, fact)).flatten();
    items[host].set_value(Value::TextList(texts.filter(|text| seen.insert(*text)).collect()));
    true
}

/// Makes a messenger of each number that is a `sip:` address or the like.
fn move_other_schemes(items: &mut [Item], fact: &Fact, target: &Target) -> bool {
    let Some(terms) = target.vocabulary.terms(fact.other_schemes) else { return false };
    let mut is_changed = false;
    for item in items.iter_mut().filter(|item| item.name() == fact.name) {
        let value = item.property.value();
        let Some(uri) = value.as_str().filter(|_| Number::read(value).is_none()).map(Uri::as_written) else { continue };
        let mut parameters = item.parameters().clone();
        parameters.replace(SERVICE_TYPE, uri.scheme().and_then(|scheme| account::service_of(terms, scheme)));
        item.kinds = item.telling_kinds().map(str::to_owned).collect();
        item.property = property(fact.other_schemes, parameters, Value::Uri(uri));
        (item.terms, is_changed) = (Some(terms), true);
    }
    is_changed
}

/// An address that is only an envelope's text gets that as its street.
fn label_as_street(item: &mut Item) {
    let Some(label) = Address::find(&item.property).and_then(Address::label) else { return };
    if matches!(item.property.value(), ValueRef::Structured(value) if value.components().all(|texts| texts.is_empty()))
    {
        let value = crate::property::AnyProperty::from(Address::new().with_street(label)).into_parts().1;
        item.set_value(value);
        item.property.parameters_mut().replace(Key::of(&parameters::LABEL), None);
    }
}

/// Replaces empty names by the one that a reader derives for a card without any.
fn derive_formatted_name(items: &mut Vec<Item>) {
    let is_name = |item: &Item| item.property.is::<FormattedName>();
    if items.iter().any(|item| is_name(item) && !is_blank(&item.property)) {
        return items.retain(|item| !is_name(item) || !is_blank(&item.property));
    }
    let others: VCard = items.iter().filter(|item| !is_name(item)).map(|item| item.property.clone()).collect();
    if let Some(first) = items.iter_mut().find(|item| is_name(item)) {
        first.set_value(others.formatted_name().value().into());
    }
    if !is_blank(&others.formatted_name().clone().into()) {
        items.retain(|item| !is_name(item) || !is_blank(&item.property));
    }
}

/// Adds the N that the older versions need while KIND is still known, and the ORG of a company.
fn complete_names(items: &mut Vec<Item>, target: &Target) {
    let table = target.spellings;
    let kind = items.iter().find_map(|item| Kind::find(&item.property)).map(|kind| kind.value().clone());
    let names = items.iter().filter_map(|item| FormattedName::find(&item.property));
    let Some(shown) = names.min_by_key(|name| rank(name.parameters())).cloned() else { return };
    let is_company = table.company_in_org && kind == Some(KindValue::Org);
    if is_company && !items.iter().any(|item| item.property.is::<Organization>()) {
        let value = Value::Structured(layout::sequence([shown.value()]));
        let company = Item::new(property(properties::ORG.name, Default::default(), value), None);
        items.push(Item { terms: target.vocabulary.terms(properties::ORG.name), ..company });
    }
    let needs_name = target.version != Version::V4
        || target.table.limit_on(Subject::Missing, properties::N.name, target.version).is_some();
    if needs_name && !items.iter().any(|item| Name::find(&item.property).is_some()) {
        let is_person = kind.as_ref().is_none_or(|kind| *kind == KindValue::Individual);
        let name = if is_company { Name::new() } else { Name::guessed(&shown, is_person) };
        items.insert(0, Item::new(name.into(), None));
    }
    if table.short_group_name && kind == Some(KindValue::Group) && target.version != Version::V4 {
        for item in items.iter_mut().filter(|item| item.property.is::<Name>()) {
            if let ValueRef::Structured(value) = item.property.value()
                && value.components().skip(1).all(|texts| texts.is_empty())
            {
                item.set_value(Value::Structured(value.components().take(1).collect::<Structured>()));
            }
        }
    }
}

/// Where a program looks only at the first few of a name, the preferred one must be among them.
fn preferred_first(items: &mut [Item], name: &str, most: usize) {
    let places: Vec<usize> = (0..items.len()).filter(|&place| items[place].name() == name).collect();
    let best = places.iter().enumerate().min_by_key(|&(_, &place)| rank(items[place].parameters()));
    if let Some((_, &place)) = best.filter(|&(count, _)| count >= most) {
        move_up(items, place, places[0]);
    }
}

/// Leaves the best rank to one property of each name.
fn break_ties(items: &mut [Item]) {
    let mut best: HashMap<String, (u8, usize)> = HashMap::new();
    for (place, item) in items.iter().enumerate().filter(|(_, item)| item.parameters().pref().is_some()) {
        let own = (rank(item.parameters()), place);
        best.entry(item.name().to_owned()).and_modify(|found| *found = own.min(*found)).or_insert(own);
    }
    for (place, item) in items.iter_mut().enumerate() {
        if let Some(&(lowest, first)) = best.get(item.name())
            && place != first
            && rank(item.parameters()) == lowest
            && lowest < 100
        {
            item.property.parameters_mut().replace(PREF, Some(&(lowest + 1).to_string()));
        }
    }
}

/// Drops what the program refuses, and gives an `X-` name to what it would misread or takes only once.
fn set_aside(items: &mut Vec<Item>, target: &Target, losses: &mut Vec<Loss>) {
    let Target { table, version, .. } = *target;
    for name in table.limits(Subject::Repeated, version).flat_map(|limit| limit.names) {
        preferred_first(items, name, 1);
    }
    let mut seen = HashSet::new();
    items.retain_mut(|item| {
        let mut report = |found: String, limit, fate: &str| {
            let message = format!("{}, so {fate}", limits::message(&found, limit, table));
            losses.push(Loss { origin: item.origin, message });
        };
        if let Some(limit) = table.limit_on(Subject::Property, item.name(), version) {
            report(format!("the card has {}", item.described()), limit, "it is dropped");
            return false;
        }
        let repeated = table.limit_on(Subject::Repeated, item.name(), version);
        let repeated = repeated.filter(|_| !seen.insert(item.name().to_owned()));
        let Some(limit) = repeated.or_else(|| table.limit_on(Subject::Misread, item.name(), version)) else {
            return true;
        };
        let alias =
            item.property.registry_entry().map_or_else(|| format!("X-{}", item.name()), |it| it.alias.to_owned());
        let which = if repeated.is_some() { "a second " } else { "" };
        report(format!("the card has {which}{}", item.described()), limit, &format!("it is kept as {alias}"));
        let once_only = item.property.registered().is_some_and(|found| !found.cardinality.repeats());
        let value = match item.property.value() {
            ValueRef::Uri(uri) => Value::Uri(uri.clone()),
            other => Value::Unknown(other.printed().into()),
        };
        // The older versions give the alternatives of a once-only property that name themselves.
        if !(once_only && version != Version::V4) {
            item.property = property(&alias, item.parameters().clone(), value);
        }
        item.is_set_aside = true;
        target.keeps_hidden
    });
}
