//! Has calcard read our Cards and us read calcard's, for each vCard of the corpus, and compares the
//! names, numbers, addresses and dates with those of the vCard.
//!
//! Usage: jscontact_peer CORPUS_FOLDER

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::process::ExitCode;

use calcard::jscontact::JSContact;
use calcard::vcard::VCardVersion;
use vcard_types::value::ValueRef;
use vcard_types::{Format, Reader, VCard};

/// The name of a property, and one text of it.
type Fact = (String, String);

fn facts(card: &VCard) -> BTreeSet<Fact> {
    let mut facts = BTreeSet::new();
    for any in card.properties() {
        let texts = match (any.name(), any.value()) {
            ("N" | "ADR", ValueRef::Structured(value)) => {
                // calcard moves a street to the components of RFC 9554, so an address counts by its texts.
                let place = |place: usize| if any.name() == "N" { format!("{place}:") } else { String::new() };
                let components = value.components().enumerate();
                components
                    .flat_map(|(at, items)| items.filter(|item| !item.is_empty()).map(move |item| place(at) + item))
                    .collect()
            }
            ("FN", _) if any.parameters().values("DERIVED").next().is_some() => continue,
            ("FN" | "TEL" | "EMAIL", value) => vec![value.as_str().unwrap_or_default().to_owned()],
            ("BDAY" | "ANNIVERSARY" | "DEATHDATE", value) => vec![value.to_string()],
            _ => continue,
        };
        facts.extend(texts.into_iter().filter(|text| !text.is_empty()).map(|text| (any.name().to_owned(), text)));
    }
    facts
}

fn their_vcard(json: &str) -> Option<VCard> {
    let mut text = String::new();
    JSContact::<String, String>::parse(json).ok()?.into_vcard()?.write_to(&mut text, VCardVersion::V4_0).ok()?;
    text.parse().ok()
}

fn their_card(text: &str) -> Option<String> {
    serde_json::to_string(&calcard::vcard::VCard::parse(text).ok()?.into_jscontact::<String, String>().0).ok()
}

/// Our Card without what only `vCardProps` holds, since calcard does not read that member.
fn without_kept(json: &str) -> VCard {
    let mut card: serde_json::Value = serde_json::from_str(json).expect("JSON");
    card.as_object_mut().expect("a Card").remove("vCardProps");
    card.to_string().parse().expect("a readable Card")
}

fn main() -> ExitCode {
    let corpus = PathBuf::from(std::env::args_os().nth(1).expect("the folder of the corpus"));
    let listing = std::fs::read_to_string(corpus.join("cards.tsv")).expect("the corpus's listing");
    let rows = listing.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let (mut tally, mut failures) = (BTreeMap::<String, usize>::new(), 0);
    for name in rows.filter(|row| row[1] == "vcf" && row[5] == "ok").map(|row| row[0]) {
        let bytes = std::fs::read(corpus.join(name)).expect("a listed file");
        for card in Reader::new(&bytes[..]).flatten() {
            let ours = String::from_utf8(card.to_bytes(Format::JsContact).expect("a writable card")).expect("JSON");
            let theirs = their_card(&card.to_string()).expect("calcard converts the card");
            let (whole, members) = (facts(&card), facts(&without_kept(&ours)));
            let own_round = their_vcard(&theirs).as_ref().map(facts).unwrap_or_default();
            let they_read = facts(&their_vcard(&ours).expect("calcard reads our Card"));
            let we_read = facts(&theirs.parse().expect("we read calcard's Card"));
            for (side, expected, actual) in
                [("calcard reads ours", &members, &they_read), ("we read calcard's", &whole, &we_read)]
            {
                let mut verdict = "the same";
                for fact in expected.symmetric_difference(actual) {
                    // What calcard also changes between its own writer and reader is no matter of ours.
                    if own_round.contains(fact) != whole.contains(fact) {
                        verdict = "as calcard's own round trip changes it";
                        if std::env::var_os("VERBOSE").is_some() {
                            println!(
                                "note: {name}: {side}: {fact:?} is {}",
                                if expected.contains(fact) { "lost" } else { "new" }
                            );
                        }
                        continue;
                    }
                    println!("{name}: {side}: {fact:?} is {}", if expected.contains(fact) { "lost" } else { "new" });
                    failures += 1;
                }
                *tally.entry(format!("{side}: {verdict}")).or_default() += 1;
            }
        }
    }
    tally.iter().for_each(|(verdict, count)| println!("{verdict}: {count}"));
    println!("{failures} unexplained differences");
    if failures == 0 && !tally.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
