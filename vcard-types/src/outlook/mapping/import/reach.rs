//! Telephone numbers, web pages, e-mail addresses and the assistant.

use percent_encoding::percent_decode_str;

use super::importer::{Importer, NO_PLACE, NO_ROOM, text};
use super::placement::{Wish, is_expressed, place};
use crate::VCard;
use crate::card::vcard::rank;
use crate::outlook::mapping::display::DIRECTORY_NAME_TYPE;
use crate::outlook::rules::{TypedRule, contains};
use crate::outlook::table::{EMAILS, TYPED_RULES, key};
use crate::parameter::RelationType;
use crate::property::{Agent, AnyProperty, Email, FormattedName, Property, Related, Telephone};
use crate::scan::ascii;
use crate::value::ValueRef;

pub fn by_type(importer: &mut Importer<'_>) {
    let mut names = Vec::new();
    for rule in TYPED_RULES {
        if !names.contains(&rule.name) {
            names.push(rule.name);
            of_name(importer, rule.name);
        }
    }
}

fn of_name(importer: &mut Importer<'_>, name: &str) {
    let rules: Vec<&TypedRule> = TYPED_RULES.iter().filter(|rule| rule.name == name).collect();
    let selectors: Vec<_> = rules.iter().map(|rule| &rule.selector).collect();
    let found = importer.take(|any| any.name() == name);
    let mut wishes: Vec<Wish> = found.iter().map(|any| Wish::of(any, &selectors)).collect();

    let preferred = (0..found.len()).filter(|&index| found[index].parameters().pref().is_some());
    let primary =
        preferred.min_by_key(|&index| rank(found[index].parameters())).filter(|&index| found[index].is::<Telephone>());
    if let Some(index) = primary {
        importer.set(key::PRIMARY_TELEPHONE_NUMBER, &dialled(found[index]));
        // `pref` is a TYPE of its own in MS-OXVCARD, so the default does not apply.
        if wishes[index].is_default {
            wishes[index].rules.clear();
        }
    }

    let granted = place(&wishes, false, |index, rule| importer.store(rules[rule].slots, &dialled(found[index])));
    for (index, (any, granted)) in found.iter().zip(granted).enumerate() {
        if !granted.is_empty() || primary == Some(index) {
            importer.kept(any, |value| is_expressed(value, &granted, &selectors) || value == "voice", &[]);
        } else {
            let has_slots = wishes[index].rules.iter().any(|&rule| !rules[rule].slots.is_empty());
            importer.dropped(any, if has_slots { NO_ROOM } else { NO_PLACE });
        }
    }
}

/// The value, with a telephone's `tel:` URI written as people write a number.
fn dialled(any: &AnyProperty) -> String {
    let text = text(any);
    match ascii::strip_prefix(&text, "tel:") {
        Some(number) if any.is::<Telephone>() => {
            percent_decode_str(&number.replacen(";ext=", " x", 1)).decode_utf8_lossy().into_owned()
        }
        _ => text,
    }
}

/// MS-OXVCARD goes by the first TYPE value that it knows. A card keeps them as a set, so here the
/// default, `internet`, always comes last.
pub fn emails(importer: &mut Importer<'_>) {
    let addresses: Vec<_> = EMAILS.iter().map(|keys| keys.address).collect();
    for any in importer.take_ranked(AnyProperty::is::<Email>) {
        let (slots, used) = match ["im", "tlx"].map(|value| any.parameters().has_type(value)) {
            [true, _] => (&[key::INSTANT_MESSAGING_ADDRESS][..], "im"),
            [_, true] => (&[key::TELEX_NUMBER][..], "tlx"),
            _ => (&addresses[..], DIRECTORY_NAME_TYPE),
        };
        if importer.store(slots, text(any).trim()) {
            importer.kept(any, |value| contains(&[used, "internet"], value), &[]);
        } else {
            importer.dropped(any, NO_ROOM);
        }
    }
}

/// AGENT, which a card holds as a RELATED.
pub fn agent(importer: &mut Importer<'_>, read_card: fn(&str) -> Option<VCard>) {
    let is_agent = |any: &AnyProperty| {
        any.is::<Agent>() || Related::find(any).is_some_and(|related| related.has_type(RelationType::Agent))
    };
    for any in importer.take_ranked(is_agent) {
        let ValueRef::Text(value) = any.value() else {
            importer.dropped(any, "an Outlook contact cannot link to an AGENT");
            continue;
        };
        let card = read_card(value).unwrap_or_else(|| VCard::new(FormattedName::new(value))).properties;
        let number = card.iter().rfind(|inner| inner.is::<Telephone>());
        // A card without a name was given its number for one.
        let name = card.iter().find(|inner| inner.is::<FormattedName>());
        let name_text = name.map(text).filter(|name| number.is_none_or(|number| text(number) != *name));
        if name_text.is_some_and(|name| !name.is_empty() && !importer.store(&[key::ASSISTANT], &name)) {
            importer.dropped(any, NO_ROOM);
            continue;
        }
        let number = number.filter(|number| importer.store(&[key::ASSISTANT_TELEPHONE_NUMBER], &dialled(number)));
        importer.kept(any, |value| value == RelationType::Agent.as_str(), &[]);
        let lost = card.iter().filter(|&inner| Some(inner) != name && Some(inner) != number);
        let lost: Vec<&str> = lost.map(AnyProperty::name).filter(|name| *name != "VERSION").take(8).collect();
        if !lost.is_empty() {
            importer.report.lossy(format!("the card in AGENT loses {} in an Outlook contact", lost.join(", ")));
        }
    }
}
