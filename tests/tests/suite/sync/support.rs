//! Cards from lines, and lines from cards.

use vcard_tests::vcf;
use vcard_types::property::{AnyProperty, ClientPidMap};
use vcard_types::sync::Merger;
use vcard_types::{Format, VCard, Writer};

/// A 4.0 card of lines that `|` separates. It is Ada Quill's unless it has an FN.
pub fn card(lines: &str) -> VCard {
    let name = if lines.split('|').any(|line| line.starts_with("FN")) { "" } else { "FN:Ada Quill|" };
    vcf("4.0", format!("{name}{lines}").trim_end_matches('|').replace('|', "\n").as_str()).parse().unwrap()
}

pub fn book(cards: &[&str]) -> Vec<VCard> {
    cards.iter().map(|lines| card(lines)).collect()
}

/// The reverse of [`card`].
pub fn lines(card: &VCard) -> String {
    let lines = card.properties().iter().map(ToString::to_string);
    lines.filter(|line| line != "FN:Ada Quill").collect::<Vec<_>>().join("|")
}

pub fn all_lines(cards: &[VCard]) -> Vec<String> {
    cards.iter().map(lines).collect()
}

/// The card as it comes back from a program that keeps it in `format`.
pub fn through(format: &str, card: &VCard) -> VCard {
    let mut writer = Writer::new(Vec::new(), format.parse::<Format>().unwrap());
    writer.write(card).unwrap();
    vcard_tests::read(writer.finish().unwrap()).0.remove(0)
}

/// Checks a merge's result, and the names of the properties in conflict.
#[track_caller]
pub fn check(base: Option<&str>, first: &str, second: &str, expected: &str, conflicts: &[&str]) {
    let (base, first, second) = (base.map(card), card(first), card(second));
    let merged = Merger::new().merge_cards(base.as_ref(), &first, &second);
    assert_eq!(lines(merged.result()), expected);
    assert_eq!(merged.conflicts().iter().filter_map(|found| found.property()).collect::<Vec<_>>(), conflicts);
    let reversed = Merger::new().merge_cards(base.as_ref(), &second, &first);
    assert_eq!(content(reversed.result()), content(merged.result()));
}

/// All that a card says, in a form that is free of order and of the numbers and names that a merge
/// may choose. It does not use the library's own comparison.
pub fn content(card: &VCard) -> Vec<String> {
    let client = |number: &str| {
        let map = card.all::<ClientPidMap>().find(|map| map.source_id() == number.parse().ok());
        map.and_then(ClientPidMap::uri).map(|uri| uri.normalized())
    };
    let own = |any: &AnyProperty| {
        if let AnyProperty::ClientPidMap(map) = any {
            return format!("{:?}", map.uri().map(|uri| uri.normalized()));
        }
        let spell = |(name, value): (&str, &str)| match (name, value.split_once('.')) {
            ("PID", Some((local, source))) => format!("PID={local}.{:?}", client(source)),
            ("ALTID", _) => String::new(),
            _ => format!("{name}={value}"),
        };
        let mut parameters: Vec<String> = any.parameters().iter().map(spell).collect();
        parameters.sort();
        format!("{}{parameters:?}:{}", any.name(), any.value())
    };
    let alt_id = |any: &AnyProperty| any.parameters().values("ALTID").next().map(str::to_owned);
    let with_company = |any: &AnyProperty| {
        let mut group: Vec<String> = any.group().into_iter().flat_map(|group| card.in_group(group)).map(own).collect();
        let mut set: Vec<String> = card
            .named(any.name())
            .filter(|other| alt_id(any).is_some() && alt_id(other) == alt_id(any))
            .map(own)
            .collect();
        group.sort();
        set.sort();
        format!("{} {group:?} {set:?}", own(any))
    };
    let mut content: Vec<String> = card.properties().iter().map(with_company).collect();
    content.sort();
    content
}
