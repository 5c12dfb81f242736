//! Chooses the one FN and the one N that programs will show.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::{COMPARED, stands_alone, take_value};
use crate::VCard;
use crate::property::{AnyProperty, Email, FormattedName, Name};
use crate::sync::duplicates::likeness::{Likeness, is_stand_in};
use crate::sync::duplicates::name::{is_addition, words};
use crate::sync::{card, content};
use crate::value::Structured;

/// Gives every copy the best FN and N. A name that says something more stays as `X-FN` or `X-N`.
pub(super) fn agree(copies: &mut [VCard]) {
    let has_one_name = |card: &VCard| {
        let mut names = card.properties().iter().filter(|any| any.is::<FormattedName>() || any.is::<Name>());
        card.all::<FormattedName>().count() == 1
            && names.all(|any| stands_alone(any) && any.parameters().values("LANGUAGE").next().is_none())
    };
    let first = (copies[0].formatted_name(), copies[0].name());
    let are_equal = copies.iter().all(|card| (card.formatted_name(), card.name()) == first);
    if are_equal || !copies.iter().all(has_one_name) {
        return;
    }
    let names: Vec<Likeness> = copies.iter().map(Likeness::of).collect();
    let best = best(copies, &names);
    let shown = AnyProperty::from(copies[best].formatted_name().clone());
    let parts = best_parts(copies, &names, best);
    let mut said: HashSet<String> = words(copies[best].formatted_name().value(), false).into_iter().collect();
    said.extend(parts.iter().flat_map(|parts| words_of(parts.value())));
    let parts = parts.map(AnyProperty::from);

    for (card, name) in copies.iter_mut().zip(&names) {
        let own = words(card.formatted_name().value(), false);
        let is_form = name.is_nameless() || name.is_form_of(&names[best]) || name.is_other_name_of(&names[best]);
        let is_said = |word: &String| said.contains(word) || (is_form && name.name().words().any(|own| own == word));
        let says_more = !name.is_nameless() && !own.iter().all(is_said);
        let mut set_aside = Vec::new();
        for any in &mut card.properties {
            let (better, stays) = match &*any {
                AnyProperty::FormattedName(_) => (Some(&shown), says_more),
                AnyProperty::Name(parts) => {
                    let is_new = |word: String| !is_said(&word) && !own.contains(&word);
                    (None, words_of(parts.value()).any(is_new))
                }
                _ => continue,
            };
            let Some(better) = better.or(parts.as_ref()) else { continue };
            if stays {
                let mut old = any.clone();
                *old.parameters_mut() = Default::default();
                set_aside.push(card::set_aside(old));
            }
            take_value(any, better);
        }
        card.properties.append(&mut set_aside);
    }
}

fn words_of(parts: &Structured) -> impl Iterator<Item = String> {
    parts.components().flatten().flat_map(|item| words(item, false))
}

/// The copy with the best name. Between two spellings the e-mail addresses decide, then the majority, then REV.
fn best(copies: &[VCard], names: &[Likeness]) -> usize {
    let emails = copies.iter().flat_map(|card| card.all::<Email>()).take(COMPARED);
    let emails: Vec<Vec<String>> = emails.map(|email| words(email.value(), false)).collect();
    let others = &names[..names.len().min(COMPARED)];
    let rank = |&index: &usize| {
        let (name, text) = (&names[index], copies[index].formatted_name().value());
        let own = || name.name().words();
        // A phone takes the last word of `Ada Quill Plumber` for the family name, and the true one for a middle name.
        let is_misread = |other: &Likeness| {
            let (own, other) = (name.name(), other.name());
            let rest = own.given().strip_prefix(other.given()).filter(|_| !other.given().is_empty());
            !other.family().is_empty() && rest.is_some_and(|rest| rest.starts_with(other.family()))
        };
        let is_second_name =
            others.iter().any(|other| name.is_other_name_of(other) || (is_misread(other) && !other.is_form_of(name)));
        let is_shorter = others.iter().any(|other| name.is_form_of(other) && !other.is_form_of(name));
        let fullness = (!name.is_nameless(), !is_second_name, !is_shorter, own().count(), name.remarks().is_empty());
        let in_emails = own().filter(|word| emails.iter().flatten().any(|found| found == word)).count();
        let votes = others.iter().filter(|other| other.is_form_of(name)).count();
        let has_both_cases = text.contains(char::is_lowercase) && text.contains(char::is_uppercase);
        let accents = text.chars().filter(|c| c.is_alphabetic() && !c.is_ascii()).count();
        let titles = words(text, false).iter().filter(|word| is_addition(word)).count();
        let looks = (has_both_cases, accents > 0, titles, !text.contains(','), !text.is_empty());
        (fullness, in_emails, votes, looks, content::revision(&copies[index]), Reverse(index))
    };
    (0..copies.len()).max_by_key(rank).unwrap_or_default()
}

/// The N that best spells the best name, with the blanks that other copies can fill.
fn best_parts(copies: &[VCard], names: &[Likeness], best: usize) -> Option<Name> {
    let shown: HashSet<String> = words(copies[best].formatted_name().value(), false).into_iter().collect();
    let all = || copies.iter().enumerate().filter_map(|(index, card)| Some((index, card.name()?)));
    let rank = |&(index, parts): &(usize, &Name)| {
        let main = || parts.family().chain(parts.given()).flat_map(|item| words(item, false));
        let is_name = !is_stand_in(&parts.spelt_out());
        let is_right = index == best || main().all(|word| shown.contains(&word));
        let has_both = !parts.family().is_empty() && !parts.given().is_empty();
        let covered = words_of(parts.value()).filter(|word| shown.contains(word)).count();
        (is_name, is_right, has_both, covered, index == best, Reverse(index))
    };
    let Some((_, chosen)) = all().max_by_key(rank).filter(|(_, parts)| !is_stand_in(&parts.spelt_out())) else {
        // The N of a nameless copy is blank, or repeats a number.
        let is_needed = all().next().is_some() && !names[best].is_nameless();
        return is_needed.then(|| Name::guessed(copies[best].formatted_name(), true));
    };
    let mut parts: Vec<Vec<&str>> = chosen.value().components().map(Iterator::collect).collect();
    let mut said: HashSet<String> = words_of(chosen.value()).collect();
    for (_, other) in all().filter(|&(index, _)| names[index].remarks().is_empty()).take(COMPARED) {
        // The family name and the given name are never filled, since they are what the copies disagree on.
        for (place, items) in other.value().components().enumerate().skip(2) {
            let new: Vec<String> = items.clone().flat_map(|item| words(item, false)).collect();
            let is_blank = parts.get(place).is_none_or(Vec::is_empty);
            if is_blank && !new.is_empty() && new.iter().all(|word| !said.contains(word)) {
                parts.resize(parts.len().max(place + 1), Vec::new());
                parts[place] = items.collect();
                said.extend(new);
            }
        }
    }
    let mut name = chosen.clone();
    name.value = parts.into_iter().collect::<Structured>();
    Some(name)
}
