//! Makes a well-formed card of whatever properties a format found.

use std::collections::{BTreeMap, HashSet};

use super::vcard::VCard;
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::properties;
use crate::parameter::Parameters;
use crate::property::{AnyProperty, Email, FormattedName, Name, Nickname, Organization, Property, Revision, Telephone};
use crate::value::parse::ValueWarning;
use crate::value::{Value, ValueError};
use crate::{Finding, Position, Rule};

/// Where a property came from.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Origin {
    pub(crate) position: Option<Position>,
    /// It was written under its `X-` name, so one under its own name comes first.
    pub(crate) is_aliased: bool,
}

/// For each property that has become part of another, the place of that other.
pub(crate) type Hosts = [Option<usize>];

/// The properties of the card that is being read, each with its origin.
#[derive(Debug, Default)]
pub(crate) struct Assembly {
    pub(crate) properties: Vec<AnyProperty>,
    pub(crate) origins: Vec<Origin>,
    /// The origins of the properties that became part of another, each after that of its host.
    pub(crate) absorbed: Vec<(Origin, Origin)>,
    /// The places of those, while they are removed.
    guests: Vec<usize>,
    /// A bit for each registered property that was pushed.
    seen: [u64; 4],
    has_surplus: bool,
    /// Whether any property was pushed that stood under its `X-` name.
    pub(crate) has_aliases: bool,
    /// How many findings of this card told of a repair that was exact and had one reading.
    pub(crate) repairs: usize,
}

impl Assembly {
    /// Starts a card, and forgets the origins of the last one.
    pub(crate) fn begin(&mut self, capacity: usize) {
        self.properties = Vec::with_capacity(capacity);
        self.origins.clear();
        self.origins.reserve(capacity);
        self.absorbed.clear();
        (self.seen, self.has_surplus, self.has_aliases, self.repairs) = Default::default();
    }

    /// Adds a property. `entry` is the registry's entry for its name.
    #[inline(always)]
    pub(crate) fn push(&mut self, property: AnyProperty, entry: Option<&PropertyDescriptor>, origin: Origin) {
        if let Some(entry @ PropertyDescriptor { index: Some(index), .. }) = entry {
            self.has_surplus |= self.has_seen(entry) && !entry.cardinality.repeats();
            self.seen[usize::from(index / 64)] |= 1 << (index % 64);
        }
        self.has_aliases |= origin.is_aliased;
        self.properties.push(property);
        self.origins.push(origin);
    }

    pub(crate) fn add(&mut self, property: AnyProperty, position: Option<Position>) {
        let entry = property.registry_entry();
        self.push(property, entry, Origin { position, is_aliased: false });
    }

    #[inline]
    pub(crate) fn has_seen(&self, descriptor: &PropertyDescriptor) -> bool {
        descriptor.index.is_some_and(|index| self.seen[usize::from(index / 64)] >> (index % 64) & 1 == 1)
    }

    /// Removes each property that has become part of another, whose place `hosts` gives.
    pub(crate) fn absorb(&mut self, hosts: &Hosts) {
        self.guests.clear();
        for (place, host) in hosts.iter().enumerate() {
            if let Some(host) = *host {
                self.absorbed.push((self.origins[host], self.origins[place]));
                self.guests.push(place);
            }
        }
        remove_all(&mut self.properties, &self.guests);
        remove_all(&mut self.origins, &self.guests);
    }

    /// Puts a property of another name in the place of one.
    pub(crate) fn replace(&mut self, place: usize, change: impl FnOnce(AnyProperty) -> AnyProperty) {
        let old = std::mem::replace(&mut self.properties[place], FormattedName::new("").into());
        self.properties[place] = change(old);
    }

    /// Drops or renames each further instance of a property that a card may have only once.
    pub(crate) fn settle(&mut self, findings: &mut Vec<Finding>) {
        if !std::mem::take(&mut self.has_surplus) {
            return;
        }
        let mut instances: BTreeMap<Option<u8>, (&PropertyDescriptor, Vec<usize>)> = BTreeMap::new();
        for (place, any) in self.properties.iter().enumerate() {
            if let Some(entry) = any.registry_entry().filter(|entry| !entry.cardinality.repeats()) {
                instances.entry(entry.index).or_insert((entry, Vec::new())).1.push(place);
            }
        }
        let mut hosts = vec![None; self.properties.len()];
        for (descriptor, places) in instances.values().filter(|(_, places)| places.len() > 1) {
            self.settle_one(descriptor, places, &mut hosts, findings);
        }
        self.absorb(&hosts);
    }

    fn settle_one(
        &mut self,
        descriptor: &PropertyDescriptor,
        places: &[usize],
        hosts: &mut Hosts,
        findings: &mut Vec<Finding>,
    ) {
        let standing = |&place: &usize| {
            let any = &self.properties[place];
            let age = Revision::find(any).map(|revision| revision.value().unix_seconds());
            (
                !is_blank(any),
                any.registered().is_some(),
                !self.origins[place].is_aliased,
                age,
                if descriptor.bookkeeping { place } else { usize::MAX - place },
            )
        };
        let Some(best) = places.iter().copied().max_by_key(standing) else { return };
        // Of exact repeats, `fix` keeps the first too.
        let is_repeat =
            |&place: &usize| self.properties[place] == self.properties[best] && !self.origins[place].is_aliased;
        let first = places.iter().copied().find(is_repeat).unwrap_or(best);
        let identity = |any: &AnyProperty| format!("{:?}{}", any.parameters(), any.value());
        let alt_id = self.properties[first].parameters().alt_id().map(str::to_owned);
        let mut kept = HashSet::new();
        for &place in places.iter().filter(|&&place| place != first) {
            let any = &self.properties[place];
            if any.parameters().alt_id().zip(alt_id.as_ref()).is_some_and(|(own, id)| own.eq_ignore_ascii_case(id)) {
                continue;
            }
            if kept.is_empty() {
                kept.insert(identity(&self.properties[first]));
            }
            let Origin { position, is_aliased } = self.origins[place];
            let fate = if !is_aliased && (descriptor.bookkeeping || is_blank(any) || !kept.insert(identity(any))) {
                hosts[place] = Some(first);
                format!("{} is dropped", crate::base::finding::quoted(&any.value().printed()))
            } else {
                self.replace(place, |any| any.renamed(descriptor.alias));
                format!("this one is kept as {}", descriptor.alias)
            };
            if !is_aliased {
                findings.push(Finding::new(
                    Rule::CARDINALITY,
                    position,
                    format!("found more than one {}, expected one; {fate}", descriptor.name),
                ));
            }
        }
    }

    /// Calls [`settle`](Self::settle), and derives FN if it is missing. That is reported at `lack`, if given.
    pub(crate) fn finish(&mut self, lack: Option<Position>, findings: &mut Vec<Finding>) -> VCard {
        self.settle(findings);
        if !self.has_seen(&properties::FN) {
            let name = self.derived_name();
            if lack.is_some() {
                findings.push(Finding::new(
                    Rule::MISSING_PROPERTY,
                    lack,
                    format!("the card has no FN; it gets {}", crate::base::finding::quoted(&name)),
                ));
            }
            self.properties.insert(0, FormattedName::new(name).into());
            self.origins.insert(0, Origin::default());
        }
        VCard { properties: std::mem::take(&mut self.properties) }
    }

    fn derived_name(&self) -> String {
        let sources: [fn(&AnyProperty) -> Option<String>; 5] = [
            |any| Some(Name::find(any)?.spelt_out()),
            |any| Some(Organization::find(any)?.name().to_owned()),
            |any| Some(Nickname::find(any)?.value().iter().next()?.to_owned()),
            |any| Some(Email::find(any)?.value().to_owned()),
            |any| Some(Telephone::find(any)?.number().to_owned()),
        ];
        sources
            .iter()
            .flat_map(|source| self.properties.iter().filter_map(source))
            .find(|name| !name.trim().is_empty())
            .unwrap_or_default()
    }
}

/// Removes the items at `places`, which ascend.
fn remove_all<T>(items: &mut Vec<T>, places: &[usize]) {
    // A removal moves all later items at once, which is quickest for a few and quadratic for many.
    if places.len() <= 4 {
        return places.iter().rev().for_each(|&place| drop(items.remove(place)));
    }
    let mut all = 0..;
    items.retain(|_| all.next().is_none_or(|place| places.binary_search(&place).is_err()));
}

fn is_blank(any: &AnyProperty) -> bool {
    any.value().printed().trim_matches([';', ',', ' ']).is_empty()
}

/// Says what was wrong with a value that could still be typed.
#[cold]
pub(crate) fn warning_finding(
    descriptor: &PropertyDescriptor,
    warning: ValueWarning,
    value: &Value,
    position: Option<Position>,
) -> Finding {
    let (name, view) = (descriptor.name, value.view());
    match warning {
        ValueWarning::TypeNotAllowed(declared) => Finding::new(
            Rule::VALUE_TYPE_NOT_ALLOWED,
            position,
            format!("{name} cannot have VALUE={declared}; it is read as {}", view.value_type()),
        ),
        ValueWarning::Stray(count) => {
            let (usual, all) = (descriptor.layout.always_written, descriptor.layout.components().len());
            let message = format!(
                "{name} has {count} components, expected {usual}, or {all} by RFC 9554; a stray semicolon may have \
                 shifted them, and it is read as {}",
                crate::base::finding::quoted(&view.printed())
            );
            Finding::new(Rule::COMPONENT_COUNT, position, message)
        }
        ValueWarning::Invalid(error) | ValueWarning::Repaired(error) => Finding::new(
            Rule::INVALID_VALUE,
            position,
            format!(
                "{name}: {error}; it is read as the {} {}",
                view.value_type(),
                crate::base::finding::quoted(&view.printed())
            ),
        ),
        ValueWarning::Surplus(count) => {
            let message = format!(
                "{name} has {count} components, expected at most {}; all are kept",
                descriptor.layout.components().len()
            );
            Finding::new(Rule::COMPONENT_COUNT, position, message)
        }
    }
}

/// Says that a value could not be typed.
#[cold]
pub(crate) fn untyped_finding(name: &str, error: &ValueError, position: Option<Position>) -> Finding {
    Finding::new(Rule::INVALID_VALUE, position, format!("{name}: {error}; it is kept as written"))
}

/// Reports each registered parameter whose value breaks its grammar.
#[inline]
pub(crate) fn check_parameters(parameters: &Parameters, position: Option<Position>, findings: &mut Vec<Finding>) {
    for (key, value) in parameters.entries() {
        if let Some(Err(error)) = key.descriptor().map(|descriptor| descriptor.validate(value)) {
            findings.push(Finding::new(
                Rule::INVALID_PARAMETER_VALUE,
                position,
                format!("{}: {error}; it is kept as written", key.name()),
            ));
        }
    }
}

/// Makes a card as a reader would: a missing FN is derived, and a surplus instance of a once-only
/// property is dropped if it says nothing new, or else gets an `X-` name.
impl FromIterator<AnyProperty> for VCard {
    fn from_iter<I: IntoIterator<Item = AnyProperty>>(properties: I) -> Self {
        let mut assembly = Assembly::default();
        properties.into_iter().for_each(|property| assembly.add(property, None));
        assembly.finish(None, &mut Vec::new())
    }
}
