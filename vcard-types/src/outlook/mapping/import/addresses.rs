//! ADR and LABEL.

use std::collections::HashSet;

use super::importer::{Importer, NO_ROOM, with_crlf};
use super::placement::{Wish, is_expressed, place};
use crate::outlook::mapping::postal::{Postal, join};
use crate::outlook::rules::contains;
use crate::outlook::table::{ADDRESS_RULES, MAILING_ADDRESS, key};
use crate::property::{Address, Property};

pub fn addresses(importer: &mut Importer<'_>) {
    let mut found = Vec::new();
    for any in importer.take_ranked(|any| Address::find(any).is_some()) {
        match Address::find(any).map(|address| (address, postal(address))).filter(|(_, postal)| !postal.is_empty()) {
            Some((address, postal)) => found.push((any, address, postal)),
            None => importer.dropped(any, "it has only a LABEL, which MS-OXVCARD ignores"),
        }
    }
    let selectors: Vec<_> = ADDRESS_RULES.iter().map(|rule| &rule.selector).collect();
    let wishes: Vec<Wish> = found.iter().map(|(any, ..)| Wish::of(any, &selectors)).collect();
    let properties = &mut importer.contact.properties;
    let granted = place(&wishes, true, |index, rule| {
        let keys = &ADDRESS_RULES[rule].keys;
        let is_free = keys.parts.iter().all(|key| properties.get(*key).is_none());
        if is_free {
            found[index].2.store(properties, keys);
        }
        is_free
    });
    for ((any, address, postal), granted) in found.iter().zip(granted) {
        let Some(&first) = granted.first() else {
            importer.dropped(any, NO_ROOM);
            continue;
        };
        if any.parameters().pref().is_some() && importer.contact.get(key::POSTAL_ADDRESS_ID).is_none() {
            importer.contact.set(key::POSTAL_ADDRESS_ID, ADDRESS_RULES[first].id);
            postal.store(&mut importer.contact.properties, &MAILING_ADDRESS);
        }
        let says_nothing = |value: &str| selectors.iter().any(|spare| spare.is_spare() && contains(spare.types, value));
        // Export makes a label from the parts, so one that has no words of its own is not lost.
        let known: HashSet<&str> = postal.0.iter().flat_map(|part| words(part)).collect();
        let is_rebuilt = address.label().is_none_or(|label| words(label).all(|word| known.contains(word)));
        let used: &[&str] = if is_rebuilt { &["LABEL", "X-LABEL-TYPE"] } else { &["X-LABEL-TYPE"] };
        importer.kept(any, |value| is_expressed(value, &granted, &selectors) || says_nothing(value), used);
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty())
}

fn postal(address: &Address) -> Postal {
    let mut street = join(address.extended().chain(address.street()), "\n");
    // RFC 9554 asks writers to repeat its components in the street, but not all do.
    let newer = [
        join(address.room().chain(address.apartment()).chain(address.floor()).chain(address.building()), "\n"),
        join(address.street_number().chain(address.street_name()).chain(address.direction()), " "),
        join(address.block().chain(address.subdistrict()).chain(address.district()).chain(address.landmark()), "\n"),
    ];
    let known: HashSet<&str> = words(&street).collect();
    let missing =
        newer.iter().flat_map(|lines| lines.lines()).filter(|line| !words(line).all(|word| known.contains(word)));
    street = join([street.as_str()].into_iter().chain(missing), "\n");
    let [post_office_box, city, region, code, country] =
        [address.post_office_box(), address.locality(), address.region(), address.postal_code(), address.country()]
            .map(|items| items.join(", "));
    Postal([post_office_box, street, city, region, code, country].map(|part| with_crlf(&part)))
}
