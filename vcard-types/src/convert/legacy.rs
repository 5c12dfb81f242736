//! The differences between versions that tie one property to another, in both directions.
//!
//! 4.0 holds a LABEL on its ADR, a SORT-STRING on N and an AGENT as a RELATED. Apple holds an
//! anniversary as a labelled date.

use crate::card::assemble::Assembly;
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::{parameters, properties, type_bit};
use crate::parameter::builder::{GROUP, Key, PREF, TYPE};
use crate::parameter::{GeneralType, Parameters, RelationType};
use crate::property::{
    Address, Agent, Anniversary, AnyProperty, Extension, Label, Name, Property, Related, SortString,
};
use crate::value::{DateAndOrTime, Value, ValueRef};

const LABEL: Key<'static> = Key::of(&parameters::LABEL);
const SORT_AS: Key<'static> = Key::of(&parameters::SORT_AS);
/// The TYPE of a label, where it differs from that of its address.
const LABEL_TYPE: Key<'static> = Key::Extension("X-LABEL-TYPE");
/// Marks the year of a date as a stand-in.
pub(crate) const OMIT_YEAR: Key<'static> = Key::Extension("X-APPLE-OMIT-YEAR");
/// The stand-in that Apple uses, a leap year.
pub(crate) const OMITTED_YEAR: u16 = 1604;
/// Marks a telephone number that was a URI.
pub(crate) const SCHEME: Key<'static> = Key::Extension("X-SCHEME");
/// A VALUE that the version lacks, or that did not fit the value.
pub(crate) const OTHER_VALUE: Key<'static> = Key::Extension("X-VALUE");
/// The components that RFC 9554 added, as 4.0 spells them.
pub(crate) const MORE_COMPONENTS: Key<'static> = Key::Extension("X-MORE-COMPONENTS");
/// A name with characters that only 2.1 allows.
pub(crate) const ORIGINAL_NAME: Key<'static> = Key::Extension("X-ORIGINAL-NAME");
/// Holds a card that stood among the properties of a 2.1 card.
pub(crate) const NESTED_CARD: &str = "X-NESTED-VCARD";

const APPLE_DATE: &str = "X-ABDATE";
const APPLE_LABEL: &str = "X-ABLABEL";
const APPLE_ANNIVERSARY: &str = "_$!<Anniversary>!$_";
/// The group of the labelled date that stands beside an X-ANNIVERSARY.
const ANNIVERSARY_GROUP: &str = "anniversary";

/// For each property that has become part of another, the place of that other.
type Hosts = [Option<usize>];

/// The registered properties and the extensions that reading `descriptor` draws on.
pub(crate) fn sources(
    descriptor: &PropertyDescriptor,
) -> (&'static [&'static PropertyDescriptor], &'static [&'static str]) {
    static PAIRS: [[&PropertyDescriptor; 2]; 3] = [
        [&properties::ADR, &properties::LABEL],
        [&properties::N, &properties::SORT_STRING],
        [&properties::RELATED, &properties::AGENT],
    ];
    static ANNIVERSARY: [&PropertyDescriptor; 1] = [&properties::ANNIVERSARY];
    if descriptor.is(ANNIVERSARY[0]) || [APPLE_DATE, APPLE_LABEL].contains(&descriptor.name) {
        return (&ANNIVERSARY, &[APPLE_DATE, APPLE_LABEL]);
    }
    (PAIRS.iter().find(|pair| pair.iter().any(|member| member.is(descriptor))).map_or(&[], |pair| pair), &[])
}

/// Whether an extension may be Apple's form of an anniversary.
#[inline]
pub(crate) fn is_apple_date(name: &str) -> bool {
    name.eq_ignore_ascii_case(APPLE_DATE)
}

/// Gives the properties of an older card their places in 4.0.
pub(crate) fn upgrade(assembly: &mut Assembly, has_apple_date: bool) {
    let has = |descriptor| assembly.has_seen(descriptor);
    let (labels, sort_string, agents) =
        (has(&properties::LABEL) && has(&properties::ADR), has(&properties::SORT_STRING), has(&properties::AGENT));
    if !(labels || sort_string || agents || has_apple_date) {
        return;
    }
    let mut hosts = vec![None; assembly.properties.len()];
    if labels {
        join_labels(&mut assembly.properties, &mut hosts);
    }
    if sort_string {
        join_sort_string(&mut assembly.properties, &mut hosts);
    }
    for place in (0..hosts.len()).filter(|_| agents) {
        assembly.replace(place, agent_as_related);
    }
    if has_apple_date {
        join_anniversary(assembly, &mut hosts);
    }
    assembly.absorb(&hosts);
}

/// A label's parameters, as far as its address can stand for them.
fn is_joinable(label: &Label) -> bool {
    label.parameters().others().all(|(key, value)| key == PREF && value == "1")
}

fn join_labels(all: &mut [AnyProperty], hosts: &mut Hosts) {
    let mut remaining = 0;
    // Most programs write each label right after its address.
    for place in 0..all.len() {
        let Some(label) = Label::find(&all[place]).filter(|label| is_joinable(label)) else { continue };
        let address = place
            .checked_sub(1)
            .and_then(|before| Address::find(&all[before]))
            .filter(|address| address.label().is_none());
        let stands_alone = all.get(place + 1).and_then(Label::find).is_none();
        let is_alike = |address: &Address| {
            address.parameters() == label.parameters() || kind(address.parameters(), 1) == kind(label.parameters(), 1)
        };
        match stands_alone && address.is_some_and(is_alike) {
            true => join_label(all, place - 1, place, hosts),
            false => remaining += 1,
        }
    }
    for looseness in (0..4).filter(|_| remaining > 0) {
        let unlabelled = |any: &AnyProperty| Address::find(any).is_some_and(|address| address.label().is_none());
        let mut addresses: Vec<_> = (0..all.len())
            .filter(|&place| unlabelled(&all[place]))
            .map(|place| (kind(all[place].parameters(), looseness), place))
            .collect();
        // At the last, a label of no kind goes to the only address that is left.
        if looseness == 3 {
            addresses = if let [(_, only)] = addresses[..] { vec![(Default::default(), only)] } else { Vec::new() };
        }
        let is_free = |&place: &usize| {
            hosts[place].is_none()
                && Label::find(&all[place])
                    .is_some_and(|label| is_joinable(label) && (looseness < 2 || label.group().is_none()))
        };
        let mut labels: Vec<_> =
            (0..all.len()).filter(is_free).map(|place| (kind(all[place].parameters(), looseness), place)).collect();
        addresses.sort();
        labels.sort();
        let mut addresses = addresses.into_iter().peekable();
        for (wanted, label) in labels {
            while addresses.next_if(|(found, _)| *found < wanted).is_some() {}
            if let Some((_, address)) = addresses.next_if(|(found, _)| *found == wanted) {
                join_label(all, address, label, hosts);
            }
        }
    }
}

/// What a label and its address have in common: at looseness 0 the group, TYPE and being preferred,
/// at 1 the group and `work` or `home`, and beyond that only `work` or `home`.
fn kind(parameters: &Parameters, looseness: u8) -> (String, u64, bool) {
    let general = [GeneralType::Work, GeneralType::Home]
        .iter()
        .filter_map(|value| type_bit(value.as_str().as_bytes()))
        .fold(0, |mask, bit| mask | 1 << bit);
    let group = parameters.group().filter(|_| looseness < 2).unwrap_or_default().to_ascii_lowercase();
    (
        group,
        parameters.type_bits & if looseness == 0 { u64::MAX } else { general },
        looseness == 0 && parameters.first(PREF).is_some(),
    )
}

fn label_types(parameters: &Parameters) -> impl Iterator<Item = &str> {
    parameters.types().chain(parameters.first(PREF).filter(|&rank| rank == "1").map(|_| "pref"))
}

fn join_label(all: &mut [AnyProperty], address: usize, label: usize, hosts: &mut Hosts) {
    hosts[label] = Some(address);
    let Ok([address, found]) = all.get_disjoint_mut([address, label]) else { return };
    let differs = found.parameters() != address.parameters()
        && !label_types(found.parameters()).eq(label_types(address.parameters()));
    address.parameters_mut().rebuild(
        |_, _| true,
        |builder| {
            builder.push(LABEL, found.value().as_str().unwrap_or_default());
            if differs {
                builder.push(LABEL_TYPE, &label_types(found.parameters()).collect::<Vec<_>>().join(","));
            }
        },
    );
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

/// The groups that Apple's label marks as an anniversary, in lower case.
fn anniversary_groups(all: &[AnyProperty]) -> std::collections::HashMap<String, usize> {
    let labels = all
        .iter()
        .enumerate()
        .filter(|(_, any)| any.name() == APPLE_LABEL && any.value() == ValueRef::Unknown(APPLE_ANNIVERSARY));
    labels.filter_map(|(place, any)| Some((any.group()?.to_ascii_lowercase(), place))).collect()
}

fn join_anniversary(assembly: &mut Assembly, hosts: &mut Hosts) {
    let all = &assembly.properties;
    let groups = anniversary_groups(all);
    let found = all.iter().enumerate().filter(|(_, any)| any.name() == APPLE_DATE).find_map(|(place, any)| {
        let label = *groups.get(&any.group()?.to_ascii_lowercase())?;
        let mut parameters = any.parameters().clone();
        let date = without_omitted_year(any.value().printed().parse().ok()?, &mut parameters);
        Some((place, label, Anniversary { parameters, value: date.into() }))
    });
    let Some((place, label, mut anniversary)) = found else { return };
    match all.iter().position(|any| any.is::<Anniversary>()) {
        None => {
            // Apple marks the first of its dates as preferred, which a once-only property cannot be.
            if anniversary.parameters.first(PREF).is_some() {
                anniversary
                    .parameters
                    .rebuild(|key, _| key != PREF, |builder| builder.push(Key::Extension("X-TYPE"), "pref"));
            }
            assembly.replace(place, |_| anniversary.into());
        }
        Some(own)
            if anniversary.group() == Some(ANNIVERSARY_GROUP)
                && all[own].value() == AnyProperty::from(anniversary).value() =>
        {
            (hosts[place], hosts[label]) = (Some(own), Some(own))
        }
        Some(_) => {}
    }
}

/// The date without its year, if the parameters mark that as a stand-in. Then the mark goes too.
#[inline]
pub(crate) fn without_omitted_year(value: DateAndOrTime, parameters: &mut Parameters) -> DateAndOrTime {
    let DateAndOrTime::Date(date) = value else { return value };
    let is_omitted = parameters.first(OMIT_YEAR).is_some_and(|year| year.parse().ok() == date.year());
    date.without_year()
        .filter(|_| is_omitted)
        .inspect(|_| parameters.replace(OMIT_YEAR, None))
        .map_or(value, Into::into)
}

/// Splits a property of 4.0 into those that an older version has for it. `None` means that it
/// stays as it is. `card` is all the card's properties.
pub(crate) fn downgrade(any: &AnyProperty, is_first_of_name: bool, card: &[AnyProperty]) -> Option<Vec<AnyProperty>> {
    match any {
        AnyProperty::Address(address) => split_label(address),
        AnyProperty::Name(name) if is_first_of_name => {
            let sort_as: Vec<&str> = name.parameters().values_of(SORT_AS).collect();
            let sort_string = Some(sort_as.join(",")).filter(|text| !text.is_empty())?;
            let mut name = name.clone();
            name.parameters.replace(SORT_AS, None);
            Some(vec![name.into(), SortString::new(sort_string).into()])
        }
        AnyProperty::Related(related) if related.has_type(RelationType::Agent) => {
            let Related { mut parameters, value } = related.clone();
            parameters.rebuild(|key, value| key != TYPE || value != RelationType::Agent.as_str(), |_| {});
            Some(vec![Agent { parameters, value }.into()])
        }
        AnyProperty::Anniversary(anniversary) if is_first_of_name => for_apple(anniversary, card),
        _ => None,
    }
}

fn split_label(address: &Address) -> Option<Vec<AnyProperty>> {
    let own = address.parameters();
    let mut label = Label::new(address.label().filter(|_| own.values_of(LABEL).count() == 1)?);
    let types = own.first(LABEL_TYPE).map_or_else(|| label_types(own).collect::<Vec<_>>().join(","), str::to_owned);
    label.parameters.replace(GROUP, own.group());
    label.parameters.append(TYPE, &types);
    let mut address = address.clone();
    address.parameters.rebuild(|key, _| key != LABEL && key != LABEL_TYPE, |_| {});
    Some(vec![address.into(), label.into()])
}

fn for_apple(anniversary: &Anniversary, card: &[AnyProperty]) -> Option<Vec<AnyProperty>> {
    let date = anniversary.value().as_date_and_or_time().copied().filter(|date| date.time().is_none())?.date()?;
    let (whole, omits_year) = if date.complete().is_some() {
        (date, false)
    } else {
        (date.with_year(OMITTED_YEAR).ok().filter(|whole| whole.complete().is_some())?, true)
    };
    let labelled_date = |mut parameters: Parameters| -> AnyProperty {
        let is_preferred = parameters.first(Key::Extension("X-TYPE")) == Some("pref");
        parameters.rebuild(
            |key, _| !is_preferred || key != Key::Extension("X-TYPE"),
            |builder| {
                is_preferred.then(|| builder.push(PREF, "1"));
                omits_year.then(|| builder.push(OMIT_YEAR, &OMITTED_YEAR.to_string()));
            },
        );
        Extension::named(APPLE_DATE, parameters, Value::Unknown(format!("{whole:#}").into())).into()
    };
    let groups = anniversary_groups(card);
    if anniversary.group().is_some_and(|group| groups.contains_key(&group.to_ascii_lowercase())) {
        return Some(vec![labelled_date(anniversary.parameters.clone())]);
    }
    if !groups.is_empty()
        || card.iter().any(|any| any.group().is_some_and(|group| group.eq_ignore_ascii_case(ANNIVERSARY_GROUP)))
    {
        return None;
    }
    let mut grouped = Parameters::new();
    grouped.replace(GROUP, Some(ANNIVERSARY_GROUP));
    let label = Extension::named(APPLE_LABEL, grouped.clone(), Value::Unknown(APPLE_ANNIVERSARY.into()));
    Some(vec![anniversary.clone().into(), labelled_date(grouped), label.into()])
}
