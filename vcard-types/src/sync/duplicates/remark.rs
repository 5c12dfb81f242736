//! What people add to a name in order to tell their cards apart: `Ada Quill (work)`.

use super::name::{is_generation, words};
use crate::VCard;
use crate::property::{AnyProperty, FormattedName, Organization};
use crate::value::Structured;

const BRACKETS: [(char, char); 8] =
    [('(', ')'), ('[', ']'), ('{', '}'), ('（', '）'), ('【', '】'), ('"', '"'), ('“', '”'), ('„', '“')];
const SEPARATORS: [&str; 5] = [" - ", " – ", " — ", " | ", " @ "];
/// Words that are remarks at the end of a name, even without brackets.
const LABELS: &str = "alt arbeit bureau buro business casa cell cel celular copy handy home ice mob mobil mobile movil \
    neu new office old personal portable privat private pro trabajo travail whatsapp work";
const HONORIFICS: [&str; 7] = ["さん", "様", "さま", "ちゃん", "くん", "先生", "님"];
/// A card that names someone's relative may be that person's, or the relative's.
const RELATIVES: &str = "brother bruder dad daughter father husband madre mama maman mann mom mother mum mutter padre \
    papa partner schwester sister sohn son tochter vater wife";
/// A remark with one of these words is about another person.
const STAFF: &str = "assistant assistent assistentin pa secretary sekretariat sekretarin";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

pub(super) fn is_relative(word: &str) -> bool {
    is_among(RELATIVES, word)
}

/// Whether a word after a name may make it the name of someone else.
pub(super) fn names_another(word: &str) -> bool {
    is_generation(word) || is_among(STAFF, word)
}

/// A card of just the name without its remarks, and those remarks. It is `None` if FN has none.
pub(super) fn split(card: &VCard) -> Option<(VCard, Vec<String>)> {
    let employer = card.get::<Organization>().map_or("", Organization::name).trim();
    let (shown, mut remarks) = (card.formatted_name().value(), Vec::new());
    let bare = strip(shown, employer, &mut remarks);
    let is_about_another = remarks.iter().flat_map(|remark| words(remark, false)).any(|word| names_another(&word));
    if remarks.is_empty() || is_about_another || bare.is_empty() {
        return None;
    }
    let mut plain = VCard::new(FormattedName::new(bare.as_str()));
    plain.properties.extend(card.kind().cloned().map(AnyProperty::from));
    if let Some(mut name) = card.name().cloned() {
        // Phones cut a name at its spaces, so a remark can lie across the parts of N.
        let kept = words(&bare, false);
        let said = words(shown, false);
        let stays = |token: &&str| words(token, false).iter().any(|word| kept.contains(word) || !said.contains(word));
        let clean =
            |item: &str| item.split_whitespace().map(without_honorific).filter(stays).collect::<Vec<_>>().join(" ");
        let parts = name.value().components().map(|items| items.map(clean).filter(|item| !item.is_empty()));
        name.value = parts.collect::<Structured>();
        plain.properties.push(name.into());
    }
    Some((plain, remarks))
}

fn strip(text: &str, employer: &str, remarks: &mut Vec<String>) -> String {
    let mut text = text.to_owned();
    for (open, close) in BRACKETS {
        while let Some((before, rest)) = text.split_once(open) {
            let (remark, after) = rest.split_once(close).unwrap_or((rest, ""));
            remarks.push(remark.to_owned());
            text = format!("{before} {after}");
        }
    }
    if let Some(place) = SEPARATORS.iter().filter_map(|separator| text.find(separator)).min() {
        remarks.push(text.split_off(place));
    }
    if text.contains(is_pictograph) {
        remarks.push(text.chars().filter(|&c| is_pictograph(c)).collect());
        text.retain(|c| !is_pictograph(c));
    }
    let mut rest = text.trim();
    if let Some(name) = rest.strip_suffix(employer).filter(|name| !employer.is_empty() && name.ends_with(' ')) {
        remarks.push(employer.to_owned());
        rest = name.trim_end_matches([' ', ',']);
    }
    while let Some((name, last)) = rest.rsplit_once(' ').filter(|(_, last)| is_label(last)) {
        remarks.push(last.to_owned());
        rest = name.trim_end_matches([' ', ',']);
    }
    let tokens = rest.split_whitespace().map(|token| {
        let name = without_honorific(token);
        remarks.extend((name != token).then(|| token[name.len()..].to_owned()));
        name
    });
    tokens.filter(|name| !name.is_empty()).collect::<Vec<_>>().join(" ")
}

fn without_honorific(token: &str) -> &str {
    HONORIFICS.iter().find_map(|honorific| token.strip_suffix(honorific)).unwrap_or(token)
}

fn is_label(token: &str) -> bool {
    matches!(token.as_bytes(), [b'1'..=b'9']) || is_among(LABELS, &words(token, false).concat())
}

fn is_pictograph(c: char) -> bool {
    matches!(c, '\u{2600}'..='\u{27bf}' | '\u{2b00}'..='\u{2bff}' | '\u{fe0f}' | '\u{1f000}'..='\u{1faff}')
}
