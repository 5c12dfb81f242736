//! One numbering for the clients of the cards that are merged.

use std::collections::{HashMap, HashSet};

use crate::VCard;
use crate::parameter::Pid;
use crate::property::AnyProperty;
use crate::sync::content::PID;
use crate::sync::pairing::{BASE, FIRST, SECOND};
use crate::sync::pid::{self, NamedSources, Numbers};
use crate::value::Uri;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Source {
    Client(Uri),
    /// A number without a map entry. It must not come to mean the other side's client.
    Unmapped(u32),
}

/// The first card's numbers stay, and so do the second's where they are free.
#[derive(Default)]
pub(super) struct Sources {
    numbers: HashMap<Source, u32>,
    /// For each side, what its numbers become, and whether they have a client.
    renumbered: [HashMap<u32, (u32, bool)>; 3],
}

impl Sources {
    pub(super) fn new(cards: [Option<&VCard>; 3]) -> Self {
        let (mut sources, mut unused, mut taken) = (Self::default(), Numbers::default(), HashSet::new());
        let mut named = cards.map(|card| card.map(NamedSources::of).unwrap_or_default());
        named[FIRST..].iter().flat_map(NamedSources::numbers).for_each(|own| unused.reserve(own));
        for side in [FIRST, SECOND, BASE] {
            let NamedSources { clients, used } = std::mem::take(&mut named[side]);
            let mut enter = |own: u32, source: Source, renumbered: &mut HashMap<u32, (u32, bool)>| {
                let is_mapped = matches!(source, Source::Client(_));
                let free = || if side != BASE && taken.insert(own) { own } else { unused.fresh() };
                renumbered.entry(own).or_insert((*sources.numbers.entry(source).or_insert_with(free), is_mapped));
            };
            let renumbered = &mut sources.renumbered[side];
            clients.into_iter().for_each(|(own, uri)| enter(own, Source::Client(uri), renumbered));
            for own in used {
                if !renumbered.contains_key(&own) {
                    enter(own, Source::Unmapped(own), renumbered);
                }
            }
        }
        sources
    }

    pub(super) fn number_of(&self, normal_uri: Uri) -> Option<u32> {
        self.numbers.get(&Source::Client(normal_uri)).copied()
    }

    /// The PIDs that have a global value, in the common numbering.
    pub(super) fn global(&self, any: &AnyProperty, side: usize) -> impl Iterator<Item = Pid> {
        pid::pids(any).filter_map(move |pid| {
            let &(number, is_mapped) = self.renumbered[side].get(&pid.source()?)?;
            is_mapped.then_some(Pid::new(pid.local(), Some(number)))
        })
    }

    /// All PIDs in the common numbering. A malformed one stays as it is.
    pub(super) fn texts(&self, any: &AnyProperty, side: usize) -> impl Iterator<Item = String> {
        any.parameters().values_of(PID).map(move |text| {
            let renumbered = text.parse::<Pid>().ok().and_then(|pid| {
                let &(number, _) = self.renumbered[side].get(&pid.source()?)?;
                Some(Pid::new(pid.local(), Some(number)))
            });
            renumbered.map_or_else(|| text.to_owned(), |pid| pid.to_string())
        })
    }
}
