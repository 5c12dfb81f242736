//! N and ADR from the components of a name or an address.

use super::converter::Converter;
use crate::format::jscontact::jscomps::{Entry, Order};
use crate::format::jscontact::values::{JSCOMPS, PHONETIC, SCRIPT, SORT_AS};
use crate::jscontact::json::{Kind, Node};
use crate::jscontact::schema::{Form, Mapping, PHONETIC_SYSTEM};
use crate::jscontact::syntax::Syntax;
use crate::property::AnyProperty;
use crate::value::compound::list::push_component;
use crate::value::{Structured, Value};

/// A component that vCard has a place for.
#[derive(Debug, Clone, Copy)]
struct Part<'t> {
    node: Node<'t>,
    kind: &'t str,
    value: &'t str,
    /// Absent for a separator.
    place: Option<usize>,
}

struct Parts<'t> {
    all: Vec<Part<'t>>,
    is_ordered: bool,
    /// Whether any needs a component of RFC 9554.
    is_extended: bool,
}

impl<'t> Parts<'t> {
    fn of(mapping: &Mapping, object: Node<'t>) -> Self {
        let is_ordered = object.get("isOrdered").is_some_and(|flag| flag.kind() == Kind::True);
        let components = object.get("components").filter(|list| list.is_array());
        let mut all = Vec::with_capacity(components.map_or(0, Node::count));
        for node in components.into_iter().flat_map(Node::children) {
            let (Some(kind), Some(value)) = (node.text_of("kind"), node.get("value").and_then(Node::as_str)) else {
                continue;
            };
            let place = mapping.components.iter().position(|known| *known == kind);
            if place.is_some() || kind == "separator" && is_ordered {
                all.push(Part { node, kind, value, place });
            }
        }
        let basic = mapping.property.layout.always_written;
        let is_extended = all.iter().any(|part| part.place >= Some(basic) && !part.value.is_empty());
        if is_extended {
            all.iter_mut()
                .for_each(|part| part.place = mapping.components.iter().rposition(|known| *known == part.kind));
        }
        Self { all, is_ordered, is_extended }
    }

    fn texts(&self) -> impl Iterator<Item = &Part<'t>> + Clone {
        self.all.iter().filter(|part| part.place.is_some() && !part.value.is_empty())
    }

    fn of_kinds<'a>(&'a self, kinds: &'a [&str]) -> impl Iterator<Item = &'a Part<'t>> + Clone {
        kinds.iter().flat_map(|kind| self.texts().filter(move |part| part.kind == *kind))
    }

    /// The structured value, with the text that `pick` takes from each part.
    fn value(&self, mapping: &Mapping, pick: fn(&Part<'t>) -> &'t str, packed: &mut String) -> Value {
        let count = if self.is_extended { mapping.components.len() } else { mapping.property.layout.always_written };
        packed.clear();
        for place in 0..count {
            let fallback = mapping.fallbacks.iter().find(|(own, _)| self.is_extended && *own == place);
            match fallback {
                None => push_items(packed, self.texts().filter(|part| part.place == Some(place)).map(pick)),
                Some((_, kinds)) if mapping.form == Form::Name => push_items(packed, self.of_kinds(kinds).map(pick)),
                Some((_, kinds)) => {
                    let mut words: Vec<&str> = if self.is_ordered {
                        self.texts().filter(|part| kinds.contains(&part.kind)).map(pick).collect()
                    } else {
                        self.of_kinds(kinds).map(pick).collect()
                    };
                    words.retain(|word| !word.is_empty());
                    push_component(packed, [words.join(" ")]);
                }
            }
        }
        Structured::from_packed(packed).into()
    }

    fn order(&self, mapping: &Mapping, default_separator: Option<&str>) -> String {
        // In N, the items that a component repeats from another may come before its own.
        let mut counts = vec![0; mapping.components.len()];
        for &(place, kinds) in mapping.fallbacks.iter().filter(|_| mapping.form == Form::Name) {
            let before = kinds.iter().take_while(|kind| **kind != mapping.components[place]).count();
            counts[place] = self.of_kinds(&kinds[..before]).count();
        }
        let mut order = Order { default_separator: default_separator.map(str::to_owned), entries: Vec::new() };
        for part in &self.all {
            match part.place {
                None => order.separate(part.value),
                Some(_) if part.value.is_empty() => {}
                Some(place) => {
                    order.entries.push(Entry::Item(place, counts[place]));
                    counts[place] += 1;
                }
            }
        }
        order.print()
    }
}

/// Appends a component, which is empty if all its items are.
#[inline]
fn push_items<'t>(packed: &mut String, items: impl Iterator<Item = &'t str> + Clone) {
    let has_text = items.clone().any(|item| !item.is_empty());
    push_component(packed, items.take(if has_text { usize::MAX } else { 0 }));
}

impl<'t> Converter<'_, 't> {
    /// The value of N or ADR. It begins the head with JSCOMPS and SORT-AS.
    pub(super) fn components(&mut self, mapping: &Mapping, object: Node<'t>) -> Option<Value> {
        let parts = Parts::of(mapping, object);
        let has_text = parts.texts().next().is_some();
        for part in &parts.all {
            if part.value.is_empty() && part.place.is_some() {
                self.ignore(part.node);
            } else if has_text && part.node.count() == 2 {
                self.take(part.node);
            } else if has_text {
                ["kind", "value"].iter().filter_map(|name| part.node.get(name)).for_each(|node| self.take(node));
                self.text(part.node.get("phonetic"));
            }
        }
        let flag = object.get("isOrdered");
        if let Some(flag) = flag.filter(|flag| flag.kind() == Kind::False) {
            self.ignore(flag);
        }
        let has_parameter =
            || mapping.parameters.iter().any(|(_, to)| to.name != "pref" && object.text_of(to.name).is_some());
        if !has_text && !has_parameter() {
            return None;
        }
        if let Some(flag) = flag.filter(|_| parts.is_ordered && has_text) {
            let separator = object.get("defaultSeparator").filter(|node| node.kind() == Kind::String);
            self.head.push(JSCOMPS, &parts.order(mapping, separator.map(Node::text)));
            separator.into_iter().chain([flag]).for_each(|node| self.take(node));
        }
        if let Some(sort_as) = object.get("sortAs").filter(|_| mapping.form == Form::Name) {
            _ = self.children(sort_as, Kind::Object);
            let has = |kind: &str| parts.texts().any(|part| part.kind == kind);
            self.sort_as(mapping.components.iter().map(|kind| sort_as.get(kind).filter(|_| has(kind))));
        }
        Some(parts.value(mapping, |part| part.value, self.scratch))
    }

    /// Adds SORT-AS, with an item for each of `keys` up to the last that is there.
    pub(super) fn sort_as(&mut self, keys: impl Iterator<Item = Option<Node<'t>>>) {
        let mut gaps = 0;
        for key in keys.take(self.limits.parameter_values) {
            // A comma would begin another item.
            let Some((node, text)) = self.text(key).filter(|(_, text)| !text.contains(',')) else {
                gaps += 1;
                continue;
            };
            (0..std::mem::take(&mut gaps)).for_each(|_| self.head.push(SORT_AS, ""));
            self.head.push(SORT_AS, text);
            self.take(node);
        }
    }

    /// The N or ADR that says how the components are pronounced.
    pub(super) fn phonetic(&mut self, mapping: &Mapping, object: Node<'t>) -> Option<AnyProperty> {
        if mapping.components.is_empty() {
            return None;
        }
        let (system, script) = (self.text(object.get("phoneticSystem")), self.text(object.get("phoneticScript")));
        system.or(script)?;
        let parts = Parts::of(mapping, object);
        let spoken =
            || parts.texts().filter_map(|part| part.node.get("phonetic")).filter(|node| node.kind() == Kind::String);
        if system.is_some_and(|(_, system)| !PHONETIC_SYSTEM.contains(&system))
            || script.is_some_and(|(_, script)| !Syntax::Script.allows(script))
            || spoken().all(|node| node.text().is_empty())
        {
            return None;
        }
        self.head.push(PHONETIC, system.map_or("script", |(_, system)| system));
        script.into_iter().for_each(|(_, script)| self.head.push(SCRIPT, script));
        system.into_iter().chain(script).map(|(node, _)| node).chain(spoken()).for_each(|node| self.take(node));
        let value = parts.value(mapping, |part| part.node.text_of("phonetic").unwrap_or_default(), self.scratch);
        Some(AnyProperty::typed(mapping.property, self.head.finish(), value))
    }
}
