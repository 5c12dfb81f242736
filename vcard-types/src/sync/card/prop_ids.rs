//! Keeps the PROP-IDs of a merged card apart.

use std::collections::{HashMap, HashSet};

use super::copies::Copies;
use super::resolve::Kept;
use crate::sync::content::PROP_ID;
use crate::sync::pairing::{FIRST, SECOND};

/// Leaves room for a number within the 255 characters that an identifier may have.
const LONGEST_STEM: usize = 240;

/// The first card's PROP-IDs stay, and so do the second's where they are free.
pub(super) fn renumber(copies: &Copies<'_>, kept: &mut [Kept]) {
    let id_on = |kept: &Kept, side: usize| {
        let any = copies.property(kept.row()[side]?);
        Some((any.name(), any.parameters().first(PROP_ID)?))
    };
    let [of_first, of_second] =
        [FIRST, SECOND].map(|side| kept.iter().filter_map(|kept| id_on(kept, side)).collect::<HashSet<_>>());
    let mut renamed: HashMap<(&str, &str), String> = HashMap::new();
    let mut last_numbers: HashMap<(&str, String), usize> = HashMap::new();
    for kept in kept {
        let id: &str = match [FIRST, SECOND].map(|side| id_on(kept, side)) {
            [None, None] => continue,
            [None, Some(key @ (name, id))] if of_first.contains(&key) => renamed.entry(key).or_insert_with(|| {
                let stem: String = id.chars().take(LONGEST_STEM).collect();
                let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit());
                let number = last_numbers.entry((name, stem.to_owned())).or_default();
                loop {
                    *number += 1;
                    let id = format!("{stem}{number}");
                    if !of_first.contains(&(name, &id)) && !of_second.contains(&(name, &id)) {
                        return id;
                    }
                }
            }),
            [Some((_, id)), _] | [None, Some((_, id))] => id,
        };
        if kept.property.parameters().first(PROP_ID) != Some(id) {
            kept.property.parameters_mut().replace(PROP_ID, Some(id));
        }
    }
}
