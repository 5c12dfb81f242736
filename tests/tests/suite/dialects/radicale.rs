//! A real CardDAV server takes the corpus, and gives it back.

use std::fs;

use vcard_tests::{read, shared};
use vcard_types::dialect::Dialect;
use vcard_types::property::Photo;
use vcard_types::value::{Items, ValueRef};
use vcard_types::{VCard, Version};

/// Radicale's one known difference in these facts: it drops an empty last item, as in `Mill Lane 5,`.
fn as_radicale_keeps(component: Items<'_>) -> Vec<&str> {
    let mut items: Vec<&str> = component.collect();
    items.pop_if(|last| last.is_empty());
    items
}

/// The names, numbers, addresses and photos of a card, sorted, because Radicale sorts properties.
fn facts(card: &VCard) -> Vec<String> {
    let mut found = Vec::new();
    for any in card.properties().iter().filter(|any| ["FN", "N", "TEL", "EMAIL", "ADR"].contains(&any.name())) {
        let mut types: Vec<String> = any.parameters().types().map(str::to_lowercase).collect();
        types.sort();
        let value = match any.value() {
            ValueRef::Structured(value) => {
                format!("{:?}", value.components().map(as_radicale_keeps).collect::<Vec<_>>())
            }
            value => value.to_string(),
        };
        found.push(format!("{} {types:?} {value}", any.name()));
    }
    for photo in card.all::<Photo>().map(Photo::value) {
        let bytes = photo.as_data().and_then(|data| data.bytes().ok());
        found.push(bytes.map_or_else(|| format!("PHOTO {photo}"), |bytes| format!("PHOTO {bytes:?}")));
    }
    found.sort();
    found
}

#[test]
#[ignore = "needs Radicale and the corpus in ../shared"]
fn radicale_takes_every_corpus_card_and_gives_it_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut sent = Vec::new();
    for found in super::corpus_cards() {
        let text = super::written(&found.card, Dialect::CARDDAV, Version::V3).0;
        let path = folder.path().join(format!("{}.vcf", sent.len()));
        fs::write(&path, &text).unwrap();
        sent.push((found.file, path, text));
    }
    let script = shared::workspace().join("tests/interop/carddav/radicale_round_trip.py");
    let run = shared::python().arg(script).arg(folder.path()).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));

    let log = fs::read_to_string(folder.path().join("radicale.log")).unwrap();
    let mut faults = Vec::new();
    for (name, path, text) in &sent {
        let Ok(back) = fs::read(path.with_extension("back")) else {
            let resource = format!("/{}", path.file_name().unwrap().display());
            let reason = log.lines().find(|line| line.contains(&resource) && line.contains("Bad PUT"));
            faults.push(format!("{name}: refused: {:.300}", reason.unwrap_or_default()));
            continue;
        };
        let (ours, theirs) = (facts(&read(text).0[0]), facts(&read(back).0[0]));
        if let Some((ours, theirs)) = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs) {
            faults.push(format!("{name}: {ours:.150} came back as {theirs:.150}"));
        } else if ours.len() != theirs.len() {
            faults.push(format!("{name}: {} facts came back as {}", ours.len(), theirs.len()));
        }
    }
    println!("{} cards", sent.len());
    assert!(sent.len() > 300 && faults.is_empty(), "{} cards:\n{}", sent.len(), faults.join("\n"));
}
