//! All that the tables can read, indexed by the names and words that a card has.

use std::collections::HashMap;

use super::table::{Fact, ParameterSpelling, Service, Spelling, Table};
use crate::Version;
use crate::descriptor::registry::{self, parameters};
use crate::scan::ascii;
use crate::vendor::labels::unwrapped;

#[derive(Debug, Default)]
pub(crate) struct Vocabulary {
    /// For the name of a property, the spellings that make it another fact.
    spellings: HashMap<&'static str, Vec<&'static Spelling>>,
    terms: HashMap<&'static str, Terms>,
    /// The properties that stand for a parameter of a fact.
    satellites: HashMap<&'static str, (&'static str, &'static ParameterSpelling)>,
    tables: Vec<&'static Table>,
}

/// The words of all programs for one fact.
#[derive(Debug)]
pub(crate) struct Terms {
    /// The standard's row, or for a fact that it lacks that of the first table.
    pub(crate) fact: &'static Fact,
    /// What a label or a TYPE value says, under its [`key`].
    kinds: HashMap<String, Vec<&'static str>>,
    services: HashMap<String, &'static str>,
    /// The services of all tables, with the standard's first.
    schemes: Vec<&'static Service>,
    pub(crate) parameters: Vec<&'static ParameterSpelling>,
}

impl Vocabulary {
    /// The first table is the standard. Where two others disagree, the earlier wins.
    pub(crate) fn of(tables: impl IntoIterator<Item = &'static Table>) -> Self {
        let mut all = Self::default();
        for (place, table) in tables.into_iter().enumerate() {
            all.tables.push(table);
            for fact in table.fact {
                let says_nothing = fact.spellings().next().is_none() && fact.parameters.is_empty();
                if place > 0 && says_nothing && fact.services.is_empty() {
                    continue;
                }
                all.terms.entry(fact.name).or_insert_with(|| Terms::new(fact)).add(fact);
                for spelling in fact.spellings().filter(|spelling| spelling.property != fact.name) {
                    all.spellings.entry(spelling.property).or_default().push(spelling);
                }
                for row in fact.parameters.iter().filter(|row| !row.property.is_empty()) {
                    all.satellites.entry(row.property).or_insert((fact.name, row));
                }
            }
        }
        all
    }

    pub(crate) fn spellings(&self, property: &str) -> &[&'static Spelling] {
        self.spellings.get(property).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn terms(&self, fact: &str) -> Option<&Terms> {
        self.terms.get(fact)
    }

    /// A day in the notation of one of the tables.
    pub(crate) fn own_date(&self, text: &str) -> Option<crate::value::Date> {
        self.tables.iter().find_map(|table| super::notation::date::by_patterns(text, table))
    }

    /// The fact and the parameter that a property such as X-ABADR stands for.
    pub(crate) fn satellite(&self, property: &str) -> Option<(&'static str, &'static ParameterSpelling)> {
        self.satellites.get(property).copied()
    }
}

impl Terms {
    fn new(fact: &'static Fact) -> Self {
        let set = registry::property(fact.name.as_bytes()).and_then(|own| own.use_of(&parameters::TYPE)?.enumeration);
        let current = set.into_iter().flat_map(|set| set.tokens()).filter(|it| it.versions().contains(&Version::V4));
        let kinds = current.map(|token| token.as_str()).filter(|kind| !fact.implied.contains(kind));
        let kinds = kinds.map(|kind| (key(kind), vec![kind])).collect();
        Self { fact, kinds, services: HashMap::new(), schemes: Vec::new(), parameters: Vec::new() }
    }

    fn add(&mut self, fact: &'static Fact) {
        for spelling in fact.spellings() {
            // A finer kind brings the registered one along: a mother is a parent.
            for kind in spelling.is.iter().filter(|kind| !is_registered(kind)) {
                self.kinds.entry(key(kind)).or_insert_with(|| spelling.is.to_vec());
            }
            if !spelling.service.is_empty() {
                self.services.entry(key(spelling.service)).or_insert(spelling.service);
                continue;
            }
            let is_unsaid = |kind: &&str| !spelling.types.iter().any(|word| word.eq_ignore_ascii_case(kind));
            for word in spelling.own_types().chain(spelling.fixed_label()) {
                self.kinds.entry(key(word)).or_insert_with(|| spelling.is.iter().copied().filter(is_unsaid).collect());
            }
        }
        for kind in fact.kinds {
            self.kinds.entry(key(kind)).or_insert_with(|| vec![*kind]);
        }
        for service in fact.services {
            for word in service.aliases.iter().chain([&service.name]) {
                self.services.entry(key(word)).or_insert(service.name);
            }
        }
        self.schemes.extend(fact.services);
        self.parameters.extend(fact.parameters);
    }

    /// The standard kinds that a label or a TYPE value stands for. "Other" stands for none.
    pub(crate) fn kinds(&self, word: &str) -> Option<&[&'static str]> {
        self.kinds.get(&key(word)).map(Vec::as_slice)
    }

    /// The usual name of a service, if it is known.
    pub(crate) fn service(&self, word: &str) -> Option<&'static str> {
        self.services.get(&key(word)).copied()
    }

    /// Whether any program writes an account with `service` under `scheme`.
    pub(crate) fn is_scheme_of(&self, scheme: &str, service: &str) -> bool {
        self.schemes.iter().any(|row| row.name == service && row.scheme.eq_ignore_ascii_case(scheme))
    }
}

pub(crate) fn is_registered(kind: &str) -> bool {
    registry::type_bit(kind.as_bytes()).is_some()
}

/// What the spellings of one word share: `homeFax`, `_$!<HomeFAX>!$_` and `X-HOME-FAX` have one key.
pub(crate) fn key(word: &str) -> String {
    let word = unwrapped(word);
    let word = ascii::strip_prefix(word, "X-").unwrap_or(word);
    word.chars().filter(|c| !" -_/".contains(*c)).map(|c| c.to_ascii_lowercase()).collect()
}
