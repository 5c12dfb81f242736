//! Tells whether the copies of a card are in one dialect. If so, they are merged as they are written,
//! which keeps the parts of a fact apart: one side can change a label, and the other its value.

use std::collections::{HashMap, HashSet};

use super::lower::names;
use super::units::Lifted;
use crate::sync::catalog::Catalog;
use crate::sync::content;
use crate::sync::digest::Digest;

/// How a copy spells a fact that lifting changes.
struct Habit<'a> {
    copy: usize,
    fact: &'a str,
    /// The names that it writes, apart from labels.
    written: Vec<&'a str>,
    /// The names that only the standard spelling has.
    avoided: Vec<&'a str>,
}

pub(super) fn are_spelt_alike(copies: &[&Lifted<'_>], catalog: &Catalog) -> bool {
    if copies.iter().all(|copy| copy.is_as_written()) {
        return true;
    }
    let mut spellings: HashMap<Digest, Digest> = HashMap::new();
    // For each copy and each name of a fact, all names that it writes for such facts.
    let mut vocabularies: Vec<HashMap<&str, HashSet<&str>>> = vec![HashMap::new(); copies.len()];
    let mut habits = Vec::new();
    for (copy, lifted) in copies.iter().enumerate() {
        let (facts, units) = lifted.units(catalog);
        for unit in units.iter().filter(|unit| !unit.facts.is_empty()) {
            let sources = || unit.sources.iter().map(|&place| &lifted.original.properties[place]);
            let meaning = Digest::of_all(unit.facts.iter().map(|&fact| facts[fact].key));
            let spelling = Digest::of_all(sources().map(|any| content::whole(any, content::value(any, catalog))));
            if *spellings.entry(meaning).or_insert(spelling) != spelling {
                return false;
            }
            let members: Vec<usize> = unit.facts.iter().flat_map(|&fact| &facts[fact].members).copied().collect();
            let (fact, all_written) =
                (lifted.card.properties[members[0]].name(), names(lifted.original, &unit.sources));
            vocabularies[copy].entry(fact).or_default().extend(&all_written);
            if !unit.is_plain {
                let written = sources().filter(|any| !content::is_caption(any)).map(|any| any.name()).collect();
                let mut avoided = names(&lifted.card, &members);
                avoided.retain(|name| all_written.binary_search(name).is_err());
                habits.push(Habit { copy, fact, written, avoided });
            }
        }
    }
    habits.iter().all(|habit| {
        let others = vocabularies.iter().enumerate().filter(|&(copy, _)| copy != habit.copy);
        others.filter_map(|(_, vocabulary)| vocabulary.get(habit.fact)).all(|known| {
            habit.written.iter().all(|name| known.contains(name))
                && !habit.avoided.iter().any(|name| known.contains(name))
        })
    })
}
