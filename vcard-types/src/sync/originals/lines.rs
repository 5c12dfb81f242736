//! Turns the text of a card into that of a later state of it, with the fewest new lines.

use std::borrow::Cow;
use std::collections::HashMap;

use super::file::{File, Stretch, line_end};
use crate::format::text::read::CardDecoder;
use crate::format::text::write::{TextEncoder, TextOptions};
use crate::{Finding, VCard, raw};

pub(super) struct Rewritten<'a> {
    pub(super) bytes: Cow<'a, [u8]>,
    /// They read back as the card, and not only as what its version can hold of it.
    pub(super) is_exact: bool,
}

/// The text of `card`, made from the one at `stretch`. There is none if old and new lines together
/// would read as something else.
pub(super) fn rewrite<'a>(
    file: &'a File,
    stretch: &Stretch,
    card: &VCard,
    findings: &mut Vec<Finding>,
) -> Option<Rewritten<'a>> {
    let text = &file.text[stretch.card.clone()];
    let options = TextOptions {
        charset: file.output_charset(stretch.version),
        line_end: line_end(text),
        ..TextOptions::default()
    };
    let spliced = file.read(text, |old, raw, decoder| {
        (old != *card).then(|| {
            splice(raw, &old, &lines_of(raw, decoder), card, TextEncoder::new(stretch.version, options), findings)
        })
    })?;
    let Some(bytes) = spliced else { return Some(Rewritten { bytes: text.into(), is_exact: true }) };

    let read = |text: &[u8]| file.read(text, |card, _, _| card);
    let read_back = read(&bytes)?;
    let is_exact = agree(&read_back, card);
    if !is_exact {
        // Each property must read as it is meant, or as it would if the whole card were written anew.
        let anew = read(&file.new_card(card, stretch.version, &mut Vec::new())?)?;
        let [found, meant, written] = [&read_back, card, &anew].map(sorted_lines);
        let is_in = |lines: &[String], line: &String| lines.binary_search(line).is_ok();
        let has_nothing_else = found.iter().all(|line| is_in(&meant, line) || is_in(&written, line));
        let lacks_nothing = meant.iter().all(|line| is_in(&found, line) || !is_in(&written, line));
        if !has_nothing_else || !lacks_nothing || found.len() < meant.len().min(written.len()) {
            return None;
        }
    }
    Some(Rewritten { bytes: bytes.into(), is_exact })
}

/// Whether two cards have the same properties, in any order.
pub(super) fn agree(one: &VCard, other: &VCard) -> bool {
    one == other || sorted_lines(one) == sorted_lines(other)
}

fn sorted_lines(card: &VCard) -> Vec<String> {
    let mut lines: Vec<String> = card.properties.iter().map(ToString::to_string).collect();
    lines.sort_unstable();
    lines
}

/// For each property, the lines that it was read from. A derived name has none, and an ADR may have its LABEL too.
fn lines_of(card: raw::Card<'_>, decoder: &CardDecoder) -> Vec<Vec<usize>> {
    let places: HashMap<_, usize> = card.lines().map(|line| Some(line.position())).zip(0..).collect();
    let mut guests: HashMap<_, Vec<usize>> = HashMap::new();
    for (host, guest) in &decoder.assembly.absorbed {
        guests.entry(host.position).or_default().extend(places.get(&guest.position));
    }
    let lines = decoder.assembly.origins.iter().map(|origin| {
        let own = places.get(&origin.position).copied();
        own.into_iter().chain(guests.remove(&origin.position).unwrap_or_default()).collect()
    });
    lines.collect()
}

/// An edited property takes the place of the old one, and a new one follows what it follows in `new`.
fn splice(
    raw: raw::Card<'_>,
    old: &VCard,
    lines_of: &[Vec<usize>],
    new: &VCard,
    mut encoder: TextEncoder,
    findings: &mut Vec<Finding>,
) -> Vec<u8> {
    let mut unmatched: HashMap<String, Vec<usize>> = HashMap::new();
    for (place, any) in old.properties.iter().enumerate().rev() {
        unmatched.entry(any.to_string()).or_default().push(place);
    }
    let same: Vec<Option<usize>> =
        new.properties.iter().map(|any| unmatched.get_mut(&any.to_string())?.pop()).collect();
    let mut gone: Vec<usize> = unmatched.into_values().flatten().collect();
    gone.sort_unstable();

    // A line takes the blank lines after it along, since one of them ends the base64 of 2.1.
    let starts: Vec<usize> = raw.lines().chain(raw.end()).map(|line| line.span.start as usize).collect();
    let mut is_kept = vec![true; starts.len()];
    let mut vacancies: HashMap<&str, Vec<usize>> = HashMap::new();
    for &place in gone.iter().rev() {
        lines_of[place].iter().for_each(|&line| is_kept[line] = false);
        vacancies.entry(old.properties[place].name()).or_default().extend(lines_of[place].first());
    }
    let mut before = vec![Vec::new(); starts.len()];
    let mut next = usize::from(raw.lines().next().is_some_and(|line| line.is_named("VERSION")));
    for (any, same) in new.properties.iter().zip(same) {
        match same {
            Some(place) => next = lines_of[place].iter().max().map_or(next, |last| last + 1),
            None => {
                next = vacancies.get_mut(any.name()).and_then(Vec::pop).unwrap_or(next);
                encoder.property_among(any, &new.properties, &mut before[next], findings);
            }
        }
    }

    let old_bytes = raw.as_bytes();
    let mut bytes = old_bytes[..starts[0]].to_vec();
    for (line, &start) in starts.iter().enumerate() {
        bytes.append(&mut before[line]);
        if is_kept[line] {
            bytes.extend_from_slice(&old_bytes[start..starts.get(line + 1).copied().unwrap_or(old_bytes.len())]);
        }
    }
    bytes
}
