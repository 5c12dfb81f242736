//! The figures of RFC 9555, read in place.

use serde_json::{Value, json};
use vcard_tests::shared;
use vcard_types::VCard;

use super::support::*;

/// The lines of a figure's vCard, and the members of its Card.
fn figure(number: usize) -> (String, Value) {
    let text = shared::text("specs/rfc9555.txt");
    let end = text.find(&format!(" Figure {number}: ")).unwrap();
    let mut sides = [String::new(), String::new()];
    for block in text[..end].trim_end().rsplit("\n\n") {
        let (indent, mut side) = (block.len() - block.trim_start().len(), 0);
        for line in block.lines().map(|line| &line[indent..]) {
            // An indented line goes on with the one before it.
            if !line.starts_with(' ') {
                side = usize::from(!line.starts_with(char::is_alphabetic));
                sides[side] += if sides[side].is_empty() { "" } else { "\n" };
            }
            sides[side] += line.trim();
        }
        if sides.iter().all(|side| !side.is_empty()) {
            break;
        }
    }
    let [mut unfolded, json] = sides;
    let mut json = json.replace("...", "");
    match number {
        5 => unfolded = unfolded.replacen("LANGUAGE=", "LANGUAGE:", 1),
        9 => json = json.replace("\"year\": 15", "\"day\": 15"),
        47 => json = json.replace("},", "}"),
        // Errata 8555 and 8786.
        53 => unfolded = unfolded.replace(";11;s, ;10;", ";10;s, ;11;").replace("Oak St;54321", "54321;Oak St"),
        _ => {}
    }
    (unfolded, serde_json::from_str(&format!("{{{json}}}")).unwrap_or_else(|error| panic!("{number}: {error}\n{json}")))
}

/// Gives the entries of each map the keys that we choose: the RFC leaves them free.
fn with_our_keys(expected: &Value) -> Value {
    let mut text = expected.to_string();
    let maps =
        expected.as_object().unwrap().iter().filter(|(name, _)| *name != "localizations" && *name != "relatedTo");
    for map in maps.map(|(_, member)| member.get("pronouns").unwrap_or(member)).filter_map(Value::as_object) {
        let is_entry =
            |(key, entry): &(&String, &Value)| entry.is_object() && key.ends_with(|last: char| last.is_ascii_digit());
        for (index, (key, _)) in map.iter().filter(is_entry).enumerate() {
            let ours = format!("_{}", index + 1);
            text = text
                .replace(&format!("\"{key}\""), &format!("\"{ours}\""))
                .replace(&format!("/{key}/"), &format!("/{ours}/"));
        }
    }
    serde_json::from_str(&text).unwrap()
}

/// A figure has no FN unless that is its subject.
fn whole(lines: &str) -> VCard {
    let has_name = lines.lines().any(|line| line.starts_with("FN"));
    vcard(&format!("{}{lines}", if has_name { "" } else { "FN:\n" }))
}

#[test]
#[ignore = "needs ../shared"]
fn each_vcard_gives_its_members_and_returns() {
    for number in 1..=47 {
        let (lines, expected) = figure(number);
        let mut expected = card(with_our_keys(&expected));
        let (source, mut actual) = (whole(&lines), to_card(&whole(&lines)));
        let members = actual.as_object_mut().unwrap();
        match number {
            // The figure shows a `uid` that its vCard lacks.
            24 => drop(expected.as_object_mut().unwrap().remove("uid")),
            38 => expected["version"] = json!("1.0"),
            // These keep an FN as it was written.
            3 | 5 | 12 => drop(members.remove("vCardProps")),
            _ => {}
        }
        // The figures do not keep LANGUAGE, which is allowed.
        for pointer in ["/titles/_1", "/name"].into_iter().filter(|_| number == 3 || number == 5) {
            if let Some(Value::Object(object)) = actual.pointer_mut(pointer) {
                object.remove("vCardParams");
            }
        }
        if number <= 2 {
            assert_eq!(actual, expected, "figure {number}");
        }
        assert_eq!(actual.get("localizations"), expected.get("localizations"), "figure {number}");
        assert_eq!(meanings(&actual), meanings(&expected), "figure {number}");
        assert_eq!(content(&to_vcard(written(&source).0).0), content(&source), "figure {number}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_card_gives_its_properties_and_returns() {
    for number in 48..=53 {
        let (text, members) = figure(number);
        // The figures leave out PROP-ID and the type of a TEL. One has empty components to spare.
        let (source, text) =
            (card(members), text.replace("TEL:", "TEL;VALUE=uri:").replace("Doe;Jane;;;;;;", "Doe;Jane;;;"));
        let (actual, findings) = to_vcard(&source);
        let is_shown = |line: &String| !line.starts_with("FN") || number == 51;
        let shown = |card: &VCard| lines(card).into_iter().filter(is_shown).collect::<Vec<_>>();
        let without_ids =
            shown(&actual).into_iter().map(|line| line.replace(";PROP-ID=phone1", "").replace(";PROP-ID=a1", ""));
        assert_eq!((without_ids.collect(), findings), (shown(&whole(&text)), vec![]), "figure {number}");
        assert_eq!(to_card(&actual), source, "figure {number}");
    }
}
