//! The components of a name or an address, from N and ADR.

use std::collections::{HashMap, HashSet};

use super::Converter;
use super::parameters::Taken;
use crate::format::jscontact::jscomps::{Entry, Order};
use crate::format::jscontact::values::{JSCOMPS, PHONETIC, SCRIPT, SORT_AS};
use crate::jscontact::json::{Id, Kind};
use crate::jscontact::schema::{Form, Mapping, PHONETIC_SYSTEM};
use crate::jscontact::syntax::Syntax;
use crate::property::AnyProperty;
use crate::value::{Structured, ValueRef};

/// One text of a structured value.
#[derive(Debug, Clone, Copy)]
struct Item<'a> {
    /// The place of its component, and its own within that.
    at: (usize, usize),
    text: &'a str,
}

/// All texts but the empty ones.
fn items(value: &Structured) -> impl Iterator<Item = Item<'_>> {
    let mut next = None;
    let all = value.texts().map(move |(text, begins_component)| {
        let at = match next {
            None => (0, 0),
            Some((place, _)) if begins_component => (place + 1, 0),
            Some((place, index)) => (place, index + 1),
        };
        next = Some(at);
        Item { at, text }
    });
    all.filter(|item| !item.text.is_empty())
}

/// The texts without those that only repeat a component of RFC 9554 for older programs.
fn distinct_items<'a>(mapping: &Mapping, value: &'a Structured) -> Vec<Item<'a>> {
    let mut all: Vec<Item<'a>> = Vec::with_capacity(8);
    all.extend(items(value));
    let basic = mapping.property.layout.always_written;
    if all.last().is_none_or(|last| last.at.0 < basic) {
        return all;
    }
    for &(place, kinds) in mapping.fallbacks {
        if mapping.form == Form::Address {
            all.retain(|item| item.at.0 != place);
            continue;
        }
        let mut repeats: HashMap<&str, usize> = HashMap::new();
        for item in all.iter().filter(|item| item.at.0 >= basic) {
            if mapping.components.get(item.at.0).is_some_and(|kind| kinds.contains(kind)) {
                *repeats.entry(item.text).or_default() += 1;
            }
        }
        // Of two equal texts, the repeat is the one on the side where repeats are written.
        let repeats_follow = kinds.first() == mapping.components.get(place);
        if repeats_follow {
            all.reverse();
        }
        all.retain(|item| {
            let count = repeats.get_mut(item.text).filter(|count| item.at.0 == place && **count > 0);
            count.map(|count| *count -= 1).is_none()
        });
        if repeats_follow {
            all.reverse();
        }
    }
    all
}

/// The property's JSCOMPS, if it names as many different texts as there are.
fn valid_order(any: &AnyProperty, value: &Structured, count: usize) -> Option<Order> {
    let order = Order::parse(any.parameters().first(JSCOMPS)?)?;
    let mut unnamed: HashSet<(usize, usize)> = items(value).map(|item| item.at).collect();
    let mut named = 0;
    for (index, entry) in order.entries.iter().enumerate() {
        match *entry {
            Entry::Item(place, item) if unnamed.remove(&(place, item)) => named += 1,
            Entry::Separator(_) if index == 0 || matches!(order.entries[index - 1], Entry::Item(..)) => {}
            _ => return None,
        }
    }
    (named == count && count > 0).then_some(order)
}

impl Converter<'_> {
    /// Tells whether there were any. A value with more components than vCard defines gives nothing.
    pub(super) fn components(
        &mut self,
        mapping: &Mapping,
        any: &AnyProperty,
        value: &Structured,
        object: Id,
        taken: &mut Taken,
    ) -> Option<bool> {
        let distinct = distinct_items(mapping, value);
        let Some(last) = distinct.last() else { return Some(false) };
        if last.at.0 >= mapping.components.len() || any.parameters().first(PHONETIC).is_some() {
            return None;
        }
        // The usual value has the components of RFC 6350, and no empty item beside another.
        let filled = distinct.chunk_by(|one, other| one.at.0 == other.at.0).count();
        let basic = mapping.property.layout.always_written;
        self.is_unusual |= last.at.0 >= basic || value.texts().count() + filled != basic + distinct.len();
        let list = self.tree.add(object, "components", Kind::Array);
        if let Some(order) = valid_order(any, value, distinct.len()) {
            let texts: HashMap<(usize, usize), &str> = items(value).map(|item| (item.at, item.text)).collect();
            for entry in &order.entries {
                match *entry {
                    Entry::Item(place, item) => self.component(list, mapping.components[place], texts[&(place, item)]),
                    Entry::Separator(ref text) => self.component(list, "separator", text),
                }
            }
            self.tree.add(object, "isOrdered", Kind::True);
            order.default_separator.iter().for_each(|text| _ = self.tree.add_string(object, "defaultSeparator", text));
            taken.add(JSCOMPS);
            self.is_unusual = true;
        } else {
            distinct.iter().for_each(|item| self.component(list, mapping.components[item.at.0], item.text));
        }
        if mapping.form == Form::Name
            && let Some(keys) = sort_keys(any, |place| distinct.iter().any(|item| item.at.0 == place))
        {
            let sort_as = self.tree.add(object, "sortAs", Kind::Object);
            keys.into_iter().for_each(|(place, key)| _ = self.tree.add_string(sort_as, mapping.components[place], key));
            taken.add(SORT_AS);
        }
        Some(true)
    }

    fn component(&mut self, list: Id, kind: &str, text: &str) {
        let component = self.tree.add(list, "", Kind::Object);
        self.tree.add_string(component, "kind", kind);
        self.tree.add_string(component, "value", text);
    }

    /// Adds the pronunciation `spoken` to the `object` that was made from `written`, and tells whether it could.
    pub(super) fn pronounce(
        &mut self,
        mapping: &Mapping,
        written: &AnyProperty,
        spoken: &AnyProperty,
        object: Id,
    ) -> bool {
        let (ValueRef::Structured(value), ValueRef::Structured(sounds)) = (written.value(), spoken.value()) else {
            return false;
        };
        let (word, script) =
            (spoken.parameters().first(PHONETIC).unwrap_or_default(), spoken.parameters().first(SCRIPT));
        let system = PHONETIC_SYSTEM.iter().find(|system| system.eq_ignore_ascii_case(word));
        let node = self.tree.node(object);
        if system.is_none() && !(word.eq_ignore_ascii_case("script") && script.is_some())
            || script.is_some_and(|script| !Syntax::Script.allows(script))
            || node.get("phoneticSystem").or(node.get("phoneticScript")).is_some()
        {
            return false;
        }
        let distinct = distinct_items(mapping, value);
        let places: Vec<Option<(usize, usize)>> = match valid_order(written, value, distinct.len()) {
            Some(order) => order
                .entries
                .iter()
                .map(|entry| if let Entry::Item(place, item) = *entry { Some((place, item)) } else { None })
                .collect(),
            None => distinct.iter().map(|item| Some(item.at)).collect(),
        };
        let texts: HashSet<(usize, usize)> = items(value).map(|item| item.at).collect();
        let sounds: HashMap<(usize, usize), &str> = items(sounds).map(|item| (item.at, item.text)).collect();
        let components = node.get("components").into_iter().flat_map(|list| list.children());
        let pairs: Vec<(Id, &str)> =
            components.zip(places).filter_map(|(part, at)| Some((part.id(), *sounds.get(&at?)?))).collect();
        if pairs.is_empty() || sounds.keys().any(|at| !texts.contains(at)) {
            return false;
        }
        system.into_iter().for_each(|system| _ = self.tree.add_string(object, "phoneticSystem", system));
        script.into_iter().for_each(|script| _ = self.tree.add_string(object, "phoneticScript", script));
        pairs.into_iter().for_each(|(component, sound)| _ = self.tree.add_string(component, "phonetic", sound));
        true
    }
}

/// The items of SORT-AS with their places, if each has something to sort and the last is not empty.
pub(super) fn sort_keys(any: &AnyProperty, is_filled: impl Fn(usize) -> bool) -> Option<Vec<(usize, &str)>> {
    any.parameters().first(SORT_AS)?;
    any.parameters().values_of(SORT_AS).last().filter(|last| !last.is_empty())?;
    let keys = any.parameters().values_of(SORT_AS).enumerate().filter(|(_, key)| !key.is_empty());
    keys.map(|(place, key)| is_filled(place).then_some((place, key))).collect()
}
