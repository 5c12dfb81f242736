//! The properties that become one string, or the keys of a set.

use std::collections::HashSet;

use super::parameters::Taken;
use super::{Converter, Fate};
use crate::descriptor::Shape;
use crate::descriptor::registry::{parameters, properties};
use crate::format::jscontact::values::{ALTID, DERIVED, LANGUAGE, derived_name, implied_language, member_text};
use crate::jscontact::json::Kind;
use crate::jscontact::schema::Mapping;
use crate::jscontact::syntax::Syntax;
use crate::parameter::Parameters;
use crate::parameter::builder::Key;
use crate::value::{ValueRef, Zone};

/// Whether there are just these parameters, in the registry's order.
fn has_only<'a>(parameters: &'a Parameters, wanted: impl IntoIterator<Item = Option<(Key<'a>, &'a str)>>) -> bool {
    parameters.type_bits == 0 && parameters.entries().eq(wanted.into_iter().flatten())
}

impl<'a> Converter<'a> {
    /// The places of the property of `mapping`, from `first` on.
    fn instances(&self, first: usize, mapping: &'static Mapping) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let all = self.properties;
        let is_own =
            move |&place: &usize| all[place].registered().is_some_and(|own| own.index == mapping.property.index);
        let end = if mapping.property.cardinality.repeats() { all.len() } else { first + 1 };
        (first..end).filter(is_own)
    }

    /// Converts the best instance of a property, and those in other languages as its translations.
    pub(super) fn scalar(&mut self, first: usize, mapping: &'static Mapping) {
        let all = self.properties;
        let rank = |&place: &usize| {
            let language = all[place].parameters().first(LANGUAGE);
            let is_foreign =
                language.is_some_and(|own| self.language.as_ref().is_none_or(|card| !card.eq_ignore_ascii_case(own)));
            (is_foreign, language.is_some(), language.map_or_else(|| all[place].parameters().iter().count(), |_| 0))
        };
        let mut instances = self.instances(first, mapping);
        let base = if instances.clone().nth(1).is_none() { instances.next() } else { instances.min_by_key(rank) };
        let Some(base) = base else { return };
        let (any, is_name) = (&all[base], mapping.property.is(&properties::FN));
        let name = self.tree.find(self.root, "name").filter(|_| is_name);
        let Some(text) = member_text(any.value(), mapping.to.value) else {
            // A Card without a name gives an empty FN.
            let is_alone = self.instances(first, mapping).nth(1).is_none();
            if is_name && name.is_none() && is_alone && any.parameters().is_empty() {
                self.fates[base] = Fate::Converted;
            }
            return;
        };
        let translations = self.translations(base, first, mapping);
        let alt_id = (!translations.is_empty() && mapping.property.allows(&parameters::ALTID)).then_some((ALTID, "1"));
        let is_plain = |&(place, language): &(usize, &str)| {
            has_only(all[place].parameters(), [Some((LANGUAGE, language)), alt_id])
        };
        let is_shifted =
            matches!(any.value(), ValueRef::Timestamp(instant) if instant.time().zone() != Some(Zone::Utc));
        let mut is_exact = !is_shifted && translations.iter().all(is_plain);
        let is_derived = is_exact
            && name.is_some_and(|name| {
                has_only(any.parameters(), [alt_id, Some((DERIVED, "TRUE"))])
                    && self.instances(first, mapping).count() == 1 + translations.len()
                    && derived_name(self.tree.node(name)) == text
            });
        if !is_derived {
            let holder = self.tree.entry(self.root, mapping.to.parent, Kind::Object);
            self.tree.add_string(holder, mapping.to.name, &text);
            if is_name && name.is_none() && translations.is_empty() {
                self.parameters(mapping, any, holder, &Taken::default());
            } else {
                is_exact &= has_only(any.parameters(), [alt_id]);
            }
        }
        let fate = if is_exact { Fate::Converted } else { Fate::Both };
        self.fates[base] = fate;
        for (place, language) in translations {
            let patches = self.patches_of(language);
            let pointer = format!("{}/{}", mapping.to.parent, mapping.to.name);
            self.tree.add_string(patches, &pointer, all[place].value().as_str().unwrap_or_default());
            self.fates[place] = fate;
        }
    }

    /// The instances that say something else than `base`, each in a language of its own.
    fn translations(&self, base: usize, first: usize, mapping: &'static Mapping) -> Vec<(usize, &'a str)> {
        let (all, mut seen, mut found) = (self.properties, None, Vec::new());
        for place in self.instances(first, mapping).filter(|&place| place != base) {
            let own = all[base].parameters().first(LANGUAGE);
            let seen: &mut HashSet<String> =
                seen.get_or_insert_with(|| own.map(str::to_ascii_lowercase).into_iter().collect());
            if let Some(language) =
                all[place].parameters().first(LANGUAGE).filter(|tag| Syntax::LanguageTag.allows(tag))
                && all[place].value() != all[base].value()
                && member_text(all[place].value(), mapping.to.value).is_some()
                && seen.insert(language.to_ascii_lowercase())
            {
                found.push((place, language));
            }
        }
        found
    }

    /// Gives the Card the language of its FN, if it has none. The way back then adds no LANGUAGE.
    pub(super) fn implied_language(&mut self) {
        let Some(language) = self.language.take() else { return };
        match self.properties.iter().position(|any| any.is_named_like(&properties::LANGUAGE)) {
            None => _ = self.tree.add_string(self.root, "language", &language),
            Some(place) => {
                if self.fates[place] == Fate::Converted && implied_language(self.properties.iter()) == Some(language) {
                    self.fates[place] = Fate::Both;
                }
            }
        }
    }

    /// CATEGORIES and MEMBER.
    pub(super) fn set(&mut self, first: usize, mapping: &'static Mapping) {
        let is_list = matches!(mapping.property.layout.shape, Shape::List);
        if !is_list && self.tree.node(self.root).text_of("kind") != Some("group") {
            return;
        }
        // The way back gives one list, or one property for each key.
        let is_split = is_list && self.instances(first, mapping).nth(1).is_some();
        for place in self.instances(first, mapping) {
            let any = &self.properties[place];
            let (list, single) = match any.value() {
                ValueRef::TextList(list) => (list.iter(), None),
                ValueRef::Uri(uri) if uri.is_valid() => (Default::default(), Some(uri.as_str())),
                _ => continue,
            };
            let (mut is_exact, mut has_key) = (!is_split && any.parameters().is_empty(), false);
            for key in list.chain(single) {
                let set = (!key.is_empty()).then(|| self.tree.entry(self.root, mapping.to.name, Kind::Object));
                let set = set.filter(|&set| self.tree.find(set, key).is_none());
                set.into_iter().for_each(|set| _ = self.tree.add(set, key, Kind::True));
                is_exact &= set.is_some();
                has_key |= set.is_some() || is_list && !key.is_empty();
            }
            if has_key {
                self.fates[place] = if is_exact { Fate::Converted } else { Fate::Both };
            }
        }
    }
}
