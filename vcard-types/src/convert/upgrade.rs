//! From a card of 2.1 or 3.0 to one of 4.0, where several properties become one.
//!
//! 4.0 holds a LABEL on its ADR, a SORT-STRING on N and an AGENT as a RELATED.

use super::label::join_labels;
use crate::card::assemble::{Assembly, Hosts};
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::{parameters, properties};
use crate::dialect::Spellings;
use crate::parameter::RelationType;
use crate::parameter::builder::Key;
use crate::property::{Agent, AnyProperty, Name, Property, Related, SortString};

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
pub(crate) fn upgrade(assembly: &mut Assembly) {
    let anniversary = &Spellings::USUAL.anniversary;
    let has_labels = assembly.has_seen(&properties::LABEL) && assembly.has_seen(&properties::ADR);
    let has_sort_string = assembly.has_seen(&properties::SORT_STRING);
    let has_agents = assembly.has_seen(&properties::AGENT);
    let has_dates = assembly.properties.iter().any(|any| anniversary.may_be(any));
    if !(has_labels || has_sort_string || has_agents || has_dates) {
        return;
    }
    let mut hosts = vec![None; assembly.properties.len()];
    if has_labels {
        join_labels(&mut assembly.properties, &mut hosts);
    }
    if has_sort_string {
        join_sort_string(&mut assembly.properties, &mut hosts);
    }
    if has_agents {
        (0..hosts.len()).for_each(|place| assembly.replace(place, agent_as_related));
    }
    if has_dates {
        anniversary.join(assembly, &mut hosts);
    }
    assembly.absorb(&hosts);
}

fn join_sort_string(all: &mut [AnyProperty], hosts: &mut Hosts) {
    let Some(place) = all.iter().position(|any| {
        SortString::find(any).is_some_and(|found| found.parameters().is_empty() && !found.value().is_empty())
    }) else {
        return;
    };
    let text = all[place].value().as_str().unwrap_or_default().to_owned();
    let name = all.iter().position(|any| Name::find(any).is_some());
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
