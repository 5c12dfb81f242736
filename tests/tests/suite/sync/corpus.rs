//! Cards that other programs wrote, against their own copies in other versions.

use std::collections::HashSet;

use vcard_tests::shared;
use vcard_types::Reader;
use vcard_types::sync::{Deduplicator, Merger};

use super::support::through;

#[test]
#[ignore = "needs ../shared"]
fn a_card_and_its_converted_copy_are_one() {
    let mut faults = Vec::new();
    for file in shared::corpus("vcf").into_iter().filter(|file| file.is_ok) {
        for card in Reader::new(&file.bytes[..]).flatten().take(20) {
            for version in ["4.0", "3.0"] {
                let books = [card.clone(), through(version, &card)];
                let merged = Merger::new().merge_books(None, &books[..1], &books[1..]);
                let mut found: Vec<String> = merged.conflicts().iter().map(ToString::to_string).collect();
                // The copy may have gained an N, or another name or form of a value. Nothing else is new.
                let values: HashSet<_> =
                    card.properties().iter().map(|any| (any.name(), any.value().to_string())).collect();
                let gained =
                    books[1].properties().iter().filter(|any| !values.contains(&(any.name(), any.value().to_string())));
                let least = card.properties().len();
                if !(least..=least + gained.count()).contains(&merged.result()[0].properties().len()) {
                    found.push("a property is lost or doubled".to_owned());
                }
                if merged.result().len() != 1 || Deduplicator::new().find(&books).len() != 1 {
                    found.push("two cards".to_owned());
                }
                faults.extend(found.into_iter().map(|fault| format!("{} in {version}: {fault:.200}", file.name)));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
