//! PIDs within one card: stamping new properties, and simplifying the global context.

use std::collections::{HashMap, HashSet};

use super::content::{self, PID};
use crate::VCard;
use crate::descriptor::registry::parameters;
use crate::parameter::Pid;
use crate::property::{AnyProperty, ClientPidMap, Property};
use crate::value::Uri;

/// The well-formed PIDs of a property.
pub(super) fn pids(any: &AnyProperty) -> impl Iterator<Item = Pid> {
    any.parameters().values_of(PID).filter_map(|text| text.parse().ok())
}

pub(super) fn set_pids(any: &mut AnyProperty, texts: &[String]) {
    if !any.parameters().values_of(PID).eq(texts) {
        any.parameters_mut().rebuild(|key, _| key != PID, |builder| texts.iter().for_each(|id| builder.push(PID, id)));
    }
}

/// The sources that a card names.
#[derive(Default)]
pub(super) struct NamedSources {
    /// The number and the normalised URI of each map entry.
    pub(super) clients: Vec<(u32, Uri)>,
    /// The source of each PID, with or without a map entry.
    pub(super) used: Vec<u32>,
}

impl NamedSources {
    pub(super) fn of(card: &VCard) -> Self {
        let mut named = Self::default();
        for any in card {
            named.clients.extend(ClientPidMap::find(any).and_then(content::client));
            named.used.extend(pids(any).filter_map(Pid::source));
        }
        named
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = u32> {
        self.clients.iter().map(|(number, _)| number).chain(&self.used).copied()
    }
}

/// Hands out numbers that are not in use.
#[derive(Default)]
pub(super) struct Numbers {
    used: HashSet<u32>,
    last: u32,
}

impl Numbers {
    pub(super) fn reserve(&mut self, number: u32) {
        self.used.insert(number);
    }

    pub(super) fn fresh(&mut self) -> u32 {
        loop {
            self.last = self.last.wrapping_add(1).max(1);
            if self.used.insert(self.last) {
                return self.last;
            }
        }
    }

    /// Goes on above all in use, so that a gap that a deletion left is not filled.
    fn skip_gaps(&mut self) {
        self.last = self.used.iter().copied().max().unwrap_or_default();
    }
}

/// The local numbers in use, for each property name.
fn locals<'a>(
    properties: impl Iterator<Item = &'a AnyProperty>,
    counts: impl Fn(Pid) -> bool,
) -> HashMap<String, Numbers> {
    let mut locals: HashMap<String, Numbers> = HashMap::new();
    for any in properties {
        for pid in pids(any).filter(|&pid| counts(pid)) {
            locals.entry(any.name().to_owned()).or_default().reserve(pid.local());
        }
    }
    locals.values_mut().for_each(Numbers::skip_gaps);
    locals
}

/// Gives a fresh PID of `client` to each property that allows one and has none, and adds the
/// client's CLIENTPIDMAP if that takes it. It tells how many properties got one.
///
/// `synced` is the card as other clients last saw it. With it, a new property does not get the PID
/// of one that has been deleted since, and so cannot pass for an edit of that one.
///
/// ```
/// use vcard_types::property::{Email, FormattedName};
/// use vcard_types::{VCard, sync};
///
/// let mut card = VCard::new(FormattedName::new("Ada Quill"));
/// card.push(Email::new("ada@example.org"));
/// assert_eq!(sync::stamp(&mut card, &"https://laptop.example/".parse()?, None), 2);
/// assert!(card.to_string().contains("EMAIL;PID=1.1:ada@example.org\r\nCLIENTPIDMAP:1;https://laptop.example/"));
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
pub fn stamp(card: &mut VCard, client: &Uri, synced: Option<&VCard>) -> usize {
    let normal = client.normalized();
    let named = NamedSources::of(card);
    let known = named.clients.iter().find(|(_, uri)| *uri == normal).map(|&(number, _)| number);
    let source = known.unwrap_or_else(|| Numbers { used: named.numbers().collect(), last: 0 }.fresh());
    let mut locals = locals(card.properties.iter().chain(synced.into_iter().flatten()), |_| true);
    let is_new = |any: &&mut AnyProperty| {
        let allows_pid = |found: &crate::descriptor::PropertyDescriptor| {
            found.cardinality.repeats() && found.allows(&parameters::PID)
        };
        any.descriptor().is_some_and(allows_pid) && any.parameters().first(PID).is_none()
    };
    let mut count = 0;
    for any in card.properties.iter_mut().filter(is_new) {
        let local = locals.entry(any.name().to_owned()).or_default().fresh();
        set_pids(any, &[Pid::new(local, Some(source)).to_string()]);
        count += 1;
    }
    if count > 0 && known.is_none() {
        card.push(ClientPidMap::new(source.into(), client.clone()));
    }
    count
}

/// Leaves the card one CLIENTPIDMAP, the one with the lowest number, and each property one PID in
/// it, as in RFC 6350 section 7.2.5.
///
/// That is safe only if every client that holds the card gets this result: any other one would take
/// the new numbers for other properties.
pub fn simplify(card: &mut VCard) {
    let mapped: HashSet<u32> = NamedSources::of(card).clients.into_iter().map(|(number, _)| number).collect();
    let Some(&kept) = mapped.iter().min() else { return };
    let is_global = |pid: Pid| pid.source().is_some_and(|source| mapped.contains(&source));
    let mut locals = locals(card.properties.iter(), |pid| pid.source() == Some(kept));
    let mut renumbered: HashMap<(String, Pid), Pid> = HashMap::new();
    for any in &mut card.properties {
        let Some(old) = pids(any).filter(|&pid| is_global(pid)).min_by_key(|pid| (pid.source(), pid.local())) else {
            continue;
        };
        let fresh = || Pid::new(locals.entry(any.name().to_owned()).or_default().fresh(), Some(kept));
        let new = match old.source() == Some(kept) {
            true => old,
            false => *renumbered.entry((any.name().to_owned(), old)).or_insert_with(fresh),
        };
        let others = any.parameters().values_of(PID).filter(|text| !text.parse().is_ok_and(is_global));
        let texts: Vec<String> = [new.to_string()].into_iter().chain(others.map(str::to_owned)).collect();
        set_pids(any, &texts);
    }
    card.properties
        .retain(|any| ClientPidMap::find(any).and_then(content::client).is_none_or(|(number, _)| number == kept));
}
