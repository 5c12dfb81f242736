//! Writes one fact as a property, with what belongs beside it.

use std::collections::HashMap;

use super::choose::{self, Choice, LabelPlace};
use super::{Target, Used, value};
use crate::Version;
use crate::base::finding::quoted;
use crate::descriptor::parameter::Syntax;
use crate::descriptor::registry::parameters;
use crate::dialect::item::{CAPTION, HIDDEN_KIND, Item, OTHER_TYPE, SERVICE_TYPE, parameter_key, property};
use crate::dialect::notation::{self, account};
use crate::dialect::table::{Fact, LABEL, Notation, SERVICE, Subject, holds_in};
use crate::dialect::vocabulary::is_registered;
use crate::parameter::Parameters;
use crate::parameter::builder::{GROUP, Key, PREF, TYPE};
use crate::property::AnyProperty;
use crate::value::ValueRef;
use crate::vendor::labels::unwrapped;

#[derive(Debug)]
pub(crate) struct Line {
    pub(crate) property: AnyProperty,
    /// The label for its group, and whether that is the item's own.
    pub(crate) label: Option<String>,
    pub(crate) is_own_label: bool,
    /// The properties that stand for its parameters, and whether each is in its group.
    pub(crate) satellites: Vec<(AnyProperty, bool)>,
    /// Whether the program does not show it at all.
    pub(crate) is_hidden: bool,
    pub(crate) losses: Vec<String>,
}

/// Writes the facts of one card in their order, and counts the program's fields.
pub(crate) struct Lines<'a> {
    target: &'a Target,
    used: Used,
    counts: HashMap<&'static str, usize>,
}

/// A line in the making.
pub(super) struct Draft<'a> {
    pub(super) target: &'a Target,
    pub(super) item: Item,
    pub(super) parameters: Parameters,
    pub(super) losses: Vec<String>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(target: &'a Target) -> Self {
        Self { target, used: Used::new(), counts: HashMap::new() }
    }

    pub(crate) fn write(&mut self, mut item: Item) -> Line {
        let target = self.target;
        let fact = target.spellings.find(item.name()).filter(|_| !item.is_set_aside);
        let count = fact.map_or(1, |fact| *self.counts.entry(fact.name).and_modify(|count| *count += 1).or_insert(1));
        let spelt = fact.filter(|fact| !fact.writes.is_empty() && item.terms.is_some());
        let original = spelt.map(|_| item.clone());
        let choice = spelt.and_then(|fact| choose::choose(&mut item, fact, target, &self.used));
        let mut draft = Draft::new(item, fact, target);
        let mut written = choice.and_then(|choice| Some((choice, value::spelt(&mut draft, choice.spelling)?)));
        if let Some(original) = original.filter(|_| written.is_none()) {
            draft = Draft::new(original, fact, target);
        }
        let choice = written.as_ref().map(|(choice, _)| *choice);
        let is_implied = draft.item.is_implied(&notation::text(draft.item.property.value()));
        let is_surplus =
            fact.is_some_and(|fact| fact.most > 0 && count > fact.most) || choice.is_some_and(|it| !it.has_room);
        let is_hidden = target.hides(&draft.item.property, fact) || (spelt.is_some() && choice.is_none());
        let is_unfit = fact.is_some_and(|fact| !value::fits_media(&mut draft, fact));
        if let Some(choice) = choice {
            *self.used.entry(choice.spelling).or_default() += 1;
        }
        let satellites = fact.map(|fact| draft.satellites(fact, count == 1)).unwrap_or_default();
        let (label, is_own_label) = draft.label(choice);
        draft.kinds(choice, fact);
        draft.service(choice, fact);
        draft.portable_parameters();
        let is_hidden = is_hidden || is_surplus || is_unfit;
        if is_hidden || draft.item.is_set_aside {
            draft.losses.clear();
        }
        if is_hidden && !is_implied && !draft.item.is_set_aside {
            let why = if is_surplus { "has no free field for" } else { "is not known to show" };
            draft.losses.push(format!("{} {why} {}", target.table.title, draft.item.described()));
        }
        let is_unknown = fact.is_none() && !target.shows(draft.item.name());
        let property = value::finish(&mut draft, written.take());
        Line { property, label, is_own_label, satellites, is_hidden: is_hidden || is_unknown, losses: draft.losses }
    }
}

impl<'a> Draft<'a> {
    fn new(item: Item, fact: Option<&Fact>, target: &'a Target) -> Self {
        let mut parameters = item.parameters().clone();
        if !target.keeps_hidden {
            let rows = fact.map_or(&[][..], |fact| fact.parameters);
            let is_spelt = |key| rows.iter().any(|row| !row.not_exported && parameter_key(row.name) == key);
            let is_shown = |key: Key<'_>| key == Key::of(&parameters::LABEL) && target.shows(key.name());
            let is_spoken = item.terms.is_some_and(|terms| terms.fact.sounds > 0);
            let stays = |key: Key<'_>| [GROUP, TYPE, PREF, SERVICE_TYPE].contains(&key) && !is_spoken;
            let others: Vec<String> = (parameters.entries().map(|(key, _)| key))
                .filter(|&key| !(stays(key) || is_spelt(key) || is_shown(key)))
                .map(|key| key.name().to_owned())
                .collect();
            parameters.rebuild(|key, _| !others.iter().any(|name| name == key.name()), |_| {});
        }
        Self { target, item, parameters, losses: Vec::new() }
    }

    /// Reports a part of the fact that the program does not show.
    pub(super) fn lose(&mut self, part: &str) {
        self.losses.push(format!(
            "{} is not known to show {part} of {}",
            self.target.table.title,
            self.item.described()
        ));
    }

    /// Keeps in an `X-` parameter what the program does not show.
    pub(super) fn keep(&mut self, key: Key<'_>, value: &str) {
        if self.target.keeps_hidden {
            self.parameters.append(key, value);
        }
    }

    /// The item's label as the program wants it.
    pub(super) fn caption(&self) -> Option<String> {
        let label = self.item.label.as_deref()?;
        let table = self.target.spellings;
        let is_shown = table.shows_labels || table.fact.iter().any(|fact| fact.label_type);
        Some(if is_shown && !table.wrapped_labels { unwrapped(label) } else { label }.to_owned())
    }

    /// The label for the group, and whether it is the item's own.
    fn label(&mut self, choice: Option<Choice>) -> (Option<String>, bool) {
        let fixed = choice.and_then(|choice| match choice.spelling.label {
            "" | LABEL => None,
            SERVICE => choose::service(&self.item).map(str::to_owned),
            label => Some(label.to_owned()),
        });
        let Some(caption) = self.caption() else { return (fixed, false) };
        let usual = if self.target.spellings.shows_labels { LabelPlace::Group } else { LabelPlace::Nowhere };
        match choice.map_or(usual, |choice| choice.label) {
            LabelPlace::Group => (Some(caption), true),
            LabelPlace::Type => {
                self.parameters.append(TYPE, &format!("X-{caption}"));
                (fixed, false)
            }
            LabelPlace::Column | LabelPlace::Unneeded => (fixed, false),
            LabelPlace::Nowhere => {
                self.lose(&format!("the label {}", quoted(unwrapped(&caption))));
                if fixed.is_none() && self.target.keeps_hidden {
                    return (Some(caption), true);
                }
                self.keep(CAPTION, &caption);
                (fixed, false)
            }
        }
    }

    fn kinds(&mut self, choice: Option<Choice>, fact: Option<&Fact>) {
        let spelling = choice.map(|choice| choice.spelling);
        let is_only_type = choice.is_some_and(|choice| choice.label == LabelPlace::Type);
        for &word in spelling.filter(|_| !is_only_type).map_or(&[][..], |spelling| spelling.types) {
            let service = choose::service(&self.item).unwrap_or_default();
            let word = match word {
                SERVICE => service.to_owned(),
                _ if word.starts_with('{') => service.to_ascii_uppercase(),
                _ => word.to_owned(),
            };
            self.parameters.append(TYPE, &word);
        }
        let takes_no_types = is_only_type || spelling.is_some_and(|spelling| spelling.is_row());
        let hides_others = takes_no_types || (spelling.is_some() && fact.is_some_and(|fact| fact.hides_other_kinds));
        let is_own_name = spelling.is_none_or(|spelling| spelling.property == spelling.fact);
        let descriptor = self.item.property.registered().filter(|_| is_own_name);
        let mut lost = Vec::new();
        for kind in self.item.kinds.clone() {
            let kind = kind.as_str();
            if spelling.is_some_and(|spelling| spelling.is.contains(&kind)) {
                continue;
            }
            let (is_shown, is_implied) = (fact.is_some_and(|it| it.kinds.contains(&kind)), self.item.is_implied(kind));
            let is_allowed = descriptor.is_none_or(|own| allows_type(own, kind));
            if is_shown && !takes_no_types {
                self.parameters.append(TYPE, kind);
                continue;
            }
            if spelling.is_some() && !is_implied && !self.item.shown_kinds.contains(&kind) {
                lost.push(quoted(kind));
            }
            if !hides_others && is_allowed && (self.target.keeps_hidden || spelling.is_none()) {
                self.parameters.append(TYPE, kind);
            } else if !is_implied {
                self.keep(if hides_others { HIDDEN_KIND } else { OTHER_TYPE }, kind);
            }
        }
        if !lost.is_empty() {
            self.lose(&format!("the kind {}", lost.join(" and ")));
        }
        // A date cannot have PREF, but Apple's can.
        if descriptor.is_some_and(|own| !own.allows(&parameters::PREF) && self.item.terms.is_some())
            && self.parameters.first(PREF) == Some("1")
        {
            self.parameters.replace(PREF, None);
            self.keep(OTHER_TYPE, "pref");
        }
    }

    /// Leaves SERVICE-TYPE only where the spelling does not say it.
    fn service(&mut self, choice: Option<Choice>, fact: Option<&Fact>) {
        let (Some(terms), Some(service)) = (self.item.terms, self.item.service()) else { return };
        let spelling = choice.map(|choice| choice.spelling);
        let is_own_name = spelling.is_none_or(|spelling| spelling.property == spelling.fact);
        let reads_back = |word: &str| terms.service(word).unwrap_or(word) == service;
        let by_type = |word: &&str| match *word {
            SERVICE => true,
            word => word.starts_with('{') && reads_back(&service.to_ascii_uppercase()),
        };
        let by_spelling = spelling.is_some_and(|spelling| {
            !spelling.service.is_empty() || spelling.columns.contains(SERVICE) || spelling.types.iter().any(by_type)
        });
        let by_scheme = match self.item.property.value() {
            ValueRef::Uri(uri) if is_own_name && terms.fact.notation == Notation::Account => {
                uri.scheme().and_then(|scheme| account::service_of(terms, scheme)) == Some(service)
            }
            _ => false,
        };
        let is_wanted = is_own_name && fact.is_some_and(|fact| fact.service_parameter);
        let is_lost = !is_own_name && !self.target.keeps_hidden;
        if ((by_spelling || by_scheme) && !is_wanted) || is_lost {
            self.parameters.replace(SERVICE_TYPE, None);
        }
    }

    /// Gives parameters the names or the properties that the program has for them.
    fn satellites(&mut self, fact: &Fact, is_first: bool) -> Vec<(AnyProperty, bool)> {
        let (mut found, version) = (Vec::new(), self.target.version);
        for row in fact.parameters.iter().filter(|row| holds_in(row.version, version)) {
            let key = parameter_key(row.name);
            let values: Vec<String> = self.parameters.values_of(key).map(str::to_owned).collect();
            let [value] = values.as_slice() else { continue };
            if row.property.is_empty() {
                self.parameters.rebuild(|own, _| own != key, |all| all.push(Key::Extension(row.parameter), value));
            } else if is_first || row.grouped {
                let is_code = key.descriptor().is_some_and(|found| found.syntax == Some(Syntax::CountryCode));
                let text = if is_code { value.to_ascii_lowercase() } else { value.clone() };
                self.parameters.replace(key, None);
                found.push((property(row.property, Parameters::new(), notation::untyped(&text, version)), row.grouped));
            }
        }
        found
    }

    /// Gives an `X-` name to each parameter that would make the program refuse the file.
    fn portable_parameters(&mut self) {
        let Target { table, version, .. } = *self.target;
        let language = Key::of(&parameters::LANGUAGE);
        if table.limits(Subject::Language, version).next().is_some()
            && let Some(tag) = self.parameters.first(language).filter(|tag| !is_plain_language(tag)).map(str::to_owned)
        {
            self.parameters.rebuild(|key, _| key != language, |all| all.push(Key::Extension("X-LANG"), &tag));
        }
        let Some(limit) = table.limits(Subject::Parameter, version).next() else { return };
        let is_refused = |key: Key<'_>| matches!(key, Key::Extension(name) if !name.starts_with("X-") && !limit.names.contains(&name));
        let refused = self.parameters.entries().filter(|&(key, _)| is_refused(key));
        let renamed: Vec<_> = refused.map(|(key, value)| (format!("X-{}", key.name()), value.to_owned())).collect();
        if !renamed.is_empty() && version != Version::V4 {
            self.parameters.rebuild(
                |key, _| !is_refused(key),
                |all| renamed.iter().for_each(|(name, value)| all.push(Key::Extension(name), value)),
            );
        }
    }
}

/// Whether a language tag is two runs of letters, such as `de-DE`.
pub(crate) fn is_plain_language(tag: &str) -> bool {
    let is_letters = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphabetic());
    tag.split_once('-').is_some_and(|(language, region)| is_letters(language) && is_letters(region))
}

/// Whether the registry lets a property have this TYPE value. Those of TEL and RELATED are theirs alone.
fn allows_type(descriptor: &crate::descriptor::PropertyDescriptor, kind: &str) -> bool {
    let Some(usage) = descriptor.use_of(&parameters::TYPE) else { return false };
    let has = |owner: &crate::descriptor::PropertyDescriptor| {
        let set = owner.use_of(&parameters::TYPE).and_then(|usage| usage.enumeration);
        set.is_some_and(|set| set.position(kind).is_some_and(|at| set.tokens()[at].versions().contains(&Version::V4)))
    };
    let is_reserved =
        || crate::descriptor::registry::PROPERTIES.iter().any(|owner| owner.exclusive_types && has(owner));
    !is_registered(kind) || usage.enumeration.is_some_and(|set| set.position(kind).is_some()) || !is_reserved()
}
