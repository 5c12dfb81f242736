//! Compares how a fact is written with how a program spells it.

use std::collections::{HashMap, HashSet};

use crate::base::finding::quoted;
use crate::descriptor::registry::parameters;
use crate::dialect::Spellings;
use crate::dialect::item::{Item, LABEL_PROPERTY};
use crate::dialect::lower::Target;
use crate::dialect::lower::line::Line;
use crate::dialect::notation::number::Number;
use crate::dialect::notation::{self, date};
use crate::dialect::phonetic;
use crate::dialect::table::{Fact, Notation, Spelling, Subject};
use crate::dialect::vocabulary::key;
use crate::parameter::builder::Key;
use crate::scan::ascii;
use crate::value::ValueRef;
use crate::vendor::labels::unwrapped;
use crate::{VCard, Version, raw};

/// Enough of a value for a number, a date or the start of a row or a URI.
const VALUE_BYTES: usize = 200;

/// A content line as text. Names are in upper case.
pub(super) struct Source {
    pub(super) name: String,
    group: Option<String>,
    pub(super) parameters: Vec<(Option<String>, String)>,
    value: String,
}

impl Source {
    pub(super) fn of(line: raw::Line<'_>) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
        let name = |bytes: &[u8]| text(bytes).to_ascii_uppercase();
        let value = line.value();
        Self {
            name: name(&line.name()),
            group: line.group().map(|group| name(&group)),
            parameters: line.parameters().map(|(key, value)| (key.map(|key| name(&key)), text(&value))).collect(),
            value: text(&value[..value.len().min(VALUE_BYTES)]),
        }
    }

    pub(super) fn parameter(&self, wanted: &str) -> Option<&str> {
        let found = self.parameters.iter().find(|(name, _)| name.as_deref() == Some(wanted));
        found.map(|(_, value)| value.trim_matches('"'))
    }

    pub(super) fn bare(&self) -> impl Iterator<Item = &str> {
        self.parameters.iter().filter(|(name, _)| name.is_none()).map(|(_, value)| value.as_str())
    }

    pub(super) fn types(&self) -> impl Iterator<Item = &str> {
        let lists =
            self.parameters.iter().filter(|(name, _)| name.as_deref().is_none_or(|it| it == parameters::TYPE.name));
        lists
            .flat_map(|(_, list)| list.split(','))
            .map(|word| word.trim_matches(['"', ' ']))
            .filter(|it| !it.is_empty())
    }

    fn has_type(&self, wanted: &str) -> bool {
        // Quoted-printable and code pages hide a word beyond ASCII.
        self.types().any(|word| key(word) == key(wanted) || !(wanted.is_ascii() || word.is_ascii()))
    }
}

/// The label of each group, under the group's name in upper case.
pub(super) fn labels(card: &VCard) -> HashMap<String, String> {
    let labels = card.properties.iter().rev().filter(|any| any.name() == LABEL_PROPERTY);
    labels.filter_map(|any| Some((any.group()?.to_ascii_uppercase(), notation::text(any.value())))).collect()
}

/// A property such as X-PHONETIC-ORG, for a program that spells that parameter otherwise.
/// `hosts` has the names of the card's properties.
pub(super) fn unread_satellite(source: &Source, hosts: &HashSet<&str>, target: &Target) -> Option<String> {
    let (fact, _) = target.vocabulary.satellite(&source.name).filter(|(fact, _)| hosts.contains(fact))?;
    let own = target.spellings.find(fact)?.parameters;
    (!own.is_empty() && own.iter().all(|row| row.property != source.name))
        .then(|| unread(target, &source.name, "otherwise"))
}

fn unread(target: &Target, found: &str, wanted: &str) -> String {
    let (title, name) = (target.table.title, target.table.name);
    format!("{title} is not known to read {found}; `vcard convert --for {name}` writes it {wanted}")
}

/// Why the program does not get from `source` what it would get from `written`, if it does not.
pub(super) fn fault(
    source: &Source,
    item: &Item,
    written: &Line,
    labels: &HashMap<String, String>,
    target: &Target,
) -> Option<String> {
    let fact = target.spellings.find(item.name());
    if item.parameters().first(Key::of(&parameters::PHONETIC)).is_some() && item.terms.is_none() {
        let part = phonetic::parts().find(|part| !target.is_standard() && target.shows(part.name))?;
        return Some(unread(target, "an N with PHONETIC", &format!("as {} and the like", part.name)));
    }
    // A table that takes the standard's spellings in 4.0 is for programs that read them in any version.
    let takes_standard = target.table.standard_in_v4 || target.is_standard();
    let alias = item.property.registered().filter(|_| target.is_standard()).map(|own| own.alias);
    if written.is_hidden
        || item.terms.is_none()
        || (takes_standard && (source.name == item.name() || alias == Some(&source.name)))
    {
        return None;
    }
    // A surplus instance has its `X-` name because the program could not take it.
    let takes_one = target.table.limit_on(Subject::Repeated, item.name(), target.version).is_some();
    if takes_one && item.property.registered().is_some_and(|own| own.cardinality.repeats() && own.alias == source.name)
    {
        return None;
    }
    let name = written.property.name();
    let is_read = |spelling: &Spelling| {
        let has_words = spelling.label.is_empty() && spelling.types.iter().all(|word| source.has_type(word));
        let is_other = (spelling.property != name || spelling.is_row()) && has_words;
        let has_service = spelling.service.is_empty() || item.service() == Some(spelling.service);
        spelling.property == source.name && is_other && has_service && !spelling.not_imported && !target.is_standard()
    };
    if fact.is_some_and(|fact| fact.reads.iter().any(is_read)) {
        return None;
    }
    if source.name != name {
        let telling: Vec<&str> = item.telling_kinds().collect();
        let is_own_name = source.name == item.name()
            && !telling.is_empty()
            && fact?.writes.iter().any(|it| it.property == source.name);
        let found = if is_own_name {
            format!("{} of the kind {}", source.name, quoted(&telling.join(",")))
        } else {
            source.name.clone()
        };
        return Some(unread(target, &found, &format!("as {name}")));
    }
    let fact = fact?;
    let label = source.group.as_ref().and_then(|group| labels.get(group));
    let (found, wanted) = value_fault(source, item, written, fact, target)
        .or_else(|| kind_fault(source, item, written, label.map(String::as_str), fact, target))
        .or_else(|| preference_fault(source, item, target))?;
    Some(unread(target, &found, &wanted))
}

/// What is found, and how it should be written.
type Difference = Option<(String, String)>;

fn value_fault(source: &Source, item: &Item, written: &Line, fact: &Fact, target: &Target) -> Difference {
    let (table, value) = (target.spellings, item.property.value());
    let wanted = || notation::text(written.property.value());
    let differently = |wanted: &str| Some((quoted(&source.value), format!("as {}", quoted(wanted))));
    let is_encoded =
        source.types().chain(source.parameter(parameters::ENCODING.name)).any(|word| word.contains("-PRINT"));
    match (item.terms?.fact.notation, value) {
        (Notation::Number, _) if !table.extension.is_empty() && !is_encoded => {
            let Some(number) = Number::read(value) else {
                return (!fact.other_schemes.is_empty()).then(|| (quoted(&source.value), "as a messenger".to_owned()));
            };
            let text = notation::unescaped(&source.value).to_ascii_lowercase();
            let is_foreign_pause = |c: char| c.is_alphabetic() || ",;".contains(c);
            let dials_pauses = table.extension == table.pause && number.is_dialable;
            let has_foreign_pause = text.replace(table.pause, "").replace(table.wait, "").contains(is_foreign_pause);
            let is_uri = ascii::starts_with(text.as_bytes(), "tel:") && table.version != Version::V4.as_str();
            (is_uri || (dials_pauses && has_foreign_pause && !text.starts_with("tel:")))
                .then(|| differently(&wanted()))?
        }
        (Notation::Date, _) if !is_encoded && !target.is_standard() => {
            let day = date::as_written(value)?.date().filter(|day| day.year().is_none())?;
            let stand_in = Spellings::USUAL.omitted_year.year.to_string();
            let (text, has_stand_in) = date::text(day, table)?;
            let is_right = match (target.version, has_stand_in && table.version != Version::V4.as_str()) {
                (Version::V4, _) | (_, false) if table.date_without_year.is_empty() => {
                    !source.value.starts_with(&stand_in)
                }
                (_, true) => source.value.starts_with(&stand_in),
                // In a row the date is one of the columns.
                _ => source.value.split(';').any(|column| column == text),
            };
            let text = if table.version == Version::V4.as_str() { day.to_string() } else { text };
            (!is_right).then(|| differently(&text))?
        }
        (_, ValueRef::TextList(list)) if fact.split && list.iter().nth(1).is_some() => {
            Some((format!("a list in {}", source.name), "with a line for each item".to_owned()))
        }
        (_, ValueRef::Uri(_))
            if table.version != Version::V4.as_str() && item.property.registered()?.media.is_some() =>
        {
            let wants_base64 = fact.no_links || !fact.media_types.is_empty();
            let is_data = wants_base64 && ascii::starts_with(source.value.as_bytes(), "data:");
            is_data.then(|| ("a data: URI".to_owned(), "in base64".to_owned()))
        }
        _ => None,
    }
}

fn kind_fault(
    source: &Source,
    item: &Item,
    written: &Line,
    label: Option<&str>,
    fact: &Fact,
    target: &Target,
) -> Difference {
    if fact.writes.is_empty() {
        return None;
    }
    let wanted: Vec<&str> = written.property.parameters().types().filter(|word| !item.is_implied(word)).collect();
    let with_types = || match wanted.as_slice() {
        [] => "without that".to_owned(),
        all => format!("with TYPE={}", all.join(",").to_ascii_uppercase()),
    };
    let says_something = item.label.is_some() || item.telling_kinds().next().is_some();
    let has_types = wanted.iter().all(|word| source.has_type(word));
    if !says_something && item.terms?.fact.notation != Notation::Profile {
        // Where any type is a caption, so is one that says nothing.
        let own = |word: &&str| {
            written.property.parameters().has_type(word)
                || fact.label_type && wanted.iter().any(|it| key(it) == key(word))
        };
        let is_type = |word: &&str| item.is_implied(&word.to_ascii_lowercase()) || key(word) == "other";
        let stray = source.types().filter(is_type).find(|word| !own(word)).filter(|_| fact.label_type)?;
        let has_own_word = written.property.parameters().types().next().is_some() && key(stray) == "other";
        return (!has_own_word).then(|| (format!("the type {} but as a label", quoted(stray)), with_types()));
    }
    if let Some(wanted) = written.label.as_deref().filter(|_| target.spellings.shows_labels) {
        let is_service = item.service().is_some_and(|service| key(service) == key(wanted));
        let is_same = label.is_some_and(|label| key(label) == key(wanted));
        if !is_same && !is_service {
            return Some((
                format!("this kind of {}", source.name),
                format!("with the label {}", quoted(unwrapped(wanted))),
            ));
        }
    }
    // A program reads the labels that it translates as well as its types.
    let is_known_label =
        |label: &str| target.spellings.shows_labels && (item.label.is_none() || label == unwrapped(label));
    if !has_types && !label.is_some_and(is_known_label) && item.label.as_ref().is_none_or(|_| fact.label_type) {
        let found =
            label.map_or_else(|| format!("this kind of {}", source.name), |it| format!("the label {}", quoted(it)));
        return Some((found, with_types()));
    }
    let first = target.spellings.type_order.iter().find(|kind| item.has_kinds(&[kind]))?;
    let seen = source.types().find(|word| fact.kinds.iter().any(|kind| kind.eq_ignore_ascii_case(word)))?;
    (!seen.eq_ignore_ascii_case(first))
        .then(|| (format!("a type after {}", quoted(seen)), format!("with {first} first")))
}

fn preference_fault(source: &Source, item: &Item, target: &Target) -> Difference {
    item.parameters().pref().filter(|pref| pref.get() == 1)?;
    let has_parameter = source.parameter(parameters::PREF.name).is_some();
    let has_type = source.has_type("pref");
    match (target.spellings.version == Version::V4.as_str(), target.version == Version::V4) {
        (true, _) if has_type && !has_parameter && !target.is_standard() => {
            Some(("TYPE=pref".into(), "as PREF=1".into()))
        }
        (false, false) if has_parameter && !has_type => Some(("PREF=1".into(), "as TYPE=PREF".into())),
        _ => None,
    }
}
