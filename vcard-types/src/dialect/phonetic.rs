//! How a name is spoken: a property for each part in most programs, and an N with PHONETIC in RFC 9554.

use super::Dialect;
use super::item::{Item, property};
use super::notation;
use super::table::Fact;
use super::vocabulary::Vocabulary;
use crate::descriptor::registry::parameters;
use crate::parameter::Parameters;
use crate::parameter::builder::Key;
use crate::property::{Name, Property};
use crate::value::{Structured, Value, ValueRef};

const PHONETIC: Key<'static> = Key::of(&parameters::PHONETIC);
const SCRIPT: Key<'static> = Key::of(&parameters::SCRIPT);
const LANGUAGE: Key<'static> = Key::of(&parameters::LANGUAGE);
const ALTID: Key<'static> = Key::of(&parameters::ALTID);

/// The PHONETIC value that leaves the notation to SCRIPT.
const ANY_NOTATION: &str = "script";

/// The facts that are parts of a spoken name.
pub(super) fn parts() -> impl Iterator<Item = &'static Fact> {
    Dialect::STANDARD.table.fact.iter().filter(|fact| fact.sounds > 0)
}

/// The component of N that an item is the sound of.
fn component(item: &Item) -> Option<usize> {
    item.terms?.fact.sounds.checked_sub(1)
}

fn name(item: &Item, is_spoken: bool) -> Option<&Structured> {
    Name::find(&item.property)?;
    let ValueRef::Structured(value) = item.property.value() else { return None };
    (item.parameters().first(PHONETIC).is_some() == is_spoken).then_some(value)
}

fn is_only_spoken(parameters: &Parameters) -> bool {
    parameters.entries().all(|(key, _)| [PHONETIC, SCRIPT, LANGUAGE, ALTID].contains(&key))
}

/// Makes one N of the parts, where RFC 9554 allows that: each must have its written part.
pub(super) fn join(items: &mut Vec<Item>) {
    if !items.iter().any(|item| component(item).is_some()) {
        return;
    }
    if let Some(spoken) = items.iter().find_map(|item| name(item, true)).cloned() {
        let is_said = |item: &Item, index| spoken.component(index).join(",") == notation::text(item.property.value());
        return items.retain(|item| !component(item).is_some_and(|index| is_said(item, index)));
    }
    let Some((host, written)) = items.iter().enumerate().find_map(|(at, item)| Some((at, name(item, false)?))) else {
        return;
    };
    let mut texts = vec![String::new(); 5];
    let (mut parameters, mut origin) = (Parameters::new(), None);
    for (index, item) in items.iter().filter_map(|item| Some((component(item)?, item))) {
        let is_plain = item.label.is_none() && item.kinds.is_empty() && is_only_spoken(item.parameters());
        let text = notation::text(item.property.value());
        let Some(slot) = texts.get_mut(index).filter(|slot| slot.is_empty()) else { return };
        if !is_plain || text.is_empty() || written.component(index).is_empty() {
            return;
        }
        (*slot, parameters, origin) = (text, item.parameters().clone(), origin.or(item.origin));
    }
    if parameters.first(PHONETIC).is_none() {
        parameters.replace(PHONETIC, Some(ANY_NOTATION));
    }
    if parameters.first(PHONETIC) == Some(ANY_NOTATION) && parameters.first(SCRIPT).is_none() {
        parameters.replace(SCRIPT, Some(script(&texts.concat())));
    }
    let alt_id = items[host].parameters().alt_id().unwrap_or("1").to_owned();
    parameters.replace(ALTID, Some(&alt_id));
    items[host].property.parameters_mut().replace(ALTID, Some(&alt_id));
    let value: Structured = texts.iter().map(|text| text.split(',').filter(|item| !item.is_empty())).collect();
    items.insert(host + 1, Item::new(property(Name::DESCRIPTOR.name, parameters, Value::Structured(value)), origin));
    items.retain(|item| component(item).is_none());
}

/// Gives each part of the first spoken N a property, and puts all such properties after the name.
pub(super) fn split(items: &mut Vec<Item>, vocabulary: &'static Vocabulary) {
    let mut found: Vec<Item> = items.extract_if(.., |item| component(item).is_some()).collect();
    let spoken = items.iter().enumerate().find_map(|(place, item)| Some((place, name(item, true)?.clone())));
    if let Some((place, value)) = spoken.filter(|_| found.is_empty())
        && is_only_spoken(items[place].parameters())
        && items.iter().any(|item| name(item, false).is_some())
        && value.components().enumerate().all(|(at, texts)| texts.is_empty() || parts().any(|it| it.sounds == at + 1))
    {
        let spoken = items.remove(place);
        let mut parameters = spoken.parameters().clone();
        let usual = [(PHONETIC, ANY_NOTATION), (SCRIPT, script(&value.components().flatten().collect::<String>()))];
        let is_usual = parameters.first(PHONETIC) == Some(ANY_NOTATION);
        parameters.rebuild(|key, value| key != ALTID && !(is_usual && usual.contains(&(key, value))), |_| {});
        for fact in parts().filter(|fact| !value.component(fact.sounds - 1).is_empty()) {
            let text = Value::Unknown(notation::escaped(&value.component(fact.sounds - 1).join(",")).into());
            let part = Item::new(property(fact.name, parameters.clone(), text), spoken.origin);
            found.push(Item { terms: vocabulary.terms(fact.name), ..part });
        }
        let mut names = items.iter_mut().filter(|item| item.property.is::<Name>());
        if let (Some(only), None) = (names.next(), names.next()) {
            only.property.parameters_mut().replace(ALTID, None);
        }
    }
    found.sort_by_key(component);
    let after = items.iter().position(|item| item.property.is::<Name>()).map_or(items.len(), |place| place + 1);
    items.splice(after..after, found);
}

/// The ISO 15924 code of the script that `text` is in.
fn script(text: &str) -> &'static str {
    let of = |c: char| match c {
        // The length mark and the middle dot serve both kana.
        '\u{30fb}' | '\u{30fc}' => None,
        '\u{3040}'..='\u{309f}' => Some("Hira"),
        '\u{30a0}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}' => Some("Kana"),
        '\u{3100}'..='\u{312f}' => Some("Bopo"),
        '\u{1100}'..='\u{11ff}' | '\u{ac00}'..='\u{d7af}' => Some("Hang"),
        '\u{400}'..='\u{52f}' => Some("Cyrl"),
        _ if !c.is_alphabetic() => None,
        '\0'..='\u{2af}' | '\u{1e00}'..='\u{1eff}' => Some("Latn"),
        _ => Some("Zyyy"),
    };
    let both = |first: &'static str, second| match (first, second) {
        _ if first == second => first,
        ("Hira" | "Kana" | "Hrkt", "Hira" | "Kana") => "Hrkt",
        _ => "Zyyy",
    };
    text.chars().filter_map(of).reduce(both).unwrap_or("Zyyy")
}
