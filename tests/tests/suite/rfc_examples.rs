//! Every example line of the RFCs, read in place, gives a typed value.

use std::collections::BTreeSet;

use vcard_tests::{read, shared, vcf};
use vcard_types::descriptor::PropertyDescriptor;
use vcard_types::property::AnyProperty;
use vcard_types::{Rule, Version};

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The content lines among the text of an RFC, unfolded.
fn examples(rfc: &str) -> Vec<String> {
    let text = shared::text(&format!("specs/{rfc}.txt"));
    let lines: Vec<&str> = text.lines().collect();
    let mut found = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let name = line.trim_start().split([':', ';']).next().unwrap_or_default();
        let is_property = PropertyDescriptor::named(name.rsplit('.').next().unwrap_or_default())
            .is_some_and(|found| found.name() != "VERSION");
        let is_prose = line.trim_start()[name.len()..].starts_with(": ") || name.len() == line.trim().len();
        if is_property && !is_prose && name.rsplit('.').next().is_some_and(|last| last == last.to_uppercase()) {
            let more = lines[index + 1..].iter().take_while(|next| {
                !next.trim().is_empty() && indent(next) > indent(line) && !next.trim().starts_with("; Note")
            });
            found.push(line.trim().to_owned() + &more.map(|next| next.trim()).collect::<String>());
        }
    }
    found
}

/// The line without what the errata correct, or `None` if the RFC leaves part of it out.
fn corrected(line: &str) -> Option<String> {
    let line = line
        .replace("BDAY;1953", "BDAY:1953")
        .replace("DEATHDATE;1953", "DEATHDATE:1953")
        .replace("TITLE:LANGUAGE", "TITLE;LANGUAGE");
    (!line.contains("...")).then_some(line)
}

#[test]
#[ignore = "needs ../shared"]
fn every_example_line_is_typed() {
    let (mut names, mut count, mut faults) = (BTreeSet::new(), 0, Vec::new());
    for rfc in
        ["rfc6350", "rfc6473", "rfc6474", "rfc6715", "rfc6868", "rfc6869", "rfc7095", "rfc8605", "rfc9554", "rfc9555"]
    {
        for line in examples(rfc).iter().filter_map(|line| corrected(line)) {
            let (cards, findings) = read(vcf("4.0", &format!("FN:A\n{line}")));
            let property = &cards[0].properties()[1];
            if matches!(property, AnyProperty::Extension(_)) || !findings.is_empty() {
                faults.push(format!(
                    "{rfc}: {line}: {:?}",
                    findings.iter().map(|found| found.rule()).collect::<Vec<Rule>>()
                ));
            }
            names.insert(property.name().to_owned());
            count += 1;
        }
    }
    println!("{count} lines");
    assert_eq!(faults, [""; 0]);
    let registered = PropertyDescriptor::all().iter().filter(|found| found.versions().contains(&Version::V4));
    let without_example: Vec<_> = registered.map(|found| found.name()).filter(|name| !names.contains(*name)).collect();
    assert_eq!(without_example, ["XML", "VERSION"]);
}

#[test]
#[ignore = "needs ../shared"]
fn every_example_card_is_typed() {
    let mut count = 0;
    for rfc in ["rfc6350", "rfc7095"] {
        let text = shared::text(&format!("specs/{rfc}.txt"));
        let lines = text.lines().filter(|line| line.starts_with(' ') && !line.trim().is_empty());
        let mut card: Option<(usize, String)> = None;
        for line in lines {
            if line.trim() == "BEGIN:VCARD" {
                card = Some((indent(line), String::new()));
            }
            let Some((margin, text)) = &mut card else { continue };
            *text += &format!("{}\r\n", &line[indent(line).min(*margin)..]);
            // The definitions of BEGIN and END show those lines alone.
            if line.trim() == "END:VCARD" && text.contains("VERSION:") && !text.contains("Purpose:") {
                let (cards, findings) = read(&*text);
                // Erratum 3368: two cards lack FN.
                assert!(findings.iter().all(|found| found.rule() == Rule::MISSING_PROPERTY), "{text}{findings:?}");
                assert!(cards[0].extensions().all(|found| found.name().starts_with("X-")), "{text}");
                (card, count) = (None, count + 1);
            }
        }
    }
    println!("{count} cards");
    assert_eq!(count, 16);
}
