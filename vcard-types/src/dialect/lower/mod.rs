//! From facts in the standard meaning to a card in one program's spellings.

mod arrange;
pub(crate) mod choose;
pub(crate) mod line;
mod value;

use std::collections::{HashMap, HashSet};

use super::item::{CAPTION, Grouping, Item, LABEL_PROPERTY, Loss, property};
use super::table::{Fact, Spelling, Table};
use super::vocabulary::Vocabulary;
use super::{Dialect, notation};
use crate::parameter::Parameters;
use crate::parameter::builder::GROUP;
use crate::property::{AnyProperty, Uid};
use crate::{VCard, Version};
use line::{Line, Lines};

/// A program, and the version that it is given.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Target {
    pub(crate) table: &'static Table,
    /// The table of the spellings, which may be the standard's.
    pub(crate) spellings: &'static Table,
    pub(crate) vocabulary: &'static Vocabulary,
    pub(crate) version: Version,
    /// Whether what the program does not show stays in the card.
    pub(crate) keeps_hidden: bool,
}

impl Target {
    pub(crate) fn new(dialect: Dialect, version: Version) -> Self {
        let (table, vocabulary) = (dialect.table, dialect.vocabulary());
        Self { table, spellings: table.spellings_in(version), vocabulary, version, keeps_hidden: true }
    }

    pub(crate) fn is_standard(&self) -> bool {
        std::ptr::eq(self.table, Dialect::STANDARD.table)
    }

    /// Whether the program is known to show a property of the standard meaning.
    pub(crate) fn shows(&self, name: &str) -> bool {
        self.spellings.find(name).map_or_else(|| self.spellings.shows.contains(&name), |fact| !fact.hidden)
    }

    /// Whether the table says that it does not. What is about the card and not the contact is never missed.
    fn hides(&self, any: &AnyProperty, fact: Option<&Fact>) -> bool {
        let is_bookkeeping = any.is::<Uid>() || any.registered().is_some_and(|found| found.bookkeeping);
        fact.map_or_else(
            || self.spellings.hides_unlisted && !self.shows(any.name()) && !is_bookkeeping,
            |fact| fact.hidden,
        )
    }
}

/// How many facts each spelling has taken, by its address.
pub(crate) type Used = HashMap<*const Spelling, usize>;

pub(crate) fn lower(mut items: Vec<Item>, target: &Target, losses: &mut Vec<Loss>) -> VCard {
    arrange::arrange(&mut items, target, losses);
    let mut groups = Groups::of(&items);
    let mut lines = Lines::new(target);
    let mut properties = Vec::with_capacity(items.len() + 4);
    for item in items {
        let (grouping, origin) = (item.grouping, item.origin);
        let mut line = lines.write(item);
        losses.extend(line.losses.drain(..).map(|message| Loss { origin, message }));
        if !line.is_hidden || target.keeps_hidden {
            groups.place(line, grouping, target, &mut properties);
        }
    }
    if properties.iter().any(|any| matches!(any, AnyProperty::FormattedName(_))) {
        return VCard { properties };
    }
    properties.into_iter().collect()
}

/// Gives a group to each property that needs one for its label.
struct Groups {
    /// In lower case.
    taken: HashSet<String>,
    labelled: HashSet<String>,
    count: usize,
}

impl Groups {
    fn of(items: &[Item]) -> Self {
        let taken = items.iter().filter_map(|item| item.property.group()).map(str::to_ascii_lowercase).collect();
        Self { taken, labelled: HashSet::new(), count: 0 }
    }

    fn fresh(&mut self) -> String {
        loop {
            self.count += 1;
            let name = format!("item{}", self.count);
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    fn place(&mut self, line: Line, grouping: Grouping, target: &Target, out: &mut Vec<AnyProperty>) {
        let Line { property: mut any, mut label, is_own_label, satellites, .. } = line;
        if target.spellings.no_groups {
            let caption = label.take().filter(|_| is_own_label);
            any.parameters_mut()
                .rebuild(|key, _| key != GROUP, |all| caption.iter().for_each(|it| all.push(CAPTION, it)));
        }
        let needs_group = label.is_some() || satellites.iter().any(|(_, is_grouped)| *is_grouped);
        let may_stay = match grouping {
            Grouping::Own => true,
            Grouping::Tie => needs_group,
            Grouping::Shared(has_our_label) => label.is_none() || (has_our_label && is_own_label),
        };
        let own = any.group().filter(|_| may_stay).map(str::to_owned);
        let group = own.or_else(|| needs_group.then(|| self.fresh()));
        if any.group() != group.as_deref() {
            any.parameters_mut().replace(GROUP, group.as_deref());
        }
        out.push(any);
        let mut grouped = Parameters::new();
        if needs_group {
            grouped.replace(GROUP, group.as_deref());
        }
        if let Some((label, group)) = label.zip(group)
            && self.labelled.insert(group.to_ascii_lowercase())
        {
            out.push(property(LABEL_PROPERTY, grouped.clone(), notation::untyped(&label, target.version)));
        }
        for (mut satellite, is_grouped) in satellites {
            if is_grouped {
                *satellite.parameters_mut() = grouped.clone();
            }
            out.push(satellite);
        }
    }
}
