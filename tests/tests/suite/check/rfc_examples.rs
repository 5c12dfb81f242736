//! The RFCs' own examples, read in place, have no error once their errata are allowed for.

use vcard_tests::shared;
use vcard_types::Rule;
use vcard_types::descriptor::PropertyDescriptor;

use super::support::*;

/// The lines of an RFC without its page breaks.
fn lines_of(number: u32) -> Vec<String> {
    let text = shared::text(&format!("specs/rfc{number}.txt"));
    let mut lines: Vec<String> = Vec::new();
    let mut is_in_break = false;
    for line in text.lines().map(|line| line.trim_start_matches('\u{c}').trim_end()) {
        if line.ends_with(']') && line.contains("[Page ") {
            while lines.pop_if(|last| last.is_empty()).is_some() {}
            is_in_break = true;
        } else if !(is_in_break && (line.is_empty() || line.starts_with("RFC "))) {
            is_in_break = false;
            lines.push(line.to_owned());
        }
    }
    lines
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn is_content_line(line: &str) -> bool {
    let Some(end) = line.find([':', ';']) else { return false };
    let name = &line[..end];
    let is_known =
        PropertyDescriptor::named(name).is_some() || ["BEGIN", "END"].contains(&name) || name.starts_with("X-");
    // The list of references has a title that looks like a property.
    is_known && name == name.to_uppercase() && !line.contains(", DOI ") && !line[end + 1..].starts_with(' ')
}

/// The unfolded content lines of an RFC.
fn content_lines(number: u32) -> Vec<String> {
    let (mut found, mut margin) = (Vec::<String>::new(), None);
    for line in lines_of(number) {
        let text = line.trim_start();
        match (margin, found.last_mut()) {
            _ if is_content_line(text) && margin.is_none_or(|margin| indent(&line) <= margin) => {
                found.push(text.to_owned());
                margin = Some(indent(&line));
            }
            // What stands for left-out data is dropped, and the base64 before it cut to whole groups.
            (Some(_), Some(last)) if text.starts_with("<...") => {
                let data = last.len() - last.rfind([',', ':']).map_or(0, |at| at + 1);
                last.truncate(last.len() - data % 4);
            }
            (Some(margin), Some(last)) if indent(&line) > margin && !text.starts_with("; Note") => last.push_str(text),
            _ => margin = None,
        }
    }
    found
}

/// Whole cards as they are, and each other line in a card of its own.
fn cards(number: u32, version: &str) -> Vec<(bool, String)> {
    let (mut cards, mut open) = (Vec::new(), None::<String>);
    for line in content_lines(number) {
        let upper = line.to_uppercase();
        if upper == "BEGIN:VCARD" {
            open = Some(String::new());
        }
        match &mut open {
            Some(card) if upper != "END:VCARD" => *card += &format!("{line}\r\n"),
            Some(card) => {
                // The sections on BEGIN and END show each alone.
                cards.extend((card.lines().count() > 1).then(|| (true, format!("{card}{line}\r\n"))));
                open = None;
            }
            None if upper.starts_with("VERSION:") || upper == "END:VCARD" => {}
            None => cards.push((false, format!("BEGIN:VCARD\r\nVERSION:{version}\r\n{line}\r\nEND:VCARD\r\n"))),
        }
    }
    cards
}

/// Each run of like errors, as its length, its rule and its property.
fn errors_in(number: u32, version: &str) -> String {
    let cards = cards(number, version);
    assert!(!cards.is_empty(), "RFC {number} has no examples");
    let needs_context = [
        Rule::MISSING_PROPERTY,
        Rule::MEMBER_WITHOUT_GROUP,
        Rule::UNMAPPED_PID_SOURCE,
        Rule::PHONETIC_WITHOUT_ORIGINAL,
    ];
    let mut found = Vec::new();
    for (is_whole, card) in cards {
        let relevant =
            errors(card).into_iter().filter(|error| is_whole || !needs_context.contains(&error.finding().rule()));
        found.extend(relevant.map(|error| (error.finding().rule(), error.property().unwrap_or("line").to_owned())));
    }
    let runs = found.chunk_by(|one, other| one == other).map(|run| format!("{} {} {}", run.len(), run[0].0, run[0].1));
    runs.collect::<Vec<_>>().join(", ")
}

#[test]
#[ignore = "needs ../shared"]
fn the_text_examples_have_only_their_known_mistakes() {
    let expected: [(u32, &str, &[&str]); _] = [
        (
            6350,
            "4.0",
            &[
                // No erratum: section 5.4 has a semicolon for the colon after ALTID=1.
                "1 bare-parameter PHOTO, 1 invalid-value PHOTO",
                // Errata 3713, 4246 and 3368.
                "6 component-count N, 1 malformed-line line, 2 missing-property FN",
            ],
        ),
        // Erratum 4241. No erratum: the N of section 6 has four components, like those of 3713.
        (6351, "4.0", &["1 missing-property FN, 1 component-count N"]),
        // Erratum 4556.
        (6474, "4.0", &["1 malformed-line line"]),
        (6715, "4.0", &[]),
        (6868, "4.0", &[]),
        (7095, "4.0", &[]),
        (8605, "4.0", &[]),
        (9554, "4.0", &[]),
        // No errata: three texts have bare commas, and one N has eight components.
        (
            9555,
            "4.0",
            &[
                "1 unescaped-separator BIRTHPLACE, 1 unescaped-separator DEATHPLACE, 1 unescaped-separator FN",
                "1 component-count N",
            ],
        ),
        // No erratum: the certificate's base64 is not whole. Erratum 872.
        (2426, "3.0", &["1 invalid-base64 KEY, 2 missing-property N"]),
        // Erratum 7914, and the same slip in the single lines.
        (
            2739,
            "3.0",
            &[
                "3 bare-parameter ADR, 4 bare-parameter TEL, 1 bare-parameter EMAIL, 1 bare-parameter CALADRURI",
                "1 bare-parameter CALURI, 2 bare-parameter FBURL, 1 bare-parameter CALADRURI, 1 bare-parameter CALURI",
            ],
        ),
        // Erratum 7913.
        (4770, "3.0", &["1 missing-property N"]),
    ];
    for (number, version, mistakes) in expected {
        assert_eq!(errors_in(number, version), mistakes.join(", "), "RFC {number}");
    }
}

/// The passages of an RFC from a line with `start` to the next line that `ends` it.
fn passages(number: u32, start: &str, ends: impl Fn(&str) -> bool) -> Vec<String> {
    let (mut found, mut open) = (Vec::new(), None::<String>);
    for line in lines_of(number) {
        if line.trim_start().starts_with(start) {
            open = Some(String::new());
        }
        if let Some(passage) = &mut open {
            *passage += &format!("{line}\n");
            found.extend(open.take_if(|passage| ends(passage)));
        }
    }
    found
}

#[test]
#[ignore = "needs ../shared"]
fn the_whole_xcards_and_jcards_have_no_error() {
    let mut documents = passages(6351, "<vcards xmlns", |passage| passage.contains("</vcards>"));
    let is_closed = |passage: &str| passage.matches('[').count() == passage.matches(']').count();
    // The others leave things out.
    documents.extend(
        passages(7095, "[\"vcard\"", is_closed)
            .into_iter()
            .filter(|json| !json.contains("...") && !json.contains("/*")),
    );
    assert_eq!(documents.len(), 3);
    documents.iter().for_each(|document| assert_eq!(explained(&errors(document)), ""));
}

#[test]
#[ignore = "needs ../shared"]
fn the_properties_of_rfc_7095_have_no_error() {
    let lines = lines_of(7095);
    let properties = lines.iter().map(|line| line.trim().trim_end_matches(',')).filter(|line| {
        serde_json::from_str::<(String, serde_json::Value, String, serde_json::Value)>(line)
            .is_ok_and(|(name, parameters, ..)| name != "version" && parameters.is_object())
    });
    let results: Vec<_> = properties.map(|property| (property, explained(&errors(jcard(property))), "")).collect();
    assert!(results.len() > 40);
    assert_all(results);
}
