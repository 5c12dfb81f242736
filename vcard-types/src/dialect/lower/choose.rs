//! Picks the spelling of a program that shows the most of a fact.

use super::{Target, Used};
use crate::Version;
use crate::dialect::item::Item;
use crate::dialect::notation;
use crate::dialect::table::{Fact, LABEL, Notation, SERVICE, Spelling};
use crate::dialect::vocabulary::is_registered;
use crate::parameter::GeneralType;
use crate::scan::ascii;
use crate::value::ValueRef;
use crate::vendor::labels::unwrapped;

/// Where a spelling shows a person's own caption.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LabelPlace {
    /// The fact has no caption.
    Unneeded,
    Group,
    /// It is the only TYPE value, after `X-`.
    Type,
    Column,
    Nowhere,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) spelling: &'static Spelling,
    pub(crate) label: LabelPlace,
    /// Whether the program has a free field for it.
    pub(crate) has_room: bool,
}

/// Chooses a spelling. If the program has no word for the item's kind, that becomes the item's label.
pub(super) fn choose(item: &mut Item, fact: &'static Fact, target: &Target, used: &Used) -> Option<Choice> {
    let choice = best(item, fact, target, used);
    let says_kind = choice.is_some_and(|choice| !choice.spelling.is.is_empty())
        || item.telling_kinds().any(|kind| fact.kinds.contains(&kind));
    if says_kind || item.label.is_some() {
        return choice;
    }
    let Some(named) = with_kind_as_label(item, fact) else { return choice };
    let other = best(&named, fact, target, used).filter(|other| other.label != LabelPlace::Nowhere);
    other.inspect(|_| *item = named).or(choice)
}

fn with_kind_as_label(item: &Item, fact: &Fact) -> Option<Item> {
    let terms = item.terms?;
    let is_general = |kind: &str| [GeneralType::Home, GeneralType::Work].iter().any(|general| general.as_str() == kind);
    let (kind, said) = item.telling_kinds().filter(|kind| !is_general(kind)).find_map(|kind| {
        Some((kind, terms.kinds(kind).filter(|said| said.contains(&kind) && item.has_kinds(said))?))
    })?;
    let mut label = ascii::strip_prefix(kind, "X-").map_or_else(|| kind.to_owned(), |words| words.replace('-', " "));
    label.get_mut(..1)?.make_ascii_uppercase();
    let mut named = Item { label: Some(label), ..item.clone() };
    // A registered kind stays beside the label where it can, for other readers of the card.
    let may_stay = !fact.hides_other_kinds && fact.writes.iter().all(|spelling| spelling.property == fact.name);
    named.shown_kinds = said.to_vec();
    named.kinds.retain(|kind| !said.contains(&kind.as_str()) || (may_stay && is_registered(kind)));
    Some(named)
}

fn best(item: &Item, fact: &'static Fact, target: &Target, used: &Used) -> Option<Choice> {
    let usable = fact.writes.iter().filter(|spelling| target.keeps_hidden || !spelling.not_exported);
    let choices = usable.filter(|spelling| fits(spelling, item, target)).map(|spelling| {
        let count = used.get(&std::ptr::from_ref(spelling)).copied().unwrap_or_default();
        let label = label_place(spelling, item, fact, target);
        Choice { spelling, label, has_room: spelling.most == 0 || count < spelling.most }
    });
    // Of equals, the last of the reversed table is its first.
    choices.rev().max_by_key(|Choice { spelling, label, has_room }| {
        (*has_room, *label != LabelPlace::Nowhere, !spelling.service.is_empty(), spelling.is.len())
    })
}

fn fits(spelling: &Spelling, item: &Item, target: &Target) -> bool {
    let has = |placeholder| spelling.label == placeholder || spelling.columns.contains(placeholder);
    let is_value = || notation::text(item.property.value()).eq_ignore_ascii_case(spelling.means);
    let service = service(item);
    item.has_kinds(spelling.is)
        && (spelling.service.is_empty() || item.service() == Some(spelling.service))
        && (spelling.means.is_empty() || is_value())
        && (!has(LABEL) || item.label.is_some())
        && (!has(SERVICE) || service.is_some())
        && (!spelling.has_service_type() || service.is_some_and(|name| is_type(name, target) && !is_taken(name, item)))
}

/// The item's service, or else the scheme of a messenger.
pub(super) fn service(item: &Item) -> Option<&str> {
    item.service().or_else(|| match item.property.value() {
        ValueRef::Uri(uri) if item.terms?.fact.notation == Notation::Account => uri.scheme(),
        _ => None,
    })
}

/// Whether a TYPE value would be read as something else than a service.
fn is_taken(word: &str, item: &Item) -> bool {
    is_registered(word)
        || word.eq_ignore_ascii_case("pref")
        || ascii::starts_with(word.as_bytes(), "X-")
        || item.terms.is_some_and(|terms| terms.kinds(word).is_some())
}

/// Whether a text survives as one TYPE value.
fn is_type(text: &str, target: &Target) -> bool {
    if target.version == Version::V2_1 {
        return ascii::is_token(text);
    }
    text == text.trim() && !text.contains(|c: char| c.is_control() || ",;:\"^\\(=".contains(c))
}

fn label_place(spelling: &Spelling, item: &Item, fact: &Fact, target: &Target) -> LabelPlace {
    let Some(label) = item.label.as_deref() else { return LabelPlace::Unneeded };
    if spelling.is_row() {
        return if spelling.columns.contains(LABEL) { LabelPlace::Column } else { LabelPlace::Nowhere };
    }
    // Android exports only a caption that is a token.
    let survives = target.keeps_hidden || ascii::is_token(label);
    if fact.label_type && spelling.is.is_empty() && is_type(unwrapped(label), target) && survives {
        return LabelPlace::Type;
    }
    let is_free = spelling.label == LABEL || (spelling.label.is_empty() && target.spellings.shows_labels);
    if is_free { LabelPlace::Group } else { LabelPlace::Nowhere }
}
