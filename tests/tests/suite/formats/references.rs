//! The examples of RFC 7095 and RFC 6351 and the pairs of ical.js, read in place.

use serde_json::Value;
use vcard_tests::{read, shared};
use vcard_types::property::AnyProperty;
use vcard_types::{Format, VCard};

use super::{card, jcard, write, xcard};

/// An RFC without its page breaks, its blank lines and its margin.
pub(super) fn rfc(number: u32) -> String {
    let text = shared::text(&format!("specs/rfc{number}.txt"));
    let body =
        text.lines().filter(|line| !line.trim().is_empty() && !line.contains("[Page ") && !line.starts_with("RFC "));
    body.map(|line| format!("{}\n", line.strip_prefix("   ").unwrap_or(line))).collect()
}

/// From the first `start` after `heading` to the next `end`, without the indent of its first line.
pub(super) fn passage(text: &str, heading: &str, start: &str, end: &str) -> String {
    let text = &text[text.rfind(heading).unwrap()..];
    let (before, text) = text.split_at(text.find(start).unwrap());
    text[..text.find(end).unwrap() + end.len()].replace(&before[before.rfind('\n').unwrap()..], "\n")
}

/// The JSON value that `text` begins with.
fn json_at(text: &str) -> Option<Value> {
    serde_json::Deserializer::from_str(text).into_iter().next()?.ok()
}

fn clean(input: impl AsRef<[u8]>) -> VCard {
    let (mut cards, findings) = read(input);
    assert_eq!((cards.len(), findings), (1, Vec::new()));
    cards.remove(0)
}

fn as_json(card: &VCard) -> Value {
    serde_json::from_slice(&card.to_bytes(Format::JCard).unwrap()).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn every_property_of_rfc_7095_is_typed_and_written_back() {
    let text = rfc(7095);
    let arrays = text.match_indices('[').filter_map(|(at, _)| json_at(&text[at..]));
    let properties: Vec<Value> = arrays.filter(|found| found[1].is_object() && found[0] != "version").collect();
    assert!(properties.len() >= 60, "{}", properties.len());
    for mut property in properties {
        let card = clean(jcard(&property.to_string()));
        let any = &card.properties()[1];
        assert_eq!(matches!(any, AnyProperty::Extension(_)), any.name().starts_with("X-"), "{property}");
        let mut written = as_json(&card)[1][2].take();
        // A date's form is not stated, groups go to lower case, and TYPE is a set.
        for json in [&mut property, &mut written] {
            json[2] = if any.name() == "BDAY" || any.name() == "ANNIVERSARY" { Value::Null } else { json[2].take() };
            json[1]["group"] = json[1]["group"].as_str().map(str::to_lowercase).into();
            json[1]["type"].as_array_mut().into_iter().for_each(|types| types.sort_by_key(Value::to_string));
        }
        assert_eq!(written, property);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_tables_of_dates_in_rfc_7095_hold() {
    let (text, mut value_type, mut count) = (rfc(7095), "", 0);
    for line in text.lines() {
        let sections = [("3.5.3.", "date"), ("3.5.4.", "time"), ("3.5.5.", "date-time"), ("3.5.7.", "timestamp")];
        value_type = sections.iter().find(|(number, _)| line.starts_with(number)).map_or(value_type, |found| found.1);
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let ["", _, basic, extended, ""] = cells[..] else { continue };
        // RFC 6350's grammar wants a day before a time, so the rows with a month alone are no dates.
        if !basic.contains(|c: char| c.is_ascii_digit()) || basic.starts_with("--04T") {
            continue;
        }
        let card = card(&format!("X-A;VALUE={value_type}:{basic}"));
        assert_eq!(as_json(&card)[1][2], serde_json::json!(["x-a", {}, value_type, extended]));
        assert_eq!(VCard::from_bytes(&card.to_bytes(Format::JCard).unwrap()).unwrap(), card);
        count += 1;
    }
    assert_eq!(count, 25);
}

#[test]
#[ignore = "needs ../shared"]
fn the_pairs_of_rfc_7095_agree() {
    let text = rfc(7095);
    for name in ["x-complaint-uri", "x-coffee-data"] {
        let line = passage(&text, "\n5.3.  Examples", &name.to_uppercase(), "\n").trim().to_owned();
        let json = json_at(&text[text.find(&format!("[\"{name}")).unwrap()..]).unwrap();
        assert_eq!(as_json(&card(&line))[1][2], json);
        assert_eq!(super::lines(&clean(jcard(&json.to_string()))), line);
    }
    let vcard = passage(&text, "\nB.1.1.", "BEGIN:VCARD", "END:VCARD");
    let json = json_at(&text[text.rfind("[\"vcard\"").unwrap()..]).unwrap();
    // The RFC's jCard adds seconds, and takes a text for an offset (erratum 6746 of RFC 6350).
    let meant = vcard.replace("T1430-", "T143000-").replace("TZ:", "TZ;VALUE=utc-offset:");
    assert_eq!(clean(json.to_string()), clean(meant));
}

#[test]
#[ignore = "needs ../shared"]
fn the_pairs_of_ical_js_agree() {
    for name in ["vcard", "vcard_author", "vcard_grouped"] {
        let [text, json] = ["vcf", "json"].map(|kind| read(shared::text(&format!("corpus/ical-js/{name}.{kind}"))).0);
        assert_eq!(text.len(), 1);
        assert_eq!(json[0].to_string().to_lowercase(), text[0].to_string().to_lowercase(), "{name}");
        assert_eq!(json, text, "{name}");
    }
}

/// The elements and texts of a document, without its layout.
fn outline(xml: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let nodes =
        document.descendants().filter(|node| node.text().is_none_or(|text| !node.is_text() || !text.trim().is_empty()));
    nodes
        .map(|node| {
            format!(
                "{} {:?} {:?}",
                node.ancestors().count(),
                node.tag_name(),
                node.text().map(str::trim).filter(|text| !text.is_empty())
            )
        })
        .collect()
}

#[test]
#[ignore = "needs ../shared"]
fn the_examples_of_rfc_6351_give_what_it_states() {
    let text = rfc(6351);
    let author = passage(&text, "\n4.  Example", "<?xml", "</vcards>");
    let typed = clean(&author);
    assert_eq!((typed.properties().len(), typed.extensions().count()), (16, 0));
    // TYPE is a set, which is written in the registry's order.
    let sorted = |xml: &str| outline(xml).into_iter().collect::<std::collections::BTreeSet<_>>();
    assert_eq!(sorted(&write(&[typed], Format::XCard).0), sorted(&author));

    let pair = "these two vCards are equivalent";
    let (xml, vcard) = (passage(&text, pair, "<?xml", "</vcards>"), passage(&text, pair, "BEGIN:VCARD", "END:VCARD"));
    let words = |card: VCard| card.properties().iter().map(|any| any.to_string().replace(' ', "")).collect::<Vec<_>>();
    assert_eq!(words(clean(&xml)), words(clean(&vcard)));
    assert_eq!(outline(&write(&[clean(&vcard)], Format::XCard).0), outline(&xml));

    let groups =
        passage(&text, "The group construct", "<group name", "</categories>").replace("...", "<unknown>a:b</unknown>");
    let expected =
        passage(&text, "is equivalent to:", "contact.FN", "CATEGORIES=...").replace("=...", ":a:b").replace(' ', "");
    assert_eq!(clean(xcard(&groups)), card(&expected));

    let own = passage(&text, "\n5.1.  Ext", "<x-my-prop>", "</x-my-prop>");
    assert_eq!(super::lines(&clean(xcard(&own))), "X-MY-PROP;VALUE=text;PREF=1:value goes here");
    // Erratum 4243.
    let foreign = passage(&text, "\n5.1.  Ext", "<ext:my-prop", "</ext:my-prop>").replace("ext:xmlns", "xmlns:ext");
    assert_eq!(outline(&write(&[clean(xcard(&foreign))], Format::XCard).0), outline(&xcard(&foreign)));
}
