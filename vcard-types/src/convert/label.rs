//! An envelope's text: a LABEL property in 2.1 and 3.0, and a parameter of its ADR in 4.0.

use super::marks::LABEL_TYPE;
use crate::card::assemble::Hosts;
use crate::descriptor::registry::{parameters, type_bit};
use crate::parameter::builder::{GROUP, Key, PREF, TYPE};
use crate::parameter::{GeneralType, Parameters};
use crate::property::{Address, AnyProperty, Label, Property};

const LABEL: Key<'static> = Key::of(&parameters::LABEL);

/// A label's parameters, as far as its address can stand for them.
fn is_joinable(label: &Label) -> bool {
    label.parameters().others().all(|(key, value)| key == PREF && value == "1")
}

/// Appends the first letters and digits of `text`, in lower case.
fn push_letters(text: &str, out: &mut String) {
    const MOST: usize = 512;
    if text.len() > MOST || !text.is_ascii() {
        return out.extend(text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).take(MOST));
    }
    for byte in text.bytes().filter(u8::is_ascii_alphanumeric) {
        out.push(char::from(byte.to_ascii_lowercase()));
    }
}

/// Joins each label that has the street or the town of one address more than of any other.
fn join_by_text(all: &mut [AnyProperty], hosts: &mut Hosts) {
    /// Every label is held against every address, so there must be few.
    const MOST_ADDRESSES: usize = 32;
    let addresses: Vec<usize> = (0..all.len()).filter(|&place| Address::find(&all[place]).is_some()).collect();
    if !(2..=MOST_ADDRESSES).contains(&addresses.len()) {
        return;
    }
    // The letters of all addresses, and for each of their items the address and the range in them.
    let (mut letters, mut parts) = (String::with_capacity(256), Vec::with_capacity(16));
    for (index, address) in addresses.iter().filter_map(|&place| Address::find(&all[place])).enumerate() {
        for item in address.value().components().flatten().take(16) {
            let start = letters.len();
            push_letters(item, &mut letters);
            parts.extend((letters.len() - start >= 3).then_some((index, start..letters.len())));
        }
    }
    let mut text = String::with_capacity(128);
    for place in 0..all.len() {
        let Some(label) = Label::find(&all[place]).filter(|label| is_joinable(label)) else { continue };
        text.clear();
        push_letters(label.value(), &mut text);
        let mut scores: Vec<(usize, usize)> = addresses.iter().map(|&address| (0, address)).collect();
        for (index, part) in parts.iter().filter(|(_, part)| text.contains(&letters[part.clone()])) {
            scores[*index].0 += part.len();
        }
        scores.sort_unstable();
        if let [.., (second, _), (best, address)] = scores[..]
            && best >= second + 5
            && (label.group().is_none() || label.group() == all[address].group())
            && all[address].parameters().first(LABEL).is_none()
        {
            join_label(all, address, place, hosts);
        }
    }
}

/// Whether the label's place, parameters and street all speak for one address, which spares comparing texts.
fn follows_its_own(label: &Label, before: &[AnyProperty]) -> bool {
    before.last().and_then(Address::find).is_some_and(|address| {
        address.parameters() == label.parameters()
            && address.street().first().is_some_and(|street| label.value().starts_with(street))
    })
}

pub(super) fn join_labels(all: &mut [AnyProperty], hosts: &mut Hosts) {
    let is_label = |any: &AnyProperty| Label::find(any).is_some();
    let (Some(first), Some(last)) = (all.iter().position(is_label), all.iter().rposition(is_label)) else { return };
    let places = first..last + 1;
    // With one address, the text has nothing to decide.
    let has_choice = || all.iter().filter_map(Address::find).nth(1).is_some();
    let is_clear = |place: usize| Label::find(&all[place]).is_none_or(|label| follows_its_own(label, &all[..place]));
    if has_choice() && !places.clone().all(is_clear) {
        join_by_text(all, hosts);
    }
    let mut remaining = 0;
    // Most programs write each label right after its address.
    for place in places {
        let Some(label) = Label::find(&all[place]).filter(|label| hosts[place].is_none() && is_joinable(label)) else {
            continue;
        };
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

pub(super) fn split_label(address: &Address) -> Option<Vec<AnyProperty>> {
    let own = address.parameters();
    let mut label = Label::new(address.label().filter(|_| own.values_of(LABEL).count() == 1)?);
    label.parameters = match own.first(LABEL_TYPE) {
        Some(types) => own.rebuilt(|key, _| key == GROUP, |builder| builder.push_text(TYPE, types)),
        None => own.rebuilt(
            |key, _| key == GROUP || key == TYPE,
            |builder| own.first(PREF).filter(|&rank| rank == "1").into_iter().for_each(|rank| builder.push(PREF, rank)),
        ),
    };
    let parameters = own.rebuilt(|key, _| key != LABEL && key != LABEL_TYPE, |_| {});
    let address = Address { parameters, value: address.value.clone() };
    Some(vec![address.into(), label.into()])
}
