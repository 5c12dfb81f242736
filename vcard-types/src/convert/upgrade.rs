//! From a card of 2.1 or 3.0 to one of 4.0, where several properties become one.
//!
//! 4.0 holds a LABEL on its ADR, a SORT-STRING on N and an AGENT as a RELATED.

use std::collections::HashSet;

use super::label::join_labels;
use crate::card::assemble::{Assembly, Hosts};
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::{parameters, properties};
use crate::dialect::Spellings;
use crate::parameter::RelationType;
use crate::parameter::builder::{Builder, Key};
use crate::property::{Agent, AnyProperty, ClientPidMap, Kind, Name, Property, Related, SortString};

pub(super) const SORT_AS: Key<'static> = Key::of(&parameters::SORT_AS);

/// The registered properties and the extensions that reading `descriptor` draws on.
pub(crate) fn sources(descriptor: &PropertyDescriptor) -> (&'static [&'static PropertyDescriptor], Vec<&'static str>) {
    static SETS: [&[&PropertyDescriptor]; 4] = [
        &[&properties::ANNIVERSARY],
        &[&properties::ADR, &properties::LABEL],
        &[&properties::N, &properties::SORT_STRING],
        &[&properties::RELATED, &properties::AGENT],
    ];
    let labelled = [Spellings::USUAL.anniversary.property, Spellings::USUAL.anniversary.label_property];
    if descriptor.is(&properties::ANNIVERSARY) || labelled.contains(&descriptor.name) {
        return (SETS[0], labelled.to_vec());
    }
    (SETS.iter().find(|set| set.iter().any(|member| member.is(descriptor))).map_or(&[], |set| set), Vec::new())
}

/// Gives the properties of an older card their places in 4.0.
pub(crate) fn upgrade(assembly: &mut Assembly, may_have_pids: bool) {
    let anniversary = &Spellings::USUAL.anniversary;
    let has_labels = assembly.has_seen(&properties::LABEL) && assembly.has_seen(&properties::ADR);
    let has_sort_string = assembly.has_seen(&properties::SORT_STRING);
    let has_agents = assembly.has_seen(&properties::AGENT);
    let has_dates = assembly.properties.iter().any(|any| anniversary.may_be(any));
    if assembly.has_aliases {
        demote_without_kind(assembly);
    }
    if may_have_pids {
        demote_without_source(&mut assembly.properties);
    }
    if !(has_labels || has_sort_string || has_agents || has_dates) {
        return;
    }
    let mut hosts = vec![None; assembly.properties.len()];
    if has_labels {
        join_labels(&mut assembly.properties, &mut hosts);
    }
    if has_sort_string {
        join_sort_string(assembly, &mut hosts);
    }
    if has_agents {
        (0..hosts.len()).for_each(|place| assembly.replace(place, agent_as_related));
    }
    if has_dates {
        anniversary.join(assembly, &mut hosts);
    }
    assembly.absorb(&hosts);
}

/// An `X-` name has been read as the registered one. That is undone where the card lacks the KIND
/// that the registered name needs.
fn demote_without_kind(assembly: &mut Assembly) {
    let mut kind = None;
    for place in 0..assembly.origins.len() {
        let all = &assembly.properties;
        if assembly.origins[place].is_aliased
            && let Some(own) = all[place].registered()
            && let Some(needed) = own.own_rules.needs_kind
            && kind
                .get_or_insert_with(|| all.iter().find_map(Kind::find).map(|kind| kind.value().to_string()))
                .as_deref()
                != Some(needed)
        {
            assembly.replace(place, |any| any.renamed(own.alias));
        }
    }
}

/// The same for an `X-PID` whose source has no CLIENTPIDMAP.
fn demote_without_source(all: &mut [AnyProperty]) {
    const PID: Key<'static> = Key::of(&parameters::PID);
    let sources: HashSet<i64> = all.iter().filter_map(ClientPidMap::find).filter_map(ClientPidMap::source_id).collect();
    // An extension's own type says which parameters it has.
    for any in all.iter_mut().filter(|any| any.registered().is_some()) {
        let pids: Vec<String> = any.parameters().values_of(PID).map(str::to_owned).collect();
        let source_of = |pid: &String| pid.split_once('.')?.1.parse().ok();
        if pids.iter().filter_map(source_of).any(|source| !sources.contains(&source)) {
            let demoted =
                |builder: &mut Builder| pids.iter().for_each(|pid| builder.push(Key::Extension("X-PID"), pid));
            any.parameters_mut().rebuild(|key, _| key != PID, demoted);
        }
    }
}

fn join_sort_string(assembly: &mut Assembly, hosts: &mut Hosts) {
    let (all, origins) = (&mut assembly.properties, &assembly.origins);
    let Some(place) = all.iter().position(|any| {
        SortString::find(any).is_some_and(|found| found.parameters().is_empty() && !found.value().is_empty())
    }) else {
        return;
    };
    let text = all[place].value().as_str().unwrap_or_default().to_owned();
    let name = (0..all.len())
        .filter(|&place| Name::find(&all[place]).is_some())
        .min_by_key(|&place| origins[place].is_aliased);
    if let Some(name) = name.filter(|&name| all[name].parameters().first(SORT_AS).is_none()) {
        all[name].parameters_mut().append(SORT_AS, &text);
        hosts[place] = Some(name);
    }
}

fn agent_as_related(any: AnyProperty) -> AnyProperty {
    match any {
        AnyProperty::Agent(Agent { parameters, value }) => {
            Related { parameters, value }.with_type(RelationType::Agent).into()
        }
        other => other,
    }
}
