//! Finds which groups and ALTID sets of the copies are the same. Their names tell little: programs
//! number them anew in each export.

use super::copies::{ALTERNATIVES, Copies, GROUP, Instance};
use crate::sync::content;
use crate::sync::digest::Digest;
use crate::sync::pairing::{ALL_PAIRS, Pairing, WITH_BASE};

/// How often one bundle is compared with another in vain, which keeps the cost linear.
const ATTEMPTS: u8 = 8;

/// `properties` has the matches that the RFC demands. With `labels_must_agree`, groups stay apart
/// if one of their labels would have to give way.
pub(super) fn pair(copies: &Copies<'_>, properties: &Pairing, labels_must_agree: bool) -> Pairing {
    let mut bundles = Pairing::new(copies.bundle_counts, copies.leader);
    if copies.bundles.is_empty() {
        return bundles;
    }
    for [left, right] in properties.in_turn(ALL_PAIRS) {
        for row in properties.items(left).map(|item| properties.row(item)) {
            for kind in [GROUP, ALTERNATIVES] {
                if let [Some(one), Some(other)] = [left, right].map(|side| copies.instances[row[side]?].bundles()[kind])
                {
                    bundles.join(one, other);
                }
            }
        }
    }
    bundles.pair(ALL_PAIRS, |bundle| Some(copies.bundles[bundle].content));

    let shared_values = |bundle: usize| {
        let kind = copies.bundles[bundle].kind;
        let subjects = copies.members(bundle).filter(move |member| kind != GROUP || !member.is_label);
        subjects.map(move |member| Digest::of((kind, loose_value(member))))
    };
    let outlines: Vec<_> = (0..copies.bundles.len()).map(|bundle| outline(copies, bundle, labels_must_agree)).collect();
    let mut attempts = vec![0; outlines.len()];
    bundles.pair_if(ALL_PAIRS, shared_values, |one, other| {
        let is_worn = attempts[one].max(attempts[other]) >= ATTEMPTS;
        let fits = !is_worn && !clash(&outlines[one], &outlines[other]);
        [one, other].into_iter().for_each(|bundle| attempts[bundle] += u8::from(!is_worn && !fits));
        fits
    });

    // What is left of the base has been edited or deleted.
    bundles.pair(WITH_BASE, shared_values);
    let frame = |bundle: usize| {
        let part =
            |member: &Instance<'_>| if member.is_label { member.value } else { Digest::of(member.property.name()) };
        Digest::of((copies.bundles[bundle].kind, Digest::of_all(copies.members(bundle).map(part))))
    };
    let named_frame = |bundle: usize| Digest::of((frame(bundle), copies.bundles[bundle].name.to_ascii_lowercase()));
    bundles.pair_unique(WITH_BASE, |bundle| Some(frame(bundle)), |_, _| true);
    bundles.pair(WITH_BASE, |bundle| Some(named_frame(bundle)));
    bundles
}

/// Stands for a value, and for a telephone number with or without its country.
pub(super) fn loose_value(instance: &Instance<'_>) -> Digest {
    content::phone(instance.property).map_or(instance.value, |phone| Digest::of(phone.national))
}

/// The sorted names and values that tell what a group is about.
fn outline<'a>(copies: &Copies<'a>, bundle: usize, with_labels: bool) -> Vec<(&'a str, Digest)> {
    let counts = |member: &&Instance<'_>| copies.bundles[bundle].kind == GROUP && (with_labels || !member.is_label);
    let mut outline: Vec<_> =
        copies.members(bundle).filter(counts).map(|member| (member.property.name(), loose_value(member))).collect();
    outline.sort_unstable();
    outline
}

/// Whether both have properties of some name, but no value of it in common: one TITLE at two ORGs.
fn clash(one: &[(&str, Digest)], other: &[(&str, Digest)]) -> bool {
    one.chunk_by(|left, right| left.0 == right.0).any(|namesakes| {
        other.binary_search_by_key(&namesakes[0].0, |&(name, _)| name).is_ok()
            && namesakes.iter().all(|entry| other.binary_search(entry).is_err())
    })
}
