//! Conversions, and the comparison of Cards.

use serde_json::{Value, json};
use vcard_tests::{read, vcf};
use vcard_types::check::Checker;
use vcard_types::{Finding, Format, Severity, VCard, Writer};

pub fn vcard(lines: &str) -> VCard {
    vcf("4.0", lines).parse().unwrap()
}

/// A Card of version 2.0 with these members.
pub fn card(members: Value) -> Value {
    let mut card = json!({"@type": "Card", "version": "2.0"});
    card.as_object_mut().unwrap().extend(members.as_object().unwrap().clone());
    card
}

/// The JSON of a card, which must be valid, and what the writer said.
pub fn written(card: &VCard) -> (String, Vec<Finding>) {
    let mut writer = Writer::new(Vec::new(), Format::JsContact);
    writer.write(card).unwrap();
    let findings = writer.findings().to_vec();
    let json = String::from_utf8(writer.finish().unwrap()).unwrap();
    assert_eq!(errors(&json), [""; 0], "{json}");
    (json, findings)
}

pub fn to_card(card: &VCard) -> Value {
    serde_json::from_str(&written(card).0).unwrap()
}

/// The card by way of its text, and what the reader said.
pub fn to_vcard(json: impl ToString) -> (VCard, Vec<Finding>) {
    let (cards, findings) = read(json.to_string());
    assert_eq!(cards.len(), 1);
    (cards[0].to_string().parse().unwrap(), findings)
}

/// The line, the column and the rule of each error that a check finds.
pub fn errors(input: &str) -> Vec<String> {
    let checker = Checker::new();
    let all = checker.check(input.as_bytes()).flat_map(|report| report.unwrap().into_diagnostics());
    let errors = all.map(|found| found.finding().clone()).filter(|found| found.severity() == Severity::Error);
    errors
        .map(|found| {
            format!("{}:{} {}", found.position().unwrap().line(), found.position().unwrap().column(), found.rule())
        })
        .collect()
}

/// The content lines of a card, sorted.
pub fn lines(card: &VCard) -> Vec<String> {
    let text = card.to_string().replace("\r\n ", "");
    let mut lines: Vec<String> = text.lines().skip(2).filter(|line| *line != "END:VCARD").map(str::to_owned).collect();
    lines.sort();
    lines
}

/// The properties as jCard has them, sorted. That leaves out the case of groups, and nothing else.
pub fn content(card: &VCard) -> Vec<String> {
    let jcard: Value = serde_json::from_slice(&card.to_bytes(Format::JCard).unwrap()).unwrap();
    let mut all: Vec<String> = jcard[1].as_array().unwrap().iter().map(Value::to_string).collect();
    all.sort();
    all
}

/// Removes defaults and group names, and sorts unordered components.
pub fn normalize(value: &mut Value, is_root: bool) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| normalize(item, false)),
        Value::Object(members) => {
            members.values_mut().for_each(|member| normalize(member, false));
            if let Some(Value::Object(parameters)) = members.get_mut("vCardParams") {
                parameters.remove("group");
            }
            let (is_ordered, is_component) =
                (members.get("isOrdered") == Some(&json!(true)), members.contains_key("value"));
            members.retain(|name, member| match name.as_str() {
                "@type" => is_root || member == "Timestamp",
                "isOrdered" => is_ordered,
                "kind" => is_component || member != "individual" && member != "title",
                "vCardParams" => *member != json!({}),
                _ => true,
            });
            if let (Some(Value::Array(components)), false) = (members.get_mut("components"), is_ordered) {
                components.sort_by_key(Value::to_string);
            }
        }
        _ => {}
    }
}

/// The Card as it is, and then in each language.
pub fn meanings(card: &Value) -> Vec<(String, Value)> {
    let mut base = card.clone();
    let localizations = base.as_object_mut().unwrap().remove("localizations").unwrap_or(json!({}));
    let mut all = vec![(String::new(), base.clone())];
    for (language, patches) in localizations.as_object().unwrap() {
        let mut patched = base.clone();
        for (pointer, value) in patches.as_object().unwrap() {
            let pointer = format!("/{pointer}");
            let (parent, name) = pointer.rsplit_once('/').unwrap();
            match (patched.pointer_mut(parent).unwrap(), value) {
                (Value::Object(members), Value::Null) => drop(members.remove(name)),
                (Value::Array(items), _) => items[name.parse::<usize>().unwrap()] = value.clone(),
                (object, _) => object[name] = value.clone(),
            }
        }
        all.push((language.clone(), patched));
    }
    all.iter_mut().for_each(|(_, card)| normalize(card, true));
    all
}
