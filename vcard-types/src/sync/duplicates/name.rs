//! People's names, apart from case, accents, punctuation and order.
//!
//! Each name lists the few shorter forms under which the same person may appear, so that names can
//! be looked up and need not be compared in pairs.

use unicode_normalization::UnicodeNormalization;

use crate::VCard;
use crate::property::KindValue;
use crate::sync::digest::Digest;

/// Titles that say nothing about who is meant.
const TITLES: [&str; 7] = ["dr", "prof", "phd", "md", "esq", "sir", "rev"];
/// Titles that may be left out, but tell a couple apart, each with the word that stands for it.
const ADDRESSES: [(&str, &str); 8] = [
    ("mr", "mr"),
    ("herr", "mr"),
    ("mrs", "ms"),
    ("ms", "ms"),
    ("miss", "ms"),
    ("frau", "ms"),
    ("mme", "ms"),
    ("mlle", "ms"),
];
/// Words that tell a parent from a child, and so are never left out.
const GENERATIONS: [&str; 7] = ["jr", "sr", "junior", "senior", "ii", "iii", "iv"];
/// Words that make a name that of several people.
const CONJUNCTIONS: [&str; 7] = ["and", "und", "et", "og", "och", "и", "oraz"];
/// Conjunctions that could be initials, and so count only in lower case, after the first given name.
const SHORT_CONJUNCTIONS: [&str; 6] = ["e", "y", "en", "i", "u.", "és"];
const HOUSEHOLDS: [&str; 6] = ["family", "familie", "famille", "familia", "famiglia", "fam"];
/// The word that every such name has, and no other.
const COUPLE: &str = "&";
/// How many middle names are varied. The forms triple with each.
const MIDDLE_NAMES: usize = 3;
/// A name of more words than this has no shorter forms.
const WORDS: usize = 16;

#[derive(Default)]
pub(super) struct PersonName {
    /// The first given name, and then the middle names.
    given: Vec<String>,
    /// The family names and the generation.
    family: Vec<String>,
    /// A form of address, or a KIND other than a person.
    mark: Option<String>,
    is_person: bool,
}

impl PersonName {
    /// The name by N if that has both main parts, and else by FN.
    pub(super) fn of(card: &VCard) -> Self {
        Self::spelt(card, false)
    }

    fn spelt(card: &VCard, spell_umlauts: bool) -> Self {
        let mut name = Self::shown(card, spell_umlauts);
        let parts = card.name().filter(|parts| !parts.given().is_empty() && !parts.family().is_empty());
        // The N of a couple often has only one of them.
        if let Some(parts) = parts.filter(|_| !name.is_couple()) {
            let given = parts.given().chain(parts.additional()).collect::<Vec<_>>().join(" ");
            if name.is_person && names_several(&given) {
                return Self::couple(&parts.spelt_out(), spell_umlauts);
            }
            let of =
                |items: &mut dyn Iterator<Item = &str>| items.flat_map(|item| words(item, spell_umlauts)).collect();
            let mut family: Vec<String> = of(&mut parts.family().chain(parts.secondary_surname()));
            let mut extras: Vec<String> = of(&mut parts.prefix().chain(parts.suffix()).chain(parts.generation()));
            extras.retain(|word| is_addition(word));
            family.extend(extras.into_iter().chain(name.family.drain(..).filter(|word| is_generation(word))));
            name.set(of(&mut parts.given().chain(parts.additional())), family);
        }
        name
    }

    fn shown(card: &VCard, spell_umlauts: bool) -> Self {
        let kind = card.kind().map(|kind| kind.value()).filter(|&kind| *kind != KindValue::Individual);
        let mark = kind.map(|kind| kind.as_str().to_ascii_lowercase());
        let mut name = Self { is_person: mark.is_none(), mark, ..Self::default() };
        let text = card.formatted_name().value();
        if names_several(text) {
            return Self { mark: name.mark, ..Self::couple(text, spell_umlauts) };
        }
        let is_given = |text: &str| words(text, false).iter().any(|word| !is_addition(word));
        match text.split_once(',').filter(|(_, given)| is_given(given)) {
            Some((family, given)) => name.set(words(given, spell_umlauts), words(family, spell_umlauts)),
            None => {
                let mut given = words(text, spell_umlauts);
                let family = given.split_off(given.iter().rposition(|word| !is_addition(word)).unwrap_or(0));
                name.set(given, family);
            }
        }
        name
    }

    /// Such a name has no shorter forms.
    fn couple(text: &str, spell_umlauts: bool) -> Self {
        let mut family = words(text, spell_umlauts);
        family.retain(|word| !CONJUNCTIONS.contains(&word.as_str()));
        family.push(COUPLE.to_owned());
        family.sort_unstable();
        family.dedup();
        Self { family, ..Self::default() }
    }

    pub(super) fn is_couple(&self) -> bool {
        self.family.iter().any(|word| word == COUPLE)
    }

    pub(super) fn given(&self) -> &[String] {
        &self.given
    }

    pub(super) fn family(&self) -> &[String] {
        &self.family
    }

    pub(super) fn is_marked(&self) -> bool {
        self.mark.is_some()
    }

    /// Whether they are Mr and Mrs, or of two KINDs.
    pub(super) fn is_marked_unlike(&self, other: &Self) -> bool {
        self.is_marked() && other.is_marked() && self.mark != other.mark
    }

    fn set(&mut self, mut given: Vec<String>, mut family: Vec<String>) {
        if self.is_person {
            let mut additions: Vec<String> = [&mut given, &mut family]
                .into_iter()
                .flat_map(|part| part.extract_if(.., |word| is_addition(word)))
                .collect();
            if let Some(address) = additions.iter().find_map(|word| address(word)) {
                self.mark = Some(address.to_owned());
            }
            if !given.is_empty() || !family.is_empty() {
                additions.retain(|word| is_generation(word));
            }
            family.extend(additions.into_iter().map(|word| word.replace("junior", "jr").replace("senior", "sr")));
        }
        family.sort_unstable();
        family.dedup_by(|one, other| one == other && is_generation(one));
        (self.given, self.family) = (given, family);
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.given.iter().chain(&self.family).map(String::as_str)
    }

    /// Equal for the same words in any order. A card without a name has none.
    pub(super) fn key(&self) -> Option<Digest> {
        self.words().next().map(|_| form(self.words(), self.mark.as_deref()))
    }

    /// A shorter form of a name weighs less than the name.
    pub(super) fn weight(&self) -> usize {
        self.words().chain(self.mark.as_deref()).map(|word| word.len() + 1).sum()
    }

    /// The keys of the other names that fit the one on `card`.
    pub(super) fn shorter_forms(card: &VCard) -> Vec<Digest> {
        let (name, shown) = (Self::of(card), Self::shown(card, false));
        let mut forms = Vec::new();
        name.push_forms(&mut forms);
        if shown.key() != name.key() && !name.is_couple() {
            shown.push_forms(&mut forms);
        }
        let text = card.formatted_name().value();
        if !text.is_ascii() {
            Self::spelt(card, true).push_forms(&mut forms);
            // Chinese, Japanese and Korean names are written with or without a space.
            forms.push(form([words(text, false).concat().as_str()].into_iter(), None));
            if name.words().all(is_syllabic) {
                forms.push(form([(name.family.concat() + &name.given.concat()).as_str()].into_iter(), None));
            }
        }
        let own = name.key();
        forms.retain(|&form| Some(form) != own);
        forms.sort_unstable();
        forms.dedup();
        forms
    }

    fn push_forms(&self, forms: &mut Vec<Digest>) {
        let mut variants: Vec<Vec<&str>> = vec![self.family.iter().map(String::as_str).collect()];
        let may_vary = self.is_person && self.words().count() <= WORDS;
        for (place, word) in self.given.iter().enumerate() {
            let mut choices = vec![Some(word.as_str())];
            if may_vary && place <= MIDDLE_NAMES && word.chars().all(char::is_alphabetic) && !is_syllabic(word) {
                choices.extend(word.char_indices().nth(1).map(|(end, _)| Some(&word[..end])));
                choices.extend((place > 0).then_some(None));
            }
            if let [only] = choices[..] {
                variants.iter_mut().for_each(|variant| variant.extend(only));
                continue;
            }
            let with = |variant: &Vec<_>, choice| variant.iter().copied().chain(choice).collect();
            variants =
                variants.iter().flat_map(|variant| choices.iter().map(|&choice| with(variant, choice))).collect();
        }
        let is_no_initial = |word: &&String| may_vary && (word.chars().count() > 1 || is_syllabic(word));
        variants.extend(self.given.first().filter(is_no_initial).map(|word| vec![&**word]));
        for variant in variants.iter().filter(|variant| !variant.is_empty()) {
            forms.push(form(variant.iter().copied(), None));
            forms.extend(self.mark.as_deref().map(|mark| form(variant.iter().copied(), Some(mark))));
        }
    }
}

fn form<'a>(words: impl Iterator<Item = &'a str>, mark: Option<&str>) -> Digest {
    let mut words: Vec<&str> = words.collect();
    words.sort_unstable();
    Digest::of((words, mark))
}

fn address(word: &str) -> Option<&'static str> {
    ADDRESSES.iter().find(|&&(found, _)| found == word).map(|&(_, stands_for)| stands_for)
}

fn names_several(text: &str) -> bool {
    // What stands in brackets is a remark.
    let text = text.split(['(', '[']).next().unwrap_or_default();
    let count = text.split_whitespace().count();
    let has_word = text.split_whitespace().enumerate().any(|(place, token)| {
        let is_between = place > 0 && place + 1 < count;
        let is_among = |list: &[&str]| list.iter().any(|word| word.eq_ignore_ascii_case(token.trim_end_matches('.')));
        (is_between && (token == "+" || token == "/" || is_among(&CONJUNCTIONS)))
            || (count > 1 && is_among(&HOUSEHOLDS))
    });
    let mut given = text.rsplit(',').next().unwrap_or_default().split_whitespace();
    let is_joined =
        |(one, other): (&str, &str)| one.ends_with(char::is_alphabetic) && other.starts_with(char::is_alphabetic);
    let has_two_given_names = match (given.next(), given.next(), given.next()) {
        (_, Some(second), Some(_)) if SHORT_CONJUNCTIONS.contains(&second) => true,
        (first, ..) => first.and_then(|first| first.split_once(['/', '+'])).is_some_and(is_joined),
    };
    has_word || has_two_given_names || text.contains(['&', '＆'])
}

/// Whether a word is in Han, kana or Hangul, where one character more makes another name.
pub(super) fn is_syllabic(word: &str) -> bool {
    word.chars().any(|c| {
        matches!(c, '\u{1100}'..='\u{11ff}' | '\u{2e80}'..='\u{9fff}' | '\u{ac00}'..='\u{d7ff}' | '\u{20000}'..='\u{3ffff}')
    })
}

pub(super) fn is_generation(word: &str) -> bool {
    GENERATIONS.contains(&word)
}

pub(super) fn is_addition(word: &str) -> bool {
    TITLES.contains(&word) || is_generation(word) || address(word).is_some()
}

/// The words in lower case, without accents. The marks of other scripts tell letters apart, and stay.
pub(super) fn words(text: &str, spell_umlauts: bool) -> Vec<String> {
    let mut plain = String::with_capacity(text.len());
    for c in text.nfkd().flat_map(char::to_lowercase) {
        match c {
            '\u{308}' if spell_umlauts && plain.ends_with(['a', 'o', 'u']) => plain.push('e'),
            '\u{300}'..='\u{36f}' | '\'' | '\u{2019}' => {}
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'þ' => plain.push_str("th"),
            'ø' => plain.push_str(if spell_umlauts { "oe" } else { "o" }),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            'ς' => plain.push('σ'),
            _ if c.is_whitespace() || c.is_ascii_punctuation() || matches!(c, '\u{2010}'..='\u{201f}' | '・') => {
                plain.push(' ')
            }
            _ => plain.push(c),
        }
    }
    plain.split_whitespace().map(str::to_owned).collect()
}
