//! FN from N, and N from FN, for a card that lacks one of them.

use super::generated::{FormattedName, Name};

const TITLES: &[&str] =
    &["dr", "prof", "mr", "mrs", "ms", "mx", "miss", "sir", "dame", "rev", "herr", "frau", "mme", "mlle"];
const SUFFIXES: &[&str] = &[
    "jr", "sr", "jnr", "snr", "ii", "iii", "iv", "phd", "md", "dds", "dvm", "esq", "mba", "msc", "bsc", "cpa", "obe",
    "mbe",
];

/// Whether `word` is in `list`, whatever its case and its dots.
fn is_among(word: &str, list: &[&str]) -> bool {
    list.contains(&word.replace(['.', ','], "").to_lowercase().as_str())
}

/// Whether all letters are Han, kana or Hangul, in which the family name comes first.
fn is_east_asian(text: &str) -> bool {
    let is_one = |c: char| {
        matches!(c, '\u{1100}'..='\u{11ff}' | '\u{3005}'..='\u{31ff}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}'
            | '\u{f900}'..='\u{faff}' | '\u{ff66}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
    };
    // A middle dot marks a Western name that is written in these scripts.
    text.chars().any(is_one) && text.chars().filter(|c| c.is_alphabetic()).all(is_one) && !text.contains(['・', '·'])
}

impl Name {
    /// The parts in the order of their script.
    pub(crate) fn spelt_out(&self) -> String {
        let own: String = self.family().chain(self.given()).collect();
        let (parts, separator) = if is_east_asian(&own) {
            ([self.prefix(), self.family(), self.additional(), self.given(), self.suffix()], "")
        } else {
            ([self.prefix(), self.given(), self.additional(), self.family(), self.suffix()], " ")
        };
        parts.into_iter().flatten().map(str::trim).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(separator)
    }

    /// Only a person's name is taken apart.
    pub(crate) fn guessed(from: &FormattedName, is_person: bool) -> Self {
        let (mut rest, mut name) = (from.value().trim(), Self::new());
        if !is_person {
            return name.with_family(rest);
        }
        let whole = rest;
        while let Some((_, after)) = rest.split_once(' ').filter(|(word, _)| is_among(word, TITLES)) {
            rest = after.trim_start();
        }
        name = name.with_prefix(whole[..whole.len() - rest.len()].trim_end());
        let untitled = rest;
        while let Some((before, _)) = rest.rsplit_once([' ', ',']).filter(|(_, word)| is_among(word, SUFFIXES)) {
            rest = before.trim_end_matches([' ', ',']);
        }
        name = name.with_suffix(untitled[rest.len()..].trim_start_matches([' ', ',']));
        let family_first = if is_east_asian(rest) { rest.split_once([' ', '\u{3000}']) } else { rest.split_once(", ") };
        let (given, family) =
            family_first.map(|(family, given)| (given, family)).or(rest.rsplit_once(' ')).unwrap_or(("", rest));
        name.with_family(family).with_given(given)
    }
}
