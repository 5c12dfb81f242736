//! The rules that relate one property of a card to another.

use std::collections::{HashMap, HashSet};

use super::state::{CardFacts, Instance, Validator};
use crate::base::finding::quoted;
use crate::check::fault::{Fault, Faults, Place};
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::own_rules::Siblings as Difference;
use crate::descriptor::registry::properties;
use crate::{Rule, Severity};

impl Validator<'_> {
    /// Judges the card's properties together.
    #[inline]
    pub(in crate::check) fn check_relations(&mut self) {
        self.kind_is_as_needed();
        self.sources_need_a_map();
        // An instance is too large to be moved about.
        let mut instances: Vec<&Instance> = self.card.instances.iter().collect();
        let name = |instance: &Instance| instance.name.as_str(&self.summary);
        instances.sort_by(|one, other| name(one).cmp(name(other)));
        for all in instances.chunk_by(|one, other| name(one) == name(other)) {
            let mut siblings = Siblings { name: name(all[0]), all, card: &self.card, faults: &mut self.faults };
            siblings.ids_are_unique();
            siblings.phonetics_have_an_original();
            siblings.phonetics_differ_in_language();
            let Some(property) = all[0].descriptor else { continue };
            siblings.one_has_a_usual_scheme(property);
            match property.own_rules.siblings {
                Some(Difference::DifferInLanguage) => siblings.differ_in_language(property),
                Some(Difference::RankedWithinLanguage) => siblings.are_ranked_within_language(),
                Some(Difference::OnePreferred) => siblings.one_is_preferred(property),
                None => {}
            }
        }
    }

    fn kind_is_as_needed(&mut self) {
        for (property, place) in self.card.needing_kind.drain(..) {
            let needed = property.own_rules.needs_kind.unwrap_or_default();
            if !self.card.kinds.iter().any(|kind| kind.as_str() == needed) {
                let message = format!("found {} on a card without KIND:{needed}", property.name);
                self.faults.push(Fault::new(Rule::MEMBER_WITHOUT_GROUP, place, message)).with_property(property.name);
            }
        }
    }

    fn sources_need_a_map(&mut self) {
        let mapped = &mut self.card.sources_mapped;
        mapped.sort_by_key(|(source, _)| *source);
        for (source, place) in mapped.chunk_by(|one, other| one.0 == other.0).flat_map(|same| &same[1..]) {
            let message = format!("found another CLIENTPIDMAP for the source {source}");
            self.faults
                .push(Fault::new(Rule::DUPLICATE_PID_SOURCE, place.clone(), message))
                .with_property(properties::CLIENTPIDMAP.name);
        }
        for (source, place, name) in self.card.sources_used.drain(..) {
            if mapped.binary_search_by_key(&source, |(source, _)| *source).is_err() {
                let message = format!("the PID source {source} has no CLIENTPIDMAP");
                self.faults
                    .push(Fault::new(Rule::UNMAPPED_PID_SOURCE, place, message))
                    .with_property(name.as_str(&self.summary));
            }
        }
    }
}

/// The remembered instances of one property, in the order of the card.
struct Siblings<'a, 's> {
    name: &'a str,
    all: &'a [&'a Instance],
    card: &'a CardFacts,
    faults: &'a mut Faults<'s>,
}

impl<'a> Siblings<'a, '_> {
    fn fault(&mut self, rule: Rule, place: &Place, message: String) -> &mut Fault {
        self.faults.push(Fault::new(rule, place.clone(), message)).with_property(self.name)
    }

    fn alt_id(&self, instance: &Instance) -> Option<&'a str> {
        self.card.text_at(instance.alt_id.as_ref())
    }

    fn language(&self, instance: &Instance) -> Option<&'a str> {
        self.card.text(instance.language())
    }

    fn phonetics(&self) -> impl Iterator<Item = (&'a Instance, &'a Place)> + use<'a> {
        self.all.iter().filter_map(|&instance| Some((instance, instance.phonetic()?)))
    }

    /// Alternatives are one property, so they can share an id.
    fn ids_are_unique(&mut self) {
        let mut owners = HashMap::new();
        for instance in self.all {
            let Some(kept) = instance.prop_id() else { continue };
            let (id, alt_id) = (&self.card.texts[kept.text.clone()], self.alt_id(instance));
            if owners.insert(id, alt_id).is_some_and(|earlier| earlier.is_none() || earlier != alt_id) {
                self.fault(
                    Rule::DUPLICATE_PROP_ID,
                    &kept.place,
                    format!("another {} has the PROP-ID {}", self.name, quoted(id)),
                );
            }
        }
    }

    fn phonetics_have_an_original(&mut self) {
        if self.phonetics().next().is_none() {
            return;
        }
        let mut originals: HashMap<_, u64> = HashMap::new();
        for original in self.all.iter().filter(|instance| instance.phonetic().is_none()) {
            *originals.entry((self.alt_id(original), original.value_type)).or_default() |= original.filled;
        }
        for (instance, place) in self.phonetics() {
            let (name, alt_id) = (self.name, self.alt_id(instance));
            let message = match originals.get(&(alt_id, instance.value_type)).map(|filled| instance.filled & !filled) {
                _ if alt_id.is_none() => format!("a phonetic {name} needs the ALTID of the {name} that it pronounces"),
                None => format!("no {name} without PHONETIC has this one's ALTID and value type"),
                Some(0) => continue,
                Some(surplus) => {
                    format!(
                        "component {} is empty in the {name} that this one pronounces",
                        surplus.trailing_zeros() + 1
                    )
                }
            };
            self.fault(Rule::PHONETIC_WITHOUT_ORIGINAL, place, message);
        }
    }

    fn phonetics_differ_in_language(&mut self) {
        let mut seen = HashSet::new();
        for (instance, _) in self.phonetics() {
            let language = self.language(instance);
            if self.alt_id(instance).is_some_and(|alt_id| !seen.insert((alt_id, language))) {
                let message =
                    format!("another phonetic {} with this ALTID has the same LANGUAGE, or lacks one too", self.name);
                self.fault(Rule::INDISTINCT_LANGUAGE, &instance.place, message);
            }
            let is_script = |subtag: &str| subtag.len() == 4 && subtag.bytes().all(|byte| byte.is_ascii_alphabetic());
            if let Some((kept, tag)) = instance.language().zip(language)
                && tag.split('-').skip(1).take_while(|subtag| subtag.len() > 1).any(is_script)
            {
                let message = format!("the LANGUAGE of a phonetic {} should leave the script to SCRIPT", self.name);
                self.fault(Rule::PHONETIC_SCRIPT, &kept.place, message);
            }
        }
    }

    fn differ_in_language(&mut self, property: &PropertyDescriptor) {
        let mut seen = HashSet::new();
        for instance in self.all {
            if !seen.insert(self.language(instance)) {
                let message = format!("another {} has the same LANGUAGE, or lacks one too", self.name);
                self.fault(Rule::INDISTINCT_LANGUAGE, &instance.place, message).with_reference(property.reference);
            }
        }
    }

    /// One instance in a language can do without PREF: it comes last.
    fn are_ranked_within_language(&mut self) {
        let mut unranked = HashMap::new();
        for instance in self.all.iter().filter(|instance| !instance.has_pref) {
            let alt_id = self.alt_id(instance);
            if unranked
                .insert(self.language(instance), alt_id)
                .is_some_and(|earlier| earlier.is_none() || earlier != alt_id)
            {
                let message = format!("several {} in one language should be ranked by PREF", self.name);
                self.fault(Rule::MISSING_PREF, &instance.place, message);
            }
        }
    }

    fn one_has_a_usual_scheme(&mut self, property: &PropertyDescriptor) {
        let Some((last, others)) = property.own_rules.usual_schemes.split_last() else { return };
        if !self.all.iter().any(|instance| instance.is_usual) {
            let message = format!("no {} of the card is a {} or {last} URI", self.name, others.join(", "));
            self.fault(Rule::CONTACT_URI_SCHEME, &self.all[0].place, message);
        }
    }

    fn one_is_preferred(&mut self, property: &PropertyDescriptor) {
        if let [_, second, ..] = self.all
            && !self.all.iter().any(|instance| instance.has_pref)
        {
            let message = format!("of several {}, the preferred one needs PREF", self.name);
            let fault = self.fault(Rule::MISSING_PREF, &second.place, message);
            fault.with_severity(Severity::Error).with_reference(property.reference);
        }
    }
}
