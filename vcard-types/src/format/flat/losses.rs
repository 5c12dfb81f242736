//! Tells what a layout does not keep of a card, by comparing it with the card that reads back.

use std::collections::{HashMap, HashSet};

use super::field::LABEL;
use super::note;
use super::place::{Labels, is_blank};
use super::texts::plain;
use super::words::trim;
use crate::base::finding::quoted;
use crate::dialect::item::LABEL_PROPERTY;
use crate::property::AnyProperty;
use crate::value::ValueRef;
use crate::{Finding, Rule, VCard};

/// The most properties that one message names.
const MOST_NAMED: usize = 20;

/// The most properties whose texts are searched for, which keeps the cost linear.
const MOST_SEARCHED: usize = 100;

#[derive(Debug, Default)]
pub(crate) struct Losses {
    has_told_of_spelling: bool,
}

impl Losses {
    /// Reports how `back` differs from a card, which is given as it is and in its standard form. `title` names the
    /// layout.
    pub(crate) fn report(
        &mut self,
        (card, standard): (&VCard, &VCard),
        back: &[AnyProperty],
        title: &str,
        findings: &mut Vec<Finding>,
    ) {
        let (before, after) = (meanings(standard.properties()), meanings(back));
        let mut unmatched: HashMap<&str, usize> = HashMap::new();
        for (_, meaning) in &after {
            *unmatched.entry(meaning).or_default() += 1;
        }
        let missing: Vec<&AnyProperty> =
            before.iter().filter(|(_, meaning)| !take(&mut unmatched, meaning)).map(|&(any, _)| any).collect();
        // A property whose text came back within another of its name, or alone in any other, is changed and not lost.
        let (mut by_name, mut texts) = (HashMap::<&str, String>::new(), HashSet::new());
        for (any, meaning) in after.iter().filter(|(_, meaning)| take(&mut unmatched, meaning)) {
            by_name.entry(any.name()).or_default().push_str(&meaning[any.name().len()..]);
            texts.insert(trim(&plain(any)).to_owned());
        }
        let is_changed = |any: &&&AnyProperty| {
            let text = plain(any);
            let is_within = |new: &String| missing.len() > MOST_SEARCHED || new.contains(trim(&text));
            texts.contains(trim(&text)) || by_name.get(any.name()).is_some_and(is_within)
        };
        let (changed, lost): (Vec<_>, Vec<_>) = missing.iter().partition(is_changed);
        if !lost.is_empty() {
            findings.push(Finding::new(Rule::LOSSY, None, format!("{title} has no place for {}", list(&lost))));
        }
        if !changed.is_empty() {
            let message = format!("{title} holds only a part, or another form, of {}", list(&changed));
            findings.push(Finding::new(Rule::LOSSY, None, message));
        }
        if !missing.is_empty() || self.has_told_of_spelling {
            return;
        }
        if !is_spelt_alike(card.properties(), back) {
            self.has_told_of_spelling = true;
            let message = format!(
                "{title} keeps what the card says, but not its spelling: PRODID, empty values, groups, implied types \
                 and how a name is split may differ, also in later cards"
            );
            findings.push(note(Rule::LOSSY, None, message));
        }
    }
}

/// Takes one from the count of `key`, and tells whether there was one.
fn take(counts: &mut HashMap<&str, usize>, key: &str) -> bool {
    counts.get_mut(key).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
}

/// Each property that says something, with a text that is equal for two that say the same.
fn meanings(properties: &[AnyProperty]) -> Vec<(&AnyProperty, String)> {
    let labels = Labels::of(properties);
    let is_label = |any: &AnyProperty| any.name() == LABEL_PROPERTY && any.group().is_some();
    let is_product = |any: &AnyProperty| any.is::<crate::property::ProductId>();
    let saying = properties.iter().filter(|any| !is_label(any) && !is_product(any) && !is_blank(any));
    saying.map(|any| (any, meaning(any, labels.get(any)))).collect()
}

fn meaning(any: &AnyProperty, label: Option<&str>) -> String {
    let implied = any.descriptor().and_then(|found| found.own_rules.implied_type);
    let mut meaning = format!("{}\0{}", any.name(), label.unwrap_or_default());
    for (name, value) in any.parameters().iter().filter(|&(_, value)| Some(value) != implied) {
        meaning.extend(["\0", name, "=", trim(value)]);
    }
    meaning.push('\0');
    match any.value() {
        ValueRef::Structured(value) => {
            value.components().for_each(|items| meaning.extend([trim(&items.join("\n")), "\0"]));
            meaning.truncate(meaning.trim_end_matches('\0').len());
        }
        value @ (ValueRef::TextList(_) | ValueRef::DateAndOrTime(_)) => value.print(&mut meaning),
        // A number that is typed has no place for the other parameters of its URI.
        ValueRef::Uri(uri) if uri.as_tel().is_some_and(|tel| tel.phone_context().is_some()) => meaning += uri.as_str(),
        _ => meaning += trim(&plain(any)),
    }
    meaning
}

fn is_spelt_alike(before: &[AnyProperty], after: &[AnyProperty]) -> bool {
    let spelt = |properties: &[AnyProperty]| {
        let spell = |any: &AnyProperty| format!("{}{:?}{:?}", any.name(), any.parameters(), any.value());
        let mut lines: Vec<String> = properties.iter().map(spell).collect();
        lines.sort_unstable();
        lines
    };
    before.len() == after.len() && (before == after || spelt(before) == spelt(after))
}

fn list(properties: &[&&AnyProperty]) -> String {
    let describe = |any: &&&AnyProperty| {
        let text = plain(any);
        let text = if text.is_empty() { any.parameters().values(LABEL).next().unwrap_or_default() } else { &text };
        let is_long = text.len() > 60;
        if is_long { any.name().to_owned() } else { format!("{} {}", any.name(), quoted(text)) }
    };
    let mut text = properties.iter().take(MOST_NAMED).map(describe).collect::<Vec<_>>().join(", ");
    if properties.len() > MOST_NAMED {
        text += &format!(" and {} more", properties.len() - MOST_NAMED);
    }
    text
}
