//! The properties that share an ALTID, as pronunciations and as `localizations`.

use std::collections::{HashMap, HashSet};

use super::{Converter, Fate};
use crate::format::jscontact::values::{LANGUAGE, PHONETIC, numbered};
use crate::jscontact::json::{Id, Kind, Node};
use crate::jscontact::schema::{Form, Mapping};
use crate::jscontact::syntax::Syntax;

/// From the place of a property to those of its other forms.
pub(super) type Alternatives = HashMap<usize, Vec<usize>>;

/// A pronunciation in another language copies its object, so their number is bounded.
const MOST_COPIES: usize = 16;

impl<'a> Converter<'a> {
    fn language_at(&self, place: usize) -> Option<&'a str> {
        self.properties[place].parameters().first(LANGUAGE)
    }

    fn is_spoken(&self, place: usize) -> bool {
        self.properties[place].parameters().first(PHONETIC).is_some()
    }

    fn is_card_language(&self, language: &str) -> bool {
        self.language.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(language))
    }

    pub(super) fn find_alternatives(&mut self) {
        let mut tagged: Vec<((Option<u8>, &str), usize)> = Vec::new();
        for (place, any) in self.properties.iter().enumerate() {
            if let Some(id) = any.parameters().alt_id()
                && let Some(mapping) =
                    super::mapping_of(any).filter(|row| row.form != Form::Scalar && row.has_languages())
            {
                tagged.push(((mapping.property.index, id), place));
            }
        }
        tagged.sort_unstable();
        for run in tagged.chunk_by(|one, other| one.0 == other.0).filter(|run| run.len() > 1) {
            let places = || run.iter().map(|&(_, place)| place);
            let rank = |&place: &usize| self.language_at(place).map(|language| !self.is_card_language(language));
            let Some(base) = places().filter(|&place| !self.is_spoken(place)).min_by_key(rank) else { continue };
            let mut seen: HashSet<String> = self.language_at(base).map(str::to_ascii_lowercase).into_iter().collect();
            let is_form = |&place: &usize| match self.language_at(place) {
                Some(language) if !Syntax::LanguageTag.allows(language) => false,
                _ if self.is_spoken(place) => true,
                language => language.is_some_and(|language| seen.insert(language.to_ascii_lowercase())),
            };
            let others: Vec<usize> = places().filter(|&place| place != base).filter(is_form).collect();
            others.iter().for_each(|&place| self.fates[place] = Fate::Alternative);
            self.alternatives.insert(base, others);
            self.is_unusual = true;
        }
    }

    /// Converts the other forms of the property at `base`, which has become the entry at `position`.
    pub(super) fn translate(&mut self, base: usize, mapping: &Mapping, object: Id, position: usize) {
        if self.alternatives.is_empty() {
            return;
        }
        let all = self.properties;
        let Some(others) = self.alternatives.remove(&base) else { return };
        let Some(bare) = self.bare_object(mapping, &all[base]) else { return };
        let (spoken, written): (Vec<usize>, Vec<usize>) = others.iter().partition(|&&place| self.is_spoken(place));
        // For each language: its spelling, the property that its object was made from, and that object.
        let (mut forms, mut by_language) = (Vec::new(), HashMap::new());
        for place in written {
            if let (Some(language), Some(form)) = (self.language_at(place), self.bare_object(mapping, &all[place]))
                && !self.tree.node(form).equals(self.tree.node(bare))
            {
                by_language.insert(language.to_ascii_lowercase(), forms.len());
                forms.push((language, place, form));
                self.fates[place] = Fate::Converted;
            }
        }
        for place in spoken.into_iter().take(MOST_COPIES) {
            let is_own = |language: &&str| match self.language_at(base) {
                Some(own) => own.eq_ignore_ascii_case(language),
                None => self.is_card_language(language),
            };
            let is_converted = match self.language_at(place).filter(|language| !is_own(language)) {
                None => [object, bare].into_iter().all(|to| self.pronounce(mapping, &all[base], &all[place], to)),
                Some(language) => {
                    let index = *by_language.entry(language.to_ascii_lowercase()).or_insert(forms.len());
                    if index == forms.len() {
                        forms.extend(self.bare_object(mapping, &all[base]).map(|form| (language, base, form)));
                    }
                    forms
                        .get(index)
                        .is_some_and(|&(_, from, form)| self.pronounce(mapping, &all[from], &all[place], form))
                }
            };
            if is_converted {
                self.fates[place] = Fate::Converted;
            }
        }
        let path = self.pointer_to(object);
        for (language, from, form) in forms {
            if from != base || self.has_sounds(form) {
                self.add_patches(language, &path, bare, form);
            }
        }
        if others.iter().any(|&place| self.fates[place] == Fate::Converted) {
            self.drop_usual_alt_id(object, position);
        }
    }

    fn has_sounds(&self, object: Id) -> bool {
        let node = self.tree.node(object);
        node.get("phoneticSystem").or(node.get("phoneticScript")).is_some()
    }

    /// The way back makes this ALTID by itself.
    fn drop_usual_alt_id(&mut self, object: Id, position: usize) {
        let Some(kept) = self.tree.node(object).get("vCardParams") else { return };
        if let Some(id) = kept.get("altid").filter(|id| id.text() == numbered("", position)) {
            let gone = if kept.count() == 1 { kept.id() } else { id.id() };
            self.tree.remove(gone);
        }
    }

    pub(super) fn patches_of(&mut self, language: &str) -> Id {
        let all = self.tree.entry(self.root, "localizations", Kind::Object);
        self.tree.entry(all, language, Kind::Object)
    }

    fn add_patches(&mut self, language: &str, path: &str, base: Id, form: Id) {
        let mut changes = Vec::new();
        differences(self.tree.node(base), self.tree.node(form), path, &mut changes);
        for (pointer, value) in changes {
            let patches = self.patches_of(language);
            match value {
                Some(value) => self.tree.set(patches, &pointer, value),
                None => _ = self.tree.add(patches, &pointer, Kind::Null),
            }
        }
    }
}

/// The patches that turn the object `base` into `form`. One without a value removes a member.
fn differences(base: Node<'_>, form: Node<'_>, path: &str, out: &mut Vec<(String, Option<Id>)>) {
    for member in form.children() {
        let pointer = format!("{path}/{}", member.key());
        match base.get(member.key()) {
            Some(old) if old.equals(member) => {}
            Some(old) if member.key() == "components" && differ_only_in_sound(old, member) => {
                for (index, (old, new)) in old.children().zip(member.children()).enumerate() {
                    differences(old, new, &format!("{pointer}/{index}"), out);
                }
            }
            _ => out.push((pointer, Some(member.id()))),
        }
    }
    let gone = base.children().filter(|member| form.get(member.key()).is_none());
    out.extend(gone.map(|member| (format!("{path}/{}", member.key()), None)));
}

fn differ_only_in_sound(old: Node<'_>, new: Node<'_>) -> bool {
    let is_alike =
        |(old, new): (Node<'_>, Node<'_>)| ["kind", "value"].iter().all(|name| old.text_of(name) == new.text_of(name));
    old.count() == new.count() && old.children().zip(new.children()).all(is_alike)
}
