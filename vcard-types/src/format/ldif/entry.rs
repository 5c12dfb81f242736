//! Makes a card of the attributes of one entry.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::dn::{CN, Dn, MAIL, UID};
use super::layout::ATTRIBUTES;
use super::lines::Attribute;
use super::syntax;
use crate::descriptor::registry::properties;
use crate::format::flat::assemble::{Assembler, Cell};
use crate::format::flat::field::{Field, Part};
use crate::format::flat::layout::{Column, Syntax, name_key};
use crate::format::flat::note;
use crate::format::flat::words::{WORDS, trim};
use crate::property::AnyProperty;
use crate::scan::ascii;
use crate::value::Uri;
use crate::{Charset, Error, Finding, Limits, Position, Rule};

pub(super) const DN: &str = "dn";
pub(super) const OBJECT_CLASS: &str = "objectClass";
pub(super) const SURNAME: &str = "sn";
const GIVEN_NAME: &str = "givenName";
const ORGANIZATION: &str = "o";

/// The most names of attributes that are remembered as reported. Later ones are reported each time.
const MOST_REMEMBERED: usize = 4096;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Person,
    Group,
}

fn values<'a>(attributes: &'a [Attribute], name: &'a str) -> impl Iterator<Item = Cow<'a, str>> {
    attributes.iter().filter(move |attribute| attribute.is(name)).map(Attribute::text)
}

/// `None` for a container, a machine or anything else that is no contact.
pub(super) fn kind(attributes: &[Attribute]) -> Option<Kind> {
    let has = |name| values(attributes, name).next().is_some();
    let is_among = |known: &[String]| {
        values(attributes, OBJECT_CLASS).any(|class| known.iter().any(|known| known.eq_ignore_ascii_case(class.trim())))
    };
    if is_among(&WORDS.machine_classes) {
        return None;
    }
    let is_person = is_among(&WORDS.person_classes)
        || values(attributes, OBJECT_CLASS).any(|class| ascii::contains(class.as_bytes(), "person"));
    if !is_person && is_among(&WORDS.group_classes) {
        return Some(Kind::Group);
    }
    let has_name = has(SURNAME) || has(GIVEN_NAME) || (!has(OBJECT_CLASS) && (has(CN) || has(MAIL)));
    (is_person || has_name).then_some(Kind::Person)
}

#[derive(Debug, Default)]
pub(super) struct Converter {
    pub(super) assembler: Assembler,
    reported: HashSet<String>,
}

/// A value on its way into a cell.
struct Item<'a> {
    column: Cow<'static, Column>,
    /// The place in the table, or after it.
    rank: usize,
    language: Option<&'a str>,
    text: String,
    position: Position,
}

impl Converter {
    pub(super) fn card(
        &mut self,
        attributes: &[Attribute],
        kind: Kind,
        (limits, position): (&Limits, Position),
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<AnyProperty>, Error> {
        let repeats = Repeats::of(attributes);
        let mut items: Vec<Item<'_>> = Vec::with_capacity(attributes.len());
        let own = attributes.iter().filter(|attribute| !repeats.has(attribute));
        items.extend(own.filter_map(|attribute| self.item(attribute, kind, findings)));
        // A directory names a person both in `displayName` and in `cn`, and an entry has many classes.
        let mut seen = HashSet::new();
        items.sort_by_key(|item| item.rank);
        items.retain(|item| {
            let field =
                item.column.field.as_ref().filter(|field| field.is(&properties::FN) || field.is(&properties::KIND));
            field.is_none_or(|field| seen.insert((field.name.clone(), item.language, item.text.clone())))
        });
        let type_field = |field: &Field| Field { part: Part::Type, ..field.clone() };
        let labels: Vec<Option<Field>> = items
            .iter()
            .map(|item| item.column.field.as_ref().filter(|_| item.column.syntax == Syntax::LabeledUri).map(type_field))
            .collect();
        self.assembler.card(&mut cells(&items, &labels), limits, position, findings)
    }

    fn item<'a>(&mut self, attribute: &'a Attribute, kind: Kind, findings: &mut Vec<Finding>) -> Option<Item<'a>> {
        let (mut name, mut language) = (String::new(), None);
        for option in attribute.name.split(';') {
            if let Some(tag) = ascii::strip_prefix(option, "lang-") {
                language = Some(tag);
            } else if !option.eq_ignore_ascii_case("binary") && !ascii::starts_with(option.as_bytes(), "range=") {
                name.extend([if name.is_empty() { "" } else { ";" }, option]);
            }
        }
        let (position, known) = (attribute.position, ATTRIBUTES.named(&name_key(&name)).first().copied());
        let mut report = |finding: &dyn Fn() -> Finding, is_secret: bool| {
            let key = format!("{is_secret}{}", name.to_ascii_lowercase());
            if !self.reported.contains(&key) {
                findings.push(finding());
                self.reported.extend((self.reported.len() < MOST_REMEMBERED && key.len() < 256).then_some(key));
            }
        };
        let media_type = known.and_then(|index| ATTRIBUTES.columns[index].syntax.media_type());
        if is_secret(attribute, &name, known.map(|index| ATTRIBUTES.columns[index].syntax)) {
            let message = format!("{name} may hold a secret, and is left out of this and later cards");
            report(&|| note(Rule::LOSSY, position, message.clone()), true);
            return None;
        }
        let item = |column, rank, text| Some(Item { column, rank, language, text, position });
        let Some(index) = known else {
            let field = Field::unknown(&name, "ATTRIBUTE");
            let Some(text) = str::from_utf8(&attribute.value).ok().filter(|text| !text.contains('\0')) else {
                let message = format!("{name} is unknown and binary, and is left out of this and later cards");
                report(&|| Finding::new(Rule::LOSSY, position, message.clone()), true);
                return None;
            };
            let message = || format!("the attribute {name} is unknown, and is kept as {}", field.name);
            report(&|| Finding::new(Rule::UNREGISTERED_NAME, position, message()), false);
            return item(Cow::Owned(Column::new(&name, Some(field))), usize::MAX, trim(text).to_owned());
        };
        let column = &ATTRIBUTES.columns[index];
        let text = match media_type {
            _ if column.field.is_none() || attribute.value.is_empty() => return None,
            _ if column.syntax == Syntax::Class => (kind == Kind::Group).then(|| "group".to_owned())?,
            Some(_) if attribute.value.starts_with(b"\x89PNG") => Uri::data("image/png", &attribute.value).to_string(),
            Some(media_type) => Uri::data(media_type, &attribute.value).to_string(),
            None => syntax::read(column.syntax, trim(&characters(attribute, findings))).into_owned(),
        };
        item(Cow::Borrowed(column), index, text)
    }
}

/// The cells of the items. `labels` has the field for the label of each item that may have one.
fn cells<'a>(items: &'a [Item<'a>], labels: &'a [Option<Field>]) -> Vec<Cell<'a>> {
    let present: HashSet<usize> = items.iter().map(|item| item.rank).collect();
    let mut languages = HashMap::from([(None, 0)]);
    let is_name = |item: &&Item<'_>| item.column.field.as_ref().is_some_and(|field| field.is(&properties::N));
    let name_languages: HashSet<_> = items.iter().filter(is_name).map(|item| item.language).collect();
    let mut cells = Vec::with_capacity(items.len());
    for (place, item) in items.iter().enumerate().filter(|(_, item)| !item.text.is_empty()) {
        let Some(field) = &item.column.field else { continue };
        let mut cell = Cell::new(&item.column, field, item.text.as_str().into(), item.position);
        let count = languages.len();
        let language = *languages.entry(item.language).or_insert(count);
        cell.slot = ATTRIBUTES.families.get(item.rank).map_or((usize::MAX, place), |&family| (family, language));
        cell.rank = item.rank;
        cell.parameters.extend(item.language.map(|tag| ("LANGUAGE", tag)));
        if name_languages.len() > 1 && is_name(&item) {
            cell.parameters.push(("ALTID", "1"));
        }
        if let Some(or) = &item.column.or {
            let field_of = |rank: &usize| ATTRIBUTES.columns.get(*rank)?.field.as_ref();
            if present.iter().any(|rank| *rank != item.rank && field_of(rank) == Some(&or.beside)) {
                (cell.field, cell.slot) = (&or.field, (usize::MAX, place));
            }
        }
        if let Some(label_field) = &labels[place] {
            cell.slot.1 = place;
            if let Some((uri, label)) = item.text.split_once(' ') {
                cell.text = uri.into();
                cells.push(Cell { field: label_field, text: label.trim().into(), ..cell.clone() });
            }
        }
        cells.push(cell);
    }
    cells
}

/// The value as text. It should be UTF-8, but old programs put their code page into base64.
fn characters<'a>(attribute: &'a Attribute, findings: &mut Vec<Finding>) -> Cow<'a, str> {
    if let Ok(text) = str::from_utf8(&attribute.value) {
        return text.into();
    }
    let charset = Charset::detect(&attribute.value);
    let message = format!("{} is not UTF-8; it is read as {charset}", attribute.name);
    findings.push(Finding::new(Rule::INVALID_ENCODING, attribute.position, message));
    charset.0.decode_without_bom_handling(&attribute.value).0
}

/// Whether a value may be a password or a private key. `syntax` is that of an attribute that a table lists.
fn is_secret(attribute: &Attribute, name: &str, syntax: Option<Syntax>) -> bool {
    let value = &attribute.value[..];
    if memchr::memmem::find(value, b"PRIVATE KEY").is_some() && memchr::memmem::find(value, b"-----BEGIN").is_some() {
        return true;
    }
    match syntax {
        // The containers of private keys are sequences that begin with a version.
        Some(Syntax::Certificate | Syntax::Pkcs7) => {
            matches!(value, [0x30, 0x82, _, _, 2, ..] | [0x30, 0x81, _, 2, ..] | [0x30, ..=0x80, 2, ..])
        }
        Some(_) => false,
        None => {
            // A hash names its scheme, as in `{SSHA}…` or `$6$…`, and a number could stand for any attribute.
            let scheme = value.strip_prefix(b"{").and_then(|rest| rest.split(|&byte| byte == b'}').next());
            let is_scheme =
                |word: &[u8]| word.len() < 20 && word.iter().all(|&byte| ascii::is_name_byte(byte) || byte == b'_');
            let is_crypt = value.starts_with(b"$") && value.iter().filter(|&&byte| byte == b'$').count() >= 3;
            scheme.is_some_and(is_scheme)
                || is_crypt
                || name.contains('.')
                || WORDS.secrets.iter().any(|word| ascii::contains(name.as_bytes(), word))
        }
    }
}

/// The values that only meet a directory's demands, and repeat what other attributes say.
struct Repeats {
    name: String,
    has_stand_in_surname: bool,
    uid: Option<String>,
}

impl Repeats {
    fn of(attributes: &[Attribute]) -> Self {
        let name = values(attributes, CN).next().unwrap_or_default().into_owned();
        let is_within =
            |given: Cow<'_, str>| name.split_whitespace().any(|word| Some(word) == given.split_whitespace().next());
        let has_stand_in_surname = values(attributes, GIVEN_NAME).next().is_some_and(is_within)
            || values(attributes, ORGANIZATION).chain(values(attributes, MAIL)).any(|value| value == name);
        let uid = values(attributes, DN).next().and_then(|dn| Dn::parse(&dn).uid());
        Self { name, has_stand_in_surname, uid }
    }

    fn has(&self, attribute: &Attribute) -> bool {
        let value = &attribute.value[..];
        if attribute.is(SURNAME) {
            return self.has_stand_in_surname && value == self.name.as_bytes();
        }
        if attribute.is(CN) {
            // `Ada Quill (2)` tells two entries apart.
            let number =
                value.strip_prefix(self.name.as_bytes()).and_then(|rest| rest.strip_prefix(b" (")?.strip_suffix(b")"));
            return number.is_some_and(|number| number.iter().all(u8::is_ascii_digit));
        }
        attribute.is(UID) && self.uid.as_ref().is_some_and(|uid| uid.as_bytes() == value)
    }
}
