//! Finds which properties of the copies are the same, from the surest evidence to the weakest.

use super::bundles::{self, loose_value};
use super::copies::{ALTERNATIVES, Copies, GROUP};
use super::parameters;
use crate::descriptor::Cardinality;
use crate::descriptor::registry::parameters::{CALSCALE, LANGUAGE, MEDIATYPE, PHONETIC, SCRIPT};
use crate::parameter::builder::Key;
use crate::property::{AnyProperty, ClientPidMap, GrammaticalGender, Member};
use crate::sync::content;
use crate::sync::digest::Digest;
use crate::sync::pairing::{ALL_PAIRS, BASE, BOTH_SIDES, Pairing, WITH_BASE};
use crate::value::ValueRef;

pub(super) struct Alignment {
    pub(super) properties: Pairing,
    pub(super) bundles: Pairing,
}

impl Alignment {
    pub(super) fn new(copies: &Copies<'_>, labels_must_agree: bool) -> Self {
        let mut properties = Pairing::new(copies.instance_counts, copies.leader);
        properties.among(|item| copies.instances[item].has_rule, |properties| pair_by_rule(copies, properties));
        let bundles = bundles::pair(copies, &properties, labels_must_agree);
        let guesser = Guesser { copies, bundles: &bundles };
        properties.pair(ALL_PAIRS, |item| Some(Digest::of((copies.instances[item].whole, guesser.place(item)))));
        properties
            .among_alike(|item| loose_value(&copies.instances[item]), |properties| guesser.pair_equals(properties));
        properties.among(|item| is_editable(copies.property(item)), |properties| guesser.pair_edits(properties));
        Self { properties, bundles }
    }
}

/// The matches that RFC 6350 section 7.1.2 demands, as far as they are one to one.
fn pair_by_rule(copies: &Copies<'_>, properties: &mut Pairing) {
    let instance = |item: usize| &copies.instances[item];
    let once = |item: usize| Some(instance(item)).filter(|found| found.is_once_only);
    let is_alone = |item: usize| instance(item).bundles()[ALTERNATIVES].is_none();
    let lone_name = |item| once(item).filter(|_| is_alone(item)).map(|found| Digest::of(found.property.name()));
    properties.pair_unique(ALL_PAIRS, lone_name, |_, _| true);
    properties.pair(ALL_PAIRS, |item| once(item).map(|found| found.whole));
    properties.pair(ALL_PAIRS, |item| once(item).map(|found| found.value));
    properties.pair(ALL_PAIRS, |item| once(item).map(|found| variant(found.property)));

    // RFC 9554 allows one for each language.
    properties
        .pair(ALL_PAIRS, |item| Some(copies.property(item)).filter(|any| any.is::<GrammaticalGender>()).map(variant));

    properties.pair(BOTH_SIDES, |item| copies.property(item).is::<ClientPidMap>().then(|| instance(item).value));
    properties.pair(ALL_PAIRS, |item| copies.pid_keys(item).map(move |pid| Digest::of((pid, instance(item).whole))));
    properties.pair(ALL_PAIRS, |item| copies.pid_keys(item).map(move |pid| Digest::of((pid, instance(item).value))));
    properties.pair(ALL_PAIRS, |item| copies.pid_keys(item));
}

/// With another value, a link or a map entry is another one.
fn is_editable(any: &AnyProperty) -> bool {
    !any.is::<Member>() && !any.is::<ClientPidMap>()
}

/// Stands for the name and for what tells alternatives apart.
fn variant(any: &AnyProperty) -> Digest {
    let marks = [&LANGUAGE, &SCRIPT, &PHONETIC, &CALSCALE, &MEDIATYPE];
    Digest::of((any.name(), marks.map(|mark| any.parameters().first(Key::of(mark)).map(str::to_ascii_lowercase))))
}

/// The matches that the RFC leaves to the engine.
struct Guesser<'a> {
    copies: &'a Copies<'a>,
    bundles: &'a Pairing,
}

impl Guesser<'_> {
    /// The group and the ALTID set, in terms that all copies share.
    fn place(&self, item: usize) -> [Option<usize>; 2] {
        self.copies.instances[item].bundles().map(|bundle| Some(self.bundles.head(bundle?)))
    }

    /// Pairs properties of one value that differ in their parameters, their place or their spelling.
    fn pair_equals(&self, properties: &mut Pairing) {
        let instance = |item: usize| &self.copies.instances[item];
        let free = |item: usize| Some(instance(item)).filter(|found| !found.is_label);
        let is_from_base = |item: usize| instance(item).side() == BASE;
        let is_same = |one: usize, other: usize| {
            let ([one_phone, other_phone], [one_place, other_place]) = (
                [one, other].map(|item| content::phone(instance(item).property)),
                [one, other].map(|item| self.place(item)),
            );
            let can_share_place = one_place
                .into_iter()
                .zip(other_place)
                .all(|(one, other)| one.zip(other).is_none_or(|(one, other)| one == other));
            one_phone.zip(other_phone).is_none_or(|(one, other)| one.fits(&other))
                && (is_from_base(one)
                    || can_share_place && !parameters::contradict(instance(one).property, instance(other).property))
        };
        properties.pair_if(ALL_PAIRS, |item| Some(Digest::of((instance(item).value, self.place(item)))), is_same);
        properties.pair_if(ALL_PAIRS, |item| free(item).map(|found| found.whole), is_same);
        properties.pair_if(ALL_PAIRS, |item| free(item).map(|found| found.value), is_same);
        properties.pair_if(ALL_PAIRS, |item| free(item).map(loose_value), is_same);
    }

    /// Pairs properties of different values that have the same part in their cards.
    fn pair_edits(&self, properties: &mut Pairing) {
        let copies = self.copies;
        // Two properties that have PIDs, and none in common, are known to be two.
        let may_be_one = |one, other| [one, other].into_iter().any(|item| copies.pid_keys(item).next().is_none());
        let prop_id = |item: usize| {
            let any = copies.property(item);
            Some(Digest::of((any.name(), any.parameters().first(content::PROP_ID)?)))
        };
        properties.pair_unique(WITH_BASE, prop_id, may_be_one);

        let in_bundle = |item: usize| {
            let (any, place) = (copies.property(item), self.place(item));
            (copies.instances[item].is_label || place[ALTERNATIVES].is_some())
                .then(|| Digest::of((variant(any), place)))
        };
        properties.pair_unique(ALL_PAIRS, in_bundle, may_be_one);

        let role = |item: usize| {
            let any = copies.property(item);
            Some(Digest::of((variant(any), content::types(any), self.place(item))))
        };
        properties.pair_unique(WITH_BASE, role, may_be_one);
        let in_group = |item: usize| Some(Digest::of((copies.property(item).name(), self.place(item)[GROUP]?)));
        properties.pair_unique(WITH_BASE, in_group, may_be_one);

        // Two names to show are a disagreement and not two names, and two lists are one longer list.
        let is_single = |&item: &usize| {
            let any = copies.property(item);
            any.descriptor().is_some_and(|found| found.cardinality == Cardinality::AtLeastOne)
                || matches!(any.value(), ValueRef::TextList(_))
        };
        properties.pair_unique(BOTH_SIDES, |item| Some(item).filter(is_single).and_then(role), may_be_one);
    }
}
