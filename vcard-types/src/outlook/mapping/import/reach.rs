//! Telephone numbers, web pages, e-mail addresses and the assistant.

use percent_encoding::percent_decode_str;

use super::importer::{Importer, NO_PLACE, NO_ROOM, describe, text, types};
use super::placement::{Wish, is_expressed, place, place_once};
use crate::VCard;
use crate::card::vcard::rank;
use crate::outlook::mapping::Target;
use crate::outlook::mapping::display::{DIRECTORY_NAME_TYPE, address_type};
use crate::outlook::rules::{TypedRule, contains};
use crate::outlook::table::{EMAILS, OVERFLOW_RULES, TYPED_RULES, key};
use crate::parameter::RelationType;
use crate::property::{Agent, AnyProperty, Email, FormattedName, Property, Related, Telephone};
use crate::scan::ascii;
use crate::value::ValueRef;

pub fn by_type(importer: &mut Importer<'_>) {
    let (mut names, mut unplaced) = (Vec::new(), Vec::new());
    for rule in TYPED_RULES {
        if !names.contains(&rule.name) {
            names.push(rule.name);
            of_name(importer, rule.name, &mut unplaced);
        }
    }
    unplaced.into_iter().for_each(|any| overflow(importer, any));
}

/// Puts a value into any slot that is still free once all others have had their own.
fn overflow(importer: &mut Importer<'_>, any: &AnyProperty) {
    let slots = overflow_rule(any).map_or(&[][..], |rule| rule.slots);
    let (text, properties) = (dialled(any), &importer.contact.properties);
    if slots.iter().any(|&slot| properties.text(slot) == Some(text.as_str())) {
        return importer.kept(any, |value| value == "voice", &[]);
    }
    let Some(&free) = slots.iter().find(|&&slot| properties.get(slot).is_none()) else {
        return importer.dropped(any, NO_ROOM);
    };
    importer.set(free, &text);
    importer.report.lossy(format!("{} goes into {}: no field of its own kind is free", describe(any), free.name()));
}

/// The name whose rules place a value. A dialect makes a TEL of an X-MS-TEL whose kind a server has
/// rewritten as `ASSISTANT=`, and that parameter still tells the slot.
fn rule_name(any: &AnyProperty) -> &str {
    let mut rewritten = any.parameters().iter().filter(|(_, value)| value.is_empty() && any.is::<Telephone>());
    let named = |kind: &str| TYPED_RULES.iter().find(|rule| rule.selector.names(kind));
    rewritten.find_map(|(kind, _)| named(kind)).map_or(any.name(), |rule| rule.name)
}

fn overflow_rule(any: &AnyProperty) -> Option<&'static TypedRule> {
    OVERFLOW_RULES.iter().find(|rule| rule.name == any.name() && rule.selector.fits(&types(any)))
}

fn of_name<'a>(importer: &mut Importer<'a>, name: &str, unplaced: &mut Vec<&'a AnyProperty>) {
    let is_for_outlook = importer.target == Target::Outlook;
    let rules: Vec<&TypedRule> = TYPED_RULES.iter().filter(|rule| rule.name == name).collect();
    let selectors: Vec<_> = rules.iter().map(|rule| &rule.selector).collect();
    let found = importer.take(|any| rule_name(any) == name);
    let mut wishes: Vec<Wish> = found.iter().map(|any| Wish::of(any, &selectors)).collect();

    let preferred = (0..found.len()).filter(|&index| found[index].parameters().pref().is_some());
    let primary =
        preferred.min_by_key(|&index| rank(found[index].parameters())).filter(|&index| found[index].is::<Telephone>());
    if let Some(index) = primary {
        importer.set(key::PRIMARY_TELEPHONE_NUMBER, &dialled(found[index]));
        // `pref` is a TYPE of its own in MS-OXVCARD, so the default does not apply. But Outlook's usual
        // views do not show the primary number.
        if wishes[index].is_default && !is_for_outlook {
            wishes[index].rules.clear();
        }
    }

    let store = |index: usize, rule: usize| importer.store(rules[rule].slots, &dialled(found[index]));
    // Outlook would show a copy as one more number.
    let granted = if is_for_outlook { place_once(&wishes, store) } else { place(&wishes, false, store) };
    for (index, (&any, granted)) in found.iter().zip(granted).enumerate() {
        if granted.is_empty() && is_for_outlook && overflow_rule(any).is_some() {
            unplaced.push(any);
        } else if !granted.is_empty() || primary == Some(index) {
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

/// The first TYPE value that MS-OXVCARD knows decides where an address goes.
pub fn emails(importer: &mut Importer<'_>) {
    let addresses: Vec<_> = EMAILS.iter().map(|keys| keys.address).collect();
    for any in importer.take_ranked(AnyProperty::is::<Email>) {
        // Outlook's dialect calls every address `internet`, and keeps its own kind in X-TYPE.
        let set_aside = any.parameters().values("X-TYPE").filter(|_| importer.target == Target::Outlook);
        let kind = set_aside
            .chain(any.parameters().types())
            .find(|kind| contains(&["internet", "im", "tlx"], kind))
            .map(str::to_ascii_lowercase);
        let (slots, used) = match kind.as_deref() {
            Some("im") => (&[key::INSTANT_MESSAGING_ADDRESS][..], "im"),
            Some("tlx") => (&[key::TELEX_NUMBER][..], "tlx"),
            _ if address_type(&text(any)) == "X400" => (&addresses[..], "x400"),
            _ => (&addresses[..], DIRECTORY_NAME_TYPE),
        };
        if importer.store(slots, text(any).trim()) {
            importer.kept(
                any,
                |value| contains(&[used, "internet"], value),
                if used == "tlx" { &["X-TYPE"] } else { &[] },
            );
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
